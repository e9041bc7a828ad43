#include "io/table/columns/selection.h"

#include "io/table/columns/answers.h"
#include "io/table/columns/choice.h"
#include "io/table/common/names.h"
#include "io/table/common/vocabulary.h"

#include <string.h>

typedef struct selector {
    table_reader *reader;
    const table_frame *frame;
    const column_roles *roles;
    const answer_scale *const *scales;
    /* Of each column that is still in. One that is mentioned alone is never set aside. */
    mention *kept;
    string_list fitted; /* the names of the result's columns, for new rows */
    answer_set answers; /* of the items in words that were set aside */
} selector;

static npn_status apply_lists(selector *self)
{
    const npn_table_options *options = &self->reader->options;
    column_choice taken, excluded;

    NPN_TRY(npn_choose_columns(self->reader, self->frame, "columns", options->columns, &taken));
    NPN_TRY(npn_choose_columns(self->reader, self->frame, "exclude", options->exclude, &excluded));
    self->kept = taken.mentions;
    for (size_t j = 0; j < self->frame->columns; j++)
        if (excluded.mentions[j] != NOT_MENTIONED || self->roles->describes[j])
            self->kept[j] = NOT_MENTIONED;
        else if (options->columns == NULL)
            self->kept[j] = MENTIONED_IN_RANGE;
    return NPN_OK;
}

static bool has_names(const table_frame *frame)
{
    for (size_t j = 0; j < frame->columns; j++)
        if (frame->named[j])
            return true;
    return false;
}

/* Leaves a column out, unless it is out already or was asked for. Tells whether it did. */
static bool set_aside(selector *self, size_t column)
{
    if (self->kept[column] != MENTIONED_IN_RANGE)
        return false;
    self->kept[column] = NOT_MENTIONED;
    return true;
}

/* A survey's export is known by its further rows of header, and by several such columns. */
static void set_aside_bookkeeping(selector *self)
{
    enum {
        TELLING_COLUMNS = 3
    };
    const table_frame *frame = self->frame;
    short_list list = {0};
    size_t count = 0;

    for (size_t j = 0; j < frame->columns && frame->records != frame->sheet->records; j++)
        count += npn_names_bookkeeping(frame->names[j]);
    for (size_t j = 0; j < frame->columns && count >= TELLING_COLUMNS; j++)
        if (npn_names_bookkeeping(frame->names[j]) && set_aside(self, j))
            npn_short_list_add(&list, "%s", QUOTED(frame->names[j]));
    npn_notify_of(self->reader,
                  "set aside as the survey's bookkeeping (`columns` takes one by its name)", &list);
}

static void set_aside_annotations(selector *self)
{
    short_list list = {0};

    for (size_t j = 0; j < self->frame->columns; j++)
        if (frame_traits(self->frame, j).annotation && set_aside(self, j))
            npn_short_list_add(&list, "%s", QUOTED(self->frame->names[j]));
    npn_notify_of(self->reader,
                  "set aside as the samples' metadata, which `covariates` and the like can name",
                  &list);
}

static npn_status set_aside_words(selector *self, column_selection *selection)
{
    const table_frame *frame = self->frame;
    size_t *wordy = selection->labels, count = 0;
    short_list labels = {0}, items = {0};

    for (size_t j = 0; j < frame->columns; j++)
        if (npn_tally_is_label(&frame->tallies[j]) && self->scales[j] == NULL &&
            !frame_traits(frame, j).duration && !self->roles->describes[j])
            wordy[count++] = j;
    bool *is_item = NPN_NEW(&self->reader->arena, bool, count);
    if (is_item == NULL)
        return NPN_OUT_OF_MEMORY();
    npn_answers_find(self->reader, frame, wordy, count, is_item);

    for (size_t k = 0; k < count; k++) {
        const size_t j = wordy[k];
        if (!is_item[k])
            selection->labels[selection->label_count++] = j;
        if (!set_aside(self, j))
            continue;
        if (is_item[k]) {
            npn_short_list_add(&items, "%s", QUOTED(frame->names[j]));
            npn_answers_gather(self->reader, frame, j, &self->answers);
        } else {
            npn_short_list_add(&labels, "%s (such as %s)", QUOTED(frame->names[j]),
                               QUOTED(frame_cell(frame, frame->tallies[j].first[CELL_WORD], j)));
        }
    }
    npn_notify_of(self->reader, "set aside as labels or dates", &labels);
    if (items.count > 0)
        npn_notify(self->reader,
                   "set aside as answers in words: %s; to fit them, list %s%s from the lowest to "
                   "the highest with `levels`",
                   items.text, npn_answers_list(&self->answers).text,
                   self->answers.open ? " and the others" : "");
    return NPN_OK;
}

