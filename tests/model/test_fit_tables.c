/* Awkward tables that must fit, the kinds of their columns, and tables that must be refused. */
#include "support/fits.h"

/* The fit is sound, and gets at most `errors` pairs of the path wrong. */
static void assert_finds_path(example e, size_t errors)
{
    npn_result *result = fit_example(e, short_run(200));

    assert_sound(result);
    ck_assert_uint_eq(npn_result_row_count(result), e.n);
    ck_assert_uint_le(errors_from_path(summary_of(result, NPN_MATRIX_PROBABILITY), e.p), errors);
    npn_result_destroy(result);
}

static double without_the_middle(double z)
{
    return z > 0 ? 4 + (z > 1) : 1 + (z > -1);
}

START_TEST(a_scale_may_have_an_unused_level)
{
    const example e = path_example(400, 5, 0.6, 1);

    set_margins(e, (margin *[]){five_point, without_the_middle}, 2);
    assert_finds_path(e, 0);
}
END_TEST

static double four_point(double z)
{
    return (z > -0.8) + (z > 0) + (z > 0.9);
}

START_TEST(four_and_five_point_items_fit_together)
{
    const example e = path_example(400, 6, 0.6, 2);

    set_margins(e, (margin *[]){four_point, five_point}, 2);
    assert_finds_path(e, 0);
}
END_TEST

static double mostly_zero_count(double z)
{
    return z < 1.3 ? 0 : ceil(4 * (z - 1.3));
}

static double mostly_zero_amount(double z)
{
    return z < 1.3 ? 0 : expm1(z - 1.3);
}

START_TEST(five_thousand_rows_may_be_mostly_zeros)
{
    const example e = path_example(5000, 4, 0.6, 3);

    set_margins(e, (margin *[]){mostly_zero_count, mostly_zero_amount}, 2);
    assert_finds_path(e, 0);
}
END_TEST

/* One answer in 500 says next to nothing of its own edges, and must not disturb the others. */
START_TEST(an_answer_may_be_very_rare)
{
    const example e = path_example(500, 5, 0.6, 4);

    for (size_t i = 0; i < e.n; i++)
        *cell(e, i, 4) = i == 17;
    npn_result *result = fit_example(e, short_run(200));
    const double *probability = summary_of(result, NPN_MATRIX_PROBABILITY);
    assert_sound(result);
    for (size_t j = 1; j < 4; j++)
        for (size_t k = 0; k < j; k++)
            ASSERT_NEAR(probability[j * e.p + k], k + 1 == j, 0.5);
    npn_result_destroy(result);
}
END_TEST

/* One answer in 150 rows keeps the chains going for 300 draws, however lax the tolerance. */
START_TEST(a_rare_answer_is_given_time_to_move)
{
    const example e = path_example(150, 3, 0.6, 4);
    npn_options *options = short_run(0);

    for (size_t i = 0; i < e.n; i++)
        *cell(e, i, 2) = i == 17;
    ASSERT_OK(npn_options_set_tolerance(options, 0.9));
    npn_result *result = fit_example(e, options);
    ck_assert_uint_ge(npn_result_draw_count(result), 2 * e.n);
    npn_result_destroy(result);
}
END_TEST

START_TEST(no_row_need_be_complete)
{
    const example e = path_example(300, 5, 0.6, 5);

    set_margins(e, (margin *[]){skewed, five_point}, 2);
    for (size_t i = 0; i < e.n; i++)
        *cell(e, i, i % e.p) = NAN;
    assert_finds_path(e, 0);
}
END_TEST

/* Ten rows cannot tell the 119 edges from chance, but must not invent others. */
START_TEST(ten_rows_may_have_120_columns)
{
    assert_finds_path(path_example(10, 120, 0.6, 6), 121);
}
END_TEST

