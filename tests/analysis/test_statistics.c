/* Statistics of the stored draws, against the same figures of the stored precision matrices. */
#include "support/fits.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>

enum {
    P = 6,
    STORED = 2 * 64
};

/* A path with negative edges, whose ends are weaker than its middle. */
static npn_result *fit_path(void)
{
    return fit_example(path_example(600, P, -0.5, 1), short_run(STORED / 2));
}

static double drawn_partial(const npn_result *result, size_t draw, size_t j, size_t k)
{
    double omega[P * P];

    ASSERT_OK(npn_result_stored_precision(result, draw / (STORED / 2), draw % (STORED / 2), omega,
                                          P * P));
    return partial_correlation(omega, P, j, k);
}

static void assert_summary(double *sample, double mean, double lower, double upper)
{
    gsl_sort(sample, 1, STORED);
    ASSERT_NEAR(mean, gsl_stats_mean(sample, 1, STORED), 1e-6);
    ASSERT_NEAR(lower, gsl_stats_quantile_from_sorted_data(sample, 1, STORED, 0.05), 1e-6);
    ASSERT_NEAR(upper, gsl_stats_quantile_from_sorted_data(sample, 1, STORED, 0.95), 1e-6);
}

/* The weight of the edge between the first two nodes, the number of the call, and no figure. */
static npn_status own_figures(void *calls, size_t edges, const size_t *from, const size_t *to,
                              const double *weights, double *values)
{
    for (size_t e = 0; e < edges; e++)
        values[0] += from[e] == 1 && to[e] == 0 ? weights[e] : 0;
    values[1] = (double)(*(size_t *)calls)++;
    values[2] = NAN;
    return values[1] < STORED
               ? NPN_OK
               : npn_error_set(NPN_ERROR_CANCELLED, "enough", NULL, NPN_NO_INDEX, NPN_NO_INDEX);
}

START_TEST(a_callers_function_sees_every_draw)
{
    npn_result *result = fit_path();
    npn_statistics *own = NULL;
    size_t calls = 0;
    double mean[3], lower[3], upper[3], sample[STORED];

    ASSERT_OK(npn_statistics_create(result, NPN_NETWORK_MAIN, own_figures, &calls, 3, &own));
    ASSERT_OK(npn_statistics_summarise(own, 0.9, mean, lower, upper, 3));
    for (size_t i = 0; i < STORED; i++)
        sample[i] = drawn_partial(result, i, 0, 1);
    assert_summary(sample, mean[0], lower[0], upper[0]);
    ck_assert_double_eq(mean[1], (STORED - 1) / 2.0);
    ck_assert(isnan(mean[2]) && isnan(lower[2]));
    npn_statistics_destroy(own);

    ASSERT_FAILS(npn_statistics_create(result, NPN_NETWORK_MAIN, own_figures, &calls, 3, &own),
                 NPN_ERROR_CANCELLED, "enough");
    ASSERT_FAILS(npn_statistics_create(result, NPN_NETWORK_TEMPORAL, own_figures, &calls, 3, &own),
                 NPN_ERROR_STATE, "no draws of that network");
    npn_result_destroy(result);
}
END_TEST

START_TEST(edges_are_contrasted_by_their_absolute_values)
{
    npn_result *result = fit_path();
    const size_t from[] = {0, 3}, to[] = {1, 2};
    npn_statistics *edges = NULL;
    double mean = 0, lower = 0, upper = 0, probability = 0, sample[STORED], larger = 0;

    ASSERT_OK(npn_statistics_create_edge_strengths(result, from, to, 2, &edges));
    ASSERT_OK(npn_statistics_contrast(edges, 0, 1, 0.9, &mean, &lower, &upper, &probability));
    for (size_t i = 0; i < STORED; i++) {
        sample[i] = fabs(drawn_partial(result, i, 0, 1)) - fabs(drawn_partial(result, i, 2, 3));
        larger += sample[i] > 0;
    }
    assert_summary(sample, mean, lower, upper);
    ck_assert_double_eq(probability, larger / STORED);
    ASSERT_OK(npn_statistics_contrast(edges, 1, 1, 0.9, NULL, NULL, NULL, &probability));
    ck_assert_double_eq(probability, 0.5);
    npn_statistics_destroy(edges);
    npn_result_destroy(result);
}
END_TEST

START_TEST(bridges_count_the_edges_between_sets)
{
    npn_result *result = fit_path();
    const size_t sets[P] = {7, 7, 2, 2, NPN_NO_INDEX, 2};
    double mean[P], lower[P], upper[P], sample[STORED];

    for (npn_centrality kind = 0; kind <= NPN_CENTRALITY_EXPECTED_INFLUENCE; kind++) {
        npn_statistics *bridges = NULL;
        ASSERT_OK(npn_statistics_create_bridges(result, kind, sets, P, &bridges));
        ASSERT_OK(npn_statistics_summarise(bridges, 0.9, mean, lower, upper, P));
        for (size_t i = 0; i < STORED; i++) {
            sample[i] = 0;
            for (size_t k = 2; k < P; k++) {
                const double partial = k != 4 ? drawn_partial(result, i, 1, k) : 0;
                sample[i] += kind == NPN_CENTRALITY_STRENGTH ? fabs(partial) : partial;
            }
        }
        assert_summary(sample, mean[1], lower[1], upper[1]);
        ASSERT_NEAR(mean[2], kind == NPN_CENTRALITY_STRENGTH ? 0.4 : -0.4, 0.08);
        ASSERT_NEAR(mean[3], 0, 0.03);
        ck_assert_double_nan(mean[4]);
        npn_statistics_destroy(bridges);
    }
    npn_result_destroy(result);
}
END_TEST

static npn_status fixed_figures(void *user, size_t edges, const size_t *from, const size_t *to,
                                const double *weights, double *values)
{
    (void)edges, (void)from, (void)to, (void)weights;
    memcpy(values, user, 5 * sizeof *values);
    return NPN_OK;
}

START_TEST(the_largest_ranks_first_and_ties_share_their_ranks)
{
    npn_result *result = fit_example(path_example(30, 3, 0.5, 1), short_run(20));
    double figures[] = {-1, 3, NAN, 0.5, 3}, mean[5];
    npn_statistics *fixed = NULL, *ranks = NULL;

    ASSERT_OK(npn_statistics_create(result, NPN_NETWORK_MAIN, fixed_figures, figures, 5, &fixed));
    ASSERT_OK(npn_statistics_create_ranks(fixed, &ranks));
    ASSERT_OK(npn_statistics_summarise(ranks, 0.9, mean, NULL, NULL, 5));
    ck_assert(mean[0] == 4 && mean[1] == 1.5 && isnan(mean[2]) && mean[3] == 3 && mean[4] == 1.5);
    npn_statistics_destroy(ranks);
    npn_statistics_destroy(fixed);
    npn_result_destroy(result);
}
END_TEST

TEST_SUITE("statistics", a_callers_function_sees_every_draw,
           edges_are_contrasted_by_their_absolute_values, bridges_count_the_edges_between_sets,
           the_largest_ranks_first_and_ties_share_their_ranks)
