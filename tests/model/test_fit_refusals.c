/* A refusal names every column at fault, and says what mends it. */
#include "support/checked.h"

enum {
    N = 120,
    P = 60
};

static void fill(example e, size_t column, double value)
{
    for (size_t i = 0; i < e.n; i++)
        *cell(e, i, column) = value;
}

/* Takes over the data. */
static void assert_refused(npn_data *data, const char *words, const char *option)
{
    npn_run *run = NULL;

    ASSERT_FAILS(npn_run_create(data, NULL, &run), NPN_ERROR_DATA, words);
    ck_assert_pstr_eq(npn_error_option(), option);
    npn_data_destroy(data);
}

START_TEST(faults_of_every_kind_come_in_one_message)
{
    const example e = path_example(N, 6, 0.5, 1);

    fill(e, 1, 7);
    fill(e, 2, 8);
    fill(e, 5, NAN);
    for (size_t i = 0; i < N; i++)
        *cell(e, i, 4) = *cell(e, i, 0);
    assert_refused(
        data_of(e),
        "column 2 (\"item2\") is constant, like column 3 (\"item3\"); column 5 (\"item5\") "
        "duplicates column 1 (\"item1\"); column 6 (\"item6\") is empty",
        NULL);
    ck_assert_uint_eq(npn_error_column(), 1);
    for (size_t d = 0; d < 8; d++)
        ck_assert_int_eq(npn_error_blames(d), d == 1 || d == 2 || d == 4 || d == 5);
    ck_assert(!npn_error_blames(NPN_NO_INDEX));
    (void)npn_error_set(NPN_ERROR_DATA, "another", NULL, NPN_NO_INDEX, 0);
    ck_assert(npn_error_blames(0) && !npn_error_blames(2));
}
END_TEST

START_TEST(many_unseen_taxa_are_counted_and_all_blamed)
{
    const example e = path_example(N, P, 0.5, 2);

    for (size_t d = 2; d < P; d++)
        fill(e, d, 0);
    assert_refused(data_of(e), "cannot be fitted, 58 in all. A least prevalence of 0.1",
                   "min_prevalence");
    for (size_t d = 0; d < P; d++)
        ck_assert_int_eq(npn_error_blames(d), d >= 2);
}
END_TEST

/* Ten subjects with three days of four prompts. */
static npn_data *diary_of(example e)
{
    npn_data *data = data_of(e);
    double beeps[N];

    for (size_t i = 0; i < N; i++)
        beeps[i] = (double)(i % 4);
    ASSERT_OK(npn_data_set_subjects(data, "id", labels_in_runs(N, 12, 10), N));
    ASSERT_OK(npn_data_set_days(data, "day", labels_in_runs(N, 4, 3), N));
    ASSERT_OK(npn_data_set_times(data, "beep", beeps, N, 1, NPN_CLOCK_COUNT));
    return data;
}

START_TEST(a_column_must_change_within_a_subject_and_a_day)
{
    const example e = path_example(N, 4, 0.5, 3);

    for (size_t i = 0; i < N; i++) {
        *cell(e, i, 1) = *cell(e, i - i % 4, 1);
        *cell(e, i, 3) = i % 12 == 5 ? NAN : (double)(i / 12 % 2);
    }
    assert_refused(diary_of(e),
                   "column 2 (\"item2\") never changes within a day or other unbroken series, so "
                   "it can be a covariate but no node; "
                   "column 4 (\"item4\") never changes within a subject",
                   "covariates");
}
END_TEST

START_TEST(rows_that_were_uploaded_twice_are_called_copies)
{
    const example e = path_example(N, 3, 0.5, 4);
    double times[N];

    for (size_t i = 0; i < N; i++)
        times[i] = (double)(i % (N - 5));
    npn_data *data = data_of(e);
    ASSERT_OK(npn_data_set_times(data, "t", times, N, 1, NPN_CLOCK_COUNT));
    assert_refused(data, "row 116 repeats the time of row 1", "subject");

    memcpy(cell(e, N - 5, 0), e.values, 5 * e.p * sizeof *e.values);
    data = data_of(e);
    ASSERT_OK(npn_data_set_times(data, "t", times, N, 1, NPN_CLOCK_COUNT));
    assert_refused(
        data,
        "row 116 is a copy of row 1, with the same time and values. The table has 5 such copies",
        NULL);
}
END_TEST

TEST_SUITE("fit refusals", faults_of_every_kind_come_in_one_message,
           many_unseen_taxa_are_counted_and_all_blamed,
           a_column_must_change_within_a_subject_and_a_day,
           rows_that_were_uploaded_twice_are_called_copies)
