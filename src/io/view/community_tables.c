/* The tables of the main graph's communities. */
#include "io/view/tables.h"

#include <npn/communities.h>

typedef npn_status community_lister(const npn_showing *show, const npn_communities *communities,
                                    npn_records *table);

static npn_status list_with(const npn_showing *show, community_lister *list, npn_records *table)
{
    npn_communities *communities = NULL;

    NPN_TRY(npn_communities_create(show->result, npn_shown_rule(show), show->bound, &communities));
    const npn_status status = list(show, communities, table);
    npn_communities_destroy(communities);
    return status;
}

static npn_status list_nodes(const npn_showing *show, const npn_communities *communities,
                             npn_records *table)
{
    *table = npn_records_begin(show, show->p);
    npn_records_add_columns(table, "name", show->result, NULL);
    double *community = npn_records_add_counts(table, "community");
    double *probability = npn_records_add_estimates(table, "probability");
    double *modularity = npn_records_add_estimates(table, "modularity");
    double *beyond_chance = npn_records_add_estimates(table, "beyond_chance");
    size_t *numbers = NPN_NEW(show->arena, size_t, show->p);
    NPN_REQUIRE_MEMORY(show->arena);

    NPN_TRY(npn_communities_of_nodes(communities, numbers, probability, show->p));
    NPN_TRY(npn_communities_modularity(communities, modularity, beyond_chance));
    for (size_t j = 0; j < show->p; j++) {
        community[j] = (double)numbers[j] + 1;
        modularity[j] = modularity[0];
        beyond_chance[j] = beyond_chance[0];
    }
    return NPN_OK;
}

npn_status npn_list_communities(const npn_showing *show, npn_records *table)
{
    return list_with(show, list_nodes, table);
}

static npn_status list_shares(const npn_showing *show, const npn_communities *communities,
                              npn_records *table)
{
    double *shares = npn_records_begin_matrix(show, NPN_DIGITS_ESTIMATE, table);
    NPN_REQUIRE_MEMORY(show->arena);
    return npn_communities_co_membership(communities, shares, show->p * show->p);
}

npn_status npn_list_co_membership(const npn_showing *show, npn_records *table)
{
    return list_with(show, list_shares, table);
}
