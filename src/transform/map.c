#include "transform/map.h"

#include "core/kernels.h"
#include "core/linalg.h"

#include <float.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <math.h>

/* The map's lengths, times its scale. */
typedef struct frame {
    double low, high, range;
    double below, above;  /* the gaps */
    double centre, width; /* of asinh */
} frame;

static frame frame_of(const npn_map *map)
{
    const double low = map->lowest * map->scale, high = map->highest * map->scale;
    const double second = map->parameters[1] * (high - low);

    if (map->family == NPN_MAP_ASINH)
        return (frame){low, high, high - low, .centre = map->parameters[0] * map->scale,
                       .width = second};
    return (frame){low, high, high - low, .below = map->parameters[0] * (high - low),
                   .above = second};
}

static double clamp(double x, double low, double high)
{
    return x < low ? low : x > high ? high : x;
}

/* These write what a family takes the logarithm or the quantile of, and the sign of the result.
 * Each half of a symmetric family is measured from its own end, and so keeps its precision. */
static void write_asinh_arguments(const npn_map *map, const double *x, size_t count,
                                  double *arguments, double *signs)
{
    const frame f = frame_of(map);
    const double scale = map->scale, inverse = 1 / f.width;

    for (size_t i = 0; i < count; i++) {
        const double y = (x[i] * scale - f.centre) * inverse, size = fabs(y);
        arguments[i] = size + (size < 1e9 ? sqrt(y * y + 1) : size);
        signs[i] = copysign(1, y);
    }
}

static void write_distances(const npn_map *map, const double *x, size_t count, double *arguments,
                            double *signs)
{
    const frame f = frame_of(map);
    const double scale = map->scale, inverse = 1 / (f.range + f.below + f.above);
    /* An end from which the family does not measure is never the nearer. */
    const double below = map->family != NPN_MAP_REFLECTED_LOG ? f.below : INFINITY;
    const double above = f.above > 0 ? f.above : INFINITY;

    for (size_t i = 0; i < count; i++) {
        const double at = x[i] * scale, up = at - f.low + below, down = f.high - at + above;
        arguments[i] = npn_min(down, up) * inverse;
        signs[i] = copysign(1, down - up);
    }
}

void npn_map_family_values(const npn_map *map, const double *x, size_t count,
                           double values[NPN_MAP_BATCH])
{
    double signs[NPN_MAP_BATCH];

    if (map->family == NPN_MAP_ASINH)
        write_asinh_arguments(map, x, count, values, signs);
    else
        write_distances(map, x, count, values, signs);
    for (size_t i = count; i < npn_padded(count); i++)
        values[i] = 0;
    if (map->family == NPN_MAP_PROBIT)
        npn_kernels()->normal_quantiles(values, count);
    else if (map->family != NPN_MAP_LINE)
        npn_kernels()->logs(values, count);
    for (size_t i = 0; i < count; i++)
        values[i] *= signs[i];
}

/* The scaled x at which the family has the value v, and there dx/dv. */
static double family_inverse(const npn_map *map, double v, double *slope)
{
    const frame f = frame_of(map);
    const double whole = f.range + f.below + f.above;

    switch (map->family) {
    case NPN_MAP_ASINH:
        *slope = f.width * cosh(v);
        return f.centre + f.width * sinh(v);
    case NPN_MAP_LOG:
        *slope = whole * exp(v);
        return f.low + (*slope - f.below);
    case NPN_MAP_REFLECTED_LOG:
        *slope = whole * exp(-v);
        return f.high - (*slope - f.above);
    case NPN_MAP_PROBIT:
        *slope = whole * gsl_ran_ugaussian_pdf(v);
        return v < 0 ? f.low + (whole * gsl_cdf_ugaussian_P(v) - f.below)
                     : f.high - (whole * gsl_cdf_ugaussian_Q(v) - f.above);
    default:
        *slope = whole;
        return f.low + (whole * v - f.below);
    }
}

