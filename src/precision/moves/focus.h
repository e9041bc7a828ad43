/* Where a sweep spends extra effort. A few slow pairs set the length of a run, so a sweep moves
 * some clusters about them, and visits their columns more often. */
#ifndef NPN_PRECISION_MOVES_FOCUS_H
#define NPN_PRECISION_MOVES_FOCUS_H

#include "precision/precision.h"

/* Effort is shared out among the slow pairs by their weights. */
typedef struct npn_slow_pair {
    size_t ends[2];
    double cumulative_weight;
} npn_slow_pair;

typedef struct npn_focus {
    double *inflations; /* by variable: 1/(1 − R²) in the pilot's regression, or 0 */
    npn_slow_pair *pairs;
    size_t count, capacity;
    double inflation_sum; /* of the pairs' larger inflations, times their weights */
    double degree;        /* the mean number of neighbours */
} npn_focus;

void npn_focus_allocate(npn_focus *self, npn_arena *arena, size_t p);

/* Until something is known of the pairs, the inflated variables of a nearly collinear table are
 * taken to be slow, each as a pair with itself. */
void npn_precision_guess_focus(npn_precision *self);

/* The slab variances are out of date until every column has been redrawn. */
void npn_precision_move_slow_clusters(npn_precision *self, npn_rng *rng);

/* Asked after each column's step: a column to visit out of turn, or p. */
size_t npn_precision_extra_column(const npn_precision *self, npn_rng *rng);

#endif
