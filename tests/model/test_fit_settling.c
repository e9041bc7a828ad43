/* Where a default run ends, and how long it warms up. A minute's work is made tiny, so that small
 * tables are treated as large ones are. */
#include "chain/trend.h"
#include "run/settling.h"
#include "spec/options.h"
#include "support/fits.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    P = 24
};

/* So few rows leave many pairs in doubt. */
static npn_data *doubtful_table(void)
{
    return data_of(path_example(40, P, 0.6, 1));
}

/* Common causes that are left in give a dense graph, with probabilities of every size. */
static npn_data *table_with_causes(size_t p)
{
    const size_t causes = 8;
    const example e = path_example(p + 10, p, 0, 3), scores = path_example(p + 10, causes, 0, 4);
    const example loadings = path_example(p, causes, 0, 5);

    for (size_t i = 0; i < e.n; i++)
        for (size_t j = 0; j < p; j++)
            for (size_t k = 0; k < causes; k++)
                *cell(e, i, j) += *cell(scores, i, k) * *cell(loadings, j, k);
    return data_of(e);
}

static npn_options *hurried(void)
{
    npn_options *options = NULL;

    ASSERT_OK(npn_options_create(NPN_PRESET_DEFAULT, &options));
    ASSERT_OK(npn_options_set_threads(options, 1));
    options->minute_of_work = 1;
    options->tolerance = 0.015; /* as a default, which these pairs are slow to meet */
    return options;
}

/* Takes over the `options`. */
static npn_result *fit(const npn_data *data, npn_options *options)
{
    npn_result *result = NULL;

    ASSERT_OK(npn_fit(data, options, &result));
    npn_options_destroy(options);
    return result;
}

static const npn_warning *settling_note(const npn_result *result)
{
    for (size_t k = 0; k < npn_result_warning_count(result); k++)
        if (npn_warning_get_code(npn_result_warning_at(result, k)) == NPN_WARNING_SETTLED)
            return npn_result_warning_at(result, k);
    return NULL;
}

/* Replaces a run by one that has read its checkpoint. */
static npn_status resume(const npn_data *data, const npn_options *options, npn_run **run)
{
    const size_t count = npn_run_byte_count(*run);
    void *bytes = malloc(count);

    ASSERT_OK(npn_run_to_bytes(*run, bytes, count));
    npn_run_destroy(*run);
    *run = NULL;
    const npn_status status = npn_run_from_bytes(data, options, bytes, count, run);
    free(bytes);
    return status;
}

static npn_result *finish(npn_run *run)
{
    npn_result *result = NULL;

    ASSERT_OK(npn_run_advance(run));
    ASSERT_OK(npn_run_result(run, &result));
    return result;
}

START_TEST(a_settled_run_says_so_and_goes_on_as_advised)
{
    npn_data *data = doubtful_table();
    npn_options *options = hurried();
    npn_run *run = NULL;
    size_t beyond = 0;
    char words[64];

    ASSERT_OK(npn_run_create(data, options, &run));
    npn_result *settled = finish(run);
    const npn_warning *note = settling_note(settled);
    const double *errors = summary_of(settled, NPN_MATRIX_PROBABILITY_ERROR);
    for (size_t i = 0; i < (size_t)P * P; i++)
        beyond += errors[i] > options->tolerance;
    (void)snprintf(words, sizeof words, "of %zu pairs is still above 0.015", beyond / 2);
    ck_assert_ptr_nonnull(note);
    ck_assert_ptr_nonnull(strstr(npn_warning_message(note), words));
    ck_assert_ptr_null(npn_result_warning(settled));
    ck_assert_double_le(diagnostic_of(settled, NPN_DIAGNOSTIC_RHAT), 1.05);

    ASSERT_OK(resume(data, options, &run));
    ck_assert(npn_run_is_finished(run));
    assert_same_result(settled, finish(run));

    ck_assert_str_eq(npn_warning_option(note), "tolerance");
    ASSERT_OK(npn_options_set_tolerance(options, strtod(npn_warning_value(note), NULL)));
    ASSERT_OK(resume(data, options, &run));
    npn_result *precise = finish(run);
    ck_assert_ptr_null(settling_note(precise));
    ck_assert_double_le(diagnostic_of(precise, NPN_DIAGNOSTIC_ERROR), 0.015);
    assert_same_result(precise, fit(data, options));

    npn_result_destroy(precise);
    npn_result_destroy(settled);
    npn_run_destroy(run);
    npn_data_destroy(data);
}
END_TEST

