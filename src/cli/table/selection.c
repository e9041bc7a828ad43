#include "cli/table/selection.h"

#include "cli/message.h"
#include "cli/table/names.h"

#include <npn/data.h>

#include <stdlib.h>
#include <string.h>

/* A column that is demanded by its own name or number is never set aside. */
typedef enum column_wish {
    COLUMN_LEFT_OUT,
    COLUMN_ALLOWED,
    COLUMN_DEMANDED
} column_wish;

static bool refuse_item(table_reader *reader, const table_frame *frame, const char *flag,
                        const char *item)
{
    for (size_t j = 0; j < frame->columns; j++)
        if (cell_spells(frame->names[j], item))
            return REFUSE(reader, "%s: no column is called %s, but one is called %s", flag,
                          QUOTED(item), QUOTED(frame->names[j]));
    return REFUSE(reader, "%s: %s is neither a column's name, nor a number or range from 1 to %zu",
                  flag, QUOTED(item), frame->columns);
}

/* A name comes before a number, since a column may be called "2019". */
static bool apply_item(const name_index *index, const char *item, column_wish wish,
                       column_wish *wishes)
{
    const name_entry *entry = name_index_find(index, item);
    size_t first = 0, last = 0;

    if (entry != NULL) {
        for (; entry != NULL; entry = name_index_twin(index, entry))
            wishes[entry->position] = wish;
        return true;
    }
    if (!names_read_range(item, index->count, &first, &last))
        return false;
    for (size_t j = first; j <= last; j++)
        wishes[j] = wish == COLUMN_DEMANDED && first < last ? COLUMN_ALLOWED : wish;
    return true;
}

static bool apply_list(table_reader *reader, const table_frame *frame, const char *flag,
                       const char *text, column_wish wish, column_wish *wishes)
{
    name_index index = name_index_create((const char *const *)frame->names, frame->columns);
    string_list list;
    bool done = grid_read_list(reader, flag, text, &list);

    for (size_t i = 0; done && i < list.count; i++)
        done = apply_item(&index, list.items[i], wish, wishes) ||
               refuse_item(reader, frame, flag, list.items[i]);
    strings_free(list.items, list.count);
    name_index_free(&index);
    return done;
}

static bool apply_lists(table_reader *reader, const table_frame *frame, column_wish *wishes)
{
    const table_options *options = &reader->options;
    for (size_t j = 0; j < frame->columns; j++)
        wishes[j] = options->columns == NULL ? COLUMN_ALLOWED : COLUMN_LEFT_OUT;
    return apply_list(reader, frame, "--columns", options->columns, COLUMN_DEMANDED, wishes) &&
           apply_list(reader, frame, "--exclude", options->exclude, COLUMN_LEFT_OUT, wishes);
}

static bool has_names(const table_frame *frame)
{
    for (size_t j = 0; j < frame->columns; j++)
        if (frame->named[j])
            return true;
    return false;
}

static bool counts_rows(const table_frame *frame, size_t column)
{
    enum {
        TELLING_ROWS = 10
    };
    double value = 0;
    for (size_t i = 0; i < frame->rows; i++)
        if (!cell_number(frame_cell(frame, i, column), '.', &value) || value != (double)(i + 1))
            return false;
    return frame->rows >= TELLING_ROWS;
}

static void set_aside_labels(table_reader *reader, const table_frame *frame, column_wish *wishes)
{
    const bool headed = has_names(frame);
    roll labels = {0}, nameless = {0}, counters = {0};

    if (frame->fields == NULL && frame->sheet->row_names && wishes[0] == COLUMN_ALLOWED) {
        wishes[0] = COLUMN_LEFT_OUT;
        reader_notify(reader, cli_format("set aside as row names: column 1, which has no name"));
    }
    for (size_t j = 0; j < frame->columns; j++) {
        const cell_tally *tally = &frame->tallies[j];
        const bool unnamed = headed && !frame->named[j];
        if (wishes[j] != COLUMN_ALLOWED)
            continue;
        if (tally_is_label(tally)) {
            wishes[j] = COLUMN_LEFT_OUT;
            roll_add(&labels, cli_format("%s (such as %s)", QUOTED(frame->names[j]),
                                         QUOTED(frame_cell(frame, tally->first[CELL_WORD], j))));
        } else if (unnamed && tally->count[CELL_EMPTY] == frame->rows) {
            wishes[j] = COLUMN_LEFT_OUT;
        } else if (unnamed) {
            roll_add(&nameless, cli_format("%s", frame->names[j]));
        } else if (counts_rows(frame, j)) {
            roll_add(&counters, cli_format("%s", QUOTED(frame->names[j])));
        }
    }
    roll_call(&labels, reader, "set aside as labels or dates");
    roll_call(&nameless, reader, "named by position, for want of a name");
    roll_call(&counters, reader, "kept, though it only numbers the rows (--exclude leaves it out)");
}

