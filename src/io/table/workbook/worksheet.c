#include "io/table/workbook/worksheet.h"

#include "io/table/common/calendar.h"
#include "io/table/common/transcript.h"
#include "io/table/workbook/relations.h"

#include <stdlib.h>
#include <string.h>

enum {
    SHEET_ROWS = 1 << 20,
    SHEET_COLUMNS = 1 << 14
};

/* A cell's place, from 1. */
typedef struct cell_address {
    size_t row, column;
} cell_address;

typedef struct cell_range {
    cell_address first, last;
} cell_range;

enum {
    MOST_TOTALS = 64
};

typedef struct sheet_parser {
    const workbook_commons *book;
    const char *part;
    transcript copy;
    text_gatherer gatherer;
    size_t row, column; /* of the cell under way, from 1 */
    char type[12];
    number_style style;
    bool in_cell, formula, valued;
    size_t filled, wide_rows; /* cells of this row, and rows with two or more */
    bool probing;
    short_list merged;
    cell_range totals[MOST_TOTALS]; /* the rows that the sheet's tables declare as theirs */
    size_t totals_count;
} sheet_parser;

/* Reads "B7". What it lacks is 0. */
static cell_address address_of(const char *text)
{
    cell_address address = {0};

    for (; *text >= 'A' && *text <= 'Z' && address.column <= SHEET_COLUMNS; text++)
        address.column = 26 * address.column + (size_t)(*text - 'A' + 1);
    address.row = (size_t)strtoull(text, NULL, 10);
    return address;
}

/* Reads "B7:D9", or a single address. */
static cell_range range_of(const char *text)
{
    const char *colon = strchr(text, ':');

    return (cell_range){address_of(text), address_of(colon != NULL ? colon + 1 : text)};
}

/* All that matters of a table's part is in its root. */
static npn_status note_totals(void *user, const char *name, const char **attributes)
{
    sheet_parser *self = user;
    const size_t count = npn_xml_index(npn_xml_attribute(attributes, "totalsRowCount"));
    cell_range range = range_of(npn_xml_attribute(attributes, "ref"));

    if (strcmp(name, "table") != 0 || count == 0 || count > range.last.row)
        return NPN_ERROR_CANCELLED;
    if (self->totals_count == MOST_TOTALS)
        return REFUSE_AS(NPN_ERROR_LIMIT,
                         "the sheet has more than the limit of %d tables with totals", MOST_TOTALS);
    range.first.row = range.last.row - count + 1;
    self->totals[self->totals_count++] = range;
    return NPN_ERROR_CANCELLED;
}

static npn_status find_totals(table_reader *reader, zipped_xml *archive, sheet_parser *self)
{
    static const xml_handlers handlers = {.open = note_totals};
    const relation *first = NULL;
    short_list rows = {0};

    NPN_TRY(npn_relations_read(reader, archive, self->part, &first));
    for (const relation *each = first; each != NULL; each = each->next)
        if (strcmp(each->type, "table") == 0 && npn_zipped_has(archive, each->part))
            NPN_TRY(npn_zipped_parse(archive, each->part, &handlers, self));
    for (size_t k = 0; k < self->totals_count; k++)
        npn_short_list_add(&rows, "row %zu", self->totals[k].last.row);
    npn_notify_of(reader, "passed over as totals", &rows);
    return NPN_OK;
}

static bool is_total(const sheet_parser *self)
{
    for (const cell_range *r = self->totals; r < self->totals + self->totals_count; r++)
        if (self->row >= r->first.row && self->row <= r->last.row &&
            self->column >= r->first.column && self->column <= r->last.column)
            return true;
    return false;
}

static npn_status open_row(sheet_parser *self, const char *number)
{
    const size_t row = *number != '\0' ? npn_xml_index(number) : self->row + 1;
    if (row <= self->row || row > SHEET_ROWS)
        return REFUSE_DAMAGE("in %s, the row after row %zu is out of place", QUOTED(self->part),
                             self->row);
    self->row = row;
    self->column = self->filled = 0;
    self->in_cell = false;
    return NPN_OK;
}

static npn_status open_cell(sheet_parser *self, const char **attributes)
{
    size_t column = address_of(npn_xml_attribute(attributes, "r")).column;
    if (column == 0)
        column = self->column + 1;
    if (self->row == 0 || column <= self->column || column > SHEET_COLUMNS)
        return REFUSE_DAMAGE("in %s, a cell of row %zu is out of place", QUOTED(self->part),
                             self->row);

    self->column = column;
    self->in_cell = true;
    self->formula = self->valued = false;
    self->style = style_at(&self->book->styles, npn_xml_index(npn_xml_attribute(attributes, "s")));
    npn_print(self->type, sizeof self->type, "%s", npn_xml_attribute(attributes, "t"));
    (void)npn_gatherer_take(&self->gatherer);
    return NPN_OK;
}

/* Those of a title span columns alone. */
static void note_merged(sheet_parser *self, const char *range)
{
    const cell_range cells = range_of(range);

    if (cells.first.row != cells.last.row)
        npn_short_list_add(&self->merged, "%s", QUOTED(range));
}

