/* Every function that reads a table, with each thing wrong in turn. */
#include "host/trial.h"
#include "support/specimens.h"
#include "support/suite.h"

#include "io/table/common/options.h"

#include <npn/io.h>

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

/* It takes most of the reader's turns: it is not UTF-8, and has a title, units and words. */
static const char study[] = "\xC9tude\nid;who;arm;wave;when;age;a;b;c\n;;;;;years;cm;kg;\n"
                            "r1;p;x;1;13.01.2024;30;1,5;2;lo\nr2;p;x;1;14.01.2024;31;2,5;-9;hi\n"
                            "r3;q;y;1;13.01.2024;40;3,5;4;lo\nr4;q;y;1;14.01.2024;41;0,5;7;hi\n";
static const npn_table_options study_options = {.missing = "-9",
                                                .levels = "lo,hi",
                                                .covariates = "age,wave",
                                                .nominal = "wave",
                                                .time = "when",
                                                .day = "wave,when",
                                                .subject = "who",
                                                .by = "arm",
                                                .columns = "1-9"};

static void observe_text(const char *text)
{
    for (OBSERVE(text != NULL); text != NULL && *text != '\0'; text++)
        OBSERVE((unsigned char)*text);
}

static void *make_table(void)
{
    npn_table *table = NULL;
    MUST(npn_table_read_bytes(study, strlen(study), &study_options, &table));
    return table;
}

/* Each index goes one too far. */
static void use_table(void *table)
{
    const size_t n = npn_table_row_count(table), p = npn_table_column_count(table);
    for (size_t j = 0; j <= p; j++)
        observe_text(npn_table_column_name(table, j));
    for (size_t k = 0; k <= npn_table_notice_count(table); k++)
        observe_text(npn_table_notice(table, k));
    for (size_t i = 0; i <= n; i++)
        OBSERVE(npn_table_line(table, i));
    for (size_t c = 0; c < n * p; c++)
        OBSERVE(isnan(npn_table_values(table)[c]) != 0);
    OBSERVE(npn_table_sides(table) != NULL);
    observe_text(npn_table_description_name(table, 0));
    observe_text(npn_table_description_cell(table, 0, n, NULL));
}
SUBJECT(table, table, false);

static void *make_cells(void)
{
    npn_cells *cells = NULL;
    MUST(npn_cells_read_bytes(study, strlen(study), NULL, &cells));
    return cells;
}

static void use_cells(void *cells)
{
    for (size_t k = 0; k <= npn_cells_notice_count(cells); k++)
        observe_text(npn_cells_notice(cells, k));
    for (size_t j = 0; j <= npn_cells_column_count(cells); j++) {
        observe_text(npn_cells_column_name(cells, j));
        for (size_t i = 0; i <= npn_cells_row_count(cells); i++) {
            observe_text(npn_cells_text(cells, i, j));
            OBSERVE(npn_cells_line(cells, i) + (npn_cells_number(cells, i, j) > 1));
        }
    }
}
SUBJECT(cells, cells, false);

static void *make_table_options(void)
{
    npn_table_options *options = NULL;
    MUST(npn_table_options_create(&options));
    return options;
}

static void use_table_options(void *options)
{
    npn_table *table = NULL;
    OBSERVE(npn_table_read_bytes(study, strlen(study), options, &table));
    use_table(table);
    npn_table_destroy(table);
    OBSERVE(npn_table_options_set_sheet(options, "still usable"));
}
SUBJECT(table_options, table_options, false);

