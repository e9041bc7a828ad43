/* What the files that draw the lags share. An entry is a place in A, counted row by row. */
#ifndef NPN_MEAN_LAGS_H
#define NPN_MEAN_LAGS_H

#include "mean/state.h"

static inline npn_lag_kind npn_lag_kind_of(const npn_mean *self, size_t entry)
{
    const size_t p = self->design->p;

    return entry / p % p == entry % p ? NPN_LAG_OWN : NPN_LAG_CROSS;
}

/* A value is 0, with these odds, or else normal about 0. */
typedef struct npn_lag_prior {
    double variance, odds_against;
} npn_lag_prior;

/* The logarithm of the Bayes factor of a normal value with this prior variance, against 0. */
static inline double npn_slab_log_factor(npn_lag_evidence evidence, double variance)
{
    const double precision = evidence.precision + 1 / variance;

    return (evidence.linear * evidence.linear / precision - log(precision * variance)) / 2;
}

static inline double npn_slab_probability(npn_lag_evidence evidence, npn_lag_prior prior)
{
    return 1 / (1 + prior.odds_against * exp(-npn_slab_log_factor(evidence, prior.variance)));
}

static inline double npn_draw_spike_or_slab(npn_lag_evidence evidence, npn_lag_prior prior,
                                            npn_rng *rng)
{
    const double precision = evidence.precision + 1 / prior.variance;

    if (npn_draw_uniform(rng) >= npn_slab_probability(evidence, prior))
        return 0;
    return evidence.linear / precision + npn_draw_normal(rng) / sqrt(precision);
}

/* lags.c */

/* A column's own lag is always in, whatever the odds against the others. */
npn_lag_prior npn_lag_prior_of(const npn_mean *self, size_t entry, double odds_against);

/* Draws the density, given that so many entries between columns are in. Gives the odds against. */
double npn_draw_lag_density(npn_mean *self, size_t present, npn_rng *rng);

/* The first sums the rows' products and clears the probabilities, and the second makes V true. */
void npn_begin_lags(npn_mean *self);
void npn_end_lags(npn_mean *self);

/* subject_lags.c */

/* These two draw one entry given all others. The first draws its spread, and gives what the rows
 * say of its common value, with the subjects' own integrated out. The second sets that value, and
 * draws the subjects' own. */
npn_lag_evidence npn_open_lag_entry(npn_mean *self, size_t entry, npn_rng *rng);
void npn_close_lag_entry(npn_mean *self, size_t entry, double common, npn_rng *rng);

/* Draws the typical spreads. It keeps the total R true, but not the subjects'. */
void npn_draw_lag_spreads(npn_mean *self, npn_rng *rng);

/* Sets each A_s from its parts. */
void npn_compose_subject_lags(npn_mean *self);

#endif
