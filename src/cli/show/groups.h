/* The file of --groups: in each row a column's name, its group, and any further attributes.
 * That of --labels has a label in the place of the group. */
#ifndef CLI_SHOW_GROUPS_H
#define CLI_SHOW_GROUPS_H

#include "cli/columns.h"

#include <npn/io/cells.h>
#include <npn/io/view.h>

typedef struct column_groups {
    const char **of_column; /* NULL for a column in no group; the text lies in `file` */
    size_t *rows;           /* the file's row for each column, or NPN_NO_INDEX */
    bool has_header;
    npn_cells *file;
} column_groups;

/* Each fills a zeroed value, which the caller frees, also after a failure. */
cli_status groups_read(const char *path, const column_names *columns, column_groups *groups);
cli_status labels_read(const char *path, const column_names *columns, column_groups *labels);
void groups_free(column_groups *groups);

/* Gives the view the groups and the attributes of its `p` columns, if a file was read. */
npn_status groups_show(const column_groups *groups, size_t p, npn_view *view);

#endif
