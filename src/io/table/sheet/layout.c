#include "io/table/sheet/layout.h"

#include "io/table/common/cell.h"
#include "io/table/sheet/header.h"
#include "io/table/sheet/separator.h"
#include "io/table/sheet/source.h"
#include "io/table/sheet/triangle.h"

static npn_status split(table_reader *reader, const npn_buffer *buffer, table_sheet *sheet)
{
    /* Declared rows count from 1, and their names are no row. */
    passage text = {buffer->data, buffer->size, reader->form == FORM_DECLARED ? 0 : 1};
    grid_dialect dialect = {',', false};

    while (reader->form != FORM_DECLARED && text.size > 0 && text.line <= reader->options.skip)
        npn_passage_take_line(&text);
    if (reader->form == FORM_TEXT)
        NPN_TRY(npn_separator_find(reader, &text, &dialect));
    sheet->separator = dialect.separator;
    return npn_grid_split(reader, text, dialect, &reader->arena, &sheet->grid);
}

/* A workbook has no comment that reaches across the table: "# visits" is then a name. */
static npn_status fill_workbook(table_reader *reader, table_grid *grid)
{
    NPN_TRY(npn_grid_pad(reader, grid, NULL));
    for (grid_record *r = grid->records; r < grid->records + grid->count; r++)
        r->comment &= r->filled < grid->usual_count || r->filled == 1;
    return NPN_OK;
}

static npn_status even_out(table_reader *reader, table_grid *grid)
{
    if (reader->form == FORM_WORKBOOK)
        npn_grid_drop_margin(grid);
    if (reader->options.correlations > 0)
        return npn_triangle_fill(reader, grid);
    if (reader->form == FORM_WORKBOOK)
        return fill_workbook(reader, grid);
    /* One that is filled up with empty cells is for the fit to know. */
    if (npn_is_triangle(reader, grid) &&
        grid->records[grid->count - 1].count != grid->records[grid->count - 2].count)
        return REFUSE("the table is a triangle; if it holds correlations or covariances, give the "
                      "number of rows behind them with `correlations N`");
    return NPN_OK;
}

/* The columns end with the last that any row fills. */
static npn_status measure(const table_reader *reader, table_sheet *sheet)
{
    const table_grid *grid = &sheet->grid;

    for (const grid_record *r = grid->records; r < grid->records + grid->count; r++)
        if (r->count == grid->usual_count && !r->comment && !r->broken &&
            r->filled > sheet->columns)
            sheet->columns = r->filled;
    if (sheet->columns > 0)
        return NPN_OK;

    for (size_t i = 0; i < grid->count; i++)
        if (grid->records[i].broken && !grid->records[i].comment)
            return npn_grid_refuse_quote(grid->records[i].line);
    if (reader->options.skip > 0)
        return REFUSE("there is no table after `skip %zu`", reader->options.skip);
    return REFUSE("the file is empty");
}

static bool holds_number(const table_reader *reader, const grid_record *record)
{
    for (size_t j = 0; j < record->count; j++)
        if (cell_is_number(npn_cell_kind_of(record->cells[j], &reader->missing)))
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
        if (record->filled != 1 ||
            npn_cell_kind_of(record->cells[0], &reader->missing) != CELL_WORD)
            break;
        if (record->after_gap)
            end = i - 1;
    }
    return end;
}

static npn_status refuse_ragged(const table_sheet *sheet, const grid_record *record)
{
    if (record->broken)
        return npn_grid_refuse_quote(record->line);
    const bool over = record->count > sheet->grid.usual_count;
    return REFUSE("line %zu has %zu field%s where the table has %zu; %s, and `separator` sets what "
                  "separates them",
                  record->line, record->count, record->count == 1 ? "" : "s",
                  sheet->grid.usual_count,
                  over ? "a field that holds the separator needs quotes"
                       : "an empty cell needs a field too, such as NA");
}

/* Gathers the rows at `first_row`, and says what else there was. */
static npn_status collect_rows(table_reader *reader, table_sheet *sheet, size_t first_row)
{
    const size_t end = find_end(reader, sheet, first_row);
    short_list passed = {0};

    sheet->records = sheet->grid.records + first_row;
    for (size_t i = 0; i < sheet->grid.count; i++) {
        const grid_record *record = &sheet->grid.records[i];
        if (sheet->names != NULL && i + 1 == first_row)
            continue;
        if (i < first_row || i >= end || is_comment(reader, sheet, record))
            npn_short_list_add(&passed, "%s %zu", npn_line_word(reader), record->line);
        else if (sheet_fits(sheet, record))
            sheet->records[sheet->rows++] = *record;
        else
            return refuse_ragged(sheet, record);
    }
    npn_notify_of(reader, "passed over as titles or comments", &passed);
    if (sheet->grid.bare_rows > 0)
        npn_notify(reader, "rows with nothing but separators were passed over: %zu",
                   sheet->grid.bare_rows);
    return NPN_OK;
}

npn_status npn_sheet_read(table_reader *reader, table_source source, table_sheet *sheet)
{
    npn_buffer text = {0};
    size_t first_row = 0;

    *sheet = (table_sheet){0};
    npn_status status = npn_source_read(reader, source, &text, &sheet->traits);
    if (status == NPN_OK)
        status = split(reader, &text, sheet);
    npn_buffer_free(&text);
    NPN_TRY(status);
    NPN_TRY(even_out(reader, &sheet->grid));
    NPN_TRY(measure(reader, sheet));
    NPN_TRY(npn_header_find(reader, sheet, &first_row));
    return collect_rows(reader, sheet, first_row);
}
