/* A result's summaries against its stored draws and the truth, and prior knowledge of edges. */
#include "support/fits.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>

enum {
    N = 120,
    P = 5,
    ENTRIES = P * P,
    CHAINS = 2,
    STORED = 256,
    DRAWS = CHAINS * STORED
};

/* Every draw is stored, so each summary can be computed again from the draws. */
static npn_result *fully_stored(example *e)
{
    *e = path_example(N, P, 0.4, 1);
    set_margins(*e, (margin *[]){skewed, five_point, detection_limited}, 3);
    npn_result *result = fit_example(*e, short_run(STORED));

    ck_assert_uint_eq(npn_result_chain_count(result), CHAINS);
    ck_assert_uint_eq(npn_result_stored_count(result), STORED);
    return result;
}

static double *stored_omegas(const npn_result *result)
{
    double *omegas = zeros(DRAWS * ENTRIES);

    for (size_t d = 0; d < DRAWS; d++)
        ASSERT_OK(npn_result_stored_precision(result, d / STORED, d % STORED, omegas + d * ENTRIES,
                                              ENTRIES));
    return omegas;
}

/* Definitions of a quantile differ, so an 80% interval's ends may be one draw out. */
static void assert_summarises(double *draws, double mean, double lower, double upper)
{
    const size_t tail = DRAWS / 10;
    const double rounding = 1e-5;

    gsl_sort(draws, 1, DRAWS);
    ASSERT_NEAR(mean, gsl_stats_mean(draws, 1, DRAWS), rounding);
    ASSERT_BETWEEN(lower, draws[tail - 1] - rounding, draws[tail + 1] + rounding);
    ASSERT_BETWEEN(upper, draws[DRAWS - tail - 2] - rounding, draws[DRAWS - tail] + rounding);
}

START_TEST(pairs_are_summaries_of_the_draws)
{
    example e;
    npn_result *result = fully_stored(&e);
    const double *omegas = stored_omegas(result);
    const double *partial = summary_of(result, NPN_MATRIX_PARTIAL_CORRELATION);
    const double *precision = summary_of(result, NPN_MATRIX_PRECISION);
    const double *probability = summary_of(result, NPN_MATRIX_PROBABILITY);
    double lower[ENTRIES], upper[ENTRIES], draws[DRAWS];

    ASSERT_OK(npn_result_partial_intervals(result, 0.8, lower, upper, ENTRIES));
    for (size_t i = 0; i < ENTRIES; i++) {
        const size_t j = i / P, k = i % P;
        double edges = 0;
        for (size_t d = 0; d < DRAWS; d++) {
            draws[d] = j == k ? 1 : partial_correlation(omegas + d * ENTRIES, P, j, k);
            edges += j != k && draws[d] != 0;
        }
        assert_summarises(draws, partial[i], lower[i], upper[i]);
        ASSERT_NEAR(precision[i], gsl_stats_mean(omegas + i, ENTRIES, DRAWS), 1e-5);
        ASSERT_NEAR(probability[i], edges / DRAWS, 0.07);
    }
    npn_result_destroy(result);
}
END_TEST

static double strength_of(const double *omega, size_t j)
{
    double sum = 0;

    for (size_t k = 0; k < P; k++)
        sum += k != j ? fabs(partial_correlation(omega, P, j, k)) : 0;
    return sum;
}

START_TEST(strengths_and_traces_are_summaries_of_the_draws)
{
    example e;
    npn_result *result = fully_stored(&e);
    const double *omegas = stored_omegas(result);
    double mean[P], lower[P], upper[P], draws[DRAWS], trace[DRAWS];
    double strengths[DRAWS] = {0}, edges[DRAWS] = {0};

    ASSERT_OK(npn_result_strengths(result, 0.8, mean, lower, upper, P));
    for (size_t j = 0; j < P; j++) {
        for (size_t d = 0; d < DRAWS; d++) {
            draws[d] = strength_of(omegas + d * ENTRIES, j);
            strengths[d] += draws[d] / P;
            for (size_t k = 0; k < j; k++)
                edges[d] += omegas[d * ENTRIES + j * P + k] != 0;
        }
        assert_summarises(draws, mean[j], lower[j], upper[j]);
    }
    ASSERT_OK(npn_result_trace(result, NPN_TRACE_STRENGTH, trace, DRAWS));
    ASSERT_NEAR(largest_difference(trace, strengths, DRAWS), 0, 1e-5);
    ASSERT_OK(npn_result_trace(result, NPN_TRACE_EDGES, trace, DRAWS));
    ASSERT_NEAR(largest_difference(trace, edges, DRAWS), 0, 0);

    /* Given the edges, π is Beta(1 + edges, 10 + gaps). */
    ASSERT_OK(npn_result_trace(result, NPN_TRACE_DENSITY, trace, DRAWS));
    ASSERT_NEAR(gsl_stats_mean(trace, 1, DRAWS), (1 + gsl_stats_mean(edges, 1, DRAWS)) / 21, 0.02);
    npn_result_destroy(result);
}
END_TEST

