/* Given the rest of Ω, the Schur complement Ψ = Σ_CC⁻¹ differs from Ω_CC by a constant, and has the
 * likelihood det(Ψ)^(n/2) exp(−tr(RΨ)/2). That is close to the normal law
 * exp(−tr((RΨ − νI)²)/4ν), under which the entries are the coefficients of a regression. This file
 * has the two laws; cluster_moves.c proposes from the one and accepts on the other. */
#include "precision/joint.h"
#include "precision/state.h"

#include <math.h>
#include <string.h>

enum {
    WIDE = NPN_MOST_CLUSTER + NPN_PAD /* a stride with room for the kernels */
};

void npn_cluster_allocate(npn_cluster *self, npn_arena *arena, size_t p)
{
    const size_t most = p < NPN_MOST_CLUSTER ? p : NPN_MOST_CLUSTER;
    const size_t entries = most * (most + 1) / 2, room = npn_stride(entries) + NPN_PAD;
    double **const vectors[] = {&self->found,        &self->linear,  &self->precision,
                                &self->odds_against, &self->uniform, &self->values,
                                &self->proposed,     &self->by_place};

    for (size_t i = 0; i < sizeof vectors / sizeof *vectors; i++)
        *vectors[i] = NPN_NEW(arena, double, room);
    self->rows = NPN_NEW(arena, size_t, entries);
    self->columns = NPN_NEW(arena, size_t, entries);
    npn_subset_allocate(&self->subset, arena, entries,
                        (npn_candidates){.pivot = NPN_NEW(arena, double, room),
                                         .residual = NPN_NEW(arena, double, room),
                                         .probability = NPN_NEW(arena, double, room),
                                         .precision = self->precision,
                                         .odds_against = self->odds_against,
                                         .uniform = self->uniform});
}

static void number_entries(npn_cluster *self)
{
    self->pairs = self->size * (self->size - 1) / 2;
    self->entries = self->pairs + self->size;
    for (size_t a = 0, e = 0; a < self->size; a++) {
        self->rows[self->pairs + a] = self->columns[self->pairs + a] = a;
        for (size_t b = 0; b < a; b++, e++) {
            self->rows[e] = a;
            self->columns[e] = b;
        }
    }
    self->subset.candidates.count = self->pairs;
}

/* An entry off the diagonal stands in Ω twice as often as one on it. */
static double weight_of(const npn_cluster *self, size_t e)
{
    return e < self->pairs ? 1 : 0.5;
}

/* Leaves the rows Σ_C· in the sampler's scratch, for the end of the move. */
static bool read_matrices(npn_precision *sampler)
{
    npn_cluster *self = &sampler->cluster;
    const size_t size = self->size;
    double schur[NPN_CLUSTER_SQUARE];

    for (size_t e = 0; e < self->entries; e++) {
        const size_t a = self->rows[e], b = self->columns[e];
        const size_t j = self->variables[a], k = self->variables[b];
        self->found[e] = npn_omega_value(&sampler->omega, j, k);
        self->rate[a * size + b] = self->rate[b * size + a] =
            sampler->scatter[j * sampler->stride + k] + (a == b) * sampler->diagonal_penalty;
    }
    npn_inverse_rows(&sampler->inverse, self->variables, size, 1, sampler->scratch.matrix,
                     sampler->stride);
    for (size_t a = 0; a < size; a++)
        for (size_t b = 0; b < size; b++)
            self->factor[a * size + b] =
                b <= a ? sampler->scratch.matrix[a * sampler->stride + self->variables[b]] : 0;
    if (!npn_cholesky(self->factor, size, size))
        return false;

    memcpy(schur, self->factor, size * size * sizeof *schur);
    npn_cholesky_invert(schur, size, size);
    for (size_t e = 0; e < self->entries; e++) {
        const size_t a = self->rows[e], b = self->columns[e];
        self->held[a * size + b] = self->held[b * size + a] = self->found[e] - schur[a * size + b];
    }
    return true;
}

