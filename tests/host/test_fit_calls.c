/* Every function of a whole fit, with each thing wrong in turn. */
#include "host/trial.h"
#include "support/suite.h"

#include <math.h>

enum {
    PAIRS = P * P,
    NEW_CELLS = 2 * P
};

static const double new_rows[NEW_CELLS] = {1.5, NAN, 1, 0, NAN, -0.5, NAN, 1};
static const double points[] = {0.5, 2};

static int go_on(void *user, npn_phase phase, double fraction)
{
    return user != NULL || phase > NPN_PHASE_SUMMARISING || isnan(fraction);
}

static void data_calls(void)
{
    const char *const names[P] = {"a", "b", "c", "d"};

    CALL(
        npn_data_create(CELLS(unit_values), SIZE(N / 2), SIZE(2), STRIDE(2), STRIDE(1), NEW(data)));
    CALL(npn_data_set_names(CHANGED(data), POINTER(names), MATCH(P)));
    CALL(npn_data_set_names(CHANGED(data), (const char *[]){"a", "b", "c", POINTER("d")}, P));
    CALL(npn_data_set_kind(CHANGED(data), INDEX(P), CHOICE(NPN_KIND_ORDINAL)));
}

static void options_calls(void)
{
    CALL(npn_options_create(CHOICE(NPN_PRESET_PAPER), NEW(options)));
    CALL(npn_options_set_setting_count(CHANGED(options), SIZE(2)));
    CALL(npn_options_set_edge_prior(CHANGED(options), CELLS(chances), SIZE(P)));
    CALL(npn_options_set_pilot_scales(CHANGED(options), 0));
    CALL(npn_options_set_rescaling(CHANGED(options), 1));
    CALL(npn_options_set_latent_interval(CHANGED(options), AMOUNT(3)));
    CALL(npn_options_set_seed(CHANGED(options), AMOUNT(3)));
    CALL(npn_options_set_threads(CHANGED(options), AMOUNT(3)));
    CALL(npn_options_set_chains(CHANGED(options), SIZE(3)));
    CALL(npn_options_set_only_chain(CHANGED(options), AMOUNT(1)));
    CALL(npn_options_set_warmup(CHANGED(options), AMOUNT(3)));
    CALL(npn_options_set_draws(CHANGED(options), AMOUNT(3)));
    CALL(npn_options_set_tolerance(CHANGED(options), NUMBER(0.1)));
    CALL(npn_options_set_max_draws(CHANGED(options), AMOUNT(300)));
    CALL(npn_options_set_stored_draws(CHANGED(options), AMOUNT(32)));
    CALL(npn_options_set_memory_limit(CHANGED(options), AMOUNT(1 << 30)));
    CALL(npn_options_set_time_limit(CHANGED(options), NUMBER(1e6)));
    CALL(npn_options_set_progress(CHANGED(options), go_on, NULL));
    CALL(npn_options_parse(POINTER(((const char *[]){"chains"})), POINTER(((const char *[]){"2"})),
                           1, NEW(options)));
    CALL(npn_options_get(HANDLE(options), POINTER("chains"), OUTPUT(char, NPN_OPTION_VALUE_SIZE),
                         LENGTH(NPN_OPTION_VALUE_SIZE)));
    if (npn_option_text(SIZE_MAX, NPN_OPTION_NAME) != NULL || npn_option_text(0, 99) != NULL)
        abort();
}

/* Those of a whole fit, so that a fit then uses them. */
#define TRANSFORM_OPTIONS npn_options_transform(CHANGED(options))

static void transform_options_calls(void)
{
    CALL(npn_transform_options_create(CHOICE(NPN_PRESET_PAPER), NEW(transform_options)));
    CALL(npn_transform_options_set_logarithm(TRANSFORM_OPTIONS, 1));
    CALL(npn_transform_options_set_likelihood(TRANSFORM_OPTIONS, CHOICE(NPN_LIKELIHOOD_WORKING)));
    CALL(npn_transform_options_set_premap(TRANSFORM_OPTIONS, CHOICE(NPN_PREMAP_UNIT)));
    CALL(npn_transform_options_set_knots(TRANSFORM_OPTIONS, CHOICE(NPN_KNOTS_EVEN)));
    CALL(npn_transform_options_set_constraints(TRANSFORM_OPTIONS,
                                               CHOICE(NPN_CONSTRAINTS_QUARTILES)));
    CALL(npn_transform_options_set_basis_sizes(TRANSFORM_OPTIONS, SIZE(5), SIZE(6)));
    CALL(npn_transform_options_set_centre(TRANSFORM_OPTIONS, CHOICE(NPN_CENTRE_ORDER_STATISTICS)));
    CALL(npn_transform_options_set_prior(TRANSFORM_OPTIONS, 1, 1, NUMBER(2)));
    CALL(npn_transform_options_set_prior(npn_options_transform(CHANGED(paper_options)), NUMBER(2),
                                         NUMBER(2), NUMBER(2)));
}

