/* The rectangle of cells in a file, without the titles, comments and notes around it. */
#ifndef CLI_TABLE_SHEET_H
#define CLI_TABLE_SHEET_H

#include "cli/table/grid.h"

typedef struct table_sheet {
    table_grid grid;
    char separator;
    size_t columns;
    size_t
        usual_count; /* of cells in a row: `columns`, and any blanks after a trailing separator */
    const char **names;   /* NULL without a header; a name may be blank */
    bool row_names;       /* the first column has no name, and only tells the rows apart */
    grid_record *records; /* the rows, which lie in `grid` */
    size_t rows;
} table_sheet;

/* Either way the sheet must be freed. */
bool sheet_read(table_reader *reader, table_source source, table_sheet *sheet);
void sheet_free(table_sheet *sheet);

/* Whether a record has a cell for each column and no more. */
static inline bool sheet_fits(const table_sheet *sheet, const grid_record *record)
{
    return !record->broken &&
           (record->count == sheet->usual_count || record->filled == sheet->columns);
}

#endif
