/* A sheet seen as observations of variables, whichever way round the file has them. */
#ifndef NPN_IO_TABLE_COLUMNS_FRAME_H
#define NPN_IO_TABLE_COLUMNS_FRAME_H

#include "io/table/columns/held.h"
#include "io/table/common/cell.h"
#include "io/table/sheet/sheet.h"

typedef struct table_frame {
    const table_sheet *sheet;
    const grid_record *records; /* the sheet's, after any further rows of the header */
    held_cells *held;           /* in place of the records, for columns in memory; or NULL */
    size_t rows, columns;
    size_t *fields;      /* the sheet's column of each row; NULL unless it is transposed */
    const char **names;  /* never blank: "V3" stands in for a missing one */
    bool *named;         /* whether the file gave the name */
    bool *censored;      /* whether a cell such as <0.63 is a limit there */
    cell_tally *tallies; /* of each column */
} table_frame;

/* Makes room for the frame's columns. */
npn_status npn_table_frame_allocate_columns(table_reader *reader, table_frame *frame,
                                            size_t columns);

/* A blank `name` gives the column that of its position. */
void npn_table_frame_name_column(table_reader *reader, table_frame *frame, size_t column,
                                 const char *name);

static inline const char *frame_cell(const table_frame *frame, size_t row, size_t column)
{
    if (frame->held != NULL)
        return npn_held_cell(frame->held, row, column);
    return frame->fields != NULL ? frame->records[column].cells[frame->fields[row]]
                                 : frame->records[row].cells[column];
}

/* A column that is held in memory, or NULL. */
static inline const held_column *frame_held(const table_frame *frame, size_t column)
{
    return frame->held != NULL ? &frame->held->columns->items[column] : NULL;
}

/* A row's line in the file, or its column there. */
static inline size_t frame_line(const table_frame *frame, size_t row)
{
    if (frame->held != NULL)
        return row + 1;
    return frame->fields != NULL ? frame->fields[row] + 1 : frame->records[row].line;
}

static inline column_traits frame_traits(const table_frame *frame, size_t column)
{
    return frame->fields == NULL && frame->sheet->traits != NULL ? frame->sheet->traits[column]
                                                                 : (column_traits){0};
}

/* A column's value labels, or NULL. */
static inline const value_labels *frame_labels(const table_frame *frame, size_t column)
{
    return frame_traits(frame, column).labels;
}

/* Whether it is the unnamed first column that R and pandas write. */
static inline bool frame_is_row_names(const table_frame *frame, size_t column)
{
    return column == 0 && frame->fields == NULL && frame->sheet->row_names;
}

/* A cell for a message: line 7, column 2 ("age"): "n.a.". It lives like QUOTED(). */
#define PLACE(reader, frame, row, column) (npn_cell_place(reader, frame, row, column).text)

typedef struct cell_place {
    char text[2 * sizeof(excerpt) + 64];
} cell_place;

cell_place npn_cell_place(const table_reader *reader, const table_frame *frame, size_t row,
                          size_t column);

#endif
