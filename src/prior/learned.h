/* The parts of the prior that a chain learns: π, b1 and each τ². */
#ifndef NPN_PRIOR_LEARNED_H
#define NPN_PRIOR_LEARNED_H

#include "core/rng.h"
#include "prior/prior.h"

/* What π and b1 are drawn from. A plain value. */
typedef struct npn_tally {
    double free_pairs, free_edges; /* the pairs left to π, and the edges among them */
    double slabs, slab_precision; /* the τ² that the likelihood sees, and the sum of their 1/τ² */
} npn_tally;

/* A plain value. */
typedef struct npn_learned {
    double density;      /* π */
    double odds_against; /* (1 − π)/π */
    double slab_shape;   /* b0, which is fixed */
    double slab_scale;   /* b1 */
} npn_learned;

/* The entries that have one τ²: an edge's own, or those of the groups there. A plain value. */
typedef struct npn_slab {
    size_t entries;
    double squares; /* their sum */
} npn_slab;

/* Where a chain begins. */
npn_learned npn_learned_start(const npn_prior *prior);

/* Draws π, overrelaxed from the last unless that is NaN, and b1. The τ² that no entry depends on
 * are integrated out, and must be redrawn before they are next read. */
npn_learned npn_learned_draw(const npn_prior *prior, double last_density, npn_tally tally,
                             npn_rng *rng);

/* Draws its 1/τ². */
double npn_draw_slab_precision(const npn_learned *learned, npn_rng *rng, npn_slab slab);

/* Passes π, b1 and the tally of a chain on `p` variables. */
void npn_learned_describe(npn_archive *archive, npn_learned *learned, npn_tally *tally, size_t p);

#endif
