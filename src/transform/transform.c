/* From a column's values to its model. */
#include "transform/transform.h"

#include "core/sort.h"
#include "transform/censoring.h"
#include "transform/kind.h"
#include "transform/normal.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <string.h>

static npn_status check_value(const npn_transform *self, double value, size_t row)
{
    if (isnan(value) && self->likelihood == NPN_LIKELIHOOD_WORKING)
        return NPN_FAIL(NPN_ERROR_DATA,
                        "has an empty cell in row %zu; the paper's working likelihood has no model "
                        "for empty cells, but the default preset does",
                        row + 1);
    if (isinf(value))
        return NPN_FAIL(NPN_ERROR_DATA, "has an infinite value in row %zu", row + 1);
    if (value <= 0 && self->curve.logarithm)
        return NPN_FAIL(NPN_ERROR_DATA, "has %g in row %zu, which has no logarithm", value,
                        row + 1);
    return NPN_OK;
}

static npn_status sort_cells(npn_transform *self, const double *values, size_t stride,
                             npn_item *cells, double *sorted)
{
    size_t count = 0;

    for (uint32_t row = 0; row < self->n; row++) {
        NPN_TRY(check_value(self, values[row * stride], row));
        if (!isnan(values[row * stride]))
            cells[count++] = (npn_item){values[row * stride], row};
    }
    if (count == 0)
        return NPN_FAIL(NPN_ERROR_DATA, "is empty");
    if (count < NPN_MIN_ROWS)
        return NPN_FAIL(NPN_ERROR_DATA, "has too few values: %zu, where %d are needed", count,
                        NPN_MIN_ROWS);
    npn_sort_items(cells, count);
    if (cells[0].value == cells[count - 1].value)
        return NPN_FAIL(NPN_ERROR_DATA, "is constant");

    self->observed = count;
    self->curve.lowest = cells[0].value;
    self->curve.highest = cells[count - 1].value;
    for (size_t i = 0; i < count; i++) {
        sorted[i] = cells[i].value;
        self->rows[i] = (uint32_t)cells[i].index;
    }
    for (uint32_t row = 0; count < self->n; row++)
        if (isnan(values[row * stride]))
            self->rows[count++] = row;
    return NPN_OK;
}

static npn_status sort_values(npn_transform *self, const double *values, size_t stride,
                              double *sorted)
{
    npn_arena scratch = {0};
    npn_item *cells = NPN_NEW(&scratch, npn_item, 2 * self->n);
    if (cells == NULL)
        return NPN_OUT_OF_MEMORY();

    const npn_status status = sort_cells(self, values, stride, cells, sorted);
    npn_arena_free(&scratch);
    return status;
}

/* Gives the cells from `first` to `end`, in the order of `rows`, their bounds and their start. */
static void bound_cells(npn_transform *self, size_t first, size_t end, npn_interval bounds)
{
    const npn_moments moments = npn_truncated_moments(bounds);

    for (size_t i = first; i < end; i++) {
        self->lower[self->rows[i]] = bounds.lower;
        self->upper[self->rows[i]] = bounds.upper;
        self->start[self->rows[i]] = moments.mean;
    }
    self->start_variance += (double)(end - first) * moments.variance;
}

static npn_status prepare_levels(npn_transform *self, const double *sorted, size_t level_count,
                                 const npn_guide *guide)
{
    npn_curve *curve = &self->curve;

    curve->level_count = level_count;
    curve->levels = NPN_NEW(&self->arena, double, level_count);
    curve->cuts = NPN_NEW(&self->arena, double, level_count + 1);
    self->levels = (npn_levels){.count = level_count,
                                .rows = self->rows,
                                .starts = NPN_NEW(&self->arena, size_t, level_count + 1),
                                .cuts = curve->cuts};
    self->lower = NPN_NEW(&self->arena, double, npn_padded(self->n));
    self->upper = NPN_NEW(&self->arena, double, npn_padded(self->n));
    if (self->arena.failed)
        return NPN_OUT_OF_MEMORY();

    self->start_variance = 0;
    curve->cuts[0] = -INFINITY;
    for (size_t level = 0, first = 0; level < level_count; level++) {
        const size_t end = npn_tie_end(sorted, self->observed, first);
        curve->levels[level] = sorted[first];
        curve->cuts[level + 1] = guide != NULL
                                     ? guide->cuts[level + 1]
                                     : gsl_cdf_ugaussian_Pinv((double)end / (double)self->observed);
        bound_cells(self, first, end, (npn_interval){curve->cuts[level], curve->cuts[level + 1]});
        self->levels.starts[level + 1] = first = end;
    }
    npn_levels_choose_knots(&self->levels);
    bound_cells(self, self->observed, self->n, (npn_interval){-INFINITY, INFINITY});
    if (guide != NULL) {
        memcpy(self->start, guide->latent, self->n * sizeof *self->start);
        self->start_variance = 0;
    }
    return NPN_OK;
}

