/* The flags that say how to read a table, and reading one by them. */
#ifndef CLI_TABLE_FLAGS_H
#define CLI_TABLE_FLAGS_H

#include "cli/flags.h"
#include "cli/table/table.h"

/* Start one zeroed. */
typedef struct table_request {
    table_options options;
    char *missing, *columns, *exclude; /* lists that grow when their flag is repeated */
} table_request;

extern const flag table_flags[];

/* Reads a table, and tells the user its notices or its error. */
cli_status table_request_read(const table_request *request, const char *path, numeric_table *table);

void table_request_free(table_request *request);

/* Likewise for a side file. Its header, if it has one, is left as the first row. */
cli_status side_file_read(const char *path, text_table *table);

#endif
