/* Any bytes give a table that keeps the promises of table.h, or a message. The last byte chooses
 * the options. */
#include "cli/table/table.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void require(bool promise)
{
    if (!promise)
        abort();
}

static table_options options_of(uint8_t choice)
{
    static const char *const model[] = {"b", "a", "c"};
    static const table_options choices[] = {
        {0},
        {.separator = ' '},
        {.separator = ';', .decimal = ','},
        {.skip = 1, .missing = "-9,x"},
        {.columns = "1-2,a", .exclude = "1"},
        {.encoding = "UTF-16"},
        {.transpose = true, .names_from = "2"},
        {.model_names = model, .model_columns = 3},
    };
    table_options options = choices[choice % 8];
    options.transpose |= choice / 8 % 2;
    options.header = (table_header)(choice / 16 % 3);
    return options;
}

static void check_message(const char *message)
{
    require(*message != '\0' && strchr(message, '\n') == NULL);
}

static void check_numeric(const numeric_table *table)
{
    require(table->rows > 0 && table->columns > 0);
    for (size_t j = 0; j < table->columns; j++) {
        require(*table->names[j] != '\0');
        require(j == 0 || strcmp(table->names[j], table->names[0]) != 0);
    }
    for (size_t i = 1; i < table->rows; i++)
        require(table->lines[i] > table->lines[i - 1]);
    for (size_t i = 0; i < table->notices.count; i++)
        check_message(table->notices.text[i]);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (size == 0)
        return 0;
    const table_source source = {.bytes = bytes, .size = size - 1};
    const table_options options = options_of(bytes[size - 1]);
    table_error error = {{0}};

    numeric_table numbers;
    if (numeric_table_read(source, &options, &numbers, &error))
        check_numeric(&numbers);
    else
        check_message(error.message);
    numeric_table_free(&numbers);

    text_table text;
    if (!text_table_read(source, &options, &text, &error))
        check_message(error.message);
    for (size_t i = 0; i < text.rows * text.columns; i++)
        require(strlen(text.cells[i]) <= TABLE_MAX_FIELD);
    text_table_free(&text);
    return 0;
}
