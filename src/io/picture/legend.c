#include "io/picture/legend.h"

#include "io/picture/label.h"
#include "io/picture/sheet.h"
#include "io/view/graphs.h"

#include <math.h>

static const double font_size = 13, line_height = 22, symbol_room = 18, gutter = 22, margin = 10;

/* The groups fill a grid, row by row. */
typedef struct grid {
    size_t entries, columns, rows;
    double cell_width;
} grid;

static const char *entry_name(const network *net, size_t group)
{
    return group < net->group_count ? net->group_labels[group] : "no group";
}

static grid plan_grid(const network *net, double width)
{
    if (net->group_count == 0)
        return (grid){.columns = 1};

    grid plan = {.entries = net->group_of[net->order[net->p - 1]] + 1};
    for (size_t group = 0; group < plan.entries; group++) {
        const double text = font_size * npn_label_width(entry_name(net, group));
        plan.cell_width = fmax(plan.cell_width, symbol_room + text + gutter);
    }
    const size_t most = (size_t)fmax(1, (width - 2 * margin + gutter) / plan.cell_width);
    plan.rows = (plan.entries + most - 1) / most;
    plan.columns = (plan.entries + plan.rows - 1) / plan.rows;
    return plan;
}

double npn_legend_height(const network *net, double width)
{
    return (double)(plan_grid(net, width).rows + 2) * line_height + 2 * margin;
}

static void put_groups(npn_stream *out, const network *net, double width, double top)
{
    const grid plan = plan_grid(net, width);
    const double left = (width - (double)plan.columns * plan.cell_width + gutter) / 2;

    for (size_t group = 0; group < plan.entries; group++) {
        const size_t row = group / plan.columns, column = group % plan.columns;
        const double x = left + (double)column * plan.cell_width;
        const double y = top + ((double)row + 0.5) * line_height;
        npn_put(out, "<g stroke=\"#222\" stroke-width=\".6\">");
        npn_style_put_symbol(out, net, group, (point){x + 6, y}, 5.5);
        npn_put(out, "</g>");
        npn_sheet_put_text(out, (point){x + symbol_room, y}, TEXT_STARTS, entry_name(net, group));
    }
}

static void put_edge_samples(npn_stream *out, const network *net, double widest, double width,
                             double y)
{
    const double weak = fmin(0.1, net->strongest / 2);
    const double samples[] = {-net->strongest, -weak, weak, net->strongest};
    const double left = (width - LEGEND_LEAST_WIDTH) / 2 + 2 * margin;

    npn_sheet_put_text(out, (point){left, y}, TEXT_STARTS,
                       npn_words_of_network(net->show->network).weight_title);
    for (size_t k = 0; k < NPN_COUNT(samples); k++) {
        const double weight = samples[k], x = left + 140 + 94 * (double)k;
        npn_put_format(out, "<path d=\"M%.1f %.1fh28\"", x, y);
        npn_style_put_stroke(out, net, widest, weight);
        npn_put(out, "/>");
        npn_sheet_put_text(out, (point){x + 34, y}, TEXT_STARTS,
                           npn_arena_print(net->show->arena, "%s%.2f",
                                           weight < 0 ? "\xE2\x88\x92" : "+", fabs(weight)));
    }
}

const char *npn_legend_rule(const npn_showing *show)
{
    if (show->by_fdr)
        return npn_arena_print(show->arena, "Pairs chosen for a false discovery rate of %g%%.",
                               100 * show->bound);
    return npn_arena_print(show->arena, "Pairs with a probability above %g.", show->bound);
}

void npn_legend_put(npn_stream *out, const network *net, double widest, double width, double top)
{
    const double bottom = top + npn_legend_height(net, width) - margin;

    npn_put_format(out, "<g class=\"legend\" font-size=\"%g\">\n", font_size);
    put_groups(out, net, width, top + margin / 2);
    put_edge_samples(out, net, widest, width, bottom - 1.5 * line_height);
    npn_sheet_put_text(out, (point){width / 2, bottom - line_height / 2},
                       " class=\"rule\"" TEXT_CENTRED, npn_legend_rule(net->show));
    npn_put(out, "</g>\n");
}
