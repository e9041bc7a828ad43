/* The part of a column's mean that least squares can find without the rest of the model: in each
 * group, that of the intercept or the subjects, and of the covariates. */
#ifndef NPN_PREPARE_KNOWN_MEANS_H
#define NPN_PREPARE_KNOWN_MEANS_H

#include "spec/frame.h"

typedef struct npn_known_means {
    const npn_frame *frame;
    bool by_subject;
    const double *cells; /* the column's own values, which show the empty rows */
    double *basis;       /* the covariates, centred and orthonormal within each group */
    size_t rank;         /* the parts of it that are not 0 */
} npn_known_means;

/* Each subject has a mean if they have at least `least_rows` on average. */
npn_known_means npn_known_means_new(npn_arena *arena, const npn_frame *frame, size_t least_rows);

/* Turns to the column that has these `cells`, which are borrowed. */
void npn_known_means_set(npn_known_means *self, const double *cells);

/* Replaces any `values` over the rows by their residuals, and by 0 where the cell is empty. Gives
 * their degrees of freedom. */
double npn_known_means_remove(const npn_known_means *self, double *values);

#endif
