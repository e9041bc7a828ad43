/* Hidden factors. Factor k has the loadings √ψ_k g_k, and its direction g_k the prior N(0, Ω⁻¹).
 * That prior is conjugate: with F = U diag(√ψ) and the weighted innovations Z, the directions are a
 * ridge regression of Z on F, and integrate out of the law of Ω, which then sees
 *
 *     S = Z′Z − Z′F (F′F + I)⁻¹ F′Z
 *
 * with unchanged degrees of freedom. */
#include "mean/state.h"

#include "precision/precision.h"

#include <math.h>
#include <string.h>

static double *scores_of(const npn_mean *self, size_t k)
{
    return npn_table_column(self, self->terms.scores, k);
}

/* Multiplies column k of a p × room matrix by √ψ_k. */
static void scale_by_strengths(const npn_mean *self, double *matrix)
{
    const size_t room = self->design->room;

    for (size_t k = 0; k < room; k++) {
        const double root = sqrt(self->terms.strengths[k]);
        for (size_t d = 0; d < self->design->p; d++)
            matrix[d * room + k] *= root;
    }
}

/* Leaves in `factor` that of I + diag(√ψ) G diag(√ψ), for the `overlaps` G. */
static npn_status factorise_with_ridge(const npn_mean *self)
{
    const size_t room = self->design->room;
    const double *strengths = self->terms.strengths, *gram = self->factor.overlaps;

    for (size_t k = 0; k < room; k++)
        for (size_t m = 0; m <= k; m++)
            self->factor.factor[k * room + m] =
                (k == m) + sqrt(strengths[k] * strengths[m]) * gram[k * room + m];
    if (!npn_cholesky(self->factor.factor, room, room))
        return NPN_FAIL(NPN_ERROR_NUMERIC, "the hidden factors are singular to rounding");
    return NPN_OK;
}

void npn_sum_scores(npn_mean *self)
{
    const size_t n = self->design->n, p = self->design->p, room = self->design->room;
    const size_t stride = self->design->stride;
    const struct npn_factor_work *work = &self->factor;
    const double *counts =
        self->design->sampling != NULL ? self->design->sampling : self->design->ones;

    for (size_t k = 0; k < room; k++)
        npn_kernels()->multiply(work->rows + k * stride, scores_of(self, k), counts, n);
    npn_gemm(NPN_AS_IS, NPN_TRANSPOSED, room, room, n, 1, self->terms.scores, stride, work->rows,
             stride, 0, work->overlaps, room);
    for (size_t k = 0; k < room; k++)
        npn_kernels()->multiply(work->rows + k * stride, work->rows + k * stride,
                                self->root_weights, n);
    npn_gemm(NPN_AS_IS, NPN_TRANSPOSED, p, room, n, 1, self->innovations, stride, work->rows,
             stride, 0, work->columns, room);
    scale_by_strengths(self, work->columns);
}

/* Leaves LL′ = F′F + I in `factor`, and Z′FL′⁻¹ in `columns`. */
static npn_status regress_on_scores(npn_mean *self)
{
    const size_t room = self->design->room;
    const struct npn_factor_work *work = &self->factor;

    npn_sum_scores(self);
    NPN_TRY(factorise_with_ridge(self));
    npn_trsm(NPN_TRANSPOSED, self->design->p, room, work->factor, room, work->columns, room);
    return NPN_OK;
}

npn_status npn_integrate_directions(npn_mean *self, npn_precision *precision)
{
    NPN_TRY(regress_on_scores(self));
    npn_precision_lower_scatter(precision, self->factor.columns, self->design->room);
    return NPN_OK;
}

/* `values` is padded. */
static void draw_normals(npn_rng *rng, double *values, size_t count)
{
    npn_kernels()->uniforms(rng, 1, values, count);
    npn_kernels()->normal_quantiles(values, count);
}

npn_status npn_draw_directions(npn_mean *self, npn_rng *rng)
{
    const size_t p = self->design->p, room = self->design->room;
    const struct npn_factor_work *work = &self->factor;
    double *directions = self->terms.directions;

    NPN_TRY(regress_on_scores(self));
    memcpy(work->omega_factor, self->omega, p * p * sizeof *self->omega);
    if (!npn_cholesky(work->omega_factor, p, p))
        return NPN_FAIL(NPN_ERROR_NUMERIC, "the precision matrix is singular to rounding");
    draw_normals(rng, work->noise, room * p);
    npn_trsm(NPN_AS_IS, room, p, work->omega_factor, p, work->noise, p);
    for (size_t d = 0; d < p; d++)
        for (size_t k = 0; k < room; k++)
            directions[d * room + k] = work->columns[d * room + k] + work->noise[k * p + d];
    npn_trsm(NPN_AS_IS, p, room, work->factor, room, directions, room);
    return NPN_OK;
}

