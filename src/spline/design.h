/* A basis at sorted points: the design matrix B, which is never formed. Every product with it goes
 * through sums of powers of t on each piece, so its cost does not grow with J. */
#ifndef NPN_SPLINE_DESIGN_H
#define NPN_SPLINE_DESIGN_H

#include "core/kernels.h"
#include "spline/basis.h"

/* A plain value: a design of some of the points shares the `t` of all. The points lie in blocks,
 * usually one, and are sorted within each. */
typedef struct npn_design {
    const npn_basis *basis;
    size_t count, blocks;
    double *t;
    size_t *starts;        /* of each piece of each block, and then the end */
    const double *weights; /* of each point in the Jacobian, padded; NULL where all are 1 */
} npn_design;

/* Room for `count` points and a basis of up to `size` functions. */
void npn_design_allocate(npn_design *design, npn_arena *arena, size_t count, size_t size);

/* Places the sorted points on a basis, which is borrowed. */
void npn_design_place(npn_design *design, const npn_basis *basis, const double *points);

/* Deals the points of a design of one block into `blocks`, point i to block `choices[i]`. Each
 * choice is replaced by the point's new place. False if the arena fails. */
bool npn_design_deal(npn_design *design, npn_arena *arena, size_t blocks, uint32_t *choices);

/* Makes `part`, which has room for its starts, the design of the points from `first` to `end`.
 * Arrays over its points are those of the whole. */
void npn_design_narrow(npn_design *part, const npn_design *whole, size_t first, size_t end);

/* Below, `work` holds NPN_DESIGN_WORK doubles for each basis function, and arrays over the points
 * have NPN_PAD entries past the last. Matrices are J × J. */
enum {
    NPN_DESIGN_WORK = 12
};

/* values = Bθ. */
void npn_design_values(const npn_design *design, const double *coefficients, double *values,
                       double *work);

/* sums = B′ weights. */
void npn_design_project(const npn_design *design, const double *weights, double *sums,
                        double *work);

/* Those two with the values and the weights by row, where point i is in row rows[i]. They are
 * fastest where the blocks hold short runs of rows, in order. */
void npn_design_values_by_row(const npn_design *design, const uint32_t *rows,
                              const double *coefficients, double *values, double *work);
void npn_design_project_by_row(const npn_design *design, const uint32_t *rows,
                               const double *weights, double *sums, double *work);

/* Writes the rows of B: that of point i has its four `values` from column `first` on, both at index
 * places[i]. */
void npn_design_rows(const npn_design *design, const uint32_t *places, uint32_t *first,
                     double (*values)[4]);

/* gram = B′B. */
void npn_design_gram(const npn_design *design, double *gram);

/* gram = B′ diag(weights) B. The weights are destroyed. */
void npn_design_weighted_gram(const npn_design *design, double *weights, double *gram,
                              double *work);

/* Σ log f′ over the points, less npn_design_log_widths(), which does not depend on f. */
double npn_design_log_jacobian(const npn_design *design, const double *coefficients, double *work);
double npn_design_log_widths(const npn_design *design);

/* The gradient of Σ log f′ in θ, and minus its Hessian. */
void npn_design_expand_jacobian(const npn_design *design, const double *coefficients,
                                double *gradient, double *curvature, double *work);

#endif