START_TEST(diagnostics_are_the_worst_of_the_traces)
{
    example e;
    npn_result *result = fully_stored(&e);
    const double *errors = summary_of(result, NPN_MATRIX_PROBABILITY_ERROR);
    double trace[DRAWS], rhat[3], bulk[3], tail[3];

    for (npn_trace t = NPN_TRACE_EDGES; t <= NPN_TRACE_DENSITY; t++) {
        ASSERT_OK(npn_result_trace(result, t, trace, DRAWS));
        ASSERT_OK(npn_diagnose(trace, CHAINS, STORED, &rhat[t], &bulk[t], &tail[t]));
    }
    ASSERT_NEAR(diagnostic_of(result, NPN_DIAGNOSTIC_RHAT), gsl_stats_max(rhat, 1, 3), 1e-9);
    ASSERT_NEAR(diagnostic_of(result, NPN_DIAGNOSTIC_BULK_ESS), gsl_stats_min(bulk, 1, 3), 1e-6);
    ASSERT_NEAR(diagnostic_of(result, NPN_DIAGNOSTIC_TAIL_ESS), gsl_stats_min(tail, 1, 3), 1e-6);
    ASSERT_NEAR(diagnostic_of(result, NPN_DIAGNOSTIC_ERROR), gsl_stats_max(errors, 1, ENTRIES),
                1e-6);
    npn_result_destroy(result);
}
END_TEST

START_TEST(curves_are_summaries_of_the_draws_and_invert)
{
    const double points[] = {0.01, 9, 40, 120, 5000};
    example e;
    npn_result *result = fully_stored(&e);
    double draws[DRAWS], mean = NAN, lower = NAN, upper = NAN, back = NAN;

    for (npn_scale scale = NPN_SCALE_STANDARD; scale <= NPN_SCALE_MODEL; scale++)
        for (const double *x = points; x < points + COUNT(points); x++) {
            for (size_t d = 0; d < DRAWS; d++)
                ASSERT_OK(npn_result_stored_transform(result, d / STORED, d % STORED, 0, scale, x,
                                                      1, &draws[d]));
            ASSERT_OK(npn_result_transform(result, 0, scale, x, 1, 0.8, &mean, &lower, &upper));
            /* On the standard scale the curve is a ratio of means, and a draw is a ratio. */
            const double plain = gsl_stats_mean(draws, 1, DRAWS);
            ASSERT_NEAR(mean, plain, scale == NPN_SCALE_MODEL ? 1e-5 : 0.01 * (1 + fabs(plain)));
            assert_summarises(draws, plain, lower, upper);
            ASSERT_OK(npn_result_inverse(result, 0, scale, &mean, 1, &back));
            ASSERT_NEAR(back, *x, 1e-6 * (1 + *x));
        }
    npn_result_destroy(result);
}
END_TEST

START_TEST(levels_and_limits_come_back_as_they_were)
{
    example e;
    npn_result *result = fully_stored(&e);
    double x = NAN, lowest = NAN, highest = NAN, mean = NAN, share = 0, cut = -9;
    size_t basis_size = 1;

    ASSERT_OK(npn_result_column(result, 1, NULL, &basis_size, &lowest, &highest));
    ck_assert(basis_size == 0 && lowest == 1 && highest == 5);
    ck_assert_str_eq(npn_result_column_name(result, 1), "item2");
    ASSERT_OK(npn_result_inverse(result, 2, NPN_SCALE_STANDARD, &cut, 1, &x));
    ASSERT_NEAR(x, detection_limited(cut), 0);

    /* A level stands at the mean of the standard normal between its cuts. */
    for (int answer = 1; answer <= 5; answer++) {
        const double level = answer, below = cut;
        double count = 0;
        for (size_t i = 0; i < N; i++)
            count += *cell(e, i, 1) == level;
        share += count / N;
        cut = answer < 5 ? gsl_cdf_ugaussian_Pinv(share) : 9;
        ASSERT_OK(
            npn_result_transform(result, 1, NPN_SCALE_STANDARD, &level, 1, 0.8, &mean, NULL, NULL));
        ASSERT_NEAR(mean, (gsl_ran_ugaussian_pdf(below) - gsl_ran_ugaussian_pdf(cut)) * N / count,
                    0.05);
        ASSERT_OK(npn_result_inverse(result, 1, NPN_SCALE_STANDARD, &mean, 1, &x));
        ASSERT_NEAR(x, level, 0);
    }
    npn_result_destroy(result);
}
END_TEST

