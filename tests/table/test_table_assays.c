/* Censored cells, rare columns, headers in levels, and the spelling of labels. */
#include "support/tables.h"

#include <npn/io/csv.h>

START_TEST(cells_beyond_a_limit_are_censored)
{
    const table_source assay = TEXT("a,b\n<0.5,1\n0.7,>= 500\n<LOD,BDL\n2,NA\n");

    ASSERT_NOTICE(assay, NULL, "a b | <0.5 1 | 0.7 >500 | <nan <nan | 2 nan",
                  "4 cells in \"a\", \"b\"");
    ASSERT_TABLE(assay, WITH(.missing = "<LOD,BDL"), "a b | <0.5 1 | 0.7 >500 | nan nan | 2 nan");
    ASSERT_TABLE(TEXT("a;b\n1;\u22640,5\n2;>uloq\n3;4\n"), NULL, "a b | 1 <0.5 | 2 >nan | 3 4");
    ASSERT_TABLE(TEXT("id,s,t\na,<1,2\nb,3,4\n"), WITH(.transpose = true), "a b | <1 3 | 2 4");
    ASSERT_REFUSED(TEXT("a;b\n1.5;<0,5\n2.5;1.5\n"), NULL,
                   "\"<0,5\" is not a number with the table's");
    ASSERT_REFUSED(TEXT("a,b\n1,<1\n2,<2x\n3,4\n"), NULL, "\"<2x\" is not a number");
    ASSERT_REFUSED(TEXT("a,b\n1,1\n2,ND\n3,4\n"), NULL, "add `non_detects`");
    ck_assert_int_eq(npn_csv_censored("<b>", NULL), NPN_SIDE_NONE);
    ck_assert_int_eq(npn_csv_censored(NULL, NULL), NPN_SIDE_NONE);
}
END_TEST

START_TEST(brackets_are_no_limits)
{
    const table_source ages = TEXT("x,age\n1,<18\n2,18-65\n3,>65\n");

    ASSERT_NOTICE(ages, NULL, "x | 1 | 2 | 3", "set aside as labels");
    ASSERT_TABLE(ages, WITH(.levels = "<18,18-65,>65"), "x age | 1 1 | 2 2 | 3 3");
    ASSERT_TABLE(TEXT("x,age\n1,<65\n2,>=65\n"), WITH(.covariates = "age"),
                 "x | 1 | 2 ; category age: <65 >=65");
}
END_TEST

START_TEST(empty_cells_may_be_non_detects)
{
    const table_source assay = TEXT("a,b\n,1\n2,ND\n3,>4\n5,NA\n");

    ASSERT_NOTICE(assay, WITH(.non_detects = "all", .missing = "ND"),
                  "a b | <nan 1 | 2 <nan | 3 >4 | 5 <nan", "3 empty cells in \"a\", \"b\"");
    ASSERT_TABLE(assay, WITH(.non_detects = "a", .missing = "ND"),
                 "a b | <nan 1 | 2 nan | 3 >4 | 5 nan");
    ASSERT_NOTICE(TEXT("a,b\n1,2\n"), WITH(.non_detects = "all"), "a b | 1 2", "no cell is empty");
    ASSERT_TABLE(TEXT("all,b\nNA,NA\n1,2\n"), WITH(.non_detects = "all"), "all b | <nan nan | 1 2");
    ASSERT_REFUSED(assay, WITH(.non_detects = "c", .missing = "ND"),
                   "`non_detects`: \"c\" is neither");
    ASSERT_REFUSED(assay, WITH(.non_detects = "a", .correlations = 9), "has no cells for");
}
END_TEST

START_TEST(rare_and_constant_columns_are_left_out)
{
    const table_source taxa =
        TEXT("a,b,c,d,e,f\n1,0,7,0,<1,1\n2,3,7,NA,<1,0\n3,0,7,0,<1,-2\n4,NA,7,0,2,0\n");

    ASSERT_NOTICE(taxa, WITH(.min_prevalence = 0.5), "a f | 1 1 | 2 0 | 3 -2 | 4 0",
                  "4 of 6 columns, \"b\", \"c\", \"d\", \"e\"");
    ASSERT_NOTICE(taxa, WITH(.min_prevalence = 0.01, .exclude = "e,f"),
                  "a b | 1 0 | 2 3 | 3 0 | 4 nan", "\"c\", \"d\"");
    ASSERT_REFUSED(taxa, WITH(.min_prevalence = 0.6), "leaves 1 of the 6 columns");
}
END_TEST

