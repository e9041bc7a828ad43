#include "io/table/common/options.h"

#include <float.h>
#include <math.h>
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

/* npn_table_options_set_NAME(). */
#define TEXT_SETTER(name, text)                                                                    \
    npn_status npn_table_options_set_##name(npn_table_options *options, const char *(text))        \
    {                                                                                              \
        NPN_REQUIRE_POINTER(options);                                                              \
        return set_text(options, &options->name, text);                                            \
    }

TEXT_SETTER(encoding, name)
TEXT_SETTER(sheet, name)
TEXT_SETTER(missing, list)
TEXT_SETTER(non_detects, list)
TEXT_SETTER(levels, lists)
TEXT_SETTER(names_from, column)
TEXT_SETTER(columns, list)
TEXT_SETTER(exclude, list)
TEXT_SETTER(covariates, list)
TEXT_SETTER(nominal, list)
TEXT_SETTER(time, column)
TEXT_SETTER(day, list)
TEXT_SETTER(subject, column)
TEXT_SETTER(by, column)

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
    NPN_REQUIRE(strchr(NPN_SEPARATORS, separator) != NULL,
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

npn_status npn_table_options_set_min_prevalence(npn_table_options *options, double share)
{
    NPN_REQUIRE_POINTER(options);
    NPN_REQUIRE(!(share < 0 || share > 1), "share is %g, but must be from 0 to 1", share);
    options->min_prevalence = isnan(share) ? 0 : fmax(share, DBL_MIN);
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
