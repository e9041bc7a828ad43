/* The getters of options, steps, edge lists, terms and warnings, with each thing wrong in turn. */
#include "host/trial.h"
#include "support/suite.h"

#include <math.h>

enum {
    PAIRS = P * (P - 1) / 2,
    EFFECTS = 3 * P,
    LAGS = P * P,
    SUBJECT_LEVELS = N / 4 * P
};

static void use_result(void *result)
{
    OBSERVE(digest_of_result(result));
}

static npn_options *options_with_terms(void)
{
    npn_options *options = sample_options(NPN_PRESET_DEFAULT);

    add_sample_terms(options);
    return options;
}

static void *make_study(void)
{
    npn_data *data = sample_study(N, P);
    npn_options *options = options_with_terms();
    npn_result *result = sample_fit(data, options);

    npn_options_destroy(options);
    npn_data_destroy(data);
    return result;
}
SUBJECT(study, result, false);

/* Two subjects, each with lags of its own. */
static void *make_diary(void)
{
    npn_data *data = sample_study(N, P);
    npn_options *options = sample_options(NPN_PRESET_DEFAULT);
    const char *people[N], *phases[N];

    for (size_t i = 0; i < N; i++) {
        people[i] = i < N / 3 ? "a" : "b";
        phases[i] = i < 2 * N / 3 ? "before" : "later";
    }
    MUST(npn_data_set_subjects(data, "person", people, N));
    MUST(npn_data_set_groups(data, "phase", phases, N));
    npn_result *result = sample_fit(data, options);
    npn_options_destroy(options);
    npn_data_destroy(data);
    return result;
}
SUBJECT(diary, result, false);

static void *make_edges(void)
{
    npn_edges *edges = NULL;

    MUST(npn_edges_create(SHARED(study), NPN_NETWORK_DIFFERENCES, NPN_RULE_ALL, 0, 0.9, &edges));
    return edges;
}

static void use_edges(void *edges)
{
    OBSERVE(npn_edges_count(edges));
    for (unsigned figure = 0; figure <= NPN_FIGURE_EVIDENCE; figure++)
        OBSERVE(npn_edges_figure(edges, figure, seen, SEEN));
}
SUBJECT(edges, edges, false);

/* It is paused within a batch. */
static void *make_paused_run(void)
{
    npn_run *run = NULL;

    MUST(npn_run_create(SHARED(smooth_data), SHARED(paper_options), &run));
    MUST(npn_run_step(run, SAMPLE_DRAWS / 2));
    return run;
}

static void use_run(void *run)
{
    OBSERVE(digest_of_run(run));
}
SUBJECT(paused_run, run, true);

static void options_calls(void)
{
    const npn_prior *prior = npn_options_get_prior(SHARED(options), 0);
    const npn_transform_options *curves = npn_options_get_transform(SHARED(options));
    npn_options *informed = sample_options(NPN_PRESET_DEFAULT);

    MUST(npn_options_set_edge_prior(informed, chances, P));
    CALL(npn_options_copy(POINTER(informed), NEW(options)));
    CALL(npn_options_edge_prior(POINTER(informed), OUTPUT(double, (P * P)), LENGTH((P * P))));
    CALL(npn_options_set_hidden(CHANGED(options), AMOUNT(1)));
    CALL(npn_options_set_compositional(CHANGED(options), 0));
    CALL(npn_options_set_robust(CHANGED(options), 1));
    CALL(npn_options_set_lags(CHANGED(options), SIZE(2)));
    CALL(npn_options_progress(HANDLE(options), OPTIONAL(npn_progress, 1), OPTIONAL(void *, 1)));
    CALL(npn_prior_learned_slab(POINTER(prior), OPTIONAL(double, 1), OPTIONAL(double, 1),
                                OPTIONAL(double, 1)));
    CALL(npn_prior_density(POINTER(prior), OPTIONAL(double, 1), OPTIONAL(double, 1)));
    CALL(npn_transform_options_basis_sizes(POINTER(curves), OPTIONAL(size_t, 1),
                                           OPTIONAL(size_t, 1)));
    CALL(npn_transform_options_prior(POINTER(curves), OPTIONAL(double, 1), OPTIONAL(double, 1),
                                     OPTIONAL(double, 1)));
    CALL(npn_result_create_options(HANDLE(result), NEW(options)));
    npn_options_destroy(informed);
}

static void run_calls(void)
{
    const saved copy = save_result(SHARED(study));

    CALL(npn_run_step(CHANGED(run), AMOUNT(5)));
    CALL(npn_run_time_left(HANDLE(finished_run), OPTIONAL(double, 1), OPTIONAL(int, 1)));
    CALL(npn_run_result_so_far(MATCHING(paused_run, run), NEW(result)));
    CALL(npn_result_from_bytes(POINTER(copy.bytes), MATCH(copy.count), NEW(result)));
    free(copy.bytes);
}