static bool counts_rows(const table_frame *frame, size_t column)
{
    enum {
        TELLING_ROWS = 10
    };
    double value = 0;
    for (size_t i = 0; i < frame->rows; i++)
        if (!npn_cell_number(frame_cell(frame, i, column), '.', &value) || value != (double)(i + 1))
            return false;
    return frame->rows >= TELLING_ROWS;
}

static npn_status keep_variables(selector *self, column_selection *selection)
{
    const table_frame *frame = self->frame;
    const bool headed = has_names(frame);
    short_list nameless = {0}, counters = {0};

    if (frame_is_row_names(frame, 0) && set_aside(self, 0))
        npn_notify(self->reader, "set aside as row names: column 1, which has no name");
    set_aside_bookkeeping(self);
    set_aside_annotations(self);
    NPN_TRY(set_aside_words(self, selection));
    for (size_t j = 0; j < frame->columns; j++) {
        const bool unnamed = headed && !frame->named[j];
        if (self->kept[j] != MENTIONED_IN_RANGE)
            continue;
        if (unnamed && frame->tallies[j].count[CELL_EMPTY] == frame->rows)
            set_aside(self, j);
        else if (unnamed)
            npn_short_list_add(&nameless, "%s", frame->names[j]);
        else if (frame->held == NULL && counts_rows(frame, j))
            npn_short_list_add(&counters, "%s", QUOTED(frame->names[j]));
    }
    npn_notify_of(self->reader, "named by position, for want of a name", &nameless);
    npn_notify_of(self->reader, "kept, though it only numbers the rows (`exclude` leaves it out)",
                  &counters);
    return NPN_OK;
}

/* New rows: the result's columns are wanted, and no other matters. */
static npn_status keep_fitted(selector *self)
{
    const table_frame *frame = self->frame;
    const name_index fitted =
        npn_name_index_create(&self->reader->arena, self->fitted.items, self->fitted.count);
    short_list others = {0};

    if (self->reader->arena.failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t j = 0; j < frame->columns; j++)
        if (self->kept[j] != NOT_MENTIONED &&
            npn_name_index_find(&fitted, frame->names[j]) == NULL) {
            self->kept[j] = NOT_MENTIONED;
            npn_short_list_add(&others, "%s", QUOTED(frame->names[j]));
        }
    npn_notify_of(self->reader, "set aside, since the model has no such column", &others);
    return NPN_OK;
}

