/* Finds the sheet of cells in a file. */
#ifndef NPN_IO_TABLE_SHEET_LAYOUT_H
#define NPN_IO_TABLE_SHEET_LAYOUT_H

#include "io/table/common/bytes.h"
#include "io/table/sheet/sheet.h"

/* The sheet lies in the reader's arena. */
npn_status npn_sheet_read(table_reader *reader, table_source source, table_sheet *sheet);

#endif
