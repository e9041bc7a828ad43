/* What the pictures show of a graph: its columns by group, and its pairs by probability. The
 * groups here are those of the nodes. */
#ifndef NPN_IO_PICTURE_NETWORK_H
#define NPN_IO_PICTURE_NETWORK_H

#include "io/view/pairs.h"

typedef struct network_pair {
    size_t from, to;
    double probability, weight, lower, upper;
    size_t lag; /* 0 unless the graph is temporal */
    npn_evidence evidence;
} network_pair;

/* A plain value, in the showing's arena. */
typedef struct network {
    const npn_showing *show;
    size_t p;
    const char **labels; /* what the pictures call the columns */

    /* Groups are numbered as their names sort. Columns in none have the number `group_count`. */
    const char **group_names, **group_labels;
    size_t group_count;
    size_t *group_of;
    size_t *order; /* the columns by group, and within a group as in the table */

    network_pair *pairs; /* the most probable first */
    size_t pair_count;
    double strongest;    /* the absolute weight at which the scale of all graphs like it ends */
    double threshold;    /* the edges are the pairs above it */
    size_t chosen_count; /* the edges of the chosen graph, listed or not */
    size_t edge_count;   /* the leading pairs that are in the chosen graph */
} network;

/* All the graphs of a result, in the order of npn_show_graphs(). */
typedef struct network_set {
    size_t count;
    network *graphs;
    network joined; /* the edges of all the main graphs, which set the one layout */
} network_set;

/* What each graph lists beside its chosen edges. */
typedef struct network_scope {
    double least;  /* any other pair above this probability, */
    size_t spare;  /* but at most this many of them, */
    size_t most;   /* and this many pairs in all the graphs */
    bool detailed; /* whether pairs have intervals and evidence */
} network_scope;

#define NETWORK_EDGES_ALONE ((network_scope){.least = 1, .most = SIZE_MAX})

npn_status npn_networks_open(const npn_showing *show, network_scope scope, network_set *set);

/* Makes a network like the first of `count` graphs, with the edges of them all in turn. */
npn_status npn_networks_join(const network *graphs, size_t count, network *joined);

static inline const char *npn_network_name(const network *net, size_t column)
{
    return npn_result_column_name(net->show->result, column);
}

#endif
