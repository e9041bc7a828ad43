/* Which columns of a frame make the numeric table. */
#ifndef CLI_TABLE_SELECTION_H
#define CLI_TABLE_SELECTION_H

#include "cli/table/frame.h"

#include <stdint.h>

/* The source of a model's column that the file does not give. */
#define SELECTION_ABSENT SIZE_MAX

typedef struct column_selection {
    size_t *sources; /* the frame's column for each of the table's; for free(), even on failure */
    size_t count;
} column_selection;

bool selection_make(table_reader *reader, const table_frame *frame, column_selection *selection);

#endif
