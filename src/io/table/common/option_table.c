/* The one table of the reader's options, from which the command and both packages take them. A new
 * option needs a field of npn_table_options and a row here. */
#include "io/table/common/reader.h"

#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct table_option table_option;

/* Stores `text` in the `field` and gives NULL, or else gives what was expected. */
typedef const char *option_reader(const table_option *self, const char *text, npn_arena *arena,
                                  void *field);

struct table_option {
    const char *name, *section, *form; /* as for the options of a fit */
    option_reader *read;
    size_t offset;
    const char *help;
};

/* With a `joint`, each time that the option is given adds to its text. */
static const char *keep_text(const table_option *self, const char *text, const char *joint,
                             npn_arena *arena, const char **field)
{
    const bool adds = joint != NULL && *field != NULL;

    if (*text == '\0')
        return self->form;
    *field = npn_arena_print(arena, "%s%s%s", adds ? *field : "", adds ? joint : "", text);
    return NULL;
}

static const char *read_text(const table_option *self, const char *text, npn_arena *arena,
                             void *field)
{
    return keep_text(self, text, NULL, arena, field);
}

static const char *read_list(const table_option *self, const char *text, npn_arena *arena,
                             void *field)
{
    return keep_text(self, text, ",", arena, field);
}

static const char *read_lines(const table_option *self, const char *text, npn_arena *arena,
                              void *field)
{
    return keep_text(self, text, "\n", arena, field);
}

static const char *read_switch(const table_option *self, const char *text, npn_arena *arena,
                               void *field)
{
    (void)self, (void)arena;
    *(bool *)field = strcmp(text, "on") == 0;
    return *(bool *)field || strcmp(text, "off") == 0 ? NULL : "on or off";
}

static const char *read_count(const table_option *self, const char *text, npn_arena *arena,
                              void *field)
{
    (void)self, (void)arena;
    errno = 0;
    const unsigned long long count = strtoull(text, NULL, 10);
    *(size_t *)field = (size_t)count;
    const bool whole = *text != '\0' && text[strspn(text, "0123456789")] == '\0';
    return whole && errno == 0 && count < SIZE_MAX ? NULL : "a whole number";
}

static const char *read_positive(const table_option *self, const char *text, npn_arena *arena,
                                 void *field)
{
    const bool read = read_count(self, text, arena, field) == NULL;
    return read && *(size_t *)field > 0 ? NULL : "a whole number from 1";
}

static const char *read_share(const table_option *self, const char *text, npn_arena *arena,
                              void *field)
{
    char *end = NULL;
    const double share = npn_read_number(text, &end);

    (void)self, (void)arena;
    *(double *)field = fmax(share, DBL_MIN);
    return end != text && *end == '\0' && share >= 0 && share <= 1
               ? NULL
               : "a share from 0 to 1, such as 0.1";
}

static const char *read_header(const table_option *self, const char *text, npn_arena *arena,
                               void *field)
{
    bool on = false;
    const char *expected = read_switch(self, text, arena, &on);
    const bool present = on == (strcmp(self->name, "header") == 0);
    *(npn_header *)field = present ? NPN_HEADER_PRESENT : NPN_HEADER_ABSENT;
    return expected;
}

/* A mark by its name, or the one that the text is; otherwise 0. */
static char mark_of(const char *text)
{
    static const char *const names[] = {"point", "comma", "semicolon", "tab", "\\t", "space"};

    for (size_t k = 0; k < NPN_COUNT(names); k++)
        if (strcmp(text, names[k]) == 0)
            return ".,;\t\t "[k];
    return (char)(strlen(text) == 1 ? *text : 0);
}

static const char *read_separator(const table_option *self, const char *text, npn_arena *arena,
                                  void *field)
{
    (void)self, (void)arena;
    const char mark = *(char *)field = mark_of(text);
    return mark != '\0' && strchr(NPN_SEPARATORS, mark) != NULL
               ? NULL
               : "comma, semicolon, tab, space or one punctuation mark";
}

static const char *read_decimal(const table_option *self, const char *text, npn_arena *arena,
                                void *field)
{
    (void)self, (void)arena;
    const char mark = *(char *)field = mark_of(text);
    return mark == '.' || mark == ',' ? NULL : "point or comma";
}

static const char *read_date_order(const table_option *self, const char *text, npn_arena *arena,
                                   void *field)
{
    static const char *const words[] = {"dmy", "mdy", "ymd"};

    (void)arena;
    for (unsigned k = 0; k < NPN_COUNT(words); k++)
        if (strcmp(text, words[k]) == 0) {
            *(npn_date_order *)field = NPN_DATE_ORDER_DMY + k;
            return NULL;
        }
    return self->form;
}

static const char roles[] = "What the columns are for", cells[] = "Reading the table",
                  file[] = "How the file is laid out";

#define AT(field) offsetof(npn_table_options, field)

/* The packages take the form COLUMN or LIST, in any option but `missing` and `levels`, to name
 * columns. They leave out the section on files, and no help lists an option without a section. */
