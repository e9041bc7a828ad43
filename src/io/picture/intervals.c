/* The charts of the edges and of the centralities. */
#include "io/picture/chart.h"
#include "io/picture/legend.h"
#include "io/picture/plots.h"
#include "io/view/graphs.h"
#include "io/view/tables.h"

#include <stdlib.h>

static int by_ends(const void *left, const void *right)
{
    const network_pair *a = left, *b = right;

    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    if (a->to != b->to)
        return a->to < b->to ? -1 : 1;
    return (a->lag > b->lag) - (a->lag < b->lag);
}

/* The edges of any of `count` graphs, each once. A column's own lags are no edges. */
static npn_status unite_edges(const network *graphs, size_t count, network *united)
{
    NPN_TRY(npn_networks_join(graphs, count, united));
    network_pair *pairs = united->pairs;
    size_t kept = 0;

    qsort(pairs, united->edge_count, sizeof *pairs, by_ends);
    for (size_t e = 0; e < united->edge_count; e++)
        if (pairs[e].from != pairs[e].to &&
            (kept == 0 || by_ends(&pairs[kept - 1], &pairs[e]) != 0))
            pairs[kept++] = pairs[e];
    united->pair_count = united->edge_count = kept;
    return NPN_OK;
}

static const char *label_pair(const network *net, const network_pair *pair)
{
    const char *from = net->labels[pair->from], *to = net->labels[pair->to];

    if (pair->lag == 0)
        return npn_arena_print(net->show->arena, "%s \xE2\x80\x93 %s", from, to);
    if (npn_shown_lags(net->show) == 1)
        return npn_arena_print(net->show->arena, "%s \xE2\x86\x92 %s", from, to);
    return npn_arena_print(net->show->arena, "%s \xE2\x86\x92 %s, lag %zu", from, to, pair->lag);
}

/* Charts the graphs of one kind, with a series for each group. */
static npn_status chart_edges(const network *graphs, size_t count, chart *made)
{
    const npn_showing *show = graphs->show;
    network united;
    NPN_TRY(unite_edges(graphs, count, &united));

    const char **labels = NPN_NEW(show->arena, const char *, united.edge_count);
    panel *weights = NPN_NEW(show->arena, panel, 1);
    NPN_REQUIRE_MEMORY(show->arena);
    for (size_t e = 0; e < united.edge_count; e++)
        labels[e] = label_pair(&united, &united.pairs[e]);
    NPN_TRY(npn_panel_of_pairs(show, united.pairs, united.edge_count, true, weights));
    if (show->network == NPN_NETWORK_DIFFERENCES)
        weights->title = npn_graph_title(show);
    if (show->network == NPN_NETWORK_BETWEEN)
        weights->title = "Partial correlation between subjects";
    *made = (chart){united.edge_count, labels, {weights, 1}, show->maximum};
    return NPN_OK;
}

npn_status npn_write_edge_plot(npn_stream *out, const npn_showing *show)
{
    network_set set;
    chart charts[NPN_MOST_GRAPHS];
    size_t count = 0;

    NPN_TRY(npn_networks_open(show, NETWORK_EDGES_ALONE, &set));
    for (size_t first = 0, end = 0; first < set.count; first = end) {
        while (end < set.count && set.graphs[end].show->network == set.graphs[first].show->network)
            end++;
        NPN_TRY(chart_edges(set.graphs + first, end - first, &charts[count++]));
    }
    return npn_charts_write(out, show, charts, count, npn_legend_rule(show));
}

npn_status npn_write_centrality_plot(npn_stream *out, const npn_showing *show)
{
    network_set set;
    NPN_TRY(npn_networks_open(show, NETWORK_EDGES_ALONE, &set));
    chart nodes = {.rows = show->p, .labels = set.joined.labels};
    NPN_TRY(npn_panels_of_nodes(show, npn_list_central_nodes, &nodes.panels));
    return npn_charts_write(out, show, &nodes, 1, "");
}
