#include "io/table/columns/held.h"

#include <math.h>

npn_status npn_columns_create(size_t rows, size_t count, npn_columns **columns)
{
    NPN_REQUIRE_POINTER(columns);
    if (rows == 0 || count == 0)
        return REFUSE("the table has no %s", count == 0 ? "columns" : "rows");
    NPN_REQUIRE_RANGE(rows, 1, NPN_MAX_ROWS);
    npn_columns *self = NPN_NEW_HANDLE(npn_columns);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();

    self->rows = rows;
    self->count = count;
    self->items = NPN_NEW(&self->arena, held_column, count);
    if (self->items == NULL)
        return npn_arena_abandon(&self->arena);
    *columns = self;
    return NPN_OK;
}

void npn_columns_destroy(npn_columns *columns)
{
    if (columns != NULL)
        npn_arena_free(&columns->arena);
}

static npn_status copy_words(npn_arena *arena, const char *const *words, size_t count,
                             string_list *copy)
{
    NPN_REQUIRE(count == 0 || words != NULL, "the words are NULL");
    *copy = (string_list){NPN_NEW(arena, const char *, count), count};
    for (size_t k = 0; k < count && !arena->failed; k++) {
        NPN_REQUIRE(words[k] != NULL, "word %zu is NULL", k + 1);
        copy->items[k] = npn_arena_print(arena, "%s", words[k]);
    }
    return NPN_OK;
}

/* Takes the changed column, unless memory ran out. The others stay usable. */
static npn_status keep(npn_columns *self, size_t column, held_column changed)
{
    if (self->arena.failed) {
        self->arena.failed = false;
        return NPN_OUT_OF_MEMORY();
    }
    self->items[column] = changed;
    return NPN_OK;
}

npn_status npn_columns_set(npn_columns *columns, size_t column, const char *name,
                           npn_column_type type, const double *values, const char *const *words,
                           size_t count)
{
    NPN_REQUIRE_POINTER(columns);
    NPN_REQUIRE_INDEX(column, columns->count);
    NPN_REQUIRE_POINTER(name);
    NPN_REQUIRE_ENUMERATOR(type, NPN_COLUMN_ORDERED);
    NPN_REQUIRE_POINTER(values);
    held_column made = {.type = type};

    for (size_t i = 0; !held_is_numeric(&made) && i < columns->rows; i++)
        NPN_REQUIRE(isnan(values[i]) || (values[i] >= 0 && values[i] < (double)count),
                    "value %zu is %g, which is the index of no word", i + 1, values[i]);
    NPN_TRY(copy_words(&columns->arena, words, count, &made.words));
    made.name = npn_arena_print(&columns->arena, "%s", name);
    made.values = npn_arena_copy(&columns->arena, values, columns->rows, sizeof *values);
    return keep(columns, column, made);
}

npn_status npn_columns_set_levels(npn_columns *columns, size_t column, const char *const *answers,
                                  const double *values, size_t count)
{
    NPN_REQUIRE_POINTER(columns);
    NPN_REQUIRE_INDEX(column, columns->count);
    held_column changed = columns->items[column];

    NPN_TRY(copy_words(&columns->arena, answers, count, &changed.levels));
    changed.level_values =
        values != NULL ? npn_arena_copy(&columns->arena, values, count, sizeof *values) : NULL;
    return keep(columns, column, changed);
}

const char *npn_held_cell(const held_cells *cells, size_t row, size_t column)
{
    const held_column *held = &cells->columns->items[column];
    npn_numeral **numerals = &cells->numerals[column];

    if (isnan(held->values[row]))
        return "";
    if (!held_is_numeric(held))
        return held->words.items[(size_t)held->values[row]];
    if (*numerals == NULL)
        *numerals = NPN_NEW(cells->arena, npn_numeral, cells->columns->rows);
    if (*numerals == NULL)
        return "";
    if ((*numerals)[row].text[0] == '\0')
        (*numerals)[row] = npn_exact_numeral(held->values[row]);
    return (*numerals)[row].text;
}
