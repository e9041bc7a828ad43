/* What a fit of three groups says of how they differ. */
#include "support/fits.h"

#include <math.h>

enum {
    P = 6,
    GROUPS = 3,
    ROWS = 400, /* of each group */
    N = GROUPS * ROWS
};

/* Every group is a path, with a spread and a mean of its own. If `cut`, the last lacks the edge
 * between columns 2 and 3. In the first, the last column is constant if `constant`. */
static npn_result *fit_groups(bool cut, bool constant)
{
    const example e = {N, P, zeros(N * P), NULL};
    gsl_rng *rng = twister(1);
    const char *labels[N];
    npn_result *result = NULL;

    for (size_t g = 0; g < GROUPS; g++) {
        double *omega = path_precision(P, 0.5);
        if (cut && g == GROUPS - 1)
            omega[3 * P + 2] = omega[2 * P + 3] = 0;
        const double *rows = draw_rows(rng, omega, ROWS, P);
        for (size_t i = 0; i < ROWS * P; i++) {
            const double latent = (1 + 0.5 * (double)g) * rows[i] + 0.3 * (double)g;
            e.values[g * ROWS * P + i] =
                i % P < P - 1 ? skewed(latent / 2) : !(constant && g == 0) && latent > 0;
            labels[g * ROWS + i / P] = (const char *[]){"a", "b", "c"}[g];
        }
    }
    npn_data *data = data_of(e);
    npn_options *options = short_run(150);
    ASSERT_OK(npn_data_set_groups(data, "arm", labels, N));
    ASSERT_OK(npn_fit(data, options, &result));
    npn_options_destroy(options);
    npn_data_destroy(data);
    return result;
}

static size_t difference_count(const npn_result *result)
{
    npn_edges *edges = NULL;

    ASSERT_OK(
        npn_edges_create(result, NPN_NETWORK_DIFFERENCES, NPN_RULE_THRESHOLD, 0.5, 0.9, &edges));
    const size_t count = npn_edges_count(edges);
    npn_edges_destroy(edges);
    return count;
}

/* The missing edge has the partial correlation 0.5 / (1 + 0.5²) = 0.4. */
START_TEST(a_missing_edge_shows_in_every_figure)
{
    npn_result *result = fit_groups(true, false);
    double any = 0, departs[GROUPS], mean[P], lower[P], upper[P];

    ck_assert_uint_eq(difference_count(result), 1);
    ASSERT_OK(npn_result_difference_probability(result, &any));
    ck_assert_double_gt(any, 0.99);
    ASSERT_OK(npn_result_differing_groups(result, 2, 3, departs, GROUPS));
    for (size_t g = 0; g < GROUPS; g++)
        ck_assert_double_eq_tol(departs[g], g == 2, 0.3);

    ASSERT_OK(npn_result_strength_differences(result, 0, 2, 0.99, mean, lower, upper, P));
    for (size_t j = 0; j < P; j++) {
        const double truth = j == 2 || j == 3 ? -0.4 : 0;
        ck_assert_double_eq_tol(mean[j], truth, 0.12);
        ck_assert(lower[j] < mean[j] && mean[j] < upper[j] && (upper[j] < 0) == (truth < 0));
    }
    ASSERT_OK(npn_result_overall_strength_difference(result, 2, 1, 0.99, mean, lower, upper));
    ck_assert(0 < lower[0] && lower[0] < 0.4 && 0.4 < upper[0]);
    ASSERT_FAILS(npn_result_overall_strength_difference(result, 1, 1, 0.9, mean, NULL, NULL),
                 NPN_ERROR_ARGUMENT, "two groups");
    npn_result_destroy(result);
}
END_TEST

START_TEST(means_spreads_and_a_constant_column_are_no_differences)
{
    npn_result *result = fit_groups(false, true);
    double any = 1;

    ck_assert_uint_eq(difference_count(result), 0);
    ASSERT_OK(npn_result_difference_probability(result, &any));
    ck_assert_double_lt(any, 0.5);
    ck_assert_double_nan(summary_of(result, NPN_MATRIX_BAYES_FACTOR)[P * P - 2]);
    ck_assert_double_gt(summary_of(npn_result_group(result, 1), NPN_MATRIX_BAYES_FACTOR)[P * P - 2],
                        100);

    double mean[P], lower[P], upper[P];
    ASSERT_OK(npn_result_strength_differences(result, 0, 1, 0.95, mean, lower, upper, P));
    for (size_t j = 0; j < P; j++)
        ck_assert(fabs(mean[j]) < 0.1 && lower[j] <= 0 && upper[j] >= 0);
    ck_assert_double_eq(mean[P - 1], 0);
    npn_result_destroy(result);
}
END_TEST

START_TEST(one_group_has_nothing_to_compare)
{
    npn_result *result = fit_example(path_example(30, 3, 0.5, 1), short_run(20));
    double any = 0;

    ASSERT_FAILS(npn_result_difference_probability(result, &any), NPN_ERROR_STATE, "no groups");
    npn_result_destroy(result);
}
END_TEST

TEST_SUITE("fit comparison", a_missing_edge_shows_in_every_figure,
           means_spreads_and_a_constant_column_are_no_differences, one_group_has_nothing_to_compare)
