/* What a result says of the transformations. */
#include "fit/result.h"
#include "transform/normal.h"

npn_status npn_result_latent_means(const npn_result *result, double *means, size_t length)
{
    NPN_REQUIRE_POINTER(result);
    NPN_REQUIRE_BUFFER(means, length, result->outline.p);
    for (size_t d = 0; d < result->outline.p; d++)
        means[d] = npn_result_mean(result, result->sums.means[d]);
    return NPN_OK;
}

void npn_result_coefficients(const npn_result *self, size_t column, npn_scale scale,
                             double *coefficients)
{
    const npn_variable *variable = &self->outline.columns[column];
    const double *sums = scale == NPN_SCALE_MODEL ? self->sums.coefficients : self->sums.standard;

    for (size_t j = 0; j < variable->curve.basis.size; j++)
        coefficients[j] = npn_result_mean(self, sums[variable->first_coefficient + j]);
}

static void draw_coefficients(const npn_result *self, const npn_draw *draw, size_t column,
                              npn_scale scale, double *coefficients)
{
    const npn_variable *variable = &self->outline.columns[column];
    const npn_draw_parts parts = npn_parts_of(draw, &self->outline);
    const double mean = scale == NPN_SCALE_MODEL ? 0 : parts.means[column];
    const double deviation = scale == NPN_SCALE_MODEL ? 1 : parts.deviations[column];

    for (size_t j = 0; j < variable->curve.basis.size; j++)
        coefficients[j] = (parts.coefficients[variable->first_coefficient + j] - mean) / deviation;
}

static npn_status find_curve(const npn_result *result, size_t column, npn_scale scale,
                             const npn_curve **curve)
{
    NPN_REQUIRE_POINTER(result);
    NPN_REQUIRE_INDEX(column, result->outline.p);
    NPN_REQUIRE((unsigned)scale <= NPN_SCALE_MODEL, "scale %d is unknown", (int)scale);
    *curve = &result->outline.columns[column].curve;
    return NPN_OK;
}

static double value_at(const npn_curve *curve, const double *coefficients, double x)
{
    if (npn_curve_is_smooth(curve))
        return npn_curve_spline(curve, coefficients, npn_curve_argument(curve, x));
    return npn_truncated_moments(npn_curve_bounds(curve, NULL, x)).mean;
}

/* `draws` holds the coefficients of `size` draws, and `values` has room for as many. */
static npn_interval band_at(const npn_curve *curve, const double *draws, size_t size,
                            double *values, double x, double level)
{
    if (!npn_curve_is_smooth(curve)) {
        const npn_interval range = npn_curve_bounds(curve, NULL, x);
        return (npn_interval){npn_truncated_quantile(range, (1 - level) / 2),
                              npn_truncated_quantile(range, (1 + level) / 2)};
    }
    const double u = npn_curve_argument(curve, x);
    for (size_t i = 0; i < size; i++)
        values[i] = npn_curve_spline(curve, draws + i * curve->basis.size, u);
    return npn_sample_interval(values, size, level);
}

npn_status npn_result_transform(const npn_result *result, size_t column, npn_scale scale,
                                const double *x, size_t count, double level, double *mean,
                                double *lower, double *upper)
{
    const npn_curve *curve = NULL;

    NPN_TRY(find_curve(result, column, scale, &curve));
    NPN_TRY(npn_check_level(level));
    NPN_TRY(npn_curve_check_points(curve, x, count));
    const size_t width = curve->basis.size;
    const size_t size = lower != NULL || upper != NULL ? npn_result_sample_size(result) : 0;
    npn_arena arena = {0};
    double *coefficients = NPN_NEW(&arena, double, width), *values = NPN_NEW(&arena, double, size);
    double *draws = NPN_NEW(&arena, double, (size * width));
    if (arena.failed)
        return npn_arena_abandon(&arena);

    npn_result_coefficients(result, column, scale, coefficients);
    for (size_t i = 0; i < size; i++)
        draw_coefficients(result, npn_result_draw(result, i), column, scale, draws + i * width);
    for (size_t i = 0; i < count; i++) {
        const double point = x[i];
        npn_give_at(mean, i, value_at(curve, coefficients, point));
        if (size == 0)
            continue;
        const npn_interval band = band_at(curve, draws, size, values, point, level);
        npn_give_at(lower, i, band.lower);
        npn_give_at(upper, i, band.upper);
    }
    npn_arena_free(&arena);
    return NPN_OK;
}

npn_status npn_result_inverse(const npn_result *result, size_t column, npn_scale scale,
                              const double *latent, size_t count, double *x)
{
    const npn_curve *curve = NULL;
    double coefficients[NPN_MAX_BASIS_SIZE];

    NPN_TRY(find_curve(result, column, scale, &curve));
    NPN_REQUIRE_POINTER(x);
    NPN_TRY(npn_check_finite("latent", latent, count, 1));
    npn_result_coefficients(result, column, scale, coefficients);
    for (size_t i = 0; i < count; i++)
        x[i] = npn_curve_invert(curve, coefficients, latent[i]);
    return NPN_OK;
}

npn_status npn_result_stored_transform(const npn_result *result, size_t chain, size_t draw,
                                       size_t column, npn_scale scale, const double *x,
                                       size_t count, double *latent)
{
    const npn_curve *curve = NULL;
    double coefficients[NPN_MAX_BASIS_SIZE];

    NPN_TRY(find_curve(result, column, scale, &curve));
    NPN_REQUIRE_INDEX(chain, result->chain_count);
    NPN_REQUIRE_INDEX(draw, result->stored->count);
    NPN_REQUIRE_POINTER(latent);
    NPN_TRY(npn_curve_check_points(curve, x, count));
    draw_coefficients(result, &result->stored[chain].draws[draw], column, scale, coefficients);
    for (size_t i = 0; i < count; i++)
        latent[i] = value_at(curve, coefficients, x[i]);
    return NPN_OK;
}
