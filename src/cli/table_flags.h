/* The flags that say how to read a table, and reading one by them. */
#ifndef CLI_TABLE_FLAGS_H
#define CLI_TABLE_FLAGS_H

#include "cli/option_flags.h"

#include <npn/io/cells.h>
#include <npn/io/table.h>

/* Start one zeroed. */
typedef struct table_request {
    option_request given;
    const npn_result *result; /* that new rows are read for, or NULL */
} table_request;

/* The groups of flags that any table takes. */
#define TABLE_FLAGS(request)                                                                       \
    option_flags(&(request)->given, "Reading the table"),                                          \
        option_flags(&(request)->given, "How the file is laid out")

/* Reads a table, and tells the user its notices or its error. The path "-" is standard input. */
cli_status table_request_read(const table_request *request, const char *path, npn_table **table);

void table_request_free(table_request *request);

/* Says why a call on the table at `path` failed, if it did, with the line that it blames. */
cli_status table_check(const npn_table *table, const char *path, npn_status status);

/* Reads a side file. Its header, if it has one, is left as the first row. */
cli_status side_file_read(const char *path, npn_cells **cells);

#endif
