/* The tables that have a row for each node. */
#include "io/view/facts.h"
#include "io/view/pairs.h"
#include "io/view/tables.h"

#include <npn/comparison.h>
#include <npn/statistics.h>

#include <math.h>
#include <string.h>

/* Where the rows have groups, the name "group" is theirs. */
static npn_status add_node_groups(const npn_showing *show, npn_records *table)
{
    if (show->node_groups == NULL)
        return NPN_OK;
    const bool taken = npn_result_has_term(show->result, NPN_TERM_GROUPS);
    const char **groups = npn_records_add_texts(table, taken ? "node_group" : "group");
    NPN_REQUIRE_MEMORY(show->arena);
    for (size_t j = 0; j < show->p; j++)
        groups[j] = show->node_groups[j];
    return NPN_OK;
}

npn_status npn_list_names(const npn_showing *show, npn_records *table)
{
    *table = npn_records_begin(show, show->p);
    npn_records_add_columns(table, "name", show->result, NULL);
    NPN_REQUIRE_MEMORY(show->arena);
    return add_node_groups(show, table);
}

/* Each node's strength in the group shown, less that in the first. */
static npn_status add_strength_differences(const npn_showing *show, npn_records *table)
{
    const npn_estimates gap = npn_records_add_interval(table, "strength_difference", true);
    NPN_REQUIRE_MEMORY(show->arena);
    if (show->group > 0)
        return npn_result_strength_differences(show->result, 0, show->group, show->level, gap.mean,
                                               gap.lower, gap.upper, show->p);
    for (size_t j = 0; j < show->p; j++)
        gap.mean[j] = gap.lower[j] = gap.upper[j] = NAN;
    return NPN_OK;
}

npn_status npn_list_nodes(const npn_showing *show, npn_records *table)
{
    const npn_result *result = show->result;
    const size_t p = show->p;
    npn_pairs edges;
    NPN_TRY(npn_pairs_chosen(show, 0, &edges));

    *table = npn_records_begin(show, p);
    npn_records_add_columns(table, "name", result, NULL);
    const char **kind = npn_records_add_texts(table, "kind");
    double *basis_size = npn_records_add_counts(table, "basis_size");
    double *degree = npn_records_add_counts(table, "degree");
    const npn_estimates strength = npn_records_add_interval(table, "strength", true);
    double *latent_mean = npn_records_add_estimates(table, "latent_mean");
    NPN_REQUIRE_MEMORY(show->arena);

    for (size_t j = 0; j < p; j++) {
        const npn_column_facts facts = npn_facts_of_column(result, j);
        kind[j] = npn_kind_word(facts.kind);
        basis_size[j] = (double)facts.basis_size;
    }
    for (size_t e = 0; e < edges.count; e++) {
        degree[edges.from[e]]++;
        degree[edges.to[e]]++;
    }
    NPN_TRY(npn_result_strengths(result, show->level, strength.mean, strength.lower, strength.upper,
                                 p));
    NPN_TRY(npn_result_latent_means(result, latent_mean, p));
    NPN_TRY(add_node_groups(show, table));
    if (npn_result_has_term(result, NPN_TERM_GROUPS))
        NPN_TRY(add_strength_differences(show, table));
    return NPN_OK;
}

npn_status npn_add_centralities(const npn_showing *show, npn_records *table)
{
    static const struct {
        const char *name;
        npn_centrality centrality;
    } fields[] = {{"expected_influence", NPN_CENTRALITY_EXPECTED_INFLUENCE},
                  {"closeness", NPN_CENTRALITY_CLOSENESS},
                  {"betweenness", NPN_CENTRALITY_BETWEENNESS},
                  {"explained_variance", NPN_CENTRALITY_EXPLAINED_VARIANCE}};

    for (size_t k = 0; k < NPN_COUNT(fields); k++) {
        const npn_estimates figure = npn_records_add_interval(table, fields[k].name, true);
        NPN_REQUIRE_MEMORY(show->arena);
        NPN_TRY(npn_result_centrality(show->result, fields[k].centrality, show->level, figure.mean,
                                      figure.lower, figure.upper, show->p));
    }
    return NPN_OK;
}

