/* A frame that holds a matrix of correlations or covariances. */
#ifndef NPN_IO_TABLE_COLUMNS_MATRIX_H
#define NPN_IO_TABLE_COLUMNS_MATRIX_H

#include "io/table/columns/values.h"

/* Names the columns after the rows, where they have no names or are only numbered. */
void npn_matrix_name_columns(table_reader *reader, table_frame *frame);

/* Writes the square of the selected columns, and the line of each row. One triangle may be NaN. */
npn_status npn_matrix_read(const cell_converter *converter, const column_selection *selection,
                           double *values, size_t *lines);

#endif
