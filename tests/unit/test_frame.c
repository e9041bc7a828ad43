/* How the descriptions of rows become the model's rows, against layouts worked out by hand. */
#include "support/examples.h"

#include "spec/frame.h"
#include "spec/warnings.h"

#include <gsl/gsl_randist.h>
#include <stdio.h>

enum {
    ROOM = 1000
};

static const double hour = 3600, day = 86400;
static const double monday = 19723; /* 1 January 2024 */

static npn_data *data;
static npn_options *options;
static npn_warnings warnings;
static npn_frame *frame;

static void finish(void)
{
    npn_frame_destroy(frame);
    npn_options_destroy(options);
    npn_data_destroy(data);
    npn_warnings_free(&warnings);
    frame = NULL;
    options = NULL;
    data = NULL;
    warnings = (npn_warnings){0};
}

/* A table whose row i is (i, i), or empty where `pattern` has a dot. */
static void begin(size_t n, const char *pattern)
{
    static double values[2 * ROOM];

    finish();
    for (size_t i = 0; i < n; i++)
        values[i] = values[n + i] = pattern != NULL && pattern[i] == '.' ? NAN : (double)i;
    ASSERT_OK(npn_data_create(values, n, 2, 1, n, &data));
    ASSERT_OK(npn_options_create(NPN_PRESET_DEFAULT, &options));
}

/* A label for each letter, and an empty one for a dot. */
static const char *const *letters(const char *text)
{
    static char words[ROOM][2];
    static const char *labels[ROOM];

    for (size_t i = 0; text[i] != '\0'; i++) {
        words[i][0] = text[i];
        labels[i] = text[i] == '.' ? NULL : words[i];
    }
    return labels;
}

#define LABEL(call, name, text) ASSERT_OK(call(data, name, letters(text), strlen(text)))
#define NUMBERS(...) (const double[]){__VA_ARGS__}, COUNT(((const double[]){__VA_ARGS__})), 1
#define TIMES(clock, ...) ASSERT_OK(npn_data_set_times(data, "t", NUMBERS(__VA_ARGS__), clock))

static npn_status make(void)
{
    npn_frame_destroy(frame);
    frame = NULL;
    return npn_frame_create(data, options, &warnings, &frame);
}

static void assert_refused(const char *words, size_t row)
{
    ASSERT_FAILS(make(), NPN_ERROR_DATA, words);
    ck_assert_uint_eq(npn_error_row(), row);
}

static void assert_said(const char *words)
{
    char said[4000] = "";

    for (size_t k = 0; k < npn_warnings_count(&warnings); k++)
        (void)snprintf(said + strlen(said), sizeof said - strlen(said), "%s\n",
                       npn_warning_message(npn_warnings_at(&warnings, k)));
    ck_assert_msg(strstr(said, words) != NULL, "\"%s\" is not in: %s", words, said);
}

/* A row is its source as a letter, or + if inserted. [ starts a series, ' follows a row that opens
 * one, and ~ comes before an idle row. */
static const char *picture(void)
{
    static char text[4 * ROOM];
    char *next = text;

    for (size_t row = 0; row < npn_frame_row_count(frame); row++) {
        const size_t source = npn_frame_source(frame, row);
        if (npn_frame_starts_series(frame, row))
            *next++ = '[';
        if (npn_frame_roles(frame)[row] == NPN_ROW_IDLE)
            *next++ = '~';
        *next++ = (char)(source == NPN_NO_INDEX ? '+' : 'a' + source);
        if (npn_frame_roles(frame)[row] == NPN_ROW_OPENS)
            *next++ = '\'';
        ck_assert(source == NPN_NO_INDEX || npn_frame_row(frame, source) == row);
    }
    *next = '\0';
    return text;
}

#define ASSERT_LAYOUT(expected)                                                                    \
    do {                                                                                           \
        ASSERT_OK(make());                                                                         \
        ck_assert_str_eq(picture(), expected);                                                     \
    } while (0)

