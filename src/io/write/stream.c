#include "io/write/stream.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum {
    PIECE_SIZE = 1 << 16
};

static void pass_on(npn_stream *out, size_t least)
{
    if (out->sink == NULL || out->held.size < least || out->held.failed)
        return;
    out->stopped = out->sink(out->user, out->held.data, out->held.size) != 0;
    out->cause = errno;
    out->held.size = 0;
}

void npn_put_bytes(npn_stream *out, const char *bytes, size_t count)
{
    if (out->stopped)
        return;
    npn_buffer_append(&out->held, bytes, count);
    pass_on(out, PIECE_SIZE);
}

void npn_put(npn_stream *out, const char *text)
{
    npn_put_bytes(out, text, strlen(text));
}

void npn_put_format(npn_stream *out, const char *format, ...)
{
    if (out->stopped)
        return;
    va_list arguments;
    va_start(arguments, format);
    npn_buffer_print_list(&out->held, format, arguments);
    va_end(arguments);
    pass_on(out, PIECE_SIZE);
}

npn_status npn_stream_flush(npn_stream *out)
{
    pass_on(out, 1);
    if (out->held.failed)
        return NPN_OUT_OF_MEMORY();
    if (!out->stopped)
        return NPN_OK;
    npn_record("the sink stopped the writing");
    errno = out->cause;
    return NPN_ERROR_CANCELLED;
}

int npn_file_sink(void *file, const char *bytes, size_t count)
{
    return file == NULL || bytes == NULL || fwrite(bytes, 1, count, file) != count;
}
