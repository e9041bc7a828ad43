/* Where a table starts, and what its columns are called. */
#ifndef NPN_IO_TABLE_SHEET_HEADER_H
#define NPN_IO_TABLE_SHEET_HEADER_H

#include "io/table/sheet/sheet.h"

/* Gives the record at which the rows start. If the one before it is a header, sets the `names` and
 * `row_names` of a sheet that has been measured. */
npn_status npn_header_find(table_reader *reader, table_sheet *sheet, size_t *first_row);

#endif
