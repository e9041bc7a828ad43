/* What stands around the numbers: titles, headers, labels and mistakes. */
#include "support/tables.h"

#include <npn/io/cells.h>

#include <math.h>

static const char plain[] = "a b c | 1.5 2 3 | 4 5 6";
static const char unnamed[] = "V1 V2 V3 | 1.5 2 3 | 4 5 6";

#define ROWS "1.5,2,3\n4,5,6\n"

START_TEST(a_clean_table_gives_no_notice)
{
    ck_assert_str_eq(table_outcome(TEXT("a,b,c\n" ROWS), NULL), plain);
}
END_TEST

START_TEST(titles_and_comments)
{
    ASSERT_NOTICE(TEXT("My study\na,b,c\n" ROWS), NULL, plain, "titles or comments: line 1");
    ASSERT_TABLE(TEXT("My study, part 2\n\na,b,c\n" ROWS), NULL, plain);
    ASSERT_TABLE(TEXT("My study,,\nYear,2024,\n,,\na,b,c\n" ROWS), NULL, plain);
    ASSERT_TABLE(TEXT("\"Big\" study\na,b,c\n" ROWS), NULL, plain);
    ASSERT_TABLE(TEXT("# one, two, three\n# say,\"hello\n#more\na,b,c\n" ROWS), NULL, plain);
    ASSERT_TABLE(TEXT("```csv\na,b,c\n" ROWS "```\n"), NULL, plain);
    ASSERT_TABLE(TEXT("First,,Second\na,b,c\n" ROWS), NULL, plain);
    ASSERT_TABLE(TEXT("My fine study\n\na b c\n1.5 2 3\n4 5 6\n"), NULL, plain);
    ASSERT_TABLE(TEXT("Results of the study\na b c\n1.5 2 3\n4 5 6\n"), NULL, plain);
    ASSERT_NOTICE(TEXT("a,b,c\n1.5,2,3\n# paused\n4,5,6\n"), NULL, plain, "line 3");
    ASSERT_TABLE(TEXT("7,8,9\na,b,c\n" ROWS), WITH(.skip = 1), plain);
    ASSERT_REFUSED(TEXT("a,b,c\n" ROWS), WITH(.skip = 3), "`skip 3`");
}
END_TEST

START_TEST(notes_and_totals_below)
{
    ASSERT_NOTICE(TEXT("a,b,c\n" ROWS "\nSource: a survey\n"), NULL, plain, "line 5");
    ASSERT_NOTICE(TEXT("id,x\np,1\nq,2\nTotal,3\n"), NULL, "x | 1 | 2", "totals: line 4");
}
END_TEST

START_TEST(no_header)
{
    ASSERT_NOTICE(TEXT(ROWS), NULL, unnamed, "`header`");
    ASSERT_TABLE(TEXT("My study\n" ROWS), NULL, unnamed);
    ASSERT_TABLE(TEXT("NA,,3\n" ROWS), NULL, "V1 V2 V3 | nan nan 3 | 1.5 2 3 | 4 5 6");
    ASSERT_TABLE(TEXT("p,1,2\nq,3,4\n"), NULL, "V2 V3 | 1 2 | 3 4");
    ASSERT_REFUSED(TEXT("a,b,c\n" ROWS), WITH(.header = NPN_HEADER_ABSENT), "line 1, column 1");
}
END_TEST

START_TEST(headers_that_look_like_something_else)
{
    ASSERT_TABLE(TEXT("Na,NO,K\n" ROWS), NULL, "Na NO K | 1.5 2 3 | 4 5 6");
    ASSERT_TABLE(TEXT("a,b,2020\n" ROWS), NULL, "a b 2020 | 1.5 2 3 | 4 5 6");
    ASSERT_NOTICE(TEXT("# a,b,c\n" ROWS), NULL, plain, "taken as the header");
    ASSERT_TABLE(TEXT("# a b c\n1.5 2 3\n4 5 6\n"), NULL, plain);
    ASSERT_TABLE(TEXT("# made by a tool\n#OTU ID\tx\ty\nk1\t1\t2\n"), NULL, "x y | 1 2");
    ASSERT_NOTICE(TEXT("a,,c\n" ROWS), NULL, "a V2 c | 1.5 2 3 | 4 5 6", "V2");
    ASSERT_TABLE(TEXT("9,7,8\n" ROWS), WITH(.header = NPN_HEADER_PRESENT),
                 "9 7 8 | 1.5 2 3 | 4 5 6");
}
END_TEST

