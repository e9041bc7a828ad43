/* Matrices in the exchange format of the Matrix Market. */
#ifndef NPN_IO_TABLE_SPARSE_MARKET_H
#define NPN_IO_TABLE_SPARSE_MARKET_H

#include "io/table/common/bytes.h"

bool npn_is_market(const npn_buffer *bytes);

/* Replaces the file's bytes by CSV: the names, and then a line for each observation. `path` leads
 * to the list of features that single-cell programs keep beside the file, and may be NULL. */
npn_status npn_market_transcribe(table_reader *reader, const char *path, npn_buffer *buffer);

#endif
