/* Workbooks, and the files of SPSS, Stata and SAS. */
#include "support/specimens.h"
#include "support/tables.h"

#include <npn/io/cells.h>

#include <stdlib.h>
#include <unistd.h>

/* The source lasts until the next one is made. */
static table_source source_of(npn_buffer bytes)
{
    static npn_buffer latest;
    npn_buffer_free(&latest);
    latest = bytes;
    return (table_source){.bytes = bytes.data, .size = bytes.size};
}

#define BOOK(...) source_of(workbook_specimen((workbook_parts){__VA_ARGS__}))
#define ROW(cells) "<row>" cells "</row>"
#define N(number) "<c><v>" #number "</v></c>"
#define T(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define STYLED(style, number) "<c s='" #style "'><v>" #number "</v></c>"
#define AB ROW(T("a") T("b"))
#define PLAIN AB ROW(N(1) N(2)) ROW(N(3) N(4))

START_TEST(cells_of_every_type)
{
    ck_assert_str_eq(table_outcome(BOOK(.sheets = {PLAIN}), NULL), "a b | 1 2 | 3 4");
    ASSERT_TABLE(
        BOOK(.sheets = {ROW("<c t='s'><v>1</v></c><c t='s'><v>0</v></c>") ROW(N(1.234) N(1E-3))},
             .texts = "<si><r><t>x, "
                      "</t></r><r><t>\"y\"</t></r><rPh><t>why</t></rPh></"
                      "si><si><t>two_x000D_\nlines_x005F_</t></si>"),
        NULL, "two  lines_ x, \"y\" | 1.234 0.001");
    ASSERT_TABLE(BOOK(.sheets = {AB ROW("<c t='b'><v>1</v></c><c><f>1+1</f><v>2</v></c>")
                                     ROW("<c t='b'><v>0</v></c><c t='e'><v>#N/A</v></c>")
                                         ROW(N(1) "<c t='str'><f>\"\"</f><v></v></c>")}),
                 NULL, "a b | 1 2 | 0 nan | 1 nan");
    ASSERT_REFUSED(BOOK(.sheets = {PLAIN ROW(N(5) "<c t='e'><v>#DIV/0!</v></c>")}), NULL,
                   "row 4, column 2 (\"b\"): \"#DIV/0!\"");
    ASSERT_REFUSED(BOOK(.sheets = {PLAIN ROW(N(5) "<c><f>B2+B3</f><v/></c>")}), NULL,
                   "NOT CALCULATED");
}
END_TEST

START_TEST(numbers_that_were_typed_as_text)
{
    const table_source mixed = BOOK(.sheets = {AB ROW(N(1.234) T("0,5")) ROW(N(3) T("0,25"))});
    ASSERT_REFUSED(mixed, NULL, "\"0,5\" is not a number with the table's decimal point");
    ASSERT_TABLE(mixed, WITH(.decimal = ','), "a b | 1.234 0.5 | 3 0.25");
    ASSERT_REFUSED(BOOK(.sheets = {AB ROW(N(1.5) T("1,234"))}), NULL, "a fraction or thousands");
}
END_TEST

START_TEST(a_table_amid_titles_and_blanks)
{
    const table_source book =
        BOOK(.sheets =
                 {"<row r='2'><c r='C2' t='inlineStr'><is><t>My study</t></is></c></row>"
                  "<row r='4'><c r='A4' s='1'/><c r='C4' t='inlineStr'><is><t>a</t></is></c>" T(
                      "b") "</row>"
                           "<x:row r='5'><x:c r='D5'><x:v>2</x:v></x:c></x:row><row><c "
                           "r='C6'><v>3</v></c></row>"
                           "<row r='7'><c r='C7'><v>5</v></c>" N(
                               6) "</row><row r='9'><c r='C9' t='str'><v>Source: us</v></c></row>"},
             .epilog = "<mergeCells><mergeCell ref='C2:D2'/><mergeCell "
                       "ref='D5:D6'/></mergeCells><from><row>1</row></from>");
    ASSERT_NOTICE(book, NULL, "a b | nan 2 | 3 nan | 5 6", "titles or comments: row 2, row 9");
    ASSERT_NOTICE(book, WITH(.skip = 3), "a b | nan 2 | 3 nan | 5 6",
                  "first has the value: \"D5:D6\" !");
}
END_TEST