static void setter_calls(void)
{
    CALL(npn_table_options_create(NEW(table_options)));
    CALL(npn_table_options_set_encoding(CHANGED(table_options), "latin1"));
    CALL(npn_table_options_set_sheet(CHANGED(table_options), "1"));
    CALL(npn_table_options_set_skip(CHANGED(table_options), AMOUNT(1)));
    CALL(npn_table_options_set_header(CHANGED(table_options), CHOICE(NPN_HEADER_ABSENT)));
    CALL(npn_table_options_set_separator(CHANGED(table_options), ';'));
    CALL(npn_table_options_set_decimal(CHANGED(table_options), ','));
    CALL(npn_table_options_set_date_order(CHANGED(table_options), CHOICE(NPN_DATE_ORDER_YMD)));
    CALL(npn_table_options_set_missing(CHANGED(table_options), "-9"));
    CALL(npn_table_options_set_non_detects(CHANGED(table_options), "all"));
    CALL(npn_table_options_set_min_prevalence(CHANGED(table_options), 0.5));
    CALL(npn_table_options_set_levels(CHANGED(table_options), "lo,hi"));
    CALL(npn_table_options_set_transpose(CHANGED(table_options), 1));
    CALL(npn_table_options_set_names_from(CHANGED(table_options), "id"));
    CALL(npn_table_options_set_columns(CHANGED(table_options), "a,b"));
    CALL(npn_table_options_set_exclude(CHANGED(table_options), "a"));
    CALL(npn_table_options_set_covariates(CHANGED(table_options), "age"));
    CALL(npn_table_options_set_nominal(CHANGED(table_options), "age"));
    CALL(npn_table_options_set_time(CHANGED(table_options), "when"));
    CALL(npn_table_options_set_day(CHANGED(table_options), "when"));
    CALL(npn_table_options_set_subject(CHANGED(table_options), "who"));
    CALL(npn_table_options_set_by(CHANGED(table_options), "arm"));
    CALL(npn_table_options_set_correlations(CHANGED(table_options), AMOUNT(9)));
    CALL(npn_table_options_set_result(CHANGED(table_options), NULL));
    CALL(npn_table_options_set_memory_limit(CHANGED(table_options), AMOUNT(1000)));
}
SILENT_TEST(setter)

static FILE *rewound(FILE *stream)
{
    rewind(stream);
    return (FILE *)POINTER(stream);
}

static void text_calls(void)
{
    char path[] = "/tmp/npn-table-XXXXXX";
    FILE *stream = fdopen(mkstemp(path), "w+");
    if (stream == NULL || fputs(study, stream) < 0 || fflush(stream) != 0)
        abort();

    CALL(npn_table_read(POINTER(path), &study_options, NEW(table)));
    CALL(npn_table_read_stream(rewound(stream), NULL, NEW(table)));
    CALL(npn_cells_read(POINTER(path), NULL, NEW(cells)));
    CALL(npn_cells_read_stream(rewound(stream), NULL, NEW(cells)));
    CALL(npn_cells_read_bytes(POINTER(study), strlen(study), NULL, NEW(cells)));
    CALL(npn_table_create_data(HANDLE(table), NEW(data)));
    fclose(stream);
    unlink(path);
}
SILENT_TEST(text)

#define READ(bytes, size, ...)                                                                     \
    CALL(npn_table_read_bytes(POINTER(bytes), size, &(npn_table_options){__VA_ARGS__}, NEW(table)))
#define READ_TEXT(literal, ...) READ(literal, sizeof(literal) - 1, __VA_ARGS__)

static void form_calls(void)
{
    const npn_result *result = SHARED(result);
    npn_buffer book = workbook_specimen(
        (workbook_parts){.sheets = {"", "<row><c t='s'><v>0</v></c><c><v>1</v></c></row><row><c "
                                        "t='s'><v>0</v></c><c><v>2</v></c></row>"},
                         .texts = "<si><t>a</t></si>"});
    npn_buffer package = package_specimen(SPSS_PLAIN);

    READ(book.data, book.size, .skip = 0);
    READ(package.data, package.size, .time = "SEEN");
    READ_TEXT("\x1F\x8B\x08\0\0\0\0\0\0\x03\x4B\xD4\x49\xE2\x32\xD4\x31\xE2\x02\0\x7B\x07\x97\x0A"
              "\x08\0\0\0",
              .skip = 0);
    READ_TEXT("k,gene,s,t\np,a,1,2\np,b,3,4\n", .transpose = true);
    READ_TEXT("k,gene,s,t\np,a,1,2\np,b,3,4\n", .transpose = true, .names_from = "gene");
    READ_TEXT(",907,41\ns1,1,2\ns2,3,4\n", .skip = 0);
    READ_TEXT("g,a,a,b\n,x,y,z\ne\u0301,<1,2,0\n\u00E9,3,,0\nc,4,5,0\nc,6,7,0\n", .by = "g",
              .non_detects = "all", .min_prevalence = 0.01);
    READ_TEXT("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 3\n", .skip = 0);
    READ_TEXT("{\"format\":\"Biological Observation "
              "Matrix\",\"matrix_type\":\"dense\",\"rows\":[{}],\"columns\":[{}],\"data\":[[1]]}",
              .skip = 0);
    READ_TEXT("a 1\nb .5 1\nc .2 .3 1\n", .correlations = 9);
    READ_TEXT("V1,V2,V3,V4\n1,2,yes,4\n", .result = result, .header = NPN_HEADER_PRESENT);
    npn_buffer_free(&book);
    npn_buffer_free(&package);
}
SILENT_TEST(form)

