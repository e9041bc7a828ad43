/* The lists that options hold. */
#ifndef NPN_IO_TABLE_COMMON_LIST_H
#define NPN_IO_TABLE_COMMON_LIST_H

#include "io/table/common/reader.h"

/* Reads the value of an `option`, which is NULL or a line of CSV, and drops its blank items. The
 * packages read lists too, and they carry no libcsv. */
npn_status npn_list_read(table_reader *reader, const char *option, const char *text,
                         string_list *list);

#endif
