/* What every step of reading shares: the options, and what there is to tell the user.
 *
 * The steps, in order: bytes.h, decode.h, separator.h, grid.h, sheet.h with header.h, and for
 * numbers frame.h, selection.h and values.h. */
#ifndef CLI_TABLE_READER_H
#define CLI_TABLE_READER_H

#include "cli/table/table.h"

typedef struct string_list {
    char **items;
    size_t count;
} string_list;

typedef struct table_reader {
    table_options options;
    string_list missing; /* the items of options.missing */
    table_notices notices;
    table_error *error;
} table_reader;

/* Evaluates to false, having said why: `return REFUSE(reader, "line %zu is short", line)`. */
#define REFUSE(reader, ...) (reader_explain(reader, __VA_ARGS__), false)

void reader_explain(table_reader *reader, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Adds a notice from cli_format(), and owns it from then on. */
void reader_notify(table_reader *reader, char *notice);

/* Many things of one kind make one notice, which names the first few. */
typedef struct roll {
    char *text;
    size_t count;
} roll;

/* Owns `item`, which comes from cli_format(). */
void roll_add(roll *items, char *item);

/* Gives the notice "<heading>: a, b and 7 more" if there is any item, and empties the roll. */
void roll_call(roll *items, table_reader *reader, const char *heading);

/* The start of a cell, in quotes, for a message. It lives to the end of the full expression. */
#define QUOTED(cell) (excerpt_of(cell).text)

typedef struct excerpt {
    char text[96];
} excerpt;

excerpt excerpt_of(const char *cell);

/* Frees `count` strings and their array, which may be NULL. */
void strings_free(char **strings, size_t count);

#endif
