/* Any bytes give a table that keeps the promises of npn/io/table.h, or a message. The last two
 * bytes choose the options. */
#include "io/table/common/options.h"

#include <npn/io.h>

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void require(bool promise)
{
    if (!promise)
        abort();
}

/* A fit of the columns b, a and c, whose levels have words. */
static const npn_result *model(void)
{
    static const char text[] = "b,a,c\n1,lo,2\n2,hi,9\n3,hi,4\n4,lo,7\n5,hi,1\n6,lo,3\n";
    static npn_result *result;
    npn_table *table = NULL;
    npn_data *data = NULL;

    if (result == NULL) {
        require(npn_table_read_bytes(text, strlen(text), &(npn_table_options){.levels = "lo,hi"},
                                     &table) == NPN_OK &&
                npn_table_create_data(table, &data) == NPN_OK &&
                npn_fit(data, NULL, &result) == NPN_OK);
        npn_data_destroy(data);
        npn_table_destroy(table);
    }
    return result;
}

static npn_table_options options_of(uint8_t choice, uint8_t layout)
{
    static const npn_table_options choices[] = {
        {0},
        {.separator = ' '},
        {.separator = ';', .decimal = ','},
        {.skip = 1, .missing = "-9,x"},
        {.columns = "1-2,a", .exclude = "1"},
        {.encoding = "UTF-16"},
        {.transpose = true, .names_from = "2"},
        {.sheet = "2"},
        {.levels = "a,b,c\nNever,2,3,Always"},
        {.covariates = "1-2", .nominal = "2"},
        {.time = "1", .day = "1,2", .covariates = "1"},
        {.subject = "1", .by = "2"},
        {.correlations = 50},
        {.correlations = 50, .exclude = "2"},
    };
    const size_t index = choice % (NPN_COUNT(choices) + 1);
    npn_table_options options =
        index < NPN_COUNT(choices) ? choices[index] : (npn_table_options){.result = model()};

    options.transpose |= layout % 2;
    options.header = (npn_header)(layout / 2 % 3);
    options.memory_limit = 16 << 20; /* a few bytes may unpack to very many */
    return options;
}

static void check_message(const char *message)
{
    require(*message != '\0' && strchr(message, '\n') == NULL);
}

static void check_table(const npn_table *table)
{
    const size_t rows = npn_table_row_count(table), columns = npn_table_column_count(table);
    npn_data *data = NULL;

    require(rows > 0 && columns > 0);
    for (size_t i = 1; i < rows; i++)
        require(npn_table_line(table, i) > npn_table_line(table, i - 1));
    for (size_t i = 0; i < npn_table_notice_count(table); i++)
        check_message(npn_table_notice(table, i));
    /* The data may be unfit, but their names and levels must be in order. */
    require(npn_table_create_data(table, &data) != NPN_ERROR_ARGUMENT);
    npn_data_destroy(data);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (size < 2)
        return 0;
    size -= 2;
    const npn_table_options options = options_of(bytes[size], bytes[size + 1]);
    npn_table *table = NULL;
    npn_cells *cells = NULL;

    if (npn_table_read_bytes(bytes, size, &options, &table) == NPN_OK)
        check_table(table);
    else
        check_message(npn_error_message());
    npn_table_destroy(table);

    if (npn_cells_read_bytes(bytes, size, &options, &cells) != NPN_OK)
        check_message(npn_error_message());
    for (size_t i = 0; i < npn_cells_row_count(cells); i++)
        for (size_t j = 0; j < npn_cells_column_count(cells); j++)
            require(strlen(npn_cells_text(cells, i, j)) <= NPN_MAX_FIELD);
    npn_cells_destroy(cells);
    return 0;
}
