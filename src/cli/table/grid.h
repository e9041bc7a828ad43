/* Text cut into records and cells, by libcsv. */
#ifndef CLI_TABLE_GRID_H
#define CLI_TABLE_GRID_H

#include "cli/table/reader.h"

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
    size_t bare_rows;
    char **cells;
    char *text;
} table_grid;

/* A stretch of text, and the number of its first line. */
typedef struct passage {
    const char *text;
    size_t size, line;
} passage;

/* Takes the first line off a passage that is not empty. The line keeps no "\n". */
passage passage_take_line(passage *rest);

/* A failure leaves the records before it. Either way the grid must be freed. */
bool grid_split(table_reader *reader, passage text, grid_dialect dialect, table_grid *grid);
void grid_free(table_grid *grid);

/* The number of cells that the table's rows have, going by the most records; 0 with none. */
size_t grid_usual_count(const table_grid *grid);

/* Says what is wrong with a broken record, and gives false. */
bool grid_refuse_quote(table_reader *reader, size_t line);

/* Reads the value of a `flag`, which is NULL or one line of CSV, and drops its blank items. */
bool grid_read_list(table_reader *reader, const char *flag, const char *text, string_list *list);

#endif
