#include "io/picture/network.h"

#include "io/base/base.h"
#include "io/picture/label.h"
#include "io/view/graphs.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* "Stage 2" comes before "Stage 10". */
static int by_name(const void *a, const void *b)
{
    return npn_words_compare(*(const char *const *)a, *(const char *const *)b);
}

static void name_groups(network *net)
{
    const char *const *groups = net->show->node_groups;
    const char **names = net->group_names;
    size_t count = 0;

    for (size_t j = 0; groups != NULL && j < net->p; j++) {
        if (groups[j] != NULL)
            names[count++] = groups[j];
    }
    qsort(names, count, sizeof *names, by_name);
    for (size_t k = 0; k < count; k++) {
        if (k == 0 || strcmp(names[k], names[net->group_count - 1]) != 0)
            names[net->group_count++] = names[k];
    }
}

static size_t find_group(const network *net, size_t column)
{
    const char *const *groups = net->show->node_groups;

    if (groups == NULL || groups[column] == NULL)
        return net->group_count;
    const char **found =
        bsearch(&groups[column], net->group_names, net->group_count, sizeof *found, by_name);
    return (size_t)(found - net->group_names);
}

static void order_columns(network *net)
{
    size_t place = 0;

    for (size_t j = 0; j < net->p; j++)
        net->group_of[j] = find_group(net, j);
    for (size_t group = 0; group <= net->group_count; group++) {
        for (size_t j = 0; j < net->p; j++) {
            if (net->group_of[j] == group)
                net->order[place++] = j;
        }
    }
}

static npn_status make_labels(network *net)
{
    const npn_showing *show = net->show;
    const char **names = NPN_NEW(show->arena, const char *, net->p);
    NPN_REQUIRE_MEMORY(show->arena);

    for (size_t j = 0; j < net->p; j++) {
        const bool given = show->labels != NULL && show->labels[j] != NULL;
        names[j] = given ? show->labels[j] : npn_network_name(net, j);
    }
    net->labels = npn_labels_make(show->arena, names, net->p);
    net->group_labels = npn_labels_make(show->arena, net->group_names, net->group_count);
    NPN_REQUIRE_MEMORY(show->arena);
    return NPN_OK;
}

/* Ties go to the stronger pair and then to the earlier, so that no two pairs compare equal. */
static int by_probability(const void *left, const void *right)
{
    const network_pair *a = left, *b = right;

    if (a->probability != b->probability)
        return a->probability > b->probability ? -1 : 1;
    if (fabs(a->weight) != fabs(b->weight))
        return fabs(a->weight) > fabs(b->weight) ? -1 : 1;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    if (a->to != b->to)
        return a->to < b->to ? -1 : 1;
    return (a->lag > b->lag) - (a->lag < b->lag);
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static npn_status list_pairs(network *net, network_scope scope)
{
    const unsigned figures =
        NPN_WITH_WEIGHTS | (scope.detailed ? NPN_WITH_INTERVALS | NPN_WITH_EVIDENCE : 0);
    npn_pairs found;
    NPN_TRY(npn_pairs_chosen(net->show, 0, &found));
    net->threshold = found.threshold;
    net->chosen_count = found.count;
    NPN_TRY(npn_pairs_above(net->show, fmin(scope.least, net->threshold), figures, &found));

    net->pairs = NPN_NEW(net->show->arena, network_pair, found.count);
    NPN_REQUIRE_MEMORY(net->show->arena);
    for (size_t e = 0; e < found.count; e++) {
        network_pair *pair = &net->pairs[e];
        *pair = (network_pair){found.from[e], found.to[e], found.probability[e], found.weight[e],
                               .lag = (size_t)found.lag[e]};
        if (scope.detailed) {
            pair->lower = found.lower[e];
            pair->upper = found.upper[e];
            pair->evidence = (npn_evidence)found.evidence[e];
        }
    }
    qsort(net->pairs, found.count, sizeof *net->pairs, by_probability);
    net->pair_count = smaller(found.count, smaller(net->chosen_count + scope.spare, scope.most));
    net->edge_count = smaller(net->chosen_count, net->pair_count);
    return NPN_OK;
}

/* The groups' graphs of one kind share a scale, which ends at a round number. */
static double find_strongest(const network_set *set, npn_network kind)
{
    double strongest = 0.1;

    for (const network *net = set->graphs; net < set->graphs + set->count; net++)
        for (size_t e = 0; net->show->network == kind && e < net->pair_count; e++)
            strongest = fmax(strongest, fabs(net->pairs[e].weight));
    return ceil(10 * strongest) / 10;
}

npn_status npn_networks_join(const network *graphs, size_t count, network *joined)
{
    *joined = graphs[0];
    joined->pair_count = joined->edge_count = 0;
    for (size_t k = 0; k < count; k++)
        joined->pair_count += graphs[k].edge_count;
    joined->pairs = NPN_NEW(joined->show->arena, network_pair, joined->pair_count);
    NPN_REQUIRE_MEMORY(joined->show->arena);
    for (size_t k = 0; k < count; k++)
        for (size_t e = 0; e < graphs[k].edge_count; e++)
            joined->pairs[joined->edge_count++] = graphs[k].pairs[e];
    return NPN_OK;
}

npn_status npn_networks_open(const npn_showing *show, network_scope scope, network_set *set)
{
    npn_showing *shown = NPN_NEW(show->arena, npn_showing, NPN_MOST_GRAPHS);
    network nodes = {.show = show,
                     .p = show->p,
                     .group_names = NPN_NEW(show->arena, const char *, show->p),
                     .group_of = NPN_NEW(show->arena, size_t, show->p),
                     .order = NPN_NEW(show->arena, size_t, show->p)};
    network *graphs = NPN_NEW(show->arena, network, NPN_MOST_GRAPHS);
    NPN_REQUIRE_MEMORY(show->arena);
    name_groups(&nodes);
    order_columns(&nodes);
    NPN_TRY(make_labels(&nodes));

    *set = (network_set){npn_show_graphs(show, shown), graphs, nodes};
    scope.most /= set->count;
    for (size_t k = 0; k < set->count; k++) {
        graphs[k] = nodes;
        graphs[k].show = &shown[k];
        NPN_TRY(list_pairs(&graphs[k], scope));
    }
    for (size_t k = 0; k < set->count; k++)
        graphs[k].strongest =
            show->maximum > 0 ? show->maximum : find_strongest(set, shown[k].network);
    return npn_networks_join(graphs, npn_result_group_count(show->result), &set->joined);
}
