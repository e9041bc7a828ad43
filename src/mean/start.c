/* A start for the terms: their own steps, as if the columns were independent, and then the factors
 * that their innovations show. */
#include "mean/state.h"

#include <math.h>
#include <string.h>

enum {
    ROUNDS = 3 /* of the steps */
};

static void set_scalar_matrix(double *matrix, size_t order, double value)
{
    for (size_t i = 0; matrix != NULL && i < order * order; i++)
        matrix[i] = i % (order + 1) == 0 ? value : 0;
}

void npn_mean_clear(npn_mean *self)
{
    const npn_mean_design *design = self->design;

    memset(self->terms.effects, 0, self->terms.size * sizeof *self->terms.effects);
    for (size_t i = 0; i < design->n; i++)
        self->terms.weights[i] = 1;
    *self->terms.freedom = 10;
    if (design->subject_lags)
        npn_start_subject_lags(self);
    for (size_t d = 0; d < design->p; d++)
        self->variances[d] = 1;
    set_scalar_matrix(self->level.filter, design->p, 1);
    set_scalar_matrix(self->marginal, design->p, 1);
    set_scalar_matrix(self->between.omega, design->p, 1);
    set_scalar_matrix(self->opening.omega, design->p, 1);
}

static npn_status start_other_terms(npn_mean *self, npn_rng *rng)
{
    npn_mean_clear(self);
    npn_start_covariates(self, rng);
    npn_mean_refresh(self);
    for (int round = 0; round < ROUNDS; round++) {
        NPN_TRY(npn_draw_levels(&self, 1, rng));
        npn_draw_depths(self, rng);
        if (self->design->lags > 0)
            npn_draw_lags(self, rng);
    }
    return NPN_OK;
}

/* The scores are drawn as if the noise were independent. Their means alone would leave no noise
 * along the loadings, and Ω would take that for edges. */
static npn_status start_factors(npn_mean *self, const npn_factor_fit *fit, npn_rng *rng)
{
    const size_t p = self->design->p, room = self->design->room;

    for (size_t k = 0; k < room; k++) {
        const double *loadings = fit->loadings + k * p;
        double square = 0;
        for (size_t d = 0; d < p; d++)
            square += loadings[d] * loadings[d] / fit->noise[d];
        self->terms.strengths[k] = npn_nearest_strength(self, square / (double)p);
        for (size_t d = 0; d < p; d++)
            self->terms.directions[d * room + k] = loadings[d] / sqrt(self->terms.strengths[k]);
    }
    for (size_t i = 0; i < p * p; i++)
        self->omega[i] = i % (p + 1) == 0 ? 1 / fit->noise[i / p] : 0;
    NPN_TRY(npn_integrate_scores(self));
    npn_hold_scores(self, 0, rng);
    npn_release_scores(self);
    return NPN_OK;
}

npn_status npn_mean_start_at(npn_mean *self, const npn_factor_fit *factors, npn_rng *rng)
{
    NPN_TRY(start_other_terms(self, rng));
    if (factors->loadings != NULL && self->design->room > 0)
        NPN_TRY(start_factors(self, factors, rng));
    return npn_start_side_samplers(self, rng);
}

void npn_mean_pool_levels(npn_mean *const *groups, size_t count)
{
    const size_t p = groups[0]->design->p;

    for (size_t i = 0; i < groups[0]->design->subject_count * p; i++) {
        double sum = 0, rows = 0;
        for (size_t g = 0; g < count; g++) {
            const double own = (double)npn_subject_size(groups[g]->design, i / p);
            sum += own * groups[g]->terms.levels[i];
            rows += own;
        }
        for (size_t g = 0; g < count; g++)
            groups[g]->terms.levels[i] = sum / rows;
    }
}

static npn_status select_factors(npn_mean *self, npn_arena *arena, npn_factor_fit *fit,
                                 npn_rng *rng)
{
    const npn_mean_design *design = self->design;
    const size_t p = design->p, rows = design->n - self->other_count, room = design->room;
    const size_t supported = npn_supported_factors(rows, p);
    double *covariances = self->factor.omega_factor;

    NPN_TRY(start_other_terms(self, rng));
    npn_weigh_innovations(self);
    npn_syrk(NPN_AS_IS, p, design->n, 1 / (double)rows, self->work_table, design->stride, 0,
             covariances, p);
    npn_mirror_lower(covariances, p, p);
    return npn_select_factors(covariances, p, rows, room < supported ? room : supported, room, NULL,
                              arena, fit);
}

/* On a copy, so that running out of memory leaves the sampler and the stream as they were. */
static npn_status find_factors(const npn_mean *self, npn_arena *arena, npn_factor_fit *fit,
                               npn_rng rng)
{
    npn_mean *copy = NULL;

    if (self->design->room == 0)
        return NPN_OK;
    NPN_TRY(npn_mean_create(self->design, &copy));
    memcpy(copy->table, self->table, self->design->p * self->design->stride * sizeof *self->table);
    const npn_status status = select_factors(copy, arena, fit, &rng);
    npn_mean_destroy(copy);
    return status;
}

npn_status npn_mean_start(npn_mean *mean, npn_rng *rng)
{
    npn_arena arena = {0};
    npn_factor_fit factors = {0};

    NPN_REQUIRE_POINTER(mean);
    NPN_REQUIRE_POINTER(rng);
    NPN_TRY(npn_blas_prepare());
    npn_status status = find_factors(mean, &arena, &factors, *rng);
    if (status == NPN_OK)
        status = npn_mean_start_at(mean, &factors, rng);
    npn_arena_free(&arena);
    return status;
}