static npn_status open_element(void *user, const char *name, const char **attributes)
{
    sheet_parser *self = user;

    npn_gatherer_mark(&self->gatherer, name, true);
    self->formula |= strcmp(name, "f") == 0;
    self->valued |= strcmp(name, "v") == 0 || strcmp(name, "is") == 0;
    if (strcmp(name, "c") == 0)
        return open_cell(self, attributes);
    if (strcmp(name, "row") == 0 && self->row <= SHEET_ROWS)
        return open_row(self, npn_xml_attribute(attributes, "r"));
    if (strcmp(name, "mergeCell") == 0)
        note_merged(self, npn_xml_attribute(attributes, "ref"));
    return NPN_OK;
}

static npn_status add_text(void *user, const char *text, size_t size)
{
    sheet_parser *self = user;
    return self->in_cell ? npn_gatherer_add(&self->gatherer, text, size) : NPN_OK;
}

static npn_status put_number(sheet_parser *self, const char *text)
{
    enum {
        DAY_OF_1970 = 25569,
        DAY_OF_1970_FROM_1904 = 24107,
        AFTER_FALSE_LEAP_DAY = 61, /* Excel gives 1900 a 29 February */
        LONGEST_DURATION = 1000
    };
    char *end = NULL;
    double days = npn_read_number(text, &end);

    if (end == text || end[strspn(end, " \n\t")] != '\0')
        return npn_transcript_put_text(&self->copy, text);
    if (self->style == STYLE_NUMBER)
        return npn_transcript_put_number(&self->copy, days);
    if (self->style == STYLE_TIME && days < LONGEST_DURATION)
        return npn_transcript_put_moment(&self->copy, days * SECONDS_A_DAY, false);
    if (self->book->from_1904)
        days -= DAY_OF_1970_FROM_1904;
    else
        days -= DAY_OF_1970 - (days < AFTER_FALSE_LEAP_DAY);
    return npn_transcript_put_moment(&self->copy, days * SECONDS_A_DAY, true);
}

static npn_status close_cell(sheet_parser *self)
{
    const char *text = npn_gatherer_take(&self->gatherer);
    const bool numeric = *self->type == '\0' || strcmp(self->type, "n") == 0;

    self->in_cell = false;
    /* Some programs save a formula without its value, which is then unknown and not empty. Only
     * a text can have a value that is blank. */
    if (*text == '\0' && self->formula && (numeric || !self->valued))
        text = "#NOT CALCULATED";
    else if (*text != '\0' && strcmp(self->type, "s") == 0)
        text = npn_shared_text(&self->book->texts, npn_xml_index(text));
    else if (*text != '\0' && strcmp(self->type, "b") == 0)
        text = strcmp(text, "0") == 0 || strcmp(text, "false") == 0 ? "FALSE" : "TRUE";
    if (text == NULL)
        return REFUSE_DAMAGE("a cell of row %zu refers to a text that is not there", self->row);
    if (*text == '\0' || is_total(self))
        return NPN_OK;

    self->wide_rows += ++self->filled == 2;
    if (self->probing)
        return self->wide_rows < 2 ? NPN_OK : NPN_ERROR_CANCELLED;
    NPN_TRY(npn_transcript_move(&self->copy, self->row - 1, self->column - 1));
    return numeric ? put_number(self, text) : npn_transcript_put_text(&self->copy, text);
}

static npn_status close_element(void *user, const char *name)
{
    sheet_parser *self = user;

    npn_gatherer_mark(&self->gatherer, name, false);
    if (strcmp(name, "sheetData") == 0) /* the anchors of drawings have elements called row too */
        self->row = NPN_NO_INDEX;
    return strcmp(name, "c") == 0 && self->in_cell && self->row <= SHEET_ROWS ? close_cell(self)
                                                                              : NPN_OK;
}

static npn_status parse(workbook_commons *book, sheet_parser *self)
{
    static const xml_handlers handlers = {open_element, add_text, close_element};
    const npn_status status = npn_zipped_parse(&book->archive, self->part, &handlers, self);
    npn_buffer_free(&self->gatherer.text);
    return status;
}

npn_status npn_worksheet_holds_table(table_reader *reader, workbook_commons *book, const char *part,
                                     bool *holds)
{
    sheet_parser self = {.book = book, .part = part, .copy.reader = reader, .probing = true};
    NPN_TRY(parse(book, &self));
    *holds = self.wide_rows >= 2;
    return NPN_OK;
}

npn_status npn_worksheet_transcribe(table_reader *reader, workbook_commons *book, const char *part,
                                    npn_buffer *text)
{
    sheet_parser self = {.book = book, .part = part, .copy.reader = reader};
    npn_status status = find_totals(reader, &book->archive, &self);

    if (status == NPN_OK)
        status = parse(book, &self);
    if (status == NPN_OK)
        status = npn_transcript_move(&self.copy, self.copy.row + 1, 0);
    *text = self.copy.text;
    npn_notify_of(reader, "merged over several rows, of which only the first has the value",
                  &self.merged);
    return status;
}
