/* From cells to numbers. */
#ifndef NPN_IO_TABLE_COLUMNS_VALUES_H
#define NPN_IO_TABLE_COLUMNS_VALUES_H

#include "io/table/columns/selection.h"

#include <npn/data.h>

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

/* Gives notice of codes for an empty cell that no cell holds, and of nodes that are times. */
void npn_converter_point_out(const cell_converter *self, const column_selection *selection);

/* Of a censored cell, or else NPN_SIDE_NONE. */
npn_side npn_converts_to_side(const cell_converter *self, size_t row, size_t column);

/* NaN for an empty cell. A censored one gives its limit, or NaN if that is a word. */
npn_status npn_convert(const cell_converter *self, size_t row, size_t column, double *value);

/* Whether a cell is empty, by the usual spellings or by the reader's list. */
bool npn_converts_to_empty(const cell_converter *self, const char *cell);

/* Likewise among labels, where the codes of the list apply only if they are `coded`. A file that
 * declares its empty cells can have a label such as NA. */
bool npn_converts_to_no_label(const cell_converter *self, const char *cell, bool coded);

#endif
