#include "io/picture/svg.h"

#include "io/picture/course.h"
#include "io/picture/legend.h"
#include "io/picture/plots.h"
#include "io/picture/sheet.h"
#include "io/view/graphs.h"
#include "io/write/escape.h"

#include <math.h>

static const double heading_height = 30;

static void put_edges(npn_stream *out, const network *net, const arrangement *plan)
{
    npn_put(out, "<g class=\"edges\" fill=\"none\">\n");
    for (size_t e = net->pair_count; e-- > 0;) {
        npn_put(out, "<path d=\"");
        npn_put_course(out, net, plan, &net->pairs[e]);
        npn_put(out, "\"");
        npn_style_put_stroke(out, net, plan->widest_edge, net->pairs[e].weight);
        if (net->pairs[e].lag > 1 && net->pairs[e].from != net->pairs[e].to)
            npn_put(out, " stroke-dasharray=\"9 2\"");
        npn_put(out, e < net->edge_count ? "/>\n" : " display=\"none\"/>\n");
    }
    npn_put(out, "</g>\n");
}

static void put_nodes(npn_stream *out, const network *net, const arrangement *plan)
{
    npn_put_format(out, "<g class=\"nodes\" stroke=\"#222\" stroke-width=\"%.2g\">\n",
                   plan->node_radius / 10);
    for (size_t j = 0; j < net->p; j++) {
        npn_put(out, "<g><title>");
        npn_escape_xml(out, npn_network_name(net, j));
        npn_put(out, "</title>");
        npn_style_put_symbol(out, net, net->group_of[j], plan->nodes[j].at, plan->node_radius);
        npn_put(out, "</g>\n");
    }
    npn_put(out, "</g>\n");
}

/* A label that runs leftwards is turned over and anchored at its end, so that it reads upright. */
static void put_label(npn_stream *out, const layout_node *node, double gap, const char *name)
{
    const bool leftwards = cos(node->angle) < 0;
    const double degrees = node->angle * 180 / M_PI - (leftwards ? 180 : 0);

    npn_put_format(out, "<text transform=\"translate(%.1f %.1f)",
                   node->label.x + gap * cos(node->angle), node->label.y + gap * sin(node->angle));
    if (fabs(degrees) > 0.05)
        npn_put_format(out, "rotate(%.1f)", degrees);
    npn_put_format(out, "\" dy=\".35em\"%s>", leftwards ? " text-anchor=\"end\"" : "");
    npn_escape_xml(out, name);
    npn_put(out, "</text>\n");
}

/* Ends the tag of a group that the caller began, and fills the group with the labels. */
static void finish_labels(npn_stream *out, const network *net, const arrangement *plan)
{
    npn_put_format(out, " font-size=\"%.3g\">\n", plan->font_size);
    for (size_t j = 0; j < net->p; j++)
        put_label(out, &plan->nodes[j], npn_ring_room(net, plan), net->labels[j]);
    npn_put(out, "</g>\n");
}

/* Off the circle, labels lie over edges and need a white rim. It is a copy beneath them, since many
 * programs know no paint-order, and would paint a label's own stroke over it. */
static void put_rims(npn_stream *out, const network *net, const arrangement *plan)
{
    npn_put_format(out,
                   "<g class=\"rims\" aria-hidden=\"true\" fill=\"#fff\" stroke=\"#fff\""
                   " stroke-width=\"%.2g\" stroke-linejoin=\"round\"",
                   plan->font_size / 4);
    finish_labels(out, net, plan);
}

/* A drawing has a heading if there are others, then the scene, then the legend. */
typedef struct frame {
    double width, heading, depth, height;
} frame;

static frame measure(const network *net, const arrangement *plan, bool headed)
{
    frame size = {.width = fmax(2 * ceil(plan->extent.x), LEGEND_LEAST_WIDTH),
                  .heading = headed ? heading_height : 0,
                  .depth = 2 * ceil(plan->extent.y)};
    size.height = size.heading + size.depth + npn_legend_height(net, size.width);
    return size;
}

void npn_svg_put_network(npn_stream *out, const network *net, const arrangement *plan)
{
    const char *title = npn_graph_title(net->show);
    const frame size = measure(net, plan, title != NULL);

    npn_sheet_open(out, (point){size.width, size.height}, net->show->title);
    npn_put(out, "<svg class=\"scene\"");
    if (title != NULL)
        npn_put_format(out, " y=\"%g\"", size.heading);
    npn_put_format(out, " width=\"%g\" height=\"%g\" viewBox=\"%g %g %g %g\">\n", size.width,
                   size.depth, -size.width / 2, -size.depth / 2, size.width, size.depth);
    put_edges(out, net, plan);
    put_nodes(out, net, plan);
    if (!plan->circular)
        put_rims(out, net, plan);
    npn_put(out, "<g class=\"labels\"");
    finish_labels(out, net, plan);
    npn_put(out, "</svg>\n");
    npn_legend_put(out, net, plan->widest_edge, size.width, size.heading + size.depth);
    if (title != NULL) {
        npn_put_format(out,
                       "<text class=\"name\" x=\"%g\" y=\"24\" text-anchor=\"middle\""
                       " font-size=\"%.0f\" font-weight=\"bold\">",
                       size.width / 2, fmin(24, size.width / 32));
        npn_escape_xml(out, title);
        npn_put(out, "</text>\n");
    }
    npn_put(out, "</svg>\n");
}

static npn_status draw_network(npn_stream *out, const network *net, const void *plan)
{
    npn_svg_put_network(out, net, plan);
    return NPN_OK;
}

npn_status npn_write_plot(npn_stream *out, const npn_showing *show)
{
    network_set set;
    arrangement plan;

    NPN_TRY(npn_networks_open(show, NETWORK_EDGES_ALONE, &set));
    NPN_TRY(npn_arrange(&set.joined, show->layout, &plan));
    npn_put(out, SHEET_DECLARATION);
    if (set.count == 1)
        return draw_network(out, set.graphs, &plan);
    const frame size = measure(&set.joined, &plan, true);
    return npn_sheet_put_graphs(out, &set, (point){size.width, size.height}, draw_network, &plan);
}
