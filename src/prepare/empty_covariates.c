/* In each group, a covariate's coded columns are regressed on the other covariates over the rows
 * that give it. An empty number is then normal about its prediction, and an empty category has each
 * level with about the predicted probability. */
#include "prepare/empty_covariates.h"

#include "core/linalg.h"
#include "mean/mean.h"

#include <string.h>

/* No level is ruled out, since a straight line may predict that it is. */
static const double least_chance = 0.02;

/* One covariate in one group. */
typedef struct regression {
    npn_plan *plan;
    const npn_descriptor *given;
    size_t first, end; /* of its coded columns */
    npn_range rows;
    size_t order;                   /* the intercept and all coded columns */
    double *gram, *factor, *slopes; /* over the rows that give the covariate */
    double *row;
} regression;

static bool is_empty(const regression *self, size_t row)
{
    const size_t source = npn_frame_source(self->plan->frame, row);
    const double *numbers = npn_descriptor_numbers(self->given);

    return source != NPN_NO_INDEX &&
           (numbers != NULL ? isnan(numbers[source])
                            : npn_descriptor_codes(self->given)[source] == NPN_NO_INDEX);
}

static bool is_given(const regression *self, size_t row)
{
    return npn_frame_source(self->plan->frame, row) != NPN_NO_INDEX && !is_empty(self, row);
}

static const double *read_row(const regression *self, size_t row)
{
    self->row[0] = 1;
    for (size_t j = 1; j < self->order; j++)
        self->row[j] = npn_frame_covariates(self->plan->frame)[(j - 1) * self->plan->sizes.n + row];
    return self->row;
}

static bool is_own(const regression *self, size_t j)
{
    return j > self->first && j <= self->end;
}

/* The slopes have a ridge of one row, and those on the covariate itself are 0. */
static bool factorise(const regression *self)
{
    const size_t order = self->order;

    memset(self->gram, 0, order * order * sizeof *self->gram);
    for (size_t row = self->rows.first; row < self->rows.end; row++)
        if (is_given(self, row))
            npn_syrk(NPN_AS_IS, order, 1, 1, read_row(self, row), 1, 1, self->gram, order);
    npn_mirror_lower(self->gram, order, order);
    for (size_t j = 0; j < order; j++)
        for (size_t k = 0; k <= j; k++)
            self->factor[j * order + k] =
                (is_own(self, j) || is_own(self, k) ? 0 : self->gram[j * order + k]) +
                (j == k && j > 0);
    return npn_cholesky(self->factor, order, order);
}

/* Writes each cell's prediction of coded column e, `stride` apart, and gives the residual variance.
 */
static double predict(const regression *self, size_t e, const npn_empty_covariate *empty,
                      double *predictions, size_t stride)
{
    const double *products = self->gram + (1 + e) * self->order;

    for (size_t j = 0; j < self->order; j++)
        self->slopes[j] = is_own(self, j) ? 0 : products[j];
    npn_cholesky_solve(self->factor, self->order, self->order, self->slopes);
    for (size_t cell = 0; cell < empty->count; cell++)
        predictions[cell * stride] = npn_dot(read_row(self, self->rows.first + empty->rows[cell]),
                                             self->slopes, self->order);
    /* One more row, of unit variance, keeps it above 0. */
    return (products[1 + e] - npn_dot(products, self->slopes, self->order) + 1) / self->gram[0];
}

/* The column of the level "(empty)" comes last, and is left as it is. */
static void predict_levels(const regression *self, npn_empty_covariate *empty, double *chances,
                           double *shares)
{
    const size_t levels = empty->effects + 1;

    for (size_t e = 0; e < empty->effects; e++) {
        shares[e] = self->gram[1 + self->first + e] / self->gram[0];
        (void)predict(self, self->first + e, empty, chances + 1 + e, levels);
    }
    for (double *own = chances; own < chances + empty->count * levels; own += levels) {
        double sum = 0;
        own[0] = 1;
        for (size_t level = 1; level < levels; level++)
            own[0] -= own[level];
        for (size_t level = 0; level < levels; level++)
            sum += own[level] = npn_max(own[level], least_chance / (double)levels);
        for (size_t level = 0; level < levels; level++)
            own[level] /= sum;
    }
    empty->shares = shares;
}

