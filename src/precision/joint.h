/* The parts of a column's step, for a sampler that draws the entries of several Ω together.
 *
 * All here is in the units of the prior: entry (j, k) of Ω is divided by √(s_j s_k). The spike is a
 * point mass. sweep.h has the rest of the sweep. */
#ifndef NPN_PRECISION_JOINT_H
#define NPN_PRECISION_JOINT_H

#include "precision/precision.h"
#include "prior/learned.h"

npn_moves npn_precision_moves(const npn_precision *self);

/* π and b1, as the present or the last sweep drew them. */
const npn_learned *npn_precision_learned(const npn_precision *self);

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

/* Writes row k of aA, times a `factor`. */
void npn_precision_gram_row(npn_precision *self, size_t k, double factor, double *row);

/* Gives the open column an entry of u. */
void npn_precision_put_entry(npn_precision *self, size_t k, double value);

/* Draws the diagonal entry, given the `image` aAu. */
void npn_precision_close_column(npn_precision *self, npn_rng *rng, const double *image);

/* Some of the entries off the diagonal: those for which `has` is true, both ways. A plain value. */
typedef struct npn_entry_set {
    bool (*has)(const void *context, size_t j, size_t k);
    const void *context;
} npn_entry_set;

/* Between sweeps, for multiplying those entries by one `ratio`: about the information on its
 * logarithm at 1; the log likelihood, which is −∞ unless Ω stays positive definite; and the change
 * itself. */
double npn_precision_stretch_information(const npn_precision *self, npn_entry_set entries);
double npn_precision_stretch_likelihood(npn_precision *self, npn_entry_set entries, double ratio);
npn_status npn_precision_stretch(npn_precision *self, npn_entry_set entries, double ratio);

/* Passes the scales, which must come before the state of a sampler whose scales have moved. */
void npn_precision_describe_scales(npn_archive *archive, npn_precision *self);

#endif
