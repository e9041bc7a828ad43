#include "io/report/analysis_data.h"

#include "io/view/tables.h"
#include "io/write/json.h"

/* The strongest edges, and nodes, that the page can contrast. They make 780 rows. */
static const size_t most_contrasted = 40;

static void put_table(npn_stream *out, const npn_records *table)
{
    npn_put(out, "{");
    for (size_t f = 0; f < table->count; f++) {
        npn_json_text(out, npn_json_comma(f), table->fields[f].name);
        npn_put(out, ":[");
        for (size_t i = 0; i < table->rows; i++)
            npn_json_thousandths(out, npn_json_comma(i), table->fields[f].numbers[i]);
        npn_put(out, "]");
    }
    npn_put(out, "}");
}

npn_status npn_report_put_analyses(npn_stream *out, const npn_showing *show)
{
    static const struct {
        const char *key;
        npn_table_maker *list;
    } tables[] = {{"communities", npn_list_communities},
                  {"edgeContrasts", npn_list_edge_contrasts},
                  {"nodeContrasts", npn_list_node_contrasts}};
    npn_showing shortened = *show;

    shortened.strongest = most_contrasted;
    for (size_t k = 0; k < NPN_COUNT(tables); k++) {
        npn_records table;
        NPN_TRY(tables[k].list(&shortened, &table));
        npn_put_format(out, ",\n\"%s\":", tables[k].key);
        put_table(out, &table);
    }
    return NPN_OK;
}
