#include "io/picture/sheet.h"

#include "io/view/graphs.h"
#include "io/write/escape.h"

#include <math.h>

void npn_sheet_open(npn_stream *out, point size, const char *title)
{
    npn_put_format(out,
                   "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%g\" height=\"%g\""
                   " viewBox=\"0 0 %g %g\" font-family=\"Helvetica, Arial, sans-serif\""
                   " fill=\"#1c2128\">\n<title>",
                   size.x, size.y, size.x, size.y);
    npn_escape_xml(out, title);
    npn_put_format(out, "</title>\n<rect width=\"%g\" height=\"%g\" fill=\"#fff\"/>\n", size.x,
                   size.y);
}

void npn_sheet_put_text(npn_stream *out, point at, const char *attributes, const char *text)
{
    npn_put_format(out, "<text x=\"%.1f\" y=\"%.1f\" dy=\".35em\"%s>", at.x, at.y, attributes);
    npn_escape_xml(out, text);
    npn_put(out, "</text>\n");
}

/* With groups, each kind of graph has rows of its own, and the differences follow the main graphs
 * on theirs. Gives the number of columns and of rows. */
static point place_drawings(const network_set *set, point *cells)
{
    const size_t groups = npn_result_group_count(set->joined.show->result);
    const size_t most = groups == 4 || groups > 6 ? 4 : 3;
    point size = {0, 0};

    for (size_t k = 0, column = 0; k < set->count; k++, column++) {
        const npn_showing *show = set->graphs[k].show;
        const bool opens =
            groups > 1 && show->group == 0 && show->network != NPN_NETWORK_DIFFERENCES;
        if (k == 0 || opens || column == most) {
            column = 0;
            size.y++;
        }
        cells[k] = (point){(double)column, size.y - 1};
        size.x = fmax(size.x, (double)column + 1);
    }
    return size;
}

npn_status npn_sheet_put_graphs(npn_stream *out, const network_set *set, point size,
                                graph_drawer *draw, const void *user)
{
    point cells[NPN_MOST_GRAPHS];
    const point grid = place_drawings(set, cells);

    npn_sheet_open(out, (point){grid.x * size.x, grid.y * size.y}, set->joined.show->title);
    for (size_t k = 0; k < set->count; k++) {
        npn_put_format(out, "<g transform=\"translate(%g %g)\">\n", cells[k].x * size.x,
                       cells[k].y * size.y);
        NPN_TRY(draw(out, &set->graphs[k], user));
        npn_put(out, "</g>\n");
    }
    npn_put(out, "</svg>\n");
    return NPN_OK;
}
