/* Any file as text. Those of other programs become CSV, with a line for each of their rows, so
 * that the same rules and limits hold for all. */
#ifndef NPN_IO_TABLE_SHEET_SOURCE_H
#define NPN_IO_TABLE_SHEET_SOURCE_H

#include "io/table/common/bytes.h"
#include "io/table/common/traits.h"

/* Fills a zeroed buffer, which is the caller's to free even on failure, and sets the reader's
 * form. A file of FORM_DECLARED also gives the `traits` of its columns. */
npn_status npn_source_read(table_reader *reader, table_source source, npn_buffer *text,
                           const column_traits **traits);

#endif