static void edge_calls(void)
{
    CALL(npn_edges_create(MATCHING(study, result), CHOICE(NPN_NETWORK_TEMPORAL),
                          CHOICE(NPN_RULE_FDR), NUMBER(0.2), NUMBER(0.9), NEW(edges)));
    CALL(
        npn_edges_ends(HANDLE(edges), OUTPUT(size_t, PAIRS), OUTPUT(size_t, PAIRS), LENGTH(PAIRS)));
    CALL(npn_edges_figure(HANDLE(edges), CHOICE(NPN_FIGURE_LOWER), OUTPUT(double, PAIRS),
                          LENGTH(PAIRS)));
    CALL(npn_edges_intervals(HANDLE(edges), OPTIONAL(double, PAIRS), OPTIONAL(double, PAIRS),
                             LENGTH(PAIRS)));
}

#define STUDY MATCHING(study, result)

static void term_calls(void)
{
    const size_t factors = npn_result_factor_count(SHARED(study));

    CALL(npn_result_effects(STUDY, NUMBER(0.9), OPTIONAL(double, EFFECTS),
                            OPTIONAL(double, EFFECTS), OPTIONAL(double, EFFECTS), LENGTH(EFFECTS)));
    CALL(npn_result_loadings(STUDY, NUMBER(0.9), OPTIONAL(double, P), OPTIONAL(double, P),
                             OPTIONAL(double, P), factors > 0 ? LENGTH(P) : 0));
    CALL(npn_result_factor_scores(STUDY, OUTPUT(double, N), factors > 0 ? LENGTH(N) : 0));
    CALL(npn_result_term_figure(STUDY, CHOICE(NPN_TERM_FREEDOM), NUMBER(0.9), OPTIONAL(double, 1),
                                OPTIONAL(double, 1), OPTIONAL(double, 1)));
    CALL(npn_result_row_weights(STUDY, OUTPUT(double, N), LENGTH(N)));
    CALL(npn_result_row_depths(STUDY, OUTPUT(double, N), LENGTH(N)));
    CALL(npn_result_composition_depths(STUDY, INDEX(1), OUTPUT(double, N), LENGTH(N)));
    CALL(npn_result_row_groups(HANDLE(study), OUTPUT(size_t, N), LENGTH(N)));
    CALL(npn_result_series(STUDY, OPTIONAL(npn_clock, 1), OPTIONAL(double, 1), OPTIONAL(size_t, 1),
                           OPTIONAL(size_t, 1)));
    CALL(npn_result_subject_levels(STUDY, OUTPUT(double, SUBJECT_LEVELS), LENGTH(SUBJECT_LEVELS)));
    CALL(npn_result_level(HANDLE(result), INDEX(P), INDEX(2), OPTIONAL(double, 1),
                          OPTIONAL(char *, 1)));
    CALL(npn_warning_columns(POINTER(npn_result_warning_at(SHARED(result), 0)), OUTPUT(size_t, P),
                             P));
}

static void lag_calls(void)
{
    ck_assert(npn_result_has_subject_lags(SHARED(diary)) && !npn_result_has_subject_lags(NULL));
    ck_assert(npn_result_has_subject(SHARED(diary), 1) && !npn_result_has_subject(NULL, 0));
    CALL(npn_result_subject_lags(MATCHING(diary, result), INDEX(2), NUMBER(0.9),
                                 OPTIONAL(double, LAGS), OPTIONAL(double, LAGS),
                                 OPTIONAL(double, LAGS), LENGTH(LAGS)));
    CALL(npn_result_lag_spreads(MATCHING(diary, result), NUMBER(0.9), OPTIONAL(double, LAGS),
                                OPTIONAL(double, LAGS), OPTIONAL(double, LAGS), LENGTH(LAGS)));
    CALL(npn_result_temporal_strengths(STUDY, CHOICE(NPN_DIRECTION_OUT), NUMBER(0.9),
                                       OPTIONAL(double, P), OPTIONAL(double, P),
                                       OPTIONAL(double, P), LENGTH(P)));
    ck_assert(npn_result_has_strength_factors(SHARED(study)) &&
              !npn_result_has_strength_factors(NULL));
    CALL(npn_result_strength_factor(STUDY, INDEX(2), NUMBER(0.9), OPTIONAL(double, 1),
                                    OPTIONAL(double, 1), OPTIONAL(double, 1), OPTIONAL(double, 1)));
    CALL(npn_result_comparable_lags(STUDY, INDEX(2), OUTPUT(double, LAGS), LENGTH(LAGS)));
    CALL(npn_result_lag_differences(STUDY, NUMBER(0.9), OPTIONAL(double, LAGS),
                                    OPTIONAL(double, LAGS), OPTIONAL(double, LAGS),
                                    OPTIONAL(double, LAGS), LENGTH(LAGS)));
}

