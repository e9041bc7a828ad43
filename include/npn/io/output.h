/** @file
 *  The files that can be made of a result: tables as CSV, the graph for other programs, the
 *  summary, the plot and the report. They are the same in every locale.
 */
#ifndef NPN_IO_OUTPUT_H
#define NPN_IO_OUTPUT_H

#include <npn/io/view.h>
#include <npn/terms.h>

/** What to make. The tables are written as CSV, and npn_listing_create() gives their cells.
 *  With groups, a table has the rows of each in turn, and the field "group". */
typedef enum npn_output {
    NPN_OUTPUT_EDGES = 0,                /**< A table with a row for each edge. */
    NPN_OUTPUT_NODES = 1,                /**< A table with a row for each column. */
    NPN_OUTPUT_PROBABILITIES = 2,        /**< A p × p table, with names above and beside it. */
    NPN_OUTPUT_PARTIAL_CORRELATIONS = 3, /**< Likewise. */
    NPN_OUTPUT_PRECISION = 4,            /**< Likewise. */
    NPN_OUTPUT_IMPUTED = 5,              /**< A table with a row for each empty cell. */
    NPN_OUTPUT_TRANSFORMATIONS = 6,      /**< A table of points on each column's curve. */
    NPN_OUTPUT_TRACES = 7,               /**< A table with a row for each stored draw. */
    NPN_OUTPUT_JSON = 8,                 /**< The graphs, with all that the summary says. */
    NPN_OUTPUT_GRAPHML = 9,              /**< The graphs for network programs. */
    NPN_OUTPUT_DOT = 10,                 /**< The graphs for Graphviz. */
    NPN_OUTPUT_SUMMARY = 11,             /**< The table, the run and the graph, in a few lines. */
    NPN_OUTPUT_WARNINGS = 12,            /**< A line for each warning, with what mends it. */
    NPN_OUTPUT_PLOT = 13,                /**< The graphs as SVG. */
    NPN_OUTPUT_REPORT = 14,              /**< One HTML page that needs no other file. */
    NPN_OUTPUT_EFFECTS = 15,             /**< A table of the covariates' effects on each column. */
    NPN_OUTPUT_LOADINGS = 16,            /**< A table of the hidden factors' loadings. */
    NPN_OUTPUT_ROW_SCORES = 17,      /**< A table of each row's factor scores, depth and weight. */
    NPN_OUTPUT_TEMPORAL = 18,        /**< A table of the directed edges from earlier rows. */
    NPN_OUTPUT_BETWEEN = 19,         /**< A table of the edges between subjects; none if too few. */
    NPN_OUTPUT_DIFFERENCES = 20,     /**< A table of the pairs in which the groups differ. */
    NPN_OUTPUT_EDGE_CONTRASTS = 21,  /**< A table that compares the strengths of every two edges. */
    NPN_OUTPUT_NODE_CONTRASTS = 22,  /**< Likewise for every two nodes. */
    NPN_OUTPUT_COMMUNITIES = 23,     /**< A table of each node's community. */
    NPN_OUTPUT_CO_MEMBERSHIP = 24,   /**< A p × p table of how often two nodes share one. */
    NPN_OUTPUT_METHODS = 25,         /**< A paragraph for a paper, with its references. */
    NPN_OUTPUT_EVIDENCE_PLOT = 26,   /**< Each pair's evidence, as a matrix in SVG. */
    NPN_OUTPUT_EDGE_PLOT = 27,       /**< The edges with their intervals, as SVG. */
    NPN_OUTPUT_CENTRALITY_PLOT = 28, /**< The centralities with their intervals, as SVG. */
    NPN_OUTPUT_CHECK = 29,           /**< A table of the figures that the model fits worst. */
    NPN_OUTPUT_SENSITIVITY = 30,     /**< A table of each pair under other priors. */
    NPN_OUTPUT_PLAN = 31,            /**< A table of what a study of each size would find. */
    NPN_OUTPUT_SUBJECT_LAGS = 32,    /**< A table of each subject's own lags, if any. */
    NPN_OUTPUT_TEMPORAL_DIFFERENCES = 33, /**< A table of the lags that differ by group. */
    NPN_OUTPUT_STRENGTH_FACTORS = 34      /**< A table of each later group's common factor. */
} npn_output;

/** A static name for `output`, such as "partial_correlations"; NULL if there is no such output.
 *  The outputs run from 0 without a gap. */
NPN_API const char *npn_output_name(npn_output output);

/** The terms of a result as a set of bits, in which bit t stands for the ::npn_term t. */
NPN_API unsigned npn_result_terms(const npn_result *result);

/** 1 if a fit with these `terms` has the output, and otherwise 0. It lets a front end refuse a
 *  request before a long fit. Asking a view for an output that it lacks fails with
 *  ::NPN_ERROR_STATE. No fit has those of findings.h until they are added to its view. */
NPN_API int npn_output_suits(npn_output output, unsigned terms);

/** Takes the next `count` bytes of an output. Anything but 0 stops the writing. */
typedef int npn_sink(void *user, const char *bytes, size_t count);

/** A sink whose `file` is an open `FILE *`. It stops at the first error, which stays in the file.
 */
NPN_API int npn_file_sink(void *file, const char *bytes, size_t count);

/** Passes an output to `sink`, a piece at a time. After a failure the sink may have had a part of
 *  it; a sink that stops gives ::NPN_ERROR_CANCELLED. */
NPN_API npn_status npn_view_write(const npn_view *view, npn_output output, npn_sink *sink,
                                  void *user);

/** An output that is held whole in memory. */
typedef struct npn_document npn_document;

/** Makes an output in memory. */
NPN_API npn_status npn_document_create(const npn_view *view, npn_output output,
                                       npn_document **document);

/** Frees a document. */
NPN_API void npn_document_destroy(npn_document *document);

/** Its bytes, with a NUL after them and none among them; NULL for a NULL handle. */
NPN_API const char *npn_document_text(const npn_document *document);

/** The number of its bytes. */
NPN_API size_t npn_document_size(const npn_document *document);

#endif
