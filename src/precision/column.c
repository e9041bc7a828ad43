/* A column's step, from its leaving Σ to its return. */
#include "precision/state.h"

#include <math.h>
#include <string.h>

/* Σ is computed anew when a diagonal entry of ΩΣ is further than this from 1. */
static const double max_drift = 1e-9;

/* In the sparse state, steps among collinear variables magnify an error, so beyond this Σ is
 * computed anew at once, and not when the sweep ends. */
static const double max_sparse_drift = 1e-6;

/* In a nearly collinear table, γ may be a tiny share of ω_jj. Below the first share, u′Au needs
 * more digits than A has. Below the second, one update by 1/γ leaves Σ too few for the next column,
 * and it is computed anew. */
static const double least_plain_share = 1e-4, least_updated_share = 1e-6;

/* Entry j is left infinite, and must be put back after the column's step. */
static void set_odds(npn_precision *self, size_t j)
{
    double *odds = self->column.odds_against;

    for (size_t k = 0; self->given_odds != NULL && k < self->p; k++)
        odds[k] = npn_choose_odds(self->given_odds[j * self->p + k], self->learned.odds_against);
    odds[j] = INFINITY;
}

/* Under a point mass the edges are drawn later, with the column. */
static void draw_slabs(npn_precision *self, npn_rng *rng)
{
    npn_column *column = &self->column;
    const npn_learned *learned = &self->learned;

    npn_draw_gammas(rng, learned->slab_shape, 1 / learned->slab_scale, column->precision, self->p);
    for (size_t i = 0; i < column->count; i++)
        column->precision[column->members[i]] = npn_draw_slab_precision(
            learned, rng, (npn_slab){1, column->values[i] * column->values[i]});
}

static void draw_slabs_and_edges(npn_precision *self, npn_rng *rng, size_t j)
{
    npn_column *column = &self->column;
    const double narrowing = 1 / self->spike, height = sqrt(narrowing);
    npn_omega_entry *row = npn_omega_row(&self->omega, j); /* mirrored when it is attached */

    column->kernels->uniforms(rng, 1, column->uniform, self->p);
    for (size_t i = 0; i < column->count; i++) {
        const size_t k = column->members[i];
        const double square = column->values[i] * column->values[i];
        const double slab = npn_draw_slab_precision(
            &self->learned, rng, (npn_slab){1, row[i].edge ? square : square * narrowing});
        const double evidence = npn_min(square * slab * (narrowing - 1) / 2, 500);

        column->probability[k] = 1 / (1 + column->odds_against[k] * height * exp(-evidence));
        row[i].edge = column->uniform[k] < column->probability[k];
        row[i].slab_precision = slab;
        column->precision[k] = row[i].edge ? slab : slab * narrowing;
    }
    column->probability[j] = 0;
}

void npn_precision_read_column(npn_precision *self, size_t j)
{
    npn_column *column = &self->column;
    const npn_omega_entry *row = npn_omega_row(&self->omega, j);

    column->index = j;
    column->rate = self->scatter[j * self->stride + j] + self->diagonal_penalty;
    column->count = self->omega.counts[j];
    for (size_t i = 0; i < column->count; i++) {
        column->members[i] = row[i].index;
        column->values[i] = row[i].value;
    }
}

/* Writes row j of Σ where the next update goes, and gives how far (ΩΣ)_jj is from 1. */
static double read_sigma(npn_precision *self)
{
    npn_column *column = &self->column;
    npn_combination *sum = &column->sum;
    const size_t j = column->index;
    double *sigma = npn_inverse_next(&self->inverse);

    npn_inverse_expect(&self->inverse, j, column->members, column->count);
    npn_inverse_row(&self->inverse, j, 1, sum);
    column->kernels->combine(sigma, sum->rows, sum->weights, sum->count, 0, self->p);

    double product = self->omega.diagonal[j] * sigma[j];
    for (size_t i = 0; i < column->count; i++)
        product += column->values[i] * sigma[column->members[i]];
    return fabs(product - 1);
}

