/* Other priors, rows from the selected graph, and what a study of some size would find. */
#include "support/fits.h"
#include "support/samples.h"

enum {
    P = 6,
    FIGURES = NPN_RECOVERY_CONVERGED + 1
};

static double mean_density(const npn_result *result)
{
    const size_t count = npn_result_chain_count(result) * npn_result_stored_count(result);
    double *trace = zeros(count), sum = 0;

    ASSERT_OK(npn_result_trace(result, NPN_TRACE_DENSITY, trace, count));
    for (size_t i = 0; i < count; i++)
        sum += trace[i];
    return sum / (double)count;
}

static double odds(double probability)
{
    return probability / (1 - probability);
}

/* With many rows, the Bayes factor of a pair whose sample partial correlation is 0 falls in
 * proportion to the slab's width. */
START_TEST(each_prior_moves_a_pair_without_an_edge_as_theory_says)
{
    const double *correlations = inverse_of(path_precision(P, 0.2), P);
    npn_data *data = NULL, *other = data_of(path_example(30, P, 0.2, 2));
    npn_options *options = short_run(300);
    npn_result *result = NULL, *refits[NPN_PRIOR_DENSER + 1];
    double factors[NPN_PRIOR_DENSER + 1];

    ASSERT_OK(npn_data_create_from_correlations(correlations, P, 20000, &data));
    ASSERT_OK(npn_fit(data, options, &result));
    npn_options_destroy(options);
    for (npn_prior_change change = 0; change <= NPN_PRIOR_DENSER; change++) {
        ASSERT_OK(npn_result_refit(result, data, change, NULL, &refits[change]));
        factors[change] = summary_of(refits[change], NPN_MATRIX_BAYES_FACTOR)[P - 1] /
                          summary_of(result, NPN_MATRIX_BAYES_FACTOR)[P - 1];
    }
    ASSERT_NEAR(factors[NPN_PRIOR_NARROWER] / factors[NPN_PRIOR_WIDER], 4, 0.6);
    ck_assert(factors[NPN_PRIOR_NARROWER] > 1.5 && factors[NPN_PRIOR_WIDER] < 1 / 1.5);
    ASSERT_NEAR(factors[NPN_PRIOR_DENSER], 1, 0.2);
    ASSERT_NEAR(odds(mean_density(refits[NPN_PRIOR_SPARSER])) / odds(mean_density(result)), 1.0 / 3,
                1e-3);
    ASSERT_NEAR(odds(mean_density(refits[NPN_PRIOR_DENSER])) / odds(mean_density(result)), 3, 1e-2);
    ASSERT_FAILS(npn_result_refit(result, other, NPN_PRIOR_WIDER, NULL, refits), NPN_ERROR_MISMATCH,
                 "not the table");
    for (size_t k = 0; k <= NPN_PRIOR_DENSER; k++)
        npn_result_destroy(refits[k]);
    npn_result_destroy(result);
    npn_data_destroy(other);
    npn_data_destroy(data);
}
END_TEST

START_TEST(rows_of_the_selected_graph_lack_the_doubtful_edges)
{
    const size_t n = 40000;
    npn_result *result = fit_example(path_example(60, P, 0.35, 1), short_run(200));
    const double *probability = summary_of(result, NPN_MATRIX_PROBABILITY);
    const double *mean = summary_of(result, NPN_MATRIX_PARTIAL_CORRELATION);
    double *values = zeros(n * P), *latent = zeros(n * P), scatter[P * P], doubtful = 0, least = 1;
    npn_rng *rng = NULL;

    ASSERT_OK(npn_rng_create(1, 0, &rng));
    ASSERT_OK(npn_result_synthesise_selected(result, NPN_RULE_THRESHOLD, 0.8, NULL, n, rng, values,
                                             n * P, NULL, NULL));
    ASSERT_OK(npn_result_to_latent(result, values, n, P, P, 1, latent, n * P));
    scatter_of(latent, n, P, scatter);
    for (size_t j = 0; j < P; j++) {
        ASSERT_NEAR(scatter[j * P + j] / (double)n, 1, 0.03);
        for (size_t k = 0; k < j; k++) {
            const bool selected = probability[j * P + k] > 0.8;
            ASSERT_NEAR(partial_correlation(inverse_of(scatter, P), P, j, k),
                        selected ? mean[j * P + k] : 0, selected ? 0.05 : 0.02);
            doubtful = fmax(doubtful, selected ? 0 : fabs(mean[j * P + k]));
            least = fmin(least, selected ? fabs(mean[j * P + k]) : 1);
        }
    }
    ck_assert(doubtful > 0.06 && least < 1); /* so that there was something to drop and to keep */
    npn_rng_destroy(rng);
    npn_result_destroy(result);
}
END_TEST

