/* One column's step under a mean model, whose rows need not be independent or equally precise. It
 * also samples the cuts, since the column's own distribution then says little of them. */
#ifndef NPN_TRANSFORM_COUPLED_H
#define NPN_TRANSFORM_COUPLED_H

#include "transform/row_law.h"
#include "transform/sampler.h"

/* What the step needs beyond the work space of a plain one. */
typedef struct npn_coupled_work {
    npn_row_basis basis;
    npn_row_law counted;          /* the law times the sampling weights */
    double *lower, *upper;        /* each row's bounds, equal where its value is exact */
    double *centres, *deviations; /* of the cells that are drawn together */
    double *sorted;               /* in the order of the column's values */
    double *steps;                /* by which θ or the cuts move each row */
    double *zeros;
    uint32_t *cells;
    double *gram, *precision, *products; /* J × J */
    double *gradient, *changes;          /* over the coefficients */
    npn_family family;
} npn_coupled_work;

/* Room for `n` rows and bases of up to `size` functions. */
void npn_coupled_work_allocate(npn_coupled_work *work, npn_arena *arena, size_t n, size_t size);

/* The rows fall into `count` groups, which end at `ends`. No row is tied to another group's. */
typedef struct npn_row_groups {
    size_t count;
    const size_t *ends;
} npn_row_groups;

/* Redraws θ or the cuts, and the latent values; the law's gradient is used up. A binary column's
 * variance is held near 1 over the observed cells of each group. A failure leaves the state as it
 * was. */
npn_status npn_coupled_step(npn_transform_state *state, npn_transform_work *work,
                            npn_coupled_work *coupled, const npn_row_law *law,
                            npn_row_groups groups, npn_rng *rng);

#endif
