#include "io/table/common/options.h"

#include <string.h>

npn_status npn_table_options_create(npn_table_options **options)
{
    NPN_REQUIRE_POINTER(options);
    npn_table_options *self = NPN_NEW_HANDLE(npn_table_options);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();
    *options = self;
    return NPN_OK;
}

void npn_table_options_destroy(npn_table_options *options)
{
    if (options != NULL)
        npn_arena_free(&options->arena);
}

static npn_status set_text(npn_table_options *options, const char **field, const char *text)
{
    NPN_REQUIRE(text == NULL || *text != '\0', "the text is empty; NULL takes a setting back");
    const char *copy = text ? npn_arena_copy(&options->arena, text, strlen(text) + 1, 1) : NULL;
    if (options->arena.failed) {
        options->arena.failed = false; /* the options stay usable */
        return NPN_OUT_OF_MEMORY();
    }
    *field = copy;
    return NPN_OK;
}

npn_status npn_table_options_set_encoding(npn_table_options *options, const char *name)
{
    NPN_REQUIRE_POINTER(options);
    return set_text(options, &options->encoding, name);
}

npn_status npn_table_options_set_sheet(npn_table_options *options, const char *name)
{
    NPN_REQUIRE_POINTER(options);
    return set_text(options, &options->sheet, name);
}

npn_status npn_table_options_set_missing(npn_table_options *options, const char *list)
{
    NPN_REQUIRE_POINTER(options);
    return set_text(options, &options->missing, list);
}

npn_status npn_table_options_set_levels(npn_table_options *options, const char *lists)
{
    NPN_REQUIRE_POINTER(options);
    return set_text(options, &options->levels, lists);
}

npn_status npn_table_options_set_names_from(npn_table_options *options, const char *column)
{
    NPN_REQUIRE_POINTER(options);
    return set_text(options, &options->names_from, column);
}

npn_status npn_table_options_set_columns(npn_table_options *options, const char *list)
{
    NPN_REQUIRE_POINTER(options);
    return set_text(options, &options->columns, list);
}

npn_status npn_table_options_set_exclude(npn_table_options *options, const char *list)
{
    NPN_REQUIRE_POINTER(options);
    return set_text(options, &options->exclude, list);
}

npn_status npn_table_options_set_covariates(npn_table_options *options, const char *list)
{
    NPN_REQUIRE_POINTER(options);
    return set_text(options, &options->covariates, list);
}

npn_status npn_table_options_set_nominal(npn_table_options *options, const char *list)
{
    NPN_REQUIRE_POINTER(options);
    return set_text(options, &options->nominal, list);
}

npn_status npn_table_options_set_time(npn_table_options *options, const char *column)
{
    NPN_REQUIRE_POINTER(options);
    return set_text(options, &options->time, column);
}

npn_status npn_table_options_set_day(npn_table_options *options, const char *list)
{
    NPN_REQUIRE_POINTER(options);
    return set_text(options, &options->day, list);
}

npn_status npn_table_options_set_subject(npn_table_options *options, const char *column)
{
    NPN_REQUIRE_POINTER(options);
    return set_text(options, &options->subject, column);
}

npn_status npn_table_options_set_by(npn_table_options *options, const char *column)
{
    NPN_REQUIRE_POINTER(options);
    return set_text(options, &options->by, column);
}

npn_status npn_table_options_set_skip(npn_table_options *options, size_t lines)
{
    NPN_REQUIRE_POINTER(options);
    options->skip = lines;
    return NPN_OK;
}

npn_status npn_table_options_set_header(npn_table_options *options, npn_header header)
{
    NPN_REQUIRE_POINTER(options);
    NPN_REQUIRE_ENUMERATOR(header, NPN_HEADER_ABSENT);
    options->header = header;
    return NPN_OK;
}

npn_status npn_table_options_set_separator(npn_table_options *options, char separator)
{
    NPN_REQUIRE_POINTER(options);
    NPN_REQUIRE(strchr("\t !#$%&'()*+,-./:;<=>?@[\\]^_`{|}~", separator) != NULL,
                "the separator must be a tab, a space or a punctuation mark");
    options->separator = separator;
    return NPN_OK;
}

npn_status npn_table_options_set_decimal(npn_table_options *options, char mark)
{
    NPN_REQUIRE_POINTER(options);
    NPN_REQUIRE(strchr(".,", mark) != NULL, "the decimal mark must be a point or a comma");
    options->decimal = mark;
    return NPN_OK;
}

npn_status npn_table_options_set_date_order(npn_table_options *options, npn_date_order order)
{
    NPN_REQUIRE_POINTER(options);
    NPN_REQUIRE_ENUMERATOR(order, NPN_DATE_ORDER_YMD);
    options->date_order = order;
    return NPN_OK;
}

npn_status npn_table_options_set_transpose(npn_table_options *options, int transpose)
{
    NPN_REQUIRE_POINTER(options);
    options->transpose = transpose != 0;
    return NPN_OK;
}

npn_status npn_table_options_set_correlations(npn_table_options *options, size_t rows)
{
    NPN_REQUIRE_POINTER(options);
    options->correlations = rows;
    return NPN_OK;
}

npn_status npn_table_options_set_result(npn_table_options *options, const npn_result *result)
{
    NPN_REQUIRE_POINTER(options);
    options->result = result;
    return NPN_OK;
}

npn_status npn_table_options_set_memory_limit(npn_table_options *options, uint64_t bytes)
{
    NPN_REQUIRE_POINTER(options);
    options->memory_limit = bytes;
    return NPN_OK;
}