/* Sampling noise alone makes a fit miss about 2/n of the scores' variance. */
static double tolerable_misfit(size_t count)
{
    return 0.03 + 8 / (double)count;
}

static npn_status prepare_model(npn_transform *self, const double *sorted, npn_kind kind,
                                const npn_transform_options *options, npn_watch *watch)
{
    npn_ties ties;
    double misfit = 0;

    if (self->likelihood == NPN_LIKELIHOOD_WORKING) {
        if (kind > NPN_KIND_CONTINUOUS)
            return NPN_FAIL(NPN_ERROR_DATA, "is not set to be continuous, which is the only kind "
                                            "that the paper's working likelihood knows");
        kind = NPN_KIND_CONTINUOUS;
    }
    NPN_TRY(npn_read_ties(sorted, self->observed, kind, &ties));
    self->curve.kind = ties.kind;
    self->informative = self->observed - ties.largest;
    if (!npn_curve_is_smooth(&self->curve))
        return prepare_levels(self, sorted, ties.distinct, NULL);

    for (size_t end = 0; end < 2; end++) {
        self->smooth.piles[end] = ties.piles[end];
        self->curve.piles[end] = ties.piles[end] > 0;
    }
    npn_status status = npn_smooth_prepare(self, sorted, NULL, options, watch, &misfit);
    if (status == NPN_ERROR_DATA || status == NPN_ERROR_NUMERIC || status == NPN_ERROR_ARGUMENT)
        status = NPN_FAIL(NPN_ERROR_DATA, "has no smooth transformation: %s", npn_error_message());

    /* Where no smooth curve follows the values, as past a wild outlier, their order still holds. */
    const bool rough =
        status == NPN_OK ? !(misfit <= tolerable_misfit(self->observed)) : status == NPN_ERROR_DATA;
    if (kind != NPN_KIND_AUTO || !rough)
        return status;
    self->curve.kind = NPN_KIND_ORDINAL;
    self->curve.basis.size = 0;
    return prepare_levels(self, sorted, ties.distinct, NULL);
}

static npn_status prepare_guided_model(npn_transform *self, const double *sorted,
                                       const npn_guide *guide, const npn_transform_options *options,
                                       npn_watch *watch)
{
    const npn_transform *before = guide->transform;
    double misfit = 0;

    self->curve.kind = before->curve.kind;
    self->informative = before->informative;
    if (!npn_curve_is_smooth(&self->curve))
        return prepare_levels(self, sorted, before->curve.level_count, guide);
    for (size_t end = 0; end < 2; end++) {
        self->smooth.piles[end] = before->smooth.piles[end];
        self->curve.piles[end] = before->curve.piles[end];
    }
    return npn_smooth_prepare(self, sorted, guide, options, watch, &misfit);
}

npn_status npn_transform_list_piles(npn_transform *self, size_t more)
{
    self->limits = NPN_NEW(&self->arena, npn_limit, 2 + more);
    if (self->limits == NULL)
        return NPN_OUT_OF_MEMORY();

    self->limit_count = 0;
    for (size_t end = 0; end < 2; end++) {
        const size_t count = self->smooth.piles[end];
        if (count > 0)
            self->limits[self->limit_count++] =
                (npn_limit){self->rows + (end == 0 ? 0 : self->observed - count), count,
                            self->smooth.limits[end], end == 1};
    }
    return NPN_OK;
}

/* `guide` may be NULL. */
static npn_status prepare(const double *values, size_t n, size_t stride, npn_kind kind,
                          const npn_guide *guide, const npn_transform_options *options,
                          npn_watch *watch, npn_transform **transform)
{
    npn_transform *self = NPN_NEW_HANDLE(npn_transform);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();
    npn_arena scratch = {0};
    double *sorted = NPN_NEW(&scratch, double, n);

    self->n = n;
    self->likelihood = options->likelihood;
    self->curve.logarithm = options->logarithm;
    self->rows = NPN_NEW(&self->arena, uint32_t, n);
    self->start = NPN_NEW(&self->arena, double, n);
    npn_status status = NPN_OK;
    if (scratch.failed || self->arena.failed)
        status = NPN_OUT_OF_MEMORY();
    else
        status = sort_values(self, values, stride, sorted);
    if (status == NPN_OK && guide != NULL)
        status = prepare_guided_model(self, sorted, guide, options, watch);
    else if (status == NPN_OK)
        status = prepare_model(self, sorted, kind, options, watch);
    npn_arena_free(&scratch);
    if (status == NPN_OK && npn_curve_is_smooth(&self->curve))
        status = npn_transform_list_piles(self, 0);
    if (status == NPN_OK)
        *transform = self;
    else
        npn_transform_destroy(self);
    return status;
}

