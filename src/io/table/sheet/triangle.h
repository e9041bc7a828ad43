/* The text of a matrix of correlations, whose lines may be cut short as a triangle's are. */
#ifndef NPN_IO_TABLE_SHEET_TRIANGLE_H
#define NPN_IO_TABLE_SHEET_TRIANGLE_H

#include "io/table/sheet/grid.h"

/* Whether each of the last lines has one number more than the one before, or each one fewer. */
bool npn_is_triangle(const table_reader *reader, const table_grid *grid);

/* Makes the lines equally long. Stars of significance and dashes, as journals print them, go. */
npn_status npn_triangle_fill(table_reader *reader, table_grid *grid);

#endif
