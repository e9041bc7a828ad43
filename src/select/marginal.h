/* The fit of one spline f to one column alone, under either likelihood. */
#ifndef NPN_SELECT_MARGINAL_H
#define NPN_SELECT_MARGINAL_H

#include "select/aic.h"
#include "spline/design.h"

/* The weight κ of the barrier Σ (δ − log δ) on the rises δ of the exact fit. */
#define NPN_BARRIER 0.01

typedef struct npn_marginal {
    const npn_sample *sample;
    npn_design design; /* of all points */
    npn_design smooth; /* of those outside the piles */
    double *values;    /* one for each point */
    double *gram, *linear, *work;
    double *hessian, (*factor)[4], *descent, *step, *trial, *duals; /* Newton's */
} npn_marginal;

/* Room for bases of up to `size` functions. The sample is borrowed. */
void npn_marginal_allocate(npn_marginal *marginal, npn_arena *arena, const npn_sample *sample,
                           size_t size);

/* Solves the paper's programme, and gives n log Σ(f − f̄)². */
npn_status npn_marginal_fit_working(npn_marginal *marginal, const npn_basis *basis,
                                    double *coefficients, double *deviance);

/* From strictly increasing `coefficients`, minimises ½ Σ(f + offset)² − Σ log f′ with the barrier,
 * and then without it over the scale of f. Gives Σ(f + offset)² − n − 2 Σ log f′. */
double npn_marginal_fit_exact(npn_marginal *marginal, const npn_basis *basis, double *coefficients);

#endif
