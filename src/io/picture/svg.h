/* A network as an SVG element, which serves both as a file and within the page. */
#ifndef NPN_IO_PICTURE_SVG_H
#define NPN_IO_PICTURE_SVG_H

#include "io/picture/layout.h"
#include "io/write/stream.h"

/* Every pair of `net` gets a path, the most probable last and so on top; those that are not edges
 * are hidden. Nodes follow in the order of the table. The page's script relies on both orders. */
void npn_svg_put_network(npn_stream *out, const network *net, const arrangement *plan);

#endif
