/* Estimates with their intervals: a row for each thing, and panels side by side. */
#ifndef NPN_IO_PICTURE_CHART_H
#define NPN_IO_PICTURE_CHART_H

#include "io/picture/panels.h"
#include "io/write/stream.h"

/* A plain value. The rows are drawn in the falling order of the first panel's means. */
typedef struct chart {
    size_t rows;
    const char *const *labels;
    panel_list panels;
    double reach; /* each axis runs at least this far to both sides of 0 */
} chart;

/* Writes a file with the charts one below another, and a legend that ends in `note`. */
npn_status npn_charts_write(npn_stream *out, const npn_showing *show, const chart *charts,
                            size_t count, const char *note);

#endif
