/* The state as other folders see it, in the caller's units. */
#include "precision/state.h"

#include <math.h>

size_t npn_precision_order(const npn_precision *self)
{
    return self->p;
}

size_t npn_precision_threads(const npn_precision *self)
{
    return self->inverse.threads;
}

const npn_prior *npn_precision_prior(const npn_precision *self)
{
    return &self->prior;
}

double npn_precision_scale(const npn_precision *self, size_t j)
{
    return self->roots[j] * self->roots[j];
}

bool npn_precision_is_collinear(const npn_precision *self)
{
    return self->collinear;
}

bool npn_precision_is_broken(const npn_precision *self)
{
    return self->broken;
}

double npn_precision_entry(const npn_precision *self, size_t j, size_t k)
{
    return npn_omega_value(&self->omega, j, k) * (self->roots[j] * self->roots[k]);
}

size_t npn_precision_support(const npn_precision *self, size_t j, size_t end, size_t *support)
{
    const npn_omega_entry *row = npn_omega_row(&self->omega, j);
    size_t count = 0;

    for (; count < self->omega.counts[j] && row[count].index < end; count++)
        support[count] = row[count].index;
    return count;
}

bool npn_precision_is_edge(const npn_precision *self, size_t j, size_t k)
{
    const npn_omega_entry *entry = npn_omega_find(&self->omega, j, k);

    return entry != NULL && entry->edge;
}

double npn_precision_deviation(const npn_precision *self, size_t j)
{
    return sqrt(self->inverse.diagonal[j]) / self->roots[j];
}

double npn_precision_density(const npn_precision *self)
{
    return self->learned.density;
}

double npn_precision_probability_sum(const npn_precision *self, size_t j, size_t k)
{
    NPN_ASSERT(k < j);
    return npn_pair_sums_row(&self->probability_sums, j)[k] / 2;
}

npn_status npn_precision_correlate(npn_precision *self, double *noise)
{
    if (!npn_inverse_correlate(&self->inverse, self->scratch.matrix, noise))
        return NPN_FAIL(NPN_ERROR_NUMERIC, "the precision matrix is singular to rounding");
    for (size_t j = 0; j < self->p; j++)
        noise[j] /= self->roots[j];
    return NPN_OK;
}

void npn_precision_spread(const npn_precision *self, double *noise)
{
    for (size_t j = 0; j < self->p; j++)
        noise[j] = noise[j] * sqrt(self->inverse.diagonal[j]) / self->roots[j];
}
