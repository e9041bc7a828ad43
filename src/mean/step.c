/* The order of the mean model's steps, and what it tells its two neighbours: the precision sampler
 * and the columns' samplers. */
#include "mean/state.h"

#include "precision/precision.h"

#include <string.h>

/* Ω was drawn with the directions integrated out, so they come first. The next terms are drawn with
 * the scores integrated out, since a factor could otherwise stand in for any of them and hold it in
 * place; so the scores come last. */
npn_status npn_mean_draw_terms(npn_mean *self, const npn_precision *precision, npn_rng *rng)
{
    const npn_mean_design *design = self->design;

    NPN_TRY(npn_precision_state(precision, NPN_STATE_OMEGA, self->omega, design->p * design->p));
    npn_mean_refresh(self);
    if (design->room > 0) {
        NPN_TRY(npn_draw_directions(self, rng));
        NPN_TRY(npn_integrate_scores(self));
        npn_hold_scores(self, NPN_OVERRELAXATION, rng);
    }

    npn_read_side_samplers(self);
    if (design->robust)
        npn_draw_weights(self, rng);
    NPN_TRY(npn_draw_levels(self, rng));
    if (design->depth_loadings != NULL)
        npn_draw_depths(self, rng);
    if (design->lags > 0)
        npn_draw_memory(self, rng);
    NPN_TRY(npn_draw_side_samplers(self, rng));

    if (design->room > 0) {
        npn_release_scores(self);
        npn_draw_strengths(self, rng);
        npn_subtract_factors(self);
    }
    return NPN_OK;
}

static npn_status check_precision(const npn_mean *mean, const npn_precision *precision)
{
    NPN_REQUIRE_POINTER(mean);
    NPN_REQUIRE_POINTER(precision);
    NPN_REQUIRE(mean->design->p == npn_precision_order(precision),
                "mean has %zu columns, but precision has %zu", mean->design->p,
                npn_precision_order(precision));
    return npn_blas_prepare();
}

npn_status npn_mean_give_scatter(npn_mean *mean, npn_precision *precision)
{
    NPN_TRY(check_precision(mean, precision));
    const npn_mean_design *design = mean->design;
    const bool weighted = design->robust || design->lags > 0;
    size_t stride = 0;

    npn_mean_refresh(mean);
    if (weighted)
        npn_weigh_innovations(mean);
    double *scatter = npn_precision_clear_scatter(precision, &stride);
    npn_syrk(NPN_AS_IS, design->p, design->n, 1, weighted ? mean->work_table : mean->innovations,
             design->stride, 0, scatter, stride);
    if (design->room > 0)
        NPN_TRY(npn_integrate_directions(mean, scatter, stride));
    npn_precision_adopt_scatter(precision, design->n - mean->other_count);
    return NPN_OK;
}

npn_status npn_mean_step(npn_mean *mean, npn_precision *precision, npn_rng *rng)
{
    NPN_TRY(check_precision(mean, precision));
    NPN_REQUIRE_POINTER(rng);
    if (npn_precision_is_broken(precision))
        return NPN_FAIL(NPN_ERROR_STATE, "precision broke down, and must be moved to a new start");
    NPN_TRY(npn_mean_draw_terms(mean, precision, rng));
    return npn_mean_give_scatter(mean, precision);
}

/* The unit vector of column d. */
static const double *axis_of(const npn_mean *self, size_t d)
{
    return self->level.filter + d * self->design->p;
}

void npn_mean_column_law(npn_mean *self, size_t d, const npn_row_law *law)
{
    const double *x = npn_table_column(self, self->innovations, d);

    npn_mean_law_along(self, axis_of(self, d), self->omega, law);
    for (size_t i = 0; i < self->other_count; i++) {
        const size_t row = self->others[i];
        if (npn_row_opens(self, row))
            continue;
        law->bands[row] = 1 / self->variances[d];
        law->gradient[row] = x[row] / self->variances[d];
    }
}

void npn_mean_load_column(npn_mean *self, size_t d, const double *values)
{
    memcpy(npn_table_column(self, self->table, d), values, self->design->n * sizeof *values);
}

void npn_mean_move_column(npn_mean *self, size_t d, const double *values)
{
    npn_combination_add(&self->sum, 1, values);
    npn_combination_add(&self->sum, -1, npn_table_column(self, self->table, d));
    npn_add_up(self, self->changes, self->design->n);
    npn_mean_load_column(self, d, values);
    npn_mean_move_along(self, axis_of(self, d), self->changes);
}
