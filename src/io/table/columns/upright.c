#include "io/table/columns/upright.h"

#include "io/table/common/names.h"
#include "io/table/common/vocabulary.h"

#include <string.h>

enum {
    MOST_FURTHER_HEADERS = 3,
    ROWS_COMPARED = 200
};

/* What the rows below one cell hold. */
typedef struct cells_below {
    size_t values, words;
    bool same;   /* one of them is that cell again */
    bool closed; /* the last of them is also among the others, as answers are */
} cells_below;

static cells_below look_below(const table_reader *reader, const table_frame *frame, size_t column)
{
    const size_t end = frame->rows < ROWS_COMPARED ? frame->rows : ROWS_COMPARED;
    cells_below below = {0};

    for (size_t i = 1; i < end; i++) {
        const char *cell = frame_cell(frame, i, column);
        const cell_kind kind = npn_cell_kind_of(cell, &reader->missing);
        below.words += kind == CELL_WORD;
        below.values += kind > CELL_WORD;
        below.same |= npn_cell_spells(cell, frame_cell(frame, 0, column));
        below.closed |= kind == CELL_WORD && i + 1 < end &&
                        npn_cell_spells(cell, frame_cell(frame, end - 1, column));
    }
    return below;
}

/* Whether the first row goes on with the header, as the questions and codes of a survey export do,
 * or units. It has no value, and over columns of values it has words that never come again.
 * Where there are no such columns, those of answers in words stand in for them. */
static bool continues_header(const table_reader *reader, const table_frame *frame,
                             const scale_list *scales)
{
    size_t headings[2] = {0}; /* over answers, and over values */
    bool has_values = false;

    for (size_t j = 0; j < frame->sheet->columns; j++) {
        const char *cell = frame_cell(frame, 0, j);
        if (npn_cell_kind_of(cell, &reader->missing) > CELL_WORD || npn_is_answer(scales, cell))
            return false;
    }
    for (size_t j = 0; j < frame->sheet->columns; j++) {
        const char *cell = frame_cell(frame, 0, j);
        const cells_below below = look_below(reader, frame, j);
        const bool values = below.values > below.words;
        const bool word = npn_cell_kind_of(cell, &reader->missing) == CELL_WORD;
        if (!values && !below.closed)
            continue;
        if (word && below.same)
            return false;
        has_values |= values;
        headings[values] += word && npn_could_be_heading(cell);
    }
    return headings[has_values] > 0 && headings[false] + headings[true] >= 2;
}

static void pass_row(const table_reader *reader, table_frame *frame, short_list *passed)
{
    npn_short_list_add(passed, "%s %zu", npn_line_word(reader), frame->records[0].line);
    frame->records++;
    frame->rows--;
}

/* Marks the names that are given twice or more, and tells whether any is. */
static bool mark_repeats(table_reader *reader, const char *const *names, size_t count,
                         bool *repeats)
{
    const name_index index = npn_name_index_create(&reader->arena, names, count);
    bool any = false;

    memset(repeats, 0, count * sizeof *repeats);
    for (const name_entry *entry = index.entries;
         entry != NULL && entry < index.entries + index.count; entry++)
        if (*entry->name != '\0' && npn_name_index_twin(&index, entry) != NULL)
            any = repeats[entry[0].position] = repeats[entry[1].position] = true;
    return any;
}

/* Whether the first row is a further level of the header: it has no value, and a word between each
 * repeated name and its values. */
static bool is_level(const table_reader *reader, const table_frame *frame, const bool *repeats)
{
    for (size_t j = 0; j < frame->columns; j++) {
        const cell_kind kind = npn_cell_kind_of(frame_cell(frame, 0, j), &reader->missing);
        const cells_below below = repeats[j] ? look_below(reader, frame, j) : (cells_below){0};
        if (kind > CELL_WORD ||
            (repeats[j] && (kind != CELL_WORD || below.same || below.values <= below.words)))
            return false;
    }
    return true;
}

