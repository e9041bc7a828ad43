/* A network as an SVG element, which serves both as a file and within the page. */
#ifndef CLI_REPORT_SVG_H
#define CLI_REPORT_SVG_H

#include "cli/report/layout.h"

/* Every pair of `net` gets a path, the most probable last and so on top; those that are not edges
 * are hidden. Nodes follow in the order of the table. The page's script relies on both orders. */
void svg_put_network(FILE *stream, const network *net, layout (*arrange)(const network *));

#endif
