#include "io/table/common/cell.h"
#include "io/table/sheet/layout.h"

#include <npn/io/cells.h>

#include <math.h>

struct npn_cells {
    npn_arena arena;
    npn_arena sheet_arena;
    table_sheet sheet;
    string_list notices;
};

static npn_status read_cells(table_source source, const npn_table_options *options,
                             npn_cells **cells)
{
    NPN_REQUIRE_POINTER(cells);
    npn_cells *self = NPN_NEW_HANDLE(npn_cells);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();

    table_reader reader = npn_reader_open(options);
    if (reader.options.header == NPN_HEADER_DETECT)
        reader.options.header = NPN_HEADER_PRESENT;
    npn_status status = npn_sheet_read(&reader, source, &self->sheet);
    if (status == NPN_OK)
        status = npn_reader_copy_notices(&reader, &self->arena, &self->notices);
    if (status == NPN_OK) {
        self->sheet_arena = reader.arena;
        reader.arena = (npn_arena){0};
        *cells = self;
    }
    return npn_arena_keep_if(&self->arena, npn_reader_close(&reader, status));
}

npn_status npn_cells_read(const char *path, const npn_table_options *options, npn_cells **cells)
{
    NPN_REQUIRE_POINTER(path);
    return read_cells((table_source){.path = path}, options, cells);
}

npn_status npn_cells_read_stream(FILE *stream, const npn_table_options *options, npn_cells **cells)
{
    NPN_REQUIRE_POINTER(stream);
    return read_cells((table_source){.stream = stream}, options, cells);
}

npn_status npn_cells_read_bytes(const void *bytes, size_t size, const npn_table_options *options,
                                npn_cells **cells)
{
    NPN_REQUIRE_POINTER(bytes);
    return read_cells((table_source){.bytes = bytes, .size = size}, options, cells);
}

void npn_cells_destroy(npn_cells *cells)
{
    if (cells == NULL)
        return;
    npn_arena_free(&cells->sheet_arena);
    npn_arena_free(&cells->arena);
}

size_t npn_cells_notice_count(const npn_cells *cells)
{
    return cells != NULL ? cells->notices.count : 0;
}

const char *npn_cells_notice(const npn_cells *cells, size_t index)
{
    return index < npn_cells_notice_count(cells) ? cells->notices.items[index] : NULL;
}

size_t npn_cells_row_count(const npn_cells *cells)
{
    return cells != NULL ? cells->sheet.rows : 0;
}

size_t npn_cells_column_count(const npn_cells *cells)
{
    return cells != NULL ? cells->sheet.columns : 0;
}

const char *npn_cells_column_name(const npn_cells *cells, size_t column)
{
    if (column >= npn_cells_column_count(cells) || cells->sheet.names == NULL)
        return NULL;
    return cells->sheet.names[column];
}

const char *npn_cells_text(const npn_cells *cells, size_t row, size_t column)
{
    if (row >= npn_cells_row_count(cells) || column >= npn_cells_column_count(cells))
        return NULL;
    return cells->sheet.records[row].cells[column];
}

double npn_cells_number(const npn_cells *cells, size_t row, size_t column)
{
    const char *text = npn_cells_text(cells, row, column);
    double value = NAN;
    return text != NULL && npn_cell_plain_number(text, &value) ? value : NAN;
}

size_t npn_cells_line(const npn_cells *cells, size_t row)
{
    return row < npn_cells_row_count(cells) ? cells->sheet.records[row].line : 0;
}
