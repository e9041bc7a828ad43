#include "io/table/columns/descriptions.h"

#include "io/base/text.h"
#include "io/table/columns/spellings.h"
#include "io/table/columns/times.h"
#include "io/table/common/moment.h"

#include <npn/io/csv.h>

#include <string.h>

typedef enum label_use {
    LABEL_CATEGORY,   /* the codes for no answer apply */
    LABEL_IDENTIFIER, /* 99 is a subject like any other */
    LABEL_DAY         /* likewise, and a time after the date is dropped */
} label_use;

typedef struct text_span {
    const char *text; /* NULL for an empty cell */
    size_t length;
} text_span;

/* pandas writes whole numbers as 7.0 once one of them is missing. */
static size_t length_without_point_zero(const char *cell)
{
    const size_t sign = *cell == '-', whole = sign + strspn(cell + sign, "0123456789");
    return whole > sign && strcmp(cell + whole, ".0") == 0 ? whole : strlen(cell);
}

static text_span label_of(const cell_converter *converter, size_t row, size_t column, label_use use)
{
    const char *cell = frame_cell(converter->frame, row, column);
    const char *words = value_label_of(frame_labels(converter->frame, column), cell);
    moment read;

    if (npn_converts_to_no_label(converter, cell, use == LABEL_CATEGORY))
        return (text_span){0};
    if (words != NULL)
        return (text_span){words, strlen(words)};
    if (converter->frame->held == NULL)
        cell = npn_csv_unguarded(cell);
    if (use == LABEL_DAY &&
        (npn_moment_read(cell, NPN_DATE_ORDER_DMY, &read) ||
         npn_moment_read(cell, NPN_DATE_ORDER_MDY, &read)) &&
        read.form == MOMENT_DAY && read.date_length > 0)
        return (text_span){cell, read.date_length};
    return (text_span){cell, length_without_point_zero(cell)};
}

/* Writes the labels that a row has in `count` columns, with slashes between, unless `text` is NULL.
 * Gives the bytes that they take with a NUL, or 0 if any is empty. */
static size_t join_labels(const cell_converter *converter, size_t row, const size_t *columns,
                          size_t count, label_use use, char *text)
{
    size_t bytes = 0;

    for (size_t k = 0; k < count; k++) {
        const text_span label = label_of(converter, row, columns[k], use);
        if (label.text == NULL)
            return 0;
        if (text != NULL) {
            memcpy(text + bytes, label.text, label.length);
            text[bytes + label.length] = k + 1 < count ? '/' : '\0';
        }
        bytes += label.length + 1;
    }
    return bytes;
}

static npn_status read_joined(const cell_converter *converter, const size_t *columns, size_t count,
                              label_use use, npn_arena *arena, description *read)
{
    const size_t rows = converter->frame->rows;
    npn_arena *scratch = &converter->reader->arena;
    bool *filled = NPN_NEW(scratch, bool, rows);
    size_t bytes = 0;

    for (size_t i = 0; filled != NULL && i < rows; i++) {
        const size_t size = join_labels(converter, i, columns, count, use, NULL);
        filled[i] = size > 0;
        bytes += size;
    }
    NPN_TRY(npn_reader_admit(converter->reader, (double)bytes));
    const char **labels = NPN_NEW(arena, const char *, rows);
    char *text = NPN_NEW(arena, char, bytes);
    if (filled == NULL || arena->failed)
        return NPN_OUT_OF_MEMORY();

    for (size_t i = 0; i < rows; i++)
        if (filled[i]) {
            labels[i] = text;
            text += join_labels(converter, i, columns, count, use, text);
        }
    read->labels = labels;
    return NPN_OK;
}

static npn_status read_labels(const cell_converter *converter, size_t column, label_use use,
                              npn_arena *arena, description *read)
{
    read->name = npn_arena_print(arena, "%s", converter->frame->names[column]);
    return read_joined(converter, &column, 1, use, arena, read);
}

/* Room for the numbers, or NULL. */
static double *begin_numbers(const table_frame *frame, size_t column, npn_arena *arena,
                             description *read)
{
    const char *name = npn_arena_print(arena, "%s", frame->names[column]);
    double *numbers = NPN_NEW(arena, double, frame->rows);
    *read = (description){.name = name, .numbers = numbers};
    return numbers;
}

static npn_status read_numbers(const cell_converter *converter, size_t column, npn_arena *arena,
                               description *read)
{
    double *numbers = begin_numbers(converter->frame, column, arena, read);

    if (numbers == NULL)
        return NPN_OUT_OF_MEMORY();
    for (size_t i = 0; i < converter->frame->rows; i++)
        NPN_TRY(npn_convert(converter, i, column, &numbers[i]));
    return NPN_OK;
}