static void draw_priors(npn_precision *sampler, npn_rng *rng)
{
    npn_cluster *self = &sampler->cluster;
    const npn_learned *learned = &sampler->learned;

    npn_draw_gammas(rng, learned->slab_shape, 1 / learned->slab_scale, self->precision,
                    self->pairs);
    for (size_t e = 0; e < self->pairs; e++) {
        const double value = self->found[e];
        const double given = npn_precision_given_odds(sampler, self->variables[self->rows[e]],
                                                      self->variables[self->columns[e]]);
        self->odds_against[e] = npn_choose_odds(given, learned->odds_against);
        if (value != 0)
            self->precision[e] =
                npn_draw_slab_precision(learned, rng, (npn_slab){1, value * value});
    }
    memset(self->precision + self->pairs, 0, self->size * sizeof *self->precision);
}

/* The normal law has the linear term −(R + RBR/ν). */
static void find_linear_term(npn_cluster *self)
{
    const size_t size = self->size;
    double product[NPN_CLUSTER_SQUARE];

    npn_gemm(NPN_AS_IS, NPN_AS_IS, size, size, size, 1 / self->freedom, self->rate, size,
             self->held, size, 0, product, size);
    for (size_t e = 0; e < self->entries; e++) {
        const size_t a = self->rows[e], b = self->columns[e];
        const double sandwich = npn_dot(product + a * size, self->rate + b * size, size);
        self->linear[e] = -weight_of(self, e) * (self->rate[a * size + b] + sandwich);
    }
}

bool npn_cluster_open(npn_precision *sampler, npn_rng *rng)
{
    npn_cluster *self = &sampler->cluster;

    number_entries(self);
    if (!read_matrices(sampler))
        return false;
    self->rows_of_data = (double)sampler->n;
    self->freedom = self->rows_of_data + 1 + (double)self->size / 2;
    draw_priors(sampler, rng);
    find_linear_term(self);
    memcpy(self->values, self->found, self->entries * sizeof *self->values);
    self->log_posterior = npn_cluster_log_posterior(self, self->values);
    return true;
}

void npn_cluster_write_row(const npn_cluster *self, size_t e, double *row)
{
    const double *first = self->rate + self->rows[e] * self->size;
    const double *second = self->rate + self->columns[e] * self->size;
    const double scale = weight_of(self, e) / self->freedom;

    /* Two at a time, for the compiler's vectors. What overruns a row is then overwritten. */
    for (size_t a = 1; a < self->size; row += a++) {
        const double of_first = scale * first[a], of_second = scale * second[a];
        for (size_t b = 0; b < a; b += 2) {
            const double two[] = {of_first * second[b] + of_second * first[b],
                                  of_first * second[b + 1] + of_second * first[b + 1]};
            memcpy(row + b, two, sizeof two);
        }
    }
    for (size_t a = 0; a < self->size; a++)
        row[a] = scale * first[a] * second[a];
}

void npn_cluster_reset_candidates(npn_cluster *self)
{
    const size_t size = self->size;

    for (size_t e = 0; e < self->pairs; e++) {
        const size_t a = self->rows[e], b = self->columns[e];
        const double square = self->rate[a * size + a] * self->rate[b * size + b];
        const double across = self->rate[a * size + b];
        self->subset.candidates.pivot[e] =
            (square + across * across) / self->freedom + self->precision[e];
        self->subset.candidates.residual[e] = self->linear[e];
    }
}

/* Writes the lower triangle of Ψ for any `values`. */
static void write_schur(const npn_cluster *self, const double *values, double *schur, size_t stride)
{
    const size_t size = self->size;

    for (size_t a = 0, e = 0; a < size; a++) {
        for (size_t b = 0; b < a; b++, e++)
            schur[a * stride + b] = values[e] - self->held[a * size + b];
        schur[a * stride + a] = values[self->pairs + a] - self->held[a * size + a];
    }
}

