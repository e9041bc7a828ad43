#include "io/table/columns/limits.h"

#include <npn/io/csv.h>

cell_kind npn_cell_kind_as_limit(const char *cell, const string_list *missing)
{
    const cell_kind kind = npn_cell_kind_of(cell, missing);
    const char *limit = NULL;

    if (kind != CELL_WORD || npn_csv_censored(cell, &limit) == 0)
        return kind;
    const cell_kind limits =
        *limit != '\0' ? npn_cell_kind_of(limit, &(string_list){0}) : CELL_WHOLE;
    return cell_is_number(limits) ? limits : CELL_WORD;
}

bool npn_tally_has_limits(const cell_tally *without, const cell_tally *with)
{
    return with->count[CELL_WORD] < without->count[CELL_WORD] && npn_tally_numbers(without) > 0 &&
           (with->count[CELL_WORD] == 0 || !npn_tally_is_label(without));
}

void npn_limits_find(const table_reader *reader, table_frame *frame, const column_roles *roles,
                     const answer_scale *const *scales)
{
    for (size_t j = 0; j < frame->columns && reader->options.correlations == 0; j++) {
        cell_tally with = {0};
        if (frame->tallies[j].count[CELL_WORD] == 0 || roles->describes[j] || scales[j] != NULL)
            continue;
        for (size_t i = 0; i < frame->rows; i++)
            npn_tally_add(&with, npn_cell_kind_as_limit(frame_cell(frame, i, j), &reader->missing),
                          i);
        /* A fitted column is known to hold numbers, however few the new rows are. */
        frame->censored[j] = reader->options.result != NULL
                                 ? with.count[CELL_WORD] < frame->tallies[j].count[CELL_WORD]
                                 : npn_tally_has_limits(&frame->tallies[j], &with);
        if (frame->censored[j])
            frame->tallies[j] = with;
    }
}
