/* The statistical promises of a whole fit. */
#include "support/fits.h"

#include <gsl/gsl_statistics_double.h>

static margin *const smooth[] = {skewed, heavy_tailed};
static margin *const mixed[] = {skewed, five_point, heavy_tailed, detection_limited, yes_or_no};

static example mixed_example(size_t n, size_t p, double correlation, unsigned long seed)
{
    const example e = path_example(n, p, correlation, seed);

    set_margins(e, mixed, COUNT(mixed));
    return e;
}

static size_t edges_of(npn_result *result)
{
    npn_graph *graph = NULL;

    ASSERT_OK(npn_result_create_graph(result, &graph));
    const size_t edges = npn_graph_edge_count(graph);
    npn_graph_destroy(graph);
    npn_result_destroy(result);
    return edges;
}

START_TEST(independent_columns_give_an_empty_graph)
{
    const size_t tables = with_effort(6);
    size_t edges = 0;

    for (size_t seed = 1; seed <= tables; seed++)
        edges += edges_of(fit_example(mixed_example(100, 20, 0, seed), short_run(150)));
    ck_assert_double_le(
        figure("edges a table of 20 independent columns", (double)edges / (double)tables), 0.5);
}
END_TEST

/* The largest change of a probability, in Monte Carlo errors, when column j becomes `place[j]`. */
static double change_in_errors(const npn_result *base, example changed, const size_t *place)
{
    npn_result *result = fit_example(changed, short_run(npn_result_draw_count(base)));
    const size_t p = changed.p;
    const double *before = summary_of(base, NPN_MATRIX_PROBABILITY);
    const double *after = summary_of(result, NPN_MATRIX_PROBABILITY);
    const double *error = summary_of(base, NPN_MATRIX_PROBABILITY_ERROR);
    const double *other_error = summary_of(result, NPN_MATRIX_PROBABILITY_ERROR);
    double *changes = zeros(p * p);

    for (size_t i = 0; i < p * p; i++) {
        const size_t moved = place[i / p] * p + place[i % p];
        changes[i] = (after[moved] - before[i]) / (hypot(error[i], other_error[moved]) + 1e-3);
    }
    npn_result_destroy(result);
    return largest_difference(changes, zeros(p * p), p * p);
}

/* The edges are weak, so that many probabilities are far from 0 and 1. */
START_TEST(unit_origin_sign_and_order_do_not_matter)
{
    const size_t same[] = {0, 1, 2, 3, 4, 5}, shuffled[] = {4, 2, 5, 0, 3, 1};
    const example e = mixed_example(80, COUNT(same), 0.35, 1), changed = copy_of(e);

    remove_cells(e, 0.03, 1);
    npn_result *base = fit_example(e, short_run(with_effort(2000)));

    for (size_t i = 0; i < e.n * e.p; i++)
        changed.values[i] = (e.values[i] + 273.15) * pow(1e3, (double)(i % e.p) - 3);
    ASSERT_AGREES("other units and origins", change_in_errors(base, changed, same));

    for (size_t i = 0; i < e.n * e.p; i++)
        changed.values[i] = i % e.p == 5 ? e.values[i] : -e.values[i];
    ASSERT_AGREES("other signs", change_in_errors(base, changed, same));

    for (size_t i = 0; i < e.n; i++)
        for (size_t j = 0; j < e.p; j++)
            *cell(changed, i * 7 % e.n, shuffled[j]) = *cell(e, i, j);
    ASSERT_AGREES("other orders of rows and columns", change_in_errors(base, changed, shuffled));
    npn_result_destroy(base);
}
END_TEST

START_TEST(there_may_be_more_columns_than_rows)
{
    const example e = path_example(60, 70, 0.8, 2);

    set_margins(e, smooth, COUNT(smooth));
    npn_result *result = fit_example(e, short_run(150));
    assert_sound(result);
    ck_assert_uint_le(errors_from_path(summary_of(result, NPN_MATRIX_PROBABILITY), e.p), 8);
    npn_result_destroy(result);
}
END_TEST

