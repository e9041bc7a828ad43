#include "cli/table/separator.h"

#include "cli/message.h"
#include "cli/table/cell.h"

#include <string.h>

enum {
    SAMPLE_LINES = 32, /* the sample has at least so many lines and so many bytes */
    SAMPLE_BYTES = 1 << 18
};

/* How well a separator explains the sample. Cells are counted in the later half of it, which is
 * clear of titles and headers. */
typedef struct trial {
    grid_dialect dialect;
    size_t records, rows; /* rows are the records with the usual number of cells, two or more */
    size_t cells, words;  /* of those that are not empty */
} trial;

static passage sample_of(passage text)
{
    passage rest = text;
    while (rest.size > 0 &&
           (rest.line - text.line < SAMPLE_LINES || text.size - rest.size < SAMPLE_BYTES))
        passage_take_line(&rest);
    text.size -= rest.size;
    return text;
}

static trial try_dialect(table_reader *reader, passage sample, grid_dialect dialect)
{
    table_grid grid;
    trial result = {.dialect = dialect};

    grid_split(reader, sample, dialect, &grid); /* a fault is met again when the whole is split */
    const size_t usual = grid_usual_count(&grid);
    for (size_t i = 0; i < grid.count; i++) {
        const grid_record *record = &grid.records[i];
        result.records += !record->comment;
        if (record->comment || record->broken || record->count != usual || usual < 2)
            continue;
        result.rows++;
        for (size_t j = 0; j < usual && i >= grid.count / 2; j++) {
            const cell_kind kind = cell_kind_of(record->cells[j], &reader->missing);
            result.cells += kind != CELL_EMPTY;
            result.words += kind == CELL_WORD;
        }
    }
    grid_free(&grid);
    return result;
}

/* A separator that cuts most lines alike yields only to one that leaves no greater share of words:
 * the commas of "1,5;2,5" are as regular as its semicolons, but they leave "5;2". */
static bool beats(const trial *rival, const trial *best)
{
    if (2 * best->rows <= best->records || best->rows == 0)
        return rival->rows > best->rows;
    if (rival->words * best->cells > best->words * rival->cells)
        return false;
    return rival->rows > best->rows || (rival->rows == best->rows && rival->words < best->words);
}

static grid_dialect detect(table_reader *reader, passage sample)
{
    /* Those that are rarest inside a field come first. */
    static const grid_dialect dialects[] = {{'\t', false}, {';', false}, {'|', false},
                                            {',', false},  {' ', true},  {' ', false}};
    trial best = {.dialect = {',', false}};

    for (size_t i = 0; i < CLI_COUNT(dialects); i++) {
        if (memchr(sample.text, dialects[i].separator, sample.size) == NULL && !dialects[i].runs)
            continue;
        const trial rival = try_dialect(reader, sample, dialects[i]);
        if (beats(&rival, &best))
            best = rival;
    }
    return best.dialect;
}

grid_dialect separator_find(table_reader *reader, passage *text)
{
    char separator = reader->options.separator;
    passage rest = *text;
    const passage line = passage_take_line(&rest);

    if (line.size == strlen("sep=;") && memcmp(line.text, "sep=", 4) == 0 && line.text[4] != '"') {
        if (separator == '\0')
            separator = line.text[4];
        *text = rest;
    }
    if (separator == '\0')
        return detect(reader, sample_of(*text));
    return (grid_dialect){separator, separator == ' '};
}
