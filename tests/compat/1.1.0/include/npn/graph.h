/** @file
 *  Undirected graphs, the rules that pick one from edge probabilities, and their metrics.
 */
#ifndef NPN_GRAPH_H
#define NPN_GRAPH_H

#include <npn/status.h>

/** An undirected graph without loops. */
typedef struct npn_graph npn_graph;

/** Makes a graph on `nodes` nodes with no edge. */
NPN_API npn_status npn_graph_create(size_t nodes, npn_graph **graph);

/** Makes the graph of the pairs whose probability is above `threshold`, in [0, 1]. One half gives
 *  the median probability model. `probabilities` is symmetric; its diagonal is not read. */
NPN_API npn_status npn_graph_create_by_threshold(const double *probabilities, size_t nodes,
                                                 double threshold, npn_graph **graph);

/** Makes the largest graph of the most probable pairs whose expected share of false edges is at
 *  most `rate`, in [0, 1]. Pairs of equal probability are taken or left together. */
NPN_API npn_status npn_graph_create_by_fdr(const double *probabilities, size_t nodes, double rate,
                                           npn_graph **graph);

/** Frees a graph. */
NPN_API void npn_graph_destroy(npn_graph *graph);

/** Adds the edge between two different nodes if `present` is not 0, and removes it otherwise. */
NPN_API npn_status npn_graph_set_edge(npn_graph *graph, size_t from, size_t to, int present);

/** 1 if the two nodes are joined; 0 if they are not, or are not nodes of the graph. */
NPN_API int npn_graph_has_edge(const npn_graph *graph, size_t from, size_t to);

/** The number of nodes. */
NPN_API size_t npn_graph_node_count(const npn_graph *graph);

/** The number of edges. */
NPN_API size_t npn_graph_edge_count(const npn_graph *graph);

/** Writes the ends of each edge, with `from[e] < to[e]`, ordered by `from` and then by `to`. */
NPN_API npn_status npn_graph_edges(const npn_graph *graph, size_t *from, size_t *to, size_t length);

/** Writes each node's number of neighbours. */
NPN_API npn_status npn_graph_degrees(const npn_graph *graph, size_t *degrees, size_t length);

/** How well an estimated graph matches the true one. A ratio of 0 to 0 is NaN. */
typedef enum npn_metric {
    NPN_METRIC_TRUE_POSITIVES = 0,  /**< TP: edges of both. */
    NPN_METRIC_FALSE_POSITIVES = 1, /**< FP: edges of the estimate alone. */
    NPN_METRIC_TRUE_NEGATIVES = 2,  /**< TN: edges of neither. */
    NPN_METRIC_FALSE_NEGATIVES = 3, /**< FN: edges of the truth alone. */
    NPN_METRIC_SENSITIVITY = 4,     /**< TP / (TP + FN). */
    NPN_METRIC_SPECIFICITY = 5,     /**< TN / (TN + FP). */
    NPN_METRIC_PRECISION = 6,       /**< TP / (TP + FP). */
    NPN_METRIC_F1 = 7,              /**< 2 TP / (2 TP + FP + FN). */
    NPN_METRIC_MCC = 8              /**< Matthews correlation coefficient. */
} npn_metric;

/** Scores `estimate` against `truth`, a graph on as many nodes. */
NPN_API npn_status npn_graph_score(const npn_graph *estimate, const npn_graph *truth,
                                   npn_metric metric, double *value);

/** Scores a ranking of the pairs against `truth`: the area under the ROC curve, and that under the
 *  precision-recall curve as average precision. `scores` is symmetric, and equal scores enter
 *  together. An area is NaN where it is undefined. Either output may be NULL. */
NPN_API npn_status npn_graph_score_ranking(const double *scores, size_t nodes,
                                           const npn_graph *truth, double *roc_area,
                                           double *precision_recall_area);

#endif
