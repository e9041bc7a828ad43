/* What other folders may ask of a precision sampler, beyond its public calls. Every value is in the
 * caller's units, and is read between sweeps. */
#ifndef NPN_PRECISION_PRECISION_H
#define NPN_PRECISION_PRECISION_H

#include <npn/precision.h>

#include "core/archive.h"
#include "core/scatter.h"
#include "precision/moves/moves.h"

/* The number of variables, p. */
size_t npn_precision_order(const npn_precision *self);

size_t npn_precision_threads(const npn_precision *self);

const npn_prior *npn_precision_prior(const npn_precision *self);

/* s_j, the scale of the prior on row j. */
double npn_precision_scale(const npn_precision *self, size_t j);

/* A table is nearly collinear if the least share of a variable that the others leave is between
 * these. Below the second, rounding would break the sampler, so the table keeps the usual bound on
 * its scales, which acts as a ridge. */
#define NPN_COLLINEAR_SHARE 2e-3
#define NPN_SINGULAR_SHARE 2.5e-10

static inline bool npn_is_nearly_collinear(double least_share)
{
    return least_share > NPN_SINGULAR_SHARE && least_share < NPN_COLLINEAR_SHARE;
}

/* The bound on s_j times the variance of variable j. */
double npn_precision_most_inflation(const npn_precision *self);

/* Whether the pilot found the table so, and lifted its bound on the scales. */
bool npn_precision_is_collinear(const npn_precision *self);

/* Writes the share of each variable's variance in the present S that the pilot's regression leaves,
 * down to 1e-12; or 1 where chance could have explained as much. */
npn_status npn_precision_unexplained(npn_precision *self, double *shares);

/* Whether Ω has lost its inverse, so that the chain must be moved before it can go on. */
bool npn_precision_is_broken(const npn_precision *self);

/* Entry (j, k) of Ω. */
double npn_precision_entry(const npn_precision *self, size_t j, size_t k);

/* Lists the entries of row j of Ω, below `end` and off the diagonal, that may not be zero. */
size_t npn_precision_support(const npn_precision *self, size_t j, size_t end, size_t *support);

bool npn_precision_is_edge(const npn_precision *self, size_t j, size_t k);

/* √Σ_jj, the standard deviation of variable j. */
double npn_precision_deviation(const npn_precision *self, size_t j);

/* π. */
double npn_precision_density(const npn_precision *self);

/* An edge's probabilities, summed over the sweeps since npn_precision_reset_probabilities(), for
 * k < j. */
double npn_precision_probability_sum(const npn_precision *self, size_t j, size_t k);

/* Takes p independent N(0, c) values to a draw of N(0, cΣ), at the cost of a factorisation. */
npn_status npn_precision_correlate(npn_precision *self, double *noise);

/* Takes them to independent N(0, cΣ_jj) values: the same margins, at no cost. */
void npn_precision_spread(const npn_precision *self, double *noise);

/* Makes S the scatter matrix of a `table`, whose factors are used up, with so many degrees of
 * `freedom`. Unless it must be `exact`, it is summed in single precision where that will do. */
npn_status npn_precision_take_table(npn_precision *self, npn_scatter *table, size_t freedom,
                                    bool exact, npn_watch *watch);

/* Adds to the sum of squares of variable j. */
void npn_precision_add_squares(npn_precision *self, size_t j, double squares);

/* Takes AA′ from S, for a `matrix` A of p × `rank`, which is used up. */
void npn_precision_lower_scatter(npn_precision *self, double *matrix, size_t rank);

/* Tells the sweeps which pairs to give more effort: first the expected number of `edges`, which
 * forgets all pairs, and then any pair's slowness, which is the draws times the square of its Monte
 * Carlo error. None of this may depend on the chain's recent states more than a mean over a whole
 * batch does. */
void npn_precision_clear_focus(npn_precision *self, double edges);
void npn_precision_note_slowness(npn_precision *self, size_t j, size_t k, double slowness);

/* 1/(1 − R²) for variable j, as the chain's start found it. */
double npn_precision_inflation(const npn_precision *self, size_t j);

/* The moves of later sweeps, in place of NPN_USUAL_MOVES. A continuous spike has none. Samplers
 * that are joined as groups should all be given the same. */
void npn_precision_set_moves(npn_precision *self, npn_moves moves);

/* A sweep that the watch may abandon part way. */
npn_status npn_precision_watched_sweep(npn_precision *self, npn_rng *rng, npn_watch *watch);

/* All that the next sweep depends on, but for what the sampler was set up with. */
void npn_precision_describe(npn_archive *archive, npn_precision *self);

/* The memory that a sampler will touch; `informed` if it is given priors of single edges. */
double npn_precision_bytes(size_t p, const npn_prior *prior, bool informed);

#endif
