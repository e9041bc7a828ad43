/* A source's bytes, unpacked if they are gzip. */
#ifndef CLI_TABLE_BYTES_H
#define CLI_TABLE_BYTES_H

#include "cli/table/reader.h"

/* `data` is for free(), and has room for a final NUL once anything has been reserved. */
typedef struct byte_buffer {
    char *data;
    size_t size, capacity;
} byte_buffer;

/* Makes room for some more bytes; fails at the limit on a file's size. */
bool bytes_reserve(table_reader *reader, byte_buffer *buffer);

/* Frees `buffer` and puts `next` in its place. */
void bytes_replace(byte_buffer *buffer, byte_buffer next);

/* Whether the buffer begins with the `length` bytes of `prefix`. */
bool bytes_begin_with(const byte_buffer *buffer, const char *prefix, size_t length);

/* Fills a zeroed buffer, which is the caller's to free even on failure. */
bool bytes_load(table_reader *reader, table_source source, byte_buffer *buffer);

#endif
