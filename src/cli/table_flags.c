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
    *(table_header *)field = present ? TABLE_HEADER_PRESENT : TABLE_HEADER_ABSENT;
    return NULL;
}

#define FIELD(name) offsetof(table_request, name)

const flag table_flags[] = {
    {"columns", "LIST", flag_joined, FIELD(columns),
     "take only these columns: names, numbers from 1 and ranges like 3-7, with commas between"},
    {"exclude", "LIST", flag_joined, FIELD(exclude), "leave these columns out"},
    {"transpose", NULL, flag_switch, FIELD(options.transpose), "the file has a variable a row"},
    {"names-from", "COLUMN", flag_text, FIELD(options.names_from),
     "the column of such a file that names the variables"},
    {"header", NULL, read_header, FIELD(options.header), "the first row holds names (detected)"},
    {"no-header", NULL, read_header, FIELD(options.header), "the first row holds data"},
    {"skip", "N", flag_count, FIELD(options.skip), "pass over the first N lines"},
    {"separator", "MARK", read_separator, FIELD(options.separator),
     "comma, semicolon, tab, space or a punctuation mark (detected)"},
    {"decimal", "MARK", read_decimal, FIELD(options.decimal), "point or comma (detected)"},
    {"encoding", "NAME", flag_text, FIELD(options.encoding),
     "the text's encoding, as iconv names it (detected)"},
    {"missing", "LIST", flag_joined, FIELD(missing),
     "further spellings of an empty cell, such as -99"},
    {0}};

static cli_status tell(const char *path, bool read, const table_notices *notices,
                       const table_error *error)
{
    if (!read)
        return CLI_FAIL("%s: %s", path_shown(path), error->message);
    for (size_t i = 0; i < notices->count; i++)
        cli_say("%s: %s", path_shown(path), notices->text[i]);
    return CLI_DONE;
}

cli_status table_request_read(const table_request *request, const char *path, numeric_table *table)
{
    table_options options = request->options;
    options.missing = request->missing;
    options.columns = request->columns;
    options.exclude = request->exclude;
    table_error error;
    const bool read = numeric_table_read((table_source){.path = path}, &options, table, &error);
    return tell(path, read, &table->notices, &error);
}

void table_request_free(table_request *request)
{
    free(request->missing);
    free(request->columns);
    free(request->exclude);
}

cli_status side_file_read(const char *path, text_table *table)
{
    const table_options options = {.header = TABLE_HEADER_ABSENT};
    table_error error;
    const bool read = text_table_read((table_source){.path = path}, &options, table, &error);
    return tell(path, read, &table->notices, &error);
}
