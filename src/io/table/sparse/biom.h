/* Tables of taxa in the JSON of BIOM 1.0, by Jansson. */
#ifndef NPN_IO_TABLE_SPARSE_BIOM_H
#define NPN_IO_TABLE_SPARSE_BIOM_H

#include "io/table/common/bytes.h"
#include "io/table/common/traits.h"

/* Replaces the file's bytes by CSV with a line for each sample: its counts, and then its name and
 * its metadata, which are annotations. */
npn_status npn_biom_transcribe(table_reader *reader, npn_buffer *buffer,
                               const column_traits **traits);

#endif