START_TEST(a_plain_table_is_its_own_frame)
{
    begin(5, "xx.xx");
    const uint64_t digest = npn_data_digest(data);
    LABEL(npn_data_add_labels, "note", "aabbc");
    ASSERT_LAYOUT("abcde");
    ck_assert(npn_frame_is_identity(frame) && npn_frame_coding(frame) == NULL);
    ck_assert(npn_frame_group_rows(frame, 0).end == 5 && npn_frame_subject_count(frame) == 0);
    ck_assert(npn_data_digest(data) == digest && npn_warnings_count(&warnings) == 0);
    LABEL(npn_data_set_subjects, "note", "aabbc");
    ck_assert(npn_data_digest(data) != digest);
    finish();
}
END_TEST

START_TEST(labels_are_in_natural_order)
{
    const char *const sorted[] = {"01", "1", "2", "10", "A", "day 9", "day 10", "day 10b", "e"};

    for (size_t i = 0; i < COUNT(sorted); i++)
        for (size_t k = 0; k < COUNT(sorted); k++) {
            const int order = npn_words_compare(sorted[i], sorted[k]);
            ck_assert_int_eq((order > 0) - (order < 0), (i > k) - (i < k));
        }
}
END_TEST

START_TEST(short_gaps_are_filled_and_long_ones_end_a_series)
{
    double column[13];

    begin(9, NULL);
    TIMES(NPN_CLOCK_COUNT, 16, 1, 2, 3, 5, 9, 10, 15, 17);
    ASSERT_LAYOUT("[b'cd+e+++fg[h'ai");
    assert_said("one step of \"t\" is 1, which gives 5 pairs of rows in 2 series; 4 missed steps");
    npn_frame_column(frame, data, 1, column);
    ck_assert(column[0] == 1 && isnan(column[3]) && column[11] == 0);
    ASSERT_OK(npn_options_set_lags(options, 2));
    ASSERT_LAYOUT("[b'c'd+e+++fg[h'a'i");
    ASSERT_OK(npn_options_set_lags(options, 5));
    assert_refused("too short", NPN_NO_INDEX);
    ck_assert_str_eq(npn_error_option(), "lags");
    finish();
}
END_TEST

START_TEST(empty_rows_count_as_missed_prompts)
{
    begin(15, ".xx.xx....xxx..");
    TIMES(NPN_CLOCK_COUNT, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, NAN);
    ASSERT_LAYOUT("~a[b'cdef~g~h~i~j[k'lm~n~o");
    ck_assert_uint_eq(npn_coding_pair_count(npn_frame_coding(frame)), 4);
    assert_said("1 row has neither a time nor a value");
    finish();
}
END_TEST

START_TEST(no_lag_crosses_a_day_a_subject_or_a_group)
{
    begin(16, NULL);
    TIMES(NPN_CLOCK_COUNT, 1, 2, 3, 4, 5, 6, 7, 8, 1, 2, 3, 1, 2, 3, 4, 5);
    LABEL(npn_data_set_days, "day", "1112222211122222");
    LABEL(npn_data_set_subjects, "who", "zzzzzyyyxxxxxxxx");
    LABEL(npn_data_set_groups, "arm", "AAAAAAAABBBBBBBB");
    ASSERT_LAYOUT("[f'gh[a'bc[d'e[i'jk[l'mnop");
    const npn_coding *coding = npn_frame_coding(frame);
    ck_assert(npn_frame_group_rows(frame, 1).first == 8 && npn_frame_subject_count(frame) == 3);
    ck_assert(npn_frame_group_subjects(frame, 0).end == 2);
    ck_assert(npn_frame_subject_rows(frame, 1).first == 3);
    ck_assert_str_eq(npn_coding_subject_name(coding, 2), "x");
    ck_assert(npn_coding_subject_size(coding, 1) == 5 && npn_coding_subject_is_in(coding, 2, 1));
    finish();
}
END_TEST

