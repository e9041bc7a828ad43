/** @file
 *  The hyperparameters of the spike-and-slab prior on the precision matrix Ω.
 *
 *  Each pair is an edge with probability π ~ Beta(a, b). An entry off the diagonal is N(0, τ²) on
 *  an edge and N(0, c0 τ²) otherwise, with its own τ² ~ IG(b0, b1). An entry on the diagonal is
 *  exponential with rate λ/2. The whole is truncated to positive definite Ω.
 *
 *  A hyperparameter that is not 0 lies between 1e-12 and 1e12.
 */
#ifndef NPN_PRIOR_H
#define NPN_PRIOR_H

#include <npn/status.h>

/** One setting of the hyperparameters. */
typedef struct npn_prior npn_prior;

/** Makes the default prior: c0 = 0, b0 = 5, b1 learned from Gamma(2, 4) above 0.25, λ = 1 and
 *  π ~ Beta(1, 10). */
NPN_API npn_status npn_prior_create(npn_prior **prior);

/** Frees a prior. */
NPN_API void npn_prior_destroy(npn_prior *prior);

/** Sets c0, the spike's variance over the slab's, in [0, 1). Zero is a point mass. */
NPN_API npn_status npn_prior_set_spike(npn_prior *prior, double ratio);

/** Sets the positive `shape` b0 and fixes the positive `scale` b1 of τ². */
NPN_API npn_status npn_prior_set_slab(npn_prior *prior, double shape, double scale);

/** Sets the positive `shape` b0 of τ² and learns b1, whose prior is Gamma(`scale_shape`,
 *  `scale_rate`) truncated to at least `scale_floor`. */
NPN_API npn_status npn_prior_set_learned_slab(npn_prior *prior, double shape, double scale_shape,
                                              double scale_rate, double scale_floor);

/** Sets the positive λ, which is twice the rate of a diagonal entry's exponential law. */
NPN_API npn_status npn_prior_set_diagonal_penalty(npn_prior *prior, double penalty);

/** Sets the positive shapes of π ~ Beta(`edges`, `gaps`). */
NPN_API npn_status npn_prior_set_density(npn_prior *prior, double edges, double gaps);

/** Gives c0, b0 and b1; b1 is NaN where it is learned. Any output may be NULL. */
NPN_API npn_status npn_prior_spike_and_slab(const npn_prior *prior, double *ratio, double *shape,
                                            double *scale);

/** Gives the shape, rate and floor of the prior on b1, which count only where it is learned. Any
 *  output may be NULL. */
NPN_API npn_status npn_prior_learned_slab(const npn_prior *prior, double *scale_shape,
                                          double *scale_rate, double *scale_floor);

/** λ. */
NPN_API double npn_prior_diagonal_penalty(const npn_prior *prior);

/** Gives the shapes of π. Either output may be NULL. */
NPN_API npn_status npn_prior_density(const npn_prior *prior, double *edges, double *gaps);

#endif
