/** @file
 *  Cubic B-splines, and the reduction of their coefficients under two linear constraints.
 */
#ifndef NPN_SPLINE_H
#define NPN_SPLINE_H

#include <npn/status.h>

/** The most basis functions that a basis may have. */
#define NPN_MAX_BASIS_SIZE 1000

/** J cubic B-splines, with each end knot repeated four times. */
typedef struct npn_basis npn_basis;

/** Makes the basis on `count` ≥ 2 strictly increasing `knots`, the ends among them; J = count + 2.
 */
NPN_API npn_status npn_basis_create(const double *knots, size_t count, npn_basis **basis);

/** Makes the basis of `size` ≥ 4 functions on equal intervals of [0, 1]. */
NPN_API npn_status npn_basis_create_even(size_t size, npn_basis **basis);

/** Frees a basis. */
NPN_API void npn_basis_destroy(npn_basis *basis);

/** The number J of functions. */
NPN_API size_t npn_basis_size(const npn_basis *basis);

/** Writes the J − 2 distinct knots. */
NPN_API npn_status npn_basis_knots(const npn_basis *basis, double *knots, size_t length);

/** Writes the J functions' derivatives of the given order, 0 to 3, at an `x` between the end knots.
 *  Order 0 gives their values. The last knot belongs to the last interval. */
NPN_API npn_status npn_basis_evaluate(const npn_basis *basis, double x, size_t derivative,
                                      double *values, size_t length);

/** Increasing coefficients θ with Aθ = c, as J − 2 free ones θ̄. The two removed are Wθ̄ + q, and θ
 *  increases where F̄θ̄ + ḡ > 0. */
typedef struct npn_reduction npn_reduction;

/** Reduces `size` ≥ 3 coefficients by the 2 × J matrix A and the two `targets` c. The removed
 *  columns are picked by pivoting; rows that are not independent are an error. */
NPN_API npn_status npn_reduction_create(const double *matrix, size_t size, size_t row_stride,
                                        size_t column_stride, const double *targets,
                                        npn_reduction **reduction);

/** Frees a reduction. */
NPN_API void npn_reduction_destroy(npn_reduction *reduction);

/** Gives the indices of the two removed coefficients, in increasing order. */
NPN_API npn_status npn_reduction_removed(const npn_reduction *reduction, size_t *first,
                                         size_t *second);

/** Writes the 2 × (J − 2) `matrix` W and the two `offsets` q. */
NPN_API npn_status npn_reduction_solution(const npn_reduction *reduction, double *matrix,
                                          size_t matrix_length, double *offsets,
                                          size_t offsets_length);

/** Writes the (J − 1) × (J − 2) `matrix` F̄ and the J − 1 `offsets` ḡ. */
NPN_API npn_status npn_reduction_walls(const npn_reduction *reduction, double *matrix,
                                       size_t matrix_length, double *offsets,
                                       size_t offsets_length);

/** Writes the `mean` and `covariance` of θ̄ when θ ~ N(`centre`, `variance` I) is conditioned on
 *  Aθ = c. `centre` has `size` = J entries. */
NPN_API npn_status npn_reduction_prior(const npn_reduction *reduction, const double *centre,
                                       size_t size, double variance, double *mean,
                                       size_t mean_length, double *covariance,
                                       size_t covariance_length);

/** Writes the J − 2 free coefficients among the `size` = J `full` ones. */
NPN_API npn_status npn_reduction_reduce(const npn_reduction *reduction, const double *full,
                                        size_t size, double *reduced, size_t length);

/** Writes the J coefficients that the `size` = J − 2 `reduced` ones stand for. */
NPN_API npn_status npn_reduction_expand(const npn_reduction *reduction, const double *reduced,
                                        size_t size, double *full, size_t length);

#endif
