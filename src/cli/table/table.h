/* Reads a table however it was saved. docs/tables.md gives the rules.
 *
 * Nothing is printed: errors and notices come back as text, with no prefix and no newline. They do
 * not name the file, and they do name the flag that settles the matter. All text is UTF-8. */
#ifndef CLI_TABLE_TABLE_H
#define CLI_TABLE_TABLE_H

#include <stdbool.h>
#include <stddef.h>

enum {
    TABLE_MAX_FIELD = 65536, /* bytes; the limits on rows and columns are those of npn/data.h */
    TABLE_MAX_GIB = 4,       /* of text, once it is unpacked */
    TABLE_MESSAGE_SIZE = 768
};

typedef struct table_error {
    char message[TABLE_MESSAGE_SIZE];
} table_error;

/* A file's path ("-" is standard input) or, where that is NULL, its bytes. */
typedef struct table_source {
    const char *path;
    const void *bytes;
    size_t size;
} table_source;

typedef enum table_header {
    TABLE_HEADER_DETECT,
    TABLE_HEADER_PRESENT, /* --header */
    TABLE_HEADER_ABSENT   /* --no-header */
} table_header;

/* Zero everywhere detects everything; so does a NULL pointer to the options. A list is one line of
 * CSV, so a repeated flag can be joined with a comma. */
typedef struct table_options {
    const char *encoding; /* --encoding: any name that iconv knows */
    size_t skip;          /* --skip: lines to pass over at the top */
    table_header header;
    char separator; /* --separator: an ASCII character; ' ' stands for any run of blanks */
    char decimal;   /* --decimal: '.' or ',' */

    /* The rest applies to numeric tables alone. */
    bool transpose;         /* --transpose: the file has a variable a row */
    const char *names_from; /* --names-from: the column of such a file that names the variables */
    const char *missing;    /* --missing: a list of further spellings of an empty cell */
    const char *columns;    /* --columns: a list of names, numbers from 1, and ranges like 3-7 */
    const char *exclude;    /* --exclude: likewise */

    /* For new rows: the table gets exactly a fitted model's columns, in this order. Those that the
     * file lacks, or that `columns` and `exclude` leave out, are empty throughout. */
    const char *const *model_names;
    size_t model_columns;
} table_options;

/* What the user should be told: columns set aside, lines passed over, and the like. */
typedef struct table_notices {
    char **text;
    size_t count;
} table_notices;

/* At least one row and one column. Empty, constant and infinite columns are the fit's to refuse. */
typedef struct numeric_table {
    size_t rows, columns;
    char **names;   /* distinct and not empty; "V1", "V2" and so on without a header */
    double *values; /* row-major; NaN is an empty cell */
    size_t *lines;  /* each row's line in the file, from 1; its column there if `transposed` */
    bool transposed;
    table_notices notices;
} numeric_table;

/* For small side files. Cells are trimmed and never NULL, and there may be no rows. Words cannot be
 * told from names, so the first row is the header unless the options say that there is none. */
typedef struct text_table {
    size_t rows, columns;
    char **names; /* NULL without a header */
    char **cells; /* row-major */
    size_t *lines;
    table_notices notices;
} text_table;

/* Each gives false on failure, and then leaves the table zeroed. A zeroed table may be freed. */
bool numeric_table_read(table_source source, const table_options *options, numeric_table *table,
                        table_error *error);
void numeric_table_free(numeric_table *table);

bool text_table_read(table_source source, const table_options *options, text_table *table,
                     table_error *error);
void text_table_free(text_table *table);

/* Whether a text cell is one of the spellings of an empty cell, such as "" or "NA". */
bool table_cell_is_empty(const char *cell);

/* A text cell's number, with a decimal point or comma and no thousands separator; yes and true are
 * 1, no and false 0. Gives false for anything else, an empty cell included. */
bool table_cell_number(const char *cell, double *value);

#endif
