/* Which columns of a frame are the nodes. */
#ifndef NPN_IO_TABLE_COLUMNS_SELECTION_H
#define NPN_IO_TABLE_COLUMNS_SELECTION_H

#include "io/table/columns/roles.h"
#include "io/table/columns/scale.h"

typedef struct column_selection {
    size_t *sources; /* the frame's column for each node; NPN_NO_INDEX if new rows lack it */
    size_t count;
    size_t *labels; /* the columns of words that are put to no use */
    size_t label_count;
} column_selection;

/* `scales` has that of each column, or NULL. */
npn_status npn_selection_make(table_reader *reader, const table_frame *frame,
                              const column_roles *roles, const answer_scale *const *scales,
                              column_selection *selection);

#endif
