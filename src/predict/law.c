#include "predict/law.h"

#include "core/rng.h"
#include "predict/matrix.h"
#include "predict/memory.h"

#include <math.h>
#include <string.h>

typedef struct loader {
    npn_law *law;
    npn_arena *arena;
    const npn_result *view;
    const npn_schema *schema;
    size_t group;
    double *units; /* what is 1 on the standard scale */
    npn_estimate estimate;
} loader;

/* Writes `count` rows of p of a quantity on the standard scale, from row `first` on. */
static void read_rows(const loader *self, npn_quantity quantity, size_t first, size_t count,
                      double *rows)
{
    const size_t p = self->law->p;

    for (size_t k = 0; k < count; k++)
        for (size_t j = 0; j < p; j++)
            rows[k * p + j] =
                npn_result_quantity(self->view, quantity, (first + k) * p + j) / self->units[j];
}

/* Without terms the rows are the residuals, so the units are those that give Σ a unit diagonal. If
 * Ω = LL′ and D holds the units, then DΩD has the factor DL, and needs no second factorisation. */
static npn_status load_residuals(const loader *self)
{
    npn_law *law = self->law;
    const size_t p = law->p;

    NPN_TRY(npn_estimate_entries(self->estimate, self->view, NPN_NETWORK_MAIN, law->precision));
    memcpy(law->factor, law->precision, p * p * sizeof(double));
    NPN_TRY(npn_factorise(law->factor, p));
    memcpy(law->covariance, law->factor, p * p * sizeof(double));
    npn_cholesky_invert(law->covariance, p, p);

    for (size_t j = 0; j < p; j++)
        self->units[j] = law->plain ? sqrt(law->covariance[j * p + j])
                                    : npn_result_margin(self->view, j).deviation;
    for (size_t j = 0; j < p; j++)
        for (size_t k = 0; k < p; k++) {
            law->precision[j * p + k] *= self->units[j] * self->units[k];
            law->covariance[j * p + k] /= self->units[j] * self->units[k];
            law->factor[j * p + k] *= self->units[j];
        }
    return NPN_OK;
}

/* Estimating a mean, a variance and each slope widens a prediction by about one part in n apiece,
 * and by one more for the t law's tails. */
static void find_inflation(const loader *self)
{
    const npn_schema *schema = self->schema;
    const size_t p = schema->p;
    const double n = (double)npn_result_group_size(self->view, self->group);
    const npn_network_shape *graph = npn_result_shape(self->view, NPN_NETWORK_MAIN);
    const npn_network_shape *temporal = npn_result_shape(self->view, NPN_NETWORK_TEMPORAL);
    double slopes = (double)schema->effects;
    double *inflation = self->law->inflation;

    if (schema->factor_room > 0)
        slopes += npn_result_quantity(self->view, NPN_QUANTITY_FACTORS_USED, 0);
    for (size_t j = 0; j < p; j++) {
        inflation[j] = 1 + (3 + slopes) / n;
        for (size_t k = 0; k < j; k++) {
            const double share =
                npn_result_probability(self->view, NPN_NETWORK_MAIN, npn_pair_at(graph, j, k)) / n;
            inflation[j] += share;
            inflation[k] += share;
        }
        for (size_t k = 0; k < schema->lags * p; k++)
            inflation[j] += npn_result_probability(self->view, NPN_NETWORK_TEMPORAL,
                                                   npn_pair_at(temporal, k, j)) /
                            n;
    }
}

/* The depths are drawn under a wide prior, so each is its row's estimate plus that estimate's
 * error, of variance 1 / λ′Ψ⁻¹λ. The estimates hold the same error again. Both come off the
 * variance of the draws, since the rows' own Ψ brings back what belongs to them. */