/* Words are a category. Among more numbers they are slips, unless the caller says otherwise. */
static bool is_category(const table_frame *frame, covariate_column covariate)
{
    const cell_tally *tally = &frame->tallies[covariate.column];
    if (covariate.kind != COVARIATE_AS_FOUND)
        return covariate.kind == COVARIATE_CATEGORY;
    if (frame_traits(frame, covariate.column).duration)
        return false;
    return npn_tally_is_label(tally) ||
           (npn_tally_numbers(tally) == 0 && tally->count[CELL_EMPTY] < frame->rows);
}

/* Whether a statistical package has words for every cell, and more than two of them. */
static bool is_labelled_throughout(const cell_converter *converter, size_t column)
{
    const table_frame *frame = converter->frame;
    const value_labels *labels = frame_labels(frame, column);

    for (size_t i = 0; labels != NULL && i < frame->rows; i++) {
        const char *cell = frame_cell(frame, i, column);
        if (value_label_of(labels, cell) == NULL && !npn_converts_to_empty(converter, cell))
            return false;
    }
    return labels != NULL && labels->codes.count > 2;
}

/* How advice names a column. In memory they need not stand where the caller has them. */
static const char *option_item(const cell_converter *converter, size_t column)
{
    return converter->frame->held != NULL
               ? converter->frame->names[column]
               : npn_arena_print(&converter->reader->arena, "%zu", column + 1);
}

static npn_status read_trend(const cell_converter *converter, covariate_column covariate,
                             npn_arena *arena, description *read)
{
    double *times = begin_numbers(converter->frame, covariate.column, arena, read);
    npn_clock clock = NPN_CLOCK_COUNT;

    if (times == NULL)
        return NPN_OUT_OF_MEMORY();
    if (covariate.kind == COVARIATE_AS_FOUND)
        npn_notify(converter->reader,
                   "the dates of %s were taken as a trend; if each is a batch, say so with "
                   "`kind %s=nominal`",
                   QUOTED(read->name), option_item(converter, covariate.column));
    return npn_times_read(converter, covariate.column, times, &clock);
}

static npn_status read_covariate(const cell_converter *converter, covariate_column covariate,
                                 npn_arena *arena, description *read)
{
    const table_frame *frame = converter->frame;
    const size_t column = covariate.column;
    const cell_tally *tally = &frame->tallies[column];

    if (covariate.kind != COVARIATE_CATEGORY && npn_times_are_dates(frame, column))
        return read_trend(converter, covariate, arena, read);
    if (is_category(frame, covariate))
        return read_labels(converter, column, LABEL_CATEGORY, arena, read);
    if (covariate.kind == COVARIATE_AS_FOUND && is_labelled_throughout(converter, column)) {
        npn_notify(
            converter->reader,
            "the labelled codes of %s were taken as categories; for one slope, say `numeric %s`",
            QUOTED(frame->names[column]), option_item(converter, column));
        return read_labels(converter, column, LABEL_CATEGORY, arena, read);
    }
    if (covariate.kind == COVARIATE_AS_FOUND && tally->count[CELL_WORD] > 0 &&
        converter->scales[column] == NULL && !frame_traits(frame, column).duration)
        return REFUSE(
            "%s is a word among the numbers of a covariate; mend it, say with `missing` if it "
            "stands for no value, or make them all categories with `kind %s=nominal`",
            PLACE(converter->reader, frame, tally->first[CELL_WORD], column),
            option_item(converter, column));

    return read_numbers(converter, column, arena, read);
}

static npn_status read_role(const cell_converter *converter, const column_roles *roles, size_t role,
                            npn_arena *arena, row_descriptions *descriptions)
{
    const size_t column = roles->columns[role];
    description *read = &descriptions->roles[role];

    if (role == NPN_ROLE_DAY) {
        read->name = npn_arena_print(arena, "%s", roles->day_name);
        return read_joined(converter, roles->day_columns, roles->day_count, LABEL_DAY, arena, read);
    }
    if (role == NPN_ROLE_SUBJECT)
        return read_labels(converter, column, LABEL_IDENTIFIER, arena, read);
    if (role == NPN_ROLE_GROUP)
        return read_labels(converter, column, LABEL_CATEGORY, arena, read);
    if (role == NPN_ROLE_WEIGHT)
        return read_numbers(converter, column, arena, read);
    double *times = begin_numbers(converter->frame, column, arena, read);
    if (times == NULL)
        return NPN_OUT_OF_MEMORY();
    return npn_times_read(converter, column, times, &descriptions->clock);
}

