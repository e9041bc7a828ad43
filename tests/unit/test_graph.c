#include "support/suite.h"

#include <math.h>

/* The six pairs of four nodes, in the order 01, 02, 03, 12, 13, 23. */
static const double *matrix_of(const double pairs[6])
{
    static double matrix[16];

    for (size_t i = 0; i < 4; i++) {
        matrix[i * 5] = NAN;
        for (size_t j = i + 1; j < 4; j++)
            matrix[i * 4 + j] = matrix[j * 4 + i] = *pairs++;
    }
    return matrix;
}

static npn_graph *graph_of(const double pairs[6])
{
    npn_graph *graph = NULL;

    ASSERT_OK(npn_graph_create_by_threshold(matrix_of(pairs), 4, 0.5, &graph));
    return graph;
}

static double score(const npn_graph *estimate, const npn_graph *truth, npn_metric metric)
{
    double value = -9;

    ASSERT_OK(npn_graph_score(estimate, truth, metric, &value));
    return value;
}

START_TEST(edges_are_undirected_and_ordered)
{
    npn_graph *graph = NULL;
    size_t from[2], to[2], degrees[130];

    ASSERT_OK(npn_graph_create(130, &graph));
    ASSERT_OK(npn_graph_set_edge(graph, 129, 64, 1));
    ASSERT_OK(npn_graph_set_edge(graph, 64, 129, 7));
    ASSERT_OK(npn_graph_set_edge(graph, 64, 63, 1));
    ASSERT_OK(npn_graph_set_edge(graph, 0, 1, 1));
    ASSERT_OK(npn_graph_set_edge(graph, 1, 0, 0));
    ASSERT_OK(npn_graph_set_edge(graph, 2, 3, 0));
    ck_assert_uint_eq(npn_graph_edge_count(graph), 2);
    ASSERT_OK(npn_graph_edges(graph, from, to, 2));
    ck_assert(from[0] == 63 && to[0] == 64 && from[1] == 64 && to[1] == 129);
    ASSERT_OK(npn_graph_degrees(graph, degrees, 130));
    ck_assert(degrees[0] == 0 && degrees[63] == 1 && degrees[64] == 2 && degrees[129] == 1);
    ck_assert(!npn_graph_has_edge(graph, 64, 130));
    npn_graph_destroy(graph);
}
END_TEST

START_TEST(the_median_model_leaves_out_one_half)
{
    npn_graph *graph = graph_of((double[]){0.5, 0.5001, 0, 1, 0.2, 0.4999});

    ck_assert_uint_eq(npn_graph_edge_count(graph), 2);
    ck_assert(npn_graph_has_edge(graph, 2, 0) && npn_graph_has_edge(graph, 1, 2));
    npn_graph_destroy(graph);
}
END_TEST

START_TEST(the_false_discovery_rate_keeps_ties_together)
{
    /* The running means of 1 − probability: 0.05, 0.075, (0.15), 0.1875, 0.33, 0.4417. */
    const double *probabilities = matrix_of((double[]){0.7, 0.95, 0.1, 0.7, 0, 0.9});
    const double rates[] = {0, 0.049, 0.05, 0.075, 0.16, 0.1875, 0.4, 1};
    const size_t edges[] = {0, 0, 1, 2, 2, 4, 5, 6};

    for (size_t k = 0; k < COUNT(rates); k++) {
        npn_graph *graph = NULL;
        ASSERT_OK(npn_graph_create_by_fdr(probabilities, 4, rates[k], &graph));
        ck_assert_uint_eq(npn_graph_edge_count(graph), edges[k]);
        ck_assert_int_eq(npn_graph_has_edge(graph, 0, 2), edges[k] > 0);
        npn_graph_destroy(graph);
    }
}
END_TEST

START_TEST(metrics_match_a_count_by_hand)
{
    npn_graph *truth = graph_of((double[]){1, 1, 1, 0, 0, 0});
    npn_graph *estimate = graph_of((double[]){1, 0, 0, 0, 0, 0});
    const double expected[] = {1, 0, 3, 2, 1.0 / 3, 1, 1, 0.5, 3 / sqrt(45)};
    const double swapped[] = {1, 2, 3, 0, 1, 0.6, 1.0 / 3, 0.5, 3 / sqrt(45)};

    for (size_t k = 0; k < COUNT(expected); k++) {
        ck_assert_double_eq_tol(score(estimate, truth, (npn_metric)k), expected[k], 1e-15);
        ck_assert_double_eq_tol(score(truth, estimate, (npn_metric)k), swapped[k], 1e-15);
    }
    ASSERT_OK(npn_graph_set_edge(estimate, 0, 1, 0));
    ck_assert_double_nan(score(estimate, truth, NPN_METRIC_MCC));
    ck_assert_double_nan(score(estimate, truth, NPN_METRIC_PRECISION));
    ck_assert_double_eq(score(estimate, truth, NPN_METRIC_F1), 0);
    npn_graph_destroy(truth);
    npn_graph_destroy(estimate);
}
END_TEST

