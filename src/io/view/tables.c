#include "io/view/tables.h"

#include "io/view/graphs.h"

npn_status npn_list_by_group(const npn_showing *show, npn_table_maker *make, npn_records *table)
{
    if (!npn_result_has_term(show->result, NPN_TERM_GROUPS))
        return make(show, table);

    const size_t count = npn_result_group_count(show->result);
    npn_records parts[NPN_MAX_GROUPS];
    for (size_t g = 0; g < count; g++) {
        const npn_showing group = npn_show_group(show, g);
        NPN_TRY(make(&group, &parts[g]));
        NPN_TRY(npn_records_add_group(&parts[g], &group));
    }
    return npn_records_stack(parts, count, table);
}

npn_status npn_list_graph(const npn_showing *show, npn_records *nodes, npn_records *pairs)
{
    if (show->network == NPN_NETWORK_MAIN)
        NPN_TRY(npn_list_nodes(show, nodes));
    else
        NPN_TRY(npn_list_names(show, nodes));
    NPN_TRY(npn_list_pairs(show, pairs));
    return npn_records_add_group(pairs, show);
}