START_TEST(a_cap_a_lone_chain_or_cheap_work_waits_for_every_pair)
{
    npn_data *data = doubtful_table();

    for (int way = 0; way < 3; way++) {
        npn_options *options = hurried();
        if (way == 0)
            ASSERT_OK(npn_options_set_max_draws(options, 100000));
        else if (way == 1)
            ASSERT_OK(npn_options_set_chains(options, 1));
        else
            options->minute_of_work = 1e10;
        npn_result *result = fit(data, options);
        ck_assert_ptr_null(settling_note(result));
        ck_assert_double_le(diagnostic_of(result, NPN_DIAGNOSTIC_ERROR), 0.015);
        npn_result_destroy(result);
    }
    npn_data_destroy(data);
}
END_TEST

static int note_first_share(void *noted, npn_phase phase, double fraction)
{
    double *share = noted;

    if (phase == NPN_PHASE_SAMPLING && isnan(*share))
        *share = fraction;
    return 0;
}

/* A sweep of this table counts about 5,000, so that four chains afford some 300. The tolerance
 * would take millions. */
START_TEST(a_run_settles_only_after_its_minute_and_foresees_that)
{
    npn_data *data = doubtful_table();
    npn_options *options = hurried();
    npn_run *run = NULL;
    double share = 0;

    ASSERT_OK(npn_options_set_progress(options, note_first_share, &share));
    options->minute_of_work = 6e6;
    options->tolerance = 1e-4;
    ASSERT_OK(npn_options_set_warmup(options, 50));
    ASSERT_OK(npn_run_create(data, options, &run));
    ASSERT_OK(npn_run_step(run, 75));
    share = NAN;
    npn_result *result = finish(run);
    const double draws = (double)npn_result_draw_count(result);
    ck_assert_ptr_nonnull(settling_note(result));
    ck_assert_double_gt(draws, 200);
    ck_assert_double_eq_tol(log(75 / share), log(50 + draws), log(2));

    npn_result_destroy(result);
    npn_run_destroy(run);
    npn_options_destroy(options);
    npn_data_destroy(data);
}
END_TEST

/* Gives the probabilities of a short run. Its chains are run apart, so that each shows its sums. */
static const double *run_apart(const npn_data *data, size_t seed, npn_unrest *unrest)
{
    enum {
        CHAINS = 4
    };
    npn_result *parts[CHAINS], *whole = NULL;
    npn_sums sums[CHAINS];

    for (size_t i = 0; i < CHAINS; i++) {
        npn_options *options = hurried();
        ASSERT_OK(npn_options_set_seed(options, seed));
        ASSERT_OK(npn_options_set_draws(options, 50));
        ASSERT_OK(npn_options_set_only_chain(options, i));
        parts[i] = fit(data, options);
        sums[i] = npn_result_contents(parts[i])->sums;
    }
    ASSERT_OK(npn_measure_unrest(&(npn_chain_set){.count = CHAINS, .sums = sums},
                                 &npn_result_contents(parts[0])->schema, unrest));
    ASSERT_OK(npn_result_merge((const npn_result *const *)parts, CHAINS, &whole));
    const double *probabilities = summary_of(whole, NPN_MATRIX_PROBABILITY);
    npn_result_destroy(whole);
    for (size_t i = 0; i < CHAINS; i++)
        npn_result_destroy(parts[i]);
    return probabilities;
}

/* Each of several short runs states its unrest, and all the others show what it really was. The
 * two agree on average over where the probabilities lie, so many must lie near ½. */
