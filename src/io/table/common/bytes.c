#include "io/table/common/bytes.h"

#include <npn/io/table.h>

#include "io/base/system/system.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

enum {
    CHUNK = 1 << 16
};

npn_status npn_bytes_admit(const table_reader *reader, double size)
{
    if (size > NPN_MAX_TABLE_GIB * 0x1p30)
        return REFUSE_AS(NPN_ERROR_LIMIT, "the table is longer than the limit of %d GiB",
                         NPN_MAX_TABLE_GIB);
    return npn_reader_admit(reader, 2 * size); /* each step makes a copy */
}

npn_status npn_bytes_reserve(const table_reader *reader, npn_buffer *buffer, size_t more)
{
    NPN_TRY(npn_bytes_admit(reader, (double)buffer->size));
    return npn_buffer_reserve(buffer, more) ? NPN_OK : NPN_OUT_OF_MEMORY();
}

npn_status npn_bytes_replace_if(npn_status status, npn_buffer *buffer, npn_buffer *next)
{
    if (status == NPN_OK) {
        npn_buffer_free(buffer);
        *buffer = *next;
    } else {
        npn_buffer_free(next);
    }
    return status;
}

bool npn_bytes_match(const npn_buffer *buffer, size_t offset, const char *mark, size_t length)
{
    return buffer->size >= offset + length && memcmp(buffer->data + offset, mark, length) == 0;
}

/* Gives errno's cause in the language of the rest of the message. */
static npn_status refuse_file(const char *verb)
{
    const int cause = errno;
    const npn_host_locale host = npn_enter_c_locale();
    npn_explain("cannot be %s: %s", verb, strerror(cause));
    npn_return_to_locale(host);
    return NPN_ERROR_FILE;
}

static npn_status read_stream(const table_reader *reader, FILE *stream, npn_buffer *buffer)
{
    struct stat about;
    if (fstat(fileno(stream), &about) == 0 && S_ISREG(about.st_mode)) {
        NPN_TRY(npn_bytes_admit(reader, (double)about.st_size));
        NPN_TRY(npn_bytes_reserve(reader, buffer, (size_t)about.st_size + CHUNK));
    }
    for (size_t got = CHUNK; got == CHUNK; buffer->size += got) {
        NPN_TRY(npn_bytes_reserve(reader, buffer, CHUNK));
        got = fread(buffer->data + buffer->size, 1, CHUNK, stream);
    }
    return ferror(stream) ? refuse_file("read") : NPN_OK;
}

static npn_status read_source(const table_reader *reader, table_source source, npn_buffer *buffer)
{
    if (source.stream != NULL)
        return read_stream(reader, source.stream, buffer);
    if (source.path == NULL) {
        NPN_TRY(npn_bytes_admit(reader, (double)source.size));
        npn_buffer_append(buffer, source.bytes, source.size);
        return buffer->failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
    }
    FILE *stream = npn_open_to_read(source.path);
    if (stream == NULL)
        return refuse_file("opened");
    const npn_status status = read_stream(reader, stream, buffer);
    (void)fclose(stream);
    return status;
}

/* A file may hold several members in a row, as bgzip and `cat a.gz b.gz` write, and zeros after a
 * member, where it was padded to whole blocks. */
static npn_status inflate_members(const table_reader *reader, z_stream *stream,
                                  const npn_buffer *packed, npn_buffer *plain)
{
    size_t used = 0;
    int state = Z_OK;

    while (state == Z_OK) {
        NPN_TRY(npn_bytes_reserve(reader, plain, CHUNK));
        const uInt offered = packed->size - used < CHUNK ? (uInt)(packed->size - used) : CHUNK;
        stream->next_in = (Bytef *)packed->data + used;
        stream->avail_in = offered;
        stream->next_out = (Bytef *)plain->data + plain->size;
        stream->avail_out = CHUNK;
        state = inflate(stream, Z_NO_FLUSH);
        used += offered - stream->avail_in;
        plain->size += CHUNK - stream->avail_out;
        while (state == Z_STREAM_END && used < packed->size && packed->data[used] == '\0')
            used++;
        if (state == Z_STREAM_END && used < packed->size)
            state = inflateReset(stream);
    }
    if (state == Z_MEM_ERROR)
        return NPN_OUT_OF_MEMORY();
    if (state != Z_STREAM_END)
        return REFUSE_AS(NPN_ERROR_FORMAT, "the gzip data are %s",
                         state == Z_BUF_ERROR ? "cut short" : "damaged");
    return NPN_OK;
}

static npn_status gunzip(const table_reader *reader, npn_buffer *buffer)
{
    enum {
        GZIP_ONLY = 16
    };
    z_stream stream = {0};
    if (inflateInit2(&stream, MAX_WBITS + GZIP_ONLY) != Z_OK)
        return NPN_OUT_OF_MEMORY();

    npn_buffer plain = {0};
    const npn_status status = inflate_members(reader, &stream, buffer, &plain);
    inflateEnd(&stream);
    return npn_bytes_replace_if(status, buffer, &plain);
}

npn_status npn_bytes_load(const table_reader *reader, table_source source, npn_buffer *buffer)
{
    NPN_TRY(read_source(reader, source, buffer));
    return npn_bytes_match(buffer, 0, "\x1F\x8B", 2) ? gunzip(reader, buffer) : NPN_OK;
}
