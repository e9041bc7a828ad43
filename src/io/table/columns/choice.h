/* The columns that an option names. A name comes before a position, since a column may be called
 * "2019". */
#ifndef NPN_IO_TABLE_COLUMNS_CHOICE_H
#define NPN_IO_TABLE_COLUMNS_CHOICE_H

#include "io/table/columns/frame.h"

typedef enum mention {
    NOT_MENTIONED,
    MENTIONED_IN_RANGE,
    MENTIONED_ALONE /* by its own name or position */
} mention;

typedef struct column_choice {
    size_t *columns; /* each once, in the order of the list */
    size_t count;
    mention *mentions; /* for each of the frame's columns */
} column_choice;

/* A NULL `list` chooses none. */
npn_status npn_choose_columns(table_reader *reader, const table_frame *frame, const char *option,
                              const char *list, column_choice *choice);

/* A NULL `item` gives NPN_NO_INDEX. */
npn_status npn_choose_column(table_reader *reader, const table_frame *frame, const char *option,
                             const char *item, size_t *column);

#endif