/* Cutting, censoring and removing cells must not weaken the latent correlations. */
START_TEST(partial_correlations_approach_the_truth_for_every_kind)
{
    const example e = path_example(3000, 6, 0.6, 2);
    const double *truth = path_precision(e.p, 0.6);

    set_margins(e, (margin *[]){yes_or_no, five_point, detection_limited, skewed, counted, rounded},
                e.p);
    remove_cells(e, 0.1, 1);
    npn_result *result = fit_example(e, short_run(150));
    const double *partial = summary_of(result, NPN_MATRIX_PARTIAL_CORRELATION);
    for (size_t j = 0; j < e.p; j++)
        for (size_t k = 0; k < j; k++)
            ASSERT_NEAR(partial[j * e.p + k], partial_correlation(truth, e.p, j, k), 0.05);
    npn_result_destroy(result);
}
END_TEST

/* The start understates a correlation of yes/no columns, and a long column must still leave it. */
START_TEST(long_binary_columns_reach_their_correlation)
{
    const example e = path_example(40000, 2, 0.8, 4);
    npn_options *options = short_run(20);

    set_margins(e, (margin *[]){yes_or_no}, 1);
    ASSERT_OK(npn_options_set_chains(options, 1));
    npn_result *result = fit_example(e, options);
    ASSERT_NEAR(summary_of(result, NPN_MATRIX_PARTIAL_CORRELATION)[1], 0.8, 0.02);
    npn_result_destroy(result);
}
END_TEST

/* The first column is empty wherever the second is beyond ±1; the complete rows alone show 0.74. */
static double correlation_without_tails(margin *map)
{
    const example e = path_example(2000, 2, 0.9, 5);
    npn_options *options = short_run(with_effort(300));

    set_margin(e, 0, map);
    for (size_t i = 0; i < e.n; i++)
        *cell(e, i, 0) = fabs(*cell(e, i, 1)) > 1 ? NAN : *cell(e, i, 0);
    npn_result *result = fit_example(e, options);
    const double correlation = summary_of(result, NPN_MATRIX_PARTIAL_CORRELATION)[1];
    npn_result_destroy(result);
    return correlation;
}

START_TEST(cells_may_be_empty_because_of_other_columns)
{
    ASSERT_NEAR(figure("0.9 without tails, continuous", correlation_without_tails(skewed)), 0.9,
                0.025);
    ASSERT_NEAR(figure("0.9 without tails, ordinal", correlation_without_tails(five_point)), 0.9,
                0.035);
}
END_TEST

/* Pair (0, 2) has prior probability `prior`, (0, 4) is forced in and (3, 4) out. */
static npn_result *fit_with_knowledge(double prior)
{
    npn_options *options = short_run(3000);
    double known[ENTRIES];

    for (size_t i = 0; i < ENTRIES; i++)
        known[i] = NAN;
    known[2] = known[2 * P] = prior;
    known[4] = known[4 * P] = 1;
    known[3 * P + 4] = known[4 * P + 3] = 0;
    ASSERT_OK(npn_options_set_edge_prior(options, known, P));
    return fit_example(path_example(60, P, 0.6, 3), options);
}

static double odds(double probability)
{
    return probability / (1 - probability);
}

START_TEST(prior_edges_force_pairs_and_move_odds_by_bayes_rule)
{
    const double priors[] = {0.2, 0.8};
    double factors[2];

    for (size_t i = 0; i < 2; i++) {
        npn_result *result = fit_with_knowledge(priors[i]);
        const double *probability = summary_of(result, NPN_MATRIX_PROBABILITY);
        const double *factor = summary_of(result, NPN_MATRIX_BAYES_FACTOR);

        ck_assert(probability[4] == 1 && probability[3 * P + 4] == 0);
        ck_assert(isnan(factor[0]) && isnan(factor[4]) && isnan(factor[3 * P + 4]));
        ASSERT_NEAR(summary_of(result, NPN_MATRIX_PRECISION)[3 * P + 4], 0, 0);
        ASSERT_NEAR(factor[2], odds(probability[2]) / odds(priors[i]), 1e-9);
        factors[i] = factor[2];
        npn_result_destroy(result);
    }
    ASSERT_NEAR(factors[0] / factors[1], 1, 0.1);
}
END_TEST

TEST_SUITE("fit result", pairs_are_summaries_of_the_draws,
           strengths_and_traces_are_summaries_of_the_draws, diagnostics_are_the_worst_of_the_traces,
           curves_are_summaries_of_the_draws_and_invert, levels_and_limits_come_back_as_they_were,
           partial_correlations_approach_the_truth_for_every_kind,
           long_binary_columns_reach_their_correlation, cells_may_be_empty_because_of_other_columns,
           prior_edges_force_pairs_and_move_odds_by_bayes_rule)
