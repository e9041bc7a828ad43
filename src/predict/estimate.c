#include "predict/estimate.h"

#include "predict/matrix.h"
#include "select/completion.h"

/* The selected pairs are those whose probability is above this. */
static npn_status find_threshold(npn_estimate self, const npn_result *result, npn_network network,
                                 double *threshold)
{
    const double unused_level = 0.5;
    npn_edges *edges = NULL;

    NPN_TRY(npn_edges_create(result, network, self.rule, self.bound, unused_level, &edges));
    *threshold = npn_edges_threshold(edges);
    npn_edges_destroy(edges);
    return NPN_OK;
}

static void scale_both_ways(double *matrix, size_t order, const double *scales)
{
    for (size_t j = 0; j < order; j++)
        for (size_t k = 0; k < order; k++)
            matrix[j * order + k] *= scales[j] * scales[k];
}

/* Setting the other entries to 0 could leave Ω indefinite, and would change the variances. This is
 * the nearest Ω with those zeros, which keeps the variances and the covariances on the edges. */
static npn_status project(double *omega, const npn_graph *graph)
{
    const size_t p = npn_graph_node_count(graph);
    npn_arena arena = {0};

    NPN_TRY(npn_invert(omega, p));
    double *scales = NPN_NEW(&arena, double, p);
    if (scales == NULL)
        return NPN_OUT_OF_MEMORY();
    for (size_t j = 0; j < p; j++)
        scales[j] = 1 / sqrt(omega[j * p + j]);
    scale_both_ways(omega, p, scales);
    const npn_status status = npn_select_covariance(omega, graph, NULL);
    scale_both_ways(omega, p, scales);
    npn_arena_free(&arena);
    return status;
}

static npn_status select_undirected(const npn_result *result, npn_network network, double threshold,
                                    double *omega)
{
    const size_t p = npn_result_column_count(result);
    npn_graph *graph = NULL;

    NPN_TRY(npn_blas_prepare());
    NPN_TRY(npn_graph_create(p, &graph));
    for (size_t j = 0, pair = 0; j < p; j++)
        for (size_t k = 0; k < j; k++)
            (void)npn_graph_set_edge(graph, j, k,
                                     npn_result_probability(result, network, pair++) > threshold);
    const npn_status status = project(omega, graph);
    npn_graph_destroy(graph);
    return status;
}

npn_status npn_estimate_entries(npn_estimate self, const npn_result *result, npn_network network,
                                double *values)
{
    const npn_network_shape *shape = npn_result_shape(result, network);
    const size_t each = npn_result_stored_count(result);
    double threshold = 0;

    if (self.kind == NPN_ESTIMATE_DRAWN && network == NPN_NETWORK_MAIN)
        return npn_result_stored_precision(result, self.draw / each, self.draw % each, values,
                                           shape->p * shape->p);
    npn_result_mean_entries(result, network, values);
    if (self.kind != NPN_ESTIMATE_SELECTED)
        return NPN_OK;
    NPN_TRY(find_threshold(self, result, network, &threshold));
    if (network != NPN_NETWORK_TEMPORAL)
        return select_undirected(result, network, threshold, values);
    for (size_t pair = 0; pair < shape->pairs; pair++)
        if (npn_result_probability(result, network, pair) <= threshold)
            values[pair] = 0;
    return NPN_OK;
}