START_TEST(a_doubtful_header_names_the_flag)
{
    ASSERT_REFUSED(TEXT("0,1,2\n" ROWS), NULL, "`header` or `no_header`");
    ASSERT_REFUSED(TEXT("2019,2020,2021\n" ROWS), NULL, "count up");
    ASSERT_REFUSED(TEXT("7,oops,9\n" ROWS), NULL, "\"oops\" in column 2");
    ASSERT_REFUSED(TEXT("a,b\ncm,\n1,2\n3,4\n"), NULL, "`skip 1`");
    ASSERT_TABLE(TEXT("0,1,2\n4,5,6\n"), WITH(.header = NPN_HEADER_ABSENT),
                 "V1 V2 V3 | 0 1 2 | 4 5 6");
}
END_TEST

START_TEST(row_names)
{
    ASSERT_NOTICE(TEXT("\"\",a,b,c\n\"1\",1.5,2,3\n\"2\",4,5,6\n"), NULL, plain, "row names");
    ASSERT_TABLE(TEXT("\"a\" \"b\" \"c\"\n\"1\" 1.5 2 3\n\"2\" 4 5 6\n"), NULL, plain);
    ASSERT_TABLE(TEXT("a\tb\tc\nFiat 128\t1.5\t2\t3\nFiat 500\t4\t5\t6\n"), NULL, plain);
    ASSERT_TABLE(TEXT(",0,1\n0,1.5,2\n1,4,5\n"), NULL, "0 1 | 1.5 2 | 4 5");
    ASSERT_REFUSED(TEXT("a,b\n1.5,2,3\n4.5,5,6\n"), NULL, "line 1 has 2 fields");
    ASSERT_REFUSED(TEXT("a,b\n1,2,3\n1,5,6\n"), NULL, "line 1 has 2 fields");
}
END_TEST

START_TEST(labels_and_dates_are_set_aside)
{
    ASSERT_NOTICE(TEXT("id,x\np,1\nq,2\n"), NULL, "x | 1 | 2", "\"id\" (such as \"p\")");
    ASSERT_NOTICE(TEXT("x,iso,dots,slashes,time\n1,2024-01-31,31.01.2024,1/31/2024,12:30\n"), NULL,
                  "x | 1", "\"dots\"");
    ASSERT_TABLE(TEXT("id,x\n#1,1\n#2,2\n"), NULL, "x | 1 | 2");
    ASSERT_REFUSED(TEXT("id,kind\np,q\nr,s\n"), NULL, "no column holds numbers");
}
END_TEST

START_TEST(a_column_that_numbers_the_rows_is_pointed_out)
{
    ck_assert_ptr_nonnull(strstr(table_outcome(TEXT("id\n1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n"), NULL),
                                 "only numbers the rows"));
}
END_TEST

START_TEST(a_stray_word_is_an_error)
{
    ASSERT_REFUSED(TEXT("a,b,c\n" ROWS "7,n.d.,9\n"), NULL, "line 4, column 2 (\"b\"): \"n.d.\"");
    ASSERT_REFUSED(TEXT("a,b,c\n7,n.d.,9\n" ROWS), NULL, "line 2, column 2");
    ASSERT_REFUSED(TEXT("a,b,c\n,n.d.,\n" ROWS), NULL, "line 2, column 2");
    ASSERT_REFUSED(TEXT("a,b\n1,error\n2,error\n3,0.5\n4,error\n"), NULL, "`missing`");
    ASSERT_REFUSED(TEXT("a,b,c\n" ROWS "a,b,c\n" ROWS), NULL, "line 4, column 1");
    ASSERT_REFUSED(TEXT("a,b,c\n" ROWS "#DIV/0!,1,2\n"), NULL, "#DIV/0!");
}
END_TEST

