/* Columns with cells such as <0.63 or <LOD. By itself such a cell is a word, as it is among the
 * brackets of an age: only its column shows that it is censored. */
#ifndef NPN_IO_TABLE_COLUMNS_LIMITS_H
#define NPN_IO_TABLE_COLUMNS_LIMITS_H

#include "io/table/columns/roles.h"
#include "io/table/columns/scale.h"

/* As npn_cell_kind_of(), but a censored cell is of its limit's kind, or whole if it gives none. */
cell_kind npn_cell_kind_as_limit(const char *cell, const string_list *missing);

/* Whether a column has censored cells, by its tallies without and `with` them as numbers: it has
 * exact numbers too, and is not otherwise one of labels. */
bool npn_tally_has_limits(const cell_tally *without, const cell_tally *with);

/* Marks the frame's columns that have censored cells, and tallies those as numbers. Columns that
 * describe the rows or are on a scale have none. */
void npn_limits_find(const table_reader *reader, table_frame *frame, const column_roles *roles,
                     const answer_scale *const *scales);

#endif