START_TEST(exact_likelihood_combines_with_the_papers_spike_and_bic)
{
    const double grid[][3] = {{0.02, 1, 1}, {0.02, 10, 30}, {0.005, 1, 1}, {0.005, 10, 30}};
    const example e = path_example(300, 10, 0.7, 3);
    npn_options *options = short_run(200);
    double bics[COUNT(grid)];

    set_margins(e, smooth, COUNT(smooth));
    ASSERT_OK(npn_options_set_pilot_scales(options, 0));
    ASSERT_OK(npn_options_set_setting_count(options, COUNT(grid)));
    for (size_t s = 0; s < COUNT(grid); s++) {
        ASSERT_OK(npn_prior_set_spike(npn_options_prior(options, s), grid[s][0]));
        ASSERT_OK(npn_prior_set_slab(npn_options_prior(options, s), grid[s][1], grid[s][2]));
    }
    npn_result *result = fit_example(e, options);

    assert_sound(result);
    ck_assert_uint_eq(npn_result_setting_count(result), COUNT(grid));
    for (size_t s = 0; s < COUNT(grid); s++) {
        const npn_prior *prior = NULL;
        double setting[3];
        ASSERT_OK(npn_result_setting(result, s, &prior, NULL, &bics[s]));
        ASSERT_OK(npn_prior_spike_and_slab(prior, setting, setting + 1, setting + 2));
        ASSERT_NEAR(largest_difference(setting, grid[s], 3), 0, 0);
    }
    ck_assert_double_eq(bics[npn_result_chosen_setting(result)],
                        gsl_stats_min(bics, 1, COUNT(bics)));
    ck_assert_uint_eq(errors_from_path(summary_of(result, NPN_MATRIX_PROBABILITY), e.p), 0);
    npn_result_destroy(result);
}
END_TEST

static npn_result *fit_on_threads(example e, size_t threads)
{
    npn_options *options = NULL;

    ASSERT_OK(npn_options_create(NPN_PRESET_DEFAULT, &options));
    ASSERT_OK(npn_options_set_threads(options, threads));
    return fit_example(e, options);
}

START_TEST(default_run_meets_its_tolerance_alike_on_any_threads)
{
    const example e = mixed_example(80, 10, 0.5, 4);

    remove_cells(e, 0.05, 1);
    npn_result *alone = fit_on_threads(e, 1);
    ck_assert_pstr_eq(npn_result_warning(alone), NULL);
    ASSERT_BETWEEN(diagnostic_of(alone, NPN_DIAGNOSTIC_ERROR), 1e-4,
                   diagnostic_of(alone, NPN_DIAGNOSTIC_TOLERANCE));
    ASSERT_BETWEEN(diagnostic_of(alone, NPN_DIAGNOSTIC_ACCEPTANCE), 0.7, 1);
    assert_same_result(alone, fit_on_threads(e, 3));
    assert_same_result(alone, fit_on_threads(e, 9));
    npn_result_destroy(alone);
}
END_TEST

START_TEST(reaching_the_cap_is_a_warning)
{
    npn_options *options = short_run(0);

    ASSERT_OK(npn_options_set_tolerance(options, 1e-4));
    ASSERT_OK(npn_options_set_max_draws(options, 300));
    npn_result *result = fit_example(mixed_example(60, 5, 0.3, 5), options);
    ck_assert_ptr_nonnull(npn_result_warning(result));
    ck_assert_uint_le(npn_result_draw_count(result), 300);
    ck_assert_double_gt(diagnostic_of(result, NPN_DIAGNOSTIC_ERROR), 1e-4);
    npn_result_destroy(result);
}
END_TEST

/* The spread of the probabilities over seeds, over the error that the fits report. */
static double spread_over_error(example e)
{
    const size_t seeds = with_effort(80), entries = e.p * e.p;
    double *probabilities = zeros(seeds * entries), reported = 0, spread = 0;

    for (size_t seed = 0; seed < seeds; seed++) {
        npn_options *options = short_run(400);
        ASSERT_OK(npn_options_set_seed(options, seed));
        npn_result *result = fit_example(e, options);
        const double *errors = summary_of(result, NPN_MATRIX_PROBABILITY_ERROR);
        ASSERT_OK(npn_result_matrix(result, NPN_MATRIX_PROBABILITY, probabilities + seed * entries,
                                    entries));
        for (size_t i = 0; i < entries; i++)
            reported += errors[i] * errors[i] / (double)seeds;
        npn_result_destroy(result);
    }
    for (size_t i = 0; i < entries; i++)
        spread += gsl_stats_variance(probabilities + i, entries, seeds);
    return sqrt(spread / reported);
}

