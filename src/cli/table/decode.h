/* From bytes in any encoding to text. */
#ifndef CLI_TABLE_DECODE_H
#define CLI_TABLE_DECODE_H

#include "cli/table/bytes.h"

/* Leaves a string of valid UTF-8 with no byte-order mark, whose lines end in "\n". */
bool decode_text(table_reader *reader, byte_buffer *buffer);

#endif
