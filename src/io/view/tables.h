/* The tables of a result. Each has the fields that docs/reference/outputs.md gives it. */
#ifndef NPN_IO_VIEW_TABLES_H
#define NPN_IO_VIEW_TABLES_H

#include "io/view/pairs.h"
#include "io/view/records.h"

typedef npn_status npn_table_maker(const npn_showing *show, npn_records *table);

/* Stacks the table that `make` gives for each group, with the field "group" if there are groups. */
npn_status npn_list_by_group(const npn_showing *show, npn_table_maker *make, npn_records *table);

/* The nodes and the pairs of the graph shown, for a format that holds each graph apart. Only a main
 * graph's nodes have figures. */
npn_status npn_list_graph(const npn_showing *show, npn_records *nodes, npn_records *pairs);

/* pair_tables.c. Each is of the group shown, and the first of the graph shown. */
npn_table_maker npn_list_pairs;
npn_table_maker npn_list_probabilities, npn_list_partial_correlations, npn_list_precision;

/* node_tables.c. Each is of the group shown: its nodes alone, with their
 * figures, and with their centralities too, which take long in a wide table. */
npn_table_maker npn_list_names, npn_list_nodes, npn_list_central_nodes;

/* The parts that the last of those adds, in this order. Only the first takes long. */
npn_table_maker npn_add_centralities, npn_add_ranks_and_bridges, npn_add_node_attributes;

/* contrast_tables.c and community_tables.c. Each is of the group shown. */
npn_table_maker npn_list_edge_contrasts, npn_list_node_contrasts;
npn_table_maker npn_list_communities, npn_list_co_membership;

/* term_tables.c. The first two are of the group shown. */
npn_table_maker npn_list_effects, npn_list_loadings, npn_list_row_scores;

/* lag_tables.c. Each is of the group shown, and adds no field that the model lacks. */
npn_table_maker npn_list_subject_lags, npn_add_temporal_strengths;
npn_status npn_add_lag_spreads(const npn_showing *show, const npn_pairs *pairs, npn_records *table);
size_t npn_lag_count(const npn_showing *show); /* lags · p² */

/* Adds "from" and "to" for a row's entry of the lags; with NULL they are taken in turn. */
npn_status npn_add_lag_ends(const npn_showing *show, const size_t *entries, npn_records *table);

/* lag_differences.c. */
npn_table_maker npn_list_temporal_differences;

/* figure_table.c. The single numbers of all terms and groups, a row for each; and the groups'
 * common factors alone. */
npn_table_maker npn_list_figures, npn_list_strength_factors;

/* fit_tables.c. The last is of the group shown. */
npn_table_maker npn_list_imputed, npn_list_transformations, npn_list_traces;

#endif