START_TEST(working_days_and_months_are_single_steps)
{
    double times[14];

    for (size_t i = 0, date = 0; i < 14; date++)
        if (date % 7 < 5 && date != 14)
            times[i++] = monday + (double)date;
    begin(14, NULL);
    ASSERT_OK(npn_data_set_times(data, "t", times, 14, 1, NPN_CLOCK_DATE));
    ASSERT_LAYOUT("[a'bcdefghij+klmn");
    assert_said("is 1 working day, which gives 12 pairs");
    times[13]++; /* a Saturday, so the other weekends were missed */
    ASSERT_OK(npn_data_set_times(data, "t", times, 14, 1, NPN_CLOCK_DATE));
    ASSERT_LAYOUT("[a'bcde++fghij+++klm+n");

    begin(7, NULL);
    TIMES(NPN_CLOCK_DATE, 0, 31, 59, 90, 120, 181, 212);
    ASSERT_LAYOUT("[a'bcde+fg");
    assert_said("is 1 month,");
    TIMES(NPN_CLOCK_DATE, 0, 365, 730, 1096, 1461, 1826, 2191);
    ASSERT_LAYOUT("[a'bcdefg");
    assert_said("is 1 year,");
    TIMES(NPN_CLOCK_DATE, 0, 7, 15, 21, 28, 41, 49);
    ASSERT_LAYOUT("[a'bcde+fg");
    assert_said("is 7 days,");
    finish();
}
END_TEST

/* The night of ten hours is within half a step of the seven between prompts. */
START_TEST(a_night_is_found_without_a_column_of_days)
{
    double times[9];

    for (size_t i = 0, date = 0; date < 3; date++)
        for (size_t prompt = 0; prompt < 3; prompt++)
            times[i++] = (monday + (double)date) * day + (double)(8 + 7 * prompt) * hour;
    begin(9, NULL);
    ASSERT_OK(npn_data_set_times(data, "t", times, 9, 1, NPN_CLOCK_SECONDS));
    ASSERT_LAYOUT("[a'bc[d'ef[g'hi");
    assert_said("is 7 hours,");
    assert_said("a night");

    for (size_t i = 0; i < 9; i++)
        times[i] = (double)i * hour;
    ASSERT_OK(npn_data_set_times(data, "t", times, 9, 1, NPN_CLOCK_SECONDS));
    ASSERT_LAYOUT("[a'bcdefghi");
    for (size_t i = 0; i < 9; i++)
        times[i] = (double)i * day + (double)(20 + i % 3) * hour;
    ASSERT_OK(npn_data_set_times(data, "t", times, 9, 1, NPN_CLOCK_SECONDS));
    ASSERT_LAYOUT("[a'bcdefghi");
    assert_said("is 1 day,");
    finish();
}
END_TEST

/* Ten prompts a day, each somewhere in its 90 minutes, of which half are answered. */
START_TEST(the_step_of_jittered_and_missed_prompts_is_found)
{
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    double times[ROOM];

    for (size_t jitter = 0; jitter <= 90; jitter += 30) {
        size_t n = 0;
        for (size_t date = 0; date < 150; date++)
            for (size_t prompt = 0; prompt < 10; prompt++)
                if (gsl_rng_uniform(rng) < 0.5)
                    times[n++] = (double)date * day + (7.5 + 1.5 * (double)prompt) * hour +
                                 60 * (double)jitter * gsl_rng_uniform(rng);
        begin(n, NULL);
        ASSERT_OK(npn_data_set_times(data, "t", times, n, 1, NPN_CLOCK_SECONDS));
        ASSERT_OK(make());
        const npn_coding *coding = npn_frame_coding(frame);
        ASSERT_NEAR(npn_coding_step(coding) / 60, 90, 2 + (double)jitter / 8);
        ASSERT_NEAR((double)npn_coding_pair_count(coding), 150 * 9 / 4.0, 50);
    }
    gsl_rng_free(rng);
    finish();
}
END_TEST

START_TEST(the_order_of_the_rows_leaves_no_trace)
{
    enum {
        N = 60
    };
    double times[N], ages[N], values[2 * N], columns[2][2 * N], coded[2][2 * N];
    char who[N + 1] = "";

    for (size_t pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < N; i++) {
            const size_t row = pass == 0 ? i : (7 * i + 3) % N;
            times[i] = (double)(row % 20) + (row % 20 > 9);
            ages[i] = exp(sin((double)row));
            values[i] = values[N + i] = (double)row;
            who[i] = "cab"[row / 20];
        }
        begin(N, NULL);
        npn_data_destroy(data);
        ASSERT_OK(npn_data_create(values, N, 2, 1, N, &data));
        ASSERT_OK(npn_data_set_times(data, "t", times, N, 1, NPN_CLOCK_COUNT));
        ASSERT_OK(npn_data_add_covariate(data, "age", ages, N, 1));
        LABEL(npn_data_set_subjects, "who", who);
        ASSERT_OK(make());
        ck_assert_uint_eq(npn_frame_row_count(frame), N + 3);
        npn_frame_column(frame, data, 0, columns[pass]);
        memcpy(coded[pass], npn_frame_covariates(frame), (N + 3) * sizeof(double));
    }
    ck_assert_mem_eq(columns[0], columns[1], (N + 3) * sizeof(double));
    ck_assert_mem_eq(coded[0], coded[1], (N + 3) * sizeof(double));
    finish();
}
END_TEST

