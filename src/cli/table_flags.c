#include "cli/table_flags.h"

#include "cli/paths.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char *read_separator(const flag *self, const char *text, void *field)
{
    (void)self;
    static const struct {
        const char *word;
        char separator;
    } words[] = {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"\\t", '\t'}, {"space", ' '}};
    for (size_t i = 0; i < CLI_COUNT(words); i++)
        if (strcmp(text, words[i].word) == 0) {
            *(char *)field = words[i].separator;
            return NULL;
        }
    *(char *)field = text[0];
    const bool usable = strlen(text) == 1 && text[0] != '"' &&
                        (ispunct((unsigned char)text[0]) || isblank((unsigned char)text[0]));
    return usable ? NULL : "comma, semicolon, tab, space or one punctuation mark";
}

static const char *read_decimal(const flag *self, const char *text, void *field)
{
    (void)self;
    const bool comma = strcmp(text, ",") == 0 || strcmp(text, "comma") == 0;
    *(char *)field = comma ? ',' : '.';
    return comma || strcmp(text, ".") == 0 || strcmp(text, "point") == 0 ? NULL : "point or comma";
}

static const char *read_header(const flag *self, const char *text, void *field)
{
    (void)text;
    const bool present = strcmp(self->name, "header") == 0;
    *(npn_header *)field = present ? NPN_HEADER_PRESENT : NPN_HEADER_ABSENT;
    return NULL;
}

static const char *read_date_order(const flag *self, const char *text, void *field)
{
    const char *expected = flag_choice(self, text, field);
    *(int *)field += NPN_DATE_ORDER_DMY;
    return expected;
}

/* Each time the flag is given, it adds a scale. */
static const char *read_levels(const flag *self, const char *text, void *field)
{
    cli_append(field, "\n", "%s", text);
    return text[0] == '\0' ? self->value : NULL;
}

#define FIELD(name) offsetof(table_request, name)

const flag table_flags[] = {
    {"columns", "LIST", flag_joined, FIELD(columns),
     "take only these columns: names, numbers from 1 and ranges like 3-7, with commas between"},
    {"exclude", "LIST", flag_joined, FIELD(exclude), "leave these columns out"},
    {"sheet", "NAME", flag_text, FIELD(sheet),
     "the sheet of a workbook (the one that holds a table)"},
    {"transpose", NULL, flag_switch, FIELD(transpose), "the file has a variable a row"},
    {"names-from", "COLUMN", flag_text, FIELD(names_from),
     "the column of such a file that names the variables"},
    {"header", NULL, read_header, FIELD(header), "the first row holds names (detected)"},
    {"no-header", NULL, read_header, FIELD(header), "the first row holds data"},
    {"skip", "N", flag_count, FIELD(skip), "pass over the first N lines"},
    {"separator", "MARK", read_separator, FIELD(separator),
     "comma, semicolon, tab, space or a punctuation mark (detected)"},
    {"decimal", "MARK", read_decimal, FIELD(decimal), "point or comma (detected)"},
    {"encoding", "NAME", flag_text, FIELD(encoding),
     "the text's encoding, as iconv names it (detected)"},
    {"missing", "LIST", flag_joined, FIELD(missing),
     "further spellings of an empty cell, such as -99"},
    {"levels", "LIST", read_levels, FIELD(levels),
     "answers in words from the lowest to the highest, such as Never,2,3,4,Always; may be repeated "
     "for other scales"},
    {"date-order", "dmy|mdy|ymd", read_date_order, FIELD(date_order),
     "the order of day, month and year in the times (detected where only one suits them)"},
    {0}};

const flag role_flags[] = {
    {"covariates", "LIST", flag_joined, FIELD(covariates),
     "adjust for these columns; words are categories, and so are the numbers of --kind "
     "LIST=nominal"},
    {"time", "COLUMN", flag_text, FIELD(time),
     "when each row was taken: a count, a date, a time of day, or a date with a time"},
    {"day", "LIST", flag_joined, FIELD(day),
     "the column, or the columns together, that give each row's day; no lag crosses from one day "
     "to another"},
    {"subject", "COLUMN", flag_text, FIELD(subject), "whose row it is"},
    {"by", "COLUMN", flag_text, FIELD(by),
     "fit a graph for each group that this column gives, and compare them"},
    {"correlations", "N", flag_positive, FIELD(correlations),
     "the table has no rows, but is a correlation or covariance matrix of N, whole or as a "
     "triangle"},
    {0}};

