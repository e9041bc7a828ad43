#include "io/table/columns/values.h"

#include "io/table/columns/answers.h"
#include "io/table/columns/limits.h"
#include "io/table/columns/typed.h"
#include "io/table/common/moment.h"
#include "io/table/common/vocabulary.h"

#include <npn/io/csv.h>

#include <float.h>
#include <math.h>
#include <string.h>

/* How many cells are of one kind, and where one of them is. */
typedef struct evidence {
    size_t count, row, column;
} evidence;

static void gather(const table_frame *frame, size_t column, evidence found[CELL_KINDS])
{
    for (int kind = 0; kind < CELL_KINDS && column != NPN_NO_INDEX; kind++) {
        if (found[kind].count == 0)
            found[kind] = (evidence){0, frame->tallies[column].first[kind], column};
        found[kind].count += frame->tallies[column].count[kind];
    }
}

/* In text, cells that can be read in one way only decide. Without any, 1.234 is doubtful between
 * semicolons, which go with decimal commas, and 1,234 is doubtful unless commas separate the
 * fields. Other files have their numbers written with a point, and say nothing of their texts. */
static npn_status settle_decimal(cell_converter *self, const evidence found[CELL_KINDS])
{
    const bool text = self->reader->form == FORM_TEXT;
    const char separator = self->frame->sheet->separator;
    const size_t points = found[CELL_POINT].count, commas = found[CELL_COMMA].count;
    evidence doubt = found[CELL_EITHER_COMMA];

    self->decimal = text && commas > points ? ',' : '.';
    if (text && points + commas > 0)
        return NPN_OK;
    if (text && doubt.count > 0 && separator == ',') {
        npn_notify(self->reader, "%s was read as thousands; `decimal ,` reads it as a fraction",
                   PLACE(self->reader, self->frame, doubt.row, doubt.column));
        return NPN_OK;
    }
    if (doubt.count == 0 && separator == ';')
        doubt = found[CELL_EITHER_POINT];
    if (doubt.count > 0)
        return REFUSE("%s may be a fraction or thousands; name the decimal mark with `decimal .` "
                      "or `decimal ,`",
                      PLACE(self->reader, self->frame, doubt.row, doubt.column));
    return NPN_OK;
}

npn_status npn_converter_create(table_reader *reader, const table_frame *frame,
                                const answer_scale *const *scales,
                                const column_selection *selection, const column_roles *roles,
                                cell_converter *converter)
{
    const string_list *missing = &reader->missing;
    evidence found[CELL_KINDS] = {{0}};

    *converter = (cell_converter){reader, frame, scales, reader->options.decimal,
                                  NPN_NEW(&reader->arena, double, missing->count)};
    if (converter->missing == NULL)
        return NPN_OUT_OF_MEMORY();
    for (size_t j = 0; j < selection->count; j++)
        gather(frame, selection->sources[j], found);
    for (size_t k = 0; k < roles->covariate_count; k++)
        if (roles->covariates[k].kind != COVARIATE_CATEGORY)
            gather(frame, roles->covariates[k].column, found);
    gather(frame, roles->columns[NPN_ROLE_TIME], found);
    if (converter->decimal == '\0')
        NPN_TRY(settle_decimal(converter, found));

    for (size_t i = 0; i < missing->count; i++)
        if (!npn_cell_number(missing->items[i], converter->decimal, &converter->missing[i]))
            converter->missing[i] = NAN;
    return NPN_OK;
}

/* Whether a row is all words and empty cells, as one of units or a second header is. */
static bool is_wordy(const cell_converter *self, size_t row)
{
    for (size_t j = 0; j < self->frame->columns; j++)
        if (cell_is_number(
                npn_cell_kind_of(frame_cell(self->frame, row, j), &self->reader->missing)))
            return false;
    return true;
}

