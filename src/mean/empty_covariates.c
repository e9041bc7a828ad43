/* The empty cells of covariates. Filling them with a mean would leave part of a confounder in the
 * rows, so they are drawn. A cell moves its row along the covariate's effects, as a depth does. */
#include "mean/state.h"

#include <math.h>
#include <string.h>

enum {
    MOST_PAIRS = 4 /* of a category's levels, between which cells may pass in one step */
};

/* What a cell that holds `value` adds to the covariate's coded column e. */
static double coded(const npn_empty_covariate *covariate, size_t e, double value)
{
    return covariate->shares != NULL ? (value == (double)(e + 1)) - covariate->shares[e] : value;
}

void npn_fill_covariates(npn_mean *self)
{
    const npn_mean_design *design = self->design;
    const size_t count = design->regressor_count;
    const double *value = self->terms.covariate_cells;

    if (design->empty_count == 0)
        return;
    memcpy(self->regressors, design->regressors, count * design->stride * sizeof(double));
    for (size_t c = 0; c < design->empty_count; c++) {
        const npn_empty_covariate *covariate = &design->empty[c];
        for (size_t cell = 0; cell < covariate->count; cell++, value++)
            for (size_t e = 0; e < covariate->effects; e++) {
                const double *turn = design->rotation + 1 + covariate->first_effect + e;
                const double change = coded(covariate, e, *value);
                for (size_t k = 0; k < count; k++)
                    self->regressors[k * design->stride + covariate->rows[cell]] +=
                        turn[k * count] * change;
            }
    }
}

/* Adds `sign` times the effects of one of the covariates' coded columns to `direction`. */
static void add_effect(const npn_mean *self, size_t effect, double sign, double *direction)
{
    const size_t p = self->design->p, count = self->design->regressor_count;

    for (size_t k = 0; k < count; k++) {
        const double weight = sign * self->design->rotation[k * count + 1 + effect];
        for (size_t d = 0; d < p; d++)
            direction[d] += weight * self->terms.effects[k * p + d];
    }
}

static void draw_numbers(npn_mean *self, const npn_empty_covariate *covariate, double *values,
                         npn_rng *rng)
{
    double *direction = memset(self->direction, 0, self->design->p * sizeof *direction);

    add_effect(self, covariate->first_effect, 1, direction);
    npn_begin_row_steps(self, direction);
    for (size_t cell = 0; cell < covariate->count; cell++)
        values[cell] +=
            npn_step_row(self, covariate->rows[cell], values[cell] - covariate->means[cell],
                         1 / covariate->variance, rng);
    npn_mean_move_along(self, direction, self->changes);
}

/* The prior probability that a cell has this level. Level 0 is the reference. */
static double chance_of(const npn_empty_covariate *covariate, size_t cell, size_t level)
{
    return covariate->means[cell * (covariate->effects + 1) + level];
}

/* Each cell that has one of two levels draws anew between them. */
static void exchange_levels(npn_mean *self, const npn_empty_covariate *covariate, double *values,
                            npn_rng *rng)
{
    const size_t count = covariate->effects + 1, first = npn_draw_index(rng, count);
    const size_t levels[2] = {first, (first + 1 + npn_draw_index(rng, count - 1)) % count};
    const npn_row_law *law = &self->row_law;
    double *direction = memset(self->direction, 0, self->design->p * sizeof *direction);

    for (size_t side = 0; side < 2; side++)
        if (levels[side] > 0)
            add_effect(self, covariate->first_effect + levels[side] - 1, side == 0 ? 1 : -1,
                       direction);
    npn_begin_row_steps(self, direction);
    for (size_t cell = 0; cell < covariate->count; cell++) {
        const size_t row = covariate->rows[cell], side = values[cell] == (double)levels[1];
        const size_t from = levels[side], to = levels[1 - side];
        const double change = side == 0 ? 1 : -1; /* of x, along the direction */
        if (values[cell] != (double)from)
            continue;
        const double odds = chance_of(covariate, cell, to) / chance_of(covariate, cell, from) *
                            exp(-change * law->gradient[row] - law->bands[row] / 2);
        if (npn_draw_uniform(rng) < odds / (1 + odds) || isinf(odds)) {
            values[cell] = (double)to;
            self->changes[row] = change;
            npn_row_law_move(law, row, change);
        }
    }
    npn_mean_move_along(self, direction, self->changes);
}

void npn_draw_covariates(npn_mean *self, npn_rng *rng)
{
    double *values = self->terms.covariate_cells;

    for (size_t c = 0; c < self->design->empty_count; values += self->design->empty[c++].count) {
        const npn_empty_covariate *covariate = &self->design->empty[c];
        if (covariate->shares == NULL)
            draw_numbers(self, covariate, values, rng);
        for (size_t pair = 0;
             covariate->shares != NULL && pair < covariate->effects && pair < MOST_PAIRS; pair++)
            exchange_levels(self, covariate, values, rng);
    }
    npn_fill_covariates(self);
}

void npn_start_covariates(npn_mean *self, npn_rng *rng)
{
    double *value = self->terms.covariate_cells;

    for (size_t c = 0; c < self->design->empty_count; c++) {
        const npn_empty_covariate *covariate = &self->design->empty[c];
        for (size_t cell = 0; cell < covariate->count; cell++, value++) {
            size_t level = 0;
            if (covariate->shares == NULL) {
                *value = covariate->means[cell];
                continue;
            }
            double left = npn_draw_uniform(rng);
            for (; level < covariate->effects && left >= chance_of(covariate, cell, level); level++)
                left -= chance_of(covariate, cell, level);
            *value = (double)level;
        }
    }
    npn_fill_covariates(self);
}
