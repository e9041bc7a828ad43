/* Each pair's prior given the others, and the counts that it rests on. */
#include "groups/state.h"

#include <string.h>

static double given_odds(const npn_groups *self, size_t j, size_t k)
{
    return npn_precision_given_odds(self->precisions[0], j, k);
}

static npn_scope scope_of(const npn_groups *self, size_t j, size_t k, double given)
{
    return (npn_scope){.groups = isinf(given) ? 0 : self->included[j] & self->included[k],
                       .forced = given == 0};
}

npn_scope npn_groups_scope(const npn_groups *self, size_t j, size_t k)
{
    return scope_of(self, j, k, given_odds(self, j, k));
}

static bool is_comparable(npn_scope scope)
{
    return npn_later_groups(scope.groups) != 0;
}

npn_pair_prior npn_groups_take_pair(npn_groups *self, size_t j, size_t k, double slab_precision)
{
    const double given = given_odds(self, j, k);
    npn_pair_prior prior = {
        .scope = scope_of(self, j, k, given),
        .weights =
            {[NPN_ABSENT] = npn_choose_odds(given, self->learned->odds_against), [NPN_EQUAL] = 1},
        .slab_precision = slab_precision};

    if (is_comparable(prior.scope)) {
        const npn_agreement agreement =
            npn_pattern_agreement(&self->patterns[npn_pair_of(j, k)], prior.scope);
        NPN_ASSERT(self->agreements[agreement] > 0);
        self->agreements[agreement]--;
        npn_weigh_agreements(self->agreements, npn_groups_alike_chance(self), prior.weights);
    }
    return prior;
}

void npn_groups_return_pair(npn_groups *self, size_t j, size_t k, const npn_pair_prior *prior)
{
    const size_t pair = npn_pair_of(j, k);

    self->slab_precisions[pair] = prior->slab_precision;
    if (is_comparable(prior->scope))
        self->agreements[npn_pattern_agreement(&self->patterns[pair], prior->scope)]++;
}

static npn_slab slab_of(const npn_groups *self, size_t j, size_t k)
{
    const npn_pattern *pattern = &self->patterns[npn_pair_of(j, k)];
    double squares = 0;

    for (size_t b = 0; b < pattern->count; b++) {
        const double entry = npn_block_entry(self, pattern->blocks[b], j, k);
        squares += entry * entry;
    }
    return (npn_slab){pattern->count, squares};
}

double npn_groups_draw_slab(const npn_groups *self, npn_rng *rng, size_t j, size_t k)
{
    return npn_draw_slab_precision(self->learned, rng, slab_of(self, j, k));
}

size_t npn_groups_list_slabs(const void *groups, npn_slab *slabs)
{
    const npn_groups *self = groups;
    size_t count = 0;

    for (size_t j = 0; j < self->p; j++)
        for (size_t k = 0; k < j; k++)
            if (self->patterns[npn_pair_of(j, k)].count > 0)
                slabs[count++] = slab_of(self, j, k);
    return count;
}

npn_tally npn_groups_recount(npn_groups *self)
{
    npn_tally tally = {0};

    memset(self->agreements, 0, sizeof self->agreements);
    for (size_t j = 0, pair = 0; j < self->p; j++)
        for (size_t k = 0; k < j; k++, pair++) {
            const double given = given_odds(self, j, k);
            const npn_scope scope = scope_of(self, j, k, given);
            npn_pattern *pattern = &self->patterns[pair];
            if (!npn_pattern_fits(pattern, scope))
                *pattern = npn_plain_pattern(scope, true);
            const bool free = isnan(given) && scope.groups != 0, edge = pattern->count > 0;
            self->agreements[npn_pattern_agreement(pattern, scope)] += is_comparable(scope);
            tally.free_pairs += free;
            tally.free_edges += free && edge;
            tally.slabs += edge;
            tally.slab_precision += edge ? self->slab_precisions[pair] : 0;
        }
    return tally;
}