/* Given the rest, two shares can only move against each other. */
START_TEST(shares_may_sum_to_one)
{
    const example e = path_example(200, 4, 0, 7);

    for (size_t i = 0; i < e.n; i++) {
        double sum = 0;
        for (size_t j = 0; j < e.p; j++)
            sum += *cell(e, i, j) = exp(*cell(e, i, j) / 4);
        for (size_t j = 0; j < e.p; j++)
            *cell(e, i, j) /= sum;
    }
    npn_result *result = fit_example(e, short_run(200));
    const double *partial = summary_of(result, NPN_MATRIX_PARTIAL_CORRELATION);
    assert_sound(result);
    for (size_t j = 0; j < e.p; j++)
        for (size_t k = 0; k < j; k++)
            ASSERT_BETWEEN(partial[j * e.p + k], -1, -0.8);
    npn_result_destroy(result);
}
END_TEST

static double tiny(double z)
{
    return 1e-200 * exp(z);
}

static double huge(double z)
{
    return 1e200 * z;
}

START_TEST(values_may_be_of_any_size)
{
    const example e = path_example(200, 4, 0.6, 8);

    set_margins(e, (margin *[]){tiny, huge}, 2);
    assert_finds_path(e, 0);
}
END_TEST

START_TEST(one_outlier_may_be_at_1e150)
{
    const example e = path_example(200, 5, 0.6, 9);

    *cell(e, 3, 1) = 1e150;
    *cell(e, 8, 3) = -1e150;
    assert_finds_path(e, 0);
}
END_TEST

/* No pre-map has the range for both, so the column is fitted by its order. */
START_TEST(a_column_that_no_curve_follows_is_ordinal)
{
    const example e = path_example(200, 5, 0.6, 9);
    npn_kind kind = NPN_KIND_AUTO;

    for (size_t i = 0; i < e.n; i++)
        *cell(e, i, 1) = i == 3 ? 1e150 : *cell(e, i, 1) * 1e-200;
    npn_result *result = fit_example(e, short_run(200));
    assert_sound(result);
    ASSERT_OK(npn_result_column(result, 1, &kind, NULL, NULL, NULL));
    ck_assert_int_eq(kind, NPN_KIND_ORDINAL);
    ck_assert_uint_eq(errors_from_path(summary_of(result, NPN_MATRIX_PROBABILITY), e.p), 0);
    npn_result_destroy(result);
}
END_TEST

START_TEST(two_columns_are_enough)
{
    assert_finds_path(path_example(100, 2, 0.6, 10), 0);
}
END_TEST

START_TEST(the_fewest_rows_are_enough)
{
    const double values[] = {1, 2, 2, 7, 3, 1, 5, 4};

    assert_finds_path(copy_of((example){NPN_MIN_ROWS, 2, (double *)values, values}), 1);
}
END_TEST

static example every_kind(void)
{
    const example e = path_example(600, 7, 0.6, 11);

    set_margins(e,
                (margin *[]){skewed, yes_or_no, five_point, counted, detection_limited, rounded,
                             mostly_zero_amount},
                e.p);
    remove_cells(e, 0.05, 1);
    return e;
}

START_TEST(kinds_are_detected_in_any_mix)
{
    const npn_kind kinds[] = {NPN_KIND_CONTINUOUS, NPN_KIND_BINARY,   NPN_KIND_ORDINAL,
                              NPN_KIND_ORDINAL,    NPN_KIND_CENSORED, NPN_KIND_CONTINUOUS,
                              NPN_KIND_CENSORED};
    npn_result *result = fit_example(every_kind(), short_run(300));

    assert_sound(result);
    for (size_t j = 0; j < COUNT(kinds); j++)
        ck_assert_int_eq(kind_of(result, j), kinds[j]);
    ck_assert_uint_eq(errors_from_path(summary_of(result, NPN_MATRIX_PROBABILITY), 7), 0);
    npn_result_destroy(result);
}
END_TEST

