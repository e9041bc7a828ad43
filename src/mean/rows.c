/* From the table and the terms to the rows' innovations, and how moving a row changes them. */
#include "mean/state.h"

#include "precision/precision.h"

#include <math.h>
#include <string.h>

static void find_deviations(npn_mean *self, size_t d)
{
    const npn_mean_design *design = self->design;
    const size_t p = design->p;
    double *x = npn_table_column(self, self->deviations, d);

    npn_combination_add(&self->sum, 1, npn_table_column(self, self->table, d));
    for (size_t k = 0; k < design->regressor_count; k++)
        npn_combination_add(&self->sum, -self->terms.effects[k * p + d],
                            self->regressors + k * design->stride);
    for (size_t c = 0; c < design->depth_count; c++)
        npn_combination_add(&self->sum, -design->depth_loadings[c * p + d],
                            npn_mean_depths(self, c));
    npn_add_up(self, x, design->n);
    for (size_t s = 0, i = 0; s < design->subject_count; s++)
        for (const double level = self->terms.levels[s * p + d]; i < design->subject_ends[s]; i++)
            x[i] -= level;
}

/* A kernel may write past a block's end, which the next block then writes anew. */
static void find_innovations(npn_mean *self, size_t d)
{
    const size_t p = self->design->p, lags = self->design->lags;
    const double *x = npn_table_column(self, self->deviations, d);
    double *v = npn_table_column(self, self->innovations, d);

    for (size_t b = 0; b < npn_block_count(self); b++) {
        const npn_block block = npn_block_after(npn_block_at(self, b), lags);
        npn_combination_add(&self->sum, 1, x + block.first);
        for (size_t lag = 1; lag <= lags; lag++)
            for (size_t k = 0; k < p; k++) {
                const double entry = block.lags[((lag - 1) * p + k) * p + d];
                if (entry != 0)
                    npn_combination_add(&self->sum, -entry,
                                        npn_table_column(self, self->deviations, k) + block.first -
                                            lag);
            }
        npn_add_up(self, v + block.first, block.end - block.first);
    }
    for (size_t i = 0; i < self->other_count; i++)
        v[self->others[i]] = x[self->others[i]];
}

void npn_mean_refresh(npn_mean *self)
{
    const npn_mean_design *design = self->design;

    for (size_t d = 0; d < design->p; d++)
        find_deviations(self, d);
    for (size_t d = 0; d < design->p; d++)
        find_innovations(self, d);
    if (design->robust)
        npn_mean_reweigh(self);
}

void npn_mean_reweigh(npn_mean *self)
{
    const npn_mean_design *design = self->design;

    for (size_t i = 0; i < design->n; i++) {
        self->follow_weights[i] = self->follows[i] * self->terms.weights[i];
        self->root_weights[i] = sqrt(self->follow_weights[i]);
    }
    for (size_t i = 0; i < design->n && design->sampling != NULL; i++) {
        self->counted_weights[i] = design->sampling[i] * self->follow_weights[i];
        self->counted_roots[i] = sqrt(self->counted_weights[i]);
    }
}

void npn_weigh_innovations(npn_mean *self)
{
    for (size_t d = 0; d < self->design->p; d++)
        npn_kernels()->multiply(npn_table_column(self, self->work_table, d), self->counted_roots,
                                npn_table_column(self, self->innovations, d), self->design->n);
}

npn_status npn_give_table(npn_mean *self, const double *table, size_t stride, size_t rows,
                          size_t freedom, npn_precision *precision, bool exact, npn_watch *watch)
{
    self->scatter.n = rows;
    for (size_t d = 0; d < self->design->p; d++) {
        self->scatter.columns[d] = table + d * stride;
        self->scatter.factors[d] = 1;
    }
    return npn_precision_take_table(precision, &self->scatter, freedom, exact, watch);
}

/* out = Σ weights[k] · row k of `matrix`, for sparse weights. */
static void mix_rows(const double *weights, const double *matrix, size_t p, double *out)
{
    memset(out, 0, p * sizeof *out);
    for (size_t k = 0; k < p; k++)
        for (size_t j = 0; weights[k] != 0 && j < p; j++)
            out[j] += weights[k] * matrix[k * p + j];
}

/* Moving x_i along a vector moves the innovation l rows later along image l. */
static void find_images(const npn_mean *self, npn_block block, const double *along)
{
    const size_t p = self->design->p;
    double *images = self->along.images;

    memcpy(images, along, p * sizeof *images);
    for (size_t l = 1; l <= self->design->lags; l++) {
        mix_rows(along, block.lags + (l - 1) * p * p, p, images + l * p);
        for (size_t j = 0; j < p; j++)
            images[l * p + j] *= -1;
    }
}

double npn_mean_innovation_dot(const npn_mean *self, size_t row, const double *vector)
{
    double sum = 0;

    for (size_t j = 0; j < self->design->p; j++)
        if (vector[j] != 0)
            sum += vector[j] * npn_table_column(self, self->innovations, j)[row];
    return sum;
}

