#include "io/view/records.h"

#include "io/view/graphs.h"

#include <math.h>
#include <string.h>

bool npn_field_has_value(const npn_field *field, size_t row)
{
    return field->texts != NULL ? field->texts[row] != NULL : !isnan(field->numbers[row]);
}

npn_records npn_records_begin(const npn_showing *show, size_t rows)
{
    return (npn_records){.arena = show->arena, .rows = rows};
}

/* Names stand above and beside the values, as R and pandas write them. The matrix is symmetric, so
 * its rows serve as the fields. */
double *npn_records_begin_matrix(const npn_showing *show, int digits, npn_records *table)
{
    const size_t p = show->p;
    double *values = NPN_NEW(show->arena, double, (p * p));

    *table = npn_records_begin(show, p);
    npn_records_add_columns(table, "", show->result, NULL);
    for (size_t j = 0; j < p && !show->arena->failed; j++)
        npn_records_add(table, (npn_field){npn_result_column_name(show->result, j),
                                           NPN_FIELD_NUMBER, digits, values + j * p, NULL});
    return values;
}

void npn_records_add(npn_records *table, npn_field field)
{
    if (table->count == table->room) {
        const size_t room = 2 * table->room + 16;
        npn_field *fields = NPN_NEW(table->arena, npn_field, room);
        if (fields == NULL)
            return;
        for (size_t f = 0; f < table->count; f++)
            fields[f] = table->fields[f];
        table->fields = fields;
        table->room = room;
    }
    table->fields[table->count++] = field;
}

void npn_records_add_figure(npn_records *table, const char *name, double *estimates)
{
    npn_records_add(table,
                    (npn_field){name, NPN_FIELD_NUMBER, NPN_DIGITS_ESTIMATE, estimates, NULL});
}

/* Adds a field like `model`, with new cells. */
static npn_field add_like(npn_records *table, npn_field model)
{
    npn_field field = {model.name, model.type, model.digits, NULL, NULL};
    if (field.type != NPN_FIELD_TEXT)
        field.numbers = NPN_NEW(table->arena, double, table->rows);
    if (field.type == NPN_FIELD_TEXT || field.type == NPN_FIELD_COLUMN)
        field.texts = NPN_NEW(table->arena, const char *, table->rows);
    npn_records_add(table, field);
    return field;
}

double *npn_records_add_numbers(npn_records *table, const char *name, int digits)
{
    return add_like(table, (npn_field){name, NPN_FIELD_NUMBER, .digits = digits}).numbers;
}

double *npn_records_add_estimates(npn_records *table, const char *name)
{
    return npn_records_add_numbers(table, name, NPN_DIGITS_ESTIMATE);
}

double *npn_records_add_counts(npn_records *table, const char *name)
{
    return add_like(table, (npn_field){name, NPN_FIELD_COUNT, .digits = NPN_DIGITS_EXACT}).numbers;
}

const char **npn_records_add_texts(npn_records *table, const char *name)
{
    return add_like(table, (npn_field){.name = name, .type = NPN_FIELD_TEXT}).texts;
}

npn_estimates npn_records_add_interval(npn_records *table, const char *name, bool prefixed)
{
    const char *lower = prefixed ? npn_arena_print(table->arena, "%s_lower", name) : "lower";
    const char *upper = prefixed ? npn_arena_print(table->arena, "%s_upper", name) : "upper";
    npn_estimates cells;
    cells.mean = npn_records_add_estimates(table, name);
    cells.lower = npn_records_add_estimates(table, lower);
    cells.upper = npn_records_add_estimates(table, upper);
    return cells;
}

npn_status npn_records_add_word(npn_records *table, const char *name, const char *word)
{
    const char **texts = npn_records_add_texts(table, name);
    NPN_REQUIRE_MEMORY(table->arena);
    for (size_t i = 0; i < table->rows; i++)
        texts[i] = word;
    return NPN_OK;
}

npn_status npn_records_add_group(npn_records *table, const npn_showing *show)
{
    const char *group = npn_shown_group_name(show);

    if (table->has_group || group == NULL)
        return NPN_OK;
    table->has_group = true;
    return npn_records_add_word(table, "group", group);
}

void npn_records_add_columns(npn_records *table, const char *name, const npn_result *result,
                             const size_t *columns)
{
    const npn_field field = add_like(table, (npn_field){.name = name, .type = NPN_FIELD_COLUMN});
    const size_t p = npn_result_column_count(result);

    for (size_t i = 0; i < table->rows && !table->arena->failed; i++) {
        const size_t column = columns != NULL ? columns[i] : i % p;
        field.numbers[i] = (double)column;
        field.texts[i] = npn_result_column_name(result, column);
    }
}

const npn_field *npn_records_field(const npn_records *table, const char *name)
{
    const npn_field *field = table->fields;
    for (; strcmp(field->name, name) != 0; field++)
        NPN_ASSERT(field + 1 < table->fields + table->count);
    return field;
}

npn_status npn_records_stack(const npn_records *parts, size_t count, npn_records *whole)
{
    if (count == 1) {
        *whole = parts[0];
        return NPN_OK;
    }
    npn_arena *arena = parts->arena;
    *whole = (npn_records){.arena = arena};
    for (size_t k = 0; k < count; k++)
        whole->rows += parts[k].rows;

    for (size_t f = 0; f < parts->count; f++) {
        const npn_field to = add_like(whole, parts->fields[f]);
        NPN_REQUIRE_MEMORY(arena);
        for (size_t k = 0, row = 0; k < count; row += parts[k++].rows) {
            NPN_ASSERT(parts[k].count == parts->count);
            const npn_field *from = &parts[k].fields[f];
            if (to.numbers != NULL)
                memcpy(to.numbers + row, from->numbers, parts[k].rows * sizeof *to.numbers);
            if (to.texts != NULL)
                memcpy(to.texts + row, from->texts, parts[k].rows * sizeof *to.texts);
        }
    }
    return NPN_OK;
}
