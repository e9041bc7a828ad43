/* BLAS and LAPACK are column-major, so they see each matrix transposed: our lower triangle is their
 * upper one, and the factors of a product change places. */
#include "core/linalg.h"

#include "core/arena.h"
#include "core/fortran.h"

#include <limits.h>
#include <math.h>

/* Fortran takes everything by address. BLAS refuses a stride of 0, even for an empty matrix. */
#define INTEGER(value) (&(const int){narrow(value)})
#define STRIDE(value) INTEGER((value) > 0 ? (value) : 1)

static int narrow(size_t value)
{
    NPN_ASSERT(value <= INT_MAX);
    return (int)value;
}

static const char *letter(npn_transposition form)
{
    return form == NPN_TRANSPOSED ? "T" : "N";
}

/* Begins a call that writes `output`. If BLAS cannot be called, the output becomes NaN. */
static bool begin_writing(npn_blas_call *call, double *output, size_t rows, size_t columns,
                          size_t stride)
{
    if (rows == 0 || columns == 0)
        return false;
    NPN_ASSERT(stride >= columns);
    if (npn_blas_begin(call) == NPN_OK)
        return true;
    for (size_t i = 0; i < rows; i++)
        for (size_t j = 0; j < columns; j++)
            output[i * stride + j] = NAN;
    return false;
}

void npn_gemm(npn_transposition a_form, npn_transposition b_form, size_t rows, size_t columns,
              size_t inner, double alpha, const double *a, size_t a_stride, const double *b,
              size_t b_stride, double beta, double *c, size_t c_stride)
{
    npn_blas_call call;

    if (!begin_writing(&call, c, rows, columns, c_stride))
        return;
    dgemm_(letter(b_form), letter(a_form), INTEGER(columns), INTEGER(rows), INTEGER(inner), &alpha,
           b, STRIDE(b_stride), a, STRIDE(a_stride), &beta, c, STRIDE(c_stride), 1, 1);
    npn_blas_end(&call);
}

void npn_syrk(npn_transposition a_form, size_t order, size_t inner, double alpha, const double *a,
              size_t a_stride, double beta, double *c, size_t c_stride)
{
    npn_blas_call call;

    if (!begin_writing(&call, c, order, order, c_stride))
        return;
    dsyrk_("U", a_form == NPN_TRANSPOSED ? "N" : "T", INTEGER(order), INTEGER(inner), &alpha, a,
           STRIDE(a_stride), &beta, c, STRIDE(c_stride), 1, 1);
    npn_blas_end(&call);
}

void npn_trsm(npn_transposition factor_form, size_t rows, size_t order, const double *factor,
              size_t factor_stride, double *b, size_t b_stride)
{
    const double one = 1;
    npn_blas_call call;

    if (!begin_writing(&call, b, rows, order, b_stride))
        return;
    dtrsm_("L", "U", letter(factor_form), "N", INTEGER(order), INTEGER(rows), &one, factor,
           STRIDE(factor_stride), b, STRIDE(b_stride), 1, 1, 1, 1);
    npn_blas_end(&call);
}

bool npn_cholesky(double *matrix, size_t order, size_t stride)
{
    npn_blas_call call;
    int info = 0;

    if (begin_writing(&call, matrix, order, order, stride)) {
        dpotrf_("U", INTEGER(order), matrix, STRIDE(stride), &info, 1);
        npn_blas_end(&call);
    }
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

/* Compilers vectorise the runs of a fixed length even at -O2. */
void npn_cholesky_unwhiten(const double *restrict factor, size_t order, size_t stride,
                           double *restrict vector)
{
    for (size_t i = order; i-- > 0;) {
        const double *row = factor + i * stride;
        const double value = vector[i] /= row[i];
        size_t k = 0;
        for (; k + 4 <= i; k += 4)
            for (size_t m = 0; m < 4; m++)
                vector[k + m] -= value * row[k + m];
        for (; k < i; k++)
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
    npn_blas_call call;
    int info = 0; /* stays 0: a factor has no zero on its diagonal */

    if (!begin_writing(&call, factor, order, order, stride))
        return;
    dpotri_("U", INTEGER(order), factor, STRIDE(stride), &info, 1);
    npn_blas_end(&call);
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

/* With `base` NULL the problem is the ordinary one. */
static npn_status solve_eigenproblem(double *matrix, double *base, size_t order, bool vectors,
                                     double *eigenvalues, size_t work_size)
{
    const char *job = vectors ? "V" : "N";
    npn_arena arena = {0};
    double *work = NPN_NEW(&arena, double, work_size);
    npn_blas_call call;
    int info = 0;

    if (work == NULL)
        return NPN_OUT_OF_MEMORY();
    NPN_TRY(npn_arena_keep_if(&arena, npn_blas_begin(&call)));
    if (base == NULL)
        dsyev_(job, "U", INTEGER(order), matrix, STRIDE(order), eigenvalues, work,
               STRIDE(work_size), &info, 1, 1);
    else
        dsygv_(INTEGER(1), job, "U", INTEGER(order), matrix, STRIDE(order), base, STRIDE(order),
               eigenvalues, work, STRIDE(work_size), &info, 1, 1);
    npn_blas_end(&call);
    npn_arena_free(&arena);
    if (info > narrow(order))
        return NPN_FAIL(NPN_ERROR_NUMERIC, "the matrix is not positive definite");
    if (info != 0)
        return NPN_FAIL(NPN_ERROR_NUMERIC, "the eigenvalues did not converge");
    return NPN_OK;
}

/* The work space lets LAPACK reduce the matrix in blocks. */
npn_status npn_diagonalise(double *matrix, size_t order, bool vectors, double *eigenvalues)
{
    return solve_eigenproblem(matrix, NULL, order, vectors, eigenvalues, 40 * order);
}

/* These matrices are small, and get the least work space that LAPACK takes. */
npn_status npn_diagonalise_pair(double *gram, double *base, size_t order, double *eigenvalues)
{
    return solve_eigenproblem(gram, base, order, true, eigenvalues, 3 * order);
}
