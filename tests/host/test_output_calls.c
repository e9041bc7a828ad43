/* Every function that shows a result, with each thing wrong in turn. */
#include "host/trial.h"
#include "support/suite.h"

#include "core/archive.h"

#include <npn/io.h>

#include <math.h>

static const char *const node_groups[P] = {"b", NULL, "a", "b"};

static int digest_sink(void *digest, const char *bytes, size_t count)
{
    *(uint64_t *)digest = npn_checksum(*(uint64_t *)digest, bytes, count);
    return 0;
}

static void spell(void *user, const char *option, const char *value, char *text, size_t length)
{
    (void)user;
    (void)snprintf(text, length, "%s=%s", option, value != NULL ? value : "TRUE");
}

static void *make_view(void)
{
    npn_view *view = NULL;
    MUST(npn_view_create(SHARED(result), &view));
    return view;
}

/* Between them, these outputs show every setting. */
static void use_view(void *view)
{
    static const npn_output outputs[] = {NPN_OUTPUT_JSON, NPN_OUTPUT_PLOT, NPN_OUTPUT_WARNINGS};
    uint64_t digest = 0;
    for (size_t k = 0; k < COUNT(outputs); k++)
        OBSERVE(npn_view_write(view, outputs[k], digest_sink, &digest));
    OBSERVE(digest);
}
SUBJECT(view, view, false);

static void *make_dressed_view(void)
{
    npn_view *view = make_view();
    MUST(npn_view_set_fdr(view, 0.4));
    MUST(npn_view_set_all_pairs(view, 1));
    MUST(npn_view_set_node_groups(view, node_groups, P));
    MUST(npn_view_add_node_attribute(view, "kind", node_groups, P));
    MUST(npn_view_set_speller(view, spell, NULL));
    return view;
}
SUBJECT(dressed_view, view, false);

/* Every term at once: three groups, each of six subjects with six rows in turn. */
static void *make_study(void)
{
    enum {
        EACH = 6,
        SUBJECTS = 3 * EACH,
        ROWS = SUBJECTS * EACH
    };
    char labels[SUBJECTS][2] = {""};
    const char *subjects[ROWS], *groups[ROWS], *sites[ROWS];
    double times[ROWS];
    for (size_t i = 0; i < ROWS; i++) {
        labels[i / EACH][0] = (char)('a' + i / EACH);
        subjects[i] = labels[i / EACH];
        groups[i] = labels[i / EACH / EACH];
        sites[i] = labels[i % 2];
        times[i] = (double)(i % EACH) * 600;
    }
    npn_data *data = sample_data(ROWS, P, false);
    npn_options *options = sample_options(NPN_PRESET_DEFAULT);
    MUST(npn_data_set_subjects(data, "person", subjects, ROWS));
    MUST(npn_data_set_groups(data, "arm", groups, ROWS));
    MUST(npn_data_add_category(data, "site", sites, ROWS));
    MUST(npn_data_set_times(data, "time", times, ROWS, 1, NPN_CLOCK_SECONDS));
    MUST(npn_options_set_hidden(options, 1));
    MUST(npn_options_set_robust(options, 1));
    MUST(npn_options_set_lags(options, 2));
    npn_result *result = sample_fit(data, options);
    npn_options_destroy(options);
    npn_data_destroy(data);
    return result;
}

static void use_result(void *result)
{
    OBSERVE(digest_of_result(result));
}
SUBJECT(study, result, false);

static void *make_study_view(void)
{
    npn_view *view = NULL;
    MUST(npn_view_create(SHARED(study), &view));
    MUST(npn_view_set_threshold(view, 0.05));
    return view;
}
SUBJECT(study_view, view, false);

static void *make_document(void)
{
    npn_document *document = NULL;
    MUST(npn_document_create(SHARED(view), NPN_OUTPUT_SUMMARY, &document));
    return document;
}

static void use_document(void *document)
{
    OBSERVE(npn_checksum(0, npn_document_text(document), npn_document_size(document)));
}
SUBJECT(document, document, false);

static void *make_listing(void)
{
    npn_listing *listing = NULL;
    MUST(npn_listing_create(SHARED(view), NPN_OUTPUT_NODES, &listing));
    return listing;
}

static void use_listing(void *listing)
{
    OBSERVE(npn_listing_row_count(listing));
    for (size_t f = 0; f < npn_listing_field_count(listing); f++)
        OBSERVE(npn_listing_numbers(listing, f, seen, SEEN));
}
SUBJECT(listing, listing, false);

