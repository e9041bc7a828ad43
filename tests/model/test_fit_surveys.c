/* Whole fits with empty covariates, sampling weights and several compositions. */
#include "support/fits.h"
#include "support/samples.h"

#include <npn/terms.h>

#include <gsl/gsl_statistics_double.h>

/* Takes over the data. */
static npn_result *fit_data(npn_data *data)
{
    npn_options *options = short_run(300);
    npn_result *result = NULL;

    ASSERT_OK(npn_fit(data, options, &result));
    npn_data_destroy(data);
    npn_options_destroy(options);
    return reopen(result);
}

static size_t wrong_pairs(const npn_result *result)
{
    return errors_from_path(summary_of(result, NPN_MATRIX_PROBABILITY),
                            npn_result_column_count(result));
}

/* Every column is a path's value plus the confounder, so each effect is 1/√2 of a deviation. With
 * the mean in the empty cells, a third of the confounder would stay in the rows. */
START_TEST(an_empty_number_leaves_no_confounding)
{
    enum {
        N = 1500,
        P = 8
    };
    const example e = path_example(N, P, 0.4, 1);
    gsl_rng *rng = twister(2);
    double age[N], effects[P];

    for (size_t i = 0; i < N; i++) {
        age[i] = gsl_ran_ugaussian(rng);
        for (size_t d = 0; d < P; d++)
            *cell(e, i, d) = exp(*cell(e, i, d) + age[i]);
        age[i] = i % 3 == 0 ? NAN : age[i];
    }
    npn_data *data = data_of(e);
    ASSERT_OK(npn_data_add_covariate(data, "age", age, N, 1));
    npn_result *result = fit_data(data);

    ck_assert_uint_eq(wrong_pairs(result), 0);
    ASSERT_OK(npn_result_effects(result, 0.9, effects, NULL, NULL, P));
    for (size_t d = 0; d < P; d++)
        ASSERT_NEAR(effects[d], sqrt(0.5), 0.07);
    npn_result_destroy(result);
}
END_TEST

START_TEST(an_empty_category_leaves_no_confounding)
{
    enum {
        N = 1500,
        P = 8
    };
    static const char *const names[] = {"east", "north", "west"};
    const example e = path_example(N, P, 0.4, 3);
    const char *sites[N];

    for (size_t i = 0; i < N; i++) {
        for (size_t d = 0; d < P; d++)
            *cell(e, i, d) += i % 3 == d % 3 ? 2 : 0;
        sites[i] = i % 5 < 2 ? NULL : names[i % 3];
    }
    npn_data *data = data_of(e);
    ASSERT_OK(npn_data_add_category(data, "site", sites, N));
    npn_result *result = fit_data(data);

    ck_assert_uint_eq(wrong_pairs(result), 0);
    npn_result_destroy(result);
}
END_TEST

/* Half the rows have the correlation 0.7 and the weight 9, and half have none and the weight 1. The
 * raised likelihood is that of the weighted correlation, from so many rows as the effective size.
 */
START_TEST(weights_give_the_weighted_correlation_and_its_spread)
{
    enum {
        N = 2000
    };
    const example e = path_example(N, 2, 0.7, 4), other = path_example(N, 2, 0, 5);
    double weights[N], products[3] = {0}, lower = 0, upper = 0;
    npn_edges *edges = NULL;

    for (size_t i = 0; i < N; i++) {
        weights[i] = i % 2 == 0 ? 9 : 1;
        for (size_t d = 0; d < 2 && i % 2 == 1; d++)
            *cell(e, i, d) = *cell(other, i, d);
        for (size_t k = 0; k < 3; k++)
            products[k] += weights[i] * *cell(e, i, k / 2) * *cell(e, i, (k + 1) / 2);
    }
    npn_data *data = data_of(e);
    ASSERT_OK(npn_data_set_weights(data, "w", weights, N, 1));
    npn_result *result = fit_data(data);

    const double r = products[1] / sqrt(products[0] * products[2]), size = N * 25.0 / 41;
    ASSERT_NEAR((double)npn_result_effective_size(result), size, 1);
    ASSERT_OK(npn_edges_create(result, NPN_NETWORK_MAIN, NPN_RULE_THRESHOLD, 0.5, 0.9, &edges));
    ASSERT_OK(npn_edges_intervals(edges, &lower, &upper, 1));
    ASSERT_NEAR((lower + upper) / 2, r, 0.01);
    ASSERT_NEAR((upper - lower) / (2 * 1.645 * (1 - r * r) / sqrt(size)), 1, 0.15);
    npn_edges_destroy(edges);
    npn_result_destroy(result);
}
END_TEST

