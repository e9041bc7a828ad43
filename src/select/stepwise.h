/* The regression of one variable on a few others, from their covariances, a term at a time. */
#ifndef NPN_SELECT_STEPWISE_H
#define NPN_SELECT_STEPWISE_H

#include "core/kernels.h"

/* A plain value. */
typedef struct npn_stepwise {
    size_t count, *chosen; /* the terms */
    double *weights;       /* their coefficients, after npn_stepwise_solve() */
    double residual;       /* the target's variance given them */

    const double *covariances;
    size_t order, stride, target, room;

    /* By variable. */
    double *totals;            /* its variance */
    double *variances, *links; /* that, and its covariance with the target, given the terms */
    double *floors;            /* it cannot be a term with no more variance left than this */

    double *factor; /* see npn_stepwise_column() */
    npn_combination sum;
} npn_stepwise;

/* For up to `order` variables and `room` terms. A failure is left in the arena. */
npn_stepwise npn_stepwise_new(npn_arena *arena, size_t order, size_t room);

/* Borrows symmetric `covariances`, and sets floors that suit those of about unit size. The caller
 * may set others. */
void npn_stepwise_set_matrix(npn_stepwise *self, const double *covariances, size_t order,
                             size_t stride);

/* Starts with no terms. */
void npn_stepwise_begin(npn_stepwise *self, size_t target);

/* Adds a term, unless there is no room or the terms so far determine it. */
void npn_stepwise_add(npn_stepwise *self, size_t variable);

/* That of term i in the Cholesky factor that pivots on the terms, by variable and padded. */
static inline double *npn_stepwise_column(const npn_stepwise *self, size_t i)
{
    return self->factor + i * npn_stride(self->order);
}

/* The best of the variables from `first` to before `end`, if it lowers the deviance of `rows` rows
 * by more than `price`; otherwise `end`. */
size_t npn_stepwise_best(const npn_stepwise *self, size_t first, size_t end, double rows,
                         double price);

/* Adds the best for as long as there is one. */
void npn_stepwise_search(npn_stepwise *self, size_t first, size_t end, double rows, double price);

/* The price of one term among `choices`, in the extended BIC of Chen and Chen (2008). */
double npn_stepwise_price(double rows, size_t choices);

void npn_stepwise_solve(npn_stepwise *self);

#endif
