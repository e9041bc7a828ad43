/* One column's step. A table's columns each have a state, and share the work space. */
#ifndef NPN_TRANSFORM_SAMPLER_H
#define NPN_TRANSFORM_SAMPLER_H

#include "transform/cells.h"
#include "transform/transform.h"

/* A plain value, whose fields the latent table reads. */
typedef struct npn_transform_state {
    const npn_transform *transform;
    double *latent;       /* by row, padded */
    double *coefficients; /* θ */
    double *cuts;         /* of an ordinal column; only a step under a mean model moves them */
    double remainder;     /* of the Jacobian's expansion, at θ */
    double mean;          /* of the latent values */
    size_t steps, accepted;

    /* The other columns pull θ away from the column's own fit, where the shared proposal is at its
     * best. If it is refused too often, the chain makes its own about the mean of its recent θ. */
    npn_proposal own;
    double *window_sums;
    size_t window_start, window_refusals;
} npn_transform_state;

typedef struct npn_transform_work {
    npn_walk walk;
    npn_cell_work cells;
    double *sums, *linear, *reduced, *proposal, *previous; /* over the coefficients */
    double *design;
} npn_transform_work;

/* Room for `n` rows and bases of up to `size` functions. */
void npn_transform_work_allocate(npn_transform_work *work, npn_arena *arena, size_t n, size_t size);

/* Allocates a state and puts it at the start, unless the arena fails. */
void npn_transform_state_start(npn_transform_state *state, npn_arena *arena,
                               const npn_transform *transform, npn_transform_work *work);

void npn_transform_state_free(npn_transform_state *state);

void npn_transform_state_describe(npn_archive *archive, npn_transform_state *state);

void npn_transform_state_describe_cuts(npn_archive *archive, npn_transform_state *state);

/* `means` is padded. A failure leaves the state as it was. */
npn_status npn_transform_step(npn_transform_state *state, npn_transform_work *work,
                              const double *means, double variance, npn_rng *rng);

/* What follows are the parts of a step that coupled.c shares. */

/* Begins a smooth column's step, and may renew the proposal. */
npn_status npn_transform_review_proposal(npn_transform_state *state, npn_transform_work *work);

const npn_proposal *npn_transform_proposal(const npn_transform_state *state);

/* Moves θ, but not the latent values. The proposal is the member of `family` with this `weight` and
 * the linear term in `work`. A typical row has this `variance` given all else. */
void npn_transform_move_coefficients(npn_transform_state *state, npn_transform_work *work,
                                     const npn_family *family, double weight, double variance,
                                     npn_rng *rng);

/* Moves independent `cells` of an ordinal or binary column, whose values are at `latent`. */
void npn_transform_move_levels(const npn_transform_state *state, const npn_cell_work *work,
                               const npn_cells *cells, npn_rng *rng, double *latent);

void npn_transform_end_step(npn_transform_state *state);

#endif
