/* A file of pairs of named nodes, as `npn fit` and `npn simulate --truth` write it. */
#ifndef CLI_STUDY_EDGE_LIST_H
#define CLI_STUDY_EDGE_LIST_H

#include "cli/message.h"

#include <stdbool.h>

typedef struct named_pair {
    char *ends[2];      /* in alphabetical order */
    double probability; /* NaN where the file gives none */
    bool selected;      /* true where the file does not say */
} named_pair;

typedef struct edge_list {
    named_pair *pairs; /* distinct */
    size_t count;
    bool has_probabilities, has_selection;
} edge_list;

/* Reads the columns `from`, `to` and, if they are there, `probability` and `selected`. Free the
 * list also after a failure. */
cli_status edge_list_read(const char *path, edge_list *list);

void edge_list_free(edge_list *list);

#endif
