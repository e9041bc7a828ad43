/* Columns in memory, and the reader's options by name. */
#include "support/tables.h"

#include <npn/io/columns.h>

#include <math.h>
#include <string.h>

enum {
    ROWS = 4
};

static npn_columns *columns;

/* Column "a" holds numbers, and "b" has the words given at the rows 0, 1, an empty one and 2. */
static void begin(npn_column_type type, const char *first, const char *second, const char *third)
{
    npn_columns_destroy(columns);
    ASSERT_OK(npn_columns_create(ROWS, 2, &columns));
    ASSERT_OK(
        npn_columns_set(columns, 0, "a", NPN_COLUMN_NUMBERS, (double[]){0.1, -9, 3, NAN}, NULL, 0));
    ASSERT_OK(npn_columns_set(columns, 1, "b", type, (double[]){0, 1, NAN, 2},
                              (const char *[]){first, second, third}, 3));
}

static void assert_outcome(const npn_table_options *options, const char *words)
{
    npn_table *table = NULL;
    const char *outcome = outcome_of(npn_table_read_columns(columns, options, &table), &table);

    ck_assert_msg(strstr(outcome, words) != NULL, "<%s> lacks <%s>", outcome, words);
}

START_TEST(texts_are_read_as_in_a_file)
{
    begin(NPN_COLUMN_TEXTS, "2.5", "-9.0", "NA");
    assert_outcome(WITH(.missing = "-9"), "a b | 0.1 2.5 | nan nan | 3 nan | nan nan");
    begin(NPN_COLUMN_TEXTS, "Yes", "no", "TRUE");
    assert_outcome(NULL, "a b | 0.1 1 | -9 0 | 3 nan | nan 1");
    begin(NPN_COLUMN_TEXTS, "1", "2", "ND");
    assert_outcome(NULL, "error: \"ND\" in row 4 of column \"b\" is not a number");
    ck_assert(npn_error_row() == 3 && npn_error_column() == 1);
}
END_TEST

START_TEST(an_order_holds_whatever_the_labels_look_like)
{
    begin(NPN_COLUMN_ORDERED, "low", "5", "9");
    assert_outcome(NULL, "| 0.1 4 | -9 5 | 3 nan | nan 9");
    begin(NPN_COLUMN_ORDERED, "30", "20", "10");
    assert_outcome(NULL, "| 0.1 1 | -9 2 | 3 nan | nan 3");
    assert_outcome(WITH(.missing = "20"), "| 0.1 1 | -9 nan | 3 nan | nan 2");
    begin(NPN_COLUMN_ORDERED, "N/A", "10%", "20%");
    assert_outcome(NULL, "| 0.1 1 | -9 2 | 3 nan | nan 3");
    assert_outcome(WITH(.covariates = "b"), "category b: N/A 10% - 20%");
}
END_TEST

START_TEST(a_column_may_be_given_its_levels)
{
    const char *const answers[] = {"x", "y", "z"};
    npn_table *table = NULL;
    size_t column = 0;
    double value = 0;

    begin(NPN_COLUMN_TEXTS, "z", "X", "y");
    ASSERT_OK(npn_columns_set_levels(columns, 1, answers, NULL, 3));
    assert_outcome(WITH(.covariates = "b"), "number b: 3 1 nan 2");
    ASSERT_OK(npn_columns_set_levels(columns, 1, answers, (double[]){0, 5, 7}, 3));
    ASSERT_OK(npn_table_read_columns(columns, NULL, &table));
    ck_assert_str_eq(npn_table_answer(table, 2, &column, &value), "z");
    ck_assert(column == 1 && value == 7 && npn_table_answer(table, 3, NULL, NULL) == NULL);
    npn_table_destroy(table);
    ASSERT_OK(npn_columns_set_levels(columns, 1, answers, NULL, 2));
    assert_outcome(NULL, "\"z\" in row 1 of column \"b\" is not among the levels");
}
END_TEST

