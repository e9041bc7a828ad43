/* Files that declare more than their cells: the parts of a workbook, the members and formats of the
 * statistical packages, and sparse matrices. */
#include "support/specimens.h"
#include "support/tables.h"

#include "io/table/package/forms.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#define CASE(name) ((table_source){.path = "tests/cases/files/" name})

/* The table lasts until the next one is read. */
static const npn_table *read_table(table_source file, const npn_table_options *options)
{
    static npn_table *latest;

    npn_table_destroy(latest);
    ASSERT_OK(npn_table_read(file.path, options, &latest));
    return latest;
}

#define ASSERT_SHAPE(table, n, p)                                                                  \
    ck_assert_msg(npn_table_row_count(table) == (n) && npn_table_column_count(table) == (p),       \
                  "%zu by %zu", npn_table_row_count(table), npn_table_column_count(table))

static bool gives_notice(const npn_table *table, const char *words)
{
    for (size_t k = 0; k < npn_table_notice_count(table); k++)
        if (strstr(npn_table_notice(table, k), words) != NULL)
            return true;
    return false;
}

#define RELATION(type, target) "<Relationship Id='r' Type='x/" type "' Target='" target "'/>"

START_TEST(the_parts_of_a_workbook_are_found_by_their_relations)
{
    static const char *const files[] = {
        "_rels/.rels",
        "<R>" RELATION("officeDocument", "/a/b/Book.xml") "</R>",
        "a/b/book.xml",
        "<workbook><sheet name='S' r:id='r'/></workbook>",
        "a/b/_rels/book.xml.rels",
        "<R>" RELATION("worksheet", "./../c\\one.xml") "</R>",
        "A/C/ONE.XML",
        "<w><sheetData><row><c><v>1</v></c><c><v>7</v></c></row></sheetData></w>"};
    npn_buffer book = zip_specimen(files, COUNT(files) / 2);

    ASSERT_TABLE(((table_source){.bytes = book.data, .size = book.size}), NULL, "V1 V2 | 1 7");
    npn_buffer_free(&book);
    ck_assert_str_eq(npn_table_column_name(read_table(CASE("case_shared.xlsx"), NULL), 2), "c");
    ck_assert_double_eq(npn_table_values(read_table(CASE("dot_target.xlsx"), NULL))[0], 5.346);
}
END_TEST

START_TEST(totals_names_and_formulas_of_a_workbook)
{
    const npn_table *table = read_table(CASE("totals_de.xlsx"), NULL);

    ASSERT_SHAPE(table, 40, 3);
    ck_assert(gives_notice(table, "passed over as totals: row 42"));
    table = read_table(CASE("hash_header.xlsx"), WITH(.header = NPN_HEADER_PRESENT));
    ck_assert_str_eq(npn_table_column_name(table, 0), "# of visits");
    ck_assert_uint_eq(npn_table_notice_count(table), 0);
    ASSERT_TABLE(TEXT("# of rows\n# of visits,b\n1,2\n"), NULL, "# of visits b | 1 2");
    ASSERT_REFUSED(CASE("uncached_str.xlsx"), NULL, "row 5, column 3 (\"c\"): \"#NOT CALCULATED\"");
}
END_TEST

START_TEST(a_code_matches_in_single_precision)
{
    const npn_table *table =
        read_table(CASE("float_missing.dta"), WITH(.missing = "999.9,-1e300,x"));
    size_t empty = 0;

    ASSERT_SHAPE(table, 120, 3);
    for (size_t c = 0; c < 360; c++)
        empty += isnan(npn_table_values(table)[c]) != 0;
    ck_assert_uint_eq(empty, 40);
    ck_assert(gives_notice(table, "in no cell: \"-1e300\", \"x\""));
}
END_TEST

START_TEST(one_member_of_a_whole_transport_file_is_read)
{
    npn_buffer bytes = {0};
    table_reader reader = npn_reader_open(NULL);

    ASSERT_REFUSED(CASE("two_members.xpt"), NULL,
                   "members: \"ONE\", \"TWO\"; choose one with `sheet`");
    ASSERT_REFUSED(CASE("two_members.xpt"), WITH(.sheet = "3"), "has no member \"3\", but \"ONE\"");
    ASSERT_SHAPE(read_table(CASE("two_members.xpt"), WITH(.sheet = "one")), 120, 3);
    ck_assert_uint_lt(npn_table_row_count(read_table(CASE("two_members.xpt"), WITH(.sheet = "2"))),
                      70);
    ASSERT_REFUSED(CASE("cut.xpt"), NULL, "cut short");

    /* At the end of a card, but within a row. */
    ASSERT_OK(npn_bytes_load(&reader, CASE("cut.xpt"), &bytes));
    ASSERT_REFUSED(((table_source){.bytes = bytes.data, .size = 38 * 80}), NULL, "cut short");
    npn_buffer_free(&bytes);
}
END_TEST

