/* The cells of the nodes: their values, which are censored, and which columns are too rare to fit.
 */
#ifndef NPN_IO_TABLE_COLUMNS_NODES_H
#define NPN_IO_TABLE_COLUMNS_NODES_H

#include "io/table/columns/values.h"

/* Leaves out of the `selection` what the option of a least prevalence rules out. */
npn_status npn_nodes_drop_rare(const cell_converter *converter, column_selection *selection);

/* Writes the `values`, row by row. The `sides` are laid out likewise, in `arena`, unless no cell
 * can be censored; then they are NULL. */
npn_status npn_nodes_read(const cell_converter *converter, const column_selection *selection,
                          npn_arena *arena, double *values, int **sides);

#endif
