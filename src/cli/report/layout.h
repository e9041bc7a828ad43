/* Where the nodes of a network and their labels go. Units are pixels, with y running down and the
 * origin at the centre of the picture. The same network always gets the same layout. */
#ifndef CLI_REPORT_LAYOUT_H
#define CLI_REPORT_LAYOUT_H

#include "cli/report/network.h"

#include <stdbool.h>

typedef struct point {
    double x, y;
} point;

typedef struct layout_node {
    point at;
    point label;  /* the middle of the label's near end */
    double angle; /* in radians, at which the label runs away from there */
} layout_node;

typedef struct layout {
    layout_node *nodes; /* one for each column, for free() */
    bool circular;
    double node_radius, font_size;
    double widest_edge;
    point extent; /* half the width and half the height, labels included */
} layout;

/* Clockwise from the top, with a gap after each group. */
layout layout_circle(const network *net);

/* Nodes repel each other, and the chosen edges pull, the strong ones most. */
layout layout_force(const network *net);

#endif
