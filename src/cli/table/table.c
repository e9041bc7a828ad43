#include "cli/table/table.h"

#include "cli/message.h"
#include "cli/table/values.h"

#include <stdlib.h>

static table_reader open_reader(const table_options *options, table_error *error)
{
    return (table_reader){.options = options != NULL ? *options : (table_options){0},
                          .error = error};
}

static bool fill_numeric(table_reader *reader, const table_frame *frame,
                         const column_selection *selection, numeric_table *table)
{
    const char *const *model_names = reader->options.model_names;

    table->rows = frame->rows;
    table->columns = selection->count;
    table->transposed = frame->fields != NULL;
    table->names = CLI_NEW(char *, table->columns);
    for (size_t j = 0; j < table->columns; j++)
        table->names[j] = cli_format(
            "%s", model_names != NULL ? model_names[j] : frame->names[selection->sources[j]]);
    table->lines = CLI_NEW(size_t, table->rows);
    for (size_t i = 0; i < table->rows; i++)
        table->lines[i] = table->transposed ? frame->fields[i] + 1 : frame->sheet->records[i].line;
    table->values = cli_allocate(table->rows, table->columns * sizeof(double));
    return values_read(reader, frame, selection, table->values);
}

bool numeric_table_read(table_source source, const table_options *options, numeric_table *table,
                        table_error *error)
{
    table_reader reader = open_reader(options, error);
    table_sheet sheet = {0};
    table_frame frame = {0};
    column_selection selection = {0};

    *table = (numeric_table){0};
    const bool done =
        grid_read_list(&reader, "--missing", reader.options.missing, &reader.missing) &&
        sheet_read(&reader, source, &sheet) && frame_create(&reader, &sheet, &frame) &&
        selection_make(&reader, &frame, &selection) &&
        fill_numeric(&reader, &frame, &selection, table);
    table->notices = reader.notices;
    free(selection.sources);
    frame_free(&frame);
    sheet_free(&sheet);
    strings_free(reader.missing.items, reader.missing.count);
    if (!done)
        numeric_table_free(table);
    return done;
}

void numeric_table_free(numeric_table *table)
{
    strings_free(table->names, table->columns);
    strings_free(table->notices.text, table->notices.count);
    free(table->values);
    free(table->lines);
    *table = (numeric_table){0};
}

static void fill_text(const table_sheet *sheet, text_table *table)
{
    table->rows = sheet->rows;
    table->columns = sheet->columns;
    if (sheet->names != NULL) {
        table->names = CLI_NEW(char *, sheet->columns);
        for (size_t j = 0; j < sheet->columns; j++)
            table->names[j] = cli_format("%s", sheet->names[j]);
    }
    table->lines = CLI_NEW(size_t, sheet->rows);
    table->cells = CLI_NEW(char *, sheet->rows * sheet->columns);
    for (size_t i = 0; i < sheet->rows; i++) {
        table->lines[i] = sheet->records[i].line;
        for (size_t j = 0; j < sheet->columns; j++)
            table->cells[i * sheet->columns + j] = cli_format("%s", sheet->records[i].cells[j]);
    }
}

bool text_table_read(table_source source, const table_options *options, text_table *table,
                     table_error *error)
{
    table_reader reader = open_reader(options, error);
    table_sheet sheet;

    if (reader.options.header == TABLE_HEADER_DETECT)
        reader.options.header = TABLE_HEADER_PRESENT;
    const bool done = sheet_read(&reader, source, &sheet);
    *table = (text_table){.notices = reader.notices};
    if (done)
        fill_text(&sheet, table);
    else
        text_table_free(table);
    sheet_free(&sheet);
    return done;
}

void text_table_free(text_table *table)
{
    strings_free(table->names, table->columns);
    strings_free(table->cells, table->rows * table->columns);
    strings_free(table->notices.text, table->notices.count);
    free(table->lines);
    *table = (text_table){0};
}
