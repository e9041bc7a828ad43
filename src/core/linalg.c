/* LAPACK is column-major, so our lower triangle is its upper one. */
#include "core/linalg.h"

#include "core/arena.h"

#include <lapack.h>
#include <math.h>

bool npn_cholesky(double *matrix, size_t order, size_t stride)
{
    const lapack_int n = (lapack_int)order, leading = (lapack_int)stride;
    lapack_int info = 0;

    if (order > 0)
        LAPACK_dpotrf("U", &n, matrix, &leading, &info);
    for (size_t i = 0; i < order && info == 0; i++)
        info = !isfinite(matrix[i * stride + i]);
    return info == 0;
}

void npn_cholesky_solve(const double *factor, size_t order, size_t stride, double *vector)
{
    for (size_t i = 0; i < order; i++) {
        const double *row = factor + i * stride;
        double sum = vector[i];
        for (size_t k = 0; k < i; k++)
            sum -= row[k] * vector[k];
        vector[i] = sum / row[i];
    }
    npn_cholesky_unwhiten(factor, order, stride, vector);
}

void npn_cholesky_unwhiten(const double *factor, size_t order, size_t stride, double *vector)
{
    for (size_t i = order; i-- > 0;) {
        const double *row = factor + i * stride;
        const double value = vector[i] /= row[i];
        for (size_t k = 0; k < i; k++)
            vector[k] -= value * row[k];
    }
}

double npn_cholesky_log_det(const double *factor, size_t order, size_t stride)
{
    double sum = 0;

    for (size_t i = 0; i < order; i++)
        sum += log(factor[i * stride + i]);
    return 2 * sum;
}

void npn_cholesky_invert(double *factor, size_t order, size_t stride)
{
    const lapack_int n = (lapack_int)order, leading = (lapack_int)stride;
    lapack_int info = 0; /* stays 0: a factor has no zero on its diagonal */

    if (order > 0)
        LAPACK_dpotri("U", &n, factor, &leading, &info);
    npn_mirror_lower(factor, order, stride);
}

void npn_mirror_lower(double *matrix, size_t order, size_t stride)
{
    const size_t tile = 32;

    for (size_t top = 0; top < order; top += tile) {
        const size_t bottom = top + tile < order ? top + tile : order;
        for (size_t j = 0; j < bottom; j++)
            for (size_t i = j < top ? top : j + 1; i < bottom; i++)
                matrix[j * stride + i] = matrix[i * stride + j];
    }
}

npn_status npn_diagonalise_pair(double *gram, double *base, size_t order, double *eigenvalues)
{
    const lapack_int n = (lapack_int)order, problem = 1, work_size = 3 * n;
    lapack_int info = 0;
    npn_arena arena = {0};
    double *work = NPN_NEW(&arena, double, 3 * order);

    if (work == NULL)
        return NPN_OUT_OF_MEMORY();
    LAPACK_dsygv(&problem, "V", "U", &n, gram, &n, base, &n, eigenvalues, work, &work_size, &info);
    npn_arena_free(&arena);
    if (info > n)
        return NPN_FAIL(NPN_ERROR_NUMERIC, "the matrix is not positive definite");
    if (info != 0)
        return NPN_FAIL(NPN_ERROR_NUMERIC, "the eigenvalues did not converge");
    return NPN_OK;
}
