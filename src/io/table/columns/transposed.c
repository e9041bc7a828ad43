#include "io/table/columns/transposed.h"

#include "io/table/columns/limits.h"
#include "io/table/common/names.h"
#include "io/table/common/vocabulary.h"

#include <string.h>

static cell_tally tally_field(const table_reader *reader, const table_sheet *sheet,
                              const scale_list *scales, size_t field)
{
    cell_tally tally = {0}, with_limits = {0};
    for (size_t i = 0; i < sheet->rows; i++) {
        const char *cell = sheet->records[i].cells[field];
        cell_kind kind = npn_cell_kind_of(cell, &reader->missing);
        if (kind == CELL_WORD && npn_is_answer(scales, cell))
            kind = CELL_TRUTH;
        npn_tally_add(&tally, kind, i);
        npn_tally_add(&with_limits,
                      kind == CELL_WORD ? npn_cell_kind_as_limit(cell, &reader->missing) : kind, i);
    }
    return npn_tally_has_limits(&tally, &with_limits) ? with_limits : tally;
}

/* A failed allocation shows in the reader's arena. */
static bool holds_distinct_names(table_reader *reader, const table_sheet *sheet, size_t field)
{
    npn_arena arena = {0};
    const char **cells = NPN_NEW(&arena, const char *, sheet->rows);
    for (size_t i = 0; cells != NULL && i < sheet->rows; i++)
        cells[i] = sheet->records[i].cells[field];

    const name_index index = npn_name_index_create(&arena, cells, sheet->rows);
    const bool distinct = npn_name_index_repeat(&index) == NULL;
    reader->arena.failed |= arena.failed;
    npn_arena_free(&arena);
    return distinct;
}

/* The column that the options give, by its name or number. */
static npn_status find_wanted_names(table_reader *reader, const table_sheet *sheet, size_t *field)
{
    const char *wanted = reader->options.names_from;
    const name_index index = npn_name_index_create(&reader->arena, sheet->names,
                                                   sheet->names != NULL ? sheet->columns : 0);
    const name_entry *entry = npn_name_index_find(&index, wanted);
    size_t last = 0;

    if (reader->arena.failed)
        return NPN_OUT_OF_MEMORY();
    if (entry != NULL)
        *field = entry->position;
    else if (!npn_read_range(wanted, sheet->columns, field, &last) || *field != last)
        return REFUSE_OPTION("`names_from`: the file has no column %s", QUOTED(wanted));
    return NPN_OK;
}

/* The first column of labels that tells the variables apart, else the first of all; with none, the
 * number of columns. */
static size_t choose_names(table_reader *reader, const table_sheet *sheet, const bool *labels)
{
    size_t chosen = sheet->columns;
    for (size_t j = 0; j < sheet->columns; j++) {
        if (labels[j] && holds_distinct_names(reader, sheet, j))
            return j;
        if (labels[j] && chosen == sheet->columns)
            chosen = j;
    }
    return chosen;
}

static excerpt describe_field(const table_sheet *sheet, size_t field)
{
    if (sheet->names != NULL && *sheet->names[field] != '\0')
        return npn_excerpt(sheet->names[field]);
    excerpt shown;
    npn_print(shown.text, sizeof shown.text, "column %zu", field + 1);
    return shown;
}

/* Where the longest run of columns of numbers starts. */
static size_t find_observations(const table_sheet *sheet, const bool *labels)
{
    size_t start = 0, longest = 0, run = 0;
    for (size_t j = 0; j < sheet->columns; j++) {
        run = labels[j] ? 0 : run + 1;
        if (run > longest) {
            longest = run;
            start = j + 1 - run;
        }
    }
    return start;
}

/* Numbers before that run stand among the labels, and describe the variables as those do: a mass,
 * a key in a database. But a heading such as "S1", or the run's own, is that of an observation. */
static bool describes_variables(const table_sheet *sheet, size_t field, size_t start)
{
    return field < start && sheet->names != NULL &&
           strpbrk(sheet->names[field], "0123456789") == NULL &&
           strcmp(sheet->names[field], sheet->names[start]) != 0;
}

/* The columns of the file that hold observations become the rows. */
static void turn(table_reader *reader, table_frame *frame, const bool *labels, size_t naming)
{
    const table_sheet *sheet = frame->sheet;
    const size_t start = find_observations(sheet, labels);
    short_list words = {0}, numbers = {0};

    for (size_t j = 0; j < sheet->columns; j++) {
        if (j == naming)
            continue;
        if (labels[j])
            npn_short_list_add(&words, "%s", describe_field(sheet, j).text);
        else if (describes_variables(sheet, j, start))
            npn_short_list_add(&numbers, "%s", describe_field(sheet, j).text);
        else
            frame->fields[frame->rows++] = j;
    }
    if (words.count > 0 && reader->options.names_from == NULL)
        npn_notify(reader, "the variables are named by %s; `names_from` chooses another column",
                   describe_field(sheet, naming).text);
    npn_notify_of(reader, "set aside as labels", &words);
    npn_notify_of(reader, "set aside as numbers that stand among the labels", &numbers);
}

static void find_labels(table_reader *reader, const table_sheet *sheet, const scale_list *scales,
                        bool *labels)
{
    for (size_t j = 0; j < sheet->columns; j++) {
        const cell_tally tally = tally_field(reader, sheet, scales, j);
        labels[j] = npn_tally_is_label(&tally);
    }
    /* Identifiers may be numbers. The heading tells, unless it is one of many like it. */
    const bool headed = sheet->names != NULL && sheet->columns > 1;
    labels[0] |= sheet->row_names || (headed && npn_names_identifiers(sheet->names[0]) &&
                                      !npn_names_identifiers(sheet->names[1]));
}

/* With nothing to name the variables, distinct whole numbers at the left may be meant to. */
static void point_out_identifiers(table_reader *reader, const table_sheet *sheet,
                                  const scale_list *scales)
{
    if (tally_field(reader, sheet, scales, 0).count[CELL_WHOLE] == sheet->rows &&
        holds_distinct_names(reader, sheet, 0))
        npn_notify(reader,
                   "%s was taken as an observation; if its numbers name the variables, say so with "
                   "`names_from 1`",
                   describe_field(sheet, 0).text);
}

npn_status npn_table_frame_transposed(table_reader *reader, const table_sheet *sheet,
                                      const scale_list *scales, table_frame *frame)
{
    size_t naming = 0;

    *frame = (table_frame){.sheet = sheet, .records = sheet->records};
    frame->fields = NPN_NEW(&reader->arena, size_t, sheet->columns);
    bool *labels = NPN_NEW(&reader->arena, bool, sheet->columns);
    NPN_TRY(npn_table_frame_allocate_columns(reader, frame, sheet->rows));

    find_labels(reader, sheet, scales, labels);
    if (reader->options.names_from != NULL)
        NPN_TRY(find_wanted_names(reader, sheet, &naming));
    else
        naming = choose_names(reader, sheet, labels);
    if (naming == sheet->columns)
        point_out_identifiers(reader, sheet, scales);
    turn(reader, frame, labels, naming);
    for (size_t i = 0; i < sheet->rows; i++)
        npn_table_frame_name_column(reader, frame, i,
                                    naming < sheet->columns ? sheet->records[i].cells[naming] : "");
    return frame->rows > 0 ? NPN_OK : REFUSE("no column holds numbers");
}
