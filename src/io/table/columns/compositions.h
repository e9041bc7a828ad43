/* The sets of nodes that share a depth. */
#ifndef NPN_IO_TABLE_COLUMNS_COMPOSITIONS_H
#define NPN_IO_TABLE_COLUMNS_COMPOSITIONS_H

#include "io/table/columns/selection.h"

#include <npn/data.h>

typedef struct composition_list {
    size_t count, sizes[NPN_MAX_COMPOSITIONS];
    size_t *nodes[NPN_MAX_COMPOSITIONS];
} composition_list;

/* From the options. The nodes lie in `arena`. */
npn_status npn_compositions_find(table_reader *reader, const table_frame *frame,
                                 const column_roles *roles, const column_selection *selection,
                                 npn_arena *arena, composition_list *list);

#endif