SILENT_TEST(lag)
SILENT_TEST(options)
SILENT_TEST(run)
SILENT_TEST(edge)
SILENT_TEST(term)

START_TEST(null_options_hold_nothing)
{
    size_t (*const counts[])(const npn_options *) = {npn_options_edge_prior_order,
                                                     npn_options_latent_interval,
                                                     npn_options_hidden,
                                                     npn_options_lags,
                                                     npn_options_threads,
                                                     npn_options_chains,
                                                     npn_options_only_chain,
                                                     npn_options_warmup,
                                                     npn_options_draws,
                                                     npn_options_max_draws,
                                                     npn_options_stored_draws};

    for (size_t i = 0; i < COUNT(counts); i++)
        ck_assert_uint_eq(counts[i](NULL), 0);
    ck_assert(!npn_options_pilot_scales(NULL) && !npn_options_rescaling(NULL) &&
              !npn_options_compositional(NULL) && !npn_options_robust(NULL));
    ck_assert(npn_options_seed(NULL) == 0 && npn_options_memory_limit(NULL) == 0 &&
              npn_options_time_limit(NULL) == 0 && npn_options_tolerance(NULL) == 0 &&
              npn_prior_diagonal_penalty(NULL) == 0);
    ck_assert(npn_options_get_transform(NULL) == NULL && npn_options_get_prior(NULL, 0) == NULL);
    ck_assert(npn_transform_options_logarithm(NULL) == 0 &&
              npn_transform_options_likelihood(NULL) == 0 &&
              npn_transform_options_premap(NULL) == 0);
    ck_assert(npn_transform_options_knots(NULL) == 0 &&
              npn_transform_options_constraints(NULL) == 0 &&
              npn_transform_options_centre(NULL) == 0);
}
END_TEST

START_TEST(a_null_or_plain_result_has_no_terms)
{
    size_t (*const counts[])(const npn_result *) = {
        npn_result_effect_count, npn_result_factor_room, npn_result_factor_count,
        npn_result_subject_count, npn_result_composition_count};
    const char *(*const names[])(const npn_result *, size_t) = {
        npn_result_effect_covariate, npn_result_effect_level, npn_result_effect_reference,
        npn_result_subject_name, npn_result_group_name};
    const npn_result *const results[] = {NULL, SHARED(result)};

    for (size_t r = 0; r < 2; r++) {
        const npn_result *result = results[r];
        for (size_t i = 0; i < COUNT(counts); i++)
            ck_assert_uint_eq(counts[i](result), 0);
        for (size_t i = 0; i < COUNT(names); i++)
            ck_assert_ptr_null(names[i](result, 0));
        ck_assert(!npn_result_has_term(result, NPN_TERM_ROBUST) &&
                  !npn_result_has_network(result, NPN_NETWORK_BETWEEN) &&
                  !npn_result_is_of_correlations(result));
        ck_assert(npn_result_role_name(result, NPN_ROLE_GROUP) == NULL &&
                  npn_result_effect_unit(result, 0) == 0 && npn_result_level_count(result, P) == 0);
        ck_assert(isnan(npn_result_effect_span(result, 0)) &&
                  npn_result_composition(result, 0) == NPN_NO_INDEX &&
                  npn_result_effective_size(result) == r * N);
        ck_assert(npn_result_group_count(result) == r &&
                  npn_result_group_size(result, 0) == r * N &&
                  npn_result_group(result, 0) == result);
    }
}
END_TEST

START_TEST(other_null_handles_hold_nothing)
{
    ck_assert(npn_result_release(NULL) == NULL && !npn_run_is_finished(NULL));
    ck_assert(npn_result_warning_count(NULL) == 0 && npn_result_warning_at(NULL, 0) == NULL);
    ck_assert(npn_edges_count(NULL) == 0 && npn_edges_expected_false(NULL) == 0 &&
              npn_edges_threshold(NULL) == 0);
    ck_assert(npn_warning_get_code(NULL) == 0 && npn_warning_severity(NULL) == 0 &&
              npn_warning_column_count(NULL) == 0);
    ck_assert(npn_warning_message(NULL) == NULL && npn_warning_option(NULL) == NULL &&
              npn_warning_value(NULL) == NULL);
    ck_assert_ptr_null(npn_warning_name((npn_warning_code)1000));
    npn_edges_destroy(NULL);
}
END_TEST

TEST_SUITE("result_calls", options, run, edge, term, lag, null_options_hold_nothing,
           a_null_or_plain_result_has_no_terms, other_null_handles_hold_nothing)
