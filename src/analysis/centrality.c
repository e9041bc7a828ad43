/* The statistics of nodes and edges that the library offers ready made. */
#include "graph/centrality.h"
#include "analysis/statistics.h"

#include <math.h>

static npn_status measure_centralities(void *centrality, npn_links draw, double *values)
{
    return npn_links_centrality(draw, *(npn_centrality *)centrality, values);
}

npn_status npn_statistics_create_centralities(const npn_result *result, npn_centrality centrality,
                                              npn_statistics **statistics)
{
    NPN_REQUIRE_POINTER(result);
    NPN_REQUIRE_ENUMERATOR(centrality, NPN_CENTRALITY_EXPLAINED_VARIANCE);
    const size_t p = npn_result_column_count(result);
    const double cost =
        npn_centrality_cost(centrality, p, npn_most_drawn_edges(result, NPN_NETWORK_MAIN));

    return npn_statistics_measure(
        result, (npn_measurement){measure_centralities, &centrality, p, NPN_NETWORK_MAIN, cost},
        statistics);
}

npn_status npn_result_centrality(const npn_result *result, npn_centrality centrality, double level,
                                 double *mean, double *lower, double *upper, size_t length)
{
    NPN_REQUIRE_POINTER(result);
    if (centrality == NPN_CENTRALITY_STRENGTH)
        return npn_result_strengths(result, level, mean, lower, upper, length);
    NPN_TRY(npn_check_level(level));
    NPN_TRY(npn_check_length("each output", length, npn_result_column_count(result)));

    npn_statistics *statistics = NULL;
    NPN_TRY(npn_statistics_create_centralities(result, centrality, &statistics));
    const npn_status status =
        npn_statistics_summarise(statistics, level, mean, lower, upper, length);
    npn_statistics_destroy(statistics);
    return status;
}

typedef struct bridges {
    npn_centrality centrality;
    const size_t *node_sets;
} bridges;

static npn_status measure_bridges(void *context, npn_links draw, double *values)
{
    const bridges *self = context;

    npn_links_bridges(draw, self->centrality, self->node_sets, values);
    return NPN_OK;
}

npn_status npn_statistics_create_bridges(const npn_result *result, npn_centrality centrality,
                                         const size_t *node_sets, size_t count,
                                         npn_statistics **statistics)
{
    NPN_REQUIRE_POINTER(result);
    NPN_REQUIRE((unsigned)centrality <= NPN_CENTRALITY_EXPECTED_INFLUENCE,
                "centrality is %d, but only the strength and the expected influence have bridges",
                (int)centrality);
    NPN_REQUIRE_POINTER(node_sets);
    NPN_REQUIRE(count == npn_result_column_count(result),
                "count is %zu, but the result has %zu columns", count,
                npn_result_column_count(result));

    bridges asked = {centrality, node_sets};
    return npn_statistics_measure(
        result, (npn_measurement){measure_bridges, &asked, count, NPN_NETWORK_MAIN, 0}, statistics);
}

typedef struct pair_list {
    const size_t *from, *to;
    size_t count;
} pair_list;

/* By bisection among the draw's edges. */
static double weight_of(npn_links draw, size_t j, size_t k)
{
    const size_t from = j > k ? j : k, to = j > k ? k : j;
    size_t first = 0;

    for (size_t end = draw.count; first < end;) {
        const size_t middle = (first + end) / 2;
        if (draw.from[middle] < from || (draw.from[middle] == from && draw.to[middle] < to))
            first = middle + 1;
        else
            end = middle;
    }
    const bool found = first < draw.count && draw.from[first] == from && draw.to[first] == to;
    return found ? draw.weights[first] : 0;
}

static npn_status measure_edges(void *context, npn_links draw, double *values)
{
    const pair_list *pairs = context;

    for (size_t e = 0; e < pairs->count; e++)
        values[e] = fabs(weight_of(draw, pairs->from[e], pairs->to[e]));
    return NPN_OK;
}

npn_status npn_statistics_create_edge_strengths(const npn_result *result, const size_t *from,
                                                const size_t *to, size_t count,
                                                npn_statistics **statistics)
{
    NPN_REQUIRE_POINTER(result);
    NPN_REQUIRE_POINTER(from);
    NPN_REQUIRE_POINTER(to);
    NPN_REQUIRE_RANGE(count, 1, INT32_MAX);
    const size_t p = npn_result_column_count(result);
    for (size_t e = 0; e < count; e++)
        NPN_REQUIRE(from[e] < p && to[e] < p && from[e] != to[e],
                    "pair %zu is not two of the %zu columns", e + 1, p);

    pair_list pairs = {from, to, count};
    return npn_statistics_measure(
        result, (npn_measurement){measure_edges, &pairs, count, NPN_NETWORK_MAIN, 0}, statistics);
}