/* To call a level empty would lose the ends of a scale, so that is never the advice for one. */
static npn_status refuse_word(const cell_converter *self, size_t row, size_t column)
{
    const table_frame *frame = self->frame;
    const cell_place place = npn_cell_place(self->reader, frame, row, column);
    const char *cell = frame_cell(frame, row, column);
    answer_set answers = {0};

    npn_answers_gather(self->reader, frame, column, &answers);
    const bool repeats = !answers.open && 2 * answers.count <= frame->rows;
    const bool level = !npn_means_no_value(cell) && (repeats || npn_sounds_like_level(cell));

    if (self->scales[column] != NULL && !npn_means_no_value(cell))
        return REFUSE("%s is not among the levels; give it its place in `levels`", place.text);
    if (level && !answers.open)
        return REFUSE("%s is not a number; if it is an answer, list %s from the lowest to the "
                      "highest with `levels`",
                      place.text, npn_answers_list(&answers).text);
    if (level)
        return REFUSE("%s is not a number; if it is an answer, give its place among the numbers as "
                      "in `levels Never,1,99,Always`",
                      place.text);
    if (row == 0 && frame->fields == NULL && frame->sheet->names != NULL && frame->rows > 1 &&
        self->reader->form != FORM_DECLARED && strpbrk(cell, "0123456789") == NULL &&
        is_wordy(self, row))
        return REFUSE("%s is not a number; if that is the header, pass over what is above it with "
                      "`skip %zu`, and if it gives units, delete it",
                      place.text, frame->records[0].line - 1);
    if (npn_may_mean_undetected(cell))
        return REFUSE("%s is not a number; declare it empty with `missing`, and if it is below a "
                      "detection limit, add `non_detects`",
                      place.text);
    return REFUSE("%s is not a number; mend it, declare it empty with `missing`, or leave the "
                  "column out with `exclude`",
                  place.text);
}

/* Times are a number only in a column that holds little else. */
static bool read_seconds(const cell_converter *self, size_t row, size_t column, double *seconds)
{
    moment read;

    if (self->scales[column] != NULL || !npn_tally_is_label(&self->frame->tallies[column]) ||
        !npn_moment_read(frame_cell(self->frame, row, column), NPN_DATE_ORDER_YMD, &read) ||
        read.form != MOMENT_TIME)
        return false;
    *seconds = read.seconds;
    return true;
}

/* A file may hold 999.9 in single precision. */
static bool is_code(double number, double code)
{
    return number == code || (fabs(code) < FLT_MAX && number == (float)code);
}

static bool is_missing_code(const cell_converter *self, double number)
{
    for (size_t i = 0; i < self->reader->missing.count; i++)
        if (is_code(number, self->missing[i]))
            return true;
    return false;
}

static bool cell_has_code(const cell_converter *self, size_t row, size_t column, size_t code)
{
    const held_column *held = frame_held(self->frame, column);
    double number = 0;

    if (held != NULL && held_is_numeric(held))
        return is_code(held->values[row], self->missing[code]);
    const char *cell = frame_cell(self->frame, row, column);
    return npn_cell_spells(cell, self->reader->missing.items[code]) ||
           (!isnan(self->missing[code]) && npn_cell_number(cell, self->decimal, &number) &&
            is_code(number, self->missing[code]));
}

static bool holds_code(const cell_converter *self, size_t code)
{
    for (size_t i = 0; i < self->frame->rows; i++)
        for (size_t j = 0; j < self->frame->columns; j++)
            if (cell_has_code(self, i, j, code))
                return true;
    return false;
}

void npn_converter_point_out(const cell_converter *self, const column_selection *selection)
{
    const string_list *missing = &self->reader->missing;
    short_list idle = {0}, timed = {0};
    double seconds = 0;

    for (size_t k = 0; k < missing->count && self->reader->options.result == NULL; k++)
        if (!npn_cell_is_empty(missing->items[k]) && !holds_code(self, k))
            npn_short_list_add(&idle, "%s", QUOTED(missing->items[k]));
    npn_notify_of(self->reader, "listed in `missing`, but in no cell", &idle);
    for (size_t k = 0; k < selection->count; k++) {
        const size_t j = selection->sources[k];
        if (j != NPN_NO_INDEX &&
            read_seconds(self, self->frame->tallies[j].first[CELL_WORD], j, &seconds))
            npn_short_list_add(&timed, "%s", QUOTED(self->frame->names[j]));
    }
    npn_notify_of(self->reader, "read as hours and minutes, and fitted in seconds", &timed);
}

