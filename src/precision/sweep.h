/* One sweep, of a lone sampler or of several whose entries are drawn together. */
#ifndef NPN_PRECISION_SWEEP_H
#define NPN_PRECISION_SWEEP_H

#include "precision/moves/twins.h"
#include "prior/learned.h"

/* The samplers, and the steps that depend on how their entries are tied. The prior and the moves
 * are those of the first. A plain value. */
typedef struct npn_ensemble {
    npn_precision *const *samplers;
    size_t count;
    npn_tally tally;

    void *owner; /* which the steps are given */
    /* Redraws column j of each Ω with its slab variances, and sums its edges' probabilities. */
    void (*draw_column)(void *owner, npn_rng *rng, size_t j);
    /* Proposes the twins' entries, and tries them. */
    void (*move_twins)(void *owner, npn_rng *rng, npn_twins *twins);
    /* Writes the slab of each edge, and gives their number. */
    size_t (*list_slabs)(const void *owner, npn_slab *slabs);
} npn_ensemble;

/* The watch may abandon it part way. */
npn_status npn_ensemble_sweep(const npn_ensemble *ensemble, npn_rng *rng, npn_watch *watch);

/* Its moves. Each leaves the slab variances out of date until every column has been redrawn. */

/* Gives a learned b1, drawn with the slab variances integrated out. */
double npn_ensemble_draw_slab_scale(const npn_ensemble *ensemble, npn_rng *rng, double scale);

/* Moves each pair that is twins in some sampler. */
void npn_ensemble_move_twins(const npn_ensemble *ensemble, npn_rng *rng);

#endif
