/* Labels that are spelt in several ways. */
#ifndef NPN_IO_TABLE_COLUMNS_SPELLINGS_H
#define NPN_IO_TABLE_COLUMNS_SPELLINGS_H

#include "io/table/common/reader.h"

/* Gives one spelling to those of a column's `labels` that are the same text in Unicode, as an é is
 * with its accent composed or apart. It is the fitted result's, if that has the label; any copy
 * lies in `arena`. Labels that differ in letter case stay apart, with a notice. A NULL is passed
 * over. */
npn_status npn_spellings_settle(table_reader *reader, const char *name, const char **labels,
                                size_t count, npn_arena *arena);

#endif