START_TEST(dates_and_times_by_their_styles)
{
    const npn_table_options *timed = WITH(.time = "a");
    ASSERT_TABLE(BOOK(.sheets = {AB ROW(STYLED(1, 45322) N(1)) ROW(STYLED(1, 59) N(2))}), timed,
                 "b | 1 | 2 ; date a: 19753 -25509");
    ASSERT_TABLE(BOOK(.sheets = {AB ROW(STYLED(1, 43860) N(1))}, .properties = "date1904='1'"),
                 timed, "b | 1 ; date a: 19753");
    ASSERT_TABLE(BOOK(.sheets = {AB ROW(STYLED(3, 45322.395833333336) N(1))}), timed,
                 "b | 1 ; seconds a: 1706693400");
    ASSERT_TABLE(BOOK(.sheets = {AB ROW(STYLED(2, 0.39583333333333331) N(1))}), timed,
                 "b | 1 ; seconds a: 34200");
    ASSERT_NOTICE(BOOK(.sheets = {AB ROW(STYLED(1, 45322) N(1))}), NULL, "b | 1",
                  "such as \"2024-01-31\"");

    static const struct {
        const char *code, *outcome;
    } formats[] = {{"[$-409]d\\-mmm\\-yy;@", "b | 1 ; date a: -25566"},
                   {"[h]:mm", "b | 1 ; seconds a: 172800"},
                   {"0.0 \"days\"", "b | 1 ; count a: 2"},
                   {"[Magenta]0.00E+00\\h", "b | 1 ; count a: 2"},
                   {"General", "b | 1 ; count a: 2"}};
    for (size_t i = 0; i < NPN_COUNT(formats); i++)
        ASSERT_TABLE(BOOK(.sheets = {AB ROW(STYLED(4, 2) N(1))}, .format = formats[i].code), timed,
                     formats[i].outcome);
}
END_TEST

START_TEST(the_choice_of_a_sheet)
{
    static const char notes[] = ROW(T("Read me")) ROW(T("twice")), other[] = AB ROW(N(7) N(8));
    const table_source book = BOOK(.sheets = {notes, PLAIN, other});
    ASSERT_REFUSED(book, NULL,
                   "several sheets hold tables: \"S2\", \"S3\"; choose one with `sheet`");
    ck_assert_str_eq(npn_error_option(), "sheet");
    ASSERT_TABLE(book, WITH(.sheet = "s3"), "a b | 7 8");
    ASSERT_TABLE(book, WITH(.sheet = "2"), "a b | 1 2 | 3 4");
    ASSERT_REFUSED(book, WITH(.sheet = "data"), "no sheet \"data\", but \"S1\", \"S2\", \"S3\"");
    ASSERT_NOTICE(BOOK(.sheets = {notes, PLAIN, other}, .hidden = 2), NULL, "a b | 7 8",
                  "\"S3\" was read");
    ASSERT_REFUSED(BOOK(.sheets = {notes, ""}), NULL, "no visible sheet holds a table");
    ASSERT_REFUSED(BOOK(.sheets = {""}), NULL, "empty");
    ASSERT_REFUSED(TEXT("a,b\n1,2\n"), WITH(.sheet = "1"), "is for workbooks");
}
END_TEST

START_TEST(damaged_workbooks)
{
    ASSERT_REFUSED(BOOK(.sheets = {AB "<row><c>"}), NULL,
                   "damaged: \"xl/worksheets/sheet1.xml\": mismatched tag");
    ASSERT_REFUSED(BOOK(.sheets = {PLAIN "<row r='2'/>"}), NULL,
                   "the row after row 3 is out of place");
    ASSERT_REFUSED(BOOK(.sheets = {AB ROW(N(1) "<c r='A2'/>")}), NULL,
                   "a cell of row 2 is out of place");
    ASSERT_REFUSED(BOOK(.sheets = {AB ROW("<c t='s'><v>7</v></c>")}), NULL,
                   "a text that is not there");
    ASSERT_REFUSED(BOOK(.sheets = {PLAIN}, .prolog = "<!DOCTYPE w [<!ENTITY e 'x'>]>"), NULL,
                   "declares a type");
    ASSERT_REFUSED(source_of(zip_specimen((const char *[]){"t.csv", "a,b\n1,2\n"}, 1)), NULL,
                   "unpack the table");
    ASSERT_REFUSED(source_of(zip_specimen((const char *[]){"content.xml", "<a/>"}, 1)), NULL,
                   "save it as .xlsx");

    table_source book = BOOK(.sheets = {PLAIN});
    book.size -= 30;
    ASSERT_REFUSED(book, NULL, "cut short");
}
END_TEST

START_TEST(a_workbook_has_the_limits_of_text)
{
    npn_buffer sheet = {0};
    npn_buffer_print(&sheet, AB ROW(N(1) T("%0*d")), NPN_MAX_FIELD + 1, 0);
    ASSERT_REFUSED(BOOK(.sheets = {sheet.data}), NULL, "limit of 65536 bytes");

    /* One far cell makes every row as wide. */
    sheet.size = 0;
    for (int i = 0; i < 500; i++)
        npn_buffer_print(&sheet, ROW(N(1) N(2)));
    npn_buffer_print(&sheet, ROW("<c r='XFD501'><v>1</v></c>"));
    ASSERT_REFUSED(BOOK(.sheets = {sheet.data}), WITH(.memory_limit = 8 << 20),
                   "the limit is 8.0 MiB");
    npn_buffer_free(&sheet);
}
END_TEST