/* Takes the `statistics`, and destroys them. */
static npn_status add_summary(const npn_showing *show, const char *name, npn_statistics *statistics,
                              npn_records *table)
{
    const npn_estimates figure = npn_records_add_interval(table, name, true);
    npn_status status = NPN_OK;

    if (!show->arena->failed)
        status = npn_statistics_summarise(statistics, show->level, figure.mean, figure.lower,
                                          figure.upper, show->p);
    npn_statistics_destroy(statistics);
    NPN_REQUIRE_MEMORY(show->arena);
    return status;
}

static npn_status add_ranks(const npn_showing *show, npn_records *table)
{
    npn_statistics *strengths = NULL, *ranks = NULL;

    NPN_TRY(npn_statistics_create_centralities(show->result, NPN_CENTRALITY_STRENGTH, &strengths));
    const npn_status status = npn_statistics_create_ranks(strengths, &ranks);
    npn_statistics_destroy(strengths);
    NPN_TRY(status);
    return add_summary(show, "strength_rank", ranks, table);
}

/* A set is known by its first node. */
static size_t set_of(const char *const *groups, size_t node)
{
    for (size_t first = 0; groups[node] != NULL; first++)
        if (groups[first] != NULL && strcmp(groups[first], groups[node]) == 0)
            return first;
    return NPN_NO_INDEX;
}

static npn_status add_bridges(const npn_showing *show, npn_records *table)
{
    static const char *const names[] = {[NPN_CENTRALITY_STRENGTH] = "bridge_strength",
                                        [NPN_CENTRALITY_EXPECTED_INFLUENCE] =
                                            "bridge_expected_influence"};
    size_t *sets = NPN_NEW(show->arena, size_t, show->p);
    NPN_REQUIRE_MEMORY(show->arena);

    for (size_t j = 0; j < show->p; j++)
        sets[j] = set_of(show->node_groups, j);
    for (size_t k = 0; k < NPN_COUNT(names); k++) {
        npn_statistics *bridges = NULL;
        NPN_TRY(npn_statistics_create_bridges(show->result, (npn_centrality)k, sets, show->p,
                                              &bridges));
        NPN_TRY(add_summary(show, names[k], bridges, table));
    }
    return NPN_OK;
}

npn_status npn_add_ranks_and_bridges(const npn_showing *show, npn_records *table)
{
    NPN_TRY(add_ranks(show, table));
    return show->node_groups != NULL ? add_bridges(show, table) : NPN_OK;
}

static bool has_field(const npn_records *table, const char *name)
{
    for (size_t f = 0; f < table->count; f++)
        if (strcmp(table->fields[f].name, name) == 0)
            return true;
    return false;
}

npn_status npn_add_node_attributes(const npn_showing *show, npn_records *table)
{
    for (size_t k = 0; k < show->node_attribute_count; k++) {
        const npn_node_attribute *given = &show->node_attributes[k];
        const char *name = given->name;
        while (has_field(table, name))
            name = npn_arena_print(show->arena, "node_%s", name);
        npn_records_add(table, (npn_field){name, NPN_FIELD_TEXT, .texts = given->texts});
    }
    NPN_REQUIRE_MEMORY(show->arena);
    return NPN_OK;
}

npn_status npn_list_central_nodes(const npn_showing *show, npn_records *table)
{
    NPN_TRY(npn_list_nodes(show, table));
    NPN_TRY(npn_add_centralities(show, table));
    NPN_TRY(npn_records_add_group(table, show));
    NPN_TRY(npn_add_ranks_and_bridges(show, table));
    NPN_TRY(npn_add_temporal_strengths(show, table));
    return npn_add_node_attributes(show, table);
}
