#include "support/gaussian.h"

#include <gsl/gsl_linalg.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Blocks stay reachable through this list, so a leak checker sees only the library's leaks. */
static struct block {
    struct block *next;
    double values[];
} * blocks;

double *zeros(size_t count)
{
    struct block *block = calloc(1, sizeof *block + count * sizeof(double));

    if (block == NULL)
        abort();
    block->next = blocks;
    blocks = block;
    return block->values;
}

gsl_rng *twister(unsigned long seed)
{
    gsl_rng *rng = (gsl_rng *)zeros(sizeof *rng / sizeof(double));

    rng->type = gsl_rng_mt19937;
    rng->state = zeros(rng->type->size / sizeof(double) + 1);
    gsl_rng_set(rng, seed);
    return rng;
}

bool factorise(const double *matrix, size_t p, double *factor)
{
    for (size_t j = 0; j < p; j++)
        for (size_t k = 0; k <= j; k++) {
            double rest = matrix[j * p + k];
            for (size_t i = 0; i < k; i++)
                rest -= factor[j * p + i] * factor[k * p + i];
            if (k == j && !(rest > 0))
                return false;
            factor[j * p + k] = k == j ? sqrt(rest) : rest / factor[k * p + k];
        }
    return true;
}

double *inverse_of(const double *matrix, size_t p)
{
    double *inverse = memcpy(zeros(p * p), matrix, p * p * sizeof *matrix);
    gsl_matrix_view view = gsl_matrix_view_array(inverse, p, p);

    gsl_linalg_cholesky_decomp1(&view.matrix);
    gsl_linalg_cholesky_invert(&view.matrix);
    return inverse;
}

void draw_row(gsl_rng *rng, const double *factor, size_t p, double *row)
{
    for (size_t j = p; j-- > 0;) {
        double rest = gsl_ran_gaussian_ziggurat(rng, 1);
        for (size_t k = j + 1; k < p; k++)
            rest -= factor[k * p + j] * row[k];
        row[j] = rest / factor[j * p + j];
    }
}

double *draw_rows(gsl_rng *rng, const double *omega, size_t n, size_t p)
{
    double *rows = zeros(n * p), *factor = zeros(p * p);

    if (!factorise(omega, p, factor))
        abort();
    for (size_t i = 0; i < n; i++)
        draw_row(rng, factor, p, rows + i * p);
    return rows;
}

void scatter_of(const double *rows, size_t n, size_t p, double *scatter)
{
    memset(scatter, 0, p * p * sizeof *scatter);
    for (const double *row = rows; row < rows + n * p; row += p)
        for (size_t j = 0; j < p; j++)
            for (size_t k = 0; k < p; k++)
                scatter[j * p + k] += row[j] * row[k];
}

double *path_precision(size_t p, double correlation)
{
    const double square = correlation * correlation;
    double *omega = zeros(p * p);

    for (size_t j = 0; j < p; j++) {
        omega[j * p + j] = (j == 0 || j == p - 1 ? 1 : 1 + square) / (1 - square);
        if (j > 0)
            omega[j * p + j - 1] = omega[(j - 1) * p + j] = -correlation / (1 - square);
    }
    return omega;
}

size_t errors_from_path(const double *matrix, size_t p)
{
    size_t errors = 0;

    for (size_t j = 0; j < p; j++)
        for (size_t k = 0; k < j; k++)
            errors += (matrix[j * p + k] > 0.5) != (k + 1 == j);
    return errors;
}

double partial_correlation(const double *omega, size_t p, size_t j, size_t k)
{
    return -omega[j * p + k] / sqrt(omega[j * p + j] * omega[k * p + k]);
}

double largest_difference(const double *first, const double *second, size_t count)
{
    double largest = 0;

    for (size_t i = 0; i < count; i++) {
        const double difference = fabs(first[i] - second[i]);
        if (difference > largest || isnan(difference))
            largest = difference;
    }
    return largest;
}
