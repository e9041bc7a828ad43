/* Styles are plain attributes, which drawing programs read more reliably than CSS. */
#include "cli/report/svg.h"

#include "cli/escape.h"
#include "cli/report/label.h"
#include "cli/report/legend.h"

#include <math.h>
#include <stdlib.h>

/* On the circle an edge leaves both nodes towards the centre, and dips deeper the further apart
 * they are. */
static void put_course(FILE *stream, const layout *plan, const network_pair *pair)
{
    const layout_node *from = &plan->nodes[pair->from], *to = &plan->nodes[pair->to];
    const point a = from->at, b = to->at;

    fprintf(stream, "M%.1f %.1f", a.x, a.y);
    if (plan->circular) {
        const double apart = fabs(remainder(from->angle - to->angle, 2 * M_PI)) / M_PI;
        const double kept = 1 - 0.75 * pow(apart, 0.55);
        fprintf(stream, "C%.1f %.1f %.1f %.1f", kept * a.x, kept * a.y, kept * b.x, kept * b.y);
    }
    fprintf(stream, " %.1f %.1f", b.x, b.y);
}

static void put_edges(FILE *stream, const network *net, const layout *plan, edge_scale scale)
{
    fputs("<g class=\"edges\" fill=\"none\">\n", stream);
    for (size_t e = net->pair_count; e-- > 0;) {
        fputs("<path d=\"", stream);
        put_course(stream, plan, &net->pairs[e]);
        fputc('"', stream);
        style_put_stroke(stream, scale, net->pairs[e].partial);
        fputs(e < net->edge_count ? "/>\n" : " display=\"none\"/>\n", stream);
    }
    fputs("</g>\n", stream);
}

static void put_nodes(FILE *stream, const network *net, const layout *plan)
{
    fprintf(stream, "<g class=\"nodes\" stroke=\"#222\" stroke-width=\"%.2g\">\n",
            plan->node_radius / 10);
    for (size_t j = 0; j < net->p; j++) {
        fputs("<g><title>", stream);
        escape_xml(stream, network_name(net, j));
        fputs("</title>", stream);
        style_put_symbol(stream, net, net->group_of[j], plan->nodes[j].at, plan->node_radius);
        fputs("</g>\n", stream);
    }
    fputs("</g>\n", stream);
}

/* A label that runs leftwards is turned over and anchored at its end, so that it reads upright. */
static void put_label(FILE *stream, const layout_node *node, const char *name)
{
    const bool leftwards = cos(node->angle) < 0;
    const double degrees = node->angle * 180 / M_PI - (leftwards ? 180 : 0);

    fprintf(stream, "<text transform=\"translate(%.1f %.1f)", node->label.x, node->label.y);
    if (fabs(degrees) > 0.05)
        fprintf(stream, "rotate(%.1f)", degrees);
    fprintf(stream, "\" dy=\".35em\"%s>", leftwards ? " text-anchor=\"end\"" : "");
    label_put(stream, name);
    fputs("</text>\n", stream);
}

static void put_labels(FILE *stream, const network *net, const layout *plan)
{
    fprintf(stream, "<g class=\"labels\" font-size=\"%.3g\"", plan->font_size);
    /* Only off the circle do labels lie over edges, and need a white rim. */
    if (!plan->circular)
        fprintf(stream,
                " stroke=\"#fff\" stroke-width=\"%.2g\" stroke-linejoin=\"round\""
                " paint-order=\"stroke\"",
                plan->font_size / 4);
    fputs(">\n", stream);
    for (size_t j = 0; j < net->p; j++)
        put_label(stream, &plan->nodes[j], network_name(net, j));
    fputs("</g>\n", stream);
}

void svg_put_network(FILE *stream, const network *net, layout (*arrange)(const network *))
{
    const layout plan = arrange(net);
    const edge_scale scale = style_edge_scale(net, plan.widest_edge);
    const double width = fmax(2 * ceil(plan.extent.x), LEGEND_LEAST_WIDTH);
    const double depth = 2 * ceil(plan.extent.y), height = depth + legend_height(net, width);

    fprintf(stream,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%g\" height=\"%g\""
            " viewBox=\"0 0 %g %g\" font-family=\"Helvetica, Arial, sans-serif\" fill=\"#1c2128\""
            " text-rendering=\"geometricPrecision\">\n<title>",
            width, height, width, height);
    escape_xml(stream, net->subject->title);
    fprintf(stream, "</title>\n<rect width=\"%g\" height=\"%g\" fill=\"#fff\"/>\n", width, height);
    fprintf(stream, "<svg class=\"scene\" width=\"%g\" height=\"%g\" viewBox=\"%g %g %g %g\">\n",
            width, depth, -width / 2, -depth / 2, width, depth);
    put_edges(stream, net, &plan, scale);
    put_nodes(stream, net, &plan);
    put_labels(stream, net, &plan);
    fputs("</svg>\n", stream);
    legend_put(stream, net, scale, width, depth);
    fputs("</svg>\n", stream);
    free(plan.nodes);
}

cli_status report_write_svg(FILE *stream, const report_subject *subject)
{
    network net;

    CLI_TRY(network_open(&net, subject, subject->threshold));
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n", stream);
    svg_put_network(stream, &net, layout_circle);
    network_close(&net);
    return CLI_DONE;
}
