/* Estimates that are shown side by side, in the figures and in the report. */
#ifndef NPN_IO_PICTURE_PANELS_H
#define NPN_IO_PICTURE_PANELS_H

#include "io/picture/network.h"
#include "io/view/tables.h"

/* One quantity on one scale. A plain value, in the showing's arena. */
typedef struct panel {
    const char *title, *detail; /* the detail may be NULL */
    size_t count;               /* of series: one for each group of the rows, or one in all */
    npn_estimates series[NPN_MAX_GROUPS];
} panel;

typedef struct panel_list {
    panel *items;
    size_t count;
} panel_list;

npn_estimates npn_estimates_new(npn_arena *arena, size_t count);

/* The weights of these pairs in every graph of the kind shown, whether it has them as edges or not.
 * Only the ends and lags of `pairs` are read. Without `intervals`, only the means are written. */
npn_status npn_panel_of_pairs(const npn_showing *show, const network_pair *pairs, size_t count,
                              bool intervals, panel *weights);

/* A panel for each centrality, rank and bridge in the table that `list` makes of a group's nodes;
 * strength first. */
npn_status npn_panels_of_nodes(const npn_showing *show, npn_table_maker *list, panel_list *panels);

#endif