static void view_calls(void)
{
    CALL(npn_view_create(HANDLE(result), NEW(view)));
    CALL(npn_view_set_threshold(CHANGED(view), NUMBER(0.3)));
    CALL(npn_view_set_fdr(CHANGED(view), NUMBER(0.3)));
    CALL(npn_view_set_all_pairs(CHANGED(view), 1));
    CALL(npn_view_set_level(CHANGED(view), NUMBER(0.8)));
    CALL(npn_view_set_scale(CHANGED(view), CHOICE(NPN_SCALE_MODEL)));
    CALL(npn_view_set_raw_names(CHANGED(view), 1));
    CALL(npn_view_set_title(CHANGED(view), POINTER("A title")));
    CALL(npn_view_set_node_groups(CHANGED(view), POINTER(node_groups), MATCH(P)));
    CALL(npn_view_add_node_attribute(CHANGED(view), POINTER("kind"), POINTER(node_groups),
                                     MATCH(P)));
    CALL(npn_view_set_strongest(CHANGED(view), AMOUNT(3)));
    CALL(npn_view_set_labels(CHANGED(view), POINTER(node_groups), MATCH(P)));
    CALL(npn_view_set_layout(CHANGED(view), CHOICE(NPN_LAYOUT_FORCE)));
    CALL(npn_view_set_maximum(CHANGED(view), NUMBER(0.9)));
    CALL(npn_view_set_speller(CHANGED(view), spell, NULL));
}

static void writing_calls(void)
{
    uint64_t digest = 0;
    CALL(npn_view_write(HANDLE(view), CHOICE(NPN_OUTPUT_EDGES), digest_sink, &digest));
    for (npn_output output = 0; npn_output_name(output) != NULL; output++)
        if (npn_output_suits(output, 0))
            CALL(npn_document_create(HANDLE(dressed_view), output, NEW(document)));
}

static void terms_calls(void)
{
    const unsigned terms = npn_result_terms(SHARED(study));
    for (npn_output output = 0; npn_output_suits(output, terms); output++)
        CALL(npn_document_create(HANDLE(study_view), output, NEW(document)));
}

static void listing_calls(void)
{
    const size_t fields = npn_listing_field_count(SHARED(listing));

    CALL(npn_listing_create(HANDLE(view), CHOICE(NPN_OUTPUT_NODES), NEW(listing)));
    CALL(npn_listing_field(HANDLE(listing), INDEX(fields), OPTIONAL(const char *, 1),
                           OPTIONAL(npn_field_type, 1)));
    CALL(npn_listing_numbers(HANDLE(listing), INDEX(fields), OUTPUT(double, P), LENGTH(P)));
    CALL(npn_listing_texts(HANDLE(listing), 0, OUTPUT(const char *, P), LENGTH(P)));
}

static void layout_calls(void)
{
    for (npn_layout layout = NPN_LAYOUT_CIRCLE; layout <= NPN_LAYOUT_FORCE; layout++)
        CALL(npn_view_positions(HANDLE(dressed_view), CHOICE(layout), OUTPUT(double, P),
                                OUTPUT(double, P), LENGTH(P)));
    CALL(npn_view_colours(HANDLE(dressed_view), OUTPUT(const char *, P), LENGTH(P)));
}

SILENT_TEST(view)
SILENT_TEST(writing)
SILENT_TEST(terms)
SILENT_TEST(listing)
SILENT_TEST(layout)

START_TEST(fields_are_spelt_as_snprintf_would)
{
    char field[8];

    ck_assert_uint_eq(npn_csv_spell_name("=\"a\"", 1, field, sizeof field), 9);
    ck_assert_str_eq(field, "\"'=\"\"a\"");
    ck_assert_uint_eq(npn_csv_spell_name("=a", 0, NULL, sizeof field), 2);
    ck_assert_uint_eq(npn_csv_spell_number(-INFINITY, NPN_DIGITS_DATA, field, sizeof field), 4);
    ck_assert_str_eq(field, "-Inf");
    ck_assert_str_eq(npn_csv_unguarded("'SEPT2"), "SEPT2");
    ck_assert_str_eq(npn_csv_unguarded("'tis"), "'tis");
}
END_TEST

START_TEST(a_null_argument_holds_nothing)
{
    ck_assert_ptr_null(npn_document_text(NULL));
    ck_assert_uint_eq(npn_document_size(NULL), 0);
    ck_assert_uint_eq(npn_listing_row_count(NULL), 0);
    ck_assert_uint_eq(npn_listing_field_count(NULL), 0);
    ck_assert_uint_eq(npn_result_terms(NULL), 0);
    ck_assert_ptr_null(npn_csv_unguarded(NULL));
    ck_assert_uint_eq(npn_csv_spell_name(NULL, 1, NULL, 0), 2);
    ck_assert_uint_eq(npn_csv_spell_number(0.5, NPN_DIGITS_DATA, NULL, 8), 3);
    ck_assert_int_ne(npn_file_sink(NULL, "a", 1), 0);
}
END_TEST

TEST_SUITE("output_calls", view, writing, terms, listing, layout,
           fields_are_spelt_as_snprintf_would, a_null_argument_holds_nothing)
