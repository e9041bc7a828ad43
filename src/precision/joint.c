#include "precision/joint.h"

#include "core/linalg.h"
#include "precision/state.h"

#include <string.h>

npn_moves npn_precision_moves(const npn_precision *self)
{
    return self->moves;
}

const npn_learned *npn_precision_learned(const npn_precision *self)
{
    return &self->learned;
}

size_t npn_precision_freedom(const npn_precision *self)
{
    return self->n;
}

double npn_precision_given_odds(const npn_precision *self, size_t j, size_t k)
{
    return self->given_odds != NULL ? self->given_odds[j * self->p + k] : NAN;
}

double npn_precision_scaled_entry(const npn_precision *self, size_t j, size_t k)
{
    return npn_omega_value(&self->omega, j, k);
}

void npn_precision_isolate(npn_precision *self, size_t j)
{
    for (size_t k = 0; k < self->p; k++)
        self->scatter[j * self->stride + k] = self->scatter[k * self->stride + j] = 0;
    self->scatter[j * self->stride + j] = (double)self->n;
}

npn_open_column npn_precision_open_column(npn_precision *self, size_t j)
{
    NPN_ASSERT(self->point_mass);
    npn_precision_read_column(self, j);
    npn_precision_detach_column(self);
    self->column.count = 0;
    memset(self->column.probability, 0, self->p * sizeof *self->column.probability);
    return (npn_open_column){.rate = self->column.rate,
                             .scatter = self->scatter + j * self->stride,
                             .diagonal = self->inverse.diagonal,
                             .probabilities = self->column.probability};
}

void npn_precision_gram_row(npn_precision *self, size_t k, double factor, double *row)
{
    npn_combination *sum = &self->column.sum;

    npn_inverse_row(&self->inverse, k, factor * self->column.rate, sum);
    self->column.kernels->combine(row, sum->rows, sum->weights, sum->count, 0, self->p);
}

void npn_precision_put_entry(npn_precision *self, size_t k, double value)
{
    npn_column *column = &self->column;

    NPN_ASSERT(k != column->index && column->count + 1 < self->p);
    column->members[column->count] = k;
    column->values[column->count++] = value;
}

void npn_precision_close_column(npn_precision *self, npn_rng *rng, const double *image)
{
    self->column.kernels->combine(npn_inverse_next(&self->inverse), &image,
                                  (double[]){1 / self->column.rate}, 1, 0, self->p);
    npn_precision_attach_column(self, rng, NULL);
    npn_pair_sums_add(&self->probability_sums, self->column.index, self->column.probability);
}

double npn_precision_stretch_information(const npn_precision *self, npn_entry_set entries)
{
    const npn_omega *omega = &self->omega;
    double squares = 0;

    for (size_t j = 0; j < self->p; j++)
        for (size_t i = 0; i < omega->counts[j]; i++) {
            const npn_omega_entry entry = npn_omega_row(omega, j)[i];
            if (entries.has(entries.context, j, entry.index))
                squares +=
                    entry.value * entry.value / (omega->diagonal[j] * omega->diagonal[entry.index]);
        }
    return (double)self->n * squares / 2;
}

double npn_precision_stretch_likelihood(npn_precision *self, npn_entry_set entries, double ratio)
{
    double *trial = self->scratch.matrix, trace = 0;

    npn_omega_write_lower(&self->omega, trial, self->stride);
    for (size_t j = 0; j < self->p; j++) {
        double *row = trial + j * self->stride;
        for (size_t k = 0; k < j; k++)
            if (row[k] != 0 && entries.has(entries.context, j, k))
                row[k] *= ratio;
        trace += npn_dot(row, self->scatter + j * self->stride, j);
    }
    if (!npn_cholesky(trial, self->p, self->stride))
        return -INFINITY;
    return (double)self->n * npn_cholesky_log_det(trial, self->p, self->stride) / 2 - trace;
}

npn_status npn_precision_stretch(npn_precision *self, npn_entry_set entries, double ratio)
{
    for (size_t j = 0; j < self->p; j++)
        for (size_t i = 0; i < self->omega.counts[j]; i++) {
            npn_omega_entry *entry = npn_omega_row(&self->omega, j) + i;
            if (entries.has(entries.context, j, entry->index))
                entry->value *= ratio;
        }
    return npn_precision_renew_inverse(self);
}

void npn_precision_describe_scales(npn_archive *archive, npn_precision *self)
{
    npn_archive_finite(archive, self->roots, self->p);
    for (size_t j = 0; j < self->p; j++)
        npn_archive_expect(archive, self->roots[j] > 0, "a scale that is not positive");
}
