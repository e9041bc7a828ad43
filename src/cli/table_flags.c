#include "cli/table_flags.h"

#include "cli/paths.h"

#include <stdlib.h>

static void tell(const char *path, const char *message)
{
    char *text = cli_with_flags(message);
    cli_say("%s: %s", path_shown(path), text);
    free(text);
}

static cli_status check_reading(const char *path, npn_status status)
{
    if (status == NPN_OK)
        return CLI_DONE;
    tell(path, npn_error_message());
    return CLI_FAILED;
}

cli_status table_request_read(const table_request *request, const char *path, npn_table **table)
{
    const flag_list *names = &request->given.names, *values = &request->given.values;
    npn_table_options *options = NULL;

    CLI_TRY(
        option_check(npn_table_options_parse(names->items, values->items, names->count, &options)));
    cli_status status = cli_check(npn_table_options_set_result(options, request->result));
    if (status == CLI_DONE)
        status = check_reading(path, path_is_standard(path)
                                         ? npn_table_read_stream(stdin, options, table)
                                         : npn_table_read(path, options, table));
    npn_table_options_destroy(options);
    for (size_t i = 0; status == CLI_DONE && i < npn_table_notice_count(*table); i++)
        tell(path, npn_table_notice(*table, i));
    return status;
}

void table_request_free(table_request *request)
{
    option_request_free(&request->given);
}

cli_status table_check(const npn_table *table, const char *path, npn_status status)
{
    if (npn_table_locate_error(table, status) == NPN_OK)
        return CLI_DONE;
    cli_explain(path == NULL ? NULL : path_shown(path), 0);
    return CLI_FAILED;
}

cli_status side_file_read(const char *path, npn_cells **cells)
{
    npn_table_options *options = NULL;
    CLI_TRY(cli_check(npn_table_options_create(&options)));
    npn_status status = npn_table_options_set_header(options, NPN_HEADER_ABSENT);
    if (status == NPN_OK)
        status = path_is_standard(path) ? npn_cells_read_stream(stdin, options, cells)
                                        : npn_cells_read(path, options, cells);
    npn_table_options_destroy(options);
    CLI_TRY(check_reading(path, status));
    for (size_t i = 0; i < npn_cells_notice_count(*cells); i++)
        tell(path, npn_cells_notice(*cells, i));
    return CLI_DONE;
}
