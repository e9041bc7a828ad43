/* Each row's depths: the unknown totals of sets of columns in which only the ratios mean anything.
 */
#include "mean/state.h"

/* One composition's depths. */
typedef struct depth {
    const double *loadings;
    double prior; /* the precision of each */
    double *values;
} depth;

/* Adding ηλ to a vector that the levels hold r_i times, and taking ηr_i from each depth, changes no
 * row. Only the priors decide η; the vector's own has this `precision` and `gradient` in η. */
static void trade(npn_mean *self, depth own, const double *r, size_t first, size_t end,
                  double precision, double gradient, npn_rng *rng, double *vector)
{
    const npn_mean_design *design = self->design;

    for (size_t i = first; i < end; i++)
        if (design->roles[i] != NPN_MEAN_IDLE) {
            precision += own.prior * r[i] * r[i];
            gradient -= own.prior * r[i] * own.values[i];
        }
    const double step = npn_draw_normal(rng) / sqrt(precision) - gradient / precision;
    for (size_t i = first; i < end; i++)
        own.values[i] -= step * r[i];
    for (size_t j = 0; j < design->p; j++)
        vector[j] += step * own.loadings[j];
}

static void trade_with_levels(npn_mean *self, depth own, npn_rng *rng)
{
    const npn_mean_design *design = self->design;
    const size_t p = design->p;
    double *pull = self->direction;

    for (size_t k = 0; k < design->regressor_count; k++) {
        double *effect = self->terms.effects + k * p;
        trade(self, own, self->regressors + k * design->stride, 0, design->n,
              npn_dot(own.loadings, own.loadings, p) / NPN_EFFECT_VARIANCE,
              npn_dot(own.loadings, effect, p) / NPN_EFFECT_VARIANCE, rng, effect);
    }
    if (design->paired) /* a level is then not this group's alone to move */
        return;
    for (size_t j = 0; j < p && design->subject_count > 0; j++)
        pull[j] = npn_dot(self->between.omega + j * p, own.loadings, p);
    for (size_t s = 0; s < design->subject_count; s++) {
        double *level = self->terms.levels + s * p;
        trade(self, own, design->ones, npn_subject_first(design, s), design->subject_ends[s],
              npn_dot(pull, own.loadings, p), npn_dot(pull, level, p), rng, level);
    }
}

void npn_draw_depths(npn_mean *self, npn_rng *rng)
{
    const npn_mean_design *design = self->design;

    for (size_t c = 0; c < design->depth_count; c++) {
        const depth own = {design->depth_loadings + c * design->p, design->depth_priors[c],
                           self->terms.depths + c * npn_padded(design->n)};
        npn_begin_row_steps(self, own.loadings);
        for (size_t i = 0; i < design->n; i++)
            if (design->roles[i] != NPN_MEAN_IDLE)
                own.values[i] += npn_step_row(self, i, own.values[i], own.prior, rng);
        npn_mean_move_along(self, own.loadings, self->changes);
        trade_with_levels(self, own, rng);
    }
}
