#include "cli/report/network.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* "Stage 2" comes before "Stage 10". */
static int by_name(const void *a, const void *b)
{
    return strverscmp(*(const char *const *)a, *(const char *const *)b);
}

static void name_groups(network *net)
{
    const char *const *groups = net->subject->groups;
    const char **names = CLI_NEW(const char *, net->p);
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
    net->group_names = names;
}

static size_t find_group(const network *net, size_t column)
{
    const char *const *groups = net->subject->groups;

    if (groups == NULL || groups[column] == NULL)
        return net->group_count;
    const char **found =
        bsearch(&groups[column], net->group_names, net->group_count, sizeof *found, by_name);
    return (size_t)(found - net->group_names);
}

static void order_columns(network *net)
{
    size_t place = 0;

    net->group_of = CLI_NEW(size_t, net->p);
    net->order = CLI_NEW(size_t, net->p);
    for (size_t j = 0; j < net->p; j++)
        net->group_of[j] = find_group(net, j);
    for (size_t group = 0; group <= net->group_count; group++) {
        for (size_t j = 0; j < net->p; j++) {
            if (net->group_of[j] == group)
                net->order[place++] = j;
        }
    }
}

/* Ties go to the stronger pair and then to the earlier, so that no two pairs compare equal. */
static int by_probability(const void *left, const void *right)
{
    const network_pair *a = left, *b = right;

    if (a->probability != b->probability)
        return a->probability > b->probability ? -1 : 1;
    if (fabs(a->partial) != fabs(b->partial))
        return fabs(a->partial) > fabs(b->partial) ? -1 : 1;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    return (a->to > b->to) - (a->to < b->to);
}

/* Counts the pairs above `least`, and stores them unless `pairs` is NULL. */
static size_t gather(const network *net, const double *partials, double least, network_pair *pairs)
{
    size_t count = 0;

    for (size_t i = 0; i < net->p; i++) {
        for (size_t j = i + 1; j < net->p; j++) {
            const size_t at = i * net->p + j;
            if (!(net->probabilities[at] > least))
                continue;
            if (pairs != NULL)
                pairs[count] = (network_pair){i, j, net->probabilities[at], partials[at]};
            count++;
        }
    }
    return count;
}

static void list_pairs(network *net, const double *partials, double least)
{
    net->pair_count = gather(net, partials, least, NULL);
    net->pairs = CLI_NEW(network_pair, net->pair_count);
    gather(net, partials, least, net->pairs);
    qsort(net->pairs, net->pair_count, sizeof *net->pairs, by_probability);
    net->edge_count = npn_graph_edge_count(net->subject->graph);
}

cli_status network_open(network *net, const report_subject *subject, double least)
{
    const npn_result *result = subject->result;
    const size_t p = npn_result_column_count(result), cells = p * p;
    double *partials = CLI_NEW(double, cells);

    *net = (network){.subject = subject, .p = p, .probabilities = CLI_NEW(double, cells)};
    npn_status status =
        npn_result_matrix(result, NPN_MATRIX_PROBABILITY, net->probabilities, cells);
    if (status == NPN_OK)
        status = npn_result_matrix(result, NPN_MATRIX_PARTIAL_CORRELATION, partials, cells);
    if (status == NPN_OK) {
        name_groups(net);
        order_columns(net);
        list_pairs(net, partials, fmin(least, subject->threshold));
    } else {
        network_close(net);
    }
    free(partials);
    return cli_check(status);
}

void network_close(network *net)
{
    free(net->probabilities);
    free(net->group_names);
    free(net->group_of);
    free(net->order);
    free(net->pairs);
    *net = (network){0};
}
