/* Text cut into records and cells, by libcsv. */
#ifndef NPN_IO_TABLE_SHEET_GRID_H
#define NPN_IO_TABLE_SHEET_GRID_H

#include "io/table/common/reader.h"

typedef struct grid_dialect {
    char separator;
    bool runs; /* any run of spaces and tabs is one separator */
} grid_dialect;

typedef struct grid_record {
    char **cells; /* trimmed */
    size_t count;
    size_t filled;  /* the count without the blank cells at the end; never 0 unless `broken` */
    size_t line;    /* where it starts, from 1 */
    bool comment;   /* begins with "# ", "##" or a Markdown fence */
    bool broken;    /* cut short at a misplaced quote */
    bool after_gap; /* follows a blank line */
} grid_record;

/* Blank lines and rows of bare separators make no record. */
typedef struct table_grid {
    grid_record *records;
    size_t count;
    size_t usual_count; /* of cells in a row, going by the most records; 0 with none */
    size_t bare_rows;
} table_grid;

/* A stretch of text, and the number of its first line. */
typedef struct passage {
    const char *text;
    size_t size, line;
} passage;

/* Takes the first line off a passage that is not empty. The line keeps no "\n". */
passage npn_passage_take_line(passage *rest);

/* The grid lies in `arena`. A failure leaves the records before it. */
npn_status npn_grid_split(const table_reader *reader, passage text, grid_dialect dialect,
                          npn_arena *arena, table_grid *grid);

/* Fills the records up with blank cells to the longest one's count, but for the one `spared`,
 * which may be NULL. */
npn_status npn_grid_pad(table_reader *reader, table_grid *grid, const grid_record *spared);

/* Drops the columns at the left that are blank in every record. */
void npn_grid_drop_margin(table_grid *grid);

/* Says what is wrong with a broken record. */
npn_status npn_grid_refuse_quote(size_t line);

#endif