/* Adds what the laws of earlier rows owe to the innovations of a block, `lag` rows later. */
static void add_later_rows(npn_mean *self, npn_block block, size_t lag, const double *omega,
                           const npn_row_law *law)
{
    const size_t p = self->design->p, count = block.end - block.first;
    const npn_kernel_set *kernels = npn_kernels();
    const double *weights = self->follow_weights + block.first;
    double *pull = self->along.pulls + lag * p, *products = self->along.row;

    mix_rows(self->along.images + lag * p, omega, p, pull);
    for (size_t j = 0; j < p; j++)
        if (pull[j] != 0)
            npn_combination_add(&self->sum, pull[j],
                                npn_table_column(self, self->innovations, j) + block.first);
    npn_add_up(self, products, count);
    kernels->multiply_add(law->gradient + block.first - lag, weights, products, count);

    for (size_t nearer = 0; nearer <= lag; nearer++) {
        npn_combination_add(&self->sum, npn_dot(pull, self->along.images + nearer * p, p),
                            self->design->ones);
        npn_add_up(self, products, count);
        kernels->multiply_add(law->bands + (lag - nearer) * law->stride + block.first - lag,
                              weights, products, count);
    }
}

static void add_opening_rows(npn_mean *self, const double *along, const npn_row_law *law)
{
    double *pull = self->along.opening_pull;

    mix_rows(along, self->opening.omega, self->design->p, pull);
    const double precision = npn_dot(pull, along, self->design->p);
    for (size_t i = 0; i < self->other_count; i++) {
        const size_t row = self->others[i];
        if (!npn_row_opens(self, row))
            continue;
        law->gradient[row] += self->terms.weights[row] * npn_mean_innovation_dot(self, row, pull);
        law->bands[row] += self->terms.weights[row] * precision;
    }
}

void npn_mean_law_along(npn_mean *self, const double *along, const double *omega,
                        const npn_row_law *law)
{
    const size_t n = self->design->n, lags = self->design->lags;

    NPN_ASSERT(law->n == n && law->reach >= lags);
    memset(law->gradient, 0, n * sizeof *law->gradient);
    for (size_t b = 0; b <= law->reach; b++)
        memset(law->bands + b * law->stride, 0, n * sizeof *law->bands);
    for (size_t b = 0; b < npn_block_count(self); b++) {
        const npn_block block = npn_block_at(self, b);
        find_images(self, block, along);
        for (size_t lag = 0; lag <= lags; lag++)
            add_later_rows(self, npn_block_after(block, lag), lag, omega, law);
    }
    if (lags > 0)
        add_opening_rows(self, along, law);
}

void npn_begin_row_steps(npn_mean *self, const double *along)
{
    npn_mean_law_along(self, along, self->marginal, &self->row_law);
    memset(self->changes, 0, self->design->n * sizeof *self->changes);
}

/* The law is that of x, which falls as the number rises. */
double npn_step_row(npn_mean *self, size_t row, double excess, double prior_precision, npn_rng *rng)
{
    const double noise = sqrt(1 - NPN_OVERRELAXATION * NPN_OVERRELAXATION);
    const double precision = self->row_law.bands[row] + prior_precision;
    const double gradient = self->row_law.gradient[row] - prior_precision * excess;

    self->changes[row] = noise * npn_draw_normal(rng) / sqrt(precision) -
                         (1 - NPN_OVERRELAXATION) * gradient / precision;
    npn_row_law_move(&self->row_law, row, self->changes[row]);
    return -self->changes[row];
}

/* Moves the innovations of a block for the changes `lag` rows before them. */
static void move_later_rows(npn_mean *self, npn_block block, size_t lag, const double *changes)
{
    const size_t p = self->design->p, count = block.end - block.first;
    double *moved = self->along.row;

    npn_kernels()->multiply(moved, (lag > 0 ? self->follows : self->design->ones) + block.first,
                            changes + block.first - lag, count);
    memset(moved + count, 0, NPN_PAD * sizeof *moved);
    for (size_t j = 0; j < p; j++) {
        const double weight = self->along.images[lag * p + j];
        double *v = npn_table_column(self, self->innovations, j) + block.first;
        if (weight == 0)
            continue;
        npn_combination_add(&self->sum, 1, v);
        npn_combination_add(&self->sum, weight, moved);
        npn_add_up(self, v, count);
    }
}

void npn_mean_move_along(npn_mean *self, const double *along, const double *changes)
{
    for (size_t b = 0; b < npn_block_count(self); b++) {
        const npn_block block = npn_block_at(self, b);
        find_images(self, block, along);
        for (size_t lag = 0; lag <= self->design->lags; lag++)
            move_later_rows(self, npn_block_after(block, lag), lag, changes);
    }
}
