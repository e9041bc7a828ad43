/* Excel's workbooks (.xlsx and .xlsm, ECMA-376): their parts, and which sheet to read. */
#ifndef NPN_IO_TABLE_WORKBOOK_WORKBOOK_H
#define NPN_IO_TABLE_WORKBOOK_WORKBOOK_H

#include "io/table/common/bytes.h"

/* Replaces the bytes of a zip archive by the CSV of the sheet that the options name, or else of the
 * only one that holds a table. */
npn_status npn_workbook_transcribe(table_reader *reader, npn_buffer *buffer);

#endif
