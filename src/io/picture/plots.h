/* The figures that are files of their own, as SVG. */
#ifndef NPN_IO_PICTURE_PLOTS_H
#define NPN_IO_PICTURE_PLOTS_H

#include "io/view/view.h"
#include "io/write/stream.h"

/* svg.c. The chosen graphs. */
npn_status npn_write_plot(npn_stream *out, const npn_showing *show);

/* evidence.c. Whether each pair of each graph is present, absent or undecided. */
npn_status npn_write_evidence_plot(npn_stream *out, const npn_showing *show);

/* intervals.c. The chosen edges, and the nodes' centralities, with their intervals. */
npn_status npn_write_edge_plot(npn_stream *out, const npn_showing *show);
npn_status npn_write_centrality_plot(npn_stream *out, const npn_showing *show);

#endif
