/* The tables that compare every two edges, or every two nodes, by their strengths. */
#include "io/view/pairs.h"
#include "io/view/tables.h"

#include <npn/statistics.h>

#include <math.h>

enum {
    MOST_COMPARED = 500 /* which make 124,750 rows */
};

/* The edges or nodes that are compared, and the two that each row has. */
typedef struct comparison {
    size_t count, rows;
    size_t *kept; /* their places among all, rising */
    size_t *first, *second;
} comparison;

/* Whether fewer than `most` of the others come before it, from the strongest down. */
static bool is_among_strongest(const double *weights, size_t count, size_t item, size_t most)
{
    size_t before = 0;

    for (size_t k = 0; k < count && before < most; k++)
        before += k < item ? fabs(weights[k]) >= fabs(weights[item])
                           : fabs(weights[k]) > fabs(weights[item]);
    return before < most;
}

static npn_status choose(const npn_showing *show, const double *weights, size_t count,
                         const char *noun, comparison *self)
{
    const size_t kept = show->strongest > 0 && show->strongest < count ? show->strongest : count;
    if (kept > MOST_COMPARED) {
        npn_record("the contrasts of %zu %s would take %zu rows; compare at most the strongest %d",
                   kept, noun, kept * (kept - 1) / 2, MOST_COMPARED);
        return npn_suggest_option(NPN_ERROR_LIMIT, "strongest");
    }
    const size_t rows = kept * (kept - 1) / 2;
    *self = (comparison){.kept = NPN_NEW(show->arena, size_t, kept),
                         .first = NPN_NEW(show->arena, size_t, rows),
                         .second = NPN_NEW(show->arena, size_t, rows)};
    NPN_REQUIRE_MEMORY(show->arena);

    for (size_t item = 0; item < count && self->count < kept; item++)
        if (is_among_strongest(weights, count, item, kept))
            self->kept[self->count++] = item;
    for (size_t a = 0; a < self->count; a++)
        for (size_t b = a + 1; b < self->count; b++) {
            self->first[self->rows] = a;
            self->second[self->rows++] = b;
        }
    return NPN_OK;
}

/* `values[places[i]]` for each of `count` places; NULL if the arena fails. */
static size_t *pick(npn_arena *arena, const size_t *values, const size_t *places, size_t count)
{
    size_t *picked = NPN_NEW(arena, size_t, count);

    for (size_t i = 0; !arena->failed && i < count; i++)
        picked[i] = values[places[i]];
    return picked;
}

/* Takes the `statistics`, and destroys them. */
static npn_status add_contrasts(const npn_showing *show, npn_statistics *statistics,
                                const size_t *first, const size_t *second, npn_records *table)
{
    const npn_estimates gap = npn_records_add_interval(table, "difference", false);
    double *probability = npn_records_add_estimates(table, "probability");
    npn_status status = show->arena->failed ? NPN_OUT_OF_MEMORY() : NPN_OK;

    for (size_t i = 0; status == NPN_OK && i < table->rows; i++)
        status = npn_statistics_contrast(statistics, first[i], second[i], show->level, &gap.mean[i],
                                         &gap.lower[i], &gap.upper[i], &probability[i]);
    npn_statistics_destroy(statistics);
    return status;
}

npn_status npn_list_edge_contrasts(const npn_showing *show, npn_records *table)
{
    npn_arena *arena = show->arena;
    npn_pairs edges;
    comparison all = {0};
    NPN_TRY(npn_pairs_chosen(show, NPN_WITH_WEIGHTS, &edges));
    NPN_TRY(choose(show, edges.weight, edges.count, "edges", &all));
    const size_t *from = pick(arena, edges.from, all.kept, all.count);
    const size_t *to = pick(arena, edges.to, all.kept, all.count);

    *table = npn_records_begin(show, all.rows);
    npn_records_add_columns(table, "first_from", show->result,
                            pick(arena, from, all.first, all.rows));
    npn_records_add_columns(table, "first_to", show->result, pick(arena, to, all.first, all.rows));
    npn_records_add_columns(table, "second_from", show->result,
                            pick(arena, from, all.second, all.rows));
    npn_records_add_columns(table, "second_to", show->result,
                            pick(arena, to, all.second, all.rows));
    NPN_REQUIRE_MEMORY(arena);

    npn_statistics *strengths = NULL;
    if (all.rows > 0)
        NPN_TRY(
            npn_statistics_create_edge_strengths(show->result, from, to, all.count, &strengths));
    return add_contrasts(show, strengths, all.first, all.second, table);
}

npn_status npn_list_node_contrasts(const npn_showing *show, npn_records *table)
{
    double *means = NPN_NEW(show->arena, double, show->p);
    comparison all = {0};
    NPN_REQUIRE_MEMORY(show->arena);
    NPN_TRY(npn_result_strengths(show->result, show->level, means, NULL, NULL, show->p));
    NPN_TRY(choose(show, means, show->p, "nodes", &all));
    const size_t *first = pick(show->arena, all.kept, all.first, all.rows);
    const size_t *second = pick(show->arena, all.kept, all.second, all.rows);

    *table = npn_records_begin(show, all.rows);
    npn_records_add_columns(table, "first", show->result, first);
    npn_records_add_columns(table, "second", show->result, second);
    NPN_REQUIRE_MEMORY(show->arena);

    npn_statistics *strengths = NULL;
    NPN_TRY(npn_statistics_create_centralities(show->result, NPN_CENTRALITY_STRENGTH, &strengths));
    return add_contrasts(show, strengths, first, second, table);
}
