#include "analysis/selected.h"

static npn_status read_edges(const npn_edges *edges, size_t nodes, npn_arena *arena,
                             npn_links *links)
{
    const size_t count = npn_edges_count(edges);

    *links = npn_links_allocate(arena, nodes, count);
    if (arena->failed)
        return NPN_OUT_OF_MEMORY();
    links->count = count;
    NPN_TRY(npn_edges_ends(edges, links->from, links->to, count));
    return npn_edges_figure(edges, NPN_FIGURE_WEIGHT, links->weights, count);
}

npn_status npn_selected_links(const npn_result *result, npn_rule rule, double bound,
                              npn_arena *arena, npn_links *links)
{
    const double unused_level = 0.5;
    npn_edges *edges = NULL;

    NPN_TRY(npn_edges_create(result, NPN_NETWORK_MAIN, rule, bound, unused_level, &edges));
    const npn_status status = read_edges(edges, npn_result_column_count(result), arena, links);
    npn_edges_destroy(edges);
    return status;
}
