/* The order of the mean model's steps, and what it tells its two neighbours: the precision sampler
 * and the columns' samplers. */
#include "mean/state.h"

#include "precision/precision.h"

#include <string.h>

/* The terms are drawn with the scores integrated out, since a factor could otherwise stand in for
 * any of them and hold it in place; so the scores come last. */
static npn_status draw_before_levels(npn_mean *self, npn_rng *rng)
{
    if (self->design->room > 0) {
        NPN_TRY(npn_integrate_scores(self));
        npn_hold_scores(self, NPN_OVERRELAXATION, rng);
    }
    npn_read_side_samplers(self);
    if (self->design->robust)
        npn_draw_weights(self, rng);
    return NPN_OK;
}

static npn_status draw_after_lags(npn_mean *self, npn_rng *rng)
{
    NPN_TRY(npn_draw_side_samplers(self, rng));
    if (self->design->room > 0) {
        npn_release_scores(self);
        npn_draw_strengths(self, rng);
        npn_subtract_factors(self);
    }
    return NPN_OK;
}

static npn_status draw_given_directions(npn_mean *const *groups, size_t count, npn_rng *rng)
{
    const npn_mean_design *design = groups[0]->design;
    const size_t paired = design->paired ? count : 1;

    for (size_t g = 0; g < count; g++)
        NPN_TRY(draw_before_levels(groups[g], rng));
    for (size_t g = 0; g < count; g += paired)
        NPN_TRY(npn_draw_levels(groups + g, paired, rng));
    for (size_t g = 0; g < count; g++) {
        npn_draw_covariates(groups[g], rng);
        npn_draw_depths(groups[g], rng);
        if (design->lags > 0 && !design->tied_lags)
            npn_draw_lags(groups[g], rng);
    }
    if (design->tied_lags)
        npn_draw_tied_lags(groups, count, rng);
    for (size_t g = 0; g < count; g++)
        NPN_TRY(draw_after_lags(groups[g], rng));
    return NPN_OK;
}

static bool shares_factors(const npn_mean *self)
{
    return self->design->room > 0 && self->design->sharing.variances != NULL;
}

/* For one group, or for several that have the same subjects, lags or factors; their factors, if
 * any, are then shared. Ω may have been drawn with the directions integrated out, so they come
 * first. */
static npn_status draw_together(npn_mean *const *groups, npn_precision *const *precisions,
                                size_t count, npn_rng *rng)
{
    const size_t p = groups[0]->design->p;

    for (size_t g = 0; g < count; g++) {
        NPN_TRY(npn_precision_state(precisions[g], NPN_STATE_OMEGA, groups[g]->omega, p * p));
        npn_mean_refresh(groups[g]);
    }
    if (shares_factors(groups[0]))
        NPN_TRY(npn_draw_shared_directions(groups, count, rng));
    else if (groups[0]->design->room > 0)
        NPN_TRY(npn_draw_directions(groups[0], rng));
    NPN_TRY(draw_given_directions(groups, count, rng));
    npn_rescale_directions(groups, count, rng);
    return NPN_OK;
}

npn_status npn_mean_draw_terms(npn_mean *const *groups, npn_precision *const *precisions,
                               size_t count, npn_rng *rng)
{
    if (count > 0 &&
        (shares_factors(groups[0]) || groups[0]->design->paired || groups[0]->design->tied_lags))
        return draw_together(groups, precisions, count, rng);
    for (size_t g = 0; g < count; g++)
        NPN_TRY(draw_together(groups + g, precisions + g, 1, rng));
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

/* Integrating the directions out takes most of V′WV away again, which then needs all its digits. */
npn_status npn_mean_watched_scatter(npn_mean *self, npn_precision *precision, bool exact,
                                    npn_watch *watch)
{
    const npn_mean_design *design = self->design;
    const bool weighted = !npn_mean_is_uniform(self) || design->sampling != NULL;
    const bool integrated = design->room > 0 && !shares_factors(self);

    npn_mean_refresh(self);
    if (shares_factors(self))
        npn_subtract_factors(self);
    if (weighted)
        npn_weigh_innovations(self);
    NPN_TRY(npn_give_table(self, weighted ? self->work_table : self->innovations, design->stride,
                           design->n, npn_counted_rows(self), precision, exact || integrated,
                           watch));
    return integrated ? npn_integrate_directions(self, precision) : NPN_OK;
}

npn_status npn_mean_give_scatter(npn_mean *mean, npn_precision *precision)
{
    NPN_TRY(check_precision(mean, precision));
    return npn_mean_watched_scatter(mean, precision, true, NULL);
}

npn_status npn_mean_step(npn_mean *mean, npn_precision *precision, npn_rng *rng)
{
    NPN_TRY(check_precision(mean, precision));
    NPN_REQUIRE_POINTER(rng);
    if (npn_precision_is_broken(precision))
        return NPN_FAIL(NPN_ERROR_STATE, "precision broke down, and must be moved to a new start");
    NPN_TRY(npn_mean_draw_terms(&mean, &precision, 1, rng));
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
