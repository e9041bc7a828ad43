/* Whole fits with each term, on tables whose truth is known. The graph is always a path. */
#include "support/fits.h"

#include <npn/terms.h>

#include <gsl/gsl_statistics_double.h>
#include <stdio.h>

/* Adds `amount` to a cell's latent value, before a margin is set. */
static void shift(example e, size_t row, size_t column, double amount)
{
    *cell(e, row, column) += amount;
}

static void apply_margins(example e, margin *const *maps, size_t count)
{
    for (size_t i = 0; i < e.n * e.p; i++)
        e.values[i] = maps[i % e.p % count](e.values[i]);
}

static double identity(double z)
{
    return z;
}

/* Takes over both. */
static npn_result *fit_data(npn_data *data, npn_options *options)
{
    npn_result *result = NULL;

    ASSERT_OK(npn_fit(data, options, &result));
    npn_data_destroy(data);
    npn_options_destroy(options);
    return result;
}

static size_t wrong_pairs(const npn_result *result)
{
    return errors_from_path(summary_of(result, NPN_MATRIX_PROBABILITY),
                            npn_result_column_count(result));
}

static double term_figure(const npn_result *result, npn_term_figure which)
{
    double mean = 0;

    ASSERT_OK(npn_result_term_figure(result, which, 0.9, &mean, NULL, NULL));
    return mean;
}

/* Two batches four deviations apart make every column two-humped. Its normal scores would press the
 * humps together, and miss the true latent values by 0.25. */
START_TEST(curves_and_cuts_are_right_given_the_batch)
{
    enum {
        N = 600,
        P = 6
    };
    const example e = path_example(N, P, 0.6, 1);
    const char *batches[N];
    double x[N], truth[N], found[N], effects[P];

    for (size_t i = 0; i < N; i++) {
        batches[i] = i % 2 == 0 ? "a" : "b";
        for (size_t d = 0; d < P; d++)
            shift(e, i, d, i % 2 == 0 ? -2 : 2);
        truth[i] = *cell(e, i, 0) / sqrt(5);
        x[i] = *cell(e, i, 0) = exp(*cell(e, i, 0));
        *cell(e, i, 1) = fmin(fmax(round(*cell(e, i, 1)), -3), 3);
    }
    npn_data *data = data_of(e);
    ASSERT_OK(npn_data_add_category(data, "batch", batches, N));
    npn_result *result = fit_data(data, short_run(200));

    ck_assert_uint_eq(wrong_pairs(result), 0);
    ASSERT_OK(npn_result_transform(result, 0, NPN_SCALE_STANDARD, x, N, 0.9, found, NULL, NULL));
    for (size_t i = 0; i < N; i++)
        found[i] -= truth[i];
    ck_assert_double_lt(figure("error of the curve", gsl_stats_sd(found, 1, N)), 0.05);
    ASSERT_OK(npn_result_effects(result, 0.9, effects, NULL, NULL, P));
    for (size_t d = 0; d < P; d++)
        ASSERT_NEAR(effects[d], 4 / sqrt(5), 0.08);
    npn_result_destroy(result);
}
END_TEST

/* 120 intervals of level 0.8 hold 96 truths, give or take 5 or so. */
START_TEST(intervals_of_effects_cover_with_every_kind_and_empty_cells)
{
    enum {
        N = 150,
        P = 6,
        TABLES = 50
    };
    margin *const maps[] = {skewed,  five_point,        yes_or_no,
                            counted, detection_limited, heavy_tailed};
    const double slope = 0.5, spread = sqrt(1 + slope * slope);
    double covered = 0;

    for (unsigned long seed = 1; seed <= TABLES; seed++) {
        const example e = path_example(N, P, 0.5, seed);
        gsl_rng *rng = twister(100 + seed);
        double age[N], lower[P], upper[P];
        for (size_t i = 0; i < N; i++) {
            age[i] = gsl_ran_ugaussian(rng);
            for (size_t d = 0; d < P; d++)
                *cell(e, i, d) = (*cell(e, i, d) + slope * age[i]) / spread;
        }
        apply_margins(e, maps, COUNT(maps));
        remove_cells(e, 0.1, seed);
        npn_data *data = data_of(e);
        ASSERT_OK(npn_data_add_covariate(data, "age", age, N, 1));
        npn_result *result = fit_data(data, short_run(300));
        ASSERT_OK(npn_result_effects(result, 0.8, NULL, lower, upper, P));
        const double effect = slope * npn_result_effect_unit(result, 0);
        const double truth = effect / sqrt(1 + effect * effect);
        for (size_t d = 0; d < P; d++)
            covered += lower[d] < truth && truth < upper[d];
        npn_result_destroy(result);
    }
    ASSERT_BETWEEN(figure("coverage of effects", covered / (TABLES * P)), 0.73, 0.87);
}
END_TEST

static npn_result *fit_hidden(example e)
{
    npn_options *options = short_run(200);

    ASSERT_OK(npn_options_set_hidden(options, NPN_HIDDEN_AUTO));
    return fit_example(e, options);
}