/* Leaves `empty` without cells where there is nothing to draw. */
static npn_status describe(const regression *self, npn_empty_covariate *empty)
{
    const bool category = npn_descriptor_numbers(self->given) == NULL;
    npn_arena *arena = &self->plan->arena;
    size_t count = 0;

    for (size_t row = self->rows.first; row < self->rows.end; row++)
        count += is_empty(self, row);
    *empty = (npn_empty_covariate){.first_effect = self->first,
                                   .effects = self->end - self->first - category};
    if (count == 0 || empty->effects == 0 || !factorise(self))
        return NPN_OK;

    size_t *rows = NPN_NEW(arena, size_t, count);
    double *means = NPN_NEW(arena, double, (count * (empty->effects + 1)));
    double *shares = NPN_NEW(arena, double, empty->effects);
    if (arena->failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t row = self->rows.first; row < self->rows.end; row++)
        if (is_empty(self, row))
            rows[empty->count++] = row - self->rows.first;
    empty->rows = rows;
    empty->means = means;
    if (category)
        predict_levels(self, empty, means, shares);
    else
        empty->variance = predict(self, self->first, empty, means, 1);
    return NPN_OK;
}

/* A covariate of the subjects themselves is taken up by their levels where it is empty. Drawn row
 * by row, it would vary where it cannot. */
static bool varies_within_subjects(const regression *self)
{
    const npn_frame *frame = self->plan->frame;

    for (size_t s = 0; s < npn_frame_subject_count(frame); s++) {
        const npn_range rows = npn_frame_subject_rows(frame, s);
        for (size_t row = rows.first, last = NPN_NO_INDEX; row < rows.end; row++) {
            if (!is_given(self, row))
                continue;
            for (size_t e = self->first; e < self->end && last != NPN_NO_INDEX; e++) {
                const double *values = npn_frame_covariates(frame) + e * self->plan->sizes.n;
                if (values[row] != values[last])
                    return true;
            }
            last = row;
        }
    }
    return self->plan->sizes.subjects == 0;
}

/* Turns to the next of the data's covariates that the coding has kept; false after the last. */
static bool next_covariate(regression *self)
{
    const npn_coding *coding = npn_frame_coding(self->plan->frame);

    self->first = self->end;
    for (; self->given != NULL; self->given = npn_descriptor_next(self->given)) {
        while (self->end + 1 < self->order && strcmp(npn_coding_effect(coding, self->end).covariate,
                                                     npn_descriptor_name(self->given)) == 0)
            self->end++;
        if (self->end > self->first)
            return true;
    }
    return false;
}

/* A category has the level "(empty)" only if some row with values lacks it. */
static bool can_be_drawn(const regression *self)
{
    const npn_effect last = npn_coding_effect(npn_frame_coding(self->plan->frame), self->end - 1);

    return (last.level == NULL || last.of_empty_cells) && varies_within_subjects(self);
}

static npn_status plan_group(regression self, size_t group)
{
    npn_empty_covariate *list = NPN_NEW(&self.plan->arena, npn_empty_covariate, self.order);
    size_t count = 0;

    if (list == NULL)
        return NPN_OUT_OF_MEMORY();
    self.rows = npn_frame_group_rows(self.plan->frame, group);
    while (next_covariate(&self))
        if (can_be_drawn(&self)) {
            NPN_TRY(describe(&self, &list[count]));
            count += list[count].count > 0;
        }
    npn_mean_design_set_empty_covariates(self.plan->terms.designs[group], list, count);
    return NPN_OK;
}

npn_status npn_plan_empty_covariates(npn_plan *plan, const npn_data *data)
{
    const size_t order = 1 + plan->sizes.effects;
    npn_arena scratch = {0};
    const regression self = {.plan = plan,
                             .given = npn_data_part(data, NPN_PART_COVARIATES),
                             .order = order,
                             .gram = NPN_NEW(&scratch, double, (order * order)),
                             .factor = NPN_NEW(&scratch, double, (order * order)),
                             .slopes = NPN_NEW(&scratch, double, order),
                             .row = NPN_NEW(&scratch, double, order)};
    if (scratch.failed)
        return npn_arena_abandon(&scratch);

    npn_status status = NPN_OK;
    for (size_t g = 0; g < plan->sizes.groups && status == NPN_OK; g++)
        status = plan_group(self, g);
    npn_arena_free(&scratch);
    return status;
}
