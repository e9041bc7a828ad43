/* The later rows show which columns hold values. A header has words in those columns; a title
 * leaves some of them out. */
#include "cli/table/header.h"

#include "cli/message.h"
#include "cli/table/cell.h"

#include <stdint.h>
#include <stdlib.h>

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
    if (whole == 0 || whole < tally_numbers(first_column))
        return false;

    const size_t from = grid->count > SURVEY_ROWS ? grid->count - SURVEY_ROWS : 0;
    for (size_t i = from; i < grid->count; i++)
        for (size_t k = from; k < i && sheet_fits(self->sheet, &grid->records[i]); k++)
            if (sheet_fits(self->sheet, &grid->records[k]) &&
                cell_kind_of(grid->records[k].cells[0], &self->reader->missing) == CELL_WHOLE &&
                cell_spells(grid->records[k].cells[0], grid->records[i].cells[0]))
                return false;
    return true;
}

static void survey_columns(survey *self)
{
    const table_sheet *sheet = self->sheet;
    cell_tally *tallies = CLI_NEW(cell_tally, sheet->columns);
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
            tally_add(&tallies[j], cell_kind_of(record->cells[j], &self->reader->missing), i);
    }

    for (size_t j = 0; j < sheet->columns; j++) {
        const size_t numbers = tally_numbers(&tallies[j]), truths = tallies[j].count[CELL_TRUTH];
        const bool values = numbers + truths > 0 && numbers + truths >= tallies[j].count[CELL_WORD];
        self->kinds[j] = !values ? CELL_WORD : truths > numbers ? CELL_TRUTH : CELL_WHOLE;
        self->value_columns += values;
    }
    self->row_names = could_be_row_names(self, &tallies[0]);
    free(tallies);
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
        const cell_kind kind = cell_kind_of(cell, &self->reader->missing);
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

static bool is_data(const survey *self, profile seen)
{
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
        if (is_data(self, seen))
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
                            cell_kind_of(record->cells[0], &self->reader->missing) == CELL_WORD;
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
        if (!cell_number(record->cells[j], '.', &value) ||
            (count > 0 && value != first + (double)count))
            return false;
        if (count++ == 0)
            first = value;
    }
    return count >= 5 || (count >= 2 && first == 0 && *record->cells[0] == '\0') ||
           (count >= 3 && (first == 0 || first >= 1000));
}

static bool take_names(survey *self, size_t header, char **cells, size_t count, size_t *first_row)
{
    table_sheet *sheet = self->sheet;
    const size_t shift = count < sheet->columns;

    sheet->names = CLI_NEW(const char *, sheet->columns);
    for (size_t j = 0; j < sheet->columns; j++)
        sheet->names[j] = j < shift ? "" : cells[j - shift];
    sheet->row_names = self->row_names && *sheet->names[0] == '\0';
    *first_row = header + 1;
    return true;
}

static bool take_header(survey *self, size_t header, size_t *first_row)
{
    const grid_record *record = &self->sheet->grid.records[header];
    if (!spans_table(self, record))
        return REFUSE(self->reader, "the header on line %zu has %zu fields where the table has %zu",
                      record->line, record->count, self->sheet->usual_count);
    return take_names(self, header, record->cells, record->count, first_row);
}

/* NumPy's savetxt() writes its header as a comment. */
static bool take_commented_header(survey *self, size_t first, size_t *first_row)
{
    grid_record *record = &self->sheet->grid.records[first - 1];
    if (!record->comment || record->broken || record[1].after_gap || record->cells[0][0] != '#')
        return false;

    const size_t lone_mark = record->cells[0][1] == '\0';
    if (record->filled - lone_mark != self->sheet->columns || self->sheet->columns < 2)
        return false;
    record->cells[0] = cell_trim(record->cells[0] + 1);
    reader_notify(self->reader, cli_format("the comment on line %zu was taken as the header; "
                                           "--no-header says that there is none",
                                           record->line));
    return take_names(self, first - 1, record->cells + lone_mark, self->sheet->columns, first_row);
}

/* Without words over numbers to go by, a line of several fields just above the table is as likely
 * its ragged header or first row as a title. */
static bool check_line_above(const survey *self, size_t first)
{
    const grid_record *record = &self->sheet->grid.records[first];
    if (first == 0 || record->after_gap || record[-1].comment)
        return true;
    if (record[-1].broken)
        return grid_refuse_quote(self->reader, record[-1].line);
    return record[-1].filled == 1 ||
           REFUSE(self->reader,
                  "line %zu has %zu fields where the table has %zu; if it is a title, "
                  "pass it over with --skip %zu",
                  record[-1].line, record[-1].count, self->sheet->usual_count, record->line - 1);
}

static bool refuse_mixed_line(const survey *self, const grid_record *record, profile seen)
{
    return REFUSE(self->reader,
                  "line %zu has numbers, but %s in column %zu; say with --header or --no-header "
                  "whether it names the columns",
                  record->line, QUOTED(record->cells[seen.first_word]), seen.first_word + 1);
}

static bool find_without_words(survey *self, table_header wish, size_t *first_row)
{
    const size_t first = find_first_line(self);
    const grid_record *record = &self->sheet->grid.records[first];
    const bool counting = wish == TABLE_HEADER_DETECT && counts_up(self, record);

    *first_row = first;
    if (!check_line_above(self, first))
        return false;
    if (wish == TABLE_HEADER_ABSENT)
        return true;
    if (wish == TABLE_HEADER_PRESENT || self->value_columns == 0 ||
        (counting && *record->cells[0] == '\0'))
        return take_header(self, first, first_row);
    if (first > 0 && take_commented_header(self, first, first_row))
        return true;
    if (counting)
        return REFUSE(self->reader,
                      "the numbers on line %zu count up; say with --header or "
                      "--no-header whether they name the columns",
                      record->line);
    reader_notify(self->reader, cli_format("line %zu was taken as data; if it names the columns, "
                                           "say so with --header",
                                           record->line));
    return true;
}

static bool find(survey *self, size_t *first_row)
{
    const table_header wish = self->reader->options.header;
    const size_t header = wish == TABLE_HEADER_ABSENT ? NOWHERE : find_words(self);
    if (header == NOWHERE)
        return find_without_words(self, wish, first_row);

    const grid_record *record = &self->sheet->grid.records[header];
    const profile seen = profile_of(self, record);
    if (wish == TABLE_HEADER_DETECT && seen.values >= seen.words)
        return refuse_mixed_line(self, record, seen);
    return take_header(self, header, first_row);
}

bool header_find(table_reader *reader, table_sheet *sheet, size_t *first_row)
{
    survey self = {.reader = reader, .sheet = sheet, .kinds = CLI_NEW(cell_kind, sheet->columns)};
    survey_columns(&self);
    const bool done = find(&self, first_row);
    free(self.kinds);
    return done;
}
