#include "cli/table/values.h"

#include "cli/message.h"

#include <math.h>
#include <stdlib.h>

/* How many selected cells are of one kind, and where one of them is. */
typedef struct evidence {
    size_t count, row, column;
} evidence;

typedef struct converter {
    table_reader *reader;
    const table_frame *frame;
    char decimal;
    double *missing; /* the values of --missing, so that -99 covers -99.0; NaN for a word */
} converter;

static evidence gather(const table_frame *frame, const column_selection *selection, cell_kind kind)
{
    evidence found = {0};
    for (size_t j = 0; j < selection->count; j++) {
        const size_t column = selection->sources[j];
        if (column == SELECTION_ABSENT)
            continue;
        if (found.count == 0)
            found = (evidence){0, frame->tallies[column].first[kind], column};
        found.count += frame->tallies[column].count[kind];
    }
    return found;
}

/* Cells that can be read in one way only decide. Without any, 1.234 is doubtful between semicolons,
 * which go with decimal commas, and 1,234 is doubtful unless commas separate the fields. */
static bool settle_decimal(converter *self, const column_selection *selection)
{
    const table_frame *frame = self->frame;
    const size_t points = gather(frame, selection, CELL_POINT).count;
    const size_t commas = gather(frame, selection, CELL_COMMA).count;
    const char separator = frame->sheet->separator;

    self->decimal = commas > points ? ',' : '.';
    if (points + commas > 0)
        return true;

    evidence doubt = gather(frame, selection, CELL_EITHER_COMMA);
    if (doubt.count > 0 && separator == ',') {
        reader_notify(self->reader,
                      cli_format("%s was read as thousands; --decimal , reads it as a fraction",
                                 PLACE(frame, doubt.row, doubt.column)));
        return true;
    }
    if (doubt.count == 0 && separator == ';')
        doubt = gather(frame, selection, CELL_EITHER_POINT);
    return doubt.count == 0 ||
           REFUSE(self->reader,
                  "%s may be a fraction or thousands; name the decimal mark with "
                  "--decimal . or --decimal ,",
                  PLACE(frame, doubt.row, doubt.column));
}

/* Whether a row is all words and empty cells, as one of units or a second header is. */
static bool is_wordy(const converter *self, size_t row)
{
    for (size_t j = 0; j < self->frame->columns; j++)
        if (cell_is_number(cell_kind_of(frame_cell(self->frame, row, j), &self->reader->missing)))
            return false;
    return true;
}

static bool refuse_cell(const converter *self, size_t row, size_t column, cell_kind kind)
{
    const table_frame *frame = self->frame;
    const cell_place place = frame_place(frame, row, column);

    if (cell_is_number(kind))
        return REFUSE(self->reader,
                      "%s is not a number with the table's decimal %s; mend it, or "
                      "name the decimal mark with --decimal",
                      place.text, self->decimal == '.' ? "point" : "comma");
    if (row == 0 && frame->fields == NULL && frame->sheet->names != NULL && frame->rows > 1 &&
        is_wordy(self, row))
        return REFUSE(self->reader,
                      "%s is not a number; if that line is the header, pass over "
                      "those above it with --skip %zu, and if it gives units, delete it",
                      place.text, frame->sheet->records[0].line - 1);
    return REFUSE(self->reader,
                  "%s is not a number; mend it, declare it empty with --missing, or "
                  "leave the column out with --exclude",
                  place.text);
}

/* Yes and no may stand among zeros and ones. Among other numbers they are stray words. */
static bool check_truths(const converter *self, size_t column, double value)
{
    const cell_tally *tally = &self->frame->tallies[column];
    return tally->count[CELL_TRUTH] == 0 || value == 0 || value == 1 ||
           refuse_cell(self, tally->first[CELL_TRUTH], column, CELL_TRUTH);
}

static bool convert(const converter *self, size_t row, size_t column, double *value)
{
    const string_list *missing = &self->reader->missing;
    const char *cell = frame_cell(self->frame, row, column);

    if (cell_number(cell, self->decimal, value)) {
        for (size_t i = 0; i < missing->count; i++)
            if (*value == self->missing[i])
                *value = NAN;
        return isnan(*value) || check_truths(self, column, *value);
    }
    const cell_kind kind = cell_kind_of(cell, missing);
    *value = NAN;
    return kind == CELL_EMPTY || (kind == CELL_TRUTH && table_cell_number(cell, value)) ||
           refuse_cell(self, row, column, kind);
}

bool values_read(table_reader *reader, const table_frame *frame, const column_selection *selection,
                 double *values)
{
    converter self = {reader, frame, reader->options.decimal, NULL};
    if (self.decimal == '\0' && !settle_decimal(&self, selection))
        return false;

    self.missing = CLI_NEW(double, reader->missing.count);
    for (size_t i = 0; i < reader->missing.count; i++)
        if (!cell_number(reader->missing.items[i], self.decimal, &self.missing[i]))
            self.missing[i] = NAN;

    bool done = true;
    for (size_t i = 0; done && i < frame->rows; i++)
        for (size_t j = 0; done && j < selection->count; j++, values++)
            if (selection->sources[j] == SELECTION_ABSENT)
                *values = NAN;
            else
                done = convert(&self, i, selection->sources[j], values);
    free(self.missing);
    return done;
}
