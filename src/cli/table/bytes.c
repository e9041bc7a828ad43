#include "cli/table/bytes.h"

#include "cli/message.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

enum {
    CHUNK = 1 << 16
};

static bool refuse_size(table_reader *reader)
{
    return REFUSE(reader, "the table is longer than the limit of %d GiB", TABLE_MAX_GIB);
}

static bool is_too_long(unsigned long long size)
{
    return size > (unsigned long long)TABLE_MAX_GIB << 30;
}

bool bytes_reserve(table_reader *reader, byte_buffer *buffer)
{
    if (is_too_long(buffer->size))
        return refuse_size(reader);
    if (buffer->capacity - buffer->size >= CHUNK)
        return true;

    const size_t capacity = buffer->size + buffer->size / 2 + CHUNK;
    char *data = capacity > buffer->size ? realloc(buffer->data, capacity + 1) : NULL;
    if (data == NULL)
        return REFUSE(reader, "the table does not fit in memory");
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

void bytes_replace(byte_buffer *buffer, byte_buffer next)
{
    free(buffer->data);
    *buffer = next;
}

bool bytes_begin_with(const byte_buffer *buffer, const char *prefix, size_t length)
{
    return buffer->size >= length && memcmp(buffer->data, prefix, length) == 0;
}

static bool read_stream(table_reader *reader, FILE *stream, byte_buffer *buffer)
{
    struct stat status;
    if (fstat(fileno(stream), &status) == 0 && is_too_long((unsigned long long)status.st_size))
        return refuse_size(reader);

    for (size_t got = CHUNK; got == CHUNK; buffer->size += got) {
        if (!bytes_reserve(reader, buffer))
            return false;
        got = fread(buffer->data + buffer->size, 1, CHUNK, stream);
    }
    return !ferror(stream) || REFUSE(reader, "cannot be read: %s", strerror(errno));
}

static bool read_source(table_reader *reader, table_source source, byte_buffer *buffer)
{
    if (source.path == NULL) {
        *buffer = (byte_buffer){CLI_NEW(char, source.size + 1), source.size, source.size};
        if (source.size > 0)
            memcpy(buffer->data, source.bytes, source.size);
        return true;
    }
    if (strcmp(source.path, "-") == 0)
        return read_stream(reader, stdin, buffer);

    FILE *stream = fopen(source.path, "rb");
    if (stream == NULL)
        return REFUSE(reader, "cannot be opened: %s", strerror(errno));
    const bool done = read_stream(reader, stream, buffer);
    fclose(stream);
    return done;
}

/* A file may hold several members in a row, as bgzip and `cat a.gz b.gz` write. */
static bool inflate_members(table_reader *reader, z_stream *stream, const byte_buffer *packed,
                            byte_buffer *plain)
{
    size_t used = 0;
    int status = Z_OK;

    while (status == Z_OK) {
        if (!bytes_reserve(reader, plain))
            return false;
        const uInt offered = packed->size - used < CHUNK ? (uInt)(packed->size - used) : CHUNK;
        stream->next_in = (Bytef *)packed->data + used;
        stream->avail_in = offered;
        stream->next_out = (Bytef *)plain->data + plain->size;
        stream->avail_out = CHUNK;
        status = inflate(stream, Z_NO_FLUSH);
        used += offered - stream->avail_in;
        plain->size += CHUNK - stream->avail_out;
        if (status == Z_STREAM_END && used < packed->size)
            status = inflateReset(stream);
    }
    return status == Z_STREAM_END ||
           REFUSE(reader, "the gzip data are %s", status == Z_BUF_ERROR ? "cut short" : "damaged");
}

static bool gunzip(table_reader *reader, byte_buffer *buffer)
{
    enum {
        GZIP_ONLY = 16
    };
    z_stream stream = {0};
    if (inflateInit2(&stream, MAX_WBITS + GZIP_ONLY) != Z_OK)
        return REFUSE(reader, "the table does not fit in memory");

    byte_buffer plain = {0};
    const bool done = inflate_members(reader, &stream, buffer, &plain);
    inflateEnd(&stream);
    bytes_replace(buffer, plain);
    return done;
}

static bool refuse_other_formats(table_reader *reader, const byte_buffer *buffer)
{
    static const struct {
        const char *magic, *advice;
    } formats[] = {
        {"PK\3\4", "a workbook or a zip archive; save or unpack the table as CSV"},
        {"\xD0\xCF\x11\xE0", "an Excel workbook; save the sheet as CSV"},
        {"BZh91AY", "packed by bzip2; unpack it first"},
        {"\3757zXZ", "packed by xz; unpack it first"},
        {"\x28\xB5\x2F\xFD", "packed by zstd; unpack it first"},
        {"\x93NUMPY", "a NumPy array; write it with numpy.savetxt()"},
        {"RDX3\n", "an R workspace; write the table with write.csv()"},
        {"$FL2@", "an SPSS file; save it as CSV"},
    };
    for (size_t i = 0; i < CLI_COUNT(formats); i++)
        if (bytes_begin_with(buffer, formats[i].magic, strlen(formats[i].magic)))
            return REFUSE(reader, "the file is %s", formats[i].advice);
    return true;
}

bool bytes_load(table_reader *reader, table_source source, byte_buffer *buffer)
{
    return read_source(reader, source, buffer) &&
           (!bytes_begin_with(buffer, "\x1F\x8B", 2) || gunzip(reader, buffer)) &&
           refuse_other_formats(reader, buffer);
}
