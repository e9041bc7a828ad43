/* GraphML. A name need not be a valid identifier, so the nodes are n0, n1 and so on.
 *
 * igraph and NetworkX read only a file's first graph, and none that mixes directed edges with
 * others. So a result's graphs are the separate parts of one, each with its own copy of the nodes,
 * and beside a temporal graph an undirected edge is written once in each direction. */
#include "io/export/writers.h"
#include "io/view/graphs.h"
#include "io/view/tables.h"
#include "io/write/escape.h"

#include <math.h>

enum {
    ENDS = 2, /* an edge's first fields, which are its source and target and not data */
    MOST_CENTRAL_NODES = 1000 /* beyond which the centralities would take long */
};

/* The tables of all the graphs' nodes, or of all their edges. */
typedef struct elements {
    const char *tag;
    const char *prefix; /* of their keys, since nodes and edges may have fields of one name */
    size_t first_field;
    size_t first_attribute; /* from this field on, the caller gave the names */
    npn_records tables[NPN_MOST_GRAPHS];
} elements;

/* A field that is named by the caller, or after a group, is known by its place. */
static void put_key_id(npn_stream *out, const elements *all, size_t graph, size_t field)
{
    const npn_records *table = &all->tables[graph];

    npn_put(out, all->prefix);
    if (field < all->first_attribute && npn_is_identifier(table->fields[field].name))
        npn_put(out, table->fields[field].name);
    else
        npn_put_format(out, "field%zu", field);
}

static bool is_declared(const elements *all, size_t graph, const char *name)
{
    for (const npn_records *table = all->tables; table < all->tables + graph; table++)
        for (size_t f = 0; f < table->count; f++)
            if (strcmp(table->fields[f].name, name) == 0)
                return true;
    return false;
}

/* Declares the fields that no earlier graph has. */
static void put_keys(npn_stream *out, const elements *all, size_t graph)
{
    static const char *const types[] = {[NPN_FIELD_NUMBER] = "double",
                                        [NPN_FIELD_COUNT] = "int",
                                        [NPN_FIELD_TEXT] = "string",
                                        [NPN_FIELD_COLUMN] = "string"};
    const npn_records *table = &all->tables[graph];

    for (size_t f = all->first_field; f < table->count; f++) {
        if (is_declared(all, graph, table->fields[f].name))
            continue;
        npn_put(out, "  <key id=\"");
        put_key_id(out, all, graph, f);
        npn_put_format(out, "\" for=\"%s\" attr.name=\"", all->tag);
        npn_escape_xml(out, table->fields[f].name);
        npn_put_format(out, "\" attr.type=\"%s\"/>\n", types[table->fields[f].type]);
    }
}

/* Writes an element's data and closes it. GraphML's types are Java's, and so is its infinity. */
static void end_element(npn_stream *out, const elements *all, size_t graph, size_t row)
{
    const npn_records *table = &all->tables[graph];

    for (size_t f = all->first_field; f < table->count; f++) {
        const npn_field *field = &table->fields[f];
        if (!npn_field_has_value(field, row))
            continue;
        npn_put(out, "      <data key=\"");
        put_key_id(out, all, graph, f);
        npn_put(out, "\">");
        if (field->texts != NULL)
            npn_escape_xml(out, field->texts[row]);
        else if (isinf(field->numbers[row]))
            npn_put(out, field->numbers[row] > 0 ? "Infinity" : "-Infinity");
        else
            npn_put_format(out, "%.*g", field->digits, field->numbers[row] + 0.0);
        npn_put(out, "</data>\n");
    }
    npn_put_format(out, "    </%s>\n", all->tag);
}

static void put_edge(npn_stream *out, const elements *edges, size_t graph, size_t row,
                     size_t source, size_t target)
{
    npn_put_format(out, "    <edge source=\"n%zu\" target=\"n%zu\">\n", source, target);
    end_element(out, edges, graph, row);
}

/* `first` is the number of the graph's first node. */
static void put_edges(npn_stream *out, const elements *edges, size_t graph, size_t first,
                      bool both_ways)
{
    const npn_records *table = &edges->tables[graph];

    for (size_t e = 0; e < table->rows; e++) {
        const size_t from = first + (size_t)table->fields[0].numbers[e];
        const size_t to = first + (size_t)table->fields[1].numbers[e];
        put_edge(out, edges, graph, e, from, to);
        if (both_ways)
            put_edge(out, edges, graph, e, to, from);
    }
}

/* Adds the fields that tell the parts apart. The edges have their group already. */
static npn_status mark_part(const npn_showing *show, npn_records *nodes, npn_records *edges)
{
    const char *key = npn_words_of_network(show->network).key;
    NPN_TRY(npn_records_add_word(nodes, "graph", key));
    NPN_TRY(npn_records_add_word(edges, "graph", key));
    return npn_records_add_group(nodes, show);
}

/* Shortest paths, communities and layouts need a weight that is never negative. */
static npn_status add_absolute_weights(const npn_showing *show, npn_records *edges)
{
    const char *name = npn_words_of_network(show->network).weight;
    double *sizes = npn_records_add_estimates(edges, "absolute_weight");
    NPN_REQUIRE_MEMORY(show->arena);

    const double *weights = npn_records_field(edges, name)->numbers;
    for (size_t e = 0; e < edges->rows; e++)
        sizes[e] = fabs(weights[e]);
    return NPN_OK;
}

static npn_status add_node_figures(const npn_showing *show, elements *nodes, npn_records *table)
{
    if (show->p <= MOST_CENTRAL_NODES)
        NPN_TRY(npn_add_centralities(show, table));
    NPN_TRY(npn_add_ranks_and_bridges(show, table));
    nodes->first_attribute = table->count;
    return npn_add_node_attributes(show, table);
}

npn_status npn_write_graphml(npn_stream *out, const npn_showing *show)
{
    npn_showing graphs[NPN_MOST_GRAPHS];
    const size_t count = npn_show_graphs(show, graphs);
    const bool directed = npn_result_has_network(show->result, NPN_NETWORK_TEMPORAL);
    elements nodes = {.tag = "node", .prefix = count > 1 ? "n_" : ""};
    elements edges = {
        .tag = "edge", .prefix = "", .first_field = ENDS, .first_attribute = SIZE_MAX};
    for (size_t k = 0; k < count; k++) {
        NPN_TRY(npn_list_graph(&graphs[k], &nodes.tables[k], &edges.tables[k]));
        if (count > 1)
            NPN_TRY(mark_part(&graphs[k], &nodes.tables[k], &edges.tables[k]));
        NPN_TRY(add_absolute_weights(&graphs[k], &edges.tables[k]));
        if (graphs[k].network == NPN_NETWORK_MAIN)
            NPN_TRY(add_node_figures(&graphs[k], &nodes, &nodes.tables[k]));
    }

    npn_put(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                 "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    for (size_t k = 0; k < count; k++) {
        put_keys(out, &nodes, k);
        put_keys(out, &edges, k);
    }
    npn_put_format(out, "  <graph id=\"npn\" edgedefault=\"%s\">\n",
                   directed ? "directed" : "undirected");
    for (size_t node = 0; node < count * show->p; node++) {
        npn_put_format(out, "    <node id=\"n%zu\">\n", node);
        end_element(out, &nodes, node / show->p, node % show->p);
    }
    for (size_t k = 0; k < count; k++)
        put_edges(out, &edges, k, k * show->p,
                  directed && graphs[k].network != NPN_NETWORK_TEMPORAL);
    npn_put(out, "  </graph>\n</graphml>\n");
    return NPN_OK;
}
