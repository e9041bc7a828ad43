/* Stepwise regressions find the columns that others all but determine. Where their values, or
 * their logarithms, are linear in each other, they get straight curves, which make no error at all.
 * The others get finer ones. Empty cells, which would hide all this from the chains' first S, start
 * at their conditional means. */
#include "prepare/collinear.h"

#include "core/linalg.h"
#include "core/scatter.h"
#include "precision/precision.h"
#include "prior/prior.h"
#include "spec/options.h"
#include "transform/collinear.h"

#include <math.h>
#include <string.h>

/* Shares of a column's variance that the others leave. The starting curves' own noise hides any
 * below the first. In a nearly collinear table, a column below the second is treated. */
static const double hidden_share = 0.05, treated_share = 0.01;

/* Some continuous columns, and the rows that they are judged on. */
typedef struct selection {
    npn_arena arena;
    const double *table;
    npn_transform **transforms;
    npn_watch *watch;
    size_t threads, n, count, row_count;
    size_t *columns, *rows;
    const double **sources; /* by selected column: the numbers to judge, by row */
    double *means;          /* of those */
    double *shares;
} selection;

static npn_transform **transform_of(const selection *self, size_t c)
{
    return &self->transforms[self->columns[c]];
}

static const double *values_of(const selection *self, size_t c)
{
    return self->table + self->columns[c] * self->n;
}

static void use_starts(selection *self)
{
    for (size_t c = 0; c < self->count; c++)
        self->sources[c] = npn_transform_start(*transform_of(self, c));
}

static void keep_columns_below(selection *self, double share)
{
    size_t kept = 0;

    for (size_t c = 0; c < self->count; c++)
        if (self->shares[c] < share)
            self->columns[kept++] = self->columns[c];
    self->count = kept;
}

static bool is_empty(const selection *self, size_t c, size_t row)
{
    return isnan(values_of(self, c)[row]);
}

static void keep_complete_rows(selection *self)
{
    self->row_count = 0;
    for (size_t row = 0; row < self->n; row++) {
        size_t c = 0;
        while (c < self->count && !is_empty(self, c, row))
            c++;
        if (c == self->count)
            self->rows[self->row_count++] = row;
    }
}

/* The sources about their means. A failure is left in the arena. */
static npn_scatter centre_sources(selection *self, npn_arena *arena)
{
    npn_scatter scatter = npn_scatter_allocate(arena, self->row_count, self->count);

    scatter.rows = self->row_count < self->n ? self->rows : NULL;
    for (size_t c = 0; c < self->count && !arena->failed; c++) {
        double sum = 0;
        for (size_t i = 0; i < self->row_count; i++)
            sum += self->sources[c][self->rows[i]];
        scatter.columns[c] = self->sources[c];
        scatter.centres[c] = self->means[c] = sum / (double)self->row_count;
        scatter.factors[c] = 1;
    }
    return scatter;
}

/* With too few rows or columns, or a column that is constant in these rows, nothing is explained.
 */
static npn_status find_shares(selection *self, double *shares)
{
    const npn_prior prior = npn_default_prior();
    npn_precision *sampler = NULL;
    npn_arena scratch = {0};

    for (size_t c = 0; c < self->count; c++)
        shares[c] = 1;
    if (self->count < 2 || self->row_count < NPN_MIN_ROWS)
        return NPN_OK;
    npn_scatter table = centre_sources(self, &scratch);
    if (scratch.failed)
        return npn_arena_abandon(&scratch);

    npn_status status = npn_precision_create(self->count, &prior, &sampler);
    if (status == NPN_OK)
        status = npn_precision_set_threads(sampler, self->threads);
    if (status == NPN_OK)
        status = npn_precision_take_table(sampler, &table, self->row_count - 1, true, self->watch);
    if (status == NPN_OK)
        (void)npn_precision_unexplained(sampler, shares);
    npn_precision_destroy(sampler);
    npn_arena_free(&scratch);
    return status;
}

/* An empty cell starts at its column's mean, which adds to the shares of the column and of those
 * that it predicts. So all rows can only show which columns are worth a look on complete ones. */
static npn_status select_suspects(selection *self, size_t p)
{
    size_t most_empty = 0;

    for (size_t d = 0; d < p; d++) {
        const size_t empty = self->n - npn_transform_observed_count(self->transforms[d]);
        if (npn_transform_curve(self->transforms[d])->kind != NPN_KIND_CONTINUOUS)
            continue;
        self->columns[self->count++] = d;
        most_empty = empty > most_empty ? empty : most_empty;
    }
    for (self->row_count = 0; self->row_count < self->n; self->row_count++)
        self->rows[self->row_count] = self->row_count;
    use_starts(self);
    NPN_TRY(find_shares(self, self->shares));
    keep_columns_below(self, fmin(hidden_share + 3 * (double)most_empty / (double)self->n, 1));
    keep_complete_rows(self);
    return NPN_OK;
}

/* A suspect's other model, if it has one, and the share that the others leave of it then. */
typedef struct alternatives {
    npn_transform **straight;
    double *shares;
} alternatives;

/* A column that has no such model keeps its own. */
static npn_status unless_unfit(npn_status status)
{
    return status == NPN_ERROR_DATA ? NPN_OK : status;
}

static npn_status try_straight(selection *self, const npn_transform_options *options,
                               const alternatives *tried)
{
    use_starts(self);
    NPN_TRY(find_shares(self, self->shares));
    for (size_t c = 0; c < self->count; c++) {
        const double *values = values_of(self, c);
        bool logarithm = false;
        if (npn_transform_looks_straight(*transform_of(self, c), values, &logarithm))
            NPN_TRY(unless_unfit(npn_transform_prepare_straight(
                *transform_of(self, c), values, logarithm, options, &tried->straight[c])));
        if (tried->straight[c] != NULL)
            self->sources[c] = npn_transform_start(tried->straight[c]);
    }
    return find_shares(self, tried->shares);
}