npn_status npn_descriptions_read(const cell_converter *converter, const column_roles *roles,
                                 const column_selection *selection, npn_arena *arena,
                                 row_descriptions *descriptions)
{
    *descriptions = (row_descriptions){.covariate_count = roles->covariate_count,
                                       .label_count = selection->label_count};
    descriptions->covariates = NPN_NEW(arena, description, roles->covariate_count);
    descriptions->labels = NPN_NEW(arena, description, selection->label_count);
    if (arena->failed)
        return NPN_OUT_OF_MEMORY();

    for (size_t role = 0; role < ROLE_COUNT; role++)
        if (roles->columns[role] != NPN_NO_INDEX)
            NPN_TRY(read_role(converter, roles, role, arena, descriptions));
    for (size_t k = 0; k < roles->covariate_count; k++) {
        const covariate_column covariate = roles->covariates[k];
        /* The time as a covariate is a trend, even where it is written as dates. */
        if (covariate.column == roles->columns[NPN_ROLE_TIME] &&
            covariate.kind != COVARIATE_CATEGORY)
            descriptions->covariates[k] = descriptions->roles[NPN_ROLE_TIME];
        else
            NPN_TRY(read_covariate(converter, covariate, arena, &descriptions->covariates[k]));
    }
    for (size_t k = 0; k < ROLE_COUNT + roles->covariate_count; k++) {
        const description *read =
            k < ROLE_COUNT ? &descriptions->roles[k] : &descriptions->covariates[k - ROLE_COUNT];
        if (read->labels != NULL)
            NPN_TRY(npn_spellings_settle(converter->reader, read->name, read->labels,
                                         converter->frame->rows, arena));
    }
    for (size_t k = 0; k < selection->label_count; k++)
        NPN_TRY(read_labels(converter, selection->labels[k], LABEL_CATEGORY, arena,
                            &descriptions->labels[k]));
    return NPN_OK;
}

/* A level may hold a "=", as "<=30" does, so the first one ends the name. */
static npn_status give_references(const char *references, npn_data *data)
{
    npn_arena arena = {0};
    char *rest = npn_arena_copy(&arena, references, strlen(references) + 1, 1);
    npn_status status = rest != NULL ? NPN_OK : NPN_ERROR_MEMORY;

    while (status == NPN_OK && rest != NULL) {
        char *level = npn_cut_at(&rest, '\n');
        const char *name = npn_cut_at(&level, '=');
        if (level != NULL)
            status = npn_data_set_reference(data, name, level);
        else
            status = NPN_FAIL(NPN_ERROR_ARGUMENT, "\"%.200s\" is not of the form NAME=LEVEL", name);
    }
    if (arena.failed)
        return NPN_OUT_OF_MEMORY();
    npn_arena_free(&arena);
    return status == NPN_OK ? NPN_OK : npn_suggest_option(status, "reference");
}

npn_status npn_descriptions_give(const row_descriptions *descriptions, size_t n, npn_data *data)
{
    const description *time = &descriptions->roles[NPN_ROLE_TIME],
                      *day = &descriptions->roles[NPN_ROLE_DAY];
    const description *subject = &descriptions->roles[NPN_ROLE_SUBJECT],
                      *group = &descriptions->roles[NPN_ROLE_GROUP];
    const description *weights = &descriptions->roles[NPN_ROLE_WEIGHT];

    if (time->name != NULL)
        NPN_TRY(npn_data_set_times(data, time->name, time->numbers, n, 1, descriptions->clock));
    if (day->name != NULL)
        NPN_TRY(npn_data_set_days(data, day->name, day->labels, n));
    if (subject->name != NULL)
        NPN_TRY(npn_data_set_subjects(data, subject->name, subject->labels, n));
    if (group->name != NULL)
        NPN_TRY(npn_data_set_groups(data, group->name, group->labels, n));
    if (weights->name != NULL)
        NPN_TRY(npn_data_set_weights(data, weights->name, weights->numbers, n, 1));
    for (size_t k = 0; k < descriptions->covariate_count; k++) {
        const description *each = &descriptions->covariates[k];
        if (each->numbers != NULL)
            NPN_TRY(npn_data_add_covariate(data, each->name, each->numbers, n, 1));
        else
            NPN_TRY(npn_data_add_category(data, each->name, each->labels, n));
    }
    for (size_t k = 0; k < descriptions->label_count; k++)
        NPN_TRY(npn_data_add_labels(data, descriptions->labels[k].name,
                                    descriptions->labels[k].labels, n));
    return descriptions->references != NULL ? give_references(descriptions->references, data)
                                            : NPN_OK;
}
