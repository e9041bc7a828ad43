/** @file
 *  A list of a result's pairs with their figures. It needs no p × p buffer.
 */
#ifndef NPN_EDGES_H
#define NPN_EDGES_H

#include <npn/result.h>

/** One of the graphs of a result. */
typedef enum npn_network {
    NPN_NETWORK_MAIN = 0,       /**< Among the columns of one row. Every result has it. */
    NPN_NETWORK_TEMPORAL = 1,   /**< From a column in an earlier row to any column; directed. */
    NPN_NETWORK_BETWEEN = 2,    /**< Among the subjects' own levels. */
    NPN_NETWORK_DIFFERENCES = 3 /**< The pairs in which the groups' main graphs differ. */
} npn_network;

/** Which pairs are listed. */
typedef enum npn_rule {
    NPN_RULE_THRESHOLD = 0, /**< Those whose probability is above the bound. */
    NPN_RULE_FDR = 1, /**< The most that keep the expected share of false ones within the bound. */
    NPN_RULE_ALL = 2  /**< All; the bound is not read. */
} npn_rule;

/** A figure of each pair. */
typedef enum npn_figure {
    NPN_FIGURE_PROBABILITY = 0, /**< That it is an edge, or that it differs. */
    NPN_FIGURE_ERROR = 1, /**< The Monte Carlo standard error of that; NaN if too few draws. */
    NPN_FIGURE_BAYES_FACTOR =
        2, /**< For an edge or a difference, given the rest of the network. It may be infinite, and
              is NaN for a pair that is forced or that its group has no say in. */
    NPN_FIGURE_WEIGHT = 3,  /**< The mean partial correlation, or standardised lag coefficient. Of a
                                 difference, the second group's less the first's; with more groups,
                                 a later one's less an earlier one's, for the two furthest apart. */
    NPN_FIGURE_LOWER = 4,   /**< The lower end of the weight's credible interval. */
    NPN_FIGURE_UPPER = 5,   /**< Its upper end. */
    NPN_FIGURE_LAG = 6,     /**< The steps that a temporal edge spans; 0 in the other networks. */
    NPN_FIGURE_EVIDENCE = 7 /**< An ::npn_evidence. */
} npn_figure;

/** What the data say of a pair: a Bayes factor beyond 3, either way, with a probability on the same
 *  side of ½. A forced pair is what it was forced to be. */
typedef enum npn_evidence {
    NPN_EVIDENCE_UNDECIDED = 0, /**< Too little to tell. */
    NPN_EVIDENCE_PRESENT = 1,   /**< It is an edge. */
    NPN_EVIDENCE_ABSENT = 2     /**< It is none. */
} npn_evidence;

/** 1 if the result has this network, and otherwise 0. */
NPN_API int npn_result_has_network(const npn_result *result, npn_network network);

/** A list of pairs. */
typedef struct npn_edges npn_edges;

/** Lists the pairs of a network that meet a rule, whose `bound` is in [0, 1]. Intervals will have
 *  the probability `level`. The list borrows `result`, which must outlive it. A network that the
 *  result lacks fails with ::NPN_ERROR_STATE. */
NPN_API npn_status npn_edges_create(const npn_result *result, npn_network network, npn_rule rule,
                                    double bound, double level, npn_edges **edges);

/** Frees a list. */
NPN_API void npn_edges_destroy(npn_edges *edges);

/** The number of pairs. */
NPN_API size_t npn_edges_count(const npn_edges *edges);

/** Writes the columns at the ends of each pair, ordered by `from` and then by `to`; temporal pairs
 *  by their lag first. In an undirected network `from[e] < to[e]`. The temporal one always has each
 *  column's memory of itself, with probability 1. */
NPN_API npn_status npn_edges_ends(const npn_edges *edges, size_t *from, size_t *to, size_t length);

/** Writes a figure of each pair. The ends of the intervals cost more than the others. */
NPN_API npn_status npn_edges_figure(const npn_edges *edges, npn_figure figure, double *values,
                                    size_t length);

/** Writes both ends of the intervals, for the cost of one. Either output may be NULL. */
NPN_API npn_status npn_edges_intervals(const npn_edges *edges, double *lower, double *upper,
                                       size_t length);

/** The expected number of false pairs in the list: the sum of 1 − probability. */
NPN_API double npn_edges_expected_false(const npn_edges *edges);

/** The list holds just the pairs whose probability is above this. Under ::NPN_RULE_FDR it is the
 *  highest that was left out. It is −∞ if none was, as under ::NPN_RULE_ALL. */
NPN_API double npn_edges_threshold(const npn_edges *edges);

#endif
