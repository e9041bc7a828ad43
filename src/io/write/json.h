/* The values of JSON, each after the text that comes `before` it. */
#ifndef NPN_IO_WRITE_JSON_H
#define NPN_IO_WRITE_JSON_H

#include "io/write/stream.h"

/* JSON has neither NaN nor infinities, so they are null. */
void npn_json_number(npn_stream *out, const char *before, double value, int digits);

/* Likewise, rounded to three decimals. */
void npn_json_thousandths(npn_stream *out, const char *before, double value);

/* NULL is null. */
void npn_json_text(npn_stream *out, const char *before, const char *text);

/* What comes before item `index` of a list. */
static inline const char *npn_json_comma(size_t index)
{
    return index == 0 ? "" : ",";
}

#endif
