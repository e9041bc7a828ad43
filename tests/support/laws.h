/* Checks of draws against a known law. */
#ifndef TESTS_SUPPORT_LAWS_H
#define TESTS_SUPPORT_LAWS_H

#include <gsl/gsl_sort_double.h>
#include <math.h>

/* Kolmogorov's statistic exceeds this once in ten thousand samples. */
#define KOLMOGOROV_LIMIT 2.23

/* √n times the greatest distance between the uniform law and `values`, which it sorts. */
static inline double kolmogorov_statistic(double *values, size_t count)
{
    double distance = 0;

    gsl_sort(values, 1, count);
    for (size_t i = 0; i < count; i++) {
        const double gap = fabs(values[i] * (double)count - ((double)i + 0.5)) + 0.5;
        distance = gap > distance || isnan(gap) ? gap : distance;
    }
    return distance / sqrt((double)count);
}

#endif
