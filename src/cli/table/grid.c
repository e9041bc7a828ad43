#include "cli/table/grid.h"

#include "cli/message.h"
#include "cli/table/cell.h"

#include <npn/data.h>

#include <csv.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct splitter {
    struct csv_parser parser;
    grid_dialect dialect;
    table_grid *grid;
    grid_record record; /* the one under way, if `open` */
    bool open, after_gap, too_long;
    char *next_text;
} splitter;

passage passage_take_line(passage *rest)
{
    const char *end = memchr(rest->text, '\n', rest->size);
    const passage line = {rest->text, end ? (size_t)(end - rest->text) : rest->size, rest->line};
    const size_t used = line.size + (end != NULL);

    *rest = (passage){rest->text + used, rest->size - used, rest->line + 1};
    return line;
}

/* Separators and line ends bound the number of cells, so nothing has to grow. */
static bool allocate(table_reader *reader, passage text, grid_dialect dialect, table_grid *grid)
{
    size_t lines = 1, cells = 1;
    char last = '\n';
    for (size_t i = 0; i < text.size; i++) {
        const char c = (char)(dialect.runs && text.text[i] == '\t' ? ' ' : text.text[i]);
        lines += c == '\n' && last != '\n';
        cells += c == dialect.separator && !(dialect.runs && last == ' ');
        last = c;
    }
    cells += lines;

    const double memory = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    const double need = 2.0 * (double)text.size + (double)lines * sizeof(grid_record) +
                        (double)cells * (sizeof(char *) + sizeof(double));
    if (lines > NPN_MAX_ROWS + 2) /* the header, and what follows the last line end */
        return REFUSE(reader, "the table has more than the limit of %d rows", NPN_MAX_ROWS);
    if (memory > 0 && need > memory)
        return REFUSE(reader, "reading the table would take %.1f GiB of memory, and there are %.1f",
                      need / (1 << 30), memory / (1 << 30));
    grid->records = CLI_NEW(grid_record, lines);
    grid->cells = CLI_NEW(char *, cells);
    grid->text = CLI_NEW(char, text.size + 1);
    return true;
}

/* `field` is NULL if it is empty and not in quotes. */
static void end_cell(void *field, size_t length, void *state)
{
    splitter *self = state;
    if (self->record.broken || (field == NULL && self->dialect.runs))
        return;
    self->too_long |= length > TABLE_MAX_FIELD;

    char *cell = self->next_text;
    if (field != NULL)
        memcpy(cell, field, length);
    cell[length] = '\0';
    self->next_text += length + 1;
    cell = cell_trim(cell);
    self->record.cells[self->record.count++] = cell;
    if (*cell != '\0')
        self->record.filled = self->record.count;
}

static void end_record(int terminator, void *state)
{
    (void)terminator;
    splitter *self = state;
    grid_record *record = &self->record;

    self->open = false;
    self->after_gap = record->filled == 0 && !record->broken;
    if (self->after_gap) {
        self->grid->bare_rows += record->count > 1 && self->dialect.separator != ' ';
        return;
    }
    self->grid->records[self->grid->count++] = *record;
    record->cells += record->count;
}

static bool begins_with(passage line, const char *prefix)
{
    return line.size >= strlen(prefix) && memcmp(line.text, prefix, strlen(prefix)) == 0;
}

static void begin_record(splitter *self, passage line)
{
    self->open = true;
    self->record = (grid_record){
        .cells = self->record.cells,
        .line = line.line,
        .comment = begins_with(line, "# ") || begins_with(line, "##") || begins_with(line, "```"),
        .after_gap = self->after_gap,
    };
}

/* Strict parsing keeps a misplaced quote from swallowing the rows after it. A quote inside a bare
 * field, as in 12" or O"Neil, swallows nothing and is let through. */
static bool feed(splitter *self, const char *text, size_t size)
{
    struct csv_parser *parser = &self->parser;
    const unsigned char strict = (unsigned char)csv_get_opts(parser);

    for (size_t used = 0;
         (used += csv_parse(parser, text + used, size - used, end_cell, end_record, self)) < size;
         used++) {
        if (parser->quoted || csv_error(parser) != CSV_EPARSE)
            return false;
        csv_set_opts(parser, CSV_EMPTY_IS_NULL);
        csv_parse(parser, text + used, 1, end_cell, end_record, self);
        csv_set_opts(parser, strict);
    }
    return true;
}

