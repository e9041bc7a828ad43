#include "io/picture/panels.h"

#include "io/view/graphs.h"

#include <math.h>
#include <string.h>

npn_estimates npn_estimates_new(npn_arena *arena, size_t count)
{
    return (npn_estimates){NPN_NEW(arena, double, count), NPN_NEW(arena, double, count),
                           NPN_NEW(arena, double, count)};
}

/* Where a pair comes in the list of all the pairs of its graph. */
static size_t place_of(const network_pair *pair, size_t p)
{
    if (pair->lag > 0)
        return ((pair->lag - 1) * p + pair->from) * p + pair->to;
    return pair->from * (2 * p - pair->from - 1) / 2 + pair->to - pair->from - 1;
}

/* Intervals are dear, so they are fetched only down to the least probable of the pairs. */
static npn_status look_up(const npn_showing *show, const network_pair *pairs, size_t count,
                          bool intervals, npn_estimates found)
{
    npn_pairs all, likely;
    double least = 1;

    NPN_TRY(npn_pairs_above(show, -1, NPN_WITH_WEIGHTS, &all));
    for (size_t e = 0; e < count; e++) {
        found.mean[e] = all.weight[place_of(&pairs[e], show->p)];
        least = fmin(least, all.probability[place_of(&pairs[e], show->p)]);
    }
    if (!intervals)
        return NPN_OK;

    NPN_TRY(npn_pairs_above(show, nextafter(least, -1), NPN_WITH_INTERVALS, &likely));
    size_t *among_likely = NPN_NEW(show->arena, size_t, all.count);
    NPN_REQUIRE_MEMORY(show->arena);
    for (size_t place = 0, k = 0; place < all.count; place++)
        if (all.probability[place] >= least)
            among_likely[place] = k++;
    for (size_t e = 0; e < count; e++) {
        const size_t k = among_likely[place_of(&pairs[e], show->p)];
        found.lower[e] = likely.lower[k];
        found.upper[e] = likely.upper[k];
    }
    return NPN_OK;
}

npn_status npn_panel_of_pairs(const npn_showing *show, const network_pair *pairs, size_t count,
                              bool intervals, panel *weights)
{
    const bool shared = show->network == NPN_NETWORK_DIFFERENCES;
    *weights = (panel){.title = npn_words_of_network(show->network).weight_title,
                       .count = shared ? 1 : npn_result_group_count(show->result)};

    for (size_t g = 0; g < weights->count; g++) {
        const npn_estimates series = weights->series[g] = npn_estimates_new(show->arena, count);
        NPN_REQUIRE_MEMORY(show->arena);
        for (size_t e = 0; e < count; e++)
            series.mean[e] = series.lower[e] = series.upper[e] = NAN;

        npn_arena scratch = {0};
        npn_showing group = npn_show_group(show, g);
        group.arena = &scratch;
        /* A group with too few subjects has no graph between them. */
        if (npn_result_has_network(group.result, group.network))
            NPN_TRY(npn_arena_keep_if(&scratch, look_up(&group, pairs, count, intervals, series)));
        npn_arena_free(&scratch);
    }
    return NPN_OK;
}

/* NULL if the table lacks the field. */
static double *numbers_of(const npn_records *table, const char *name, const char *ending)
{
    const char *whole = npn_arena_print(table->arena, "%s%s", name, ending);

    for (size_t f = 0; f < table->count; f++)
        if (strcmp(table->fields[f].name, whole) == 0)
            return table->fields[f].numbers;
    return NULL;
}

npn_status npn_panels_of_nodes(const npn_showing *show, npn_table_maker *list, panel_list *panels)
{
    static const struct {
        const char *field, *title;
    } figures[] = {{"strength", "Strength"},
                   {"expected_influence", "Expected influence"},
                   {"closeness", "Closeness"},
                   {"betweenness", "Betweenness"},
                   {"explained_variance", "Explained variance"},
                   {"strength_rank", "Rank by strength"},
                   {"bridge_strength", "Bridge strength"},
                   {"bridge_expected_influence", "Bridge influence"}};
    const size_t groups = npn_result_group_count(show->result);
    npn_records nodes[NPN_MAX_GROUPS];

    for (size_t g = 0; g < groups; g++) {
        const npn_showing group = npn_show_group(show, g);
        NPN_TRY(list(&group, &nodes[g]));
    }
    *panels = (panel_list){NPN_NEW(show->arena, panel, NPN_COUNT(figures)), 0};
    NPN_REQUIRE_MEMORY(show->arena);
    for (size_t k = 0; k < NPN_COUNT(figures); k++) {
        const char *field = figures[k].field;
        panel found = {.title = figures[k].title, .count = groups};
        for (size_t g = 0; g < groups; g++)
            found.series[g] = (npn_estimates){numbers_of(&nodes[g], field, ""),
                                              numbers_of(&nodes[g], field, "_lower"),
                                              numbers_of(&nodes[g], field, "_upper")};
        if (found.series[0].mean != NULL)
            panels->items[panels->count++] = found;
    }
    NPN_REQUIRE_MEMORY(show->arena);
    return NPN_OK;
}