/* More causes than the first room, and then none. */
START_TEST(hidden_causes_are_counted_and_oriented)
{
    enum {
        N = 400,
        P = 40,
        CAUSES = 7
    };
    const example e = path_example(N, P, 0.4, 2);
    gsl_rng *rng = twister(3);
    double *scores = zeros(N * CAUSES), *found = zeros(N * CAUSES);
    double *mean = zeros(CAUSES * P), *lower = zeros(CAUSES * P), *upper = zeros(CAUSES * P);

    npn_result *result = fit_hidden(e);
    ck_assert_uint_eq(npn_result_factor_count(result), 0);
    ck_assert_uint_le(wrong_pairs(result), 2);
    npn_result_destroy(result);

    for (size_t i = 0; i < N * CAUSES; i++)
        scores[i] = gsl_ran_ugaussian(rng);
    for (size_t k = 0; k < CAUSES * P; k++) {
        const double loading = k < P ? 1.5 : gsl_ran_gaussian(rng, 0.6);
        for (size_t i = 0; i < N; i++)
            shift(e, i, k % P, loading * scores[i * CAUSES + k / P]);
    }
    result = fit_hidden(e);
    ck_assert_uint_eq(npn_result_factor_count(result), CAUSES);
    ck_assert_uint_gt(npn_result_factor_room(result), CAUSES);
    ck_assert_uint_le(wrong_pairs(result), 3);
    ASSERT_NEAR(term_figure(result, NPN_TERM_FACTOR_SHARE), 4.41 / 5.41, 0.05);
    ASSERT_OK(npn_result_loadings(result, 0.9, mean, lower, upper, CAUSES * P));
    for (size_t d = 0; d < P; d++)
        ck_assert(lower[d] > 0 && upper[d] - lower[d] < 0.3);
    ASSERT_OK(npn_result_factor_scores(result, found, N * CAUSES));
    ck_assert_double_gt(gsl_stats_correlation(found, CAUSES, scores, CAUSES, N), 0.9);
    npn_result_destroy(result);
}
END_TEST

/* As many factors as columns could explain the whole table, and leave no graph. */
START_TEST(room_for_a_factor_a_column_leaves_the_graph)
{
    npn_options *options = short_run(300);

    ASSERT_OK(npn_options_set_hidden(options, 8));
    npn_result *result = fit_example(path_example(300, 8, 0.5, 10), options);
    ck_assert_double_lt(
        figure("share of spare factors", term_figure(result, NPN_TERM_FACTOR_SHARE)), 0.3);
    ck_assert_uint_le(wrong_pairs(result), 2);
    npn_result_destroy(result);
}
END_TEST

/* Shares sum to one, and counts have depths of their own; both hide the same abundances. */
START_TEST(shares_and_counts_give_the_graph_of_the_abundances)
{
    enum {
        N = 400,
        P = 16
    };
    gsl_rng *rng = twister(4);

    for (int counts = 0; counts < 2; counts++) {
        const example e = path_example(N, P, 0.5, 5);
        npn_options *options = short_run(300);
        for (size_t i = 0; i < N; i++) {
            const double depth = exp(6 + gsl_ran_ugaussian(rng));
            double total = 0;
            for (size_t d = 0; d < P; d++)
                total += *cell(e, i, d) = exp(1.5 * *cell(e, i, d) + (double)(d % 4));
            for (size_t d = 0; d < P; d++) {
                const double share = *cell(e, i, d) / total;
                *cell(e, i, d) = counts ? gsl_ran_poisson(rng, depth * share) : share;
            }
        }
        ASSERT_OK(npn_options_set_compositional(options, 1));
        npn_result *result = fit_example(e, options);
        ck_assert_uint_le((size_t)figure("wrong pairs of reads", (double)wrong_pairs(result)), 2);
        npn_result_destroy(result);
    }
}
END_TEST

START_TEST(student_rows_give_their_freedom_and_weights)
{
    enum {
        N = 500,
        P = 12
    };
    const example e = path_example(N, P, 0.5, 6);
    gsl_rng *rng = twister(7);
    npn_options *options = short_run(300);
    double truth[N], found[N];

    for (size_t i = 0; i < N; i++) {
        truth[i] = gsl_ran_gamma(rng, 2, 1);
        for (size_t d = 0; d < P; d++)
            *cell(e, i, d) /= sqrt(truth[i]);
    }
    apply_margins(e, (margin *const[]){identity, identity, five_point}, 3);
    remove_cells(e, 0.05, 8);
    ASSERT_OK(npn_options_set_robust(options, 1));
    npn_result *result = fit_example(e, options);
    ck_assert_uint_le(wrong_pairs(result), 1);
    ASSERT_BETWEEN(figure("degrees of freedom", term_figure(result, NPN_TERM_FREEDOM)), 3, 5.5);
    ASSERT_OK(npn_result_row_weights(result, found, N));
    ck_assert_double_gt(gsl_stats_correlation(found, 1, truth, 1, N), 0.7);
    npn_result_destroy(result);
}
END_TEST