START_TEST(bad_descriptions_name_their_row)
{
    begin(8, NULL);
    TIMES(NPN_CLOCK_COUNT, 1, 2, 3, 4, NAN, 6, NAN, 8);
    assert_refused("row 5 has values but no time: its \"t\" is empty, as in 1 more row;", 4);
    LABEL(npn_data_set_days, "day", "11111111");
    ASSERT_OK(make());
    assert_said("2 rows have values and a day but no \"t\"");
    ck_assert(npn_frame_starts_series(frame, npn_frame_row(frame, 4)) &&
              npn_frame_starts_series(frame, npn_frame_row(frame, 6)));

    begin(8, NULL);
    LABEL(npn_data_set_days, "day", "1111111.");
    ASSERT_FAILS(make(), NPN_ERROR_ARGUMENT, "need times");
    TIMES(NPN_CLOCK_COUNT, 9, 2, 3, 9, 5, 2, 7, 8);
    assert_refused("row 8 has values but no day", 7);
    LABEL(npn_data_set_days, "day", "11111111");
    assert_refused("row 4 repeats the time of row 1", 3);
    ck_assert_str_eq(npn_error_option(), "subject");
    LABEL(npn_data_set_days, "day", "12345678");
    assert_refused("no day has more than one", NPN_NO_INDEX);
    ASSERT_FAILS(npn_data_set_times(data, "t", NUMBERS(1, 2, INFINITY, 4, 5, 6, 7, 8), 0),
                 NPN_ERROR_DATA, "infinite in row 3");

    begin(8, NULL);
    LABEL(npn_data_set_subjects, "who", "aa.bbccc");
    assert_refused("row 3 has no subject", 2);
    LABEL(npn_data_set_subjects, "who", "abcdefgh");
    assert_refused("no subject of \"who\" has more than one row", NPN_NO_INDEX);
    LABEL(npn_data_set_subjects, "who", "aabbbccc");
    LABEL(npn_data_set_groups, "arm", "A.AABBBB");
    assert_refused("row 2 has no group", 1);
    LABEL(npn_data_set_groups, "arm", "AAAABBBB");
    ASSERT_LAYOUT("abcdefgh");
    ck_assert(npn_frame_subject_count(frame) == 4 && npn_frame_subject_label(frame, 2) == 1);
    ck_assert(npn_coding_subject_count(npn_frame_coding(frame)) == 3);
    assert_said("1 of the 3 subjects has rows in several groups");
    LABEL(npn_data_set_subjects, "who", "aaaabbbb");
    ASSERT_LAYOUT("abcdefgh");
    ck_assert_uint_eq(npn_frame_subject_count(frame), 0);
    assert_said("only one subject in each group");
    finish();
}
END_TEST

START_TEST(there_are_two_to_eight_groups_of_four_rows_or_more)
{
    begin(10, NULL);
    LABEL(npn_data_set_groups, "arm", "AAAAAAAAAA");
    assert_refused("has 1 group, but a comparison takes 2 to 8", NPN_NO_INDEX);
    LABEL(npn_data_set_groups, "arm", "ABCDEFGHII");
    assert_refused("has 9 groups", NPN_NO_INDEX);
    LABEL(npn_data_set_groups, "arm", "AABAAABABA");
    assert_refused("the group \"B\" of \"arm\" has too few rows with values: 3", 2);
    LABEL(npn_data_set_groups, "arm", "BABAAABABA");
    ASSERT_LAYOUT("bdefhjacgi");
    ck_assert(npn_coding_group_size(npn_frame_coding(frame), 1) == 4);
    ck_assert_str_eq(npn_coding_group_name(npn_frame_coding(frame), 1), "B");
    ck_assert(!npn_frame_is_identity(frame));
    finish();
}
END_TEST

