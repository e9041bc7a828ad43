#include "graph/centrality.h"

#include "core/linalg.h"
#include "graph/paths.h"

#include <math.h>
#include <string.h>

static void add_weight(npn_links network, size_t edge, npn_centrality centrality, double *values)
{
    const double weight = network.weights[edge];
    const double term = centrality == NPN_CENTRALITY_EXPECTED_INFLUENCE ? weight : fabs(weight);

    values[network.from[edge]] += term;
    values[network.to[edge]] += term;
}

void npn_links_bridges(npn_links network, npn_centrality centrality, const size_t *node_sets,
                       double *values)
{
    for (size_t j = 0; j < network.nodes; j++)
        values[j] = node_sets[j] == NPN_NO_INDEX ? NAN : 0;
    for (size_t e = 0; e < network.count; e++) {
        const size_t one = node_sets[network.from[e]], other = node_sets[network.to[e]];
        if (one != other && one != NPN_NO_INDEX && other != NPN_NO_INDEX)
            add_weight(network, e, centrality, values);
    }
}

/* Ω scaled to a unit diagonal is I less the partial correlations, and its inverse has Ω_jj Σ_jj on
 * its diagonal. */
static npn_status explain_variances(npn_links network, double *values)
{
    const size_t p = network.nodes;
    npn_arena arena = {0};

    NPN_TRY(npn_blas_prepare());
    double *matrix = NPN_NEW(&arena, double, (p * p));
    if (matrix == NULL)
        return NPN_OUT_OF_MEMORY();

    for (size_t j = 0; j < p; j++)
        matrix[j * p + j] = 1;
    for (size_t e = 0; e < network.count; e++) {
        const size_t j = network.from[e], k = network.to[e];
        matrix[j * p + k] = matrix[k * p + j] = -network.weights[e];
    }
    const bool definite = npn_cholesky(matrix, p, p);
    if (definite)
        npn_cholesky_invert(matrix, p, p);
    for (size_t j = 0; j < p; j++)
        values[j] = definite ? npn_max(1 - 1 / matrix[j * p + j], 0) : NAN;
    npn_arena_free(&arena);
    return NPN_OK;
}

npn_status npn_links_centrality(npn_links network, npn_centrality centrality, double *values)
{
    memset(values, 0, network.nodes * sizeof *values);
    switch (centrality) {
    case NPN_CENTRALITY_CLOSENESS:
    case NPN_CENTRALITY_BETWEENNESS:
        return npn_add_path_centrality(network, centrality, values);
    case NPN_CENTRALITY_EXPLAINED_VARIANCE:
        return explain_variances(network, values);
    default:
        for (size_t e = 0; e < network.count; e++)
            add_weight(network, e, centrality, values);
        return NPN_OK;
    }
}

double npn_centrality_cost(npn_centrality centrality, size_t nodes, size_t edges)
{
    const double p = (double)nodes;

    switch (centrality) {
    case NPN_CENTRALITY_CLOSENESS:
    case NPN_CENTRALITY_BETWEENNESS:
        return p * (50 * p + 5 * (double)edges);
    case NPN_CENTRALITY_EXPLAINED_VARIANCE:
        return p * p * (10 + p / 20);
    default:
        return 0;
    }
}

npn_status npn_graph_centrality(const double *partials, size_t nodes, npn_centrality centrality,
                                double *values, size_t length)
{
    NPN_REQUIRE_RANGE(nodes, 1, NPN_MAX_ORDER);
    NPN_TRY(npn_check_symmetric("partials", partials, nodes));
    NPN_REQUIRE_ENUMERATOR(centrality, NPN_CENTRALITY_EXPLAINED_VARIANCE);
    NPN_REQUIRE_BUFFER(values, length, nodes);
    size_t edges = 0;
    for (size_t j = 0; j < nodes; j++)
        for (size_t k = 0; k < j; k++) {
            NPN_REQUIRE(fabs(partials[j * nodes + k]) <= 1,
                        "partials is not between -1 and 1 in row %zu, column %zu", j + 1, k + 1);
            edges += partials[j * nodes + k] != 0;
        }
    npn_arena arena = {0};
    npn_links network = npn_links_allocate(&arena, nodes, edges);
    double *found = NPN_NEW(&arena, double, nodes);
    if (arena.failed)
        return npn_arena_abandon(&arena);

    for (size_t j = 0; j < nodes; j++)
        for (size_t k = 0; k < j; k++)
            if (partials[j * nodes + k] != 0)
                npn_links_add(&network, j, k, partials[j * nodes + k]);
    const npn_status status = npn_links_centrality(network, centrality, found);
    if (status == NPN_OK)
        memcpy(values, found, nodes * sizeof *values);
    npn_arena_free(&arena);
    return status;
}
