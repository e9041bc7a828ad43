#include "io/table/columns/typed.h"

#include <math.h>
#include <string.h>

static bool is_declared_empty(const table_reader *reader, const char *cell)
{
    double number = NAN, code = NAN;

    (void)npn_cell_number(cell, '.', &number);
    for (size_t k = 0; k < reader->missing.count; k++) {
        const char *item = reader->missing.items[k];
        if (npn_cell_spells(cell, item) || (npn_cell_number(item, '.', &code) && code == number))
            return true;
    }
    return *cell == '\0';
}

bool npn_types_keep_label(const table_reader *reader, const table_frame *frame, const char *cell)
{
    return frame->held != NULL && npn_cell_is_empty(cell) && !is_declared_empty(reader, cell);
}

/* Answers with the `values` given, or else counted from `first`. Other numbers may stand among
 * them only if the values were given, and no answer is a number that stands for another. */
static npn_status list_scale(table_reader *reader, string_list answers, const double *values,
                             double first, answer_scale *scale)
{
    bool open = values != NULL;

    NPN_TRY(npn_answer_scale_allocate(&reader->arena, answers.count, scale));
    for (size_t k = 0; k < answers.count; k++) {
        const double value = values != NULL ? values[k] : first + (double)k;
        double number = NAN;
        open &= !npn_cell_number(answers.items[k], '.', &number) || number == value;
        scale->words[scale->count] = answers.items[k];
        scale->values[scale->count++] = value;
    }
    scale->lowest = open ? -INFINITY : NAN;
    scale->highest = open ? INFINITY : NAN;
    return NPN_OK;
}

/* The order holds, whatever the labels look like. Plain numbers that rise keep their values. */
static npn_status order_scale(table_reader *reader, string_list words, answer_scale *scale)
{
    string_list answers = {NPN_NEW(&reader->arena, const char *, words.count), 0};
    bool plain = true;

    if (answers.items == NULL)
        return NPN_OUT_OF_MEMORY();
    for (size_t k = 0; k < words.count; k++) {
        if (!is_declared_empty(reader, words.items[k]))
            answers.items[answers.count++] = words.items[k];
        plain &= !cell_is_number(npn_cell_kind_of(words.items[k], &reader->missing)) ||
                 strpbrk(words.items[k], "%,' ") == NULL;
    }
    if (plain && npn_answer_scale_space(reader, answers, scale) == NPN_OK)
        return NPN_OK;
    return list_scale(reader, answers, NULL, 1, scale);
}

static npn_status find_scale(table_reader *reader, const held_column *column,
                             const answer_scale **found)
{
    if (column->levels.items == NULL && column->type != NPN_COLUMN_ORDERED)
        return NPN_OK;
    answer_scale *scale = NPN_NEW(&reader->arena, answer_scale, 1);
    if (scale == NULL)
        return NPN_OUT_OF_MEMORY();
    *found = scale;
    if (column->levels.items != NULL && column->level_values != NULL)
        return list_scale(reader, column->levels, column->level_values, 0, scale);
    return column->levels.items != NULL ? npn_answer_scale_space(reader, column->levels, scale)
                                        : order_scale(reader, column->words, scale);
}

static void count_numbers_as_words(cell_tally *tally)
{
    for (int kind = CELL_WHOLE; kind < CELL_KINDS && tally->count[CELL_TRUTH] == 0; kind++) {
        if (tally->count[CELL_WORD] == 0)
            tally->first[CELL_WORD] = tally->first[kind];
        tally->count[CELL_WORD] += tally->count[kind];
        tally->count[kind] = 0;
    }
}

npn_status npn_types_apply(table_reader *reader, table_frame *frame, column_roles *roles,
                           const answer_scale **scales)
{
    if (frame->held == NULL)
        return NPN_OK;
    const held_column *columns = frame->held->columns->items;
    const size_t time = roles->columns[NPN_ROLE_TIME];

    for (size_t j = 0; j < frame->columns; j++) {
        NPN_TRY(find_scale(reader, &columns[j], &scales[j]));
        if (columns[j].type == NPN_COLUMN_CATEGORIES && scales[j] == NULL && j != time)
            count_numbers_as_words(&frame->tallies[j]);
    }
    for (size_t k = 0; k < roles->covariate_count; k++) {
        covariate_column *covariate = &roles->covariates[k];
        const held_column *column = &columns[covariate->column];
        if (covariate->kind != COVARIATE_AS_FOUND || covariate->column == time)
            continue;
        if (column->levels.items != NULL)
            covariate->kind = COVARIATE_NUMBER;
        else if (column->type == NPN_COLUMN_CATEGORIES || column->type == NPN_COLUMN_ORDERED)
            covariate->kind = COVARIATE_CATEGORY;
    }
    return NPN_OK;
}

/* Sorted. False unless the column has exactly two. */
static bool find_two_labels(const table_reader *reader, const table_frame *frame, size_t column,
                            const char *labels[2])
{
    size_t count = 0;

    for (size_t i = 0; i < frame->rows; i++) {
        const char *cell = frame_cell(frame, i, column);
        if (is_declared_empty(reader, cell) || (count > 0 && strcmp(cell, labels[0]) == 0) ||
            (count > 1 && strcmp(cell, labels[1]) == 0))
            continue;
        if (count++ == 2)
            return false;
        const bool first = count == 1 || strcmp(cell, labels[0]) < 0;
        labels[1] = first ? labels[0] : cell;
        labels[0] = first ? cell : labels[0];
    }
    return count == 2;
}

npn_status npn_types_order_labels(table_reader *reader, const table_frame *frame,
                                  const column_selection *selection, const answer_scale **scales)
{
    for (size_t k = 0; frame->held && !reader->options.result && k < selection->count; k++) {
        const size_t j = selection->sources[k];
        const char *labels[2] = {NULL};
        if (scales[j] != NULL || !npn_tally_is_label(&frame->tallies[j]))
            continue;
        if (!find_two_labels(reader, frame, j, labels)) {
            frame->held->quoted_column = j;
            return REFUSE("column %s has no order, so it can be no node; give one with `levels`, "
                          "or adjust for it with `covariates`",
                          QUOTED(frame->names[j]));
        }
        answer_scale *scale = NPN_NEW(&reader->arena, answer_scale, 1);
        if (scale == NULL)
            return NPN_OUT_OF_MEMORY();
        NPN_TRY(list_scale(reader, (string_list){labels, 2}, NULL, 0, scale));
        scales[j] = scale;
    }
    return NPN_OK;
}
