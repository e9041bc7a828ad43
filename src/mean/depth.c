/* Each row's depth: the unknown total of a row of which only the ratios mean anything. */
#include "mean/state.h"

#include <math.h>

/* The depth's prior moves a typical column by this many of its standard deviations. A row's total
 * holds its own parts, so it is not independent of them, and a prior that learned the depths'
 * spread would take that for edges. */
static const double prior_reach = 4;

static double prior_precision(const npn_mean_design *design)
{
    const double *loadings = design->depth_loadings;

    return npn_dot(loadings, loadings, design->p) / (double)design->p / (prior_reach * prior_reach);
}

/* Adding ηλ to a vector that the levels hold r_i times, and taking ηr_i from each depth, changes no
 * row. Only the priors decide η; the vector's own has this `precision` and `gradient` in η. */
static void trade(npn_mean *self, const double *r, size_t first, size_t end, double precision,
                  double gradient, npn_rng *rng, double *vector)
{
    const npn_mean_design *design = self->design;
    const double prior = prior_precision(design);
    double *depths = self->terms.depths;

    for (size_t i = first; i < end; i++)
        if (design->roles[i] != NPN_MEAN_IDLE) {
            precision += prior * r[i] * r[i];
            gradient -= prior * r[i] * depths[i];
        }
    const double step = npn_draw_normal(rng) / sqrt(precision) - gradient / precision;
    for (size_t i = first; i < end; i++)
        depths[i] -= step * r[i];
    for (size_t j = 0; j < design->p; j++)
        vector[j] += step * design->depth_loadings[j];
}

static void trade_with_levels(npn_mean *self, npn_rng *rng)
{
    const npn_mean_design *design = self->design;
    const size_t p = design->p;
    const double *loadings = design->depth_loadings;
    double *pull = self->depth_pull;

    for (size_t k = 0; k < design->regressor_count; k++) {
        double *effect = self->terms.effects + k * p;
        trade(self, design->regressors + k * design->stride, 0, design->n,
              npn_dot(loadings, loadings, p) / NPN_EFFECT_VARIANCE,
              npn_dot(loadings, effect, p) / NPN_EFFECT_VARIANCE, rng, effect);
    }
    if (design->paired) /* a level is then not this group's alone to move */
        return;
    for (size_t j = 0; j < p && design->subject_count > 0; j++)
        pull[j] = npn_dot(self->between.omega + j * p, loadings, p);
    for (size_t s = 0; s < design->subject_count; s++) {
        double *level = self->terms.levels + s * p;
        trade(self, design->ones, npn_subject_first(design, s), design->subject_ends[s],
              npn_dot(pull, loadings, p), npn_dot(pull, level, p), rng, level);
    }
}

void npn_draw_depths(npn_mean *self, npn_rng *rng)
{
    const npn_mean_design *design = self->design;
    const npn_row_law *law = &self->depth_law;
    const double prior = prior_precision(design);
    const double noise = sqrt(1 - NPN_OVERRELAXATION * NPN_OVERRELAXATION);
    double *depths = self->terms.depths, *changes = self->changes;

    /* The law is that of x along λ, which falls as the depth rises. */
    npn_mean_law_along(self, design->depth_loadings, self->marginal, law);
    for (size_t i = 0; i < design->n; i++) {
        const double precision = law->bands[i] + prior;
        const double gradient = law->gradient[i] - prior * depths[i];
        changes[i] = 0;
        if (design->roles[i] == NPN_MEAN_IDLE)
            continue;
        changes[i] = noise * npn_draw_normal(rng) / sqrt(precision) -
                     (1 - NPN_OVERRELAXATION) * gradient / precision;
        depths[i] -= changes[i];
        npn_row_law_move(law, i, changes[i]);
    }
    npn_mean_move_along(self, design->depth_loadings, changes);
    trade_with_levels(self, rng);
}
