/* A sheet seen as observations of variables, whichever way round the file has them. */
#ifndef CLI_TABLE_FRAME_H
#define CLI_TABLE_FRAME_H

#include "cli/table/cell.h"
#include "cli/table/sheet.h"

typedef struct table_frame {
    const table_sheet *sheet;
    size_t rows, columns;
    size_t *fields;      /* the sheet's column of each row; NULL unless it is transposed */
    char **names;        /* never blank: "V3" stands in for a missing one */
    bool *named;         /* whether the file gave the name */
    cell_tally *tallies; /* of each column */
} table_frame;

/* Either way the frame must be freed. */
bool frame_create(table_reader *reader, const table_sheet *sheet, table_frame *frame);
void frame_free(table_frame *frame);

static inline const char *frame_cell(const table_frame *frame, size_t row, size_t column)
{
    return frame->fields != NULL ? frame->sheet->records[column].cells[frame->fields[row]]
                                 : frame->sheet->records[row].cells[column];
}

/* A cell for a message: `line 7, column 2 ("age"): "n.a."`. It lives like QUOTED(). */
#define PLACE(frame, row, column) (frame_place(frame, row, column).text)

typedef struct cell_place {
    char text[2 * sizeof(excerpt) + 64];
} cell_place;

cell_place frame_place(const table_frame *frame, size_t row, size_t column);

#endif
