/* What the pictures show of a result: its columns by group, and its pairs by probability. */
#ifndef CLI_REPORT_NETWORK_H
#define CLI_REPORT_NETWORK_H

#include "cli/report/report.h"

typedef struct network_pair {
    size_t from, to;
    double probability, partial;
} network_pair;

typedef struct network {
    const report_subject *subject;
    size_t p;
    double *probabilities; /* p × p */

    /* Groups are numbered as their names sort. Columns in none have the number `group_count`. */
    const char **group_names;
    size_t group_count;
    size_t *group_of;
    size_t *order; /* the columns by group, and within a group as in the table */

    network_pair *pairs; /* the most probable first */
    size_t pair_count;
    size_t edge_count; /* the leading pairs that are in the chosen graph */
} network;

/* Lists the chosen edges, and any other pair whose probability is above `least`. */
cli_status network_open(network *net, const report_subject *subject, double least);

void network_close(network *net);

static inline const char *network_name(const network *net, size_t column)
{
    return npn_result_column_name(net->subject->result, column);
}

#endif