/* The scores have the precision LL′ = I + ΛΩΛ′, and by Woodbury's identity an innovation has
 * Ω − ΩΛ′(LL′)⁻¹ΛΩ. */
npn_status npn_integrate_scores(npn_mean *self)
{
    const size_t p = self->design->p, room = self->design->room;
    const struct npn_factor_work *work = &self->factor;

    npn_gemm(NPN_AS_IS, NPN_AS_IS, p, room, p, 1, self->omega, p, self->terms.directions, room, 0,
             work->pulls, room);
    npn_gemm(NPN_TRANSPOSED, NPN_AS_IS, room, room, p, 1, self->terms.directions, room, work->pulls,
             room, 0, work->overlaps, room);
    NPN_TRY(factorise_with_ridge(self));

    memcpy(work->columns, work->pulls, p * room * sizeof *work->columns);
    scale_by_strengths(self, work->columns);
    npn_trsm(NPN_TRANSPOSED, p, room, work->factor, room, work->columns, room);
    memcpy(self->marginal, self->omega, p * p * sizeof *self->omega);
    npn_syrk(NPN_AS_IS, p, room, -1, work->columns, room, 1, self->marginal, p);
    npn_mirror_lower(self->marginal, p, p);
    return NPN_OK;
}

/* Writes the `statistics` t_k = g_k′Ωv√w of each row, and to `rows` the scores' conditional mean
 * times L′, which is L⁻¹ diag(√ψ) t. */
static void find_statistics(npn_mean *self)
{
    const size_t n = self->design->n, room = self->design->room, stride = self->design->stride;
    const struct npn_factor_work *work = &self->factor;

    for (size_t k = 0; k < room; k++) {
        const double *row = work->factor + k * room;
        double *statistics = work->statistics + k * stride;
        for (size_t d = 0; d < self->design->p; d++)
            npn_combination_add(&self->sum, work->pulls[d * room + k],
                                npn_table_column(self, self->innovations, d));
        npn_add_up(self, statistics, n);
        npn_kernels()->multiply(statistics, statistics, self->root_weights, n);

        npn_combination_add(&self->sum, sqrt(self->terms.strengths[k]) / row[k], statistics);
        for (size_t m = 0; m < k; m++)
            npn_combination_add(&self->sum, -row[m] / row[k], work->rows + m * stride);
        npn_add_up(self, work->rows + k * stride, n);
    }
}

void npn_hold_scores(npn_mean *self, double correlation, npn_rng *rng)
{
    const size_t n = self->design->n, room = self->design->room, stride = self->design->stride;
    const struct npn_factor_work *work = &self->factor;

    find_statistics(self);
    for (size_t k = 0; k < room; k++) {
        double *held = work->held + k * stride;
        draw_normals(rng, held, n);
        npn_kernels()->multiply(held, held, self->follows, n);
        npn_combination_add(&self->sum, sqrt(1 - correlation * correlation), held);
        npn_combination_add(&self->sum, -correlation, work->rows + k * stride);
        for (size_t m = k; m < room; m++)
            npn_combination_add(&self->sum, correlation * work->factor[m * room + k],
                                scores_of(self, m));
        npn_add_up(self, held, n);
    }
}

void npn_release_scores(npn_mean *self)
{
    const size_t room = self->design->room, stride = self->design->stride;
    const struct npn_factor_work *work = &self->factor;

    find_statistics(self);
    for (size_t k = room; k-- > 0;) {
        const double scale = 1 / work->factor[k * room + k];
        npn_combination_add(&self->sum, scale, work->rows + k * stride);
        npn_combination_add(&self->sum, scale, work->held + k * stride);
        for (size_t m = k + 1; m < room; m++)
            npn_combination_add(&self->sum, -scale * work->factor[m * room + k],
                                scores_of(self, m));
        npn_add_up(self, scores_of(self, k), self->design->n);
    }
}

void npn_subtract_factors(npn_mean *self)
{
    const size_t n = self->design->n, room = self->design->room, stride = self->design->stride;
    double *rows = self->factor.rows;

    for (size_t k = 0; k < room; k++)
        for (size_t i = 0; i < n; i++)
            rows[k * stride + i] =
                self->follows[i] > 0 ? scores_of(self, k)[i] / self->root_weights[i] : 0;
    for (size_t d = 0; d < self->design->p; d++) {
        double *v = npn_table_column(self, self->innovations, d);
        npn_combination_add(&self->sum, 1, v);
        for (size_t k = 0; k < room; k++)
            npn_combination_add(
                &self->sum, -sqrt(self->terms.strengths[k]) * self->terms.directions[d * room + k],
                rows + k * stride);
        npn_add_up(self, v, n);
    }
}