START_TEST(ragged_rows_are_named)
{
    ASSERT_REFUSED(TEXT("a,b,c\n" ROWS "7,8\n"), NULL, "line 4 has 2 fields where the table has 3");
    ASSERT_REFUSED(TEXT("a,b,c\n7,8,9,10\n" ROWS), NULL, "line 2 has 4 fields");
    ASSERT_REFUSED(TEXT("7,8\n" ROWS), NULL, "line 1 has 2 fields");
    ASSERT_REFUSED(TEXT("7\n" ROWS), NULL, "line 1 has 1 field ");
    ASSERT_REFUSED(TEXT("a,b,c,d\n" ROWS), NULL, "line 1 has 4 fields");
    ASSERT_REFUSED(TEXT("a,b,c,\n1,2,3,\n4,5,\n7,8,9,\n"), NULL, "line 3 has 3 fields");
    ASSERT_REFUSED(TEXT("a b c \n1 2 3 \n4 5 \n7 8 9 \n"), NULL, "line 3 has 2 fields");
}
END_TEST

START_TEST(repeated_names_are_named)
{
    ASSERT_REFUSED(TEXT("a,b,a\n" ROWS), NULL, "columns 1 and 3 are both called \"a\"");
    ASSERT_TABLE(TEXT("a,b,a\n" ROWS), WITH(.exclude = "3"), "a b | 1.5 2 | 4 5");
}
END_TEST

static npn_cells *read_cells(table_source source, const npn_table_options *options)
{
    npn_cells *cells = NULL;
    (void)npn_cells_read_bytes(source.bytes, source.size, options, &cells);
    return cells;
}

START_TEST(text_tables)
{
    npn_cells *cells = read_cells(TEXT("Groups\n\nnode;group\nA 1; Big, old \nB;\n"), NULL);
    ck_assert(npn_cells_row_count(cells) == 2 && npn_cells_column_count(cells) == 2);
    ck_assert_uint_eq(npn_cells_line(cells, 1), 5);
    ck_assert_str_eq(npn_cells_column_name(cells, 1), "group");
    ck_assert_str_eq(npn_cells_text(cells, 0, 1), "Big, old");
    ck_assert_str_eq(npn_cells_text(cells, 1, 1), "");
    ck_assert(npn_cells_text(cells, 2, 0) == NULL && npn_cells_text(cells, 0, 2) == NULL);
    ck_assert(npn_cells_notice_count(cells) == 1 && npn_cells_notice(cells, 1) == NULL);
    ck_assert_ptr_nonnull(strstr(npn_cells_notice(cells, 0), "line 1"));
    npn_cells_destroy(cells);

    cells = read_cells(TEXT("a,b,0.5\n"), WITH(.header = NPN_HEADER_ABSENT));
    ck_assert(npn_cells_row_count(cells) == 1 && npn_cells_column_name(cells, 0) == NULL);
    ck_assert(npn_cells_number(cells, 0, 2) == 0.5 && isnan(npn_cells_number(cells, 0, 1)));
    npn_cells_destroy(cells);

    cells = read_cells(TEXT("from,to\n"), NULL);
    ck_assert(npn_cells_row_count(cells) == 0 && npn_cells_column_count(cells) == 2);
    npn_cells_destroy(cells);

    ck_assert_ptr_null(read_cells(TEXT("from,to\na,b\nc\n"), NULL));
    ck_assert_ptr_nonnull(strstr(npn_error_message(), "line 3"));
}
END_TEST

TEST_SUITE("table_layout", a_clean_table_gives_no_notice, titles_and_comments,
           notes_and_totals_below, no_header, headers_that_look_like_something_else,
           a_doubtful_header_names_the_flag, row_names, labels_and_dates_are_set_aside,
           a_column_that_numbers_the_rows_is_pointed_out, a_stray_word_is_an_error,
           ragged_rows_are_named, repeated_names_are_named, text_tables)
