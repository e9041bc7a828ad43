/* What a result keeps of a column's model: all that leads from a value to the latent scale and
 * back, given θ. */
#ifndef NPN_TRANSFORM_CURVE_H
#define NPN_TRANSFORM_CURVE_H

#include <npn/transform_options.h>

#include "spline/basis.h"
#include "transform/map.h"

/* A plain value, whose fields any folder may read. */
typedef struct npn_curve {
    npn_kind kind;
    double lowest, highest;

    /* A smooth column. Otherwise the basis has size 0. */
    bool logarithm;
    bool piles[2]; /* at the lowest and at the highest value */
    npn_map map;
    npn_basis basis;

    /* An ordinal or binary one. Level k lies between cuts k and k + 1; the outer two are infinite.
     */
    size_t level_count;
    double *levels, *cuts;
} npn_curve;

static inline bool npn_curve_is_smooth(const npn_curve *curve)
{
    return curve->kind == NPN_KIND_CONTINUOUS || curve->kind == NPN_KIND_CENSORED;
}

/* A plain value. */
typedef struct npn_interval {
    double lower, upper;
} npn_interval;

/* Whether the functions below can take x: it is finite, and positive if it has to be. */
bool npn_curve_takes(const npn_curve *curve, double x);

/* Fails unless the curve takes all `count` points. */
npn_status npn_curve_check_points(const npn_curve *curve, const double *x, size_t count);

/* The spline's argument u. */
double npn_curve_argument(const npn_curve *curve, double x);

/* f at u. Outside [0, 1] it goes on with the slope of its chord. */
double npn_curve_spline(const npn_curve *curve, const double *coefficients, double u);

/* The latent values that x stands for; a single one where both ends are equal. */
npn_interval npn_curve_bounds(const npn_curve *curve, const double *coefficients, double x);

/* Those of a cell below or `above` a limit. NaN stands for the end of the fitted values. */
npn_interval npn_curve_beyond(const npn_curve *curve, const double *coefficients, double limit,
                              bool above);

/* The value that a finite latent value is seen as. */
double npn_curve_invert(const npn_curve *curve, const double *coefficients, double latent);

void npn_curve_describe(npn_archive *archive, npn_curve *curve);

#endif
