#include "core/linalg.h"
#include "support/suite.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum {
    MOST_COLUMNS = 200,
    MOST_CELLS = 100000
};

/* The latest simulation. */
static double table[MOST_CELLS], latent[MOST_CELLS], omega[MOST_COLUMNS * MOST_COLUMNS];
static size_t degrees[MOST_COLUMNS];

/* Gives the number of edges, having checked that they are the entries of Ω. */
static size_t draw(npn_model model, double density, npn_margin margin, size_t n, size_t p,
                   uint64_t seed)
{
    npn_rng *rng = NULL;
    npn_simulation *simulation = NULL;
    size_t mismatches = 0;

    ASSERT_OK(npn_rng_create(seed, 0, &rng));
    ASSERT_OK(npn_simulation_create(model, density, margin, n, p, rng, &simulation));
    ck_assert(npn_simulation_row_count(simulation) == n &&
              npn_simulation_column_count(simulation) == p);
    ASSERT_OK(npn_simulation_table(simulation, table, COUNT(table)));
    ASSERT_OK(npn_simulation_latent(simulation, latent, COUNT(latent)));
    ASSERT_OK(npn_simulation_precision(simulation, omega, COUNT(omega)));

    const npn_graph *graph = npn_simulation_graph(simulation);
    const size_t edges = npn_graph_edge_count(graph);
    ASSERT_OK(npn_graph_degrees(graph, degrees, COUNT(degrees)));
    for (size_t i = 0; i < p; i++)
        for (size_t j = 0; j < p; j++)
            mismatches += npn_graph_has_edge(graph, i, j) != (i != j && omega[i * p + j] != 0);
    ck_assert_uint_eq(mismatches, 0);
    npn_simulation_destroy(simulation);
    npn_rng_destroy(rng);
    return edges;
}

static size_t draw_model(npn_model model, double density, size_t p, uint64_t seed)
{
    return draw(model, density, NPN_MARGIN_IDENTITY, 2, p, seed);
}

START_TEST(latent_rows_have_the_moments_of_an_autoregression)
{
    const size_t n = 20000, p = 5;

    ck_assert_uint_eq(draw(NPN_MODEL_AR1, 0, NPN_MARGIN_IDENTITY, n, p, 1), p - 1);
    for (size_t i = 0; i < p; i++) {
        ck_assert_double_eq_tol(gsl_stats_mean(table + i, p, n), 1 + (double)i / 4, 0.03);
        for (size_t j = 0; j <= i; j++)
            ck_assert_double_eq_tol(gsl_stats_covariance(table + i, p, table + j, p, n),
                                    pow(0.7, (double)(i - j)), 0.04);
    }
}
END_TEST

START_TEST(the_circle_is_the_papers)
{
    const double expected[] = {2, 1, 0, 0.9, 1, 2, 1, 0, 0, 1, 2, 1, 0.9, 0, 1, 2};

    draw_model(NPN_MODEL_CIRCLE, 0, 4, 1);
    for (size_t k = 0; k < COUNT(expected); k++)
        ck_assert_double_eq(omega[k], expected[k]);
}
END_TEST

START_TEST(the_percent_model_has_a_sparse_factor)
{
    const size_t sizes[] = {25, 50, 100}, repeats = 40;
    const double shares[] = {0.10, 0.05, 0.02};

    for (size_t k = 0; k < COUNT(sizes); k++) {
        const size_t p = sizes[k];
        double entries = 0, squares = 0, diagonal_squares = 0;
        for (uint64_t seed = 0; seed < repeats; seed++) {
            draw_model(NPN_MODEL_PERCENT, 0, p, seed);
            ck_assert(npn_cholesky(omega, p, p));
            for (size_t i = 0; i < p; i++) {
                diagonal_squares += pow(omega[i * p + i] - 1, 2);
                for (size_t j = 0; j < i; j++) {
                    entries += fabs(omega[i * p + j]) > 1e-7;
                    squares += pow(omega[i * p + j], 2);
                }
            }
        }
        ck_assert_double_eq_tol(2 * entries / (double)(repeats * p * (p - 1)) / shares[k], 1, 0.1);
        ck_assert_double_eq_tol(squares / entries, 1, 0.15);
        ck_assert_double_eq_tol(diagonal_squares / (double)(repeats * p), 0.01, 0.0015);
    }
}
END_TEST

