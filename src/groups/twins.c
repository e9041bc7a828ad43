/* Between twins a column's step all but fixes each group's entry, so entries could neither meet nor
 * part. On the lines of precision/moves/twins.h they are free, and the Gibbs step of choice.h
 * proposes them. */
#include "groups/state.h"

static npn_pattern propose(npn_twins *twins, const double *factors, npn_rng *rng,
                           const npn_pattern *present, const npn_pair_prior *prior)
{
    npn_group_set turn = prior->scope.groups;
    npn_pair_likelihood likelihood = {0};
    npn_pattern pattern = *present;
    npn_chances chances;

    for (size_t g = 0; g < twins->count; g++) {
        likelihood.precision[g][g] = factors[g] * factors[g] * twins->lines[g].precision;
        likelihood.residual[g] = factors[g] * twins->lines[g].residual;
        twins->lines[g].proposed = 0;
    }
    for (size_t skipped = npn_draw_index(rng, npn_group_count(turn)); skipped > 0; skipped--)
        turn = npn_later_groups(turn);
    npn_take_turn(&pattern, npn_first_group(turn), prior, &likelihood, npn_draw_uniform(rng),
                  &chances);

    for (size_t b = 0; b < pattern.count; b++) {
        const npn_group_set block = pattern.blocks[b];
        const double precision =
            npn_block_precision(&likelihood, block, block) + prior->slab_precision;
        const double entry = npn_draw_normal(rng) / sqrt(precision) -
                             npn_block_residual(&likelihood, block) / precision;
        for (npn_group_set set = block; set != 0; set = npn_later_groups(set))
            twins->lines[npn_first_group(set)].proposed = factors[npn_first_group(set)] * entry;
    }
    return pattern;
}

void npn_groups_move_twins(void *groups, npn_rng *rng, npn_twins *twins)
{
    npn_groups *self = groups;
    const size_t j = twins->j, k = twins->k;
    npn_pattern *pattern = &self->patterns[npn_pair_of(j, k)];

    if (npn_groups_scope(self, j, k).groups == 0)
        return;
    const npn_pair_prior prior =
        npn_groups_take_pair(self, j, k, npn_groups_draw_slab(self, rng, j, k));
    const npn_pattern proposed = propose(twins, self->factors, rng, pattern, &prior);
    if (npn_twins_try(twins, rng, 0))
        *pattern = proposed;
    npn_groups_return_pair(self, j, k, &prior);
}
