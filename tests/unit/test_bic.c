#include "support/near.h"
#include "support/suite.h"

#include "core/linalg.h"
#include "core/rng.h"
#include "select/bic.h"

enum {
    MOST = 120
};

static double scatter[MOST * MOST], omega[MOST * MOST];

/* Of n rows in which each column leans on the one before, in units that differ. */
static void draw_scatter(size_t p, size_t n, double leaning)
{
    npn_rng rng;

    npn_rng_seed(&rng, p, n);
    memset(scatter, 0, sizeof scatter);
    for (size_t i = 0; i < n; i++) {
        double row[MOST], latent = 0;
        for (size_t j = 0; j < p; j++) {
            latent = leaning * latent + npn_draw_normal(&rng);
            row[j] = latent * pow(10, (double)(j % 3));
        }
        for (size_t j = 0; j < p * p; j++)
            scatter[j] += row[j / p] * row[j % p];
    }
}

/* Joins the nodes up to `reach` apart, along a line or around a ring. */
static npn_graph *band(size_t p, size_t reach, bool ring)
{
    npn_graph *graph = NULL;

    ASSERT_OK(npn_graph_create(p, &graph));
    for (size_t j = 0; j < p; j++)
        for (size_t k = j + 1; k <= j + reach && (ring || k < p); k++)
            ASSERT_OK(npn_graph_set_edge(graph, j, k % p, 1));
    return graph;
}

/* Sets `omega` and gives the BIC. */
static double fit(size_t p, size_t n, const npn_graph *graph)
{
    npn_bic *bic = NULL;
    double value = NAN;

    ASSERT_OK(npn_bic_create(scatter, p, n, graph, &bic));
    ASSERT_OK(npn_bic_value(bic, &value));
    ASSERT_OK(npn_bic_precision(bic, omega, p * p));
    npn_bic_destroy(bic);
    return value;
}

/* Adds `sign` times the inverse of a diagonal block of S/n to `sum`, and gives as much of its log
 * determinant. */
static double add_block(double *sum, size_t p, size_t n, size_t first, size_t size, double sign)
{
    double block[64];

    for (size_t i = 0; i < size * size; i++)
        block[i] = scatter[(first + i / size) * p + first + i % size] / (double)n;
    ck_assert(npn_cholesky(block, size, size));
    const double log_det = npn_cholesky_log_det(block, size, size);
    npn_cholesky_invert(block, size, size);
    for (size_t i = 0; i < size * size; i++)
        sum[(first + i / size) * p + first + i % size] += sign * block[i];
    return sign * log_det;
}

/* A band is decomposable: its estimate is a sum over cliques, less one over separators. */
static void check_band(size_t p, size_t n, size_t reach)
{
    npn_graph *graph = band(p, reach, false);
    double expected[400] = {0}, log_det = 0;

    draw_scatter(p, n, 0.6);
    for (size_t first = 0; first + reach < p; first++) {
        log_det += add_block(expected, p, n, first, reach + 1, 1);
        log_det += first > 0 ? add_block(expected, p, n, first, reach, -1) : 0;
    }
    const double penalty = (double)(p + npn_graph_edge_count(graph)) * log((double)n);
    ASSERT_NEAR(fit(p, n, graph), (double)n * (log_det + (double)p) + penalty, 1e-6);
    for (size_t i = 0; i < p * p; i++)
        ASSERT_NEAR(omega[i], expected[i],
                    1e-7 * sqrt(expected[i / p * (p + 1)] * expected[i % p * (p + 1)]));
    npn_graph_destroy(graph);
}

START_TEST(decomposable_graphs_match_their_closed_form)
{
    check_band(1, 5, 0);
    check_band(7, 30, 0);
    check_band(20, 50, 1);
    check_band(12, 40, 3);
    check_band(8, 30, 7);
}
END_TEST

START_TEST(a_singular_scatter_serves_while_every_clique_has_full_rank)
{
    check_band(20, 1, 0);
    check_band(20, 2, 1);
    check_band(20, 4, 3);
    check_band(20, 10, 2);
}
END_TEST