START_TEST(bad_settings_and_absent_handles)
{
    npn_table_options *options = make_table_options();
    npn_table *table = NULL;

    ASSERT_FAILS(npn_table_options_set_separator(options, 'x'), NPN_ERROR_ARGUMENT, "separator");
    ASSERT_FAILS(npn_table_options_set_decimal(options, ';'), NPN_ERROR_ARGUMENT, "decimal mark");
    ASSERT_FAILS(npn_table_options_set_min_prevalence(options, 10), NPN_ERROR_ARGUMENT,
                 "from 0 to 1");
    ck_assert(npn_csv_censored(NULL, NULL) == 0 && !npn_error_blames(0));
    ASSERT_FAILS(npn_table_options_set_encoding(options, ""), NPN_ERROR_ARGUMENT, "empty");
    ASSERT_FAILS(npn_table_read("tests/absent.csv", options, &table), NPN_ERROR_FILE,
                 "No such file");
    ck_assert_int_eq(npn_table_options_set_memory_limit(options, 100), NPN_OK);
    ASSERT_FAILS(npn_table_read_bytes(study, strlen(study), options, &table), NPN_ERROR_LIMIT,
                 "memory");
    ck_assert_int_eq(npn_table_locate_error(NULL, NPN_ERROR_DATA), NPN_ERROR_DATA);
    ck_assert(table == NULL && npn_table_values(NULL) == NULL && npn_table_row_count(NULL) == 0);
    ck_assert(npn_cells_text(NULL, 0, 0) == NULL && npn_cells_notice(NULL, 0) == NULL);
    npn_table_options_destroy(options);
}
END_TEST

static const double codes[] = {0, 1, NAN, 1};
static const char *const answers[] = {"lo", "hi"};

static void *make_columns(void)
{
    npn_columns *columns = NULL;
    MUST(npn_columns_create(4, 2, &columns));
    MUST(npn_columns_set(columns, 0, "a", NPN_COLUMN_NUMBERS, codes, NULL, 0));
    MUST(npn_columns_set(columns, 1, "b", NPN_COLUMN_ORDERED, codes, answers, 2));
    return columns;
}

static void use_columns(void *columns)
{
    npn_table *table = NULL;
    OBSERVE(npn_table_read_columns(columns, NULL, &table));
    for (size_t k = 0; k < 3; k++)
        observe_text(npn_table_answer(table, k, NULL, seen));
    npn_table_destroy(table);
}
SUBJECT(columns, columns, false);

static void memory_calls(void)
{
    CALL(npn_columns_create(4, 2, NEW(columns)));
    CALL(npn_columns_set(CHANGED(columns), INDEX(2), POINTER("c"), CHOICE(NPN_COLUMN_TEXTS),
                         POINTER(codes), POINTER(answers), 2));
    CALL(npn_columns_set_levels(CHANGED(columns), INDEX(2), POINTER(answers), codes, 2));
    CALL(npn_table_read_columns(HANDLE(columns), &(npn_table_options){.time = "a"}, NEW(table)));
    CALL(npn_table_options_parse(POINTER(((const char *[]){"time"})), POINTER(answers), 1,
                                 NEW(table_options)));
    if (npn_table_option_text(SIZE_MAX, NPN_OPTION_NAME) != NULL)
        abort();
}
SILENT_TEST(memory)

TEST_SUITE("table_calls", setter, memory, text, form, bad_settings_and_absent_handles)