START_TEST(monte_carlo_errors_match_the_spread_over_seeds)
{
    ASSERT_BETWEEN(figure("spread over reported error, continuous",
                          spread_over_error(path_example(40, 12, 0.5, 6))),
                   0.85, 1.2);
    ASSERT_BETWEEN(figure("spread over reported error, mixed",
                          spread_over_error(mixed_example(60, 12, 0.5, 6))),
                   0.85, 1.2);
}
END_TEST

/* The root-mean-square gap between f(x) and the latent values, both standardised. */
static double transformation_error(size_t n, size_t p)
{
    const example e = path_example(n, p, 0.7, n);
    double *x = zeros(n), *f = zeros(n), squares = 0;

    set_margins(e, smooth, COUNT(smooth));
    npn_result *result = fit_example(e, short_run(60));
    for (size_t j = 0; j < p; j++) {
        for (size_t i = 0; i < n; i++)
            x[i] = *cell(e, i, j);
        ASSERT_OK(npn_result_transform(result, j, NPN_SCALE_STANDARD, x, n, 0.9, f, NULL, NULL));
        squares += 2 * (1 - gsl_stats_correlation(f, 1, e.latent + j, p, n));
    }
    npn_result_destroy(result);
    return sqrt(squares / (double)p);
}

START_TEST(the_transformations_error_falls_with_n)
{
    ASSERT_BETWEEN(figure("error of f, n = 50", transformation_error(50, 20)), 0, 0.13);
    ASSERT_BETWEEN(figure("error of f, n = 500", transformation_error(500, 10)), 0, 0.055);
    ASSERT_BETWEEN(figure("error of f, n = 5,000", transformation_error(5000, 6)), 0, 0.022);
}
END_TEST

/* The share of removed cells that their 90% intervals hold. */
static double coverage_of_removed_cells(example whole)
{
    const example e = copy_of(whole);
    size_t covered = 0, empty = 0;

    remove_cells(e, 0.1, 1);
    npn_result *result = fit_example(e, short_run(300));
    const size_t count = npn_result_empty_count(result);
    size_t *rows = (size_t *)zeros(count), *columns = (size_t *)zeros(count);
    double *median = zeros(count), *lower = zeros(count), *upper = zeros(count);

    ASSERT_OK(npn_result_empty_cells(result, rows, columns, count));
    ASSERT_OK(npn_result_impute(result, 0.9, NULL, median, lower, upper, count));
    for (size_t j = 0; j < e.p; j++)
        for (size_t i = 0; i < e.n; i++) {
            if (!isnan(*cell(e, i, j)))
                continue;
            ck_assert(empty < count && rows[empty] == i && columns[empty] == j);
            ASSERT_BETWEEN(median[empty], lower[empty], upper[empty]);
            covered += lower[empty] <= *cell(whole, i, j) && *cell(whole, i, j) <= upper[empty];
            empty++;
        }
    ck_assert_uint_eq(empty, count);
    npn_result_destroy(result);
    return (double)covered / (double)count;
}

/* An interval of whole levels can only hold more than it was asked to. */
START_TEST(intervals_cover_removed_cells)
{
    const example e = path_example(600, 20, 0.7, 7);

    set_margins(e, smooth, COUNT(smooth));
    ASSERT_BETWEEN(figure("removed cells covered, continuous", coverage_of_removed_cells(e)), 0.87,
                   0.93);
    ASSERT_BETWEEN(figure("removed cells covered, mixed",
                          coverage_of_removed_cells(mixed_example(400, 10, 0.7, 8))),
                   0.87, 0.97);
}
END_TEST

TEST_SUITE("fit model", independent_columns_give_an_empty_graph,
           unit_origin_sign_and_order_do_not_matter, there_may_be_more_columns_than_rows,
           exact_likelihood_combines_with_the_papers_spike_and_bic,
           default_run_meets_its_tolerance_alike_on_any_threads, reaching_the_cap_is_a_warning,
           monte_carlo_errors_match_the_spread_over_seeds, the_transformations_error_falls_with_n,
           intervals_cover_removed_cells)
