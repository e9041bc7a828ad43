/* Factors that several groups share, so that each factor means the same in all, and their loadings
 * are paid for once. The groups have the same directions g_k, and each its own strengths and
 * scores.
 *
 * No one Ω can be their prior's, so that is N(0, diag(v)) for fixed variances v, and each group's Ω
 * is drawn given the directions. */
#include "mean/state.h"

/* With F = U diag(√ψ), entry (k, m) of F′F. */
static double product_of(const npn_mean *self, size_t k, size_t m)
{
    const double *strengths = self->terms.strengths;

    return sqrt(strengths[k] * strengths[m]) * self->factor.overlaps[k * self->design->room + m];
}

/* A group adds (F′F)_kk Ω to the precision of g_k, and Ω(Z′F_k − Σ (F′F)_km g_m) to its gradient.
 */
static void add_group(const npn_mean *self, size_t k, double *precision, double *gradient)
{
    const size_t p = self->design->p, room = self->design->room;
    const double weight = product_of(self, k, k);
    double *left = self->level.sums;

    for (size_t d = 0; d < p; d++)
        left[d] = self->factor.columns[d * room + k];
    for (size_t m = 0; m < room; m++) {
        const double product = product_of(self, k, m);
        for (size_t d = 0; d < p; d++)
            left[d] -= product * self->terms.directions[d * room + m];
    }
    for (size_t j = 0; j < p; j++) {
        gradient[j] += npn_dot(self->omega + j * p, left, p);
        for (size_t d = 0; d <= j; d++)
            precision[j * p + d] += weight * self->omega[j * p + d];
    }
}

npn_status npn_draw_shared_directions(npn_mean *const *groups, size_t count, npn_rng *rng)
{
    const npn_mean_design *design = groups[0]->design;
    const size_t p = design->p, room = design->room;
    double *precision = groups[0]->factor.omega_factor, *step = groups[0]->factor.noise;

    for (size_t g = 0; g < count; g++)
        npn_sum_scores(groups[g]);
    for (size_t k = 0; k < room; k++) {
        for (size_t d = 0; d < p; d++)
            step[d] = -groups[0]->terms.directions[d * room + k] / design->sharing.variances[d];
        for (size_t i = 0; i < p * p; i++)
            precision[i] = i % (p + 1) == 0 ? 1 / design->sharing.variances[i / p] : 0;
        for (size_t g = 0; g < count; g++)
            add_group(groups[g], k, precision, step);
        if (!npn_cholesky(precision, p, p))
            return NPN_FAIL(NPN_ERROR_NUMERIC, "the precision matrix is singular to rounding");
        npn_draw_normal_step(precision, p, NPN_OVERRELAXATION, rng, step);
        for (size_t g = 0; g < count; g++)
            for (size_t d = 0; d < p; d++)
                groups[g]->terms.directions[d * room + k] += step[d];
    }
    return NPN_OK;
}