/* At the optimum Ω is zero off the graph, and its inverse is S/n on it. */
static void check_optimality(size_t p, size_t n, size_t reach, double leaning)
{
    npn_graph *graph = band(p, reach, true);

    draw_scatter(p, n, leaning);
    (void)fit(p, n, graph);
    for (size_t i = 0; i < p * p; i++)
        if (i / p != i % p && !npn_graph_has_edge(graph, i / p, i % p))
            ASSERT_NEAR(omega[i], 0, 0);
    ck_assert(npn_cholesky(omega, p, p));
    npn_cholesky_invert(omega, p, p);
    for (size_t i = 0; i < p * p; i++)
        if (i / p == i % p || npn_graph_has_edge(graph, i / p, i % p))
            ASSERT_NEAR((double)n * omega[i], scatter[i],
                        1e-7 * sqrt(scatter[i / p * (p + 1)] * scatter[i % p * (p + 1)]));
    npn_graph_destroy(graph);
}

START_TEST(rings_meet_the_optimality_conditions)
{
    check_optimality(4, 20, 1, 0.5);
    check_optimality(30, 100, 1, 1);
    check_optimality(15, 40, 4, 0.9);
    check_optimality(MOST, 10, 2, 0.7);
}
END_TEST

START_TEST(a_clique_above_the_rank_has_no_estimate)
{
    for (size_t n = 1; n <= 6; n++) {
        npn_graph *graph = band(15, n, n % 2 == 0);
        npn_bic *bic = NULL;
        draw_scatter(15, n, 0.5);
        ASSERT_FAILS(npn_bic_create(scatter, 15, n, graph, &bic), NPN_ERROR_NO_ESTIMATE, "rank");
        ck_assert_ptr_null(bic);
        npn_graph_destroy(graph);
    }
}
END_TEST

/* With two rows the columns are lines in a plane. The four-cycle has an estimate unless they lie in
 * the cycle's own order (Buhl, 1993), though every clique has full rank. */
START_TEST(a_four_cycle_on_two_rows_depends_on_their_order)
{
    const double angles[2][4] = {{0, 0.5, 1.2, 2}, {0, 1.2, 0.5, 2}};
    npn_graph *graph = band(4, 1, true);

    for (size_t order = 0; order < 2; order++) {
        npn_bic *bic = NULL;
        for (size_t i = 0; i < 16; i++)
            scatter[i] = cos(angles[order][i / 4] - angles[order][i % 4]);
        ck_assert_int_eq(npn_bic_create(scatter, 4, 2, graph, &bic),
                         order == 0 ? NPN_ERROR_NO_ESTIMATE : NPN_OK);
        npn_bic_destroy(bic);
    }
    npn_graph_destroy(graph);
}
END_TEST

static int stop(void *user, npn_phase phase, double fraction)
{
    (void)user, (void)phase, (void)fraction;
    return 1;
}

START_TEST(a_watch_can_cancel)
{
    npn_graph *graph = band(5, 1, true);
    npn_bic *bic = NULL;
    npn_watch watch;

    draw_scatter(5, 20, 0.5);
    npn_watch_start(&watch, stop, NULL);
    ASSERT_FAILS(npn_bic_fit(scatter, 5, 20, graph, &watch, &bic), NPN_ERROR_CANCELLED, "stop");
    npn_graph_destroy(graph);
}
END_TEST

START_TEST(bad_arguments_are_named)
{
    const double skew[] = {1, 0.5, 0, 1}, flat[] = {1, 0, 0, 0}, negative[] = {-1, 0, 0, 1};
    npn_graph *graph = band(2, 1, false);
    npn_bic *bic = NULL;

    ASSERT_FAILS(npn_bic_create(flat, 3, 9, graph, &bic), NPN_ERROR_ARGUMENT, "2 nodes");
    ASSERT_FAILS(npn_bic_create(flat, 2, 0, graph, &bic), NPN_ERROR_ARGUMENT, "n is 0");
    ASSERT_FAILS(npn_bic_create(skew, 2, 9, graph, &bic), NPN_ERROR_ARGUMENT, "symmetric");
    ASSERT_FAILS(npn_bic_create(negative, 2, 9, graph, &bic), NPN_ERROR_ARGUMENT, "negative");
    ASSERT_FAILS(npn_bic_create(flat, 2, 9, graph, &bic), NPN_ERROR_NO_ESTIMATE, "column 2");
    npn_graph_destroy(graph);
}
END_TEST

TEST_SUITE("bic", decomposable_graphs_match_their_closed_form,
           a_singular_scatter_serves_while_every_clique_has_full_rank,
           rings_meet_the_optimality_conditions, a_clique_above_the_rank_has_no_estimate,
           a_four_cycle_on_two_rows_depends_on_their_order, a_watch_can_cancel,
           bad_arguments_are_named)
