/* The sampler's handle: its memory, what it shows, and its bytes. */
#include "mean/state.h"

#include "precision/precision.h"
#include "prior/prior.h"

#include <math.h>
#include <string.h>

/* An array of doubles that is to be allocated. */
typedef struct request {
    double **array;
    size_t count;
} request;

static void allocate_terms(npn_mean *self)
{
    const npn_mean_design *design = self->design;
    const size_t n = design->n, p = design->p, entries = design->lags * p * p;
    const size_t varied = design->subject_lags ? entries : 0;
    npn_mean_terms *terms = &self->terms;
    const request parts[] = {{&terms->effects, design->regressor_count * p},
                             {&terms->levels, design->subject_count * p},
                             {&terms->depths, design->depth_count * npn_padded(n)},
                             {&terms->lags, entries},
                             {&terms->lag_probability, entries},
                             {&terms->lag_density, 1},
                             {&terms->directions, p * design->room},
                             {&terms->strengths, design->room},
                             {&terms->scores, design->stride * design->room},
                             {&terms->factors_used, 1},
                             {&terms->weights, n},
                             {&terms->freedom, 1},
                             {&terms->typical_spreads, design->subject_lags ? NPN_LAG_KINDS : 0},
                             {&terms->log_ratios, varied},
                             {&terms->departures, design->subject_count * varied},
                             {&terms->subject_lags, design->subject_count * varied},
                             {&terms->lag_differences, design->tied_lags ? entries : 0},
                             {&terms->covariate_cells, design->empty_cells}};
    const size_t count = sizeof parts / sizeof *parts;

    for (size_t i = 0; i < count; i++)
        terms->size += parts[i].count;
    double *block = NPN_NEW(&self->arena, double, terms->size + NPN_PAD);
    for (size_t i = 0; i < count && block != NULL; block += parts[i++].count)
        *parts[i].array = block;
}

static void allocate_work(npn_mean *self)
{
    const npn_mean_design *design = self->design;
    const size_t p = design->p, rows = design->stride, room = design->room, lags = design->lags;
    const size_t filtered = (lags + 1) * p, blocks = npn_block_count(self);
    const size_t factored = room > 0 ? p * p : 0;
    const request arrays[] = {
        {&self->variances, p},
        {&self->side_scales, p},
        {&self->table, p * rows},
        {&self->deviations, p * rows},
        {&self->innovations, p * rows},
        {&self->work_table, p * rows},
        {&self->follows, rows},
        {&self->follow_weights, rows},
        {&self->root_weights, rows},
        {&self->changes, rows},
        {&self->distances, rows},
        {&self->logarithms, rows},
        {&self->omega, p * p + NPN_PAD},
        {&self->marginal, factored + NPN_PAD},
        {&self->direction, p},
        {&self->counted_weights, design->sampling != NULL ? rows : 0},
        {&self->counted_roots, design->sampling != NULL ? rows : 0},
        {&self->regressors, design->empty_count > 0 ? design->regressor_count * rows : 0},
        {&self->along.images, filtered},
        {&self->along.pulls, filtered},
        {&self->along.opening_pull, p},
        {&self->along.row, rows},
        {&self->level.filter, filtered * p},
        {&self->level.pulls, blocks * filtered * p},
        {&self->level.blocks, blocks * filtered * filtered},
        {&self->level.regressor, rows},
        {&self->level.shifted, (lags + 1) * rows},
        {&self->level.weighted, rows},
        {&self->level.sums, p},
        {&self->level.gradient, p},
        {&self->level.precision, p * p},
        {&self->level.factor, p * p},
        {&self->level.factored, p * p},
        {&self->level.subject_means, design->subject_count},
        {&self->level.table, p * npn_level_stride(design)},
        {&self->factor.rows, rows * room},
        {&self->factor.statistics, rows * room},
        {&self->factor.columns, p * room},
        {&self->factor.noise, npn_padded(p * room)},
        {&self->factor.pulls, p * room},
        {&self->factor.overlaps, room * room},
        {&self->factor.factor, room * room},
        {&self->factor.omega_factor, factored},

        {&self->factor.held, rows * room},

        {&self->factor.residuals, rows},
    };

    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        *arrays[i].array = NPN_NEW(&self->arena, double, arrays[i].count);
    if (design->sampling == NULL) {
        self->counted_weights = self->follow_weights;
        self->counted_roots = self->root_weights;
    }
    if (design->empty_count == 0)
        self->regressors = design->regressors;
    if (room == 0)
        self->marginal = self->omega;
    if (lags > 0)
        npn_lag_work_allocate(self);
    self->scatter = npn_scatter_allocate(
        &self->arena, design->n > design->subject_count ? design->n : design->subject_count, p);
    self->others = NPN_NEW(&self->arena, size_t, design->n);
    self->sum = npn_combination_allocate(&self->arena, filtered + design->regressor_count +
                                                           design->depth_count + 2);
    if (design->depth_count + design->empty_count > 0)
        npn_row_law_allocate(&self->row_law, &self->arena, design->n, lags);
}