static npn_status add_depth(const loader *self, size_t composition)
{
    npn_law *law = self->law;
    const size_t p = law->p;
    double *loadings = law->untold + law->untold_count++ * p;
    double *factor = npn_arena_copy(self->arena, law->innovation, p * p, sizeof(double));
    double *solved = NPN_NEW(self->arena, double, p);

    if (self->arena->failed)
        return NPN_OUT_OF_MEMORY();
    read_rows(self, NPN_QUANTITY_DEPTH_LOADINGS, composition, 1, loadings);
    npn_add_multiple(law->mean,
                     npn_result_quantity(self->view, NPN_QUANTITY_DEPTH_MOMENTS, 2 * composition),
                     loadings, p);
    NPN_TRY(npn_factorise(factor, p));
    npn_cholesky_solve(factor, p, p, memcpy(solved, loadings, p * sizeof *solved));

    const double variance =
        npn_result_quantity(self->view, NPN_QUANTITY_DEPTH_MOMENTS, 2 * composition + 1) -
        2 / npn_dot(loadings, solved, p);
    for (size_t j = 0; j < p; j++)
        loadings[j] *= sqrt(fmax(variance, 0));
    return NPN_OK;
}

/* The covariates that the rows lack are taken as normal, with the moments that they had in the fit.
 * Each principal axis of theirs gives a row of W. */
static npn_status add_untold_covariates(const loader *self, const npn_frame *frame)
{
    npn_law *law = self->law;
    const size_t p = law->p, q = law->effect_count;
    size_t *untold = NPN_NEW(self->arena, size_t, q), count = 0;
    double *axes = NPN_NEW(self->arena, double, (q * q));
    double *variances = NPN_NEW(self->arena, double, q);
    const double *means = npn_coding_effect_means(self->schema->coding, self->group);
    const double *covariance = npn_coding_effect_covariance(self->schema->coding, self->group);

    if (self->arena->failed)
        return NPN_OUT_OF_MEMORY();
    const size_t unknown =
        self->estimate.known_waves ? npn_coding_given_effect_count(self->schema->coding) : q;
    for (size_t e = 0; e < unknown; e++)
        if (frame == NULL || !npn_frame_has_effect(frame, e))
            untold[count++] = e;
    if (count == 0)
        return NPN_OK;
    for (size_t e = 0; e < count; e++) {
        npn_add_multiple(law->mean, means[untold[e]], law->effects + untold[e] * p, p);
        for (size_t f = 0; f < count; f++)
            axes[e * count + f] = covariance[untold[e] * q + untold[f]];
    }
    if (self->estimate.fixed_covariates)
        return NPN_OK;
    NPN_TRY(npn_diagonalise(axes, count, true, variances));
    for (size_t k = 0; k < count; k++) {
        double *row = law->untold + law->untold_count++ * p;
        for (size_t e = 0; e < count; e++)
            npn_add_multiple(row, sqrt(fmax(variances[k], 0)) * axes[k * count + e],
                             law->effects + untold[e] * p, p);
    }
    return NPN_OK;
}

/* The variances are their own posterior means, which with few subjects the inverse of the mean Ω_b
 * would fall short of. It gives the correlations, where there is a graph between subjects. */
static npn_status load_levels(const loader *self)
{
    const size_t p = self->law->p;
    double *levels = self->law->levels = NPN_NEW(self->arena, double, (p * p));
    double *stretch = NPN_NEW(self->arena, double, p);

    if (self->arena->failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t j = 0; j < p; j++)
        levels[j * p + j] = 1;
    if (npn_result_shape(self->view, NPN_NETWORK_BETWEEN) != NULL) {
        NPN_TRY(npn_estimate_entries(self->estimate, self->view, NPN_NETWORK_BETWEEN, levels));
        NPN_TRY(npn_invert(levels, p));
    }
    for (size_t j = 0; j < p; j++) {
        const double variance = npn_result_quantity(self->view, NPN_QUANTITY_SUBJECT_VARIANCES, j);
        stretch[j] = sqrt(variance / levels[j * p + j]) / self->units[j];
    }
    for (size_t j = 0; j < p; j++)
        for (size_t k = 0; k < p; k++)
            levels[j * p + k] *= stretch[j] * stretch[k];
    return NPN_OK;
}

/* Writes one of a quantity's arrays that are laid out like A, on the standard scale. */
static void read_lags(const npn_result *view, npn_quantity quantity, size_t index, double *lags)
{
    const size_t p = npn_result_schema(view)->p, size = npn_result_schema(view)->lags * p * p;

    for (size_t i = 0; i < size; i++)
        lags[i] = npn_result_quantity(view, quantity, index * size + i) *
                  npn_result_margin(view, i / p % p).deviation /
                  npn_result_margin(view, i % p).deviation;
}

