/* A scan that chooses a regression's predictors, its members, among many variables: each in turn
 * may flip, in or out, with all coefficients integrated out.
 *
 * A flip's odds come from the variable's pivot and residual given the members. Those are worked out
 * a window at a time, at the speed of a matrix product, so that a flip has only the rest of its
 * window to correct. */
#ifndef NPN_PRECISION_SUBSET_H
#define NPN_PRECISION_SUBSET_H

#include "precision/regression.h"

/* A plain value, for the lags too. */
typedef struct npn_subset {
    /* The caller's arrays by variable. Pivots and residuals begin a scan as the diagonal of K and
     * as s, and are used up by it. */
    npn_candidates candidates;
    const double *linear; /* s */

    npn_regression regression;
    size_t length, stride;
    double *present; /* by variable: 1 for a member */
    double *gram;    /* room for the rows */
    size_t reached;  /* the rows that may have changed places */

    /* By place. */
    size_t *members;
    double **rows;             /* of M */
    double *variances, *means; /* the diagonal of K⁻¹, and K⁻¹s */
    double *products;          /* scratch */

    /* Of the variable last considered. */
    double *solution;
    npn_explained explained;

    size_t next, window_end; /* of the scan */
    double *change;          /* scratch by variable */
    double *packed;          /* and by place, for some columns of M */
    const double **packed_rows;
} npn_subset;

/* For `length` variables, of which the `candidates` are the first. */
void npn_subset_allocate(npn_subset *self, npn_arena *arena, size_t length,
                         npn_candidates candidates);

static inline size_t npn_subset_count(const npn_subset *self)
{
    return self->regression.count;
}

/* Begins anew, and gives the place for the rows of the first members, `stride` apart. */
double *npn_subset_begin(npn_subset *self, const double *linear);

/* Takes those members, once their rows are written. The list may be the subset's own. */
void npn_subset_start(npn_subset *self, const size_t *members, size_t count);

/* Where the caller writes the row of M of the variable that is to be considered next. */
static inline double *npn_subset_next_row(const npn_subset *self)
{
    return self->rows[npn_subset_count(self)];
}

/* Regresses the variable whose row has been written on the members. */
void npn_subset_consider(npn_subset *self);

/* Only the variable just considered may be added. Within a scan, only the one that it has just
 * given may be added or dropped. */
void npn_subset_add(npn_subset *self, size_t k);
void npn_subset_drop(npn_subset *self, size_t k);

/* Lets the scan begin again, once the caller has restored the pivots and residuals. */
static inline void npn_subset_rewind(npn_subset *self)
{
    self->next = self->window_end = 0;
}

/* Goes on to the next variable that would flip; `candidates.count` at the end. */
size_t npn_subset_scan(npn_subset *self);

size_t npn_subset_place(const npn_subset *self, size_t k);

/* Writes, by place, how the members' coefficients follow a unit step in that of variable k, which
 * is a member or has just been considered. */
void npn_subset_direction(npn_subset *self, size_t k, double *direction);

/* Writes the product of M with a vector by place, which is over all variables. */
void npn_subset_image(const npn_subset *self, const double *vector, double *image);

#endif
