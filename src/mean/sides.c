/* The two precision samplers beside the main one: that of the subjects' levels, and that of the
 * rows which open a series.
 *
 * An opening row could be given the stationary law, but then no step of A or Ω would be conjugate.
 * Leaving the row out would hide what it says of its subject's level, and so bias A in short
 * series. A free covariance does neither. */
#include "mean/state.h"

#include "precision/joint.h"

#include <math.h>

/* Keeps a scale finite where a column does not vary, among columns of about unit variance. */
static const double least_variance = 1e-4;

/* Sweeps a sampler given the first `count` rows of a table. */
static npn_status sweep_side(npn_mean *self, const npn_side_sampler *side, const double *table,
                             size_t stride, size_t count, npn_rng *rng)
{
    NPN_TRY(npn_give_table(self, table, stride, count, count, side->sampler, true, NULL));
    return npn_precision_sweep(side->sampler, rng);
}

static size_t gather_levels(npn_mean *self)
{
    const size_t p = self->design->p, count = self->design->subject_count;

    for (size_t s = 0; s < count; s++)
        for (size_t d = 0; d < p; d++)
            self->level.table[d * npn_level_stride(self->design) + s] =
                self->terms.levels[s * p + d];
    return count;
}

static size_t gather_opening_rows(npn_mean *self)
{
    size_t count = 0;

    for (size_t i = 0; i < self->other_count; i++) {
        const size_t row = self->others[i];
        if (!npn_row_opens(self, row))
            continue;
        const double root = sqrt(self->terms.weights[row]);
        for (size_t d = 0; d < self->design->p; d++)
            npn_table_column(self, self->work_table, d)[count] =
                root * npn_table_column(self, self->innovations, d)[row];
        count++;
    }
    return count;
}

npn_status npn_draw_side_samplers(npn_mean *self, npn_rng *rng)
{
    if (self->opening.sampler != NULL)
        NPN_TRY(sweep_side(self, &self->opening, self->work_table, self->design->stride,
                           gather_opening_rows(self), rng));
    if (self->between.sampler != NULL)
        NPN_TRY(sweep_side(self, &self->between, self->level.table, npn_level_stride(self->design),
                           gather_levels(self), rng));
    npn_read_side_samplers(self);
    return NPN_OK;
}

void npn_read_side_samplers(npn_mean *self)
{
    const npn_side_sampler *const sides[] = {&self->opening, &self->between};

    for (size_t i = 0; i < 2; i++)
        if (sides[i]->sampler != NULL)
            (void)npn_precision_state(sides[i]->sampler, NPN_STATE_OMEGA, sides[i]->omega,
                                      self->design->p * self->design->p);
}

static double within_variance(const npn_mean *self, size_t d)
{
    const double *x = npn_table_column(self, self->deviations, d);
    double squares = 0, count = 0;

    for (size_t i = 0; i < self->design->n; i++)
        if (self->design->roles[i] != NPN_MEAN_IDLE) {
            squares += x[i] * x[i];
            count++;
        }
    return npn_max(squares / count, least_variance);
}

/* The levels' own spread, and the error of a level, which keeps the scale off 0 where subjects do
 * not differ. */
static double between_variance(const npn_mean *self, size_t d)
{
    const size_t p = self->design->p, count = self->design->subject_count;
    double squares = 0;

    for (size_t s = 0; s < count; s++)
        squares += self->terms.levels[s * p + d] * self->terms.levels[s * p + d];
    return squares / (double)count +
           self->variances[d] * npn_min((double)count / (double)self->design->n, 1);
}

/* A share of the way from `old` to `now`, in logarithms. */
static double approach(double old, double now, double gain)
{
    return old * pow(now / old, gain);
}

npn_status npn_mean_tune_scales(npn_mean *self, double gain)
{
    const size_t p = self->design->p;
    npn_precision *between = self->between.sampler;
    double *scales = self->side_scales;

    npn_mean_refresh(self);
    for (size_t d = 0; d < p; d++) {
        self->variances[d] = approach(self->variances[d], within_variance(self, d), gain);
        scales[d] = 1 / self->variances[d];
    }
    if (self->opening.sampler != NULL)
        NPN_TRY(npn_precision_set_scales(self->opening.sampler, scales, p));
    for (size_t d = 0; d < p && between != NULL; d++)
        scales[d] = approach(npn_precision_scale(between, d), 1 / between_variance(self, d), gain);
    return between != NULL ? npn_precision_set_scales(between, scales, p) : NPN_OK;
}

/* With no edge, and the diagonal at its scales. */
static npn_status start_side(const npn_side_sampler *side, size_t p)
{
    if (side->sampler == NULL)
        return NPN_OK;
    for (size_t i = 0; i < p * p; i++)
        side->omega[i] = i % (p + 1) == 0 ? npn_precision_scale(side->sampler, i / p) : 0;
    return npn_precision_set_omega(side->sampler, side->omega, p);
}

npn_status npn_start_side_samplers(npn_mean *self, npn_rng *rng)
{
    NPN_TRY(npn_mean_tune_scales(self, 1));
    NPN_TRY(start_side(&self->opening, self->design->p));
    NPN_TRY(start_side(&self->between, self->design->p));
    return npn_draw_side_samplers(self, rng);
}

void npn_mean_describe_scales(npn_archive *archive, npn_mean *self)
{
    npn_archive_finite(archive, self->variances, self->design->p);
    for (size_t d = 0; d < self->design->p; d++)
        npn_archive_expect(archive, self->variances[d] > 0, "a variance that is not positive");
    if (self->between.sampler != NULL)
        npn_precision_describe_scales(archive, self->between.sampler);
    if (self->opening.sampler != NULL)
        npn_precision_describe_scales(archive, self->opening.sampler);
}
