#include "io/table/columns/frame.h"

#include <npn/io/csv.h>

npn_status npn_table_frame_allocate_columns(table_reader *reader, table_frame *frame,
                                            size_t columns)
{
    NPN_TRY(npn_reader_admit(reader, (double)columns * 2 * sizeof(cell_tally)));
    frame->columns = columns;
    frame->names = NPN_NEW(&reader->arena, const char *, columns);
    frame->named = NPN_NEW(&reader->arena, bool, columns);
    frame->censored = NPN_NEW(&reader->arena, bool, columns);
    frame->tallies = NPN_NEW(&reader->arena, cell_tally, columns);
    return reader->arena.failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

void npn_table_frame_name_column(table_reader *reader, table_frame *frame, size_t column,
                                 const char *name)
{
    frame->named[column] = *name != '\0';
    frame->names[column] = *name != '\0' ? npn_csv_unguarded(name)
                                         : npn_arena_print(&reader->arena, "V%zu", column + 1);
}

cell_place npn_cell_place(const table_reader *reader, const table_frame *frame, size_t row,
                          size_t column)
{
    const bool transposed = frame->fields != NULL;
    cell_place place;

    if (frame->held != NULL) {
        frame->held->quoted_row = row;
        frame->held->quoted_column = column;
        npn_print(place.text, sizeof place.text, "%s in row %zu of column %s",
                  QUOTED(frame_cell(frame, row, column)), row + 1, QUOTED(frame->names[column]));
        return place;
    }
    npn_print(place.text, sizeof place.text, "%s %zu, column %zu (%s): %s", npn_line_word(reader),
              frame->records[transposed ? column : row].line,
              (transposed ? frame->fields[row] : column) + 1, QUOTED(frame->names[column]),
              QUOTED(frame_cell(frame, row, column)));
    return place;
}
