/** @file
 *  The spike-and-slab Gibbs sampler of a precision matrix Ω, whose likelihood is
 *  det(Ω)^(n/2) exp(−tr(ΩS)/2). Alone, it samples a Gaussian graphical model.
 */
#ifndef NPN_PRECISION_H
#define NPN_PRECISION_H

#include <npn/prior.h>
#include <npn/rng.h>

/** A chain's Ω, edges L, slab variances τ² and density π. */
typedef struct npn_precision npn_precision;

/** Makes a sampler for `p` ≥ 2 variables, at Ω = I and with no data: S = 0 and n = 0. */
NPN_API npn_status npn_precision_create(size_t p, const npn_prior *prior,
                                        npn_precision **precision);

/** Frees a sampler. */
NPN_API void npn_precision_destroy(npn_precision *precision);

/** Replaces the positive semidefinite `scatter` matrix S and its degrees of freedom `n`, which are
 *  one less than the rows if S is taken about their mean. */
NPN_API npn_status npn_precision_set_scatter(npn_precision *precision, const double *scatter,
                                             size_t p, size_t n);

/** Sets prior probabilities of single edges, as npn_options_set_edge_prior() does. */
NPN_API npn_status npn_precision_set_edge_prior(npn_precision *precision,
                                                const double *probabilities, size_t p);

/** Puts the prior on ω_jk / √(s_j s_k), for `p` positive `scales` s. They begin as 1. */
NPN_API npn_status npn_precision_set_scales(npn_precision *precision, const double *scales,
                                            size_t p);

/** Sets the scales to a pilot estimate of the diagonal of Ω, by stepwise regression on the present
 *  S, so that the slab speaks of partial correlations. s_j is at most 100 n / S_jj, unless the
 * others explain over 99.8% of some variable; it may then reach about 10¹⁰ n / S_jj. */
NPN_API npn_status npn_precision_set_pilot_scales(npn_precision *precision);

/** Moves the chain to a positive definite `omega`, whose entries that are not 0 become the edges.
 */
NPN_API npn_status npn_precision_set_omega(npn_precision *precision, const double *omega, size_t p);

/** Moves the chain near the mode for the present S. With a point mass that is a graph drawn from
 *  stepwise regressions; otherwise it is nS⁻¹, with a ridge where S is singular. */
NPN_API npn_status npn_precision_start(npn_precision *precision, npn_rng *rng);

/** Lets large updates use up to `threads` ≥ 1 threads. The draws do not depend on it. */
NPN_API npn_status npn_precision_set_threads(npn_precision *precision, size_t threads);

/** Redraws the hyperparameters, and then each column of Ω with its edges. After
 *  ::NPN_ERROR_NUMERIC, the chain must be moved before it can go on. */
NPN_API npn_status npn_precision_sweep(npn_precision *precision, npn_rng *rng);

/** A symmetric p × p part of a sampler's state. */
typedef enum npn_state {
    NPN_STATE_OMEGA = 0,         /**< Ω. */
    NPN_STATE_SIGMA = 1,         /**< The running Σ = Ω⁻¹. */
    NPN_STATE_EDGES = 2,         /**< L, as 1 or 0. */
    NPN_STATE_SLAB_VARIANCE = 3, /**< τ²; 0 on the diagonal. */
    NPN_STATE_PROBABILITY = 4    /**< Each edge's conditional probability, averaged over the sweeps
                                      since npn_precision_reset_probabilities(); NaN with none. */
} npn_state;

/** Writes a p × p part of the state. */
NPN_API npn_status npn_precision_state(const npn_precision *precision, npn_state state,
                                       double *values, size_t length);

/** Gives the present `density` π and `slab_scale` b1. Either output may be NULL. */
NPN_API npn_status npn_precision_hyperparameters(const npn_precision *precision, double *density,
                                                 double *slab_scale);

/** Begins the average of the edges' probabilities anew, as after a warm-up. */
NPN_API npn_status npn_precision_reset_probabilities(npn_precision *precision);

#endif
