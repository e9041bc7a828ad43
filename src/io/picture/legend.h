/* The key below a network: its groups, what the edges' colours and widths stand for, and which
 * pairs are edges. */
#ifndef NPN_IO_PICTURE_LEGEND_H
#define NPN_IO_PICTURE_LEGEND_H

#include "io/picture/style.h"

enum {
    LEGEND_LEAST_WIDTH = 540
};

/* A sentence on the rule that chose the edges. */
const char *npn_legend_rule(const npn_showing *show);

double npn_legend_height(const network *net, double width);

/* Writes the legend in the middle of a picture of that width, from `top` down. `widest` is the
 * stroke of the strongest edge. */
void npn_legend_put(npn_stream *out, const network *net, double widest, double width, double top);

#endif
