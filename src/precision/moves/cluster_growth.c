/* Forward selection of the variables that make room for a pair's edge. */
#include "precision/state.h"

#include <math.h>
#include <string.h>

/* A variable joins a cluster if it has such a t² in the regressions of the pair. */
static const double least_evidence = 10;

/* The normal law of a cluster squares its condition number, so no variable joins that the others
 * leave less of than this. */
static const double least_share = 1e-6;

/* A cluster as it grows: its variables are the terms of the sampler's `stepwise`. With W the
 * inverse of their own Cholesky factor, its first two columns give the coefficients of the slow
 * pair in the regression of every other variable on the cluster. */
typedef struct growth {
    double *coefficients[2], variances[2], roots[2][NPN_MOST_CLUSTER];
    size_t seeds;
} growth;

static void take_variable(npn_stepwise *fit, growth *g, size_t k)
{
    const size_t m = fit->count;
    const double scale = 1 / sqrt(fit->variances[k]);

    npn_stepwise_add(fit, k);
    for (size_t t = 0; t < 2; t++) {
        double root = m == t;
        for (size_t i = 0; i < m; i++)
            root -= npn_stepwise_column(fit, i)[k] * g->roots[t][i];
        g->roots[t][m] = root *= scale;
        g->variances[t] += root * root;
        npn_kernels()->combine(g->coefficients[t],
                               (const double *[]){g->coefficients[t], npn_stepwise_column(fit, m)},
                               (double[]){1, root}, 2, 0, fit->order);
    }
}

/* The variable most closely tied to the pair, given the cluster; p if none is close. */
static size_t closest_variable(const npn_precision *self, const growth *g)
{
    const npn_stepwise *fit = &self->stepwise;
    const double first = 1 / g->variances[0], second = g->seeds > 1 ? 1 / g->variances[1] : 0;
    double best = least_evidence / (double)self->n;
    size_t closest = self->p;

    for (size_t k = 0; k < self->p; k++) {
        const double tie = first * g->coefficients[0][k] * g->coefficients[0][k] +
                           second * g->coefficients[1][k] * g->coefficients[1][k];
        if (tie > best * fit->variances[k] && fit->variances[k] > fit->floors[k]) {
            best = tie / fit->variances[k];
            closest = k;
        }
    }
    return closest;
}

void npn_precision_grow_cluster(npn_precision *self, size_t j, size_t partner)
{
    npn_stepwise *fit = &self->stepwise;
    growth g = {.coefficients = {self->scratch.vectors[0], self->scratch.vectors[1]}};

    npn_stepwise_set_matrix(fit, self->scatter, self->p, self->stride);
    for (size_t k = 0; k < self->p; k++) {
        fit->floors[k] = least_share * fit->totals[k];
        g.coefficients[0][k] = g.coefficients[1][k] = 0;
    }
    npn_stepwise_begin(fit, j);
    take_variable(fit, &g, j);
    if (fit->variances[partner] > fit->floors[partner])
        take_variable(fit, &g, partner);
    g.seeds = fit->count;
    while (fit->count < NPN_MOST_CLUSTER && 4 * fit->count < self->n) {
        const size_t k = closest_variable(self, &g);
        if (k == self->p)
            break;
        take_variable(fit, &g, k);
    }
    self->cluster.size = fit->count;
    memcpy(self->cluster.variables, fit->chosen, fit->count * sizeof *fit->chosen);
}