START_TEST(categories_are_nodes_only_if_they_are_two_and_named)
{
    begin(NPN_COLUMN_CATEGORIES, "2", "1", "7");
    assert_outcome(NULL, "a | 0.1 | -9 | 3 | nan ! set aside as labels");
    assert_outcome(WITH(.covariates = "b"), "category b: 2 1 - 7");
    assert_outcome(WITH(.columns = "a,b"), "error: column \"b\" has no order");
    assert_outcome(WITH(.columns = "a,b", .missing = "7"), "| 0.1 1 | -9 0 | 3 nan | nan nan");
    begin(NPN_COLUMN_CATEGORIES, "NA", "ZA", "BW");
    assert_outcome(WITH(.by = "b"), "by b: NA ZA - BW");
    assert_outcome(WITH(.by = "b", .missing = "NA"), "by b: - ZA - BW");
}
END_TEST

START_TEST(times_are_on_their_clocks)
{
    begin(NPN_COLUMN_DURATIONS, "", "", "");
    assert_outcome(WITH(.time = "b"), "seconds b: 0 1 nan 2");
    begin(NPN_COLUMN_NUMBERS, "", "", "");
    assert_outcome(WITH(.time = "b"), "count b: 0 1 nan 2");
    begin(NPN_COLUMN_TEXTS, "1970-01-02", "1970-01-03", "1970-02-01");
    assert_outcome(WITH(.time = "b"), "date b: 1 2 nan 31");
    assert_outcome(WITH(.covariates = "b"), "number b: 1 2 nan 31 ! the dates of \"b\" were taken");
    assert_outcome(WITH(.covariates = "b"), "`kind b=nominal`");
    assert_outcome(WITH(.covariates = "b", .nominal = "b"), "category b: 1970-01-02 1970-01-03");
    begin(NPN_COLUMN_TEXTS, "1-2-03", "1-2-04", "1-2-05");
    assert_outcome(WITH(.covariates = "b"), "category b: 1-2-03");
}
END_TEST

START_TEST(options_are_given_by_name)
{
    static const char *const refused[][3] = {
        {"sheets", "1", "no option"},       {"skip", "-1", "whole number"},
        {"correlations", "0", "from 1"},    {"separator", "x", "punctuation"},
        {"decimal", ";", "point or comma"}, {"date_order", "dym", "dmy|mdy"},
        {"transpose", "1", "on or off"},    {"time", "", "COLUMN"},
        {"day", "d", "needs `time`"},       {"nominal", "n", "no node"}};
    const char *const names[] = {"exclude",   "exclude",    "levels", "levels",  "no_header",
                                 "separator", "date_order", "skip",   "decimal", "transpose"};
    const char *const values[] = {"a", "b", "x,y", "u,v", "on", "tab", "mdy", "2", "comma", "on"};
    npn_table_options *options = NULL;

    for (size_t k = 0; k < COUNT(refused); k++)
        ASSERT_FAILS(npn_table_options_parse(&refused[k][0], &refused[k][1], 1, &options),
                     NPN_ERROR_ARGUMENT, refused[k][2]);
    ASSERT_OK(npn_table_options_parse(names, values, COUNT(names), &options));
    ck_assert_str_eq(options->exclude, "a,b");
    ck_assert_str_eq(options->levels, "x,y\nu,v");
    ck_assert(options->header == NPN_HEADER_ABSENT && options->separator == '\t' &&
              options->date_order == NPN_DATE_ORDER_MDY && options->skip == 2 &&
              options->decimal == ',' && options->transpose);
    npn_table_options_destroy(options);
}
END_TEST

START_TEST(a_list_is_a_line_of_csv)
{
    const table_source table = TEXT("\"a, \"\"b\"\"\",c,d\n1,2,3\n");

    ASSERT_TABLE(table, WITH(.columns = " \"a, \"\"b\"\"\" ,, d "), "a, \"b\" d | 1 3");
    ASSERT_REFUSED(table, WITH(.columns = "\"c\"d"), "quote");
    ASSERT_REFUSED(table, WITH(.columns = "c,\"d"), "quote");
}
END_TEST

TEST_SUITE("table_memory", texts_are_read_as_in_a_file,
           an_order_holds_whatever_the_labels_look_like, a_column_may_be_given_its_levels,
           categories_are_nodes_only_if_they_are_two_and_named, times_are_on_their_clocks,
           options_are_given_by_name, a_list_is_a_line_of_csv)