START_TEST(rows_that_sas_deleted_are_refused)
{
    for (package_kind kind = SAS_PLAIN; kind <= SAS_PACKED; kind++) {
        npn_buffer bytes = package_specimen(kind);
        char *rows = memmem(bytes.data, bytes.size, "\xF7\xF7\xF7\xF7", 4);
        ck_assert(rows != NULL && bytes.data[32] == '3' &&
                  rows[6 * 8] == 4); /* the count of rows */
        rows[7 * 8] = 2;
        ASSERT_REFUSED(((table_source){.bytes = bytes.data, .size = bytes.size}), NULL,
                       "rows that were deleted (2)");
        npn_buffer_free(&bytes);
    }
}
END_TEST

START_TEST(formats_of_time_are_known_by_their_whole_names)
{
    const npn_table *table = read_table(CASE("userfmt_TIMEF.xpt"), WITH(.columns = "visit"));

    for (size_t i = 0; i < npn_table_row_count(table); i++)
        ck_assert(npn_table_values(table)[i] >= 1 && npn_table_values(table)[i] <= 3);
    ASSERT_SHAPE(read_table(CASE("userfmt_TIMEF.xpt"), NULL), 120, 4);
    ASSERT_SHAPE(read_table(CASE("datefmts.xpt"), NULL), 120, 3);
    /* SAS's day 22313 is 2 February 2021, which is day 18660 of ours. */
    table = read_table(CASE("datefmts.xpt"), WITH(.time = "f_YYMMN6"));
    ck_assert_double_eq(table->descriptions.roles[NPN_ROLE_TIME].numbers[0], 18660);
    ck_assert_double_eq(npn_time_format_of(&npn_sas_catalogue_form, "e8601dz26.2")->unit, 1);
    ck_assert_ptr_null(npn_time_format_of(&npn_sas_catalogue_form, "DATEGRP"));
}
END_TEST

START_TEST(a_duration_is_fitted_in_seconds)
{
    const double first = 6 * 3600 + 5 * 60 + 1;
    const npn_table *table = read_table(CASE("duration.sav"), NULL);

    ASSERT_SHAPE(table, 120, 4);
    ck_assert_double_eq(npn_table_values(table)[3], first);
    ck_assert(gives_notice(table, "in seconds: \"sleep\""));
    table = read_table(CASE("duration.sav"), WITH(.covariates = "sleep"));
    ck_assert_double_eq(table->descriptions.covariates[0].numbers[0], first);
    ASSERT_TABLE(TEXT("a,t\n1,7:30\n2,-0:00:05\n"), NULL, "a | 1 | 2");
    ASSERT_TABLE(TEXT("a,t\n1,7:30\n2,-0:00:05\n"), WITH(.columns = "a,t"), "a t | 1 27000 | 2 -5");
}
END_TEST

START_TEST(na_is_a_label_where_the_file_declares_its_empty_cells)
{
    const npn_table *table = read_table(CASE("region_NA.sav"), WITH(.by = "region"));

    ck_assert_pstr_eq(table->descriptions.roles[NPN_ROLE_GROUP].labels[0], "NA");
    table = read_table(CASE("region_NA.sav"), WITH(.by = "region", .missing = "NA"));
    ck_assert_ptr_null(table->descriptions.roles[NPN_ROLE_GROUP].labels[0]);
}
END_TEST

#define MARKET(rest) TEXT("%%MatrixMarket matrix " rest)
#define LISTED "coordinate integer general\n% made by hand\n2 3 3\n1 2 5\r\n2 3 7\n1 2 1\n"

START_TEST(matrix_market)
{
    ASSERT_TABLE(MARKET(LISTED), NULL, "V1 V2 V3 | 0 6 0 | 0 0 7");
    ASSERT_TABLE(MARKET(LISTED), WITH(.transpose = true), "V1 V2 | 0 0 | 6 0 | 0 7");
    ASSERT_TABLE(MARKET("array real general\n2 2\n1.5\n2\nnan\n4e1"), NULL,
                 "V1 V2 | 1.5 nan | 2 40");
    ASSERT_TABLE(MARKET("array real symmetric\n2 2\n1\n.5\n2\n"), NULL, "V1 V2 | 1 0.5 | 0.5 2");
    ASSERT_TABLE(MARKET("Coordinate Pattern Symmetric\n2 2 1\n2 1\n"), NULL, "V1 V2 | 0 1 | 1 0");
    ASSERT_REFUSED(MARKET("coordinate complex general\n1 1 0\n"), NULL, "only those of a real");
    ASSERT_REFUSED(MARKET("coordinate real general\n2 x 1\n"), NULL,
                   "line 2 should have the matrix's size");
    ASSERT_REFUSED(MARKET("coordinate real general\n2 2 2\n1 1 4\n"), NULL, "cut short");
    ASSERT_REFUSED(MARKET("coordinate real general\n2 2 1\n3 1 4\n"), NULL,
                   "line 3 should have a row");
    ASSERT_REFUSED(MARKET("coordinate real general\n2 2 1\n1 1 4,5\n"), NULL,
                   "should have a number");
    ASSERT_REFUSED(MARKET(LISTED "2 2 2\n"), NULL, "line 7 should have nothing");
    ASSERT_REFUSED(MARKET("coordinate real general\n0 2 0\n"), NULL, "empty");
    ASSERT_REFUSED(MARKET("coordinate real general\n900000000 900000000 0\n"), NULL, "limit");
    ASSERT_REFUSED(MARKET(LISTED), WITH(.transpose = true, .names_from = "1"), "does not apply");
}
END_TEST

