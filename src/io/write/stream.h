/* Text on its way to a sink, or gathered whole if there is none. The first failure is remembered
 * and what follows is dropped, so a writer needs no checks of its own. */
#ifndef NPN_IO_WRITE_STREAM_H
#define NPN_IO_WRITE_STREAM_H

#include "io/base/buffer.h"

#include <npn/io/output.h>

/* A plain value: start one as `npn_stream out = {.sink = sink, .user = user}`. */
typedef struct npn_stream {
    npn_sink *sink;
    void *user;
    npn_buffer held;
    bool stopped; /* by the sink */
    int cause;    /* errno as the sink left it, which the work that went on may have changed */
} npn_stream;

void npn_put_bytes(npn_stream *out, const char *bytes, size_t count);
void npn_put(npn_stream *out, const char *text);
void npn_put_format(npn_stream *out, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Passes what is held to the sink, if there is one, and tells how the writing went. */
npn_status npn_stream_flush(npn_stream *out);

#endif