static npn_status index_kept(const selector *self, name_index *index)
{
    const table_frame *frame = self->frame;
    npn_arena *arena = &self->reader->arena;
    const char **names = NPN_NEW(arena, const char *, frame->columns);

    for (size_t j = 0; names != NULL && j < frame->columns; j++)
        names[j] = self->kept[j] != NOT_MENTIONED ? frame->names[j] : NULL;
    *index = npn_name_index_create(arena, names, frame->columns);
    return arena->failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

static npn_status refuse_twins(const selector *self, const name_entry twin[2])
{
    const table_frame *frame = self->frame;
    if (frame->fields != NULL)
        return REFUSE("%ss %zu and %zu are both called %s; rename one, leave one out with "
                      "`exclude %zu`, or take other names with `names_from`",
                      npn_line_word(self->reader), frame->records[twin[0].position].line,
                      frame->records[twin[1].position].line, QUOTED(twin->name),
                      twin[1].position + 1);
    return REFUSE(
        "columns %zu and %zu are both called %s; rename one, or leave one out with `exclude %zu`",
        twin[0].position + 1, twin[1].position + 1, QUOTED(twin->name), twin[1].position + 1);
}

static npn_status check_covariate_names(const selector *self)
{
    npn_arena *arena = &self->reader->arena;
    const char **names = NPN_NEW(arena, const char *, self->frame->columns);

    for (size_t i = 0; names != NULL && i < self->roles->covariate_count; i++) {
        const size_t j = self->roles->covariates[i].column;
        if (j < self->frame->columns)
            names[j] = self->frame->names[j];
    }
    const name_index index = npn_name_index_create(arena, names, self->frame->columns);
    if (arena->failed)
        return NPN_OUT_OF_MEMORY();
    const name_entry *twin = npn_name_index_repeat(&index);
    if (twin != NULL)
        return REFUSE("columns %zu and %zu, which are covariates, are both called %s; rename one",
                      twin[0].position + 1, twin[1].position + 1, QUOTED(twin->name));
    return NPN_OK;
}

static npn_status refuse_none(const selector *self)
{
    const npn_table_options *options = &self->reader->options;

    if (self->fitted.count > 0)
        return REFUSE("the table gives none of the model's columns, such as %s",
                      QUOTED(self->fitted.items[0]));
    if (self->answers.count > 0)
        return REFUSE(
            "the answers are in words; list %s%s from the lowest to the highest with `levels`",
            npn_answers_list(&self->answers).text, self->answers.open ? " and the others" : "");
    if (options->columns != NULL || options->exclude != NULL)
        return REFUSE("`columns` and `exclude` leave no column of numbers");
    for (size_t j = 0; j < self->frame->columns; j++)
        if (self->roles->describes[j])
            return REFUSE("no column of numbers is left besides those that describe the rows");
    return REFUSE("no column holds numbers: %s%s",
                  PLACE(self->reader, self->frame, self->frame->rows - 1, 0),
                  self->reader->form == FORM_TEXT
                      ? "; if the fields were cut wrongly, name the separator with `separator`"
                      : "");
}

static npn_status check_kept(const selector *self, const name_index *kept, bool by_name)
{
    const name_entry *twin = npn_name_index_repeat(kept);

    if (twin != NULL)
        return refuse_twins(self, twin);
    /* New rows may be known by their descriptions alone. */
    bool described = false;
    for (size_t j = 0; j < self->frame->columns && by_name; j++)
        described |= self->roles->describes[j];
    if (kept->count == 0 && !described)
        return refuse_none(self);
    /* Columns without names can only stand for the model's by position. */
    if (self->fitted.count > 0 && !by_name && kept->count != self->fitted.count)
        return REFUSE("the table has %zu columns and the model %zu; give the table a header with "
                      "the model's names",
                      kept->count, self->fitted.count);
    return NPN_OK;
}

static void select_in_fitted_order(const selector *self, const name_index *kept,
                                   column_selection *selection)
{
    short_list absent = {0};

    selection->count = self->fitted.count;
    for (size_t j = 0; j < selection->count; j++) {
        const name_entry *entry = npn_name_index_find(kept, self->fitted.items[j]);
        selection->sources[j] = entry != NULL ? entry->position : NPN_NO_INDEX;
        if (entry == NULL)
            npn_short_list_add(&absent, "%s", QUOTED(self->fitted.items[j]));
    }
    npn_notify_of(self->reader, "taken as empty, since the table does not give them", &absent);
}

npn_status npn_selection_make(table_reader *reader, const table_frame *frame,
                              const column_roles *roles, const answer_scale *const *scales,
                              column_selection *selection)
{
    const npn_result *result = reader->options.result;
    selector self = {reader, frame, roles, scales, .fitted.count = npn_result_column_count(result)};
    name_index kept;

    *selection = (column_selection){0};
    selection->sources = NPN_NEW(&reader->arena, size_t, frame->columns + self.fitted.count);
    selection->labels = NPN_NEW(&reader->arena, size_t, frame->columns);
    self.fitted.items = NPN_NEW(&reader->arena, const char *, self.fitted.count);
    if (reader->arena.failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t j = 0; j < self.fitted.count; j++)
        self.fitted.items[j] = npn_result_column_name(result, j);
    const bool by_name =
        self.fitted.count > 0 && (has_names(frame) || strcmp(self.fitted.items[0], "V1") == 0);

    NPN_TRY(check_covariate_names(&self));
    NPN_TRY(apply_lists(&self));
    NPN_TRY(by_name ? keep_fitted(&self) : keep_variables(&self, selection));
    NPN_TRY(index_kept(&self, &kept));
    NPN_TRY(check_kept(&self, &kept, by_name));
    if (by_name)
        select_in_fitted_order(&self, &kept, selection);
    for (size_t j = 0; j < frame->columns && !by_name; j++)
        if (self.kept[j] != NOT_MENTIONED)
            selection->sources[selection->count++] = j;
    return NPN_OK;
}
