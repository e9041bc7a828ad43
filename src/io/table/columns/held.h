/* Columns that are held in memory, seen as cells. */
#ifndef NPN_IO_TABLE_COLUMNS_HELD_H
#define NPN_IO_TABLE_COLUMNS_HELD_H

#include "io/table/common/reader.h"

#include <npn/io/columns.h>

typedef struct held_column {
    const char *name; /* NULL until it is set */
    npn_column_type type;
    const double *values;
    string_list words;
    string_list levels;         /* that it was given; `items` is NULL for none */
    const double *level_values; /* or NULL */
} held_column;

struct npn_columns {
    npn_arena arena;
    size_t rows, count;
    held_column *items;
};

/* The columns during one reading. Numbers are spelt only if something asks for their text, since
 * that takes far longer than to copy them. */
typedef struct held_cells {
    const npn_columns *columns;
    npn_arena *arena;
    npn_numeral **numerals;           /* for each column, NULL or one for each row */
    size_t quoted_row, quoted_column; /* of the last cell that a message spoke of */
} held_cells;

static inline bool held_is_numeric(const held_column *column)
{
    return column->type == NPN_COLUMN_NUMBERS || column->type == NPN_COLUMN_DURATIONS;
}

/* "" for an empty cell, and once the arena has failed. */
const char *npn_held_cell(const held_cells *cells, size_t row, size_t column);

#endif
