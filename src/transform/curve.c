#include "transform/curve.h"

#include <float.h>
#include <gsl/gsl_interp.h>
#include <math.h>

bool npn_curve_takes(const npn_curve *curve, double x)
{
    return isfinite(x) && (x > 0 || !curve->logarithm);
}

npn_status npn_curve_check_points(const npn_curve *curve, const double *x, size_t count)
{
    NPN_TRY(npn_check_finite("x", x, count, 1));
    for (size_t i = 0; i < count; i++)
        NPN_REQUIRE(npn_curve_takes(curve, x[i]), "entry %zu of x is %g, which has no logarithm",
                    i + 1, x[i]);
    return NPN_OK;
}

double npn_curve_argument(const npn_curve *curve, double x)
{
    return npn_map_apply(&curve->map, curve->logarithm ? log(x) : x);
}

double npn_curve_spline(const npn_curve *curve, const double *coefficients, double u)
{
    const double first = coefficients[0], last = coefficients[curve->basis.size - 1];

    if (u <= 0 || u >= 1)
        return first + (last - first) * u;
    return npn_basis_spline(&curve->basis, coefficients, u);
}

static size_t nearest_level(const npn_curve *curve, double x)
{
    const double *levels = curve->levels;
    const size_t below = gsl_interp_bsearch(levels, x, 0, curve->level_count - 1);

    return x - levels[below] > levels[below + 1] - x ? below + 1 : below;
}

npn_interval npn_curve_bounds(const npn_curve *curve, const double *coefficients, double x)
{
    if (!npn_curve_is_smooth(curve)) {
        const double *cuts = curve->cuts + nearest_level(curve, x);
        return (npn_interval){cuts[0], cuts[1]};
    }
    const bool low = curve->piles[0] && x <= curve->lowest;
    const bool high = curve->piles[1] && x >= curve->highest;
    const double seen = low ? curve->lowest : high ? curve->highest : x;
    const double latent = npn_curve_spline(curve, coefficients, npn_curve_argument(curve, seen));
    return (npn_interval){low ? -INFINITY : latent, high ? INFINITY : latent};
}

npn_interval npn_curve_beyond(const npn_curve *curve, const double *coefficients, double limit,
                              bool above)
{
    const double x = !isnan(limit) ? limit : above ? curve->highest : curve->lowest;
    double bound = 0;

    if (npn_curve_is_smooth(curve)) {
        const double seen = fmin(fmax(x, curve->piles[0] ? curve->lowest : x),
                                 curve->piles[1] ? curve->highest : INFINITY);
        bound = npn_curve_spline(curve, coefficients, npn_curve_argument(curve, seen));
    } else { /* a level at the limit is not beyond it, unless it is the last on that side */
        size_t cut = 1;
        while (cut + 1 < curve->level_count &&
               (above ? curve->levels[cut] <= x : curve->levels[cut] < x))
            cut++;
        bound = curve->cuts[cut];
    }
    return above ? (npn_interval){bound, INFINITY} : (npn_interval){-INFINITY, bound};
}

static double invert_spline(const npn_curve *curve, const double *coefficients, double latent)
{
    const double first = coefficients[0], last = coefficients[curve->basis.size - 1];
    double low = 0, high = 1;

    if (latent <= first || latent >= last)
        return fmax(fmin((latent - first) / (last - first), DBL_MAX), -DBL_MAX);
    while (high - low > DBL_EPSILON) {
        const double middle = (low + high) / 2;
        if (npn_basis_spline(&curve->basis, coefficients, middle) < latent)
            low = middle;
        else
            high = middle;
    }
    return (low + high) / 2;
}

double npn_curve_invert(const npn_curve *curve, const double *coefficients, double latent)
{
    if (!npn_curve_is_smooth(curve))
        return curve->levels[gsl_interp_bsearch(curve->cuts, latent, 0, curve->level_count)];

    double x = npn_map_invert(&curve->map, invert_spline(curve, coefficients, latent));
    if (curve->logarithm)
        x = fmin(fmax(exp(x), DBL_TRUE_MIN), DBL_MAX);
    x = curve->piles[0] ? fmax(x, curve->lowest) : x;
    return curve->piles[1] ? fmin(x, curve->highest) : x;
}

/* True while nothing has failed. */
static bool expect_rising(npn_archive *archive, const double *values, size_t count, double from,
                          double to)
{
    if (!npn_archive_ok(archive))
        return false;
    bool rising = values[0] == from && values[count - 1] == to;
    for (size_t i = 1; i < count; i++)
        rising = rising && values[i] > values[i - 1];
    return npn_archive_expect(archive, rising, "values out of order");
}

static void describe_spline(npn_archive *archive, npn_curve *curve)
{
    npn_basis *basis = &curve->basis;

    NPN_ARCHIVE_INTEGER(archive, curve->piles[0], 1);
    NPN_ARCHIVE_INTEGER(archive, curve->piles[1], 1);
    npn_map_describe(archive, &curve->map);
    NPN_ARCHIVE_INTEGER(archive, basis->size, NPN_MAX_BASIS_SIZE);
    if (!npn_archive_expect(archive, basis->size >= 4, "too small a basis"))
        return;
    NPN_ARCHIVE_ROOM(archive, basis->cubics, basis->size - 3, sizeof(double));
    NPN_ARCHIVE_ARRAY(archive, basis->knots, basis->size - 2);
    if (npn_archive_reads(archive) && expect_rising(archive, basis->knots, basis->size - 2, 0, 1))
        npn_basis_build(basis, basis->size);
}

static void describe_levels(npn_archive *archive, npn_curve *curve)
{
    NPN_ARCHIVE_INTEGER(archive, curve->level_count, SIZE_MAX - 1);
    const size_t count = curve->level_count;
    if (!npn_archive_expect(archive, count >= 2, "too few levels"))
        return;
    NPN_ARCHIVE_ARRAY(archive, curve->levels, count);
    NPN_ARCHIVE_ARRAY(archive, curve->cuts, count + 1);
    expect_rising(archive, curve->levels, count, curve->lowest, curve->highest);
    expect_rising(archive, curve->cuts, count + 1, -INFINITY, INFINITY);
}

void npn_curve_describe(npn_archive *archive, npn_curve *curve)
{
    NPN_ARCHIVE_INTEGER(archive, curve->kind, NPN_KIND_BINARY);
    NPN_ARCHIVE_INTEGER(archive, curve->logarithm, 1);
    NPN_ARCHIVE(archive, &curve->lowest, 1);
    NPN_ARCHIVE(archive, &curve->highest, 1);
    if (!npn_archive_expect(archive,
                            curve->kind != NPN_KIND_AUTO && curve->lowest < curve->highest &&
                                npn_curve_takes(curve, curve->lowest) && isfinite(curve->highest),
                            "an impossible column"))
        return;
    if (npn_curve_is_smooth(curve))
        describe_spline(archive, curve);
    else
        describe_levels(archive, curve);
}