static void tell(const char *path, const char *message)
{
    char *text = cli_with_flags(message);
    cli_say("%s: %s", path_shown(path), text);
    free(text);
}

static cli_status check_reading(const char *path, npn_status status)
{
    if (status == NPN_OK)
        return CLI_DONE;
    tell(path, npn_error_message());
    return CLI_FAILED;
}

static cli_status set_options(const table_request *request, npn_table_options *options)
{
    const struct {
        npn_status (*set)(npn_table_options *, const char *);
        const char *text;
    } texts[] = {
        {npn_table_options_set_encoding, request->encoding},
        {npn_table_options_set_sheet, request->sheet},
        {npn_table_options_set_names_from, request->names_from},
        {npn_table_options_set_missing, request->missing},
        {npn_table_options_set_levels, request->levels},
        {npn_table_options_set_columns, request->columns},
        {npn_table_options_set_exclude, request->exclude},
        {npn_table_options_set_covariates, request->covariates},
        {npn_table_options_set_nominal, request->nominal},
        {npn_table_options_set_time, request->time},
        {npn_table_options_set_day, request->day},
        {npn_table_options_set_subject, request->subject},
        {npn_table_options_set_by, request->by},
    };
    for (size_t i = 0; i < CLI_COUNT(texts); i++)
        CLI_TRY(cli_check(texts[i].set(options, texts[i].text)));
    CLI_TRY(cli_check(npn_table_options_set_skip(options, request->skip)));
    CLI_TRY(cli_check(npn_table_options_set_header(options, request->header)));
    CLI_TRY(cli_check(npn_table_options_set_separator(options, request->separator)));
    CLI_TRY(cli_check(npn_table_options_set_decimal(options, request->decimal)));
    CLI_TRY(cli_check(npn_table_options_set_transpose(options, request->transpose)));
    CLI_TRY(cli_check(npn_table_options_set_correlations(options, request->correlations)));
    CLI_TRY(cli_check(npn_table_options_set_memory_limit(options, request->memory_limit)));
    CLI_TRY(
        cli_check(npn_table_options_set_date_order(options, (npn_date_order)request->date_order)));
    return cli_check(npn_table_options_set_result(options, request->result));
}

cli_status table_request_read(const table_request *request, const char *path, npn_table **table)
{
    npn_table_options *options = NULL;
    CLI_TRY(cli_check(npn_table_options_create(&options)));
    cli_status status = set_options(request, options);
    if (status == CLI_DONE)
        status = check_reading(path, path_is_standard(path)
                                         ? npn_table_read_stream(stdin, options, table)
                                         : npn_table_read(path, options, table));
    npn_table_options_destroy(options);
    for (size_t i = 0; status == CLI_DONE && i < npn_table_notice_count(*table); i++)
        tell(path, npn_table_notice(*table, i));
    return status;
}

void table_request_free(table_request *request)
{
    free(request->missing);
    free(request->levels);
    free(request->columns);
    free(request->exclude);
    free(request->covariates);
    free(request->nominal);
    free(request->day);
}

cli_status table_check(const npn_table *table, const char *path, npn_status status)
{
    if (npn_table_locate_error(table, status) == NPN_OK)
        return CLI_DONE;
    cli_explain(path == NULL ? NULL : path_shown(path), 0);
    return CLI_FAILED;
}

cli_status side_file_read(const char *path, npn_cells **cells)
{
    npn_table_options *options = NULL;
    CLI_TRY(cli_check(npn_table_options_create(&options)));
    npn_status status = npn_table_options_set_header(options, NPN_HEADER_ABSENT);
    if (status == NPN_OK)
        status = path_is_standard(path) ? npn_cells_read_stream(stdin, options, cells)
                                        : npn_cells_read(path, options, cells);
    npn_table_options_destroy(options);
    CLI_TRY(check_reading(path, status));
    for (size_t i = 0; i < npn_cells_notice_count(*cells); i++)
        tell(path, npn_cells_notice(*cells, i));
    return CLI_DONE;
}
