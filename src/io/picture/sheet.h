/* What all the SVG pictures are made of. Styles are plain attributes, which drawing programs read
 * more reliably than CSS. */
#ifndef NPN_IO_PICTURE_SHEET_H
#define NPN_IO_PICTURE_SHEET_H

#include "io/picture/layout.h"
#include "io/write/stream.h"

#define SHEET_DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"

/* Attributes for npn_sheet_put_text(). */
#define TEXT_STARTS ""
#define TEXT_CENTRED " text-anchor=\"middle\""
#define TEXT_ENDS " text-anchor=\"end\""
#define TEXT_HEADING " class=\"name\" font-weight=\"bold\"" TEXT_CENTRED

/* Opens a white <svg> of that size, for the caller to close. */
void npn_sheet_open(npn_stream *out, point size, const char *title);

/* Writes one line, whose middle is at the height of `at`. */
void npn_sheet_put_text(npn_stream *out, point at, const char *attributes, const char *text);

/* Draws one graph from the origin. `user` is that of npn_sheet_put_graphs(). */
typedef npn_status graph_drawer(npn_stream *out, const network *net, const void *user);

/* Writes an <svg> with a drawing of that size for each graph. The groups stand side by side. */
npn_status npn_sheet_put_graphs(npn_stream *out, const network_set *set, point size,
                                graph_drawer *draw, const void *user);

#endif