START_TEST(unrest_is_what_other_seeds_find)
{
    enum {
        SEEDS = 16
    };
    npn_data *data = table_with_causes(P);
    const double *probabilities[SEEDS];
    npn_unrest stated = {0}, found = {0};

    for (size_t seed = 0; seed < SEEDS; seed++) {
        npn_unrest own;
        probabilities[seed] = run_apart(data, seed, &own);
        stated.lost += own.lost / SEEDS;
        stated.flattery += own.flattery / SEEDS;
    }
    for (size_t a = 0; a < SEEDS; a++) {
        double edges = 0, lost = 0, excess = 0;
        for (size_t b = 0; b < SEEDS; b++)
            for (size_t i = 0; i < (size_t)P * P && b != a; i++)
                if (i % (P + 1) != 0 && probabilities[a][i] > 0.5) {
                    edges++;
                    lost += probabilities[b][i] <= 0.5;
                    excess += probabilities[a][i] - probabilities[b][i];
                }
        found.lost += lost / edges / SEEDS;
        found.flattery += excess / edges / SEEDS;
    }
    ck_assert_double_eq_tol(log(stated.lost), log(found.lost), log(1.5));
    ck_assert_double_eq_tol(log(stated.flattery), log(found.flattery), log(3));
    ck_assert_double_eq_tol(npn_growth_to_settle((npn_unrest){0.1, 0.01}), 4, 1e-12);
    ck_assert_double_eq_tol(npn_growth_to_settle((npn_unrest){0.05, 0.03}), 3, 1e-12);
    npn_data_destroy(data);
}
END_TEST

/* The residuals 1, −1, −1, 1 are orthogonal to the line 10 + 2t. */
START_TEST(a_trend_is_the_line_of_least_squares)
{
    const double values[] = {11, 11, 13, 17};
    npn_trend trend = {0};

    for (size_t t = 0; t < 4; t++)
        npn_trend_add(&trend, values[t]);
    const npn_line_fit line = npn_trend_fit(trend);
    ck_assert_double_eq_tol(line.mean, 13, 1e-12);
    ck_assert_double_eq_tol(line.rise, 6, 1e-12);
    ck_assert_double_eq_tol(line.variance, 2, 1e-12);
}
END_TEST

/* The chains start far from their number of edges, and take longer than this default to reach it.
 */
static npn_options *drifting(void)
{
    npn_options *options = hurried();

    options->warmup = 10;
    ASSERT_OK(npn_options_set_chains(options, 2));
    ASSERT_OK(npn_options_set_max_draws(options, 4));
    return options;
}

START_TEST(a_large_fit_warms_up_while_it_drifts)
{
    npn_data *data = table_with_causes(100);
    npn_options *options = drifting(), *given = drifting(), *cheap = drifting();
    npn_result *longer = fit(data, drifting());
    npn_run *run = NULL;

    ck_assert_uint_gt(npn_result_warmup_count(longer), 10);
    ck_assert_uint_lt(npn_result_warmup_count(longer), 400);
    ASSERT_OK(npn_run_create(data, options, &run));
    while (!npn_run_is_finished(run)) {
        ASSERT_OK(npn_run_step(run, 7));
        ASSERT_OK(resume(data, options, &run));
    }
    assert_same_result(longer, finish(run));

    ASSERT_OK(npn_options_set_warmup(given, 10));
    ASSERT_FAILS(resume(data, given, &run), NPN_ERROR_MISMATCH, "another warm-up");
    cheap->minute_of_work = 1e10;
    npn_result *as_given = fit(data, given);
    ck_assert_uint_eq(npn_result_warmup_count(as_given), 10);
    assert_same_result(as_given, fit(data, cheap));

    npn_result_destroy(as_given);
    npn_result_destroy(longer);
    npn_options_destroy(options);
    npn_data_destroy(data);
}
END_TEST

TEST_SUITE("fit settling", a_settled_run_says_so_and_goes_on_as_advised,
           a_cap_a_lone_chain_or_cheap_work_waits_for_every_pair,
           a_run_settles_only_after_its_minute_and_foresees_that, unrest_is_what_other_seeds_find,
           a_trend_is_the_line_of_least_squares, a_large_fit_warms_up_while_it_drifts)