npn_status npn_transform_prepare(const double *values, size_t n, size_t stride, npn_kind kind,
                                 const npn_transform_options *options, npn_watch *watch,
                                 npn_transform **transform)
{
    return prepare(values, n, stride, kind, NULL, options, watch, transform);
}

bool npn_transform_matches(const npn_transform *self, const double *values, size_t stride)
{
    bool matches = values[self->rows[0] * stride] == self->curve.lowest &&
                   values[self->rows[self->observed - 1] * stride] == self->curve.highest;

    for (size_t i = 1; i < self->observed; i++)
        matches &= values[self->rows[i] * stride] >= values[self->rows[i - 1] * stride];
    for (size_t level = 0; level < self->curve.level_count; level++)
        for (size_t i = self->levels.starts[level]; i < self->levels.starts[level + 1]; i++)
            matches &= values[self->rows[i] * stride] == self->curve.levels[level];
    for (size_t i = self->observed; i < self->n; i++)
        matches &= isnan(values[self->rows[i] * stride]) != 0;
    return matches;
}

/* Where the guide leads to no smooth curve, or cells have limits of their own, the column's own
 * model is still a sound one. */
npn_status npn_transform_prepare_again(const double *values, size_t stride, const npn_guide *guide,
                                       const npn_transform_options *options, npn_watch *watch,
                                       npn_transform **transform)
{
    const size_t n = guide->transform->n;
    const npn_kind kind = guide->transform->curve.kind;

    if (guide->transform->sides != NULL)
        return npn_transform_prepare_censored(values, guide->transform->sides, n, stride, kind,
                                              options, watch, transform);
    const npn_status status = prepare(values, n, stride, kind, guide, options, watch, transform);
    if (status != NPN_ERROR_DATA && status != NPN_ERROR_NUMERIC && status != NPN_ERROR_ARGUMENT)
        return status;
    return prepare(values, n, stride, kind, NULL, options, watch, transform);
}

npn_status npn_transform_weigh(npn_transform *self, const double *weights)
{
    self->weights = self->levels.weights = weights;
    if (!npn_curve_is_smooth(&self->curve))
        return NPN_OK;
    double *by_point = NPN_NEW(&self->arena, double, self->observed + NPN_PAD);
    if (by_point == NULL)
        return NPN_OUT_OF_MEMORY();

    for (size_t i = 0; i < self->observed; i++)
        by_point[i] = weights[self->smooth.rows[i]];
    self->smooth.exact.weights = by_point;
    return npn_smooth_follow_design(self, self->proposal.point);
}

npn_status npn_transform_create(const double *values, size_t n, size_t stride, npn_kind kind,
                                const npn_transform_options *options, npn_transform **transform)
{
    npn_transform_options defaults = {0};

    NPN_REQUIRE_POINTER(transform);
    NPN_REQUIRE_RANGE(n, 1, NPN_MAX_ROWS);
    NPN_TRY(npn_check_table("values", values, n, 1, stride, 1));
    NPN_REQUIRE_ENUMERATOR(kind, NPN_KIND_BINARY);
    NPN_TRY(npn_transform_options_reset(&defaults, NPN_PRESET_DEFAULT));

    const npn_status status = npn_transform_prepare(
        values, n, stride, kind, options != NULL ? options : &defaults, NULL, transform);
    if (status == NPN_ERROR_DATA)
        npn_record("the column %s", npn_error_message());
    return status;
}

void npn_transform_destroy(npn_transform *transform)
{
    if (transform == NULL)
        return;
    npn_reduction_destroy(transform->smooth.reduction);
    npn_arena_free(&transform->proposal.arena);
    npn_arena_free(&transform->arena);
}

npn_kind npn_transform_kind(const npn_transform *transform)
{
    return transform != NULL ? transform->curve.kind : NPN_KIND_AUTO;
}

const npn_basis *npn_transform_basis(const npn_transform *transform)
{
    return transform != NULL && npn_curve_is_smooth(&transform->curve) ? &transform->curve.basis
                                                                       : NULL;
}

npn_status npn_transform_evaluate(const npn_transform *transform, const double *coefficients,
                                  size_t size, const double *x, size_t count, double *latent)
{
    NPN_REQUIRE_POINTER(transform);
    const npn_curve *curve = &transform->curve;
    NPN_REQUIRE(npn_curve_is_smooth(curve), "an ordinal or binary column has no curve");
    NPN_REQUIRE(size == curve->basis.size, "size is %zu, but the basis has %zu functions", size,
                curve->basis.size);
    NPN_TRY(npn_check_finite("coefficients", coefficients, size, 1));
    NPN_REQUIRE_POINTER(latent);
    NPN_TRY(npn_curve_check_points(curve, x, count));

    for (size_t i = 0; i < count; i++)
        latent[i] = npn_curve_spline(curve, coefficients, npn_curve_argument(curve, x[i]));
    return NPN_OK;
}
