#include "cli/table/sheet.h"

#include "cli/message.h"
#include "cli/table/cell.h"
#include "cli/table/decode.h"
#include "cli/table/header.h"
#include "cli/table/separator.h"

#include <stdlib.h>

static bool split(table_reader *reader, const byte_buffer *buffer, table_sheet *sheet)
{
    passage text = {buffer->data, buffer->size, 1};
    while (text.size > 0 && text.line <= reader->options.skip)
        passage_take_line(&text);

    const grid_dialect dialect = separator_find(reader, &text);
    sheet->separator = dialect.separator;
    return grid_split(reader, text, dialect, &sheet->grid);
}

/* The columns end with the last that any row fills. */
static bool measure(table_reader *reader, table_sheet *sheet)
{
    const table_grid *grid = &sheet->grid;

    sheet->usual_count = grid_usual_count(grid);
    for (const grid_record *r = grid->records; r < grid->records + grid->count; r++)
        if (r->count == sheet->usual_count && !r->comment && !r->broken &&
            r->filled > sheet->columns)
            sheet->columns = r->filled;
    if (sheet->columns > 0)
        return true;

    for (size_t i = 0; i < grid->count; i++)
        if (!grid->records[i].comment)
            return grid_refuse_quote(reader, grid->records[i].line);
    return reader->options.skip > 0
               ? REFUSE(reader, "there is no table after --skip %zu", reader->options.skip)
               : REFUSE(reader, "the file is empty");
}

static bool holds_number(const table_reader *reader, const grid_record *record)
{
    for (size_t j = 0; j < record->count; j++)
        if (cell_is_number(cell_kind_of(record->cells[j], &reader->missing)))
            return true;
    return false;
}

/* A label may begin with '#' as well, but then its row fits. */
static bool is_comment(const table_reader *reader, const table_sheet *sheet,
                       const grid_record *record)
{
    if (record->comment)
        return !sheet_fits(sheet, record) || !holds_number(reader, record);
    return record->count > 0 && record->cells[0][0] == '#' && !sheet_fits(sheet, record);
}

/* Notes, such as "Source: ...", are lone cells of text that a blank line parts from the table. */
static size_t find_end(const table_reader *reader, const table_sheet *sheet, size_t start)
{
    size_t end = sheet->grid.count;
    for (size_t i = end; sheet->columns > 1 && i > start + 1; i--) {
        const grid_record *record = &sheet->grid.records[i - 1];
        if (record->filled != 1 || cell_kind_of(record->cells[0], &reader->missing) != CELL_WORD)
            break;
        if (record->after_gap)
            end = i - 1;
    }
    return end;
}

static bool refuse_ragged(table_reader *reader, const table_sheet *sheet, const grid_record *record)
{
    if (record->broken)
        return grid_refuse_quote(reader, record->line);
    const bool over = record->count > sheet->usual_count;
    return REFUSE(reader,
                  "line %zu has %zu field%s where the table has %zu; %s, and --separator sets what "
                  "separates them",
                  record->line, record->count, record->count == 1 ? "" : "s", sheet->usual_count,
                  over ? "a field that holds the separator needs quotes"
                       : "an empty cell needs a field too, such as NA");
}

/* Gathers the rows at `first_row`, and says what else there was. */
static bool collect_rows(table_reader *reader, table_sheet *sheet, size_t first_row)
{
    const size_t end = find_end(reader, sheet, first_row);
    roll passed = {0};
    bool done = true;

    sheet->records = sheet->grid.records + first_row;
    for (size_t i = 0; done && i < sheet->grid.count; i++) {
        const grid_record *record = &sheet->grid.records[i];
        if (sheet->names != NULL && i + 1 == first_row)
            continue;
        if (i < first_row || i >= end || is_comment(reader, sheet, record))
            roll_add(&passed, cli_format("line %zu", record->line));
        else if (sheet_fits(sheet, record))
            sheet->records[sheet->rows++] = *record;
        else
            done = refuse_ragged(reader, sheet, record);
    }
    roll_call(&passed, reader, "passed over as titles or comments");
    if (sheet->grid.bare_rows > 0)
        reader_notify(reader, cli_format("rows with nothing but separators were passed over: %zu",
                                         sheet->grid.bare_rows));
    return done;
}

bool sheet_read(table_reader *reader, table_source source, table_sheet *sheet)
{
    byte_buffer buffer = {0};
    size_t first_row = 0;

    *sheet = (table_sheet){0};
    const bool done = bytes_load(reader, source, &buffer) && decode_text(reader, &buffer) &&
                      split(reader, &buffer, sheet);
    free(buffer.data);
    return done && measure(reader, sheet) && header_find(reader, sheet, &first_row) &&
           collect_rows(reader, sheet, first_row);
}

void sheet_free(table_sheet *sheet)
{
    grid_free(&sheet->grid);
    free(sheet->names);
    *sheet = (table_sheet){0};
}