START_TEST(covariates_are_standardised_and_coded)
{
    const double unit = sqrt(32.0 / 7);
    const double expected[4][9] = {
        {-3 / unit, -1 / unit, -1 / unit, -1 / unit, 0, 0, 2 / unit, 4 / unit, 0},
        {1, 0, 0, 0, 1, 0, 1, 0, 0},
        {0, 0, 1, 0, 0, 0, 0, 0, 0},
        {0, 0, 0, 0, 0, 0, 0, 1, 1}};

    begin(9, NULL);
    ASSERT_OK(npn_data_add_covariate(data, "age", NUMBERS(2, 4, 4, 4, 5, 5, 7, 9, NAN)));
    ASSERT_OK(npn_data_add_covariate(data, "dose", NUMBERS(3, 3, 3, 3, 3, 3, 3, NAN, 3)));
    LABEL(npn_data_add_category, "site", "bacabab..");
    LABEL(npn_data_add_category, "lab", ".........");
    ASSERT_FAILS(npn_data_add_category(data, "age", letters("aaaaabbbb"), 9), NPN_ERROR_ARGUMENT,
                 "repeated");
    ASSERT_LAYOUT("abcdefghi");
    ck_assert_uint_eq(npn_frame_covariate_count(frame), 4);
    for (size_t k = 0; k < 36; k++)
        ASSERT_NEAR(npn_frame_covariates(frame)[k], expected[k / 9][k % 9], 1e-14);

    const npn_effect last = npn_coding_effect(npn_frame_coding(frame), 3);
    ck_assert(strcmp(last.level, "(empty)") == 0 && strcmp(last.reference, "a") == 0);
    ASSERT_NEAR(npn_coding_effect(npn_frame_coding(frame), 1).centre, 3.0 / 9, 1e-15);
    ASSERT_NEAR(npn_coding_effect_covariance(npn_frame_coding(frame), 0)[1 * 4 + 3], -6.0 / 81,
                1e-15);
    assert_said("\"age\" is empty in 1 of 9 rows, first in row 9");
    assert_said("\"dose\" is constant");
    assert_said("\"site\" is empty in 2 rows");
    assert_said("1 level with a single row, such as \"c\"");
    assert_said("\"lab\" is empty throughout");
    ck_assert_uint_eq(npn_warnings_count(&warnings), 5);
    LABEL(npn_data_add_category, "plate", "aabbccddd");
    assert_refused("7 effects, which leaves too little of 9 rows", NPN_NO_INDEX);
    begin(9, NULL);
    LABEL(npn_data_add_category, "id", "abcdefghi");
    assert_refused("one row in each of its 9 categories", NPN_NO_INDEX);
    finish();
}
END_TEST

START_TEST(collinear_covariates_are_named)
{
    begin(12, NULL);
    ASSERT_OK(npn_data_add_covariate(data, "C", NUMBERS(0, 5, 10, 0, 5, 15, 5, 5, 0, 10, 0, 20)));
    LABEL(npn_data_add_category, "site", "aaaabbbbbbbb");
    ASSERT_OK(make());
    ck_assert_uint_eq(npn_warnings_count(&warnings), 0);
    ASSERT_OK(
        npn_data_add_covariate(data, "F", NUMBERS(32, 41, 50, 32, 41, 59, 41, 41, 32, 50, 32, 68)));
    LABEL(npn_data_add_category, "plate", "aaaabbbbcccc");
    ASSERT_OK(make());
    assert_said("\"F\" is collinear with the covariates before it");
    assert_said("\"plate\" is partly collinear");
    LABEL(npn_data_set_groups, "arm", "AAAABBBBBBBB");
    ASSERT_OK(make());
    assert_said("\"site\" is collinear with the groups;");
    finish();
}
END_TEST

static void ask_for_term(int term)
{
    if (term == 0)
        LABEL(npn_data_add_category, "site", "aabbaabb");
    if (term == 1)
        LABEL(npn_data_set_subjects, "who", "aabbccdd");
    if (term == 2)
        LABEL(npn_data_set_groups, "arm", "aaaabbbb");
    if (term == 3)
        TIMES(NPN_CLOCK_COUNT, 1, 2, 3, 4, 5, 6, 7, 8);
    ASSERT_OK(npn_options_set_hidden(options, term == 4));
    ASSERT_OK(npn_options_set_robust(options, term == 5));
    ASSERT_OK(npn_options_set_compositional(options, term == 6));
}

