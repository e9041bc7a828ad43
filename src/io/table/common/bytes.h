/* A file's bytes, unpacked if they are gzip. */
#ifndef NPN_IO_TABLE_COMMON_BYTES_H
#define NPN_IO_TABLE_COMMON_BYTES_H

#include "io/table/common/reader.h"

#include <stdio.h>

/* A path, or else an open stream, or else the bytes themselves. */
typedef struct table_source {
    const char *path;
    FILE *stream;
    const void *bytes;
    size_t size;
} table_source;

/* Fills a zeroed buffer, which is the caller's to free even on failure. */
npn_status npn_bytes_load(const table_reader *reader, table_source source, npn_buffer *buffer);

/* Refuses a file, or anything unpacked from it, that is past a limit on its size. */
npn_status npn_bytes_admit(const table_reader *reader, double size);

/* Likewise for a buffer that is being filled, which then has room for `more` bytes. */
npn_status npn_bytes_reserve(const table_reader *reader, npn_buffer *buffer, size_t more);

/* Puts `next` in the place of `buffer` if `status` is a success, and frees the one left over. */
npn_status npn_bytes_replace_if(npn_status status, npn_buffer *buffer, npn_buffer *next);

/* Whether the buffer holds the `length` bytes of `mark` at `offset`. */
bool npn_bytes_match(const npn_buffer *buffer, size_t offset, const char *mark, size_t length);

#endif
