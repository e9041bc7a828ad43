/* Dense symmetric matrices through LAPACK, for work outside the innermost loops.
 *
 * Matrices are row-major with `stride` between rows. A factor is the lower triangle L of A = LL′.
 */
#ifndef NPN_CORE_LINALG_H
#define NPN_CORE_LINALG_H

#include "core/error.h"

/* For short vectors, where a call would cost more than the sum. */
static inline double npn_dot(const double *a, const double *b, size_t count)
{
    double even = 0, odd = 0;
    size_t i = 0;

    for (; i + 1 < count; i += 2) {
        even += a[i] * b[i];
        odd += a[i + 1] * b[i + 1];
    }
    return i < count ? even + a[i] * b[i] + odd : even + odd;
}

/* One instruction each, where fmin and fmax are calls. They give `b` if either is NaN. */
static inline double npn_min(double a, double b)
{
    return a < b ? a : b;
}

static inline double npn_max(double a, double b)
{
    return a > b ? a : b;
}

/* Replaces the lower triangle by its factor; false unless the matrix is positive definite. */
bool npn_cholesky(double *matrix, size_t order, size_t stride);

/* Replaces `vector` by A⁻¹ times it. */
void npn_cholesky_solve(const double *factor, size_t order, size_t stride, double *vector);

/* Replaces `vector` by L′⁻¹ times it, which takes standard normal draws to N(0, A⁻¹). */
void npn_cholesky_unwhiten(const double *factor, size_t order, size_t stride, double *vector);

/* log det A. */
double npn_cholesky_log_det(const double *factor, size_t order, size_t stride);

/* Replaces a factor by both triangles of A⁻¹. */
void npn_cholesky_invert(double *factor, size_t order, size_t stride);

/* Copies the lower triangle to the upper. */
void npn_mirror_lower(double *matrix, size_t order, size_t stride);

/* Finds T with TPT′ = I and TGT′ = diag(eigenvalues), for contiguous symmetric G and positive
 * definite P. T replaces `gram`, and `base` is destroyed. */
npn_status npn_diagonalise_pair(double *gram, double *base, size_t order, double *eigenvalues);

#endif