START_TEST(the_paper_preset_refuses_every_term)
{
    for (int term = 0; term <= 6; term++) {
        begin(8, NULL);
        ask_for_term(term);
        ASSERT_OK(make());
        ASSERT_OK(npn_options_set_rescaling(options, 1));
        ASSERT_FAILS(make(), NPN_ERROR_ARGUMENT, "leave it off");
        ASSERT_OK(npn_transform_options_set_likelihood(npn_options_transform(options),
                                                       NPN_LIKELIHOOD_WORKING));
        ASSERT_OK(npn_options_set_rescaling(options, 0));
        ASSERT_FAILS(make(), NPN_ERROR_ARGUMENT, "use the exact likelihood");
    }
    npn_data_destroy(data);
    ASSERT_OK(npn_data_create((double[]){1, 0, 3, 4, 5, -6, 7, 8}, 4, 2, 2, 1, &data));
    ASSERT_OK(
        npn_transform_options_set_likelihood(npn_options_transform(options), NPN_LIKELIHOOD_EXACT));
    assert_refused("cannot be negative", 2);
    ck_assert_uint_eq(npn_error_column(), 1);
    finish();
}
END_TEST

static npn_status correlate(const double *matrix)
{
    npn_data_destroy(data);
    data = NULL;
    return npn_data_create_from_correlations(matrix, 3, 100, &data);
}

/* With r₁₂ = r₁₃ = 0.9 the least possible r₂₃ is 2 · 0.81 − 1 = 0.62. */
START_TEST(a_matrix_must_be_semidefinite_up_to_its_rounding)
{
    begin(4, NULL);
    ASSERT_OK(correlate((double[]){4, NAN, NAN, 3, 9, NAN, -1, 0, 1}));
    ck_assert(npn_data_correlations(data)[1] == 0.5 && npn_data_correlations(data)[6] == -0.5);
    ASSERT_FAILS(npn_data_set_groups(data, "arm", letters("ab"), 2), NPN_ERROR_ARGUMENT, "no rows");
    ASSERT_OK(correlate((double[]){1, 0.9, 0.9, 0.9, 1, 0.62, 0.9, 0.62, 1}));
    ASSERT_OK(make());
    ck_assert_uint_eq(npn_warnings_count(&warnings), 0);

    ASSERT_OK(correlate((double[]){1, 0.9, 0.9, 0.9, 1, 0.61, 0.9, 0.61, 1}));
    const double *mended = npn_data_correlations(data);
    ASSERT_BETWEEN(mended[5], 2 * mended[1] * mended[1] - 1, 0.61);
    ASSERT_NEAR(mended[1], 0.9, 0.01);
    ASSERT_OK(make());
    assert_said("were shrunk by");
    ASSERT_OK(npn_options_set_robust(options, 1));
    ASSERT_FAILS(make(), NPN_ERROR_ARGUMENT, "needs the rows themselves");

    ASSERT_FAILS(correlate((double[]){1, 0.9, 0.9, 0.9, 1, 0.6101, 0.9, 0.6101, 1}), NPN_ERROR_DATA,
                 "not positive semidefinite");
    ASSERT_FAILS(correlate((double[]){1, 0.9, 0.9, 0.9, 1, 0.5, 0.9, 0.5, 1}), NPN_ERROR_DATA,
                 "not positive semidefinite");
    ASSERT_FAILS(correlate((double[]){1, 2, 0, 2, 1, 0, 0, 0, 1}), NPN_ERROR_DATA, "beyond 1");
    ASSERT_FAILS(correlate((double[]){1, 0.2, 0, 0.3, 1, 0, 0, 0, 1}), NPN_ERROR_DATA, "mirror");
    ASSERT_FAILS(correlate((double[]){1, NAN, 0, NAN, 1, 0, 0, 0, 1}), NPN_ERROR_DATA, "is empty");
    ASSERT_FAILS(correlate((double[]){1, 0, 0, 0, 0, 0, 0, 0, 1}), NPN_ERROR_DATA, "variance");
    ck_assert_uint_eq(npn_error_row(), 1);
    finish();
}
END_TEST

static void describe_coding(npn_archive *archive, void *coding)
{
    npn_coding_describe(archive, coding);
}

