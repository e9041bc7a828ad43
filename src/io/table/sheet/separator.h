/* Which character separates the fields. */
#ifndef NPN_IO_TABLE_SHEET_SEPARATOR_H
#define NPN_IO_TABLE_SHEET_SEPARATOR_H

#include "io/table/sheet/grid.h"

/* From the options, else from Excel's first line "sep=;", which is taken off `text`, else from
 * trying each usual separator on the first lines. */
npn_status npn_separator_find(const table_reader *reader, passage *text, grid_dialect *dialect);

#endif