static npn_status load_memory(const loader *self)
{
    npn_law *law = self->law;
    const size_t p = law->p, size = law->lags * p * p;

    law->memory = NPN_NEW(self->arena, double, size);
    if (law->memory == NULL)
        return NPN_OUT_OF_MEMORY();
    NPN_TRY(npn_estimate_entries(self->estimate, self->view, NPN_NETWORK_TEMPORAL, law->memory));
    for (size_t lag = 0; lag < law->lags; lag++)
        for (size_t from = 0; from < p; from++)
            for (size_t to = 0; to < p; to++)
                law->memory[(lag * p + from) * p + to] *= self->units[from] / self->units[to];
    if (npn_coding_has_subject_lags(self->schema->coding)) {
        law->common_lags = npn_arena_copy(self->arena, law->memory, size, sizeof(double));
        law->lag_spreads = NPN_NEW(self->arena, double, size);
        if (self->arena->failed)
            return NPN_OUT_OF_MEMORY();
        read_lags(self->view, NPN_QUANTITY_LAG_SPREADS, 0, law->lag_spreads);
    }
    return npn_memory_settle(law, self->arena);
}

npn_status npn_law_take_lags(npn_law *self, const npn_result *view, size_t subject)
{
    if (self->common_lags == NULL)
        return NPN_OK;
    if (subject == NPN_NO_INDEX)
        memcpy(self->memory, self->common_lags, self->lags * self->p * self->p * sizeof(double));
    else
        read_lags(view, NPN_QUANTITY_SUBJECT_LAGS, subject, self->memory);
    return npn_memory_settle_again(self);
}

/* A normal law gives some subjects lags that never die away. Those are drawn again. */
npn_status npn_law_draw_lags(npn_law *self, npn_rng *rng)
{
    const int most_tries = 20;

    for (int tried = 0; self->common_lags != NULL && tried < most_tries; tried++) {
        for (size_t i = 0; i < self->lags * self->p * self->p; i++)
            self->memory[i] = self->common_lags[i] + self->lag_spreads[i] * npn_draw_normal(rng);
        if (npn_memory_dies_away(self))
            return NPN_OK;
    }
    return npn_law_take_lags(self, NULL, NPN_NO_INDEX);
}

static npn_status load_terms(const loader *self, const npn_frame *frame)
{
    npn_law *law = self->law;
    const npn_schema *schema = self->schema;
    const size_t p = law->p;

    law->effect_count = schema->effects;
    law->factor_count = schema->factor_room;
    law->lags = schema->lags;
    law->effects = NPN_NEW(self->arena, double, (law->effect_count * p));
    law->untold = NPN_NEW(self->arena, double, ((law->effect_count + schema->depths) * p));
    law->loadings = NPN_NEW(self->arena, double, (law->factor_count * p));
    law->innovation = npn_arena_copy(self->arena, law->covariance, p * p, sizeof(double));
    law->stationary = law->innovation;
    if (self->arena->failed)
        return NPN_OUT_OF_MEMORY();

    read_rows(self, NPN_QUANTITY_EFFECTS, 0, 1, law->mean);
    for (size_t j = 0; j < p; j++)
        law->mean[j] -= npn_result_margin(self->view, j).mean / self->units[j];
    read_rows(self, NPN_QUANTITY_EFFECTS, 1, law->effect_count, law->effects);
    read_rows(self, NPN_QUANTITY_LOADINGS, 0, law->factor_count, law->loadings);
    npn_add_gram(law->innovation, p, law->loadings, law->factor_count);
    if (npn_schema_has_term(schema, NPN_TERM_ROBUST))
        law->freedom = fmax(npn_result_quantity(self->view, NPN_QUANTITY_FREEDOM, 0), 2.001);
    for (size_t composition = 0; composition < schema->depths; composition++)
        NPN_TRY(add_depth(self, composition));
    if (law->effect_count > 0)
        NPN_TRY(add_untold_covariates(self, frame));
    if (schema->subjects > 0)
        NPN_TRY(load_levels(self));
    return law->lags > 0 ? load_memory(self) : NPN_OK;
}

npn_status npn_law_load(npn_law *self, npn_arena *arena, const npn_result *result, size_t group,
                        const npn_frame *frame)
{
    return npn_law_load_estimate(self, arena, result, group, frame, (npn_estimate){0});
}