void npn_precision_detach_column(npn_precision *self)
{
    double drift = read_sigma(self);

    if (self->inverse.is_sparse && !(drift <= max_sparse_drift)) {
        self->drifted |= !npn_precision_invert(self);
        drift = read_sigma(self);
    }
    self->drifted |= !(drift <= max_drift);
    self->column.schur = 1 / npn_inverse_next(&self->inverse)[self->column.index];
    npn_inverse_update(&self->inverse, -self->column.schur);
}

/* The `image` y is Au only to the error of A, which in a nearly collinear table exceeds γ. But
 * u′Au = u′y + y′(u − Ω₁₁y), up to the square of that error. This gives the second term. */
static double explained_remainder(const npn_precision *self, const double *image)
{
    const npn_column *column = &self->column;
    const size_t j = column->index;
    double remainder = 0;

    for (size_t i = 0; i < column->count; i++)
        remainder += column->values[i] * image[column->members[i]];
    for (size_t k = 0; k < self->p; k++) {
        const npn_omega_entry *row = npn_omega_row(&self->omega, k);
        if (k == j)
            continue;
        double product = self->omega.diagonal[k] * image[k];
        for (size_t i = 0; i < self->omega.counts[k]; i++)
            product += row[i].index != j ? row[i].value * image[row[i].index] : 0;
        remainder -= image[k] * product;
    }
    return remainder;
}

/* ω_jj = γ + u′Au, and Σ = A + gg′/γ with g = Au − e_j. */
void npn_precision_attach_column(npn_precision *self, npn_rng *rng, const double *slab_precisions)
{
    const npn_column *column = &self->column;
    const size_t j = column->index;
    const double shape = (double)self->n / 2 + 1, scale = 2 / column->rate;
    const double gamma = scale * (npn_precision_makes(self, NPN_MOVE_OVERRELAXATION)
                                      ? npn_overrelax_gamma(rng, shape, column->schur / scale)
                                      : npn_draw_gamma(rng, shape));
    double *image = npn_inverse_next(&self->inverse), explained = 0;

    for (size_t i = 0; i < column->count; i++)
        explained += column->values[i] * image[column->members[i]];
    if (self->collinear && gamma < least_plain_share * explained)
        explained += explained_remainder(self, image);
    npn_omega_set(&self->omega, j, j, gamma + explained);
    npn_omega_replace_row(&self->omega, j, column->members, column->values, column->count,
                          slab_precisions);
    image[j] = -1;
    npn_inverse_update(&self->inverse, 1 / gamma);
    if (self->collinear && gamma < least_updated_share * explained)
        self->drifted |= !npn_precision_invert(self);
    else
        npn_precision_commit(self);
}

void npn_precision_draw_column(npn_precision *self, npn_rng *rng, size_t j)
{
    npn_column *column = &self->column;

    set_odds(self, j);
    npn_precision_read_column(self, j);
    if (self->point_mass)
        draw_slabs(self, rng);
    else
        draw_slabs_and_edges(self, rng, j);
    npn_precision_detach_column(self);

    column->kernels->combine(column->pivot,
                             (const double *[]){self->inverse.diagonal, column->precision},
                             (double[]){column->rate, 1}, 2, 0, self->p);
    memcpy(column->residual, self->scatter + j * self->stride,
           npn_padded(self->p) * sizeof *self->scatter);
    if (self->point_mass)
        npn_draw_neighbourhood(column, self->scatter + j * self->stride, rng,
                               npn_inverse_next(&self->inverse));
    else
        npn_draw_block(column, rng, npn_inverse_next(&self->inverse));
    npn_precision_attach_column(self, rng, self->point_mass ? column->precision : NULL);
    column->odds_against[j] = self->learned.odds_against;
}
