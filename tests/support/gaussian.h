/* Gaussian tables and plain matrix algebra that share no code with the library. Matrices are
 * contiguous and row-major. All that is allocated here lives until the program ends. */
#ifndef TESTS_SUPPORT_GAUSSIAN_H
#define TESTS_SUPPORT_GAUSSIAN_H

#include <gsl/gsl_randist.h>
#include <stdbool.h>

/* `count` zeros. */
double *zeros(size_t count);

/* GSL's Mersenne Twister. */
gsl_rng *twister(unsigned long seed);

/* Writes the lower triangle L of `matrix` = LL′; false unless that is positive definite. */
bool factorise(const double *matrix, size_t p, double *factor);

double *inverse_of(const double *matrix, size_t p);

/* A draw of N(0, Ω⁻¹), from the factor of Ω. */
void draw_row(gsl_rng *rng, const double *factor, size_t p, double *row);

/* `n` such draws. */
double *draw_rows(gsl_rng *rng, const double *omega, size_t n, size_t p);

/* Writes the sum of each row times its transpose. */
void scatter_of(const double *rows, size_t n, size_t p, double *scatter);

/* The Ω of a path, whose variables have variance 1 and this `correlation` with the next. */
double *path_precision(size_t p, double correlation);

/* The pairs that `matrix` puts on the wrong side of ½, if the truth is a path. */
size_t errors_from_path(const double *matrix, size_t p);

double partial_correlation(const double *omega, size_t p, size_t j, size_t k);

/* The largest absolute difference; NaN if any is. */
double largest_difference(const double *first, const double *second, size_t count);

#endif
