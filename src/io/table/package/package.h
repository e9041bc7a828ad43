/* The cells and value labels of a statistical package's file, by ReadStat. */
#ifndef NPN_IO_TABLE_PACKAGE_PACKAGE_H
#define NPN_IO_TABLE_PACKAGE_PACKAGE_H

#include "io/table/common/traits.h"
#include "io/table/package/kind.h"

/* Replaces the file's bytes by CSV: the names, and then a line for each row. A declared code for no
 * answer is an empty cell. `path` leads to a catalogue of labels beside the file, and may be NULL.
 */
npn_status npn_package_transcribe(table_reader *reader, package_file_kind kind, const char *path,
                                  npn_buffer *buffer, const column_traits **traits);

#endif
