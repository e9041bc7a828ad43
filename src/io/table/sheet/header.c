/* The later rows show which columns hold values. A header has words in those columns; a title
 * leaves some of them out. */
#include "io/table/sheet/header.h"

#include "io/table/common/cell.h"
#include "io/table/common/names.h"
#include "io/table/common/vocabulary.h"

#include <math.h>

#define NOWHERE SIZE_MAX

enum {
    SURVEY_ROWS = 200
};

typedef struct survey {
    table_reader *reader;
    table_sheet *sheet;
    cell_kind *kinds; /* of each column: CELL_WHOLE for any numbers, CELL_TRUTH, or CELL_WORD */
    size_t value_columns;
    bool row_names; /* the first column could be row names */
    bool margin;    /* one of the first two columns is never empty */
} survey;

/* What a record has in the columns of values. */
typedef struct profile {
    size_t values, words, blanks;
    size_t first_word;
} profile;

/* R's row names are words, or else whole numbers that never repeat. */
static bool could_be_row_names(const survey *self, const cell_tally *first_column)
{
    const table_grid *grid = &self->sheet->grid;
    const size_t words = first_column->count[CELL_WORD], whole = first_column->count[CELL_WHOLE];
    if (self->sheet->columns < 2 || words > 0)
        return self->sheet->columns >= 2;
    if (whole == 0 || whole < npn_tally_numbers(first_column))
        return false;

    const size_t from = grid->count > SURVEY_ROWS ? grid->count - SURVEY_ROWS : 0;
    for (size_t i = from; i < grid->count; i++)
        for (size_t k = from; k < i && sheet_fits(self->sheet, &grid->records[i]); k++)
            if (sheet_fits(self->sheet, &grid->records[k]) &&
                npn_cell_kind_of(grid->records[k].cells[0], &self->reader->missing) == CELL_WHOLE &&
                npn_cell_spells(grid->records[k].cells[0], grid->records[i].cells[0]))
                return false;
    return true;
}

static void survey_columns(survey *self, cell_tally *tallies)
{
    const table_sheet *sheet = self->sheet;
    size_t fitting = 0;

    for (size_t i = 0; i < sheet->grid.count; i++)
        fitting += sheet_fits(sheet, &sheet->grid.records[i]);
    size_t wanted = fitting / 2 > SURVEY_ROWS ? SURVEY_ROWS : fitting / 2 + (fitting == 1);
    for (size_t i = sheet->grid.count; wanted > 0; i--) {
        const grid_record *record = &sheet->grid.records[i - 1];
        if (!sheet_fits(sheet, record))
            continue;
        wanted--;
        for (size_t j = 0; j < sheet->columns; j++)
            npn_tally_add(&tallies[j], npn_cell_kind_of(record->cells[j], &self->reader->missing),
                          i);
    }

    for (size_t j = 0; j < sheet->columns; j++) {
        const size_t numbers = npn_tally_numbers(&tallies[j]),
                     truths = tallies[j].count[CELL_TRUTH];
        const bool values = numbers + truths > 0 && numbers + truths >= tallies[j].count[CELL_WORD];
        self->kinds[j] = !values ? CELL_WORD : truths > numbers ? CELL_TRUTH : CELL_WHOLE;
        self->value_columns += values;
    }
    self->row_names = could_be_row_names(self, &tallies[0]);
    self->margin = sheet->columns > 2 &&
                   (tallies[0].count[CELL_EMPTY] == 0 || tallies[1].count[CELL_EMPTY] == 0);
}

/* R's write.table() gives the column of row names no field in the header. */
static bool lacks_corner(const survey *self, const grid_record *record)
{
    return self->row_names && !record->broken && record->filled > 1 &&
           record->count + 1 == self->sheet->columns;
}

static bool spans_table(const survey *self, const grid_record *record)
{
    return sheet_fits(self->sheet, record) || lacks_corner(self, record);
}

static profile profile_of(const survey *self, const grid_record *record)
{
    const size_t shift = lacks_corner(self, record);
    profile seen = {0};

    for (size_t j = shift; j < self->sheet->columns; j++) {
        const char *cell = j - shift < record->count ? record->cells[j - shift] : "";
        const cell_kind kind = npn_cell_kind_of(cell, &self->reader->missing);
        if (self->kinds[j] == CELL_WORD || (j == 0 && self->row_names && *cell == '\0'))
            continue;
        if (kind == CELL_EMPTY)
            seen.blanks += *cell == '\0';
        else if (cell_is_number(kind) || kind == self->kinds[j]) /* "NO" over numbers is a name */
            seen.values++;
        else if (seen.words++ == 0)
            seen.first_word = j - shift;
    }
    return seen;
}

/* Lines that describe the samples may stand above the header, with the margin left blank. */
static bool is_data(const survey *self, const grid_record *record, profile seen)
{
    if (self->margin && record->count > 2 && *record->cells[0] == '\0' && *record->cells[1] == '\0')
        return false;
    return seen.words == 0 && seen.values >= (self->value_columns == 1 ? 1 : 2);
}