START_TEST(random_and_cluster_graphs_have_their_densities)
{
    const size_t p = MOST_COLUMNS;
    size_t between_blocks = 0;

    /* Each count is binomial, and is held to four standard deviations. */
    ck_assert_double_eq_tol((double)draw_model(NPN_MODEL_RANDOM, 0, p, 1), 298.5, 69);
    ck_assert_double_eq_tol((double)draw_model(NPN_MODEL_RANDOM, 0.2, p, 1), 3980, 226);
    ck_assert_double_eq_tol((double)draw_model(NPN_MODEL_CLUSTER, 0, p, 1), 405, 60);
    for (size_t i = 0; i < p; i++)
        for (size_t j = 0; j < p; j++)
            between_blocks += i / 10 != j / 10 && omega[i * p + j] != 0;
    ck_assert_uint_eq(between_blocks, 0);
    ck_assert_uint_eq(draw_model(NPN_MODEL_CLUSTER, 1, 23, 1), 45 + 45 + 3);
}
END_TEST

START_TEST(attachment_is_preferential)
{
    const size_t p = 100, repeats = 20;
    double leaves = 0;

    for (uint64_t seed = 0; seed < repeats; seed++) {
        ck_assert_uint_eq(draw_model(NPN_MODEL_SCALE_FREE, 0, p, seed), p - 1);
        for (size_t i = 0; i < p; i++)
            leaves += degrees[i] == 1;
    }
    /* Uniform attachment would give one half. */
    ck_assert_double_eq_tol(leaves / (double)(repeats * p), 2.0 / 3, 0.04);
}
END_TEST

static bool least_eigenvalue_is_above(double bound, size_t p)
{
    for (size_t i = 0; i < p; i++)
        omega[i * p + i] -= bound;
    return npn_cholesky(omega, p, p);
}

START_TEST(weights_are_signed_scaled_and_lifted)
{
    const size_t p = 40;
    const double edges = (double)draw_model(NPN_MODEL_RANDOM, 0.3, p, 1);
    double signs = 0;

    for (size_t i = 0; i < p; i++) {
        for (size_t j = 0; j < i; j++) {
            const double weight = omega[i * p + j] * pow((double)(degrees[i] * degrees[j]), 0.25);
            ck_assert(weight == 0 || (fabs(weight) > 0.4 && fabs(weight) < 1));
            signs += (weight > 0) - (weight < 0);
        }
    }
    ck_assert_double_lt(fabs(signs), 4 * sqrt(edges));
    ck_assert(least_eigenvalue_is_above(0.15 - 1e-9, p));
    draw_model(NPN_MODEL_RANDOM, 0.3, p, 1);
    ck_assert(!least_eigenvalue_is_above(0.15 + 1e-9, p));
}
END_TEST

/* The first column is F(z) for a z that is linear in the latent column, and z solves the equations
 * of maximum likelihood: with ψ = −(log F′)′, the mean of ψ(z) is 0 and that of zψ(z) is 1. */
static void check_fit(npn_margin margin, double (*quantile)(double), double (*psi)(double))
{
    double z[60], location_score = 0, scale_score = 0;
    const size_t n = COUNT(z);

    draw(NPN_MODEL_CIRCLE, 0, margin, n, 4, 1);
    for (size_t i = 0; i < n; i++) {
        z[i] = quantile(table[4 * i]);
        location_score += psi(z[i]) / (double)n;
        scale_score += z[i] * psi(z[i]) / (double)n;
    }
    ck_assert_double_eq_tol(gsl_stats_correlation(z, 1, latent, 4, n), 1, 1e-12);
    ck_assert_double_eq_tol(location_score, 0, 1e-9);
    ck_assert_double_eq_tol(scale_score, 1, 1e-9);
}

static double identity(double z)
{
    return z;
}

static double log_hazard(double probability)
{
    return log(-log1p(-probability));
}

static double logit(double probability)
{
    return log(probability / (1 - probability));
}

static double logistic_psi(double z)
{
    return tanh(z / 2);
}

START_TEST(three_margins_are_fitted_by_maximum_likelihood)
{
    check_fit(NPN_MARGIN_NORMAL, gsl_cdf_ugaussian_Pinv, identity);
    check_fit(NPN_MARGIN_EXTREME_VALUE, log_hazard, expm1);
    check_fit(NPN_MARGIN_LOGISTIC, logit, logistic_psi);
}
END_TEST

START_TEST(the_stable_margin_of_a_long_normal_column_is_normal)
{
    const size_t n = 3000;
    double distance = 0;

    draw(NPN_MODEL_AR1, 0, NPN_MARGIN_STABLE, n, 2, 1);
    for (size_t k = 0; k < 2 * n; k++) {
        const double mean = 1 + (double)(k % 2);
        distance = fmax(distance, fabs(table[k] - gsl_cdf_ugaussian_P(latent[k] - mean)));
    }
    ck_assert_double_lt(distance, 0.03);
}
END_TEST