START_TEST(a_plan_finds_what_fresh_tables_do)
{
    enum {
        ROWS = 80,
        STUDIES = 30
    };
    npn_result *result = fit_example(path_example(3000, P, 0.3, 1), short_run(40));
    double mean[FIGURES], error[FIGURES], fresh = 0;

    for (unsigned long seed = 2; seed < 2 + STUDIES; seed++) {
        npn_result *study = fit_example(path_example(ROWS, P, 0.3, seed), short_run(40));
        for (size_t j = 1; j < P; j++)
            fresh += summary_of(study, NPN_MATRIX_PROBABILITY)[j * P + j - 1] > 0.5;
        npn_result_destroy(study);
    }
    ASSERT_OK(npn_result_recovery(result, NPN_RULE_THRESHOLD, 0.5, ROWS, STUDIES, NULL, mean, error,
                                  FIGURES));
    ASSERT_BETWEEN(mean[NPN_RECOVERY_SENSITIVITY], 0.2, 0.8);
    ASSERT_NEAR(mean[NPN_RECOVERY_SENSITIVITY], fresh / (STUDIES * (P - 1)),
                3 * M_SQRT2 * error[NPN_RECOVERY_SENSITIVITY]);

    ASSERT_OK(
        npn_result_recovery(result, NPN_RULE_THRESHOLD, 0.5, 2000, 2, NULL, mean, error, FIGURES));
    ck_assert(mean[NPN_RECOVERY_SENSITIVITY] > 0.999 && mean[NPN_RECOVERY_FALSE_SHARE] < 0.1);
    ASSERT_BETWEEN(mean[NPN_RECOVERY_STRENGTH_CORRELATION], 0.9, 1);
    ASSERT_BETWEEN(mean[NPN_RECOVERY_STRENGTH_RMSE], 0.005, 0.06);
    ASSERT_FAILS(
        npn_result_recovery(result, NPN_RULE_THRESHOLD, 1, 50, 2, NULL, mean, error, FIGURES),
        NPN_ERROR_STATE, "no edge");
    npn_result_destroy(result);
}
END_TEST

START_TEST(a_study_with_every_term_is_planned_and_checked)
{
    npn_data *data = sample_study(160, 4);
    npn_options *options = sample_options(NPN_PRESET_DEFAULT);
    npn_result *result = sample_fit(data, options);
    npn_misfits *misfits = NULL;
    double mean[FIGURES], error[FIGURES];

    ASSERT_OK(npn_result_recovery(result, NPN_RULE_THRESHOLD, 0.5, 800, 2, options, mean, error,
                                  FIGURES));
    ASSERT_BETWEEN(mean[NPN_RECOVERY_SENSITIVITY], 0.8, 1);
    ASSERT_OK(npn_misfits_create(result, data, options, &misfits));
    ck_assert_uint_eq(npn_misfits_count(misfits),
                      5 + 5 + 3 + 5 + 1); /* a binary column has no spread */
    npn_misfits_destroy(misfits);
    npn_result_destroy(result);
    npn_options_destroy(options);
    npn_data_destroy(data);
}
END_TEST

TEST_SUITE("refits", each_prior_moves_a_pair_without_an_edge_as_theory_says,
           rows_of_the_selected_graph_lack_the_doubtful_edges, a_plan_finds_what_fresh_tables_do,
           a_study_with_every_term_is_planned_and_checked)
