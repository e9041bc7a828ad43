#include "run/settling.h"

#include "graph/ranking.h"
#include "posterior/result.h"

#include <math.h>

static const npn_unrest most_unrest = {.lost = 0.05, .flattery = 0.01};

/* The lists that are judged: the median probability model, and the part of it that has this false
 * discovery rate. */
static const double median = 0.5, usual_rate = 0.05;

/* One network, as some of the chains see it. */
typedef struct view {
    const npn_sums *sums;
    size_t chains, network;
} view;

static size_t pair_count(view self)
{
    return self.sums->networks[self.network].pairs.pairs;
}

static double probability_of(view self, size_t pair)
{
    double total = 0;

    for (const npn_sums *chain = self.sums; chain < self.sums + self.chains; chain++)
        total += npn_pair_probability(&chain->networks[self.network].pairs, pair,
                                      chain->totals[NPN_SUM_DRAWS]);
    return total / (double)self.chains;
}

/* Two seeds' estimates of a probability differ by about a normal with twice the squared error. */
static double share_lost(view all)
{
    double edges = 0, lost = 0;

    for (size_t pair = 0; pair < pair_count(all); pair++) {
        const double margin = probability_of(all, pair) - median;
        if (margin <= 0)
            continue;
        const double error = sqrt(npn_sums_error_square(all.sums, all.chains, all.network, pair));
        edges++;
        lost += error > 0 ? erfc(margin / (2 * error)) / 2 : 0;
    }
    return lost / fmax(edges, 1);
}

/* Counts the edges of the median probability model, and writes their probabilities to any `values`.
 */
static size_t gather_edges(view self, double *values)
{
    size_t count = 0;

    for (size_t pair = 0; pair < pair_count(self); pair++)
        if (probability_of(self, pair) > median)
            npn_give_at(values, count++, probability_of(self, pair));
    return count;
}

static npn_status find_strict_threshold(view self, double *threshold)
{
    npn_arena arena = {0};
    double *probabilities = NPN_NEW(&arena, double, gather_edges(self, NULL));

    if (probabilities == NULL)
        return NPN_OUT_OF_MEMORY();
    const size_t count = gather_edges(self, probabilities);
    *threshold = fmax(npn_fdr_threshold(probabilities, count, usual_rate), median);
    npn_arena_free(&arena);
    return NPN_OK;
}

/* The share of false edges that the `judges` find in the list of the `choosers`, less their own. */
static double excess_of_false(view choosers, view judges, double threshold)
{
    double edges = 0, excess = 0;

    for (size_t pair = 0; pair < pair_count(choosers); pair++) {
        const double stated = probability_of(choosers, pair);
        if (stated <= threshold)
            continue;
        edges++;
        excess += stated - probability_of(judges, pair);
    }
    return excess / fmax(edges, 1);
}

/* Each half of the chains chooses for the other to judge. The excess goes as the squared error, so
 * that of all chains together is a half's times its share of them. */
static npn_status find_flattery(view all, double *flattery)
{
    const size_t first = all.chains / 2;
    const view halves[] = {{all.sums, first, all.network},
                           {all.sums + first, all.chains - first, all.network}};
    double of_median = 0, of_strict = 0;

    for (size_t i = 0; i < 2; i++) {
        const double share = (double)halves[i].chains / (double)all.chains;
        double strict = median;
        NPN_TRY(find_strict_threshold(halves[i], &strict));
        of_median += share * excess_of_false(halves[i], halves[1 - i], median) / 2;
        of_strict += share * excess_of_false(halves[i], halves[1 - i], strict) / 2;
    }
    *flattery = fmax(of_median, of_strict);
    return NPN_OK;
}

npn_status npn_measure_unrest(const npn_chain_set *set, const npn_schema *schema,
                              npn_unrest *unrest)
{
    NPN_ASSERT(set->count > 1);
    *unrest = (npn_unrest){0};
    for (size_t network = 0; network < schema->network_count; network++) {
        const view all = {set->sums, set->count, network};
        double flattery = 0;
        NPN_TRY(find_flattery(all, &flattery));
        unrest->lost = fmax(unrest->lost, share_lost(all));
        unrest->flattery = fmax(unrest->flattery, flattery);
    }
    return NPN_OK;
}

/* The share lost goes as the error, and the flattery as its square. */
double npn_growth_to_settle(npn_unrest unrest)
{
    return fmax(pow(unrest.lost / most_unrest.lost, 2), unrest.flattery / most_unrest.flattery);
}