void npn_map_complete(npn_map *map)
{
    const double ends[2] = {map->lowest, map->highest};
    double values[NPN_MAP_BATCH];

    map->scale = ldexp(1, -ilogb(fmax(fmax(fabs(ends[0]), fabs(ends[1])), DBL_MIN)));
    npn_map_family_values(map, ends, 2, values);
    map->origin = values[0];
    map->span = values[1] - values[0];
    for (size_t end = 0; end < 2; end++) {
        double slope = 0;
        (void)family_inverse(map, values[end], &slope);
        map->reaches[end] = clamp(slope * map->span / map->scale, DBL_TRUE_MIN, DBL_MAX);
    }
}

void npn_map_set_line(npn_map *map, double lowest, double highest)
{
    *map = (npn_map){.family = NPN_MAP_LINE, .lowest = lowest, .highest = highest};
    npn_map_complete(map);
}

void npn_map_apply_sorted(const npn_map *map, const double *sorted, double *points, size_t count)
{
    double values[NPN_MAP_BATCH], last = 0;

    for (size_t first = 0; first < count; first += NPN_MAP_BATCH) {
        const size_t batch = count - first < NPN_MAP_BATCH ? count - first : NPN_MAP_BATCH;
        npn_map_family_values(map, sorted + first, batch, values);
        for (size_t i = 0; i < batch; i++)
            points[first + i] = last = clamp((values[i] - map->origin) / map->span, last, 1);
    }
}

/* asinh((to − from) / reach) for to > from, also where the ratio overflows. */
static double damp(double from, double to, double reach)
{
    const double half = to / 2 - from / 2;
    const double ratio = isfinite(to - from) ? (to - from) / reach : half / reach * 2;

    return isfinite(ratio) ? asinh(ratio) : log(half) - log(reach) + 2 * M_LN2;
}

/* The `to` that damp() takes to `excess`, or the largest number. */
static double undamp(double from, double excess, double reach)
{
    const double half =
        excess < 700 ? sinh(excess) / 2 * reach : exp(excess + log(reach) - 2 * M_LN2);

    return fmin(from + half + half, DBL_MAX);
}

double npn_map_apply(const npn_map *map, double x)
{
    double u = 0;

    if (x < map->lowest)
        return -damp(x, map->lowest, map->reaches[0]);
    if (x > map->highest)
        return 1 + damp(map->highest, x, map->reaches[1]);
    npn_map_apply_sorted(map, &x, &u, 1);
    return u;
}

double npn_map_invert(const npn_map *map, double u)
{
    double slope = 0;

    if (u <= 0)
        return -undamp(-map->lowest, -u, map->reaches[0]);
    if (u >= 1)
        return undamp(map->highest, u - 1, map->reaches[1]);
    return clamp(family_inverse(map, map->origin + u * map->span, &slope) / map->scale, map->lowest,
                 map->highest);
}

static bool is_share(double parameter)
{
    return parameter >= NPN_MAP_LEAST_SHARE && parameter <= NPN_MAP_MOST_SHARE;
}

static bool is_valid(const npn_map *map)
{
    const double first = map->parameters[0], second = map->parameters[1];
    const bool has_first = map->family == NPN_MAP_LOG || map->family == NPN_MAP_PROBIT;
    const bool has_second = map->family == NPN_MAP_REFLECTED_LOG || map->family == NPN_MAP_PROBIT;

    if (!isfinite(map->lowest) || !isfinite(map->highest) || map->lowest >= map->highest)
        return false;
    if (map->family == NPN_MAP_ASINH)
        return first >= map->lowest && first <= map->highest && is_share(second);
    return (has_first ? is_share(first) : first == 0) &&
           (has_second ? is_share(second) : second == 0);
}

void npn_map_describe(npn_archive *archive, npn_map *map)
{
    NPN_ARCHIVE_INTEGER(archive, map->family, NPN_MAP_PROBIT);
    NPN_ARCHIVE(archive, &map->lowest, 1);
    NPN_ARCHIVE(archive, &map->highest, 1);
    NPN_ARCHIVE(archive, map->parameters, 2);
    if (npn_archive_reads(archive) && npn_archive_expect(archive, is_valid(map), "a bad pre-map"))
        npn_map_complete(map);
}
