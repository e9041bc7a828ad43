/* The stable distribution function, by Zolotarev's integral.
 *
 * With ζ = −β tan(πα/2) and w = π/2 − atan(ζ)/α, the standard law has, for x ≥ ζ and α ≠ 1,
 *
 *     P(X > x) = 1/π ∫ h(u) du over (0, w),   h = exp(−g) if α > 1, and 1 − exp(−g) if α < 1,
 *     g = ((x − ζ) (1 + ζ²)^(−1/2α) sin v / sin αu)^(α/(α − 1)) sin(αu + v) / sin v,   v = w − u.
 *
 * h never falls, but may rise in a narrow step, anywhere or against either end. So the variable of
 * integration is s = log(u/v), and the panels follow log g. */
#include "simulate/stable.h"

#include <npn/simulate.h>

#include "core/error.h"

#include <gsl/gsl_integration.h>
#include <math.h>

static const double panel_tolerance = 1e-12;

typedef struct integrand {
    double alpha;
    double width;      /* w */
    double log_factor; /* log((x − ζ) (1 + ζ²)^(−1/2α)) */
} integrand;

typedef struct point {
    double s, u, v, log_g, h;
} point;

static point evaluate(const integrand *f, double s)
{
    const double odds = exp(s), v = f->width / (1 + odds), u = v * odds;
    /* An angle just short of π may be rounded past it. */
    const double sin_v = fabs(sin(v));
    const double log_base = f->log_factor + log(sin_v / fabs(sin(f->alpha * u)));
    const double log_g =
        f->alpha / (f->alpha - 1) * log_base + log(fabs(sin(f->alpha * u + v)) / sin_v);
    const double g = exp(log_g);

    return (point){s, u, v, log_g, f->alpha > 1 ? exp(-g) : -expm1(-g)};
}

/* h du/ds. */
static double height(double s, void *parameters)
{
    const integrand *f = parameters;
    const point at = evaluate(f, s);

    return at.h * at.u * at.v / f->width;
}

/* Gives the integral between two points, unless they are too far apart to trust it. */
static bool integrate_panel(integrand *f, const point *left, const point *right, double *area)
{
    const double span = left->s > 0 ? left->v - right->v : right->u - left->u;
    const gsl_function function = {.function = height, .params = f};
    double error = 0, unused[2];

    *area = span * (left->h + right->h) / 2;
    if (span * fabs(right->h - left->h) <= panel_tolerance)
        return true;
    if (fabs(right->log_g - left->log_g) > 16) /* the step could hide between the nodes */
        return false;
    gsl_integration_qk21(&function, left->s, right->s, area, &error, &unused[0], &unused[1]);
    return error <= 10 * panel_tolerance;
}

static double integrate(integrand *f)
{
    const double reach = 30; /* beyond it lies 1e-13 of the range of u */
    point left = evaluate(f, -reach);
    double sum = 0, step = 16;

    while (left.s < reach) {
        const point right = evaluate(f, fmin(left.s + step, reach));
        double area = 0;
        if (integrate_panel(f, &left, &right, &area)) {
            sum += area;
            left = right;
            step *= 1.25;
        } else {
            step /= 2;
        }
    }
    return sum;
}

/* P(X > ζ + distance), for a distance that is not negative. */
static double upper_tail(double alpha, double zeta, double distance)
{
    integrand f = {.alpha = alpha,
                   .width = M_PI / 2 - atan(zeta) / alpha,
                   .log_factor = log(distance) - log1p(zeta * zeta) / (2 * alpha)};

    if (f.width <= panel_tolerance) /* a one-sided law ends at ζ */
        return 0;
    return fmin(integrate(&f) / M_PI, 1);
}

static double standard_probability(double alpha, double beta, double x)
{
    const double zeta = -beta * tan(M_PI / 2 * alpha);

    return x < zeta ? upper_tail(alpha, -zeta, zeta - x) : 1 - upper_tail(alpha, zeta, x - zeta);
}

double npn_stable_probability(const npn_stable *law, double x)
{
    const double z = (x - law->location) / law->scale;
    const double gap = 1e-5;

    if (law->alpha == 2)
        return erfc(-z / 2) / 2;
    if (fabs(law->alpha - 1) >= gap)
        return standard_probability(law->alpha, law->beta, z);
    /* The formula has a pole at α = 1, but the law is smooth there: a chord errs by about gap². */
    const double below = standard_probability(1 - gap, law->beta, z);
    const double above = standard_probability(1 + gap, law->beta, z);
    return below + (above - below) * (law->alpha - 1 + gap) / (2 * gap);
}

npn_status npn_stable_cdf(double alpha, double beta, double scale, double location, const double *x,
                          size_t count, double *probabilities)
{
    NPN_REQUIRE(alpha > 0 && alpha <= 2, "alpha is %g, but must be above 0 and at most 2", alpha);
    NPN_REQUIRE(fabs(beta) <= 1, "beta is %g, but must be from -1 to 1", beta);
    NPN_REQUIRE_POSITIVE(scale);
    NPN_REQUIRE(isfinite(location), "location is not finite");
    NPN_REQUIRE_POINTER(probabilities);
    NPN_TRY(npn_check_finite("x", x, count, 1));

    /* Below this index the law no longer changes, and α·u would underflow. */
    const npn_stable law = {fmax(alpha, 1e-100), beta, scale, location};
    for (size_t i = 0; i < count; i++)
        probabilities[i] = npn_stable_probability(&law, x[i]);
    return NPN_OK;
}