START_TEST(a_header_may_have_levels)
{
#define DAYS "2021-01-04,1,2,3\n2021-01-05,4,5,6\n2021-01-06,7,8,9\n"
#define VALUES " | 1 2 3 | 4 5 6 | 7 8 9 ; date Date: 18631 18632 18633"
    const npn_table_options *dated = WITH(.time = "Date");

    ASSERT_NOTICE(TEXT("Price,Close,Close,Close\nTicker,T1,T2,T3\nDate,,,\n" DAYS), dated,
                  "T1 T2 T3" VALUES, "header: line 2");
    ASSERT_TABLE(TEXT(",Close,Close,Open\n,T1,T2,T1\nDate,,,\n" DAYS), dated,
                 "Close_T1 Close_T2 Open" VALUES);
    ASSERT_NOTICE(TEXT("Price,Close,High,Low\nTicker,AB,AB,AB\nDate,,,\n" DAYS), dated,
                  "Close High Low" VALUES, "first column: line 3");
    ASSERT_REFUSED(TEXT("Date,a,a,b\n" DAYS), dated, "both called \"a\"");
}
END_TEST

#define COMPOSED "caf\u00E9"
#define APART "cafe\u0301"

START_TEST(a_label_has_one_spelling)
{
    const npn_table_options *grouped = WITH(.by = "g");

    ASSERT_TABLE(TEXT("x,g\n1," APART "\n2," COMPOSED "\n3,cafe\n"), grouped,
                 "x | 1 | 2 | 3 ; by g: " COMPOSED " " COMPOSED " cafe");
    ASSERT_TABLE(TEXT("x,g\n1," APART "\n2,b\n"), grouped, "x | 1 | 2 ; by g: " APART " b");
    ASSERT_TABLE(TEXT("x,g\n1,'01\n2,'em\n"), grouped, "x | 1 | 2 ; by g: 01 'em");
}
END_TEST

START_TEST(new_rows_keep_their_descriptions)
{
    npn_result *result =
        fit_text(TEXT("g,x,age,y\n" APART ",1,31,2\n" APART ",2,35,7\n" APART ",4,32,1\n"
                      "b,3,40,3\nb,7,45,4\nb,5,33,9\nb,6,38,5\nb,9,50,8\n"),
                 WITH(.covariates = "g,age"));
    const table_source rows = TEXT("age;g;x;y\n30,5;" COMPOSED ";<LOD;1\n-9;'01;<2;2\n");
    const npn_table_options *options = WITH(.result = result, .missing = "-9");
    npn_table *table = NULL;
    int is_label = 0;

    ASSERT_TABLE(rows, options,
                 "x y | <nan 1 | <2 2 ; category g: " APART " 01 ; number age: 30.5 nan");
    ASSERT_OK(npn_table_read_bytes(rows.bytes, rows.size, options, &table));
    ck_assert_pstr_eq(npn_table_description_name(table, 1), "g");
    ck_assert_pstr_eq(npn_table_description_cell(table, 1, 1, &is_label), "01");
    ck_assert(is_label);
    ck_assert_pstr_eq(npn_table_description_cell(table, 0, 0, &is_label), "30.5");
    ck_assert(!is_label);
    ck_assert_pstr_eq(npn_table_description_cell(table, 0, 1, NULL), "");
    ck_assert_ptr_null(npn_table_description_cell(table, 2, 0, NULL));
    ASSERT_REFUSED(rows, WITH(.result = result, .min_prevalence = 0.01), "is for a fit");
    npn_table_destroy(table);
    npn_result_destroy(result);
}
END_TEST

TEST_SUITE("table_assays", cells_beyond_a_limit_are_censored, brackets_are_no_limits,
           empty_cells_may_be_non_detects, rare_and_constant_columns_are_left_out,
           a_header_may_have_levels, a_label_has_one_spelling, new_rows_keep_their_descriptions)