static void write_text(const char *path, const char *text)
{
    FILE *stream = fopen(path, "wb");
    ck_assert(stream != NULL && fputs(text, stream) >= 0 && fclose(stream) == 0);
}

START_TEST(features_beside_a_matrix_name_its_rows)
{
    char folder[] = "/tmp/npn-table-XXXXXX";
    const table_source file = {.path = "./s1_matrix.mtx"};

    ck_assert(mkdtemp(folder) != NULL && chdir(folder) == 0);
    write_text(file.path,
               "%%MatrixMarket matrix coordinate integer general\n3 2 2\n1 2 5\n3 1 7\n");
    write_text("s1_features.tsv", "E1\tCD4\tGene Expression\nE2\tY_RNA\r\nE3\tY_RNA\n");
    ASSERT_NOTICE(file, NULL, "CD4 E2 E3 | 0 0 7 | 5 0 0", "named by \"s1_features.tsv\"");
    ASSERT_TABLE(file, WITH(.transpose = true), "CD4 E2 E3 | 0 0 7 | 5 0 0");
    write_text("s1_features.tsv", "E1\n");
    ASSERT_REFUSED(file, NULL, "has 3 rows, but the list of features beside it has 1");
    ck_assert(unlink(file.path) == 0 && unlink("s1_features.tsv") == 0 && rmdir(folder) == 0);
}
END_TEST

#define BIOM(type, data)                                                                           \
    TEXT(" {\"format\":\"Biological Observation Matrix 1.0.0\",\"matrix_type\":\"" type "\","      \
         "\"rows\":[{\"id\":\"17\"},{\"id\":\"b\\u00e9\"}],\"data\":" data ",\"columns\":["        \
         "{\"id\":\"s1\",\"metadata\":{\"pH\":6.5,\"site\":\"gut\"}},{\"id\":\"s2\",\"metadata\":" \
         "null},"                                                                                  \
         "{\"id\":\"s3\",\"metadata\":{\"site\":\"NA\",\"pH\":\"7\",\"ill\":true}}]}")

START_TEST(biom_has_a_sample_in_each_column)
{
    static const char counts[] = "17 b\u00e9 | 0 2 | 3 0 | 0 1.5";
    const table_source sparse = BIOM("sparse", "[[0,1,3],[1,0,2.0],[1,2,1.5]]");

    ASSERT_NOTICE(sparse, NULL, counts, "\"#SampleID\", \"pH\", \"site\", \"ill\"");
    ASSERT_NOTICE(sparse, WITH(.transpose = true), counts, "the variables are the taxa");
    ASSERT_TABLE(BIOM("dense", "[[0,3,0],[2,0,1.5]]"), NULL, counts);
    ASSERT_TABLE(sparse, WITH(.columns = "1,ill", .covariates = "pH,site"),
                 "17 ill | 0 nan | 3 nan | 0 1 ; number pH: 6.5 nan 7 ; category site: gut - -");
    ASSERT_REFUSED(BIOM("sparse", "[[0,1,3],[2,0,2]]"), NULL, "entry 2 of its data");
    ASSERT_REFUSED(BIOM("dense", "[[0,3,0],[2,0]]"), NULL, "entry 2 of its data");
    ASSERT_REFUSED(BIOM("dense", "[[0,3,0]]"), NULL, "data for 1 of 2 rows");
    ASSERT_REFUSED(BIOM("sparse", "7"), NULL, "it lacks");
    ASSERT_REFUSED(((table_source){.bytes = sparse.bytes, .size = 90}), NULL, "cut short");
    ASSERT_REFUSED(TEXT("\x89HDF\r\n\x1A\n\0"), NULL,
                   "biom convert -i table.biom -o table.json --to-json");
}
END_TEST

TEST_SUITE("table_declared", the_parts_of_a_workbook_are_found_by_their_relations,
           totals_names_and_formulas_of_a_workbook, a_code_matches_in_single_precision,
           one_member_of_a_whole_transport_file_is_read, rows_that_sas_deleted_are_refused,
           formats_of_time_are_known_by_their_whole_names, a_duration_is_fitted_in_seconds,
           na_is_a_label_where_the_file_declares_its_empty_cells, matrix_market,
           biom_has_a_sample_in_each_column, features_beside_a_matrix_name_its_rows)