/* New rows: the model's columns are demanded, and no other matters. */
static void keep_modelled(table_reader *reader, const table_frame *frame, column_wish *wishes)
{
    name_index model =
        name_index_create(reader->options.model_names, reader->options.model_columns);
    roll others = {0};

    for (size_t j = 0; j < frame->columns; j++)
        if (wishes[j] != COLUMN_LEFT_OUT && name_index_find(&model, frame->names[j]) == NULL) {
            wishes[j] = COLUMN_LEFT_OUT;
            roll_add(&others, cli_format("%s", QUOTED(frame->names[j])));
        }
    roll_call(&others, reader, "set aside, since the model has no such column");
    name_index_free(&model);
}

static name_index index_kept(const table_frame *frame, const column_wish *wishes)
{
    const char **names = CLI_NEW(const char *, frame->columns);
    for (size_t j = 0; j < frame->columns; j++)
        names[j] = wishes[j] != COLUMN_LEFT_OUT ? frame->names[j] : NULL;
    const name_index index = name_index_create(names, frame->columns);
    free(names);
    return index;
}

static bool check_kept(table_reader *reader, const table_frame *frame, const name_index *kept)
{
    const table_options *options = &reader->options;
    const name_entry *twin = name_index_repeat(kept);

    if (twin != NULL && frame->fields != NULL)
        return REFUSE(reader,
                      "lines %zu and %zu are both called %s; rename one, leave one out with "
                      "--exclude %zu, or take other names with --names-from",
                      frame->sheet->records[twin[0].position].line,
                      frame->sheet->records[twin[1].position].line, QUOTED(twin->name),
                      twin[1].position + 1);
    if (twin != NULL)
        return REFUSE(reader,
                      "columns %zu and %zu are both called %s; rename one, or leave one out "
                      "with --exclude %zu",
                      twin[0].position + 1, twin[1].position + 1, QUOTED(twin->name),
                      twin[1].position + 1);
    if (kept->count > NPN_MAX_COLUMNS)
        return REFUSE(reader,
                      "the table has %zu columns, more than the limit of %d; choose some "
                      "with --columns, or see whether --transpose is needed",
                      kept->count, NPN_MAX_COLUMNS);
    if (kept->count > 0)
        return true;
    if (options->model_names != NULL)
        return REFUSE(reader, "the table gives none of the model's columns, such as %s",
                      QUOTED(options->model_names[0]));
    if (options->columns != NULL || options->exclude != NULL)
        return REFUSE(reader, "--columns and --exclude leave no column of numbers");
    return REFUSE(reader,
                  "no column holds numbers: %s; if the fields were cut wrongly, name the "
                  "separator with --separator",
                  PLACE(frame, frame->rows - 1, 0));
}

static void select_in_file_order(const table_frame *frame, const column_wish *wishes,
                                 column_selection *selection)
{
    selection->sources = CLI_NEW(size_t, frame->columns);
    for (size_t j = 0; j < frame->columns; j++)
        if (wishes[j] != COLUMN_LEFT_OUT)
            selection->sources[selection->count++] = j;
}

static void select_in_model_order(table_reader *reader, const name_index *kept,
                                  column_selection *selection)
{
    const table_options *options = &reader->options;
    roll absent = {0};

    selection->sources = CLI_NEW(size_t, options->model_columns);
    selection->count = options->model_columns;
    for (size_t j = 0; j < selection->count; j++) {
        const name_entry *entry = name_index_find(kept, options->model_names[j]);
        selection->sources[j] = entry != NULL ? entry->position : SELECTION_ABSENT;
        if (entry == NULL)
            roll_add(&absent, cli_format("%s", QUOTED(options->model_names[j])));
    }
    roll_call(&absent, reader, "taken as empty, since the table does not give them");
}

/* Columns without names can only stand for the model's by position. */
static bool check_positions(table_reader *reader, size_t count)
{
    const table_options *options = &reader->options;
    return options->model_names == NULL || count == options->model_columns ||
           REFUSE(reader,
                  "the table has %zu columns and the model %zu; give the table a header "
                  "with the model's names",
                  count, options->model_columns);
}

static bool select_columns(table_reader *reader, const table_frame *frame, column_wish *wishes,
                           column_selection *selection)
{
    const table_options *options = &reader->options;
    const bool by_name = options->model_names != NULL &&
                         (has_names(frame) || strcmp(options->model_names[0], "V1") == 0);
    if (by_name)
        keep_modelled(reader, frame, wishes);
    else
        set_aside_labels(reader, frame, wishes);

    name_index kept = index_kept(frame, wishes);
    const bool done =
        check_kept(reader, frame, &kept) && (by_name || check_positions(reader, kept.count));
    if (done && by_name)
        select_in_model_order(reader, &kept, selection);
    else if (done)
        select_in_file_order(frame, wishes, selection);
    name_index_free(&kept);
    return done;
}

bool selection_make(table_reader *reader, const table_frame *frame, column_selection *selection)
{
    column_wish *wishes = CLI_NEW(column_wish, frame->columns);
    *selection = (column_selection){0};
    const bool done =
        apply_lists(reader, frame, wishes) && select_columns(reader, frame, wishes, selection);
    free(wishes);
    return done;
}
