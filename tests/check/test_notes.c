/* The notes on rare columns, on empty cells of the censored kind, and on waves side by side. */
#include "support/fits.h"

#include "check/check.h"
#include "spec/frame.h"

enum {
    N = 100,
    P = 4
};

/* The number of columns that a note of this code blames, or 0 without one. Takes over the data. */
static size_t noted(npn_data *data, npn_warning_code code)
{
    npn_options *options = short_run(10);
    npn_warnings warnings = {0};
    npn_frame *frame = NULL;

    ASSERT_OK(npn_frame_create(data, options, &warnings, &frame));
    ASSERT_OK(npn_examine(data, options, frame, NULL, &warnings));
    const size_t count = npn_warning_column_count(npn_warnings_find(&warnings, code));
    npn_warnings_free(&warnings);
    npn_frame_destroy(frame);
    npn_options_destroy(options);
    npn_data_destroy(data);
    return count;
}

static size_t waves_among(const char *a, const char *b, const char *c, const char *d)
{
    npn_data *data = data_of(path_example(N, P, 0.3, 1));

    ASSERT_OK(npn_data_set_names(data, (const char *[]){a, b, c, d}, P));
    return noted(data, NPN_WARNING_WIDE_WAVES);
}

START_TEST(waves_are_known_by_the_names)
{
    ck_assert_uint_eq(waves_among("a.2021", "b.2021", "a.2022", "b.2022"), 4);
    ck_assert_uint_eq(waves_among("T1_low mood", "T2_low mood", "T1_sleep", "t2_sleep"), 4);
    ck_assert_uint_eq(waves_among("x_pre", "x_post", "y wave1", "y wave12"), 4);
    ck_assert_uint_eq(waves_among("a_1", "a_2", "b_1", "b_2"), 0);
    ck_assert_uint_eq(waves_among("otu_1998", "otu_1999", "otu_2000", "otu_2001"), 0);
    ck_assert_uint_eq(waves_among("a_t1", "b_t1", "c_t2", "t2"), 0);
}
END_TEST

START_TEST(a_column_with_three_rows_that_are_not_zero_is_rare)
{
    const example e = path_example(N, P, 0.3, 2);

    for (size_t i = 0; i < N; i++) {
        *cell(e, i, 0) = i < 3 ? 1 + (double)i : 0;
        *cell(e, i, 1) = i % 20 == 9 ? 1 + (double)i : 0;
    }
    ck_assert_uint_eq(noted(data_of(e), NPN_WARNING_RARE_COLUMNS), 1);
}
END_TEST

START_TEST(the_censored_kind_says_what_becomes_of_empty_cells)
{
    const example e = path_example(N, P, 0.3, 3);
    const int sides[N] = {NPN_SIDE_BELOW};

    *cell(e, 0, 0) = *cell(e, 0, 1) = *cell(e, 0, 2) = NAN;
    npn_data *data = data_of(e);
    for (size_t d = 1; d < P; d++)
        ASSERT_OK(npn_data_set_kind(data, d, NPN_KIND_CENSORED));
    ASSERT_OK(npn_data_set_censoring(data, 2, sides, N, 1));
    ck_assert_uint_eq(noted(data, NPN_WARNING_EMPTY_NOT_CENSORED), 1);
}
END_TEST

TEST_SUITE("notes", waves_are_known_by_the_names,
           a_column_with_three_rows_that_are_not_zero_is_rare,
           the_censored_kind_says_what_becomes_of_empty_cells)
