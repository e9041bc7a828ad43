/* How groups and edges look, in a network and in its legend alike. */
#ifndef NPN_IO_PICTURE_STYLE_H
#define NPN_IO_PICTURE_STYLE_H

#include "io/picture/layout.h"
#include "io/write/stream.h"

const char *npn_style_group_colour(const network *net, size_t group);

/* Of one among `count` series of estimates, which stand for the groups of the rows. */
const char *npn_style_series_colour(size_t series, size_t count);

/* Writes a group's symbol, of about the area of a circle of that radius. */
void npn_style_put_symbol(npn_stream *out, const network *net, size_t group, point at,
                          double radius);

/* The stroke that stands for a weight, where `widest` stands for the network's strongest. */
double npn_style_edge_width(const network *net, double widest, double weight);

/* Writes the attributes that show the sign and the size of a weight. */
void npn_style_put_stroke(npn_stream *out, const network *net, double widest, double weight);

#endif
