/** @file
 *  Exact Hamiltonian Monte Carlo (Pakman and Paninski, 2014) for a normal law truncated to
 *  Fx + g ≥ 0.
 */
#ifndef NPN_TMVN_H
#define NPN_TMVN_H

#include <npn/rng.h>

/** The duration π/2, after which an unhindered trajectory has forgotten its start. */
#define NPN_QUARTER_TURN 1.57079632679489661923

/** A truncated normal law, and a chain's position in it. */
typedef struct npn_tmvn npn_tmvn;

/** Makes a sampler for the standard normal in `dimension` coordinates, behind `walls` inequalities
 *  with the `walls` × `dimension` `matrix` F and the `offsets` g; both may be NULL with no wall.
 *  A `start` that breaks one fails with ::NPN_ERROR_INFEASIBLE. */
NPN_API npn_status npn_tmvn_create(const double *matrix, size_t walls, size_t dimension,
                                   size_t row_stride, size_t column_stride, const double *offsets,
                                   const double *start, npn_tmvn **tmvn);

/** Frees a sampler. */
NPN_API void npn_tmvn_destroy(npn_tmvn *tmvn);

/** Sets the law before truncation by its `mean` and positive definite `covariance`. */
NPN_API npn_status npn_tmvn_set_moments(npn_tmvn *tmvn, const double *mean,
                                        const double *covariance, size_t dimension);

/** Sets the law before truncation to exp(−x′Qx/2 + b′x), by its positive definite `precision` Q and
 *  its `linear` term b. */
NPN_API npn_status npn_tmvn_set_canonical(npn_tmvn *tmvn, const double *precision,
                                          const double *linear, size_t dimension);

/** Prepares the laws of precision wG + P, for a positive semidefinite `gram` G and a positive
 *  definite `base` P, so that npn_tmvn_set_member() needs no factorisation. Sets w = 0 and b = 0.
 */
NPN_API npn_status npn_tmvn_set_family(npn_tmvn *tmvn, const double *gram, const double *base,
                                       size_t dimension);

/** Sets the `weight` w ≥ 0 and the `linear` term b in O(dimension²). A law that was set by its
 *  moments or canonical form is a family with G = 0. */
NPN_API npn_status npn_tmvn_set_member(npn_tmvn *tmvn, double weight, const double *linear,
                                       size_t dimension);

/** Moves the chain; a `position` that breaks a wall fails with ::NPN_ERROR_INFEASIBLE. */
NPN_API npn_status npn_tmvn_set_position(npn_tmvn *tmvn, const double *position, size_t dimension);

/** Follows one trajectory for a `duration` in (0, π). One that is caught in a corner for 100,000
 *  bounces, or that rounding takes outside, is rejected: the chain stays, which leaves the law
 *  invariant. */
NPN_API npn_status npn_tmvn_step(npn_tmvn *tmvn, double duration, npn_rng *rng);

/** Writes the chain's position, which always meets the constraints. */
NPN_API npn_status npn_tmvn_position(const npn_tmvn *tmvn, double *position, size_t length);

/** Gives the numbers of `trajectories` so far, of those `rejected`, and of `bounces`. Any output
 *  may be NULL. */
NPN_API npn_status npn_tmvn_counts(const npn_tmvn *tmvn, uint64_t *trajectories, uint64_t *rejected,
                                   uint64_t *bounces);

#endif
