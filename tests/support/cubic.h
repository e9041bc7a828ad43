/* The model of a smooth column at J = 4, written out from its definition. On [0, 1] the four
 * B-splines are Bernstein's polynomials, and the increasing θ that meet both constraints fill a
 * triangle. */
#ifndef TESTS_SUPPORT_CUBIC_H
#define TESTS_SUPPORT_CUBIC_H

#include <npn/transform.h>

#include <stdbool.h>

enum {
    MAX_CUBIC_ROWS = 16
};

typedef struct cubic_column {
    const double *x; /* in [0, 1], or NaN; only a pile at either end has equal values */
    size_t n;
    npn_preset preset;
    double corners[3][4], centre[4];
    int piles[MAX_CUBIC_ROWS]; /* −1 for a cell in the lower pile, 1 in the upper, otherwise 0 */
    const signed char *sides;  /* of censored cells, or NULL */
} cubic_column;

cubic_column cubic_column_of(const double *x, size_t n, npn_preset preset);

/* A column whose censored cells have their limits in `x`. It has the default preset's likelihood
 * and the paper's constraints, which do not depend on the values. */
cubic_column cubic_censored_column_of(const double *x, const signed char *sides, size_t n);

/* The library's model of the same column. */
npn_transform *cubic_transform(const cubic_column *column);

/* The θ with these weights on the first two corners. */
void cubic_coefficients(const cubic_column *column, double first, double second, double theta[4]);

double cubic_value(const double theta[4], double x);

/* The logarithm of θ's prior density, and under the default preset of the Jacobian too. */
double cubic_log_weight(const cubic_column *column, const double theta[4]);

#endif