/* The first line with a name over every column of values, unless a blank line and another such line
 * follow. Failing that, the last line with names over most of them. */
static size_t find_words(const survey *self)
{
    const table_grid *grid = &self->sheet->grid;
    size_t whole = NOWHERE, partial = NOWHERE;

    for (size_t i = 0; i < grid->count; i++) {
        const grid_record *record = &grid->records[i];
        const profile seen = profile_of(self, record);
        if (record->comment)
            continue;
        if (is_data(self, record, seen))
            break;
        if (!spans_table(self, record) || seen.words == 0)
            continue;
        if (seen.blanks == 0 && (whole == NOWHERE || (record->after_gap && seen.values == 0)))
            whole = i;
        else if (seen.values == 0 && record->filled > 1 && seen.words >= seen.blanks)
            partial = i;
    }
    return whole != NOWHERE ? whole : partial;
}

/* The first line that spans the table or holds data; a title padded with separators does neither.
 */
static size_t find_first_line(const survey *self)
{
    const table_grid *grid = &self->sheet->grid;
    size_t first = NOWHERE;

    for (size_t i = 0; i < grid->count; i++) {
        const grid_record *record = &grid->records[i];
        const profile seen = profile_of(self, record);
        if (record->comment)
            continue;
        const bool titled = record->filled == 1 && self->sheet->columns > 1 &&
                            npn_cell_kind_of(record->cells[0], &self->reader->missing) == CELL_WORD;
        if ((spans_table(self, record) && !titled) ||
            (seen.values > 0 && seen.words == 0 && !titled))
            return i;
        if (first == NOWHERE && sheet_fits(self->sheet, record))
            first = i;
    }
    return first;
}

/* Whether the values count up as only names would: 0, 1, 2 from pandas, years, or a long run. */
static bool counts_up(const survey *self, const grid_record *record)
{
    double first = 0, value = 0;
    size_t count = 0;

    if (!sheet_fits(self->sheet, record))
        return false;
    for (size_t j = *record->cells[0] == '\0'; j < self->sheet->columns; j++) {
        if (self->kinds[j] == CELL_WORD)
            continue;
        if (!npn_cell_number(record->cells[j], '.', &value) ||
            (count > 0 && value != first + (double)count))
            return false;
        if (count++ == 0)
            first = value;
    }
    return count >= 5 || (count >= 2 && first == 0 && *record->cells[0] == '\0') ||
           (count >= 3 && (first == 0 || first >= 1000));
}

/* Whether a whole number is far above all that the first rows below it hold. */
static bool towers(const survey *self, size_t first, size_t column, double number)
{
    enum {
        FACTOR = 10,
        TELLING_ROWS = 10
    };
    const table_grid *grid = &self->sheet->grid;
    size_t rows = 0;

    for (size_t i = first + 1; i < grid->count && i < first + SURVEY_ROWS; i++) {
        double value = 0;
        if (sheet_fits(self->sheet, &grid->records[i]) &&
            npn_cell_plain_number(grid->records[i].cells[column], &value)) {
            if (FACTOR * (fabs(value) + 1) > number)
                return false;
            rows++;
        }
    }
    return rows >= TELLING_ROWS;
}

/* Whether a line of numbers names the columns, as those of genes and taxa do. They are distinct.
 * Over the rows' names stands nothing or a word such as "id", or else the numbers are no measures
 * of the kind below them. */
static bool holds_identifiers(const survey *self, size_t first)
{
    const grid_record *record = &self->sheet->grid.records[first];
    const bool labelled = self->row_names && self->kinds[0] == CELL_WORD;
    if (!spans_table(self, record) || self->value_columns < 2)
        return false;

    const size_t shift = lacks_corner(self, record);
    const name_index index = npn_name_index_create(
        &self->reader->arena, (const char *const *)record->cells, record->filled);
    if (record->filled + shift < self->sheet->columns || npn_name_index_repeat(&index) != NULL)
        return false;
    if (labelled && (shift || *record->cells[0] == '\0' || npn_names_identifiers(record->cells[0])))
        return true;

    size_t towering = 0;
    for (size_t j = 0; j < self->sheet->columns && !shift; j++) {
        double number = 0;
        towering += npn_cell_number(record->cells[j], '.', &number) && number == floor(number) &&
                    towers(self, first, j, number);
    }
    return towering >= 3 && 4 * towering >= 3 * self->value_columns;
}

static npn_status take_names(survey *self, size_t header, char **cells, size_t count,
                             size_t *first_row)
{
    table_sheet *sheet = self->sheet;
    const size_t shift = count < sheet->columns;

    sheet->names = NPN_NEW(&self->reader->arena, const char *, sheet->columns);
    if (sheet->names == NULL)
        return NPN_OUT_OF_MEMORY();
    for (size_t j = 0; j < sheet->columns; j++)
        sheet->names[j] = j < shift ? "" : cells[j - shift];
    sheet->row_names = self->row_names && *sheet->names[0] == '\0';
    *first_row = header + 1;
    return NPN_OK;
}

