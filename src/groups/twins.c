/* Between twins a column's step all but fixes each group's entry, so entries could neither meet nor
 * part. Here every group moves along its line of precision/joint.h, on which the entry is free.
 *
 * The Gibbs step of choice.h proposes, on the normal laws that have the moments of the lines' gamma
 * laws. Metropolis accepts on the ratio of the two. */
#include "groups/state.h"

typedef struct proposal {
    npn_twin_line lines[NPN_MAX_GROUPS];
    npn_pair_likelihood likelihood; /* the normal laws */
    npn_pattern pattern;
    double entries[NPN_MAX_GROUPS];
} proposal;

/* False if a group has no line, for want of data or by rounding. */
static bool fit_normals(const npn_groups *self, size_t j, size_t k, npn_group_set groups,
                        proposal *next)
{
    for (; groups != 0; groups = npn_later_groups(groups)) {
        const size_t g = npn_first_group(groups);
        const npn_twin_line line = npn_precision_twin_line(self->precisions[g], j, k);
        const double mean = line.entry + line.slope * (line.shape / line.cost - 1 / line.variance);
        const double precision = line.cost * line.cost / (line.shape * line.slope * line.slope);
        if (!(line.variance > 0 && line.cost > 0 && isfinite(precision * mean)))
            return false;
        next->lines[g] = line;
        next->likelihood.precision[g][g] = precision;
        next->likelihood.residual[g] = -precision * mean;
    }
    return true;
}

static void propose(proposal *next, npn_rng *rng, const npn_pair_prior *prior)
{
    npn_group_set turn = prior->scope.groups;
    npn_choices choices;

    for (size_t skipped = npn_draw_index(rng, npn_group_count(turn)); skipped > 0; skipped--)
        turn = npn_later_groups(turn);
    npn_list_choices(&next->pattern, npn_first_group(turn), prior, &next->likelihood, &choices);
    next->pattern = *npn_pick_choice(&choices, npn_draw_uniform(rng));

    for (size_t b = 0; b < next->pattern.count; b++) {
        const npn_group_set block = next->pattern.blocks[b];
        const double precision =
            npn_block_precision(&next->likelihood, block, block) + prior->slab_precision;
        const double entry = npn_draw_normal(rng) / sqrt(precision) -
                             npn_block_residual(&next->likelihood, block) / precision;
        for (npn_group_set set = block; set != 0; set = npn_later_groups(set))
            next->entries[npn_first_group(set)] = entry;
    }
}

/* The logarithm of what the gamma law gains by group g's move, less what the normal law does. */
static double log_correction(const proposal *next, size_t g)
{
    const npn_twin_line *line = &next->lines[g];
    const double change = next->entries[g] - line->entry, step = change / line->slope;
    const double middle = (next->entries[g] + line->entry) / 2;

    if (!(step * line->variance > -1))
        return -INFINITY;
    return (line->shape - 1) * log1p(step * line->variance) - step * line->cost +
           change * (next->likelihood.precision[g][g] * middle + next->likelihood.residual[g]);
}

static void move_pair(npn_groups *self, npn_rng *rng, size_t j, size_t k, npn_group_set groups)
{
    npn_pattern *pattern = &self->patterns[npn_pair_of(j, k)];
    proposal next = {.pattern = *pattern};
    double log_ratio = 0;

    if (!fit_normals(self, j, k, groups, &next))
        return;
    const npn_pair_prior prior =
        npn_groups_take_pair(self, j, k, npn_groups_draw_slab(self, rng, j, k));
    propose(&next, rng, &prior);
    for (npn_group_set set = groups; set != 0; set = npn_later_groups(set))
        log_ratio += log_correction(&next, npn_first_group(set));
    if (log(npn_draw_uniform(rng)) < log_ratio) {
        *pattern = next.pattern;
        for (npn_group_set set = groups; set != 0; set = npn_later_groups(set)) {
            const size_t g = npn_first_group(set);
            npn_precision_slide(self->precisions[g], &next.lines[g], next.entries[g]);
        }
    }
    npn_groups_return_pair(self, j, k, &prior);

    if (!npn_groups_make(self, NPN_MOVE_BALANCE))
        return;
    for (npn_group_set set = npn_pattern_holders(pattern); set != 0; set = npn_later_groups(set))
        npn_precision_balance_twins(self->precisions[npn_first_group(set)], rng, j, k);
}

static bool are_twins(const npn_groups *self, size_t j, size_t k, npn_group_set groups)
{
    for (; groups != 0; groups = npn_later_groups(groups))
        if (npn_precision_are_twins(self->precisions[npn_first_group(groups)], j, k))
            return true;
    return false;
}

void npn_groups_move_twins(npn_groups *self, npn_rng *rng)
{
    NPN_ASSERT(!self->unsettled);
    for (size_t j = 0; j < self->p; j++)
        for (size_t k = 0; k < j; k++) {
            const npn_group_set groups = npn_groups_scope(self, j, k).groups;
            if (are_twins(self, j, k, groups))
                move_pair(self, rng, j, k, groups);
        }
}
