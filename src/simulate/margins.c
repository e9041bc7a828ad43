#include "simulate/margins.h"

#include "core/rng.h"
#include "simulate/stable.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* A standard law at a point: its distribution function, and the first two derivatives of its log
 * density, which is concave. */
typedef struct law_at {
    double probability, slope, curvature;
} law_at;

typedef law_at standard_law(double z);

static law_at normal(double z)
{
    return (law_at){gsl_cdf_ugaussian_P(z), -z, -1};
}

static law_at extreme_value(double z)
{
    const double hazard = exp(z);
    return (law_at){-expm1(-hazard), 1 - hazard, -hazard};
}

static law_at logistic(double z)
{
    const double probability = 1 / (1 + exp(-z));
    return (law_at){probability, 1 - 2 * probability, -2 * probability * (1 - probability)};
}

static void standardise(double *values, size_t n)
{
    const double mean = gsl_stats_mean(values, 1, n);
    const double deviation = gsl_stats_sd_with_fixed_mean(values, 1, n, mean);

    for (size_t i = 0; i < n; i++)
        values[i] = (values[i] - mean) / deviation;
}

/* Moves the values z to az + b by a damped Newton step, from a = 1 and b = 0, on the concave log
 * likelihood log a + mean log density(az + b). Gives Newton's decrement. */
static double climb(standard_law *law, double *values, size_t n)
{
    double by_a = (double)n, by_b = 0, aa = (double)n, ab = 0, bb = 0;

    for (size_t i = 0; i < n; i++) {
        const double z = values[i];
        const law_at at = law(z);
        by_a += at.slope * z;
        by_b += at.slope;
        aa -= at.curvature * z * z;
        ab -= at.curvature * z;
        bb -= at.curvature;
    }
    const double stretch = (bb * by_a - ab * by_b) / (aa * bb - ab * ab);
    const double shift = (by_b - ab * stretch) / bb;
    const double decrement = sqrt(fabs(stretch * by_a + shift * by_b) / (double)n);

    for (size_t i = 0; i < n; i++)
        values[i] += (stretch * values[i] + shift) / (1 + decrement);
    return decrement;
}

static void apply_fitted(standard_law *law, double *values, size_t n)
{
    standardise(values, n);
    for (int step = 0; step < 100; step++)
        if (climb(law, values, n) < 1e-9)
            break;
    for (size_t i = 0; i < n; i++)
        values[i] = law(values[i]).probability;
}

static void apply_stable(double *values, size_t n)
{
    standardise(values, n);
    const npn_stable law = npn_stable_fit(values, n);
    for (size_t i = 0; i < n; i++)
        values[i] = npn_stable_probability(&law, values[i]);
}

static void apply_power(npn_rng *rng, double *values, size_t n)
{
    const double root = (double)(1 + npn_draw_index(rng, 5));

    for (size_t i = 0; i < n; i++)
        values[i] = pow(gsl_cdf_ugaussian_P(values[i]), 1 / root);
}

void npn_apply_margin(npn_margin margin, size_t column, npn_rng *rng, double *values, size_t n)
{
    switch (margin == NPN_MARGIN_CYCLE ? (npn_margin)(NPN_MARGIN_NORMAL + column % 5) : margin) {
    case NPN_MARGIN_NORMAL:
        apply_fitted(normal, values, n);
        break;
    case NPN_MARGIN_EXTREME_VALUE:
        apply_fitted(extreme_value, values, n);
        break;
    case NPN_MARGIN_LOGISTIC:
        apply_fitted(logistic, values, n);
        break;
    case NPN_MARGIN_STABLE:
        apply_stable(values, n);
        break;
    case NPN_MARGIN_POWER:
        apply_power(rng, values, n);
        break;
    default:
        break;
    }
}
