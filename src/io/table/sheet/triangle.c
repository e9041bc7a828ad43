#include "io/table/sheet/triangle.h"

#include "io/table/common/cell.h"

#include <string.h>

static size_t count_numbers(const table_reader *reader, const grid_record *record)
{
    size_t count = 0;
    for (size_t j = 0; j < record->count; j++)
        count += cell_is_number(npn_cell_kind_of(record->cells[j], &reader->missing));
    return count;
}

bool npn_is_triangle(const table_reader *reader, const table_grid *grid)
{
    if (grid->count < 3)
        return false;
    const grid_record *last = &grid->records[grid->count - 1];
    const size_t lower = count_numbers(reader, last);
    size_t rising = 1, falling = 1;

    while (rising < grid->count && count_numbers(reader, last - rising) + rising == lower &&
           rising < lower)
        rising++;
    while (falling < grid->count && count_numbers(reader, last - falling) == falling + 1)
        falling++;
    return (lower >= 3 && rising == lower) ||
           (lower == 1 && falling >= 3 && falling + 3 > grid->count);
}

static void drop_marks(char *cell)
{
    static const char *const dashes[] = {"-", "--", "\u2013", "\u2014"};
    size_t length = strlen(cell);

    while (length > 1 && cell[length - 1] == '*' && strchr("-.0123456789\xE2", *cell) != NULL)
        cell[--length] = '\0';
    for (size_t i = 0; i < NPN_COUNT(dashes); i++)
        if (strcmp(cell, dashes[i]) == 0)
            *cell = '\0';
}

npn_status npn_triangle_fill(table_reader *reader, table_grid *grid)
{
    const grid_record *header = NULL;
    size_t width = 0;

    for (grid_record *r = grid->records; r < grid->records + grid->count; r++) {
        for (size_t j = 0; j < r->count; j++)
            drop_marks(r->cells[j]);
        if (r->count > width && !r->comment)
            width = r->count;
    }
    /* A header without a field over the rows' names must stay short, to be known as one. */
    for (const grid_record *r = grid->records; r < grid->records + grid->count && !header; r++)
        if (r->filled > 1 && r->count + 1 == width && count_numbers(reader, r) == 0)
            header = r;
    return npn_grid_pad(reader, grid, header);
}
