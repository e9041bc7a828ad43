/* The rectangle of cells in a file, without the titles, comments and notes around it. */
#ifndef NPN_IO_TABLE_SHEET_SHEET_H
#define NPN_IO_TABLE_SHEET_SHEET_H

#include "io/table/common/traits.h"
#include "io/table/sheet/grid.h"

typedef struct table_sheet {
    table_grid grid;
    char separator;
    size_t columns;     /* the grid's usual count, without any blanks after a trailing separator */
    const char **names; /* NULL without a header; a name may be blank */
    bool row_names;     /* the first column has no name, and only tells the rows apart */
    grid_record *records; /* the rows, which lie in `grid` */
    size_t rows;
    const column_traits *traits; /* of each column, or NULL */
} table_sheet;

/* Whether a record has a cell for each column and no more. */
static inline bool sheet_fits(const table_sheet *sheet, const grid_record *record)
{
    return !record->broken &&
           (record->count == sheet->grid.usual_count || record->filled == sheet->columns);
}

#endif
