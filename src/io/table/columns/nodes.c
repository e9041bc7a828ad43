#include "io/table/columns/nodes.h"

#include "io/table/columns/choice.h"

#include <math.h>
#include <string.h>

/* A cell below a limit is as absent as a 0. */
static npn_status measure_prevalence(const cell_converter *converter, size_t column, double *values,
                                     double *share)
{
    const size_t rows = converter->frame->rows;

    for (size_t i = 0; i < rows; i++) {
        NPN_TRY(npn_convert(converter, i, column, &values[i]));
        if (npn_converts_to_side(converter, i, column) == NPN_SIDE_BELOW)
            values[i] = 0;
    }
    return npn_prevalence(values, rows, 1, share);
}

npn_status npn_nodes_drop_rare(const cell_converter *converter, column_selection *selection)
{
    table_reader *reader = converter->reader;
    const double least = reader->options.min_prevalence;
    short_list rare = {0};
    size_t kept = 0;

    if (least == 0)
        return NPN_OK;
    double *values = NPN_NEW(&reader->arena, double, converter->frame->rows);
    if (values == NULL)
        return NPN_OUT_OF_MEMORY();
    for (size_t k = 0; k < selection->count; k++) {
        const size_t column = selection->sources[k];
        double share = 0;
        NPN_TRY(measure_prevalence(converter, column, values, &share));
        if (share >= least)
            selection->sources[kept++] = column;
        else
            npn_short_list_add(&rare, "%s", QUOTED(converter->frame->names[column]));
    }
    if (kept < 2 && rare.count > 0)
        return REFUSE("`min_prevalence` leaves %zu of the %zu columns, and a graph needs two", kept,
                      selection->count);
    if (rare.count > 0)
        npn_notify(reader,
                   "left out by `min_prevalence`, as constant or rare: %zu of %zu columns, %s",
                   rare.count, selection->count, rare.text);
    selection->count = kept;
    return NPN_OK;
}

/* For each of the frame's columns, whether its empty cells are below a limit. */
static npn_status choose_non_detects(const cell_converter *converter, const mention **chosen)
{
    const table_frame *frame = converter->frame;
    const char *list = converter->reader->options.non_detects;
    bool all = list != NULL && strcmp(list, "all") == 0;
    column_choice choice;

    for (size_t j = 0; j < frame->columns && all; j++)
        all = strcmp(frame->names[j], list) != 0;
    NPN_TRY(
        npn_choose_columns(converter->reader, frame, "non_detects", all ? NULL : list, &choice));
    for (size_t j = 0; j < frame->columns && all; j++)
        choice.mentions[j] = MENTIONED_IN_RANGE;
    *chosen = choice.mentions;
    return NPN_OK;
}

/* How many cells were censored in one way, and in which columns. */
typedef struct censored_cells {
    size_t count;
    short_list columns;
} censored_cells;

static void note_column(censored_cells *cells, size_t count, const char *name)
{
    cells->count += count;
    if (count > 0)
        npn_short_list_add(&cells->columns, "%s", QUOTED(name));
}

static npn_status read_sides(const cell_converter *converter, const column_selection *selection,
                             const double *values, int *sides)
{
    table_reader *reader = converter->reader;
    const table_frame *frame = converter->frame;
    const mention *non_detects = NULL;
    censored_cells written = {0}, empty = {0};

    NPN_TRY(choose_non_detects(converter, &non_detects));
    for (size_t k = 0, p = selection->count; k < p; k++) {
        const size_t column = selection->sources[k];
        size_t written_count = 0, empty_count = 0;
        if (column == NPN_NO_INDEX)
            continue;
        for (size_t i = 0; i < frame->rows; i++) {
            const npn_side side = npn_converts_to_side(converter, i, column);
            const bool undetected = side == NPN_SIDE_NONE && isnan(values[i * p + k]) &&
                                    non_detects[column] != NOT_MENTIONED;
            sides[i * p + k] = undetected ? NPN_SIDE_BELOW : side;
            written_count += side != NPN_SIDE_NONE;
            empty_count += undetected;
        }
        note_column(&written, written_count, frame->names[column]);
        note_column(&empty, empty_count, frame->names[column]);
    }
    if (written.count > 0)
        npn_notify(reader, "read as censored, and so as bounds on their values: %zu cell%s in %s",
                   written.count, written.count > 1 ? "s" : "", written.columns.text);
    if (empty.count > 0)
        npn_notify(reader,
                   "taken as censored below the column's least value: %zu empty cell%s in %s",
                   empty.count, empty.count > 1 ? "s" : "", empty.columns.text);
    else if (reader->options.non_detects != NULL)
        npn_notify(reader, "no cell is empty in the columns of `non_detects`");
    return NPN_OK;
}

npn_status npn_nodes_read(const cell_converter *converter, const column_selection *selection,
                          npn_arena *arena, double *values, int **sides)
{
    const table_frame *frame = converter->frame;
    const size_t p = selection->count;
    bool censored = converter->reader->options.non_detects != NULL;

    for (size_t i = 0; i < frame->rows; i++)
        for (size_t k = 0; k < p; k++)
            if (selection->sources[k] == NPN_NO_INDEX)
                values[i * p + k] = NAN;
            else
                NPN_TRY(npn_convert(converter, i, selection->sources[k], &values[i * p + k]));
    for (size_t k = 0; k < p; k++)
        censored |= selection->sources[k] != NPN_NO_INDEX && frame->censored[selection->sources[k]];
    *sides = censored ? npn_arena_allocate(arena, frame->rows, p * sizeof **sides) : NULL;
    if (arena->failed)
        return NPN_OUT_OF_MEMORY();
    return censored ? read_sides(converter, selection, values, *sides) : NPN_OK;
}
