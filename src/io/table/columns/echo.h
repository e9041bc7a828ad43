/* The columns that describe new rows, as text that can be written beside their predictions and read
 * again. */
#ifndef NPN_IO_TABLE_COLUMNS_ECHO_H
#define NPN_IO_TABLE_COLUMNS_ECHO_H

#include "io/table/columns/values.h"

typedef struct echoed_column {
    const char *name;
    const char **cells;
    bool labels; /* and not numbers or times */
} echoed_column;

typedef struct row_echo {
    echoed_column *columns; /* in the file's order */
    size_t count;
} row_echo;

/* All that it holds lies in `arena`. */
npn_status npn_echo_read(const cell_converter *converter, const column_roles *roles,
                         npn_arena *arena, row_echo *echo);

#endif