bool npn_converts_to_empty(const cell_converter *self, const char *cell)
{
    double number = 0;
    return npn_cell_kind_of(cell, &self->reader->missing) == CELL_EMPTY ||
           (self->reader->missing.count > 0 && npn_cell_number(cell, self->decimal, &number) &&
            is_missing_code(self, number));
}

bool npn_converts_to_no_label(const cell_converter *self, const char *cell, bool coded)
{
    const bool usual = npn_cell_is_empty(cell);

    if (usual && self->reader->form == FORM_DECLARED && strcmp(cell, NO_VALUE) != 0)
        return npn_cell_is_listed(cell, &self->reader->missing);
    if (npn_types_keep_label(self->reader, self->frame, cell))
        return false;
    return coded ? npn_converts_to_empty(self, cell) : usual;
}

/* Yes and no may stand among zeros and ones. Among other numbers they are stray words. */
static npn_status check_number(const cell_converter *self, size_t row, size_t column, double number)
{
    const cell_tally *tally = &self->frame->tallies[column];

    if (self->scales[column] != NULL)
        return scale_admits(self->scales[column], number) ? NPN_OK : refuse_word(self, row, column);
    if (tally->count[CELL_TRUTH] > 0 && number != 0 && number != 1)
        return refuse_word(self, tally->first[CELL_TRUTH], column);
    return NPN_OK;
}

/* In memory, numbers need no reading, and the answers of a scale may look like anything. */
static bool convert_held(const cell_converter *self, size_t row, size_t column, double *value)
{
    const held_column *held = frame_held(self->frame, column);
    const answer_scale *scale = self->scales[column];

    if (held != NULL && scale == NULL && held_is_numeric(held)) {
        *value = is_missing_code(self, held->values[row]) ? NAN : held->values[row];
        return true;
    }
    if (held == NULL || scale == NULL)
        return false;
    const char *cell = frame_cell(self->frame, row, column);
    *value = npn_answer_value(scale, cell);
    return !isnan(*value) && (!npn_converts_to_empty(self, cell) ||
                              npn_types_keep_label(self->reader, self->frame, cell));
}

npn_side npn_converts_to_side(const cell_converter *self, size_t row, size_t column)
{
    if (!self->frame->censored[column])
        return NPN_SIDE_NONE;
    const char *cell = frame_cell(self->frame, row, column);
    const npn_side side = npn_csv_censored(cell, NULL);

    return side != NPN_SIDE_NONE &&
                   cell_is_number(npn_cell_kind_as_limit(cell, &self->reader->missing))
               ? side
               : NPN_SIDE_NONE;
}

npn_status npn_convert(const cell_converter *self, size_t row, size_t column, double *value)
{
    if (convert_held(self, row, column, value))
        return NPN_OK;
    const char *cell = frame_cell(self->frame, row, column);

    if (npn_cell_number(cell, self->decimal, value)) {
        if (!is_missing_code(self, *value))
            return check_number(self, row, column, *value);
        *value = NAN;
        return NPN_OK;
    }
    const cell_kind kind = npn_cell_kind_of(cell, &self->reader->missing);
    const char *limit = NULL;
    *value = NAN;
    if (kind == CELL_EMPTY)
        return NPN_OK;
    if (npn_converts_to_side(self, row, column) != NPN_SIDE_NONE) {
        (void)npn_csv_censored(cell, &limit);
        if (*limit == '\0' || npn_cell_number(limit, self->decimal, value))
            return NPN_OK;
    }
    if (cell_is_number(kind) || limit != NULL)
        return REFUSE("%s is not a number with the table's decimal %s; mend it, or name the "
                      "decimal mark with `decimal`",
                      PLACE(self->reader, self->frame, row, column),
                      self->decimal == '.' ? "point" : "comma");
    if (self->scales[column] != NULL)
        *value = npn_answer_value(self->scales[column], cell);
    else if (kind == CELL_TRUTH)
        npn_cell_plain_number(cell, value);
    else
        read_seconds(self, row, column, value);
    return isnan(*value) ? refuse_word(self, row, column) : NPN_OK;
}