START_TEST(every_package_gives_the_same_table)
{
    for (package_kind kind = 0; kind < SAS_CATALOGUE; kind++) {
        const table_source file = source_of(package_specimen(kind));
        ASSERT_NOTICE(file, WITH(.time = "SEEN", .subject = "WHO"),
                      "X ARM | 1.5 1 | nan 2 | nan nan | -0.1 3 ; date SEEN: 19753 19754 nan 19756 "
                      "; subject WHO: a, \"b\" # c - d",
                      "taken as empty: 1");
        ASSERT_REFUSED(file, WITH(.columns = "WHO"), "row 1, column 3");
    }
}
END_TEST

START_TEST(value_labels_name_groups_and_levels)
{
    static const char grouped[] =
        "X | 1.5 | nan | nan | -0.1 ; by ARM: drug (1) placebo - drug (3)";
    for (package_kind kind = 0; kind <= STATA_NEW; kind++) {
        const table_source file = source_of(package_specimen(kind));
        npn_table *table = NULL;
        ASSERT_TABLE(file, WITH(.by = "ARM"), grouped);
        ASSERT_NOTICE(file, WITH(.covariates = "ARM"),
                      "X | 1.5 | nan | nan | -0.1 ; category ARM: drug (1) placebo - drug (3)",
                      "taken as categories");
        ASSERT_TABLE(file, WITH(.covariates = "ARM", .numeric = "ARM"),
                     "X | 1.5 | nan | nan | -0.1 ; number ARM: 1 2 nan 3");
        ASSERT_REFUSED(file, WITH(.numeric = "ARM"), "not among the `covariates`");

        ck_assert_int_eq(npn_table_read_bytes(file.bytes, file.size, NULL, &table), NPN_OK);
        const answer_scale *levels = &table->level_names[1];
        ck_assert(table->level_names[0].count == 0 && levels->count == 3 && levels->values[1] == 2);
        ck_assert_str_eq(levels->words[1], "placebo");
        npn_table_destroy(table);
    }
}
END_TEST

static void write_file(const char *path, table_source source)
{
    FILE *stream = fopen(path, "wb");
    ck_assert(stream != NULL && fwrite(source.bytes, 1, source.size, stream) == source.size &&
              fclose(stream) == 0);
}

START_TEST(sas_keeps_its_labels_in_a_catalogue)
{
    char folder[] = "/tmp/npn-table-XXXXXX";
    const table_source file = {.path = "trial.sas7bdat"};
    ck_assert(mkdtemp(folder) != NULL && chdir(folder) == 0);

    write_file(file.path, source_of(package_specimen(SAS_PLAIN)));
    ASSERT_TABLE(file, WITH(.by = "ARM"), "X | 1.5 | nan | nan | -0.1 ; by ARM: 1 2 - 3");
    write_file("formats.sas7bcat", source_of(package_specimen(SAS_CATALOGUE)));
    ASSERT_NOTICE(file, WITH(.by = "ARM"),
                  "X | 1.5 | nan | nan | -0.1 ; by ARM: drug (1) placebo - drug (3)",
                  "were read from \"formats.sas7bcat\"");
    write_file("trial.sas7bcat", TEXT("no catalogue"));
    ASSERT_NOTICE(file, WITH(.by = "ARM"), "X | 1.5 | nan | nan | -0.1 ; by ARM: 1 2 - 3",
                  "could not be read from \"trial.sas7bcat\"");
    ck_assert(unlink(file.path) == 0 && unlink("formats.sas7bcat") == 0 &&
              unlink("trial.sas7bcat") == 0 && rmdir(folder) == 0);
}
END_TEST

START_TEST(a_package_that_is_cut_short)
{
    static const package_kind kinds[] = {SPSS_PLAIN, SPSS_PACKED, SPSS_ZIPPED,
                                         STATA_OLD,  STATA_NEW,   SAS_PLAIN};
    for (size_t i = 0; i < NPN_COUNT(kinds); i++) {
        table_source file = source_of(package_specimen(kinds[i]));
        file.size -= kinds[i] == STATA_OLD || kinds[i] == STATA_NEW ? 300 : 40;
        ASSERT_REFUSED(file, NULL, "cut short or damaged");
    }
    ASSERT_REFUSED(source_of(package_specimen(SPSS_PLAIN)), WITH(.skip = 1),
                   "`skip` does not apply");
    ASSERT_REFUSED(source_of(package_specimen(SPSS_PLAIN)), WITH(.encoding = "Klingon"),
                   "`encoding`");
}
END_TEST

TEST_SUITE("table_files", cells_of_every_type, numbers_that_were_typed_as_text,
           a_table_amid_titles_and_blanks, dates_and_times_by_their_styles, the_choice_of_a_sheet,
           damaged_workbooks, a_workbook_has_the_limits_of_text, every_package_gives_the_same_table,
           value_labels_name_groups_and_levels, sas_keeps_its_labels_in_a_catalogue,
           a_package_that_is_cut_short)
