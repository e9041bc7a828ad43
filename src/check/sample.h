/* A bounded part of the table, as normal scores from which terms can be taken out.
 *
 * It stands in for the model's residuals at a small part of a sweep's cost. A long table gives
 * evenly spaced runs of rows, in the frame's order, and a wide one evenly spaced columns. After
 * each change a column has mean square 1 over its values, with 0 in its empty cells, and a column
 * that has nothing left is dropped. All its memory is the exam's. */
#ifndef NPN_CHECK_SAMPLE_H
#define NPN_CHECK_SAMPLE_H

#include "check/exam.h"

typedef struct npn_sample_column {
    size_t node;
    double count;   /* of its values */
    double freedom; /* the independent values that they are worth */
    double noise;   /* the variance of the latent values that its ranks do not show */
    bool coarse;    /* one value has more than half of its rows */
} npn_sample_column;

typedef struct npn_sample {
    npn_arena *arena;
    size_t n, p;
    npn_sample_column *columns;
    double used;           /* the number of rows that have a value */
    double *scores, *seen; /* p × n; a cell is seen, 1, or empty, 0 */
    double *correlations;  /* p × p, with the empty cells at 0 */

    size_t *rows;    /* of the frame */
    size_t *sources; /* the caller's rows, or NPN_NO_INDEX */
    size_t *history; /* how many of the rows just before are of the same series */

    /* The subjects, or else the groups, within which the scores are centred. */
    size_t cluster_count, *clusters;
    double between; /* the share of the variance that this took, in the mean over the columns */
    double *class_sums, *class_sizes; /* scratch, for up to n + 1 classes */

    size_t depths; /* so many of the strongest common factors are taken to be the rows' depths */
} npn_sample;

static inline double *npn_sample_scores(const npn_sample *self, size_t column)
{
    return self->scores + column * self->n;
}

static inline double *npn_sample_seen(const npn_sample *self, size_t column)
{
    return self->seen + column * self->n;
}

/* Takes the columns that are not set aside, less the groups, subjects and covariates. */
npn_status npn_sample_draw(npn_sample *self, npn_exam *exam);

/* Restores the invariants after scores or cells have been changed. */
void npn_sample_settle(npn_sample *self);

/* Empties the column of a node, if it is in the sample. */
void npn_sample_drop(npn_sample *self, size_t node);

/* Fills the scratch with a column's sum and number of values in each of `count` classes of rows. */
void npn_sample_tally(npn_sample *self, size_t column, const size_t *classes, size_t count);

/* Takes out the means of classes of rows. Gives the share of the variance that went with them. */
double npn_sample_centre(npn_sample *self, const size_t *classes, size_t count);

/* The same, and they become the clusters, which no lag crosses. */
void npn_sample_cluster(npn_sample *self, const size_t *classes, size_t count);

/* Takes the clusters' means out of n values, and clears those of the rows that are wholly empty. */
void npn_sample_centre_regressor(npn_sample *self, double *values);

/* Takes out the regression on `count` × n `regressors`, which it destroys. */
npn_status npn_sample_regress(npn_sample *self, double *regressors, size_t count);

/* The mean of the columns' degrees of freedom. */
double npn_sample_freedom(const npn_sample *self);

#endif
