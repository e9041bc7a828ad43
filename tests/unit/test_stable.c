#include "core/rng.h"
#include "simulate/stable.h"
#include "support/suite.h"

#include <gsl/gsl_randist.h>
#include <math.h>

static const double points[] = {-1e6, -30, -3, -1.01, -0.9, -0.2, 0, 1e-9, 0.5, 2, 7, 400, 1e9};

static double cdf(double alpha, double beta, double scale, double location, double x)
{
    ASSERT_OK(npn_stable_cdf(alpha, beta, scale, location, &x, 1, &x));
    return x;
}

START_TEST(index_two_is_the_normal_law)
{
    for (size_t k = 0; k < COUNT(points); k++) {
        const double normal = erfc(-(points[k] - 1) / 6) / 2;
        ck_assert_double_eq_tol(cdf(2, 0.7, 3, 1, points[k]), normal, 1e-15);
        /* Just below 2 the integral does the work. */
        ck_assert_double_eq_tol(cdf(2 - 1e-12, 0.7, 3, 1, points[k]), normal, 1e-9);
    }
}
END_TEST

START_TEST(index_one_without_skew_is_the_cauchy_law)
{
    for (size_t k = 0; k < COUNT(points); k++)
        ck_assert_double_eq_tol(cdf(1, 0, 2, -1, points[k]), 0.5 + atan((points[k] + 1) / 2) / M_PI,
                                1e-9);
}
END_TEST

START_TEST(index_one_half_with_full_skew_is_the_levy_law)
{
    for (size_t k = 0; k < COUNT(points); k++) {
        const double x = points[k], levy = x > -1 ? erfc(sqrt(0.5 / (x + 1))) : 0;
        ck_assert_double_eq_tol(cdf(0.5, 1, 1, 0, x), levy, 1e-9);
        ck_assert_double_eq_tol(cdf(0.5, -1, 1, 0, -x), 1 - levy, 1e-9);
    }
}
END_TEST

START_TEST(other_laws_match_scipy)
{
    /* scipy.stats.levy_stable.cdf(x, alpha, beta) of SciPy 1.10.1, with parameterization "S0". */
    static const struct {
        double alpha, beta, x, probability;
    } cases[] = {
        {0.1, 0.3, 5, 0.640225037196},    {0.3, -0.6, -40, 0.201716267481},
        {0.5, 0, 0.25, 0.612880335000},   {0.7, 1, -0.8, 0.094248065373},
        {0.9, -0.4, 2, 0.904688206013},   {1, 0.5, 1.5, 0.730969591216},
        {1.1, 0.9, -1, 0.121994097189},   {1.3, -1, 1.2, 0.902785552778},
        {1.5, 0.5, 12, 0.992180049608},   {1.7, 0.2, -0.7, 0.300197668390},
        {1.95, -0.8, -5, 0.002920337656},
    };

    for (size_t k = 0; k < COUNT(cases); k++)
        ck_assert_double_eq_tol(cdf(cases[k].alpha, cases[k].beta, 1, 0, cases[k].x),
                                cases[k].probability, 1e-9);
}
END_TEST

START_TEST(every_law_rises_within_zero_and_one)
{
    const double alphas[] = {1e-300, 0.01, 0.6, 1 - 1e-4, 1 - 1e-9, 1, 1 + 2e-5, 1.5, 2 - 1e-15};
    const double betas[] = {-1, -0.3, 0, 1 - 1e-15, 1};

    for (size_t k = 0; k < COUNT(alphas) * COUNT(betas); k++) {
        const double alpha = alphas[k / COUNT(betas)], beta = betas[k % COUNT(betas)];
        double values[COUNT(points)];
        ASSERT_OK(npn_stable_cdf(alpha, beta, 1, 0, points, COUNT(points), values));
        for (size_t i = 0; i < COUNT(points); i++)
            ck_assert(values[i] >= (i > 0 ? values[i - 1] - 1e-9 : 0) && values[i] <= 1);
        ck_assert_double_eq_tol(cdf(alpha, beta, 1e-300, -1e308, 1e308), 1, 1e-9);
    }
}
END_TEST

START_TEST(the_fit_recovers_the_law_that_gsl_draws_from)
{
    static double values[50000];
    const double alpha = 1.4, beta = 0.6, scale = 0.8;
    npn_rng rng = {0};

    npn_rng_seed(&rng, 1, 0);
    const gsl_rng gsl = npn_rng_for_gsl(&rng);
    for (size_t i = 0; i < COUNT(values); i++)
        values[i] = gsl_ran_levy_skew(&gsl, scale, alpha, beta);
    const npn_stable law = npn_stable_fit(values, COUNT(values));
    ck_assert_double_eq_tol(law.alpha, alpha, 0.04);
    ck_assert_double_eq_tol(law.beta, beta, 0.08);
    ck_assert_double_eq_tol(law.scale, scale, 0.02);
    /* GSL's law has location 0 in the S1 parameters. */
    ck_assert_double_eq_tol(law.location, beta * scale * tan(M_PI / 2 * alpha), 0.04);
}
END_TEST

START_TEST(bad_arguments_are_named)
{
    const npn_status bad = NPN_ERROR_ARGUMENT;
    double x[] = {0, NAN};

    ASSERT_FAILS(npn_stable_cdf(0, 0, 1, 0, x, 1, x), bad, "alpha");
    ASSERT_FAILS(npn_stable_cdf(2.1, 0, 1, 0, x, 1, x), bad, "alpha");
    ASSERT_FAILS(npn_stable_cdf(1, NAN, 1, 0, x, 1, x), bad, "beta");
    ASSERT_FAILS(npn_stable_cdf(1, 0, 0, 0, x, 1, x), bad, "scale");
    ASSERT_FAILS(npn_stable_cdf(1, 0, 1, INFINITY, x, 1, x), bad, "location");
    ASSERT_FAILS(npn_stable_cdf(1, 0, 1, 0, x, 2, x), bad, "x");
    ASSERT_FAILS(npn_stable_cdf(1, 0, 1, 0, x, 1, NULL), bad, "probabilities");
    ck_assert_double_eq(x[0], 0);
}
END_TEST

TEST_SUITE("stable", index_two_is_the_normal_law, index_one_without_skew_is_the_cauchy_law,
           index_one_half_with_full_skew_is_the_levy_law, other_laws_match_scipy,
           every_law_rises_within_zero_and_one, the_fit_recovers_the_law_that_gsl_draws_from,
           bad_arguments_are_named)
