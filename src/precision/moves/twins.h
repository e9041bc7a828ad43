/* Twins are two variables that move together. Their edge can come or go only if both their diagonal
 * entries make room for it, and a column's step holds one of those fixed. So here each Ω moves
 * along the line Ω + δvv′, for v = e_j + slope · e_k, where v′x is the twins' small difference.
 *
 * A step δ multiplies det Ω by t = 1 + δ v′Σv, so the likelihood and the diagonal's prior make t a
 * gamma variable. The pair's entries are proposed from their prior times the normal laws that have
 * the same moments, and Metropolis accepts on the ratio of the two.
 *
 * The structs are plain values. */
#ifndef NPN_PRECISION_MOVES_TWINS_H
#define NPN_PRECISION_MOVES_TWINS_H

#include <npn/data.h>

#include "precision/precision.h"

/* One sampler's line, on which t is Gamma(shape, cost / variance). */
typedef struct npn_twin_line {
    double slope, entry; /* entry (j, k) is `entry` + δ · slope */
    double variance;     /* v′Σv; 0 if there is no line, for want of data or by rounding */
    double shape, cost;
    double precision,
        residual; /* an entry x has the normal law exp(−precision · x²/2 − residual · x) */
    double proposed; /* the entry, until the proposal changes it; 0 is no edge */
} npn_twin_line;

typedef struct npn_twins {
    size_t j, k;
    npn_precision *const *samplers;
    size_t count;
    npn_twin_line lines[NPN_MAX_GROUPS];
} npn_twins;

/* Moves every sampler to its proposed entry, or none; true if it does. The `log_ratio` is 0 if the
 * proposal was reversible under the normal laws, and otherwise mends that. */
bool npn_twins_try(const npn_twins *twins, npn_rng *rng, double log_ratio);

/* The move of a lone sampler, which is the `owner`. */
void npn_twins_move_alone(void *owner, npn_rng *rng, npn_twins *twins);

#endif
