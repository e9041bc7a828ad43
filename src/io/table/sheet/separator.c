#include "io/table/sheet/separator.h"

#include "io/table/common/cell.h"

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
        npn_passage_take_line(&rest);
    text.size -= rest.size;
    return text;
}

static trial judge(const table_reader *reader, const table_grid *grid, grid_dialect dialect)
{
    const size_t usual = grid->usual_count;
    trial result = {.dialect = dialect};

    for (size_t i = 0; i < grid->count; i++) {
        const grid_record *record = &grid->records[i];
        result.records += !record->comment;
        if (record->comment || record->broken || record->count != usual || usual < 2)
            continue;
        result.rows++;
        for (size_t j = 0; j < usual && i >= grid->count / 2; j++) {
            const cell_kind kind = npn_cell_kind_of(record->cells[j], &reader->missing);
            result.cells += kind != CELL_EMPTY;
            result.words += kind == CELL_WORD;
        }
    }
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

static npn_status detect(const table_reader *reader, passage sample, grid_dialect *dialect)
{
    /* Those that are rarest inside a field come first. */
    static const grid_dialect dialects[] = {{'\t', false}, {';', false}, {'|', false},
                                            {',', false},  {' ', true},  {' ', false}};
    trial best = {.dialect = {',', false}};

    for (size_t i = 0; i < NPN_COUNT(dialects); i++) {
        if (memchr(sample.text, dialects[i].separator, sample.size) == NULL && !dialects[i].runs)
            continue;
        npn_arena arena = {0};
        table_grid grid;
        /* Any other fault is met again when the whole text is split. */
        if (npn_grid_split(reader, sample, dialects[i], &arena, &grid) == NPN_ERROR_MEMORY)
            return npn_arena_abandon(&arena);
        const trial rival = judge(reader, &grid, dialects[i]);
        npn_arena_free(&arena);
        if (beats(&rival, &best))
            best = rival;
    }
    *dialect = best.dialect;
    return NPN_OK;
}

npn_status npn_separator_find(const table_reader *reader, passage *text, grid_dialect *dialect)
{
    char separator = reader->options.separator;
    passage rest = *text;
    const passage line = npn_passage_take_line(&rest);

    if (line.size == strlen("sep=;") && memcmp(line.text, "sep=", 4) == 0 && line.text[4] != '"') {
        if (separator == '\0')
            separator = line.text[4];
        *text = rest;
    }
    if (separator == '\0')
        return detect(reader, sample_of(*text), dialect);
    *dialect = (grid_dialect){separator, separator == ' '};
    return NPN_OK;
}
