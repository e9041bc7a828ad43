/** @file
 *  One column's way to its latent normal values, and the sampler of that way.
 *
 *  A smooth column has the latent values f(x), where f is an increasing spline with coefficients θ
 *  in a pre-map of x. A value in a censored pile lies beyond f at the limit. An ordinal value lies
 *  between two cuts, which are the normal quantiles of the column's empirical distribution. An
 *  empty cell lies anywhere.
 */
#ifndef NPN_TRANSFORM_H
#define NPN_TRANSFORM_H

#include <npn/rng.h>
#include <npn/transform_options.h>

#define NPN_MIN_ROWS 4         /**< The fewest values that a column needs. */
#define NPN_MAX_ROWS 100000000 /**< The most rows of a table. */

/** A column's model: its kind, and its pre-map, basis, constraints and prior, or its cuts. It never
 *  changes, so any number of chains can share it. */
typedef struct npn_transform npn_transform;

/** Models `n` `values`, `stride` apart; NaN is an empty cell. NULL `options` are the default
 *  preset. A column that is constant, all but empty or not finite fails with ::NPN_ERROR_DATA. */
NPN_API npn_status npn_transform_create(const double *values, size_t n, size_t stride,
                                        npn_kind kind, const npn_transform_options *options,
                                        npn_transform **transform);

/** Frees a model. */
NPN_API void npn_transform_destroy(npn_transform *transform);

/** The kind that was given or detected; ::NPN_KIND_AUTO for a NULL handle. */
NPN_API npn_kind npn_transform_kind(const npn_transform *transform);

/** The basis that AIC chose, which lives as long as `transform`; NULL for an ordinal or binary
 *  column or a NULL handle. */
NPN_API const npn_basis *npn_transform_basis(const npn_transform *transform);

/** Writes f at `count` finite points `x`, for `size` = J increasing `coefficients`. */
NPN_API npn_status npn_transform_evaluate(const npn_transform *transform,
                                          const double *coefficients, size_t size, const double *x,
                                          size_t count, double *latent);

/** A chain's θ and latent values for one column. */
typedef struct npn_transform_sampler npn_transform_sampler;

/** Makes a sampler that borrows `transform`. θ starts at the column's own fit under the exact
 *  likelihood, and at the paper's Gauss–Hermite values under the working one. */
NPN_API npn_status npn_transform_sampler_create(const npn_transform *transform,
                                                npn_transform_sampler **sampler);

/** Frees a sampler. */
NPN_API void npn_transform_sampler_destroy(npn_transform_sampler *sampler);

/** Redraws θ and the latent values y, given that row i is N(`means[i]`, `variance`).
 *
 *  The first 12 steps only bring θ near its law, and are no draws from it. The proposal for θ
 *  adapts to the chain, at most four times and within its first 1,024 steps.
 *
 *  One cut does not fix a scale, so the law of a binary column has the further factor
 *  exp(−n (v − 1)² / 8), where v = Σ(y − ȳ)² / n. */
NPN_API npn_status npn_transform_sampler_step(npn_transform_sampler *sampler, const double *means,
                                              size_t n, double variance, npn_rng *rng);

/** Writes the J coefficients θ; none for an ordinal or binary column. */
NPN_API npn_status npn_transform_sampler_coefficients(const npn_transform_sampler *sampler,
                                                      double *coefficients, size_t length);

/** Writes the n latent values. */
NPN_API npn_status npn_transform_sampler_latent(const npn_transform_sampler *sampler,
                                                double *latent, size_t length);

/** The number of steps so far in which θ moved. */
NPN_API size_t npn_transform_sampler_accepted_count(const npn_transform_sampler *sampler);

#endif