static npn_status allocate_side(npn_mean *self, npn_side_sampler *side)
{
    const size_t p = self->design->p;
    const npn_prior prior = npn_default_prior();

    side->omega = NPN_NEW(&self->arena, double, (p * p));
    return npn_precision_create(p, &prior, &side->sampler);
}

static npn_status set_up(npn_mean *self)
{
    const npn_mean_design *design = self->design;

    allocate_terms(self);
    allocate_work(self);
    if (design->has_between)
        NPN_TRY(allocate_side(self, &self->between));
    else if (design->paired)
        self->between.omega = NPN_NEW(&self->arena, double, (design->p * design->p));
    if (design->lags > 0)
        NPN_TRY(allocate_side(self, &self->opening));
    if (self->arena.failed)
        return NPN_OUT_OF_MEMORY();

    for (size_t i = 0; i < design->n; i++)
        if (design->roles[i] == NPN_MEAN_FOLLOWS)
            self->follows[i] = 1;
        else
            self->others[self->other_count++] = i;
    npn_mean_clear(self);
    npn_fill_covariates(self);
    npn_mean_reweigh(self);
    return NPN_OK;
}

npn_status npn_mean_create(const npn_mean_design *design, npn_mean **mean)
{
    NPN_REQUIRE_POINTER(design);
    NPN_REQUIRE_POINTER(mean);
    NPN_TRY(npn_mean_design_check(design));
    npn_mean *self = NPN_NEW_HANDLE(npn_mean);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();

    self->design = design;
    const npn_status status = set_up(self);
    if (status == NPN_OK)
        *mean = self;
    else
        npn_mean_destroy(self);
    return status;
}

void npn_mean_destroy(npn_mean *mean)
{
    if (mean == NULL)
        return;
    npn_precision_destroy(mean->between.sampler);
    npn_precision_destroy(mean->opening.sampler);
    npn_arena_free(&mean->arena);
}

double npn_mean_bytes(double n, double p, double q, double lags, double room, bool subjects)
{
    const npn_prior prior = npn_default_prior();
    const double side = npn_precision_bytes((size_t)p, &prior, false) + 8 * p * p;
    const double over_rows = 4 * p + q + 3 * room + 2 * lags + 14;
    const double squares = 6 + 7 * lags + 3 * lags * lags + 2 * (room > 0);

    return 8 * (over_rows * n + squares * p * p) + npn_scatter_bytes(n, p) +
           ((lags > 0) + subjects) * side;
}

double npn_subject_lags_bytes(double p, double lags, double subjects)
{
    return 8 * subjects * p * p * (2 + 6 * lags + 2 * lags * lags);
}

npn_status npn_mean_set_table(npn_mean *mean, const double *values, size_t n, size_t p,
                              size_t row_stride, size_t column_stride)
{
    NPN_REQUIRE_POINTER(mean);
    NPN_REQUIRE(n == mean->design->n && p == mean->design->p,
                "the table is %zu by %zu, but the design is %zu by %zu", n, p, mean->design->n,
                mean->design->p);
    NPN_TRY(npn_check_table("values", values, n, p, row_stride, column_stride));
    for (size_t d = 0; d < p; d++)
        NPN_TRY(npn_check_finite("a column of values", values + d * column_stride, n, row_stride));

    for (size_t d = 0; d < p; d++)
        for (size_t i = 0; i < n; i++)
            npn_table_column(mean, mean->table, d)[i] = values[i * row_stride + d * column_stride];
    return NPN_OK;
}

/* The weights and ν become the shapes and scales of gamma draws. */
static bool is_possible(const npn_mean *self)
{
    const npn_mean_terms *terms = &self->terms;
    bool possible = *terms->freedom >= 2 + NPN_LEAST_FREEDOM && *terms->factors_used >= 0 &&
                    *terms->factors_used <= (double)self->design->room;

    for (size_t i = 0; i < terms->size; i++)
        possible &= fabs(terms->effects[i]) < 1e30;
    for (size_t i = 0; i < self->design->n; i++)
        possible &= terms->weights[i] > 0;
    for (const double *at = terms->log_ratios; at < terms->departures; at++)
        possible &= fabs(*at) < 50;
    for (size_t k = 0; k < self->design->room; k++)
        possible &= terms->strengths[k] >= 0;
    return possible && *terms->freedom <= 2 + NPN_MOST_FREEDOM;
}

void npn_mean_describe(npn_archive *archive, npn_mean *self)
{
    NPN_ARCHIVE(archive, self->terms.effects, self->terms.size);
    npn_archive_expect(archive, is_possible(self), "an impossible mean model");
    if (npn_archive_reads(archive))
        npn_fill_covariates(self);
    if (self->between.sampler != NULL)
        npn_precision_describe(archive, self->between.sampler);
    if (self->opening.sampler != NULL)
        npn_precision_describe(archive, self->opening.sampler);
}
