/* From the selected cells to numbers. */
#ifndef CLI_TABLE_VALUES_H
#define CLI_TABLE_VALUES_H

#include "cli/table/selection.h"

/* Settles the decimal mark for the whole table, and writes `values` row by row. */
bool values_read(table_reader *reader, const table_frame *frame, const column_selection *selection,
                 double *values);

#endif