static const table_option table[] = {
    {"covariates", roles, "LIST", read_list, AT(covariates),
     "adjust for these columns; words are categories, and so are the numbers of `kind "
     "LIST=nominal`"},
    {"numeric", roles, "LIST", read_list, AT(numeric),
     "take these covariates as numbers, although all their codes have labels"},
    {"nominal", "", "LIST", read_list, AT(nominal), "the covariates whose numbers are categories"},
    {"time", roles, "COLUMN", read_text, AT(time),
     "when each row was taken: a count, a date, a time of day, or a date with a time"},
    {"day", roles, "LIST", read_list, AT(day),
     "the column, or the columns together, that give each row's day; no lag crosses from one day "
     "to another"},
    {"subject", roles, "COLUMN", read_text, AT(subject), "whose row it is"},
    {"by", roles, "COLUMN", read_text, AT(by),
     "fit a graph for each group that this column gives, and compare them"},
    {"reference", roles, "NAME=LEVEL", read_lines, AT(references),
     "compare the other groups of `by`, or levels of a covariate, with this one, not with the "
     "first in sorted order; may be repeated"},
    {"weights", roles, "COLUMN", read_text, AT(weights),
     "each row's sampling weight, as in a survey"},
    {"composition", roles, "LIST", read_lines, AT(compositions),
     "these columns share an unknown depth in each row, as the reads of one library do; may be "
     "repeated"},
    {"min_prevalence", roles, "SHARE", read_share, AT(min_prevalence),
     "leave out the columns that are constant, or neither 0 nor empty in less than this share of "
     "the rows"},
    {"correlations", roles, "N", read_positive, AT(correlations),
     "the table has no rows, but is a correlation or covariance matrix of N, whole or as a "
     "triangle"},

    {"columns", cells, "LIST", read_list, AT(columns),
     "take only these columns: names, numbers from 1 and ranges like 3-7, with commas between"},
    {"exclude", cells, "LIST", read_list, AT(exclude), "leave these columns out"},
    {"missing", cells, "LIST", read_list, AT(missing),
     "further spellings of an empty cell, such as -99"},
    {"non_detects", cells, "LIST", read_list, AT(non_detects),
     "in these columns, or in all, an empty cell lies below the least value, as under a detection "
     "limit"},
    {"levels", cells, "LIST", read_lines, AT(levels),
     "answers in words from the lowest to the highest, such as Never,2,3,4,Always; may be repeated "
     "for other scales"},
    {"decimal", cells, "MARK", read_decimal, AT(decimal),
     "point or comma, in numbers that are written as text (detected)"},
    {"date_order", cells, "dmy|mdy|ymd", read_date_order, AT(date_order),
     "the order of day, month and year in the times (detected where only one suits them)"},

    {"sheet", file, "NAME", read_text, AT(sheet),
     "the sheet of a workbook (the one that holds a table), or the member of a SAS transport file"},
    {"transpose", file, "", read_switch, AT(transpose), "the file has a variable a row"},
    {"names_from", file, "COLUMN", read_text, AT(names_from),
     "the column of such a file that names the variables"},
    {"header", file, "", read_header, AT(header), "the first row holds names (detected)"},
    {"no_header", file, "", read_header, AT(header), "the first row holds data"},
    {"skip", file, "N", read_count, AT(skip), "pass over the first N lines"},
    {"separator", file, "MARK", read_separator, AT(separator),
     "comma, semicolon, tab, space or a punctuation mark (detected)"},
    {"encoding", file, "NAME", read_text, AT(encoding),
     "the text's encoding, as iconv names it (detected)"},
};

const char *npn_table_option_text(size_t index, npn_option_part part)
{
    if (index >= NPN_COUNT(table) || (unsigned)part > NPN_OPTION_HELP)
        return NULL;
    const table_option *option = &table[index];
    const char *const parts[] = {option->name, option->section, option->form, "", option->help};
    return parts[part];
}

static npn_status add(npn_table_options *self, const char *name, const char *value)
{
    NPN_REQUIRE_POINTER(name);
    NPN_REQUIRE_POINTER(value);
    for (const table_option *option = table; option < table + NPN_COUNT(table); option++) {
        if (strcmp(name, option->name) != 0)
            continue;
        const char *expected =
            option->read(option, value, &self->arena, (char *)self + option->offset);
        if (expected != NULL)
            return REFUSE_OPTION("`%s` takes %s, not %s", name, expected, QUOTED(value));
        return self->arena.failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
    }
    return REFUSE_OPTION("there is no option %s", QUOTED(name));
}

/* The conflicts that show without the table. */
static npn_status check_together(const npn_table_options *self)
{
    if (self->day != NULL && self->time == NULL)
        return REFUSE_OPTION("`day` needs `time`");
    if (self->nominal != NULL && !self->covariates && !self->subject && !self->by && !self->day)
        return REFUSE_OPTION("a nominal column can be no node; adjust for it with `covariates`, or "
                             "leave it out with `exclude`");
    return NPN_OK;
}

npn_status npn_table_options_parse(const char *const *names, const char *const *values,
                                   size_t count, npn_table_options **options)
{
    npn_table_options *self = NULL;

    NPN_REQUIRE(count == 0 || (names != NULL && values != NULL), "names or values is NULL");
    NPN_REQUIRE_POINTER(options);
    NPN_TRY(npn_table_options_create(&self));
    for (size_t k = 0; k < count; k++)
        NPN_TRY(npn_arena_keep_if(&self->arena, add(self, names[k], values[k])));
    NPN_TRY(npn_arena_keep_if(&self->arena, check_together(self)));
    *options = self;
    return NPN_OK;
}
