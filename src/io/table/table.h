/* The fields of npn_table, which table_reading.c fills and table.c gives out. */
#ifndef NPN_IO_TABLE_TABLE_H
#define NPN_IO_TABLE_TABLE_H

#include "io/table/columns/descriptions.h"

#include <npn/io/table.h>

struct npn_table {
    npn_arena arena;
    size_t rows, columns;
    const char **names;
    double *values;
    answer_scale *level_names; /* of each column, with a count of 0 for none */
    size_t correlations;       /* the rows behind a matrix, or 0 */
    row_descriptions descriptions;
    size_t *lines;
    const char *line_word; /* what those count: "line", "row" or "column" */
    string_list notices;
};

#endif
