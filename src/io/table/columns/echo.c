#include "io/table/columns/echo.h"

#include <npn/io/csv.h>

static bool is_covariate(const column_roles *roles, size_t column, covariate_kind kind)
{
    for (size_t k = 0; k < roles->covariate_count; k++)
        if (roles->covariates[k].column == column && roles->covariates[k].kind == kind)
            return true;
    return false;
}

/* A number gets a decimal point, and a code for no answer gives way to an empty cell. */
static const char *echo_cell(const cell_converter *converter, const column_roles *roles, size_t row,
                             size_t column, bool labels, npn_arena *arena)
{
    const char *cell = frame_cell(converter->frame, row, column);
    const char *words = value_label_of(frame_labels(converter->frame, column), cell);
    const bool coded =
        column == roles->columns[NPN_ROLE_GROUP] ||
        is_covariate(roles, column, COVARIATE_CATEGORY) ||
        (is_covariate(roles, column, COVARIATE_NUMBER) && column != roles->columns[NPN_ROLE_TIME]);
    double number = 0;

    if (npn_converts_to_no_label(converter, cell, coded))
        return "";
    if (labels)
        return npn_arena_print(arena, "%s", words != NULL ? words : npn_csv_unguarded(cell));
    if (npn_cell_number(cell, converter->decimal, &number))
        return npn_arena_print(arena, "%s", npn_exact_numeral(number).text);
    return npn_arena_print(arena, "%s", cell);
}

npn_status npn_echo_read(const cell_converter *converter, const column_roles *roles,
                         npn_arena *arena, row_echo *echo)
{
    const table_frame *frame = converter->frame;

    *echo = (row_echo){NPN_NEW(arena, echoed_column, frame->columns), 0};
    for (size_t j = 0; j < frame->columns && !arena->failed; j++) {
        if (!roles->describes[j])
            continue;
        const bool measured =
            j == roles->columns[NPN_ROLE_TIME] || is_covariate(roles, j, COVARIATE_NUMBER);
        const echoed_column column = {npn_arena_print(arena, "%s", frame->names[j]),
                                      NPN_NEW(arena, const char *, frame->rows),
                                      !measured || converter->scales[j] != NULL};
        for (size_t i = 0; i < frame->rows && !arena->failed; i++)
            column.cells[i] = echo_cell(converter, roles, i, j, column.labels, arena);
        echo->columns[echo->count++] = column;
    }
    return arena->failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}
