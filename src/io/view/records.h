/* Rows of named fields: the one shape in which every table of a result is made, and from which
 * every format writes it. All of it is plain values, in the showing's arena.
 *
 *     npn_records table = npn_records_begin(show, rows);
 *     double *mean = npn_records_add_numbers(&table, "mean", NPN_DIGITS_ESTIMATE);
 *     const char **note = npn_records_add_texts(&table, "note");
 *     NPN_REQUIRE_MEMORY(show->arena);
 */
#ifndef NPN_IO_VIEW_RECORDS_H
#define NPN_IO_VIEW_RECORDS_H

#include "io/view/view.h"

#include <npn/io/csv.h>
#include <npn/io/listing.h>

typedef struct npn_field {
    const char *name;
    npn_field_type type;
    int digits;
    double *numbers;    /* NULL for texts */
    const char **texts; /* NULL for numbers and counts */
} npn_field;

/* False for NULL and NaN. */
bool npn_field_has_value(const npn_field *field, size_t row);

typedef struct npn_records {
    npn_arena *arena;
    size_t rows, count, room;
    npn_field *fields;
    bool has_group; /* the field that says whose its rows are */
} npn_records;

npn_records npn_records_begin(const npn_showing *show, size_t rows);

/* Begins the table of a symmetric p × p matrix, and gives its cells to be filled. */
double *npn_records_begin_matrix(const npn_showing *show, int digits, npn_records *table);

/* Each adds a field whose cells are there already. */
void npn_records_add(npn_records *table, npn_field field);
void npn_records_add_figure(npn_records *table, const char *name, double *estimates);

/* Each adds a field, and gives its zeroed cells to be filled. */
double *npn_records_add_numbers(npn_records *table, const char *name, int digits);
double *npn_records_add_estimates(npn_records *table, const char *name);
double *npn_records_add_counts(npn_records *table, const char *name);
const char **npn_records_add_texts(npn_records *table, const char *name);

/* Means and the ends of their intervals. */
typedef struct npn_estimates {
    double *mean, *lower, *upper;
} npn_estimates;

/* Adds three fields. The ends are "lower" and "upper", or if `prefixed` NAME_lower and NAME_upper.
 */
npn_estimates npn_records_add_interval(npn_records *table, const char *name, bool prefixed);

/* Adds a field that has the same text in every row. */
npn_status npn_records_add_word(npn_records *table, const char *name, const char *word);

/* Adds the field "group", unless the table has it or the graph shown belongs to no group. Fields
 * are never put before one that a release has had, so a table may need it before its end. */
npn_status npn_records_add_group(npn_records *table, const npn_showing *show);

/* Adds a field of the result's `columns`, one for each row; with NULL they are taken in turn. */
void npn_records_add_columns(npn_records *table, const char *name, const npn_result *result,
                             const size_t *columns);

/* The field of that name, which must be there. */
const npn_field *npn_records_field(const npn_records *table, const char *name);

/* Puts the rows of `count` tables with the same fields one after another. */
npn_status npn_records_stack(const npn_records *parts, size_t count, npn_records *whole);

#endif
