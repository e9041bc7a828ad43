/* Stable laws, in Nolan's S0 parameters. */
#ifndef NPN_SIMULATE_STABLE_H
#define NPN_SIMULATE_STABLE_H

#include <stddef.h>

typedef struct npn_stable {
    double alpha, beta, scale, location;
} npn_stable;

/* The distribution function. */
double npn_stable_probability(const npn_stable *law, double x);

/* Fits a law to values whose centre is near 0 and whose spread is near 1. */
npn_stable npn_stable_fit(const double *values, size_t n);

#endif
