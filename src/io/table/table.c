#include "io/table/table.h"

void npn_table_destroy(npn_table *table)
{
    if (table != NULL)
        npn_arena_free(&table->arena);
}

static npn_status fill_data(const npn_table *table, npn_data *data)
{
    NPN_TRY(npn_data_set_names(data, table->names, table->columns));
    for (size_t j = 0; j < table->columns; j++) {
        const answer_scale *levels = &table->level_names[j];
        if (table->sides != NULL)
            NPN_TRY(npn_data_set_censoring(data, j, table->sides + j, table->rows, table->columns));
        if (levels->count > 0)
            NPN_TRY(
                npn_data_set_level_names(data, j, levels->values, levels->words, levels->count));
    }
    for (size_t k = 0; k < table->compositions.count; k++)
        NPN_TRY(npn_data_add_composition(data, table->compositions.nodes[k],
                                         table->compositions.sizes[k]));
    return npn_descriptions_give(&table->descriptions, table->rows, data);
}

npn_status npn_table_create_data(const npn_table *table, npn_data **data)
{
    NPN_REQUIRE_POINTER(table);
    NPN_REQUIRE_POINTER(data);
    const size_t p = table->columns;
    npn_data *made = NULL;

    if (p < 2)
        return REFUSE("a graph needs two columns of numbers, and there is only %s",
                      QUOTED(table->names[0]));
    npn_status status =
        table->correlations > 0
            ? npn_data_create_from_correlations(table->values, p, table->correlations, &made)
            : npn_data_create(table->values, table->rows, p, p, 1, &made);
    if (status == NPN_OK)
        status = fill_data(table, made);
    if (status == NPN_OK)
        *data = made;
    else
        npn_data_destroy(made);
    return status;
}

npn_status npn_table_locate_error(const npn_table *table, npn_status status)
{
    const size_t row = npn_error_row();
    char message[NPN_MESSAGE_SIZE];

    if (status == NPN_OK || row >= npn_table_row_count(table))
        return status;
    npn_print(message, sizeof message, "%s %zu: %s", table->line_word, table->lines[row],
              npn_error_message());
    return npn_error_set(status, message, npn_error_option(), row, npn_error_column());
}

size_t npn_table_notice_count(const npn_table *table)
{
    return table != NULL ? table->notices.count : 0;
}

const char *npn_table_notice(const npn_table *table, size_t index)
{
    return index < npn_table_notice_count(table) ? table->notices.items[index] : NULL;
}

size_t npn_table_row_count(const npn_table *table)
{
    return table != NULL ? table->rows : 0;
}

size_t npn_table_column_count(const npn_table *table)
{
    return table != NULL ? table->columns : 0;
}

const char *npn_table_column_name(const npn_table *table, size_t column)
{
    return column < npn_table_column_count(table) ? table->names[column] : NULL;
}

const double *npn_table_values(const npn_table *table)
{
    return table != NULL ? table->values : NULL;
}

size_t npn_table_line(const npn_table *table, size_t row)
{
    return row < npn_table_row_count(table) ? table->lines[row] : 0;
}

const int *npn_table_sides(const npn_table *table)
{
    return table != NULL ? table->sides : NULL;
}

const char *npn_table_description_name(const npn_table *table, size_t index)
{
    return table != NULL && index < table->echo.count ? table->echo.columns[index].name : NULL;
}

const char *npn_table_description_cell(const npn_table *table, size_t index, size_t row,
                                       int *is_label)
{
    if (npn_table_description_name(table, index) == NULL || row >= table->rows)
        return NULL;
    NPN_GIVE(is_label, table->echo.columns[index].labels);
    return table->echo.columns[index].cells[row];
}
