/* Monte Carlo estimates of several means at once, with errors from batches, and their comparison.
 */
#ifndef TESTS_SUPPORT_ESTIMATES_H
#define TESTS_SUPPORT_ESTIMATES_H

#include <stddef.h>

enum {
    BATCHES = 50,
    MAX_FEATURES = 200
};

/* What one draw says. */
typedef struct features {
    size_t count;
    double values[MAX_FEATURES];
} features;

static inline void note(features *draw, double value)
{
    draw->values[draw->count++] = value;
}

/* Begin with `planned`, the number of draws to come, and zeros. */
typedef struct estimates {
    size_t planned, seen, count;
    double weights[BATCHES], sums[BATCHES][MAX_FEATURES];
} estimates;

void estimates_add(estimates *self, const features *draw, double weight);

/* The largest gap between two estimates of the same means, in standard errors. */
double estimates_gap(const estimates *first, const estimates *second);

/* The same against exact values. */
double estimates_gap_from(const estimates *self, const features *exact);

/* A right sampler stays within 5 standard errors in all but one mean of 100,000. */
#define ASSERT_AGREES(name, gap) ck_assert_double_lt(figure(name, gap), 5)
#define ASSERT_CAUGHT(name, gap) ck_assert_double_gt(figure(name, gap), 7)

/* `count` times NPN_TEST_EFFORT, which `make validate` raises from 1. */
size_t with_effort(size_t count);

/* Gives `value`, and prints it if NPN_TEST_EFFORT is set. */
double figure(const char *name, double value);

#endif