static bool feed_line(splitter *self, passage line)
{
    const char *end = line.text + line.size, *tab = NULL;
    while (self->dialect.runs && (tab = memchr(line.text, '\t', (size_t)(end - line.text)))) {
        if (!feed(self, line.text, (size_t)(tab - line.text)) || !feed(self, " ", 1))
            return false;
        line.text = tab + 1;
    }
    return feed(self, line.text, (size_t)(end - line.text)) && feed(self, "\n", 1);
}

bool grid_refuse_quote(table_reader *reader, size_t line)
{
    return REFUSE(reader,
                  "line %zu has a quote that is not closed at the end of its field; a "
                  "quote inside quotes is written twice",
                  line);
}

static bool split_lines(table_reader *reader, splitter *self, passage text)
{
    while (text.size > 0) {
        const passage line = passage_take_line(&text);
        if (!self->open)
            begin_record(self, line);

        const bool sound = feed_line(self, line);
        if (self->too_long)
            return REFUSE(reader, "line %zu has a field longer than the limit of %d bytes",
                          self->record.line, TABLE_MAX_FIELD);
        if (sound && !(self->open && self->record.comment))
            continue;
        if (line.line != self->record.line)
            return grid_refuse_quote(reader, self->record.line);
        /* It may be only a title, so the next line starts afresh. */
        self->record.broken = true;
        csv_fini(&self->parser, NULL, NULL, NULL);
        end_record(0, self);
    }
    return !self->open || grid_refuse_quote(reader, self->record.line);
}

bool grid_split(table_reader *reader, passage text, grid_dialect dialect, table_grid *grid)
{
    *grid = (table_grid){0};
    if (!allocate(reader, text, dialect, grid))
        return false;

    splitter self = {
        .dialect = dialect, .grid = grid, .record.cells = grid->cells, .next_text = grid->text};
    csv_init(&self.parser, CSV_STRICT | CSV_REPALL_NL | CSV_EMPTY_IS_NULL);
    csv_set_delim(&self.parser, (unsigned char)dialect.separator);
    csv_set_blk_size(&self.parser, text.size + 2); /* else a long field grows in small steps */
    const bool done = split_lines(reader, &self, text);
    csv_free(&self.parser);
    return done;
}

void grid_free(table_grid *grid)
{
    free(grid->records);
    free(grid->cells);
    free(grid->text);
    *grid = (table_grid){0};
}

size_t grid_usual_count(const table_grid *grid)
{
    enum {
        ROW_VOTES = 3 /* against one for a lone cell, which is more likely prose */
    };
    size_t most = 0;
    for (size_t i = 0; i < grid->count; i++)
        if (grid->records[i].count > most)
            most = grid->records[i].count;

    size_t *votes = CLI_NEW(size_t, most + 1);
    for (const grid_record *r = grid->records; r < grid->records + grid->count; r++)
        if (!r->comment && !r->broken)
            votes[r->count] += r->count > 1 ? ROW_VOTES : 1;
    size_t usual = 0;
    for (size_t count = 1; count <= most; count++)
        if (votes[count] > 0 && votes[count] >= votes[usual])
            usual = count;
    free(votes);
    return usual;
}

bool grid_read_list(table_reader *reader, const char *flag, const char *text, string_list *list)
{
    *list = (string_list){0};
    if (text == NULL)
        return true;

    table_grid grid;
    bool done =
        grid_split(reader, (passage){text, strlen(text), 1}, (grid_dialect){',', false}, &grid);
    list->items = CLI_NEW(char *, strlen(text));
    for (size_t i = 0; i < grid.count; i++) {
        const grid_record *record = &grid.records[i];
        done = done && !record->broken;
        for (size_t j = 0; j < record->count; j++)
            if (*record->cells[j] != '\0')
                list->items[list->count++] = cli_format("%s", record->cells[j]);
    }
    grid_free(&grid);
    return done || REFUSE(reader, "%s: the list has a quote that is not closed", flag);
}
