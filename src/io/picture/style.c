#include "io/picture/style.h"

#include <math.h>

/* Paul Tol's "muted" scheme, made for colour-blind readers. Its nine colours and the four shapes
 * cycle together, which tells 36 groups apart. */
static const char *const group_colours[] = {"#332288", "#ddcc77", "#44aa99", "#cc6677", "#88ccee",
                                            "#882255", "#999933", "#aa4499", "#117733"};

static const struct {
    size_t count; /* of corners; none makes a circle */
    point corners[4];
} shapes[] = {{0, {{0, 0}}},
              {4, {{-0.88, -0.88}, {0.88, -0.88}, {0.88, 0.88}, {-0.88, 0.88}}},
              {4, {{0, -1.22}, {1.22, 0}, {0, 1.22}, {-1.22, 0}}},
              {3, {{0, -1.25}, {1.2, 0.9}, {-1.2, 0.9}}}};

/* Blue and orange differ in lightness too, so that a grey print keeps the sign. */
static const char positive[] = "#1760a5", negative[] = "#e8710a";

/* A difference is green or purple, so that it is not taken for an edge. */
static const char rising[] = "#3d9a50", falling[] = "#762a83";

const char *npn_style_group_colour(const network *net, size_t group)
{
    if (group < net->group_count)
        return group_colours[group % NPN_COUNT(group_colours)];
    return net->group_count == 0 ? "#39424e" : "#dddddd";
}

/* From the palette of Okabe and Ito. */
const char *npn_style_series_colour(size_t series, size_t count)
{
    static const char *const colours[] = {"#0072b2", "#e69f00", "#009e73", "#cc79a7",
                                          "#56b4e9", "#d55e00", "#000000", "#999999"};
    return count == 1 ? "#39424e" : colours[series % NPN_COUNT(colours)];
}

void npn_style_put_symbol(npn_stream *out, const network *net, size_t group, point at,
                          double radius)
{
    const size_t shape = group < net->group_count ? group % NPN_COUNT(shapes) : 0;

    if (shapes[shape].count == 0) {
        npn_put_format(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.2g", at.x, at.y, radius);
    } else {
        npn_put(out, "<polygon points=\"");
        for (size_t k = 0; k < shapes[shape].count; k++) {
            const point corner = shapes[shape].corners[k];
            npn_put_format(out, "%s%.2f,%.2f", k == 0 ? "" : " ", at.x + radius * corner.x,
                           at.y + radius * corner.y);
        }
    }
    npn_put_format(out, "\" fill=\"%s\"/>", npn_style_group_colour(net, group));
}

/* Weak edges are thin and pale, but none is too faint to see. */
double npn_style_edge_width(const network *net, double widest, double weight)
{
    return widest * (0.08 + 0.92 * (fabs(weight) / net->strongest));
}

void npn_style_put_stroke(npn_stream *out, const network *net, double widest, double weight)
{
    const char *colour = weight < 0 ? negative : positive;
    if (net->show->network == NPN_NETWORK_DIFFERENCES)
        colour = weight < 0 ? falling : rising;
    npn_put_format(out, " stroke=\"%s\" stroke-width=\"%.2g\" stroke-opacity=\"%.2f\"", colour,
                   npn_style_edge_width(net, widest, weight),
                   fmin(0.9, 0.3 + fabs(weight) / net->strongest));
}