/* Straight curves prove themselves by leaving less than the fitted ones. Leaves the shares below
 * the treated one in the columns that it has treated. */
static npn_status replace_models(selection *self, const npn_transform_options *options,
                                 const alternatives *tried)
{
    double least = 1;

    for (size_t c = 0; c < self->count; c++)
        least = fmin(least, fmin(self->shares[c], tried->shares[c]));
    for (size_t c = 0; c < self->count; c++) {
        const double curved = self->shares[c], straight = tried->shares[c];
        npn_transform **transform = transform_of(self, c), *better = NULL;
        self->shares[c] = npn_is_nearly_collinear(least) ? fmin(curved, straight) : 1;
        if (self->shares[c] >= treated_share)
            continue;
        if (tried->straight[c] != NULL && straight < 1.1 * curved) {
            better = tried->straight[c];
            tried->straight[c] = NULL;
        } else {
            NPN_TRY(unless_unfit(npn_transform_prepare_fine(*transform, values_of(self, c), options,
                                                            self->watch, &better)));
        }
        if (better != NULL) {
            npn_transform_destroy(*transform);
            *transform = better;
        }
    }
    return NPN_OK;
}

/* The empty cells E of a row have the precision Ω_EE and the mean μ_E − Ω_EE⁻¹ Ω_EO (y_O − μ_O). */
static void start_row(const selection *self, const double *omega, size_t stride, size_t row,
                      size_t *empty, double *work)
{
    double *shift = work, *block = work + self->count;
    size_t m = 0;

    for (size_t c = 0; c < self->count; c++)
        if (is_empty(self, c, row))
            empty[m++] = c;
    for (size_t a = 0; a < m; a++) {
        const double *entries = omega + empty[a] * stride;
        shift[a] = 0;
        for (size_t c = 0; c < self->count; c++)
            if (!is_empty(self, c, row))
                shift[a] -= entries[c] * (self->sources[c][row] - self->means[c]);
        for (size_t b = 0; b <= a; b++)
            block[a * m + b] = entries[empty[b]];
    }
    if (m == 0 || !npn_cholesky(block, m, m))
        return;
    npn_cholesky_solve(block, m, m, shift);
    for (size_t a = 0; a < m; a++)
        npn_transform_start_empty_cell(
            *transform_of(self, empty[a]), row, self->means[empty[a]] + shift[a],
            1 / (omega[empty[a] * (stride + 1)] * (double)self->row_count));
}

/* Ω is S⁻¹ of the complete rows, if there are enough of them. */
static npn_status start_empty_cells(selection *self)
{
    const size_t count = self->count, stride = npn_stride(count);

    keep_complete_rows(self);
    if (self->row_count == self->n || self->row_count <= count + 1)
        return NPN_OK;
    double *omega = NPN_NEW(&self->arena, double, npn_padded(count) * stride);
    double *work = NPN_NEW(&self->arena, double, (count + 1) * count);
    size_t *empty = NPN_NEW(&self->arena, size_t, count);
    use_starts(self);
    const npn_scatter table = centre_sources(self, &self->arena);
    if (self->arena.failed)
        return NPN_OUT_OF_MEMORY();

    NPN_TRY(npn_scatter_write(&table, omega, stride, self->threads, self->watch));
    if (!npn_cholesky(omega, count, stride))
        return NPN_OK;
    npn_cholesky_invert(omega, count, stride);
    for (size_t row = 0; row < self->n; row++)
        start_row(self, omega, stride, row, empty, work);
    return NPN_OK;
}

/* Leaves the treated columns selected. */
static npn_status refine(selection *self, size_t p, const npn_transform_options *options)
{
    const alternatives tried = {NPN_NEW(&self->arena, npn_transform *, p),
                                NPN_NEW(&self->arena, double, p)};
    if (self->arena.failed)
        return NPN_OUT_OF_MEMORY();

    NPN_TRY(select_suspects(self, p));
    NPN_TRY(npn_watch_poll(self->watch));
    npn_status status = try_straight(self, options, &tried);
    if (status == NPN_OK)
        status = replace_models(self, options, &tried);
    for (size_t c = 0; c < self->count; c++)
        npn_transform_destroy(tried.straight[c]);
    NPN_TRY(status);
    keep_columns_below(self, treated_share);
    return start_empty_cells(self);
}

npn_status npn_refine_collinear(npn_plan *plan, const double *table, npn_watch *watch)
{
    const size_t p = plan->sizes.p;
    const npn_options *options = plan->options;
    const npn_transform_options *wanted = npn_options_get_transform(options);
    selection self = {.table = table,
                      .transforms = plan->transforms,
                      .watch = watch,
                      .threads = npn_options_threads(options),
                      .n = plan->sizes.n};

    if (!npn_options_pilot_scales(options) || !npn_transform_options_are_open(wanted))
        return NPN_OK;
    self.columns = NPN_NEW(&self.arena, size_t, p);
    self.rows = NPN_NEW(&self.arena, size_t, self.n);
    self.sources = NPN_NEW(&self.arena, const double *, p);
    self.means = NPN_NEW(&self.arena, double, p);
    self.shares = NPN_NEW(&self.arena, double, p);
    const npn_status status = refine(&self, p, wanted);
    for (size_t c = 0; c < self.count && status == NPN_OK; c++)
        plan->columns[self.columns[c]].collinear = true;
    npn_arena_free(&self.arena);
    return status;
}
