/* Predictions and synthetic rows against the closed forms of the model that made the table. */
#include "support/fits.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>

enum {
    P = 4
};

static const double correlation = 0.7;

/* A path of a lognormal, a normal, a yes/no and a censored column. */
static npn_result *large_fit(void)
{
    const example e = path_example(12000, P, correlation, 1);

    set_margin(e, 0, skewed);
    set_margin(e, 2, yes_or_no);
    set_margin(e, 3, detection_limited);
    return fit_example(e, short_run(100));
}

typedef struct prediction {
    double mean[P], median[P], lower[P], upper[P];
} prediction;

static prediction predict(const npn_result *result, const double *row)
{
    prediction out;

    ASSERT_OK(npn_result_predict(result, row, 1, P, P, 1, 0.9, out.mean, out.median, out.lower,
                                 out.upper, P));
    return out;
}

START_TEST(new_rows_reach_the_latent_scale)
{
    const double by_column[] = {skewed(-1), skewed(1.5), 0.5, NAN, 1, 0, exp(1), exp(-0.5)};
    const double yes = gsl_ran_ugaussian_pdf(0.3) / gsl_cdf_ugaussian_Q(0.3);
    const double no = -gsl_ran_ugaussian_pdf(0.3) / gsl_cdf_ugaussian_P(0.3);
    npn_result *result = large_fit();
    double latent[2 * P];

    ASSERT_OK(npn_result_to_latent(result, by_column, 2, P, 1, 2, latent, COUNT(latent)));
    ASSERT_NEAR(largest_difference(latent, (double[]){-1, 0.5, yes, 1, 1.5}, 5), 0, 0.07);
    ck_assert(isnan(latent[5]));
    ASSERT_NEAR(latent[6], no, 0.07);
    ASSERT_BETWEEN(latent[7], -1.2, -0.45);
    npn_result_destroy(result);
}
END_TEST

START_TEST(predictions_are_the_conditional_laws)
{
    const double centre = correlation, spread = sqrt(1 - correlation * correlation);
    const double reach = gsl_cdf_ugaussian_Pinv(0.95) * spread;
    npn_result *result = large_fit();
    const prediction given_one = predict(result, (double[]){NAN, 1, NAN, NAN});

    ASSERT_NEAR(given_one.mean[0] / skewed(centre + spread * spread / 2), 1, 0.07);
    ASSERT_NEAR(given_one.median[0] / skewed(centre), 1, 0.07);
    ASSERT_NEAR(given_one.lower[0] / skewed(centre - reach), 1, 0.07);
    ASSERT_NEAR(given_one.upper[0] / skewed(centre + reach), 1, 0.07);
    ck_assert(given_one.mean[1] == 1 && given_one.lower[1] == 1 && given_one.upper[1] == 1);
    ASSERT_NEAR(given_one.mean[2], gsl_cdf_ugaussian_P((centre - 0.3) / spread), 0.03);
    ck_assert(given_one.median[2] == 1 && given_one.lower[2] == 0 && given_one.upper[2] == 1);
    ASSERT_NEAR(given_one.lower[3], detection_limited(-9), 0);

    const prediction given_none = predict(result, (double[]){NAN, NAN, NAN, NAN});
    ASSERT_NEAR(given_none.upper[1], gsl_cdf_ugaussian_Pinv(0.95), 0.07);
    ASSERT_NEAR(given_none.mean[2], gsl_cdf_ugaussian_Q(0.3), 0.02);
    npn_result_destroy(result);
}
END_TEST

/* "Yes" only says that z > 0.3, and the doubt about z must reach the interval. */
START_TEST(a_level_is_conditioned_on_as_a_range)
{
    const double mean = gsl_ran_ugaussian_pdf(0.3) / gsl_cdf_ugaussian_Q(0.3);
    const double variance = 1 + correlation * correlation * mean * (0.3 - mean);
    npn_result *result = large_fit();
    const prediction given_yes = predict(result, (double[]){NAN, NAN, 1, NAN});

    ASSERT_NEAR(given_yes.mean[1], correlation * mean, 0.06);
    ASSERT_NEAR(given_yes.upper[1] - given_yes.lower[1],
                2 * gsl_cdf_ugaussian_Pinv(0.95) * sqrt(variance), 0.12);
    npn_result_destroy(result);
}
END_TEST

START_TEST(synthetic_rows_have_the_margins_and_the_dependence)
{
    const size_t n = 20000;
    const example made = {n, P, zeros(n * P), NULL};
    npn_result *result = large_fit();
    npn_rng *rng = NULL;
    double at_limit = 0;

    ASSERT_OK(npn_rng_create(1, 0, &rng));
    ASSERT_OK(npn_result_synthesise(result, n, rng, made.values, n * P));
    for (size_t i = 0; i < n; i++) {
        *cell(made, i, 0) = log(fmax(*cell(made, i, 0) / skewed(0), 1e-3));
        ASSERT_NEAR(fabs(*cell(made, i, 2) - 0.5), 0.5, 0);
        ASSERT_BETWEEN(*cell(made, i, 3), detection_limited(-9), 1e4);
        at_limit += *cell(made, i, 3) == detection_limited(-9);
    }
    ASSERT_NEAR(gsl_stats_mean(made.values, P, n), 0, 0.05);
    ASSERT_NEAR(gsl_stats_sd(made.values, P, n), 1, 0.05);
    ASSERT_NEAR(gsl_stats_correlation(made.values, P, made.values + 1, P, n), correlation, 0.03);
    ASSERT_NEAR(gsl_stats_mean(made.values + 2, P, n), gsl_cdf_ugaussian_Q(0.3), 0.025);
    ASSERT_NEAR(at_limit / (double)n, gsl_cdf_ugaussian_P(-0.5), 0.025);
    npn_rng_destroy(rng);
    npn_result_destroy(result);
}
END_TEST

TEST_SUITE("fit predict", new_rows_reach_the_latent_scale, predictions_are_the_conditional_laws,
           a_level_is_conditioned_on_as_a_range, synthetic_rows_have_the_margins_and_the_dependence)