/* pandas writes a header in levels, such as "Close" over "AAPL". The next level completes the names
 * that repeat, or replaces them if it tells all apart. `repeats` is scratch. */
static void read_levels(table_reader *reader, table_frame *frame, const char **names, bool *repeats)
{
    short_list read = {0};

    while (read.count < MOST_FURTHER_HEADERS && frame->rows > 2 &&
           mark_repeats(reader, names, frame->columns, repeats) &&
           is_level(reader, frame, repeats)) {
        const char *const *level = (const char *const *)frame->records[0].cells;
        const name_index index = npn_name_index_create(&reader->arena, level, frame->columns);
        const bool distinct = npn_name_index_repeat(&index) == NULL;
        for (size_t j = 0; j < frame->columns; j++)
            if (repeats[j])
                names[j] = distinct ? level[j]
                                    : npn_arena_print(&reader->arena, "%s_%s", names[j], level[j]);
        pass_row(reader, frame, &read);
    }
    npn_notify_of(reader, "the names repeat, and were told apart by further rows of the header",
                  &read);
}

/* Below a header of several rows, pandas gives the first column's name a row of its own. */
static bool names_first_column(const table_frame *frame)
{
    const char *cell = frame_cell(frame, 0, 0);

    return frame->records != frame->sheet->records && frame->rows > 2 && frame->columns > 1 &&
           frame->records[0].filled == 1 && npn_could_be_heading(cell) &&
           strpbrk(cell, "0123456789") == NULL &&
           strpbrk(frame_cell(frame, 1, 0), "0123456789") != NULL;
}

static npn_status read_further_headers(table_reader *reader, table_frame *frame,
                                       const scale_list *scales, const char **names)
{
    const size_t header = frame->records[-1].line;
    bool *repeats = NPN_NEW(&reader->arena, bool, frame->columns);
    short_list passed = {0}, named = {0};

    if (repeats == NULL)
        return NPN_OUT_OF_MEMORY();
    read_levels(reader, frame, names, repeats);
    while (passed.count < MOST_FURTHER_HEADERS && frame->rows > 2 &&
           continues_header(reader, frame, scales))
        pass_row(reader, frame, &passed);
    if (passed.count > 0)
        npn_notify(reader,
                   "passed over as further rows of the header: %s; the names are those of %s %zu, "
                   "and `skip` takes later ones",
                   passed.text, npn_line_word(reader), header);
    if (names_first_column(frame)) {
        names[0] = frame_cell(frame, 0, 0);
        pass_row(reader, frame, &named);
    }
    npn_notify_of(reader, "taken for the name of the first column", &named);
    return NPN_OK;
}

static void pass_totals(table_reader *reader, table_frame *frame)
{
    const grid_record *last = &frame->records[frame->rows - 1];

    if (frame->rows > 1 && npn_means_total(last->cells[0]) && !npn_means_total(last[-1].cells[0])) {
        frame->rows--;
        npn_notify(reader, "passed over as totals: %s %zu", npn_line_word(reader), last->line);
    }
}

npn_status npn_table_frame_upright(table_reader *reader, const table_sheet *sheet,
                                   const scale_list *scales, table_frame *frame)
{
    *frame = (table_frame){.sheet = sheet, .records = sheet->records, .rows = sheet->rows};
    NPN_TRY(npn_table_frame_allocate_columns(reader, frame, sheet->columns));
    for (size_t j = 0; j < sheet->columns; j++)
        frame->names[j] = sheet->names != NULL ? sheet->names[j] : "";
    if (reader->form != FORM_DECLARED && reader->options.correlations == 0) {
        if (sheet->names != NULL)
            NPN_TRY(read_further_headers(reader, frame, scales, frame->names));
        pass_totals(reader, frame);
    }
    for (size_t j = 0; j < sheet->columns; j++)
        npn_table_frame_name_column(reader, frame, j, frame->names[j]);
    return NPN_OK;
}
