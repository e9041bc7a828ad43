/* Sampling the cuts of an ordinal column.
 *
 * Given the latent values a cut could move only as far as the nearest of them. So the values move
 * with the cuts: a broken line stretches the latent axis between some of the cuts, its knots, and
 * carries the other cuts along. The knots have a flat prior. Two of them stay, which leaves
 * location and scale to the mean and to Ω. */
#ifndef NPN_TRANSFORM_CUTS_H
#define NPN_TRANSFORM_CUTS_H

#include "core/rng.h"
#include "transform/row_law.h"

enum {
    NPN_MAX_CUT_KNOTS = 12
};

/* An ordinal column's levels. Level k lies between cuts k and k + 1. */
typedef struct npn_levels {
    size_t count;
    const uint32_t *rows; /* by rising level, and then the empty ones */
    size_t *starts;       /* of each level among those rows; count + 1 of them */
    const double *cuts;   /* where chains start; the outer two are infinite */
    size_t knot_count, knots[NPN_MAX_CUT_KNOTS]; /* the cuts that are knots */
    size_t fixed[2];                             /* the knots that stay */
    const double *weights;                       /* by row, as in the transform */
} npn_levels;

/* Fills in the knots, from the other fields. */
void npn_levels_choose_knots(npn_levels *levels);

/* Arrays over the rows. */
typedef struct npn_cut_work {
    npn_row_basis basis;
    double *shares; /* in the order of the levels */
    double *steps;
} npn_cut_work;

/* Redraws the `cuts`, and writes the steps by which the observed `latent` values must follow. */
void npn_draw_cuts(const npn_levels *levels, const npn_row_law *law, const double *latent,
                   const npn_cut_work *work, npn_rng *rng, double *cuts);

#endif