static npn_status take_header(survey *self, size_t header, size_t *first_row)
{
    const grid_record *record = &self->sheet->grid.records[header];
    if (!spans_table(self, record))
        return REFUSE("the header on line %zu has %zu fields where the table has %zu", record->line,
                      record->count, self->sheet->grid.usual_count);
    return take_names(self, header, record->cells, record->count, first_row);
}

/* NumPy's savetxt() writes its header as a comment. */
static bool is_commented_header(const survey *self, const grid_record *record)
{
    if (!record->comment || record->broken || record[1].after_gap || record->cells[0][0] != '#')
        return false;
    const size_t lone_mark = record->cells[0][1] == '\0';
    return record->filled - lone_mark == self->sheet->columns && self->sheet->columns >= 2;
}

static npn_status take_commented_header(survey *self, size_t header, size_t *first_row)
{
    grid_record *record = &self->sheet->grid.records[header];
    const size_t lone_mark = record->cells[0][1] == '\0';

    record->cells[0] = npn_cell_trim(record->cells[0] + 1);
    npn_notify(self->reader,
               "the comment on %s %zu was taken as the header; `no_header` says that there is none",
               npn_line_word(self->reader), record->line);
    return take_names(self, header, record->cells + lone_mark, self->sheet->columns, first_row);
}

/* Without words over numbers to go by, a line of several fields just above the table is as likely
 * its ragged header or first row as a title. */
static npn_status check_line_above(const survey *self, size_t first)
{
    const grid_record *record = &self->sheet->grid.records[first];
    if (first == 0 || record->after_gap || record[-1].comment)
        return NPN_OK;
    if (record[-1].broken)
        return npn_grid_refuse_quote(record[-1].line);
    if (record[-1].filled > 1)
        return REFUSE("line %zu has %zu fields where the table has %zu; if it is a title, "
                      "pass it over with `skip %zu`",
                      record[-1].line, record[-1].count, self->sheet->grid.usual_count,
                      record->line - 1);
    return NPN_OK;
}

static npn_status find_without_words(survey *self, npn_header wish, size_t *first_row)
{
    const size_t first = find_first_line(self);
    const grid_record *record = &self->sheet->grid.records[first];
    const char *line = npn_line_word(self->reader);
    const bool counting = wish == NPN_HEADER_DETECT && counts_up(self, record);

    *first_row = first;
    NPN_TRY(check_line_above(self, first));
    if (wish == NPN_HEADER_ABSENT)
        return NPN_OK;
    if (wish == NPN_HEADER_PRESENT || self->value_columns == 0 ||
        (counting && *record->cells[0] == '\0'))
        return take_header(self, first, first_row);
    if (first > 0 && is_commented_header(self, record - 1))
        return take_commented_header(self, first - 1, first_row);
    if (holds_identifiers(self, first)) {
        npn_notify(self->reader,
                   "the numbers on %s %zu were taken as names; `no_header` says that they are data",
                   line, record->line);
        return take_header(self, first, first_row);
    }
    if (counting)
        return REFUSE("the numbers on %s %zu count up; say with `header` or `no_header` whether "
                      "they name the columns",
                      line, record->line);
    npn_notify(self->reader,
               "%s %zu was taken as data; if it names the columns, say so with `header`", line,
               record->line);
    return NPN_OK;
}

npn_status npn_header_find(table_reader *reader, table_sheet *sheet, size_t *first_row)
{
    survey self = {.reader = reader, .sheet = sheet};
    *first_row = 0;
    self.kinds = NPN_NEW(&reader->arena, cell_kind, sheet->columns);
    cell_tally *tallies = NPN_NEW(&reader->arena, cell_tally, sheet->columns);
    if (reader->arena.failed)
        return NPN_OUT_OF_MEMORY();
    if (reader->form == FORM_DECLARED && reader->options.header == NPN_HEADER_ABSENT)
        return NPN_OK;
    if (reader->form == FORM_DECLARED)
        return take_header(&self, 0, first_row);
    survey_columns(&self, tallies);

    const npn_header wish = reader->options.header;
    const size_t header = wish == NPN_HEADER_ABSENT ? NOWHERE : find_words(&self);
    if (header == NOWHERE)
        return find_without_words(&self, wish, first_row);

    const grid_record *record = &sheet->grid.records[header];
    const profile seen = profile_of(&self, record);
    if (wish == NPN_HEADER_DETECT && seen.values >= seen.words &&
        !(seen.words == 1 && seen.first_word == 0 && npn_names_identifiers(record->cells[0])))
        return REFUSE("%s %zu has numbers, but %s in column %zu; say with `header` or `no_header` "
                      "whether it names the columns",
                      npn_line_word(reader), record->line, QUOTED(record->cells[seen.first_word]),
                      seen.first_word + 1);
    return take_header(&self, header, first_row);
}
