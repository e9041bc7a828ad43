/** @file
 *  Seeded streams of random numbers, which every sampler takes as an argument.
 */
#ifndef NPN_RNG_H
#define NPN_RNG_H

#include <npn/status.h>

/** One stream of random numbers. */
typedef struct npn_rng npn_rng;

/** Starts a stream. Every pair of `seed` and `stream` gives an independent one. */
NPN_API npn_status npn_rng_create(uint64_t seed, uint64_t stream, npn_rng **rng);

/** Frees a stream. */
NPN_API void npn_rng_destroy(npn_rng *rng);

/** Fills `values` with `count` draws from the uniform law on the open interval (0, 1). */
NPN_API npn_status npn_rng_uniform(npn_rng *rng, double *values, size_t count);

/** Fills `values` with `count` standard normal draws. */
NPN_API npn_status npn_rng_normal(npn_rng *rng, double *values, size_t count);

#endif
