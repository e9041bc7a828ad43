/* The key below a network: its groups, then what the edges' colours and widths stand for. */
#ifndef CLI_REPORT_LEGEND_H
#define CLI_REPORT_LEGEND_H

#include "cli/report/style.h"

enum {
    LEGEND_LEAST_WIDTH = 540
};

double legend_height(const network *net, double width);

/* Writes the legend in the middle of a picture of that width, from `top` down. */
void legend_put(FILE *stream, const network *net, edge_scale scale, double width, double top);

#endif