double npn_cluster_log_posterior(const npn_cluster *self, const double *values)
{
    const size_t size = self->size;
    double cost = 0, schur[NPN_MOST_CLUSTER * WIDE], scratch[NPN_MOST_CLUSTER];

    for (size_t a = 0, e = 0; a < size; a++) {
        for (size_t b = 0; b < a; b++, e++)
            cost += values[e] * (self->rate[a * size + b] + self->precision[e] * values[e] / 2);
        cost += values[self->pairs + a] * self->rate[a * size + a] / 2;
    }
    memset(schur, 0, size * WIDE * sizeof *schur);
    write_schur(self, values, schur, WIDE);
    return self->rows_of_data / 2 * npn_kernels()->log_determinant(schur, WIDE, size, scratch) -
           cost;
}

/* The row of the symmetric matrix with the largest diagonal entry. */
static size_t largest_diagonal(const double *matrix, size_t size)
{
    size_t largest = 0;

    for (size_t a = 1; a < size; a++)
        if (fabs(matrix[a * size + a]) > fabs(matrix[largest * size + largest]))
            largest = a;
    return largest;
}

/* Σ += X′NX, for the `rows` X and a small symmetric N, which is used up. Elimination takes N apart
 * into terms of rank one. Should that ever lose digits, the columns' steps find the drift. */
static void update_inverse(npn_precision *sampler, const double *const *rows, double *middle)
{
    const size_t size = sampler->cluster.size;
    double column[NPN_MOST_CLUSTER];

    for (size_t term = 0; term < size; term++) {
        const size_t chosen = largest_diagonal(middle, size);
        const double pivot = middle[chosen * size + chosen];
        if (fabs(pivot) < 1e-14) /* all that is left is rounding */
            return;
        for (size_t a = 0; a < size; a++)
            column[a] = middle[chosen * size + a] / pivot;
        for (size_t a = 0; a < size; a++)
            for (size_t b = 0; b < size; b++)
                middle[a * size + b] -= column[a] * pivot * column[b];
        npn_kernels()->combine(npn_inverse_next(&sampler->inverse), rows, column, size, 0,
                               sampler->p);
        npn_inverse_update(&sampler->inverse, pivot);
    }
}

/* With Σ_CC = LL′ and X = L⁻¹Σ_C·, Σ gains X′((L′ΨL)⁻¹ − I)X for the new Ψ. */
static void follow_in_inverse(npn_precision *sampler)
{
    const npn_cluster *self = &sampler->cluster;
    const size_t size = self->size, stride = sampler->stride;
    double *whitened = sampler->scratch.matrix, weights[NPN_MOST_CLUSTER];
    double schur[NPN_CLUSTER_SQUARE], half[NPN_CLUSTER_SQUARE], *middle = schur;
    const double *rows[NPN_MOST_CLUSTER];

    for (size_t a = 0; a < size; a++) {
        const double *factor = self->factor + a * size;
        rows[a] = whitened + a * stride;
        for (size_t b = 0; b <= a; b++)
            weights[b] = (b == a ? 1 : -factor[b]) / factor[a];
        npn_kernels()->combine(whitened + a * stride, rows, weights, a + 1, 0, sampler->p);
    }

    write_schur(self, self->values, schur, size);
    npn_mirror_lower(schur, size, size);
    npn_gemm(NPN_AS_IS, NPN_AS_IS, size, size, size, 1, schur, size, self->factor, size, 0, half,
             size);
    npn_gemm(NPN_TRANSPOSED, NPN_AS_IS, size, size, size, 1, self->factor, size, half, size, 0,
             middle, size);
    sampler->drifted |= !npn_cholesky(middle, size, size);
    npn_cholesky_invert(middle, size, size);
    for (size_t a = 0; a < size; a++)
        middle[a * size + a] -= 1;
    update_inverse(sampler, rows, middle);
}

void npn_cluster_close(npn_precision *sampler)
{
    const npn_cluster *self = &sampler->cluster;

    if (memcmp(self->values, self->found, self->entries * sizeof *self->values) == 0)
        return;
    follow_in_inverse(sampler);
    for (size_t e = 0; e < self->entries; e++)
        if (self->values[e] != self->found[e])
            npn_omega_set(&sampler->omega, self->variables[self->rows[e]],
                          self->variables[self->columns[e]], self->values[e]);
    npn_precision_commit(sampler);
}
