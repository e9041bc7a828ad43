/* Views, listings and layouts, as a caller of the library meets them. */
#include "support/samples.h"
#include "support/suite.h"

#include <npn/io.h>

#include <locale.h>
#include <math.h>

enum {
    ROWS = 60,
    COLUMNS = 8,
    PAIRS = COLUMNS * (COLUMNS - 1) / 2
};

typedef struct shown {
    npn_result *result;
    npn_view *view;
} shown;

/* The names try the guard of CSV, and Turkish has its own capital of "i". The run is too short. */
static shown show_sample(void)
{
    static const char *const names[COLUMNS] = {"APRIL1", "b,c", "c", "d", "e", "f", "g", "h"};
    static const double values[] = {0, 1};
    static const char *const words[] = {"no", "yes"};
    npn_data *data = sample_data(ROWS, COLUMNS, true);
    npn_options *options = sample_options(NPN_PRESET_DEFAULT);
    shown self = {0};

    MUST(npn_data_set_names(data, names, COLUMNS));
    MUST(npn_data_set_level_names(data, 3, values, words, COUNT(words)));
    MUST(npn_options_set_latent_interval(options, 3));
    self.result = sample_fit(data, options);
    MUST(npn_view_create(self.result, &self.view));
    npn_options_destroy(options);
    npn_data_destroy(data);
    return self;
}

static void forget(shown self)
{
    npn_view_destroy(self.view);
    npn_result_destroy(self.result);
}

static void assert_holds(const npn_view *view, npn_output output, const char *words)
{
    npn_document *document = NULL;
    ASSERT_OK(npn_document_create(view, output, &document));
    ck_assert_msg(strstr(npn_document_text(document), words) != NULL, "no \"%s\" in %.400s", words,
                  npn_document_text(document));
    npn_document_destroy(document);
}

static size_t find_field(const npn_listing *listing, const char *wanted)
{
    const char *name = "";
    size_t field = 0;
    for (; strcmp(name, wanted) != 0; field++)
        ASSERT_OK(npn_listing_field(listing, field, &name, NULL));
    return field - 1;
}

START_TEST(no_output_follows_the_locale)
{
    const shown self = show_sample();
    for (npn_output output = 0; npn_output_name(output) != NULL; output++) {
        if (!npn_output_suits(output, npn_result_terms(self.result)))
            continue;
        npn_document *plain = NULL, *turkish = NULL;
        ASSERT_OK(npn_document_create(self.view, output, &plain));
        ck_assert_ptr_nonnull(setlocale(LC_ALL, "tr_TR.ISO-8859-9"));
        ASSERT_OK(npn_document_create(self.view, output, &turkish));
        ck_assert_str_eq(localeconv()->decimal_point, ",");
        ck_assert_ptr_nonnull(setlocale(LC_ALL, "C"));
        ck_assert_uint_eq(npn_document_size(plain), strlen(npn_document_text(plain)));
        ck_assert_msg(strcmp(npn_document_text(plain), npn_document_text(turkish)) == 0,
                      "%s differs", npn_output_name(output));
        npn_document_destroy(plain);
        npn_document_destroy(turkish);
    }
    assert_holds(self.view, NPN_OUTPUT_PROBABILITIES, ",'APRIL1,\"b,c\",c,");
    forget(self);
}
END_TEST

START_TEST(a_listing_has_the_figures_of_the_getters_in_full)
{
    const shown self = show_sample();
    double matrix[COLUMNS * COLUMNS], from[PAIRS], to[PAIRS], weights[PAIRS];
    const char *names[PAIRS];
    npn_listing *listing = NULL;

    ASSERT_OK(npn_view_set_all_pairs(self.view, 1));
    ASSERT_OK(npn_listing_create(self.view, NPN_OUTPUT_EDGES, &listing));
    ASSERT_OK(
        npn_result_matrix(self.result, NPN_MATRIX_PARTIAL_CORRELATION, matrix, COUNT(matrix)));
    ck_assert_uint_eq(npn_listing_row_count(listing), PAIRS);
    ASSERT_OK(npn_listing_numbers(listing, 0, from, PAIRS));
    ASSERT_OK(npn_listing_numbers(listing, 1, to, PAIRS));
    ASSERT_OK(npn_listing_texts(listing, 1, names, PAIRS));
    ASSERT_OK(
        npn_listing_numbers(listing, find_field(listing, "partial_correlation"), weights, PAIRS));
    for (size_t e = 0; e < PAIRS; e++) {
        ck_assert_double_eq(weights[e], matrix[(size_t)from[e] * COLUMNS + (size_t)to[e]]);
        ck_assert_str_eq(names[e], npn_result_column_name(self.result, (size_t)to[e]));
    }
    ASSERT_FAILS(npn_listing_texts(listing, 2, names, PAIRS), NPN_ERROR_ARGUMENT, "holds no texts");
    npn_listing_destroy(listing);

    ASSERT_FAILS(npn_listing_create(self.view, NPN_OUTPUT_PLOT, &listing), NPN_ERROR_ARGUMENT,
                 "not a table");
    ASSERT_FAILS(npn_listing_create(self.view, NPN_OUTPUT_TEMPORAL, &listing), NPN_ERROR_STATE,
                 "temporal");
    ck_assert_str_eq(npn_error_option(), "time");
    forget(self);
}
END_TEST

