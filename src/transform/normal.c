#include "transform/normal.h"

#include "core/kernels.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <math.h>

npn_moments npn_truncated_moments(npn_interval interval)
{
    /* Mirrored into the lower tail, where Φ keeps its relative accuracy. */
    const double sign = -interval.lower < interval.upper ? -1 : 1;
    const double a = fmax(sign > 0 ? interval.lower : -interval.upper, -1e100);
    const double b = fmin(sign > 0 ? interval.upper : -interval.lower, 1e100);

    if (!(b - a > 1e-4))
        return (npn_moments){sign * (a + b) / 2, (b - a) * (b - a) / 12};
    if (b < -30) /* the tail is all but exponential */
        return (npn_moments){sign * fmax(b + 1 / b, (a + b) / 2),
                             fmin(1 / (b * b), (b - a) * (b - a) / 12)};

    const double mass = gsl_cdf_ugaussian_P(b) - gsl_cdf_ugaussian_P(a);
    const double at_a = gsl_ran_ugaussian_pdf(a) / mass, at_b = gsl_ran_ugaussian_pdf(b) / mass;
    const double mean = at_a - at_b;
    return (npn_moments){sign * mean, fmax(1 + a * at_a - b * at_b - mean * mean, 0)};
}

double npn_truncated_quantile(npn_interval interval, double share)
{
    const double mean[NPN_PAD] = {0}, lower[NPN_PAD] = {interval.lower};
    const double upper[NPN_PAD] = {interval.upper};
    double value[NPN_PAD] = {-interval.lower < interval.upper ? 1 - share : share};

    npn_kernels()->truncated_normals(value, mean, 1, lower, upper, 1);
    return value[0];
}
