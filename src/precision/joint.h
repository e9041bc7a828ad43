/* The steps of a sweep, for a sampler that draws the entries of several Ω together.
 *
 * All here is in the units of the prior: entry (j, k) of Ω is divided by √(s_j s_k). The spike is a
 * point mass. A joint sweep opens and closes each column, may slide entries, and then finishes. */
#ifndef NPN_PRECISION_JOINT_H
#define NPN_PRECISION_JOINT_H

#include "precision/precision.h"
#include "prior/learned.h"

npn_moves npn_precision_moves(const npn_precision *self);

/* The degrees of freedom of S. */
size_t npn_precision_freedom(const npn_precision *self);

/* The caller's odds against an edge, or NaN where π decides. */
double npn_precision_given_odds(const npn_precision *self, size_t j, size_t k);

/* Entry (j, k) of Ω. */
double npn_precision_scaled_entry(const npn_precision *self, size_t j, size_t k);

/* Makes variable j look like independent noise in the present S, for the sake of the pilot. */
void npn_precision_isolate(npn_precision *self, size_t j);

/* Column j without its entries u, which are N(−K⁻¹s, K⁻¹) for K = aA + diag(1/v). A plain value. */
typedef struct npn_open_column {
    double rate;            /* a */
    const double *scatter;  /* s */
    const double *diagonal; /* of A = Ω₁₁⁻¹ */
    double *probabilities;  /* zeros, to which the caller adds each edge's probability */
} npn_open_column;

npn_open_column npn_precision_open_column(npn_precision *self, size_t j);

/* Writes row k of aA. */
void npn_precision_gram_row(npn_precision *self, size_t k, double *row);

/* Gives the open column an entry of u. */
void npn_precision_put_entry(npn_precision *self, size_t k, double value);

/* Draws the diagonal entry, given the `image` aAu. */
void npn_precision_close_column(npn_precision *self, npn_rng *rng, const double *image);

/* Whether j and k move together so closely that the columns' steps cannot change their edge. */
bool npn_precision_are_twins(const npn_precision *self, size_t j, size_t k);

/* The line Ω + δvv′ for v = e_j + slope · e_k, where v′x is the small difference of two twins. On
 * it, t = 1 + δ · variance is Gamma(shape, cost / variance), but for the slab. A plain value. */
typedef struct npn_twin_line {
    size_t j, k;
    double slope, entry; /* entry (j, k) is `entry` + δ · slope */
    double variance;     /* v′Σv */
    double shape, cost;
} npn_twin_line;

/* For k < j. */
npn_twin_line npn_precision_twin_line(npn_precision *self, size_t j, size_t k);

/* Moves along the line until the entry is `entry`; at 0 the edge is gone. */
void npn_precision_slide(npn_precision *self, const npn_twin_line *line, double entry);

/* Trades the diagonal entries of two twins against each other, at the same determinant. Where the
 * entry between them cannot follow, the columns' steps would take long to do so. */
void npn_precision_balance_twins(npn_precision *self, npn_rng *rng, size_t j, size_t k);

/* Counts the sweep, and shows these as the sampler's own π and b1. */
npn_status npn_precision_finish_joint_sweep(npn_precision *self, npn_learned learned);

/* Passes the scales, which must come before the state of a sampler whose scales have moved. */
void npn_precision_describe_scales(npn_archive *archive, npn_precision *self);

#endif
