#include "io/table/columns/matrix.h"

#include "io/table/common/names.h"

#include <math.h>
#include <string.h>

typedef struct square {
    const cell_converter *converter;
    size_t *columns; /* the frame's, for each of the matrix */
    size_t *places;  /* the inverse */
    size_t order;
    bool flush_left; /* an upper triangle whose rows all start in the first column */
} square;

static bool names_rows(const table_frame *frame)
{
    return npn_tally_is_label(&frame->tallies[0]);
}

void npn_matrix_name_columns(table_reader *reader, table_frame *frame)
{
    if (!names_rows(frame) || frame->columns != frame->rows + 1)
        return;
    for (size_t j = 1; j < frame->columns; j++) {
        double number = 0;
        if (frame->named[j] &&
            !(npn_cell_number(frame->names[j], '.', &number) && number == (double)j))
            return;
    }
    for (size_t j = 1; j < frame->columns; j++)
        npn_table_frame_name_column(reader, frame, j, frame_cell(frame, j - 1, 0));
}

static bool is_blank(const square *self, size_t row, size_t column)
{
    return npn_converts_to_empty(self->converter,
                                 frame_cell(self->converter->frame, row, self->columns[column]));
}

static void add_column(square *self, size_t column)
{
    self->places[column] = self->order;
    self->columns[self->order++] = column;
}

/* All the columns of numbers, or else just those selected, as where means stand beside them. */
static npn_status find_columns(square *self, const column_selection *selection)
{
    const table_frame *frame = self->converter->frame;
    bool whole = true;

    for (size_t j = 0; j < frame->columns; j++) {
        self->places[j] = NPN_NO_INDEX;
        if (!npn_tally_is_label(&frame->tallies[j]) && !frame_is_row_names(frame, j))
            add_column(self, j);
    }
    for (size_t k = 0; k < selection->count; k++)
        whole = whole && self->places[selection->sources[k]] != NPN_NO_INDEX;
    if (whole && self->order == frame->rows)
        return NPN_OK;
    if (selection->count != frame->rows)
        return REFUSE(
            "`correlations` needs a square of numbers, but there are %zu rows and %zu columns",
            frame->rows, selection->count);
    self->order = 0;
    for (size_t k = 0; k < selection->count; k++)
        add_column(self, selection->sources[k]);
    return NPN_OK;
}

/* A row may have a longer name than its column, but not that of another. */
static npn_status check_row_names(const square *self)
{
    table_reader *reader = self->converter->reader;
    const table_frame *frame = self->converter->frame;
    const name_index index = npn_name_index_create(&reader->arena, frame->names, frame->columns);

    if (reader->arena.failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t i = 0; i < self->order && names_rows(frame); i++) {
        const char *name = frame_cell(frame, i, 0), *expected = frame->names[self->columns[i]];
        if (strcmp(name, expected) != 0 && npn_name_index_find(&index, name) != NULL)
            return REFUSE(
                "%s stands where %s should; the rows of a matrix go in the order of its columns",
                PLACE(reader, frame, i, 0), QUOTED(expected));
    }
    return NPN_OK;
}

static npn_status read_entry(const square *self, size_t row, size_t column, double *value)
{
    *value = NAN;
    if (self->flush_left && column < row)
        return NPN_OK;
    return npn_convert(self->converter, row,
                       self->columns[self->flush_left ? column - row : column], value);
}

npn_status npn_matrix_read(const cell_converter *converter, const column_selection *selection,
                           double *values, size_t *lines)
{
    const table_frame *frame = converter->frame;
    npn_arena *arena = &converter->reader->arena;
    const size_t p = selection->count;
    square self = {.converter = converter};
    size_t blank_diagonal = 0;

    self.columns = NPN_NEW(arena, size_t, frame->columns);
    self.places = NPN_NEW(arena, size_t, frame->columns);
    if (arena->failed)
        return NPN_OUT_OF_MEMORY();
    NPN_TRY(find_columns(&self, selection));
    NPN_TRY(check_row_names(&self));
    const size_t last = self.order - 1;
    self.flush_left = last > 0 && !is_blank(&self, 0, 0) && !is_blank(&self, 0, last) &&
                      !is_blank(&self, last, 0) && is_blank(&self, last, 1);

    for (size_t i = 0; i < p; i++) {
        const size_t row = self.places[selection->sources[i]];
        lines[i] = frame_line(frame, row);
        for (size_t j = 0; j < p; j++)
            NPN_TRY(read_entry(&self, row, self.places[selection->sources[j]], &values[i * p + j]));
        blank_diagonal += isnan(values[i * p + i]) != 0;
    }
    if (blank_diagonal == p)
        npn_notify(converter->reader,
                   "the diagonal is empty, and was taken as the ones of correlations");
    for (size_t i = 0; i < p && blank_diagonal == p; i++)
        values[i * p + i] = 1;
    return NPN_OK;
}
