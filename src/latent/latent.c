/* The table, and its step where the rows are independent draws from one law. */
#include "latent/state.h"

#include "precision/precision.h"

#include <math.h>
#include <string.h>

enum {
    RUN_ROWS = 2048, /* that are combined at once */
    /* With fewer, S is too small a part of a step for single precision to pay. */
    LEAST_SINGLE_COLUMNS = 32
};

/* Rounding S to single precision moves a coefficient by about 3 · 10⁻⁶ of its standard error for
 * each unit of ω_jj σ_j², whatever the number of rows. */
static const double most_single_inflation = 100;

static void allocate(npn_latent *self, const npn_transform *const *transforms)
{
    const size_t n = self->n, p = self->p;
    npn_arena *arena = &self->arena;

    for (size_t d = 0; d < p; d++) {
        const size_t size = npn_basis_size(npn_transform_basis(transforms[d]));
        self->largest_basis = size > self->largest_basis ? size : self->largest_basis;
    }
    npn_transform_work_allocate(&self->work, arena, n, self->largest_basis);
    self->columns = NPN_NEW(arena, npn_transform_state, p);
    self->means = NPN_NEW(arena, double, p);
    self->units = NPN_NEW(arena, double, p);
    self->conditional = NPN_NEW(arena, double, npn_padded(n));
    self->ones = NPN_NEW(arena, double, RUN_ROWS);
    self->support = NPN_NEW(arena, size_t, p);
    self->sum.rows = NPN_NEW(arena, const double *, p);
    self->sum.weights = NPN_NEW(arena, double, p);
    self->scatter = npn_scatter_allocate(arena, n, p);

    self->integrated = true;
    for (size_t d = 0; d < p && !arena->failed; d++) {
        npn_transform_state_start(&self->columns[d], arena, transforms[d], &self->work);
        self->means[d] = self->columns[d].mean;
        self->scatter.columns[d] = self->columns[d].latent;
        self->integrated &= npn_transform_is_exact(transforms[d]);
    }
    for (size_t i = 0; i < RUN_ROWS && !arena->failed; i++)
        self->ones[i] = 1;
}

npn_status npn_latent_create(const npn_transform *const *transforms, size_t p, npn_latent **latent)
{
    NPN_REQUIRE_POINTER(transforms);
    NPN_REQUIRE_POINTER(latent);
    NPN_REQUIRE_RANGE(p, 2, NPN_MAX_ORDER);
    for (size_t d = 0; d < p; d++) {
        NPN_REQUIRE(transforms[d] != NULL, "transform %zu is NULL", d + 1);
        NPN_REQUIRE(npn_transform_row_count(transforms[d]) ==
                        npn_transform_row_count(transforms[0]),
                    "transform %zu has %zu rows, but the first has %zu", d + 1,
                    npn_transform_row_count(transforms[d]), npn_transform_row_count(transforms[0]));
    }
    npn_latent *self = NPN_NEW_HANDLE(npn_latent);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();

    self->n = npn_transform_row_count(transforms[0]);
    self->p = p;
    allocate(self, transforms);
    if (self->arena.failed)
        return npn_arena_abandon(&self->arena);
    *latent = self;
    return NPN_OK;
}

void npn_latent_destroy(npn_latent *latent)
{
    if (latent == NULL)
        return;
    for (size_t d = 0; d < latent->p; d++)
        npn_transform_state_free(&latent->columns[d]);
    npn_arena_free(&latent->group_arena);
    npn_arena_free(&latent->arena);
}

npn_status npn_latent_set_rescaling(npn_latent *latent, int enabled)
{
    NPN_REQUIRE_POINTER(latent);
    latent->rescaled = enabled != 0;
    return NPN_OK;
}

static double centre_of(const npn_latent *self, size_t d)
{
    return self->integrated ? self->columns[d].mean : self->means[d];
}

/* Writes `constant` plus the terms to `conditional`, and uses them up. */
static void combine_columns(const npn_latent *self, npn_combination sum, double constant)
{
    npn_combination_add(&sum, constant, self->ones);
    for (size_t first = 0; first < self->n; first += RUN_ROWS) {
        const size_t count = self->n - first < RUN_ROWS ? self->n - first : RUN_ROWS;
        npn_kernels()->combine(self->conditional + first, sum.rows, sum.weights, sum.count, 0,
                               count);
        for (size_t k = 0; k + 1 < sum.count; k++)
            sum.rows[k] += count;
    }
}

/* Column d has the means α − Σ (ω_dk / ω_dd) y_k. With μ integrated out, the intercept α is drawn
 * for this step alone, from its conditional law. */
