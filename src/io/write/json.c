#include "io/write/json.h"

#include "io/write/escape.h"

#include <math.h>

void npn_json_number(npn_stream *out, const char *before, double value, int digits)
{
    if (isfinite(value))
        npn_put_format(out, "%s%.*g", before, digits, value);
    else
        npn_put_format(out, "%snull", before);
}

void npn_json_thousandths(npn_stream *out, const char *before, double value)
{
    npn_json_number(out, before, round(1000 * value) / 1000, 12);
}

void npn_json_text(npn_stream *out, const char *before, const char *text)
{
    npn_put(out, before);
    if (text != NULL)
        npn_escape_json(out, text);
    else
        npn_put(out, "null");
}