START_TEST(bad_weights_are_refused_by_row)
{
    enum {
        N = 20
    };
    const double bad[] = {-1, NAN, INFINITY};
    npn_data *data = data_of(path_example(N, 2, 0.5, 6));
    double weights[N] = {0};

    ASSERT_FAILS(npn_data_set_weights(data, "w", weights, N, 1), NPN_ERROR_DATA, "0");
    for (size_t k = 0; k < COUNT(bad); k++) {
        weights[6] = bad[k];
        ASSERT_FAILS(npn_data_set_weights(data, "w", weights, N, 1), NPN_ERROR_DATA, "row 7");
    }
    npn_data_destroy(data);
}
END_TEST

/* Two libraries of eight columns, each with its own depth, and four assays with none. So few
 * columns measure a depth only roughly, which leaves some pairs in doubt, but the sure ones are
 * right. */
START_TEST(each_composition_has_its_own_depth)
{
    enum {
        N = 800,
        PARTS = 8,
        P = 20
    };
    const example e = path_example(N, P, 0.45, 7);
    gsl_rng *rng = twister(8);
    double depths[2][N], found[N];
    size_t columns[P];

    for (size_t i = 0; i < N; i++) {
        depths[0][i] = 2 * gsl_ran_ugaussian(rng);
        depths[1][i] = 2 * gsl_ran_ugaussian(rng);
        for (size_t d = 0; d < P; d++)
            *cell(e, i, d) = exp(*cell(e, i, d) + (d / PARTS < 2 ? depths[d / PARTS][i] : 0));
    }
    for (size_t d = 0; d < P; d++)
        columns[d] = d;
    npn_data *data = data_of(e);
    ASSERT_OK(npn_data_add_composition(data, columns, PARTS));
    ASSERT_FAILS(npn_data_add_composition(data, columns + 1, PARTS), NPN_ERROR_ARGUMENT, "item2");
    ASSERT_OK(npn_data_add_composition(data, columns + PARTS, PARTS));
    npn_result *result = fit_data(data);

    const double *probability = summary_of(result, NPN_MATRIX_PROBABILITY);
    for (size_t j = 0; j < P; j++)
        for (size_t k = 0; k < j; k++)
            ck_assert((probability[j * P + k] > 0.9) == (k + 1 == j));

    ck_assert_uint_eq(npn_result_composition_count(result), 2);
    ck_assert_uint_eq(npn_result_composition(result, PARTS), 1);
    ck_assert_uint_eq(npn_result_composition(result, P - 1), NPN_NO_INDEX);
    for (size_t c = 0; c < 2; c++) {
        ASSERT_OK(npn_result_composition_depths(result, c, found, N));
        ck_assert_double_gt(gsl_stats_correlation(found, 1, depths[c], 1, N), 0.93);
    }
    npn_result_destroy(result);
}
END_TEST

TEST_SUITE("fit surveys", an_empty_number_leaves_no_confounding,
           an_empty_category_leaves_no_confounding,
           weights_give_the_weighted_correlation_and_its_spread, bad_weights_are_refused_by_row,
           each_composition_has_its_own_depth)