static npn_status step_column(npn_latent *self, const npn_precision *precision, npn_rng *rng,
                              size_t d)
{
    const size_t count = npn_precision_support(precision, d, self->p, self->support);
    const double variance = 1 / npn_precision_entry(precision, d, d);
    npn_combination sum = {self->sum.rows, self->sum.weights, 0};
    double intercept = centre_of(self, d);

    for (size_t i = 0; i < count; i++) {
        const size_t k = self->support[i];
        const double slope = -variance * npn_precision_entry(precision, d, k);
        npn_combination_add(&sum, slope, self->columns[k].latent);
        intercept -= slope * centre_of(self, k);
    }
    if (self->integrated)
        intercept += sqrt(variance / (double)self->n) * npn_draw_normal(rng);
    combine_columns(self, sum, intercept);
    return npn_transform_step(&self->columns[d], &self->work, self->conditional, variance, rng);
}

/* μ ~ N(ȳ, Ω⁻¹/n). Where it is integrated out, no step reads it, and its margins will do. */
static npn_status draw_means(npn_latent *self, npn_precision *precision, npn_rng *rng)
{
    for (size_t d = 0; d < self->p; d++)
        self->means[d] = npn_draw_normal(rng) / sqrt((double)self->n);
    if (self->integrated)
        npn_precision_spread(precision, self->means);
    else
        NPN_TRY(npn_precision_correlate(precision, self->means));
    for (size_t d = 0; d < self->p; d++)
        self->means[d] += self->columns[d].mean;
    return NPN_OK;
}

static bool single_precision_suffices(const npn_latent *self, const npn_precision *precision)
{
    bool suffices = self->p >= LEAST_SINGLE_COLUMNS && !npn_precision_is_collinear(precision);

    for (size_t d = 0; d < self->p && suffices; d++) {
        const double deviation = npn_precision_deviation(precision, d);
        suffices =
            npn_precision_entry(precision, d, d) * deviation * deviation < most_single_inflation;
    }
    return suffices;
}

/* What the starting values lack of a column's sum of squares. */
static double lacking_squares(const npn_latent *self, size_t d)
{
    return self->steps == 0 ? npn_transform_start_variance(self->columns[d].transform) : 0;
}

static double sum_of_squares(const npn_latent *self, size_t d)
{
    npn_combination sum = {self->sum.rows, self->sum.weights, 0};

    npn_combination_add(&sum, 1, self->columns[d].latent);
    combine_columns(self, sum, -centre_of(self, d));
    return npn_kernels()->power_sums(self->conditional, self->n).second + lacking_squares(self, d);
}

static npn_status give_scatter(npn_latent *self, npn_precision *precision, bool single,
                               npn_watch *watch)
{
    const size_t freedom = self->integrated ? self->n - 1 : self->n;
    double *factors = self->scatter.factors;
    size_t stride = 0;
    double *matrix = npn_precision_open_scatter(precision, freedom, &stride);

    for (size_t d = 0; d < self->p; d++) {
        self->units[d] = self->rescaled ? sqrt(sum_of_squares(self, d) / (double)freedom) : 1;
        self->scatter.centres[d] = centre_of(self, d);
        factors[d] = sqrt(npn_precision_scale(precision, d)) / self->units[d];
    }
    self->scatter.single = single;
    NPN_TRY(
        npn_scatter_write(&self->scatter, matrix, stride, npn_precision_threads(precision), watch));
    for (size_t d = 0; d < self->p; d++)
        matrix[d * stride + d] += factors[d] * factors[d] * lacking_squares(self, d);
    return NPN_OK;
}

npn_status npn_latent_watched_step(npn_latent *self, npn_precision *precision, npn_rng *rng,
                                   npn_watch *watch)
{
    const size_t columns_per_poll = NPN_CELLS_PER_POLL / self->n + 1;

    for (size_t d = 0; d < self->p; d++) {
        if ((d + 1) % columns_per_poll == 0)
            NPN_TRY(npn_watch_poll(watch));
        NPN_TRY(step_column(self, precision, rng, d));
    }
    NPN_TRY(draw_means(self, precision, rng));
    self->steps++;
    return give_scatter(self, precision, single_precision_suffices(self, precision), watch);
}

npn_status npn_latent_check_precision(const npn_latent *latent, const npn_precision *precision,
                                      bool read)
{
    NPN_REQUIRE_POINTER(latent);
    NPN_REQUIRE_POINTER(precision);
    NPN_REQUIRE(latent->p == npn_precision_order(precision),
                "latent has %zu columns, but precision has %zu", latent->p,
                npn_precision_order(precision));
    if (read && npn_precision_is_broken(precision))
        return NPN_FAIL(NPN_ERROR_STATE, "precision broke down, and must be moved to a new start");
    return NPN_OK;
}

