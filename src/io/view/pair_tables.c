/* The tables of a graph's pairs: as a list, and as matrices. */
#include "io/view/facts.h"
#include "io/view/graphs.h"
#include "io/view/pairs.h"
#include "io/view/tables.h"

#include <npn/comparison.h>

#include <math.h>

/* Adds a group's partial correlation at each of the pairs that differ. */
static npn_status add_group_weights(const npn_showing *show, size_t group, const npn_pairs *pairs,
                                    npn_records *table)
{
    const char *name = npn_result_group_name(show->result, group);
    double *weights = npn_records_add_estimates(
        table, npn_arena_print(show->arena, "partial_correlation_%s", name));
    NPN_REQUIRE_MEMORY(show->arena);

    npn_arena scratch = {0};
    npn_showing own = npn_show_group(show, group);
    own.network = NPN_NETWORK_MAIN;
    own.arena = &scratch;
    npn_pairs all;
    NPN_TRY(npn_arena_keep_if(&scratch, npn_pairs_above(&own, -1, NPN_WITH_WEIGHTS, &all)));
    /* Both lists are in the same order. */
    for (size_t k = 0, e = 0; k < all.count && e < pairs->count; k++)
        if (all.from[k] == pairs->from[e] && all.to[k] == pairs->to[e])
            weights[e++] = all.weight[k];
    npn_arena_free(&scratch);
    return NPN_OK;
}

/* Adds, for each group, the probability that it departs from the others at each pair. */
static npn_status add_departures(const npn_showing *show, const npn_pairs *pairs,
                                 npn_records *table)
{
    const size_t count = npn_result_group_count(show->result);
    double *fields[NPN_MAX_GROUPS], departs[NPN_MAX_GROUPS];

    for (size_t g = 0; g < count; g++)
        fields[g] = npn_records_add_estimates(
            table,
            npn_arena_print(show->arena, "departs_%s", npn_result_group_name(show->result, g)));
    NPN_REQUIRE_MEMORY(show->arena);
    for (size_t e = 0; e < pairs->count; e++) {
        NPN_TRY(npn_result_differing_groups(show->result, pairs->from[e], pairs->to[e], departs,
                                            count));
        for (size_t g = 0; g < count; g++)
            fields[g][e] = departs[g];
    }
    return NPN_OK;
}

/* Names the two groups of each difference, which are those whose `weights` lie furthest apart. */
static npn_status add_compared(const npn_showing *show, size_t weights, npn_records *table)
{
    const char **firsts = npn_records_add_texts(table, "first_group");
    const char **seconds = npn_records_add_texts(table, "second_group");
    NPN_REQUIRE_MEMORY(show->arena);
    const npn_field *groups = table->fields + weights;

    for (size_t e = 0; e < table->rows; e++) {
        double widest = -1;
        for (size_t second = 1; second < npn_result_group_count(show->result); second++)
            for (size_t first = 0; first < second; first++) {
                const double gap = fabs(groups[second].numbers[e] - groups[first].numbers[e]);
                if (gap <= widest)
                    continue;
                widest = gap;
                firsts[e] = npn_result_group_name(show->result, first);
                seconds[e] = npn_result_group_name(show->result, second);
            }
    }
    return NPN_OK;
}

static npn_status add_groups(const npn_showing *show, const npn_pairs *pairs, npn_records *table)
{
    const size_t count = npn_result_group_count(show->result);
    const size_t weights = table->count;
    for (size_t g = 0; g < count; g++)
        NPN_TRY(add_group_weights(show, g, pairs, table));
    if (count == 2)
        return NPN_OK;
    NPN_TRY(add_departures(show, pairs, table));
    return add_compared(show, weights, table);
}

/* Gives the pairs to list, and the threshold above which they are edges. With too few subjects
 * there is no graph between them, and the list is empty. */
static npn_status choose(const npn_showing *show, npn_pairs *pairs, double *threshold)
{
    *pairs = (npn_pairs){0};
    if (!npn_result_has_network(show->result, show->network)) {
        double *none = NPN_NEW(show->arena, double, 0);
        pairs->probability = pairs->weight = pairs->lower = pairs->upper = none;
        pairs->bayes_factor = pairs->error = none;
        return NPN_OK;
    }
    NPN_TRY(npn_pairs_chosen(show, show->all_pairs ? 0 : NPN_WITH_ALL, pairs));
    *threshold = pairs->threshold;
    return show->all_pairs ? npn_pairs_above(show, -1, NPN_WITH_ALL, pairs) : NPN_OK;
}

npn_status npn_list_pairs(const npn_showing *show, npn_records *table)
{
    npn_pairs pairs;
    double threshold = 0;
    NPN_TRY(choose(show, &pairs, &threshold));

    *table = npn_records_begin(show, pairs.count);
    npn_records_add_columns(table, "from", show->result, pairs.from);
    npn_records_add_columns(table, "to", show->result, pairs.to);
    npn_records_add_figure(table, "probability", pairs.probability);
    npn_records_add_figure(table, npn_words_of_network(show->network).weight, pairs.weight);
    npn_records_add_figure(table, "lower", pairs.lower);
    npn_records_add_figure(table, "upper", pairs.upper);
    npn_records_add_figure(table, "bayes_factor", pairs.bayes_factor);
    npn_records_add_figure(table, "mc_error", pairs.error);
    double *selected = npn_records_add_counts(table, "selected");
    const char **evidence = npn_records_add_texts(table, "evidence");
    if (show->network == NPN_NETWORK_TEMPORAL)
        npn_records_add(table,
                        (npn_field){"lag", NPN_FIELD_COUNT, NPN_DIGITS_EXACT, pairs.lag, NULL});
    NPN_REQUIRE_MEMORY(show->arena);

    for (size_t e = 0; e < pairs.count; e++) {
        selected[e] = pairs.probability[e] > threshold;
        evidence[e] = npn_evidence_word((npn_evidence)pairs.evidence[e]);
    }
    if (show->network == NPN_NETWORK_TEMPORAL)
        return npn_add_lag_spreads(show, &pairs, table);
    return show->network == NPN_NETWORK_DIFFERENCES ? add_groups(show, &pairs, table) : NPN_OK;
}

static npn_status list_matrix(const npn_showing *show, npn_matrix matrix, int digits,
                              npn_records *table)
{
    double *values = npn_records_begin_matrix(show, digits, table);
    NPN_REQUIRE_MEMORY(show->arena);
    return npn_result_matrix(show->result, matrix, values, show->p * show->p);
}

npn_status npn_list_probabilities(const npn_showing *show, npn_records *table)
{
    return list_matrix(show, NPN_MATRIX_PROBABILITY, NPN_DIGITS_ESTIMATE, table);
}

npn_status npn_list_partial_correlations(const npn_showing *show, npn_records *table)
{
    return list_matrix(show, NPN_MATRIX_PARTIAL_CORRELATION, NPN_DIGITS_ESTIMATE, table);
}

/* In full, since rounding could cost an ill-conditioned Ω its positive definiteness. */
npn_status npn_list_precision(const npn_showing *show, npn_records *table)
{
    return list_matrix(show, NPN_MATRIX_PRECISION, NPN_DIGITS_EXACT, table);
}