START_TEST(kinds_can_be_set)
{
    const npn_kind kinds[] = {NPN_KIND_ORDINAL,  NPN_KIND_BINARY,  NPN_KIND_CONTINUOUS,
                              NPN_KIND_CENSORED, NPN_KIND_ORDINAL, NPN_KIND_ORDINAL,
                              NPN_KIND_ORDINAL};
    npn_data *data = data_of(every_kind());
    npn_options *options = short_run(100);
    npn_result *result = NULL;

    for (size_t j = 0; j < COUNT(kinds); j++)
        ASSERT_OK(npn_data_set_kind(data, j, kinds[j]));
    ASSERT_OK(npn_fit(data, options, &result));
    assert_sound(result);
    for (size_t j = 0; j < COUNT(kinds); j++)
        ck_assert_int_eq(kind_of(result, j), kinds[j]);
    npn_result_destroy(result);

    ASSERT_OK(npn_data_set_kind(data, 2, NPN_KIND_BINARY));
    ASSERT_FAILS(npn_fit(data, options, &result), NPN_ERROR_DATA, "item3");
    npn_options_destroy(options);
    npn_data_destroy(data);
}
END_TEST

/* The third column is blamed by index and by name, with `cause` in the message. */
static void assert_refused(example e, npn_preset preset, const char *cause)
{
    npn_data *data = data_of(e);
    npn_options *options = NULL;
    npn_result *result = NULL;

    ASSERT_OK(npn_options_create(preset, &options));
    ASSERT_FAILS(npn_fit(data, options, &result), NPN_ERROR_DATA, cause);
    ck_assert_msg(strstr(npn_error_message(), "\"item3\"") != NULL, "%s", npn_error_message());
    ck_assert_uint_eq(npn_error_column(), 2);
    ck_assert_ptr_null(result);
    npn_options_destroy(options);
    npn_data_destroy(data);
}

/* The third column is `value` from row `first` on. */
static example filled_from(size_t first, double value)
{
    const example e = path_example(50, 4, 0.5, 12);

    for (size_t i = first; i < e.n; i++)
        *cell(e, i, 2) = value;
    return e;
}

START_TEST(unusable_columns_are_refused_by_name)
{
    assert_refused(filled_from(0, 7), NPN_PRESET_DEFAULT, "constant");
    assert_refused(filled_from(0, 7), NPN_PRESET_PAPER, "constant");
    assert_refused(filled_from(0, NAN), NPN_PRESET_DEFAULT, "empty");
    assert_refused(filled_from(49, INFINITY), NPN_PRESET_DEFAULT, "row 50");
    assert_refused(filled_from(49, -INFINITY), NPN_PRESET_DEFAULT, "infinite");
    assert_refused(filled_from(NPN_MIN_ROWS - 1, NAN), NPN_PRESET_DEFAULT, "too few");
    assert_refused(filled_from(49, NAN), NPN_PRESET_PAPER, "empty");
}
END_TEST

static double negated(double z)
{
    return -z;
}

START_TEST(duplicates_are_refused_with_both_names)
{
    margin *const maps[] = {fabs, skewed, heavy_tailed, negated};
    const example e = path_example(50, 4, 0.5, 13);

    for (size_t i = 0; i < e.n; i++)
        *cell(e, i, 0) = exp(*cell(e, i, 0));
    for (size_t m = 0; m < COUNT(maps); m++) {
        for (size_t i = 0; i < e.n; i++)
            *cell(e, i, 2) = maps[m](*cell(e, i, 0));
        assert_refused(e, NPN_PRESET_DEFAULT, "\"item1\"");
    }
    remove_cells(e, 0.1, 1);
    assert_refused(e, NPN_PRESET_DEFAULT, "\"item1\"");

    set_margin(e, 0, five_point);
    for (size_t i = 0; i < e.n; i++)
        *cell(e, i, 2) = 6 - *cell(e, i, 0);
    assert_refused(e, NPN_PRESET_DEFAULT, "\"item1\"");
}
END_TEST

TEST_SUITE("fit tables", a_scale_may_have_an_unused_level, four_and_five_point_items_fit_together,
           five_thousand_rows_may_be_mostly_zeros, an_answer_may_be_very_rare,
           a_rare_answer_is_given_time_to_move, no_row_need_be_complete,
           ten_rows_may_have_120_columns, shares_may_sum_to_one, values_may_be_of_any_size,
           one_outlier_may_be_at_1e150, a_column_that_no_curve_follows_is_ordinal,
           two_columns_are_enough, the_fewest_rows_are_enough, kinds_are_detected_in_any_mix,
           kinds_can_be_set, unusable_columns_are_refused_by_name,
           duplicates_are_refused_with_both_names)