static void fit_calls(void)
{
    const npn_options *options = SHARED(options), *paper = SHARED(paper_options);

    CALL(npn_fit_memory(SIZE(N), SIZE(P), NULL, OUTPUT(uint64_t, 1)));
    CALL(npn_data_fit_memory(HANDLE(data), options, OUTPUT(uint64_t, 1)));
    CALL(npn_fit(HANDLE(data), options, NEW(result)));
    CALL(npn_fit(MATCHING(smooth_data, data), paper, NEW(result)));
}

static void run_calls(void)
{
    const npn_options *options = SHARED(options);
    const saved copy = save_run(SHARED(finished_run));

    CALL(npn_run_create(HANDLE(data), options, NEW(run)));
    CALL(npn_run_advance(CHANGED(run)));
    CALL(npn_run_result(MATCHING(finished_run, run), NEW(result)));
    CALL(npn_run_to_bytes(HANDLE(finished_run), OUTPUT(char, copy.count), LENGTH(copy.count)));
    CALL(npn_run_from_bytes(MATCHING(data, larger_data), options, POINTER(copy.bytes),
                            MATCH(copy.count), NEW(run)));
    free(copy.bytes);
}

static void summary_calls(void)
{
    CALL(npn_result_column(HANDLE(result), INDEX(P), OPTIONAL(npn_kind, 1), OPTIONAL(size_t, 1),
                           OPTIONAL(double, 1), OPTIONAL(double, 1)));
    for (unsigned matrix = 0; matrix <= NPN_MATRIX_PRECISION; matrix++)
        CALL(npn_result_matrix(HANDLE(result), CHOICE(matrix), OUTPUT(double, PAIRS),
                               LENGTH(PAIRS)));
    CALL(npn_result_partial_intervals(HANDLE(result), NUMBER(0.9), OUTPUT(double, PAIRS),
                                      OUTPUT(double, PAIRS), LENGTH(PAIRS)));
    CALL(npn_result_create_graph(HANDLE(result), NEW(graph)));
    CALL(npn_result_strengths(HANDLE(result), NUMBER(0.9), OPTIONAL(double, P), OPTIONAL(double, P),
                              OPTIONAL(double, P), LENGTH(P)));
    CALL(npn_result_latent_means(HANDLE(result), OUTPUT(double, P), LENGTH(P)));
    CALL(npn_result_setting(HANDLE(paper_result), INDEX(2), OPTIONAL(void *, 1),
                            OPTIONAL(size_t, 1), OPTIONAL(double, 1)));
    CALL(npn_result_diagnostic(HANDLE(result), CHOICE(NPN_DIAGNOSTIC_RHAT), OUTPUT(double, 1)));
    CALL(npn_result_trace(HANDLE(result), CHOICE(NPN_TRACE_STRENGTH),
                          OUTPUT(double, (SAMPLE_CHAINS * SAMPLE_DRAWS)),
                          LENGTH((SAMPLE_CHAINS * SAMPLE_DRAWS))));
    CALL(npn_result_stored_precision(HANDLE(result), INDEX(SAMPLE_CHAINS), INDEX(SAMPLE_DRAWS),
                                     OUTPUT(double, PAIRS), LENGTH(PAIRS)));
}

/* Each kind of column is tried, and the last also as a bad index. */
#define COLUMN(column) ((column) == P - 1 ? INDEX(P) : (column))

static void curve_calls(void)
{
    for (size_t column = 0; column < P; column++) {
        CALL(npn_result_transform(HANDLE(result), COLUMN(column), CHOICE(NPN_SCALE_STANDARD),
                                  FINITE(points), SIZE(2), NUMBER(0.9), OPTIONAL(double, 2),
                                  OPTIONAL(double, 2), OPTIONAL(double, 2)));
        CALL(npn_result_inverse(HANDLE(result), COLUMN(column), CHOICE(NPN_SCALE_MODEL),
                                FINITE(points), SIZE(2), OUTPUT(double, 2)));
        CALL(npn_result_stored_transform(HANDLE(result), INDEX(SAMPLE_CHAINS), INDEX(SAMPLE_DRAWS),
                                         COLUMN(column), CHOICE(NPN_SCALE_MODEL), FINITE(points),
                                         SIZE(2), OUTPUT(double, 2)));
    }
}

