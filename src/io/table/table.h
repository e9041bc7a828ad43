/* The fields of npn_table, which table_reading.c fills and table.c gives out. */
#ifndef NPN_IO_TABLE_TABLE_H
#define NPN_IO_TABLE_TABLE_H

#include "io/table/columns/compositions.h"
#include "io/table/columns/descriptions.h"
#include "io/table/columns/echo.h"

#include <npn/io/table.h>

typedef struct table_answer {
    size_t column; /* of the frame */
    const char *word;
    double value;
} table_answer;

struct npn_table {
    npn_arena arena;
    size_t rows, columns;
    const char **names;
    double *values;
    int *sides;                /* of the values, or NULL if none is censored */
    answer_scale *level_names; /* of each column, with a count of 0 for none */
    size_t correlations;       /* the rows behind a matrix, or 0 */
    row_descriptions descriptions;
    composition_list compositions;
    row_echo echo; /* of new rows */
    size_t *lines;
    const char *line_word; /* what those count: "line", "row" or "column" */
    string_list notices;
    table_answer *answers; /* only of columns in memory */
    size_t answer_count;
};

/* Gives the cells of a `source` as a frame with names and tallies. */
typedef npn_status frame_maker(table_reader *reader, void *source, const scale_list *scales,
                               table_frame *frame);

npn_status npn_table_make(frame_maker *make_frame, void *source, const npn_table_options *options,
                          npn_table **table);

#endif
