/* A step of all the entries among a cluster C of variables at once.
 *
 * A column's step holds the rest of Ω fixed, which leaves an entry only the share 1 − R² of its
 * posterior variance. Where variables are nearly collinear, an edge can therefore come or go only
 * if the other entries among them, and their diagonal entries, make room for it. */
#ifndef NPN_PRECISION_MOVES_CLUSTER_H
#define NPN_PRECISION_MOVES_CLUSTER_H

#include "precision/precision.h"
#include "precision/subset.h"

enum {
    NPN_MOST_CLUSTER = 24,
    NPN_CLUSTER_SQUARE = NPN_MOST_CLUSTER * NPN_MOST_CLUSTER
};

/* The entries of Ω_CC are numbered row by row below the diagonal, and then down the diagonal. */
typedef struct npn_cluster {
    size_t size, variables[NPN_MOST_CLUSTER];
    size_t pairs, entries;
    double rows_of_data;  /* n */
    double freedom;       /* ν, of the normal law that proposes */
    double log_posterior; /* of the `values` */

    /* Contiguous matrices of the cluster's size. */
    double rate[NPN_CLUSTER_SQUARE];   /* R = S_CC + λI */
    double factor[NPN_CLUSTER_SQUARE]; /* of Σ_CC, as the step found it, with zeros above */
    double held[NPN_CLUSTER_SQUARE]; /* B = Ω_CC − Σ_CC⁻¹, which the step does not change */

    /* By entry. */
    size_t *rows, *columns;
    double *found, *values, *proposed; /* as the step found them, has them, and might have them */
    double *linear, *precision, *odds_against, *uniform;

    npn_subset subset; /* the entries that are not 0 */
    double *by_place;  /* scratch */
} npn_cluster;

/* For clusters among `p` variables. */
void npn_cluster_allocate(npn_cluster *self, npn_arena *arena, size_t p);

/* Chooses the cluster about a pair, or about one variable given twice, from S alone. */
void npn_precision_grow_cluster(npn_precision *self, size_t j, size_t partner);

/* Moves the cluster whose `size` and `variables` are set, with most care for the pair that comes
 * first. They must have been chosen without a look at Ω. The slab variances are out of date until
 * every column has been redrawn. */
void npn_precision_move_cluster(npn_precision *sampler, npn_rng *rng);

/* What follows are the parts of that move. */

static inline size_t npn_cluster_pair(size_t a, size_t b)
{
    return a > b ? a * (a - 1) / 2 + b : b * (b - 1) / 2 + a;
}

/* Reads the cluster's part of the state, and draws its slab variances. False if rounding has left
 * Σ_CC singular. */
bool npn_cluster_open(npn_precision *sampler, npn_rng *rng);

/* Makes the entries that are not 0 the members of the `subset`. */
void npn_cluster_start_subset(npn_cluster *self);

/* Tries to pass up to four edges from one of the first pair to its twin, or back. */
void npn_cluster_try_exchange(npn_cluster *self, npn_rng *rng);

/* Writes row e of the normal law's precision matrix. */
void npn_cluster_write_row(const npn_cluster *self, size_t e, double *row);

/* Writes the diagonal of that matrix, and the law's linear term, for a scan to use up. */
void npn_cluster_reset_candidates(npn_cluster *self);

/* Of any `values` by entry, but for the edges' own constants; −∞ unless Ω is positive definite. */
double npn_cluster_log_posterior(const npn_cluster *self, const double *values);

/* Puts the `values` into Ω, and updates Σ. */
void npn_cluster_close(npn_precision *sampler);

#endif
