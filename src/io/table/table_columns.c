/* A table from columns in memory. */
#include "io/table/table.h"

#include <math.h>

static void tally(const table_reader *reader, table_frame *frame, size_t column)
{
    const held_column *held = &frame->held->columns->items[column];

    for (size_t i = 0; i < frame->rows; i++) {
        cell_kind kind = isnan(held->values[i]) ? CELL_EMPTY : CELL_WHOLE;
        if (!held_is_numeric(held))
            kind = npn_cell_kind_of(frame_cell(frame, i, column), &reader->missing);
        npn_tally_add(&frame->tallies[column], kind, i);
    }
}

static npn_status make_frame(table_reader *reader, void *source, const scale_list *scales,
                             table_frame *frame)
{
    static const table_sheet no_sheet = {0};
    held_cells *held = source;
    const npn_columns *columns = held->columns;

    (void)scales;
    reader->form = FORM_MEMORY;
    held->arena = &reader->arena;
    held->numerals = NPN_NEW(&reader->arena, npn_numeral *, columns->count);
    *frame = (table_frame){.sheet = &no_sheet, .held = held, .rows = columns->rows};
    NPN_TRY(npn_table_frame_allocate_columns(reader, frame, columns->count));
    for (size_t j = 0; j < columns->count; j++) {
        NPN_REQUIRE(columns->items[j].name != NULL, "column %zu has not been set", j + 1);
        frame->names[j] = columns->items[j].name;
        frame->named[j] = true;
        tally(reader, frame, j);
    }
    return NPN_OK;
}

npn_status npn_table_read_columns(const npn_columns *columns, const npn_table_options *options,
                                  npn_table **table)
{
    held_cells held = {columns, .quoted_row = NPN_NO_INDEX, .quoted_column = NPN_NO_INDEX};

    NPN_REQUIRE_POINTER(columns);
    const npn_status status = npn_table_make(make_frame, &held, options, table);
    if (status != NPN_ERROR_DATA)
        return status;
    return npn_error_set(status, npn_error_message(), npn_error_option(), held.quoted_row,
                         held.quoted_column);
}

const char *npn_table_answer(const npn_table *table, size_t index, size_t *column, double *value)
{
    if (table == NULL || index >= table->answer_count)
        return NULL;
    NPN_GIVE(column, table->answers[index].column);
    NPN_GIVE(value, table->answers[index].value);
    return table->answers[index].word;
}
