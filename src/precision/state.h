/* The sampler's state. It works in the units of the prior: with D = diag(s) it holds D^(−½)ΩD^(−½)
 * and D^½SD^½, so that a sweep never meets the scales. */
#ifndef NPN_PRECISION_STATE_H
#define NPN_PRECISION_STATE_H

#include "precision/column.h"
#include "precision/moves/cluster.h"
#include "precision/moves/focus.h"
#include "precision/pair_sums.h"
#include "precision/precision.h"
#include "prior/learned.h"
#include "select/stepwise.h"

enum {
    NPN_SCRATCH_VECTORS = 3,
    NPN_SETTLING_SWEEPS = 25 /* after a start */
};

struct npn_precision {
    npn_arena arena;
    npn_prior prior;
    bool point_mass; /* the spike is a point mass */
    npn_moves moves;
    double spike, diagonal_penalty; /* c0 and λ */
    size_t p, stride;
    size_t n;
    double *roots;  /* √s */
    bool collinear; /* the pilot found the table nearly so */
    double *scatter;
    double *given_odds; /* against each edge, NaN where π decides; or NULL */
    size_t given_pairs; /* those where it does not */

    npn_omega omega;
    npn_learned learned;
    npn_tally tally;
    size_t settling; /* the sweeps left in which those take only plain steps */
    npn_inverse inverse;
    bool drifted; /* Σ is to be computed anew when the sweep ends */
    bool broken;  /* Ω has lost its inverse */

    npn_pair_sums probability_sums; /* each sweep adds to a pair twice */
    size_t summed;

    npn_column column;
    npn_cluster cluster;
    npn_focus focus;
    npn_stepwise stepwise; /* on S, for the pilot and the clusters */

    /* For any call to use, and for none to keep. */
    struct npn_scratch {
        double *matrix, *vectors[NPN_SCRATCH_VECTORS];
        size_t *indices;
    } scratch;
};

static inline bool npn_precision_makes(const npn_precision *self, npn_moves move)
{
    return (self->moves & move) != 0;
}

/* Takes the Ω that the caller has put in `omega`, and resets each τ²; false unless it is positive
 * definite. */
bool npn_precision_adopt_omega(npn_precision *self);

/* Gives each 1/τ² its prior mean, and makes the tally anew. */
void npn_precision_reset_slabs(npn_precision *self);

/* Ends a move that has changed `omega` and made the matching updates of `inverse`. */
void npn_precision_commit(npn_precision *self);

/* Makes the tally anew. */
void npn_precision_recount(npn_precision *self);

/* Redraws column j, with its edges and slab variances. Its parts follow. */
void npn_precision_draw_column(npn_precision *self, npn_rng *rng, size_t j);

/* Gives `column` its index, its rate and its present entries. */
void npn_precision_read_column(npn_precision *self, size_t j);

/* Leaves A = Σ − σσ′/σ_jj in the running inverse. Ω stays as it is. */
void npn_precision_detach_column(npn_precision *self);

/* Puts the column's entries u into Ω, with the `slab_precisions` by variable unless they are NULL,
 * and draws its diagonal entry. Au must be at npn_inverse_next(). */
void npn_precision_attach_column(npn_precision *self, npn_rng *rng, const double *slab_precisions);

/* Both compute Σ from Ω, and fail unless that is positive definite. */
bool npn_precision_invert(npn_precision *self);
npn_status npn_precision_renew_inverse(npn_precision *self);

#endif