/* The coding of a table with every description, after a copy and a round trip through bytes. */
static const npn_coding *kept_coding(npn_arena *arena)
{
    const npn_format format = {
        .name = "coding", .signature = "CODING", .version = 1, .describe = describe_coding};
    npn_coding *read = NULL;

    begin(12, NULL);
    TIMES(NPN_CLOCK_DATE, 0, 7, 14, 0, 7, 14, 0, 7, 14, 0, 7, 14);
    LABEL(npn_data_set_subjects, "who", "zzzyyyxxxwww");
    LABEL(npn_data_set_groups, "arm", "AAAAAABBBBBB");
    LABEL(npn_data_add_category, "site", "abbbabbbabbb");
    ASSERT_OK(npn_data_add_covariate(data, "age", NUMBERS(1, 3, 1, 3, 1, 3, 1, 3, 1, 3, 3, 1)));
    ASSERT_OK(make());
    const npn_coding *copy = npn_coding_copy(npn_frame_coding(frame), arena);
    finish();
    ASSERT_OK(npn_format_copy(&format, &copy, &read, arena));
    return read;
}

START_TEST(new_rows_are_coded_as_the_fitted_ones_were)
{
    npn_arena arena = {0};
    const npn_coding *coding = kept_coding(&arena);

    begin(4, "xx..");
    TIMES(NPN_CLOCK_DATE, 21, 21, 35, 28);
    LABEL(npn_data_set_subjects, "who", "xnxn");
    LABEL(npn_data_set_groups, "arm", "BBBB");
    LABEL(npn_data_add_category, "site", "b.ab");
    ASSERT_OK(npn_frame_create_for(data, coding, &frame));
    ck_assert_str_eq(picture(), "[b'd[a'+c");
    ck_assert(npn_frame_fitted_group(frame, 0) == 1 && npn_frame_fitted_subject(frame, 1) == 3);
    ck_assert(npn_frame_fitted_subject(frame, 0) == NPN_NO_INDEX);
    ck_assert(npn_frame_has_effect(frame, 0) && !npn_frame_has_effect(frame, 1));
    ASSERT_NEAR(largest_difference(npn_frame_covariates(frame), (double[]){0.75, 1, 1, 0, 0}, 5), 0,
                0);

    npn_frame *other = NULL;
    LABEL(npn_data_add_category, "age", "abab");
    ASSERT_FAILS(npn_frame_create_for(data, coding, &other), NPN_ERROR_DATA, "fitted as a number");
    LABEL(npn_data_set_groups, "arm", "AAAA");
    ASSERT_FAILS(npn_frame_create_for(data, coding, &other), NPN_ERROR_DATA, "another group");
    LABEL(npn_data_set_groups, "arm", "BCBC");
    ASSERT_FAILS(npn_frame_create_for(data, coding, &other), NPN_ERROR_DATA, "group \"C\"");
    TIMES(NPN_CLOCK_SECONDS, 1, 2, 3, 4);
    ASSERT_FAILS(npn_frame_create_for(data, coding, &other), NPN_ERROR_DATA, "fit's were dates");
    begin(2, NULL);
    LABEL(npn_data_add_category, "site", "aq");
    ASSERT_FAILS(npn_frame_create_for(data, coding, &other), NPN_ERROR_DATA, "never saw");
    ck_assert_uint_eq(npn_error_row(), 1);
    npn_arena_free(&arena);
    finish();
}
END_TEST

TEST_SUITE("frame", a_plain_table_is_its_own_frame, labels_are_in_natural_order,
           short_gaps_are_filled_and_long_ones_end_a_series, empty_rows_count_as_missed_prompts,
           no_lag_crosses_a_day_a_subject_or_a_group, working_days_and_months_are_single_steps,
           a_night_is_found_without_a_column_of_days,
           the_step_of_jittered_and_missed_prompts_is_found, the_order_of_the_rows_leaves_no_trace,
           bad_descriptions_name_their_row, there_are_two_to_eight_groups_of_four_rows_or_more,
           covariates_are_standardised_and_coded, collinear_covariates_are_named,
           the_paper_preset_refuses_every_term, a_matrix_must_be_semidefinite_up_to_its_rounding,
           new_rows_are_coded_as_the_fitted_ones_were)