static void keeping_calls(void)
{
    const saved copy = save_result(SHARED(result));
    const npn_result *const parts[] = {SHARED(first_part), SHARED(second_part)};

    CALL(npn_result_to_bytes(HANDLE(result), OUTPUT(char, copy.count), LENGTH(copy.count)));
    CALL(npn_result_from_bytes(POINTER(copy.bytes), MATCH(copy.count), NEW(result)));
    CALL(npn_result_merge(POINTER(parts), SIZE(2), NEW(result)));
    CALL(npn_result_merge((const npn_result *[]){MATCHING(first_part, second_part),
                                                 MATCHING(second_part, paper_result)},
                          2, NEW(result)));
    free(copy.bytes);
}

static void prediction_calls(void)
{
    enum {
        EMPTY = SAMPLE_EMPTY_CELLS
    };

    CALL(npn_result_empty_cells(HANDLE(result), OUTPUT(size_t, EMPTY), OUTPUT(size_t, EMPTY),
                                LENGTH(EMPTY)));
    CALL(npn_result_impute(HANDLE(result), NUMBER(0.9), OPTIONAL(double, EMPTY),
                           OPTIONAL(double, EMPTY), OPTIONAL(double, EMPTY),
                           OPTIONAL(double, EMPTY), LENGTH(EMPTY)));
    CALL(npn_result_to_latent(HANDLE(result), CELLS(new_rows), SIZE(2), MATCH(P), STRIDE(P),
                              STRIDE(1), OUTPUT(double, NEW_CELLS), LENGTH(NEW_CELLS)));
    CALL(npn_result_predict(HANDLE(result), CELLS(new_rows), SIZE(2), MATCH(P), STRIDE(P),
                            STRIDE(1), NUMBER(0.9), OPTIONAL(double, NEW_CELLS),
                            OPTIONAL(double, NEW_CELLS), OPTIONAL(double, NEW_CELLS),
                            OPTIONAL(double, NEW_CELLS), LENGTH(NEW_CELLS)));
    CALL(npn_result_synthesise(HANDLE(result), SIZE(2), CHANGED(rng), OUTPUT(double, NEW_CELLS),
                               LENGTH(NEW_CELLS)));
}

SILENT_TEST(data)
SILENT_TEST(options)
SILENT_TEST(transform_options)
SILENT_TEST(fit)
SILENT_TEST(run)
SILENT_TEST(summary)
SILENT_TEST(curve)
SILENT_TEST(keeping)
SILENT_TEST(prediction)

START_TEST(a_null_handle_holds_nothing)
{
    size_t (*const counts[])(const npn_result *) = {
        npn_result_row_count,      npn_result_column_count,       npn_result_setting_count,
        npn_result_chosen_setting, npn_result_chain_count,        npn_result_warmup_count,
        npn_result_draw_count,     npn_result_stored_count,       npn_result_byte_count,
        npn_result_empty_count,    npn_result_planned_chain_count};

    for (size_t i = 0; i < COUNT(counts); i++)
        ck_assert_uint_eq(counts[i](NULL), 0);
    ck_assert_uint_eq(npn_result_seed(NULL), 0);
    ck_assert_ptr_null(npn_result_warning(NULL));
    ck_assert_ptr_null(npn_result_column_name(NULL, 0));
    ck_assert_ptr_null(npn_result_column_name(SHARED(result), P));
    ck_assert_uint_eq(npn_run_byte_count(NULL), 0);
    ck_assert_uint_eq(npn_options_setting_count(NULL), 0);
    ck_assert_ptr_null(npn_options_transform(NULL));
    ck_assert_ptr_null(npn_options_prior(NULL, 0));
    ck_assert_ptr_null(npn_options_prior(SHARED(options), 1));
}
END_TEST

START_TEST(only_a_failure_of_the_data_blames_a_column)
{
    npn_result *result = NULL;

    ASSERT_FAILS(npn_fit(SHARED(data), SHARED(paper_options), &result), NPN_ERROR_DATA, "V1");
    ck_assert_uint_eq(npn_error_column(), 0);
    ASSERT_FAILS(npn_fit(NULL, NULL, &result), NPN_ERROR_ARGUMENT, "data");
    ck_assert_uint_eq(npn_error_column(), NPN_NO_INDEX);
}
END_TEST

TEST_SUITE("fit_calls", data, options, transform_options, fit, run, summary, curve, keeping,
           prediction, a_null_handle_holds_nothing, only_a_failure_of_the_data_blames_a_column)