enum {
    ITEMS = 4,
    DAYS = 10,
    PEOPLE = 100
};

/* Each item remembers itself by `memory`, from a stationary start, about each person's own level.
 */
static npn_result *fit_diary(double memory, unsigned long seed)
{
    static char names[PEOPLE][8];
    const example e = path_example(PEOPLE * DAYS, ITEMS, 0.5, seed);
    gsl_rng *rng = twister(100 + seed);
    const char *people[PEOPLE * DAYS];
    double times[PEOPLE * DAYS];

    for (size_t i = 0; i < e.n; i++) {
        (void)snprintf(names[i / DAYS], sizeof *names, "%u", (unsigned)(i / DAYS));
        people[i] = names[i / DAYS];
        times[i] = (double)(i % DAYS);
        for (size_t d = 0; d < ITEMS && i % DAYS > 0; d++)
            *cell(e, i, d) =
                memory * *cell(e, i - 1, d) + sqrt(1 - memory * memory) * *cell(e, i, d);
    }
    for (size_t k = 0; k < PEOPLE * ITEMS; k++) {
        const double level = gsl_ran_gaussian(rng, 0.7);
        for (size_t day = 0; day < DAYS; day++)
            shift(e, k / ITEMS * DAYS + day, k % ITEMS, level);
    }
    apply_margins(e, (margin *const[]){skewed, five_point}, 2);
    remove_cells(e, 0.1, seed);
    npn_data *data = data_of(e);
    ASSERT_OK(npn_data_set_subjects(data, "person", people, e.n));
    ASSERT_OK(npn_data_set_times(data, "day", times, e.n, 1, NPN_CLOCK_COUNT));
    return fit_data(data, short_run(300));
}

/* Subtracting each person's mean would lower a memory of 0.5 by 0.16. */
START_TEST(short_series_give_their_memory_and_nothing_else)
{
    enum {
        TABLES = 36,
        PAIRS = ITEMS * ITEMS
    };
    double bias = 0, covered = 0, false_edges = 0;

    for (unsigned long seed = 1; seed <= TABLES; seed++) {
        const double memory = seed % 3 == 0 ? 0 : 0.5;
        npn_result *result = fit_diary(memory, seed);
        npn_edges *edges = NULL;
        size_t from[PAIRS], to[PAIRS];
        double probability[PAIRS], weight[PAIRS], lower[PAIRS], upper[PAIRS];

        ASSERT_OK(npn_edges_create(result, NPN_NETWORK_TEMPORAL, NPN_RULE_ALL, 0, 0.9, &edges));
        ASSERT_OK(npn_edges_ends(edges, from, to, PAIRS));
        ASSERT_OK(npn_edges_figure(edges, NPN_FIGURE_PROBABILITY, probability, PAIRS));
        ASSERT_OK(npn_edges_figure(edges, NPN_FIGURE_WEIGHT, weight, PAIRS));
        ASSERT_OK(npn_edges_intervals(edges, lower, upper, PAIRS));
        for (size_t i = 0; i < PAIRS; i++) {
            const bool own = from[i] == to[i];
            bias += own ? (weight[i] - memory) / (TABLES * ITEMS) : 0;
            covered += own && lower[i] < memory && memory < upper[i];
            false_edges += !own && probability[i] > 0.5;
        }
        false_edges += (double)wrong_pairs(result);
        npn_edges_destroy(edges);
        npn_result_destroy(result);
    }
    ASSERT_NEAR(figure("bias of the memory", bias), 0, 0.015);
    ASSERT_BETWEEN(figure("coverage of the memory", covered / (TABLES * ITEMS)), 0.82, 0.97);
    ck_assert_double_le(figure("wrong pairs of diaries", false_edges), TABLES / 4.0);
}
END_TEST

START_TEST(terms_that_cannot_be_had_are_refused)
{
    npn_data *data = data_of(path_example(40, 3, 0.5, 9));
    npn_options *options = short_run(20);
    npn_result *result = NULL;

    ASSERT_OK(npn_options_set_hidden(options, 4));
    ASSERT_FAILS(npn_fit(data, options, &result), NPN_ERROR_ARGUMENT, "no room for 4");
    ASSERT_OK(npn_options_set_hidden(options, 1));
    ASSERT_OK(npn_options_set_setting_count(options, 2));
    ASSERT_FAILS(npn_fit(data, options, &result), NPN_ERROR_ARGUMENT, "keep one setting");
    npn_options_destroy(options);
    npn_data_destroy(data);
}
END_TEST

TEST_SUITE("fit terms", curves_and_cuts_are_right_given_the_batch,
           intervals_of_effects_cover_with_every_kind_and_empty_cells,
           hidden_causes_are_counted_and_oriented, room_for_a_factor_a_column_leaves_the_graph,
           shares_and_counts_give_the_graph_of_the_abundances,
           student_rows_give_their_freedom_and_weights,
           short_series_give_their_memory_and_nothing_else, terms_that_cannot_be_had_are_refused)
