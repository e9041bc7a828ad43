#include "io/table/columns/scale.h"

#include "io/table/common/cell.h"
#include "io/table/common/list.h"

#include <math.h>
#include <string.h>

double npn_answer_value(const answer_scale *scale, const char *word)
{
    for (size_t k = 0; k < scale->count; k++)
        if (strcmp(word, scale->words[k]) == 0)
            return scale->values[k];
    for (size_t k = 0; k < scale->count; k++)
        if (npn_cell_spells(word, scale->words[k]))
            return scale->values[k];
    return NAN;
}

bool npn_is_answer(const scale_list *scales, const char *word)
{
    for (size_t s = 0; s < scales->count; s++)
        if (!isnan(npn_answer_value(&scales->items[s], word)))
            return true;
    return false;
}

npn_status npn_answer_scale_allocate(npn_arena *arena, size_t room, answer_scale *scale)
{
    *scale = (answer_scale){.lowest = NAN, .highest = NAN};
    scale->words = NPN_NEW(arena, const char *, room);
    scale->values = NPN_NEW(arena, double, room);
    return arena->failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

/* The words since `first` go below a `number`: evenly spaced above the one before, or else one
 * apart. */
static void place_words(answer_scale *scale, size_t first, double number)
{
    const double steps = (double)(scale->count - first + 1);
    const double step = isnan(scale->highest) ? 1 : (number - scale->highest) / steps;
    for (size_t k = first; k < scale->count; k++)
        scale->values[k] = number - step * (double)(scale->count - k);
}

npn_status npn_answer_scale_space(table_reader *reader, string_list items, answer_scale *scale)
{
    size_t placed = 0;
    double number = 0;

    NPN_TRY(npn_answer_scale_allocate(&reader->arena, items.count, scale));
    if (items.count < 2)
        return REFUSE_OPTION("`levels` takes two answers or more, with commas between, not %s",
                             QUOTED(items.count > 0 ? items.items[0] : ""));
    for (size_t k = 0; k < items.count; k++) {
        const char *item = items.items[k];
        if (npn_cell_number(item, '.', &number)) {
            if (!isfinite(number) || number <= scale->highest)
                return REFUSE_OPTION(
                    "`levels` go from the lowest to the highest, so %s is out of place",
                    QUOTED(item));
            place_words(scale, placed, number);
            placed = scale->count;
            scale->lowest = fmin(scale->lowest, number);
            scale->highest = number;
        } else if (!isnan(npn_answer_value(scale, item))) {
            return REFUSE_OPTION("`levels` has %s twice in one scale", QUOTED(item));
        } else {
            const double base = isnan(scale->highest) ? 0 : scale->highest;
            scale->words[scale->count] = item;
            scale->values[scale->count] = base + (double)(scale->count - placed + 1);
            scale->count++;
        }
    }
    return NPN_OK;
}

npn_status npn_answer_scales_read(table_reader *reader, scale_list *scales)
{
    const char *text = reader->options.levels != NULL ? reader->options.levels : "";

    *scales = (scale_list){NPN_NEW(&reader->arena, answer_scale, strlen(text)), 0};
    for (; *text != '\0' && !reader->arena.failed; text += *text != '\0') {
        const char *line = npn_arena_print(&reader->arena, "%.*s", (int)strcspn(text, "\n"), text);
        string_list items;
        text += strlen(line);
        NPN_TRY(npn_list_read(reader, "levels", line, &items));
        if (*line != '\0')
            NPN_TRY(npn_answer_scale_space(reader, items, &scales->items[scales->count++]));
    }
    return reader->arena.failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

npn_status npn_answer_scale_of_result(npn_arena *arena, const npn_result *result, size_t column,
                                      answer_scale *scale)
{
    const size_t levels = npn_result_level_count(result, column);

    NPN_TRY(npn_answer_scale_allocate(arena, levels, scale));
    scale->lowest = -INFINITY;
    scale->highest = INFINITY;
    for (size_t k = 0; k < levels; k++) {
        NPN_TRY(npn_result_level(result, column, k, &scale->values[scale->count],
                                 &scale->words[scale->count]));
        scale->count += scale->words[scale->count] != NULL;
    }
    return NPN_OK;
}