npn_status npn_law_load_estimate(npn_law *self, npn_arena *arena, const npn_result *result,
                                 size_t group, const npn_frame *frame, npn_estimate estimate)
{
    const npn_schema *schema = npn_result_schema(result);
    const size_t p = schema->p;
    const loader load = {self,    arena, npn_result_group(result, group),
                         schema,  group, NPN_NEW(arena, double, p),
                         estimate};

    *self = (npn_law){.p = p,
                      .plain = !schema->has_terms,
                      .mean = NPN_NEW(arena, double, p),
                      .precision = NPN_NEW(arena, double, (p * p)),
                      .factor = NPN_NEW(arena, double, (p * p)),
                      .covariance = NPN_NEW(arena, double, (p * p)),
                      .freedom = INFINITY,
                      .inflation = NPN_NEW(arena, double, p)};
    self->innovation = self->stationary = self->covariance;
    if (arena->failed)
        return NPN_OUT_OF_MEMORY();
    NPN_TRY(npn_blas_prepare());
    NPN_TRY(load_residuals(&load));
    find_inflation(&load);
    return self->plain ? NPN_OK : load_terms(&load, frame);
}

/* Adds a group's share of the mean and of the second moments. */
static npn_status add_group(npn_law *pooled, const npn_result *result, size_t group, double share)
{
    const size_t p = pooled->p;
    npn_arena scratch = {0};
    double *moments = NPN_NEW(&scratch, double, (p * p));
    npn_law law;

    NPN_TRY(npn_arena_keep_if(&scratch, npn_law_load(&law, &scratch, result, group, NULL)));
    npn_law_row_covariance(&law, moments);
    npn_add_gram(moments, p, law.mean, 1);
    npn_add_multiple(pooled->innovation, share, moments, p * p);
    npn_add_multiple(pooled->covariance, share, law.covariance, p * p);
    npn_add_multiple(pooled->mean, share, law.mean, p);
    npn_add_multiple(pooled->inflation, share, law.inflation, p);
    pooled->freedom = fmin(pooled->freedom, law.freedom);
    npn_arena_free(&scratch);
    return NPN_OK;
}

npn_status npn_law_pool(npn_law *self, npn_arena *arena, const npn_result *result)
{
    const npn_schema *schema = npn_result_schema(result);
    const size_t p = schema->p;

    *self = (npn_law){.p = p,
                      .mean = NPN_NEW(arena, double, p),
                      .covariance = NPN_NEW(arena, double, (p * p)),
                      .innovation = NPN_NEW(arena, double, (p * p)),
                      .freedom = INFINITY,
                      .inflation = NPN_NEW(arena, double, p)};
    self->stationary = self->innovation;
    if (arena->failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t g = 0; g < schema->groups; g++)
        NPN_TRY(add_group(self, result, g,
                          (double)npn_result_group_size(result, g) / (double)schema->n));
    for (size_t j = 0; j < p; j++)
        npn_add_multiple(self->innovation + j * p, -self->mean[j], self->mean, p);
    return NPN_OK;
}

void npn_law_row_mean(const npn_law *self, const npn_frame *frame, size_t row, double *mean)
{
    memcpy(mean, self->mean, self->p * sizeof *mean);
    for (size_t e = 0; frame != NULL && e < self->effect_count; e++) {
        const double value = npn_frame_covariates(frame)[e * npn_frame_row_count(frame) + row];
        npn_add_multiple(mean, value, self->effects + e * self->p, self->p);
    }
}

void npn_law_row_covariance(const npn_law *self, double *covariance)
{
    const size_t p = self->p;

    for (size_t j = 0; j < p; j++)
        memcpy(covariance + j * p, self->stationary + j * npn_law_span(self), p * sizeof(double));
    if (self->levels != NULL)
        npn_add_multiple(covariance, 1, self->levels, p * p);
    npn_add_gram(covariance, p, self->untold, self->untold_count);
}

void npn_subject_level(const npn_result *result, size_t subject, double *level)
{
    const size_t p = npn_result_schema(result)->p;

    for (size_t j = 0; j < p; j++)
        level[j] = npn_result_quantity(result, NPN_QUANTITY_SUBJECT_LEVELS, subject * p + j) /
                   npn_result_margin(result, j).deviation;
}