START_TEST(areas_match_a_count_by_hand)
{
    const double scores[] = {INFINITY, 2, -1, 2, 0, -INFINITY};
    npn_graph *truth = graph_of((double[]){1, 1, 1, 0, 0, 0}), *empty = graph_of((double[6]){0});
    double roc = 0, precision_recall = 0;

    /* The edges beat 3, 2½ and 1 of the gaps, and enter at precisions 1, 2/3 and 3/5. */
    ASSERT_OK(npn_graph_score_ranking(matrix_of(scores), 4, truth, &roc, &precision_recall));
    ck_assert_double_eq_tol(roc, 6.5 / 9, 1e-15);
    ck_assert_double_eq_tol(precision_recall, (1 + 2.0 / 3 + 0.6) / 3, 1e-15);
    ASSERT_OK(npn_graph_score_ranking(matrix_of(scores), 4, empty, &roc, NULL));
    ASSERT_OK(npn_graph_score_ranking(matrix_of(scores), 4, empty, NULL, &precision_recall));
    ck_assert(isnan(roc) && isnan(precision_recall));
    npn_graph_destroy(truth);
    npn_graph_destroy(empty);
}
END_TEST

START_TEST(bad_arguments_are_named)
{
    const npn_status bad = NPN_ERROR_ARGUMENT;
    npn_graph *graph = graph_of((double[]){1, 1, 0, 0, 0, 0}), *other = NULL;
    const double *with_nan = matrix_of((double[]){0, NAN, 0, 0, 0, 0});
    size_t buffer[4];
    double value = 0;

    ASSERT_FAILS(npn_graph_create(0, &other), bad, "nodes");
    ASSERT_FAILS(npn_graph_create(SIZE_MAX, &other), NPN_ERROR_LIMIT, "nodes");
    ASSERT_FAILS(npn_graph_set_edge(graph, 1, 1, 1), bad, "loops");
    ASSERT_FAILS(npn_graph_set_edge(graph, 1, 4, 1), bad, "to is 4");
    ASSERT_FAILS(npn_graph_edges(graph, buffer, buffer + 2, 1), NPN_ERROR_BUFFER, "2 are needed");
    ASSERT_FAILS(npn_graph_degrees(graph, buffer, 3), NPN_ERROR_BUFFER, "4 are needed");
    ASSERT_FAILS(npn_graph_create_by_threshold(with_nan, 4, NAN, &other), bad, "threshold");
    ASSERT_FAILS(npn_graph_create_by_fdr(with_nan, 4, 1.1, &other), bad, "rate");
    ASSERT_FAILS(npn_graph_create_by_fdr(with_nan, 4, 0.1, &other), bad, "row 1, column 3");
    ASSERT_FAILS(npn_graph_create_by_fdr((double[]){0, 1, 0, 0}, 2, 0, &other), bad, "symmetric");
    ASSERT_FAILS(npn_graph_score_ranking(with_nan, 4, graph, &value, NULL), bad, "row 1");
    ASSERT_FAILS(npn_graph_score(graph, graph, (npn_metric)9, &value), bad, "metric 9");
    ck_assert_ptr_null(other);
    ASSERT_OK(npn_graph_create(3, &other));
    ASSERT_FAILS(npn_graph_score(graph, other, NPN_METRIC_MCC, &value), bad, "truth has 3");
    ASSERT_FAILS(npn_graph_score_ranking(with_nan, 4, other, &value, NULL), bad, "truth has 3");
    npn_graph_destroy(graph);
    npn_graph_destroy(other);
}
END_TEST

TEST_SUITE("graph", edges_are_undirected_and_ordered, the_median_model_leaves_out_one_half,
           the_false_discovery_rate_keeps_ties_together, metrics_match_a_count_by_hand,
           areas_match_a_count_by_hand, bad_arguments_are_named)