START_TEST(the_power_margin_takes_a_root_from_one_to_five)
{
    const size_t p = 100;
    unsigned seen = 0;

    draw(NPN_MODEL_AR1, 0, NPN_MARGIN_POWER, 2, p, 1);
    for (size_t j = 0; j < p; j++) {
        const double root = round(log(gsl_cdf_ugaussian_P(latent[j])) / log(table[j]));
        ck_assert_double_eq_tol(pow(table[p + j], root), gsl_cdf_ugaussian_P(latent[p + j]), 1e-12);
        seen |= 1U << (unsigned)root;
    }
    ck_assert_uint_eq(seen, 2 + 4 + 8 + 16 + 32);
}
END_TEST

START_TEST(columns_take_the_margins_in_turn_on_the_same_latent_rows)
{
    double cycled[30 * 10];

    draw(NPN_MODEL_PERCENT, 0, NPN_MARGIN_CYCLE, 30, 10, 1);
    memcpy(cycled, table, sizeof cycled);
    for (size_t turn = 0; turn < 4; turn++) {
        draw(NPN_MODEL_PERCENT, 0, (npn_margin)(NPN_MARGIN_NORMAL + turn), 30, 10, 1);
        for (size_t k = turn; k < COUNT(cycled); k += 5)
            ck_assert_double_eq(table[k], cycled[k]);
    }
    for (size_t k = 4; k < COUNT(cycled); k += 5)
        ck_assert_double_ge(cycled[k], gsl_cdf_ugaussian_P(latent[k]));
}
END_TEST

START_TEST(the_smallest_tables_are_finite)
{
    for (npn_model model = NPN_MODEL_AR1; model <= NPN_MODEL_CLUSTER; model++) {
        for (size_t p = 2; p <= 5; p++) {
            draw(model, 0, NPN_MARGIN_CYCLE, 2, p, p);
            for (size_t k = 0; k < 2 * p; k++)
                ck_assert(table[k] >= 0 && table[k] <= 1);
        }
    }
}
END_TEST

START_TEST(bad_arguments_are_named)
{
    const npn_status bad = NPN_ERROR_ARGUMENT;
    const npn_model ar1 = NPN_MODEL_AR1;
    const npn_margin cycle = NPN_MARGIN_CYCLE;
    npn_rng *rng = NULL;
    npn_simulation *made = NULL;

    ASSERT_OK(npn_rng_create(1, 0, &rng));
    ASSERT_FAILS(npn_simulation_create((npn_model)6, 0, cycle, 5, 3, rng, &made), bad, "model 6");
    ASSERT_FAILS(npn_simulation_create(ar1, 0, (npn_margin)7, 5, 3, rng, &made), bad, "margin 7");
    ASSERT_FAILS(npn_simulation_create(ar1, 0.1, cycle, 5, 3, rng, &made), bad, "no density");
    ASSERT_FAILS(npn_simulation_create(ar1, NAN, cycle, 5, 3, rng, &made), bad, "density is");
    ASSERT_FAILS(npn_simulation_create(ar1, 0, cycle, 1, 3, rng, &made), bad, "n is 1");
    ASSERT_FAILS(npn_simulation_create(ar1, 0, cycle, 5, SIZE_MAX, rng, &made), NPN_ERROR_LIMIT,
                 "p is");
    ASSERT_FAILS(npn_simulation_create(ar1, 0, cycle, 5, 3, NULL, &made), bad, "rng");
    ck_assert(made == NULL && npn_simulation_graph(made) == NULL);
    ASSERT_OK(npn_simulation_create(ar1, 0, cycle, 5, 3, rng, &made));
    ASSERT_FAILS(npn_simulation_table(made, table, 14), NPN_ERROR_BUFFER, "15 are needed");
    ASSERT_FAILS(npn_simulation_precision(made, omega, 8), NPN_ERROR_BUFFER, "9 are needed");
    npn_simulation_destroy(made);
    npn_rng_destroy(rng);
}
END_TEST

TEST_SUITE("simulate", latent_rows_have_the_moments_of_an_autoregression, the_circle_is_the_papers,
           the_percent_model_has_a_sparse_factor, random_and_cluster_graphs_have_their_densities,
           attachment_is_preferential, weights_are_signed_scaled_and_lifted,
           three_margins_are_fitted_by_maximum_likelihood,
           the_stable_margin_of_a_long_normal_column_is_normal,
           the_power_margin_takes_a_root_from_one_to_five,
           columns_take_the_margins_in_turn_on_the_same_latent_rows, the_smallest_tables_are_finite,
           bad_arguments_are_named)
