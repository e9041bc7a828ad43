#include "io/table/sheet/grid.h"

#include "io/table/common/bytes.h"
#include "io/table/common/cell.h"

#include <npn/io/table.h>

#include <csv.h>
#include <string.h>

typedef struct splitter {
    struct csv_parser parser;
    grid_dialect dialect;
    table_grid *grid;
    grid_record record; /* the one under way, if `open` */
    bool open, after_gap, too_long;
    char *next_text;
} splitter;

passage npn_passage_take_line(passage *rest)
{
    const char *end = memchr(rest->text, '\n', rest->size);
    const passage line = {rest->text, end ? (size_t)(end - rest->text) : rest->size, rest->line};
    const size_t used = line.size + (end != NULL);

    *rest = (passage){rest->text + used, rest->size - used, rest->line + 1};
    return line;
}

/* The bytes that a grid takes, with a number for each cell. */
static double need_of(double records, double cells)
{
    return records * sizeof(grid_record) + cells * (sizeof(char *) + sizeof(double));
}

/* Separators and line ends bound the number of cells, so nothing has to grow. */
static npn_status allocate(const table_reader *reader, passage text, npn_arena *arena,
                           splitter *self)
{
    const grid_dialect dialect = self->dialect;
    size_t lines = 1, cells = 1;
    char last = '\n';
    for (size_t i = 0; i < text.size; i++) {
        const char c = (char)(dialect.runs && text.text[i] == '\t' ? ' ' : text.text[i]);
        lines += c == '\n' && last != '\n';
        cells += c == dialect.separator && !(dialect.runs && last == ' ');
        last = c;
    }
    cells += lines;

    if (lines > NPN_MAX_ROWS + 2) /* the header, and what follows the last line end */
        return REFUSE_AS(NPN_ERROR_LIMIT, "the table has more than the limit of %d rows",
                         NPN_MAX_ROWS);
    NPN_TRY(
        npn_reader_admit(reader, 2.0 * (double)text.size + need_of((double)lines, (double)cells)));
    self->grid->records = NPN_NEW(arena, grid_record, lines);
    self->record.cells = NPN_NEW(arena, char *, cells);
    self->next_text = NPN_NEW(arena, char, text.size + 1);
    return arena->failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

/* `field` is NULL if it is empty and not in quotes. */
static void end_cell(void *field, size_t length, void *state)
{
    splitter *self = state;
    if (self->record.broken || (field == NULL && self->dialect.runs))
        return;
    self->too_long |= length > NPN_MAX_FIELD;

    char *cell = self->next_text;
    if (field != NULL)
        memcpy(cell, field, length);
    cell[length] = '\0';
    self->next_text += length + 1;
    cell = npn_cell_trim(cell);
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

/* But "# of visits" is the first of a line's names. */
static bool is_comment(passage line, char separator)
{
    if (begins_with(line, "# of ") && separator != ' ')
        return memchr(line.text, separator, line.size) == NULL;
    return begins_with(line, "# ") || begins_with(line, "##") || begins_with(line, "```");
}

static void begin_record(splitter *self, passage line)
{
    self->open = true;
    self->record = (grid_record){
        .cells = self->record.cells,
        .line = line.line,
        .comment = is_comment(line, self->dialect.separator),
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

npn_status npn_grid_refuse_quote(size_t line)
{
    return REFUSE("line %zu has a quote that is not closed at the end of its field; a "
                  "quote inside quotes is written twice",
                  line);
}

static npn_status split_lines(splitter *self, passage text)
{
    while (text.size > 0) {
        const passage line = npn_passage_take_line(&text);
        if (!self->open)
            begin_record(self, line);

        const bool sound = feed_line(self, line);
        if (csv_error(&self->parser) == CSV_ENOMEM)
            return NPN_OUT_OF_MEMORY();
        if (self->too_long)
            return REFUSE_AS(NPN_ERROR_LIMIT,
                             "line %zu has a field longer than the limit of %d bytes",
                             self->record.line, NPN_MAX_FIELD);
        if (sound && !(self->open && self->record.comment))
            continue;
        if (line.line != self->record.line)
            return npn_grid_refuse_quote(self->record.line);
        /* It may be only a title, so the next line starts afresh. */
        self->record.broken = true;
        csv_fini(&self->parser, NULL, NULL, NULL);
        end_record(0, self);
    }
    return self->open ? npn_grid_refuse_quote(self->record.line) : NPN_OK;
}

static size_t longest_count(const table_grid *grid)
{
    size_t most = 0;
    for (size_t i = 0; i < grid->count; i++)
        if (grid->records[i].count > most)
            most = grid->records[i].count;
    return most;
}

static npn_status find_usual_count(npn_arena *arena, table_grid *grid)
{
    enum {
        ROW_VOTES = 3 /* against one for a lone cell, which is more likely prose */
    };
    const size_t most = longest_count(grid);
    size_t *votes = NPN_NEW(arena, size_t, most + 1);
    if (votes == NULL)
        return NPN_OUT_OF_MEMORY();

    for (const grid_record *r = grid->records; r < grid->records + grid->count; r++)
        if (!r->comment && !r->broken)
            votes[r->count] += r->count > 1 ? ROW_VOTES : 1;
    for (size_t count = 1; count <= most; count++)
        if (votes[count] > 0 && votes[count] >= votes[grid->usual_count])
            grid->usual_count = count;
    return NPN_OK;
}

npn_status npn_grid_split(const table_reader *reader, passage text, grid_dialect dialect,
                          npn_arena *arena, table_grid *grid)
{
    splitter self = {.dialect = dialect, .grid = grid};

    *grid = (table_grid){0};
    NPN_TRY(allocate(reader, text, arena, &self));
    csv_init(&self.parser, CSV_STRICT | CSV_REPALL_NL | CSV_EMPTY_IS_NULL);
    csv_set_delim(&self.parser, (unsigned char)dialect.separator);
    csv_set_blk_size(&self.parser, text.size + 2); /* else a long field grows in small steps */
    const npn_status status = split_lines(&self, text);
    csv_free(&self.parser);
    NPN_TRY(find_usual_count(arena, grid));
    return status;
}

npn_status npn_grid_pad(table_reader *reader, table_grid *grid, const grid_record *spared)
{
    const size_t width = longest_count(grid);
    const double records = (double)grid->count;

    NPN_TRY(npn_bytes_admit(reader, records * (double)width)); /* a separator each, as text */
    NPN_TRY(npn_reader_admit(reader, need_of(records, records * (double)width)));
    char *blank = NPN_NEW(&reader->arena, char, 1);
    char **cells = NPN_NEW(&reader->arena, char *, grid->count *width);
    if (cells == NULL)
        return NPN_OUT_OF_MEMORY();

    for (grid_record *r = grid->records; r < grid->records + grid->count; r++, cells += width) {
        if (r == spared || r->broken)
            continue;
        for (size_t j = 0; j < width; j++)
            cells[j] = j < r->count ? r->cells[j] : blank;
        r->cells = cells;
        r->count = width;
    }
    grid->usual_count = width;
    return NPN_OK;
}

void npn_grid_drop_margin(table_grid *grid)
{
    size_t margin = SIZE_MAX;

    for (const grid_record *r = grid->records; r < grid->records + grid->count; r++) {
        size_t blank = 0;
        while (blank < r->filled && *r->cells[blank] == '\0')
            blank++;
        margin = blank < margin ? blank : margin;
    }
    for (grid_record *r = grid->records; r < grid->records + grid->count; r++) {
        r->cells += margin;
        r->count -= margin;
        r->filled -= margin;
    }
}
