#include "io/table/columns/upright.h"

#include "io/table/common/vocabulary.h"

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

static void pass_further_headers(table_reader *reader, table_frame *frame, const scale_list *scales)
{
    const size_t header = frame->records[-1].line;
    short_list passed = {0};

    while (passed.count < MOST_FURTHER_HEADERS && frame->rows > 2 &&
           continues_header(reader, frame, scales)) {
        npn_short_list_add(&passed, "%s %zu", npn_line_word(reader), frame->records[0].line);
        frame->records++;
        frame->rows--;
    }
    if (passed.count > 0)
        npn_notify(reader,
                   "passed over as further rows of the header: %s; the names are those of %s %zu, "
                   "and `skip` takes later ones",
                   passed.text, npn_line_word(reader), header);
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
    if (reader->form != FORM_PACKAGE && reader->options.correlations == 0) {
        if (sheet->names != NULL)
            pass_further_headers(reader, frame, scales);
        pass_totals(reader, frame);
    }
    NPN_TRY(npn_table_frame_allocate_columns(reader, frame, sheet->columns));
    for (size_t j = 0; j < sheet->columns; j++)
        npn_table_frame_name_column(reader, frame, j, sheet->names != NULL ? sheet->names[j] : "");
    return NPN_OK;
}
