#include "io/table/columns/answers.h"

#include "io/table/common/names.h"
#include "io/table/common/vocabulary.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool holds(const answer_set *answers, const char *cell)
{
    for (size_t k = 0; k < answers->count; k++)
        if (npn_cell_spells(cell, answers->items[k]))
            return true;
    return false;
}

void npn_answers_gather(const table_reader *reader, const table_frame *frame, size_t column,
                        answer_set *answers)
{
    for (size_t i = 0; i < frame->rows && !answers->open; i++) {
        const char *cell = frame_cell(frame, i, column);
        if (holds(answers, cell) || npn_cell_kind_of(cell, &reader->missing) == CELL_EMPTY)
            continue;
        answers->open = answers->count == MOST_ANSWERS;
        if (!answers->open)
            answers->items[answers->count++] = cell;
    }
}

static int compare_answers(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

short_list npn_answers_list(const answer_set *answers)
{
    answer_set sorted = *answers;
    short_list list = {0};

    qsort(sorted.items, sorted.count, sizeof *sorted.items, compare_answers);
    for (size_t k = 0; k < sorted.count; k++)
        if (!npn_means_no_value(sorted.items[k]))
            npn_short_list_add(&list, "%s", QUOTED(sorted.items[k]));
    return list;
}

/* Whether more than half of the larger set is in the other too. */
static bool overlap(const answer_set *a, const answer_set *b)
{
    size_t shared = 0;
    for (size_t k = 0; k < a->count; k++)
        shared += holds(b, a->items[k]);
    return shared >= 2 && 2 * shared > (a->count > b->count ? a->count : b->count);
}

void npn_answers_find(const table_reader *reader, const table_frame *frame, const size_t *columns,
                      size_t count, bool *marks)
{
    answer_set previous = {0};

    for (size_t k = 0; k < count; k++) {
        answer_set answers = {0};
        size_t levels = 0;
        npn_answers_gather(reader, frame, columns[k], &answers);
        if (answers.open || answers.count >= frame->rows)
            answers.count = 0;
        for (size_t a = 0; a < answers.count; a++)
            levels += npn_sounds_like_level(answers.items[a]);
        marks[k] = levels >= 2;
        if (k > 0 && overlap(&previous, &answers))
            marks[k - 1] = marks[k] = true;
        previous = answers;
    }
}

/* The cells that are words of the scale, or 0 if those are too few for the column to be on it. */
static size_t count_on_scale(const table_frame *frame, size_t column, const answer_scale *scale)
{
    const cell_tally *tally = &frame->tallies[column];
    const size_t words = tally->count[CELL_WORD] + tally->count[CELL_TRUTH];
    size_t count = 0;

    for (size_t i = 0; i < frame->rows; i++)
        if (!isnan(npn_answer_value(scale, frame_cell(frame, i, column))))
            count++;
    if (tally->count[CELL_WORD] == 0) /* yes and no need no scale */
        return count == words ? count : 0;
    return 2 * count > words || !npn_tally_is_label(tally) ? count : 0;
}

/* Takes the first of the scales that has the most. */
static void match_column(const table_frame *frame, size_t column, const scale_list *scales,
                         const answer_scale **match)
{
    const cell_tally *tally = &frame->tallies[column];
    if (tally->count[CELL_WORD] + tally->count[CELL_TRUTH] == 0)
        return;

    size_t most = *match != NULL ? count_on_scale(frame, column, *match) : 0;
    if (most == 0)
        *match = NULL;
    for (size_t s = 0; s < scales->count; s++) {
        const size_t count = count_on_scale(frame, column, &scales->items[s]);
        if (count > most) {
            most = count;
            *match = &scales->items[s];
        }
    }
}

static npn_status propose_fitted(table_reader *reader, const table_frame *frame,
                                 const answer_scale **matches)
{
    const npn_result *result = reader->options.result;
    const size_t count = npn_result_column_count(result);
    const name_index index = npn_name_index_create(&reader->arena, frame->names, frame->columns);
    answer_scale *fitted = NPN_NEW(&reader->arena, answer_scale, count);

    if (fitted == NULL)
        return NPN_OUT_OF_MEMORY();
    for (size_t j = 0; j < count; j++) {
        const name_entry *entry = npn_name_index_find(&index, npn_result_column_name(result, j));
        const cell_tally *tally = entry != NULL ? &frame->tallies[entry->position] : NULL;
        if (tally == NULL || tally->count[CELL_WORD] + tally->count[CELL_TRUTH] == 0)
            continue;
        NPN_TRY(npn_answer_scale_of_result(&reader->arena, result, j, &fitted[j]));
        matches[entry->position] = &fitted[j];
    }
    return NPN_OK;
}

npn_status npn_answers_match(table_reader *reader, const table_frame *frame,
                             const scale_list *scales, const answer_scale ***matches)
{
    const answer_scale **found = NPN_NEW(&reader->arena, const answer_scale *, frame->columns);
    size_t count = 0;

    if (found == NULL)
        return NPN_OUT_OF_MEMORY();
    if (reader->options.result != NULL)
        NPN_TRY(propose_fitted(reader, frame, found));
    for (size_t j = 0; j < frame->columns; j++) {
        match_column(frame, j, scales, &found[j]);
        count += found[j] != NULL;
    }
    if (count == 0 && scales->count > 0)
        npn_notify(reader, "no column holds the words of `levels`");
    *matches = found;
    return NPN_OK;
}
