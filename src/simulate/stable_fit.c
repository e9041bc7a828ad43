/* Koutrouvelis's two regressions on the empirical characteristic function φ. For t > 0,
 *
 *     log(−log |φ|) = α log γ + α log t,      arg φ / t = δ + β tan(πα/2) ((γt)^α − γt) / t,
 *
 * with scale γ and location δ. */
#include "simulate/stable.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum {
    FREQUENCIES = 10
};

/* Up to where a standard normal law has |φ| = 1/e. */
static double frequency(size_t k)
{
    return M_SQRT2 * (double)(k + 1) / FREQUENCIES;
}

typedef struct line {
    double slope, intercept;
} line;

/* Least squares, with the slope kept between `low` and `high`. */
static line regress(const double *x, const double *y, double low, double high)
{
    const double covariance = gsl_stats_covariance(x, 1, y, 1, FREQUENCIES);
    const double slope = fmin(fmax(covariance / gsl_stats_variance(x, 1, FREQUENCIES), low), high);

    return (line){slope,
                  gsl_stats_mean(y, 1, FREQUENCIES) - slope * gsl_stats_mean(x, 1, FREQUENCIES)};
}

npn_stable npn_stable_fit(const double *values, size_t n)
{
    double log_t[FREQUENCIES], decay[FREQUENCIES], skew[FREQUENCIES], phase[FREQUENCIES];

    for (size_t k = 0; k < FREQUENCIES; k++) {
        const double t = frequency(k);
        double real = 0, imaginary = 0;
        for (size_t i = 0; i < n; i++) {
            real += cos(t * values[i]);
            imaginary += sin(t * values[i]);
        }
        log_t[k] = log(t);
        decay[k] = log(-log(hypot(real, imaginary) / (double)n));
        phase[k] = atan2(imaginary, real) / t;
    }
    const line modulus = regress(log_t, decay, 0.5, 2);
    const double alpha = modulus.slope, scale = exp(modulus.intercept / alpha);

    for (size_t k = 0; k < FREQUENCIES; k++) {
        const double t = frequency(k);
        skew[k] = tan(M_PI / 2 * alpha) * (pow(scale * t, alpha) - scale * t) / t;
    }
    const line argument = regress(skew, phase, -1, 1);
    return (npn_stable){alpha, argument.slope, scale, argument.intercept};
}
