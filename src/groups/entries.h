/* Column j of all groups as one regression.
 *
 * Given the rest of each Ω, every group's column is a normal regression, as precision/column.h
 * describes. Side by side they are one regression with a block diagonal Gram matrix, in which an
 * entry that several groups share is the coefficient of the sum of their variables, each times its
 * group's factor.
 *
 * A variable's likelihood comes from V, which is W times the entries' rows of the Gram matrix. That
 * is worked out a window of variables at a time, so that a change has only one window to correct.
 */
#ifndef NPN_GROUPS_ENTRIES_H
#define NPN_GROUPS_ENTRIES_H

#include "groups/choice.h"
#include "precision/joint.h"
#include "precision/regression.h"

/* One block's entry. */
typedef struct npn_shared_entry {
    size_t variable;
    npn_group_set block;
} npn_shared_entry;

typedef struct npn_entries {
    npn_precision *const *precisions;
    const double *factors;
    size_t groups, width; /* variable k of group g is at g · width + k in a row */
    npn_open_column open[NPN_MAX_GROUPS];
    double *precision; /* by variable: 1/τ², which the caller draws */
    npn_regression regression;

    /* By place in the regression. */
    npn_shared_entry *list;
    double **rows;   /* of the Gram matrix, against variables without their factors */
    double **window; /* the rows of V, with the groups' windows side by side */
    double *scratch; /* a vector for each group */

    size_t first, end; /* the window's variables */
    double *products;  /* row d has the inner products of V's columns with those d groups on */
    double *explained; /* V′c */
} npn_entries;

void npn_entries_allocate(npn_entries *self, npn_arena *arena, npn_precision *const *precisions,
                          const double *factors, size_t groups);

/* Opens column j in every group, with the first `count` entries of the `list`. */
void npn_entries_open(npn_entries *self, size_t j, size_t count);

/* The likelihood of entries for variable k, with all others integrated out. They would take the
 * place of its own, if it is `present`. */
void npn_entries_consider(npn_entries *self, size_t k, bool present,
                          npn_pair_likelihood *likelihood);

/* Gives the variable just considered the entries of another pattern. */
void npn_entries_replace(npn_entries *self, npn_rng *rng, size_t k, const npn_pattern *pattern);

/* Closes every group's column, with the entries' `values`. */
void npn_entries_close(npn_entries *self, npn_rng *rng, const double *values);

#endif
