/* Which character separates the fields. */
#ifndef CLI_TABLE_SEPARATOR_H
#define CLI_TABLE_SEPARATOR_H

#include "cli/table/grid.h"

/* From the options, else from Excel's first line "sep=;", which is taken off `text`, else from
 * trying each usual separator on the first lines. */
grid_dialect separator_find(table_reader *reader, passage *text);

#endif
