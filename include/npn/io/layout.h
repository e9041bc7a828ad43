/** @file
 *  How the plots and the report draw the nodes and edges, and where they put the nodes, for a
 *  caller that draws its own picture.
 */
#ifndef NPN_IO_LAYOUT_H
#define NPN_IO_LAYOUT_H

#include <npn/io/view.h>

/** A way to place the nodes. The same view always gets the same places. */
typedef enum npn_layout {
    NPN_LAYOUT_CIRCLE = 0, /**< Clockwise from the top, with a gap after each group of nodes. */
    NPN_LAYOUT_FORCE = 1   /**< Nodes repel each other, and the edges pull, the strong ones most. */
} npn_layout;

/** The layout of the plot, and the one in which the report opens. The default is the circle. */
NPN_API npn_status npn_view_set_layout(npn_view *view, npn_layout layout);

/** What the pictures call the nodes. `labels` has a text for each of the `count` columns, or NULL
 *  for one that keeps its name. */
NPN_API npn_status npn_view_set_labels(npn_view *view, const char *const *labels, size_t count);

/** The weight, from 0.01 to 2, at which the scale of the edges' widths ends, so that pictures of
 *  several results can share it. A stronger edge is drawn wider in proportion. By default the scale
 *  ends at the strongest edge, rounded up. */
NPN_API npn_status npn_view_set_maximum(npn_view *view, double maximum);

/** Writes the places of the p nodes. They lie in the square from −1 to 1, with `y` running up. */
NPN_API npn_status npn_view_positions(const npn_view *view, npn_layout layout, double *x, double *y,
                                      size_t length);

/** Writes the colours of the p nodes, as static texts such as "#332288". */
NPN_API npn_status npn_view_colours(const npn_view *view, const char **colours, size_t length);

#endif