START_TEST(nodes_have_their_centralities_and_levels_their_words)
{
    const shown self = show_sample();
    double listed[COLUMNS], upper[COLUMNS];
    npn_listing *nodes = NULL;

    ASSERT_OK(npn_view_set_level(self.view, 0.6));
    ASSERT_OK(npn_listing_create(self.view, NPN_OUTPUT_NODES, &nodes));
    ASSERT_OK(npn_listing_numbers(nodes, find_field(nodes, "closeness_upper"), listed, COLUMNS));
    ASSERT_OK(npn_result_centrality(self.result, NPN_CENTRALITY_CLOSENESS, 0.6, NULL, NULL, upper,
                                    COLUMNS));
    for (size_t j = 0; j < COLUMNS; j++)
        ck_assert_double_eq(listed[j], upper[j]);
    npn_listing_destroy(nodes);

    assert_holds(self.view, NPN_OUTPUT_TRANSFORMATIONS, ",no\nd,1,");
    assert_holds(self.view, NPN_OUTPUT_IMPUTED, "upper,level\n");
    assert_holds(self.view, NPN_OUTPUT_REPORT, "[[0,\"no\"],[1,\"yes\"]]");
    forget(self);
}
END_TEST

static void spell_as_r(void *user, const char *option, const char *value, char *text, size_t length)
{
    (void)snprintf(text, length, "%s%s%s", option, (const char *)user, value != NULL ? value : "");
}

START_TEST(options_are_spelt_as_the_caller_spells_them)
{
    const shown self = show_sample();
    char joint[] = " = ";

    assert_holds(self.view, NPN_OUTPUT_WARNINGS, "(draws)\n");
    ASSERT_OK(npn_view_set_speller(self.view, spell_as_r, joint));
    assert_holds(self.view, NPN_OUTPUT_WARNINGS, "(draws = )\n");
    assert_holds(self.view, NPN_OUTPUT_SUMMARY, " latent_interval = 3");
    assert_holds(self.view, NPN_OUTPUT_REPORT, " latent_interval = 3");
    forget(self);
}
END_TEST

static int refuse(void *calls, const char *bytes, size_t count)
{
    ++*(int *)calls;
    return bytes != NULL && count > 0;
}

START_TEST(a_sink_that_stops_is_not_called_again)
{
    const shown self = show_sample();
    int calls = 0;

    ASSERT_FAILS(npn_view_write(self.view, NPN_OUTPUT_REPORT, refuse, &calls), NPN_ERROR_CANCELLED,
                 "sink");
    ck_assert_int_eq(calls, 1);
    ASSERT_FAILS(npn_view_write(self.view, NPN_OUTPUT_EDGES, NULL, NULL), NPN_ERROR_ARGUMENT,
                 "sink");
    ASSERT_FAILS(npn_view_write(self.view, NPN_OUTPUT_EDGES, npn_file_sink, NULL),
                 NPN_ERROR_CANCELLED, "sink");
    forget(self);
}
END_TEST

START_TEST(the_circle_runs_clockwise_from_the_top)
{
    static const char *const groups[COLUMNS] = {"b", "a", "b"};
    const shown self = show_sample();
    double x[COLUMNS], y[COLUMNS], reach = 0;
    const char *colours[COLUMNS];

    ASSERT_OK(npn_view_positions(self.view, NPN_LAYOUT_CIRCLE, x, y, COLUMNS));
    for (size_t j = 0; j < COLUMNS; j++) {
        ck_assert_double_eq_tol(x[j], sin(2 * M_PI * ((double)j + 0.5) / COLUMNS), 1e-12);
        ck_assert_double_eq_tol(y[j], cos(2 * M_PI * ((double)j + 0.5) / COLUMNS), 1e-12);
    }
    ASSERT_OK(npn_view_positions(self.view, NPN_LAYOUT_FORCE, x, y, COLUMNS));
    for (size_t j = 0; j < COLUMNS; j++)
        reach = fmax(reach, fmax(fabs(x[j]), fabs(y[j])));
    ck_assert_double_eq(reach, 1);

    ASSERT_OK(npn_view_set_node_groups(self.view, groups, COLUMNS));
    ASSERT_OK(npn_view_colours(self.view, colours, COLUMNS));
    ck_assert_str_eq(colours[0], colours[2]);
    ck_assert_str_ne(colours[0], colours[1]);
    assert_holds(self.view, NPN_OUTPUT_PLOT, colours[1]);
    forget(self);
}
END_TEST

START_TEST(long_labels_keep_what_tells_them_apart)
{
    static const char *const labels[COLUMNS] = {
        "the first long name, which ends as it likes",
        "a head that is long, été 1, and a long way to the tail",
        "a head that is long, ètè 2, and a long way to the tail",
        "both have one head, x, and the tail",
        "both have one head, y, and the tail",
        "three share a head, A, and then much later P and then a tail",
        "three share a head, B, and then much later P and then a tail",
        "three share a head, B, and then much later Q and then a tail"};
    static const char *const drawn[] = {
        ">the first long na…s it likes<", ">a head …ng, été 1, a…he tail<",
        ">both ha…ad, y, and the tail<", ">three s…ad, A, and t… a tail<",
        ">three s…ad, B, and t… a tail #8<"};
    const shown self = show_sample();

    ASSERT_OK(npn_view_set_labels(self.view, labels, COLUMNS));
    for (size_t k = 0; k < COUNT(drawn); k++)
        assert_holds(self.view, NPN_OUTPUT_PLOT, drawn[k]);
    forget(self);
}
END_TEST

TEST_SUITE("view", no_output_follows_the_locale, a_listing_has_the_figures_of_the_getters_in_full,
           nodes_have_their_centralities_and_levels_their_words,
           options_are_spelt_as_the_caller_spells_them, a_sink_that_stops_is_not_called_again,
           long_labels_keep_what_tells_them_apart, the_circle_runs_clockwise_from_the_top)
