#include "support/estimates.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

void estimates_add(estimates *self, const features *draw, double weight)
{
    const size_t batch = self->seen++ * BATCHES / self->planned;

    self->count = draw->count;
    self->weights[batch] += weight;
    for (size_t i = 0; i < draw->count; i++)
        self->sums[batch][i] += weight * draw->values[i];
}

/* A ratio of sums, and its variance by the delta method. */
static double mean_of(const estimates *self, size_t i, double *variance)
{
    double sum = 0, weight = 0, squares = 0;

    for (size_t b = 0; b < BATCHES; b++) {
        sum += self->sums[b][i];
        weight += self->weights[b];
    }
    for (size_t b = 0; b < BATCHES; b++)
        squares += pow(self->sums[b][i] - sum / weight * self->weights[b], 2);
    *variance += squares / (weight * weight) * BATCHES / (BATCHES - 1);
    return sum / weight;
}

/* A feature that never varies must agree to rounding, and a NaN is never passed over. */
static double widen(double gap, double difference, double variance)
{
    const double errors = fabs(difference) / sqrt(variance + 1e-20);
    return errors > gap || isnan(errors) ? errors : gap;
}

double estimates_gap(const estimates *first, const estimates *second)
{
    double gap = first->count == second->count && first->count > 0 ? 0 : NAN;

    for (size_t i = 0; i < first->count; i++) {
        double variance = 0;
        const double one = mean_of(first, i, &variance), other = mean_of(second, i, &variance);
        gap = widen(gap, one - other, variance);
    }
    return gap;
}

double estimates_gap_from(const estimates *self, const features *exact)
{
    double gap = self->count == exact->count && self->count > 0 ? 0 : NAN;

    for (size_t i = 0; i < self->count; i++) {
        double variance = 0;
        const double mean = mean_of(self, i, &variance);
        gap = widen(gap, mean - exact->values[i], variance);
    }
    return gap;
}

size_t with_effort(size_t count)
{
    const char *effort = getenv("NPN_TEST_EFFORT");
    return effort != NULL ? count * strtoul(effort, NULL, 10) : count;
}

double figure(const char *name, double value)
{
    if (getenv("NPN_TEST_EFFORT") != NULL) {
        printf("    %-64s %.3g\n", name, value);
        (void)fflush(stdout);
    }
    return value;
}
