/* Student t rows, as normal rows with weights w ~ Gamma(ν/2, rate (ν − 2)/2). That rate keeps the
 * covariance at Ω⁻¹ whatever ν. The factors' scores are integrated out, and for ν the weights too.
 */
#include "mean/state.h"

#include <gsl/gsl_sf_gamma.h>
#include <math.h>
#include <string.h>

/* Each row's squared Mahalanobis distance, and 0 for an idle one. Gives the number of the others.
 */
static size_t find_distances(npn_mean *self)
{
    const npn_mean_design *design = self->design;
    const size_t n = design->n, p = design->p;
    double *distances = self->distances;
    size_t count = npn_counted_rows(self);

    npn_gemm(NPN_AS_IS, NPN_AS_IS, p, n, p, 1, self->marginal, p, self->innovations, design->stride,
             0, self->work_table, design->stride);
    memset(distances, 0, n * sizeof *distances);
    for (size_t d = 0; d < p; d++)
        npn_kernels()->multiply_add(distances, npn_table_column(self, self->innovations, d),
                                    npn_table_column(self, self->work_table, d), n);
    for (size_t i = 0; i < self->other_count; i++) {
        const size_t row = self->others[i];
        distances[row] = 0;
        count += npn_row_opens(self, row);
        for (size_t d = 0; d < p && npn_row_opens(self, row); d++)
            distances[row] += npn_table_column(self, self->innovations, d)[row] *
                              npn_mean_innovation_dot(self, row, self->opening.omega + d * p);
    }
    return count;
}

/* Of `count` rows at ν = 2 + excess, up to a constant. */
static double log_likelihood(npn_mean *self, size_t count, double excess)
{
    const size_t n = self->design->n;
    const double half = 1 + excess / 2, half_p = (double)self->design->p / 2;

    for (size_t i = 0; i < n; i++)
        self->logarithms[i] = 1 + npn_max(self->distances[i], 0) / excess;
    npn_kernels()->logs(self->logarithms, n);
    return (double)count *
               (gsl_sf_lngamma(half + half_p) - gsl_sf_lngamma(half) - half_p * log(excess)) -
           (half + half_p) * npn_counted_sum(self, self->logarithms);
}

/* Metropolis on log(ν − 2). The posterior may be as wide as the prior or a few parts in √n, so the
 * steps are of three sizes. */
static void draw_freedom(npn_mean *self, size_t count, npn_rng *rng)
{
    const double narrow = 4 / sqrt((double)count), steps[] = {2, sqrt(2 * narrow), narrow};
    double excess = *self->terms.freedom - 2, present = log_likelihood(self, count, excess);

    for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
        const double trial = excess * exp(steps[i] * npn_draw_normal(rng));
        if (trial < NPN_LEAST_FREEDOM || trial > NPN_MOST_FREEDOM)
            continue;
        const double proposed = log_likelihood(self, count, trial);
        if (log(npn_draw_uniform(rng)) < proposed - present) {
            excess = trial;
            present = proposed;
        }
    }
    *self->terms.freedom = 2 + excess;
}

void npn_draw_weights(npn_mean *self, npn_rng *rng)
{
    const npn_mean_design *design = self->design;

    draw_freedom(self, find_distances(self), rng);
    const double freedom = *self->terms.freedom, shape = (freedom + (double)design->p) / 2;
    for (size_t i = 0; i < design->n; i++)
        if (design->roles[i] != NPN_MEAN_IDLE)
            self->terms.weights[i] =
                2 * npn_draw_gamma(rng, shape) / (freedom - 2 + npn_max(self->distances[i], 0));
    npn_mean_reweigh(self);
}