static npn_status check_plain(const npn_latent *latent, const npn_precision *precision, bool read)
{
    NPN_TRY(npn_latent_check_precision(latent, precision, read));
    if (latent->group_count > 0)
        return NPN_FAIL(NPN_ERROR_STATE, "latent has mean models, and steps only with them");
    return NPN_OK;
}

npn_status npn_latent_give_scatter(npn_latent *latent, npn_precision *precision)
{
    NPN_TRY(check_plain(latent, precision, false));
    return give_scatter(latent, precision, false, NULL);
}

npn_status npn_latent_step(npn_latent *latent, npn_precision *precision, npn_rng *rng)
{
    NPN_TRY(check_plain(latent, precision, true));
    NPN_REQUIRE_POINTER(rng);
    return npn_latent_watched_step(latent, precision, rng, NULL);
}

npn_status npn_latent_values(const npn_latent *latent, double *values, size_t length)
{
    NPN_REQUIRE_POINTER(latent);
    NPN_REQUIRE_BUFFER(values, length, latent->n * latent->p);
    for (size_t i = 0; i < latent->n; i++)
        for (size_t d = 0; d < latent->p; d++)
            values[i * latent->p + d] = latent->columns[d].latent[i];
    return NPN_OK;
}

npn_status npn_latent_means(const npn_latent *latent, double *means, size_t length)
{
    NPN_REQUIRE_POINTER(latent);
    NPN_REQUIRE_BUFFER(means, length, latent->p);
    for (size_t d = 0; d < latent->p; d++)
        means[d] = npn_latent_mean(latent, d);
    return NPN_OK;
}

npn_status npn_latent_coefficients(const npn_latent *latent, size_t column, double *coefficients,
                                   size_t length)
{
    NPN_REQUIRE_POINTER(latent);
    NPN_REQUIRE_INDEX(column, latent->p);
    const npn_transform_state *state = &latent->columns[column];
    return npn_copy_out("coefficients", coefficients, length, state->coefficients,
                        npn_basis_size(&npn_transform_curve(state->transform)->basis));
}

npn_status npn_latent_cuts(const npn_latent *latent, size_t column, double *cuts, size_t length)
{
    NPN_REQUIRE_POINTER(latent);
    NPN_REQUIRE_INDEX(column, latent->p);
    const npn_transform_state *state = &latent->columns[column];
    const size_t levels = npn_transform_curve(state->transform)->level_count;

    return npn_copy_out("cuts", cuts, length, state->cuts + (levels > 0), levels - (levels > 0));
}

const double *npn_latent_column_cuts(const npn_latent *self, size_t d)
{
    return self->columns[d].cuts;
}

double npn_latent_deviation(const npn_latent *self, const npn_precision *precision, size_t d)
{
    if (self->group_count == 0)
        return self->units[d] * npn_precision_deviation(precision, d);
    const npn_power_sums sums = npn_kernels()->power_sums(self->columns[d].latent, self->n);
    const double n = (double)self->n;
    return sqrt(fmax((sums.second - sums.first * sums.first / n) / (n - 1), 1e-12));
}

double npn_latent_mean(const npn_latent *self, size_t d)
{
    return self->group_count > 0 ? self->columns[d].mean : self->means[d];
}

const double *npn_latent_column(const npn_latent *self, size_t d)
{
    return self->columns[d].latent;
}

const double *npn_latent_theta(const npn_latent *self, size_t d)
{
    return self->columns[d].coefficients;
}

void npn_latent_count_proposals(const npn_latent *self, double *proposed, double *accepted)
{
    *proposed = *accepted = 0;
    for (size_t d = 0; d < self->p; d++)
        if (npn_curve_is_smooth(npn_transform_curve(self->columns[d].transform))) {
            *proposed += (double)self->steps;
            *accepted += (double)self->columns[d].accepted;
        }
}

/* The values, seven vectors over the rows, a state for each column, and the making of S. */
double npn_latent_bytes(double n, double p)
{
    return 8 * n * p + 56 * n + 3072 * p + npn_scatter_bytes(n, p);
}

void npn_latent_describe(npn_archive *archive, npn_latent *self)
{
    NPN_ARCHIVE_INTEGER(archive, self->steps, SIZE_MAX);
    npn_archive_finite(archive, self->means, self->p);
    npn_archive_finite(archive, self->units, self->p);
    for (size_t d = 0; d < self->p; d++)
        npn_transform_state_describe(archive, &self->columns[d]);
    for (size_t d = 0; d < self->p && self->group_count > 0; d++)
        npn_transform_state_describe_cuts(archive, &self->columns[d]);
    if (npn_archive_reads(archive))
        npn_latent_load_means(self);
}
