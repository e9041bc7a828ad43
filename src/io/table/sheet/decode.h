/* From bytes in any encoding to text. */
#ifndef NPN_IO_TABLE_SHEET_DECODE_H
#define NPN_IO_TABLE_SHEET_DECODE_H

#include "io/table/common/bytes.h"

/* Leaves a string of valid UTF-8 with no byte-order mark, whose lines end in "\n". A NULL
 * `encoding` is detected. */
npn_status npn_decode_text(table_reader *reader, const char *encoding, npn_buffer *buffer);

/* By utf8proc. */
text_composer npn_compose_text;

#endif
