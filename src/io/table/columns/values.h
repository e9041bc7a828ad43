/* From cells to numbers. */
#ifndef NPN_IO_TABLE_COLUMNS_VALUES_H
#define NPN_IO_TABLE_COLUMNS_VALUES_H

#include "io/table/columns/selection.h"

typedef struct cell_converter {
    table_reader *reader;
    const table_frame *frame;
    const answer_scale *const *scales; /* of each column, or NULL */
    char decimal;
    double *missing; /* the values of the reader's list, so that -99 covers -99.0; NaN for a word */
} cell_converter;

/* Settles one decimal mark for the nodes, the covariates and the times. */
npn_status npn_converter_create(table_reader *reader, const table_frame *frame,
                                const answer_scale *const *scales,
                                const column_selection *selection, const column_roles *roles,
                                cell_converter *converter);

/* NaN for an empty cell. */
npn_status npn_convert(const cell_converter *self, size_t row, size_t column, double *value);

/* Whether a cell is empty, by the usual spellings or by the reader's list. */
bool npn_converts_to_empty(const cell_converter *self, const char *cell);

#endif
