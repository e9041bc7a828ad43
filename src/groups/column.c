/* One column's step in all groups at once. The whole column integrates out, as entries.h describes,
 * while each of its pairs chooses a pattern. */
#include "groups/state.h"

/* Adds a turn's probabilities to the sums, as a `share` of this column's visit to the pair. A sweep
 * visits it from both of its columns. */
static void record(npn_groups *self, size_t j, size_t k, const npn_pair_prior *prior,
                   const npn_chances *chances, double share)
{
    double *sums = npn_groups_sums(self, npn_pair_of(j, k));
    const double *agreements = chances->agreements;

    for (size_t g = 0; g < self->count; g++) {
        self->column.open[g].probabilities[k] += share * chances->holding[g];
        sums[NPN_SUM_DEPARTURES + g] += share * chances->departing[g] / 2;
    }
    const double absent =
        prior->scope.forced ? 0 : agreements[NPN_ABSENT] / prior->weights[NPN_ABSENT];
    const double equal = agreements[NPN_EQUAL] / prior->weights[NPN_EQUAL];
    sums[NPN_SUM_DIFFERING] += share * agreements[NPN_DIFFERENT] / 2;
    sums[NPN_SUM_REFERENCE] += share * prior->weights[NPN_DIFFERENT] * npn_max(absent, equal) / 2;
}

/* A pair's two visits in a sweep share the groups' turns: every second group, from the first or the
 * second. A lone group has both. */
static size_t list_turns(npn_group_set groups, bool second_visit, size_t *turns)
{
    size_t count = 0;

    if (second_visit && npn_later_groups(groups) != 0)
        groups = npn_later_groups(groups);
    for (; groups != 0; groups = npn_later_groups(npn_later_groups(groups)))
        turns[count++] = npn_first_group(groups);
    return count;
}

static void visit_pair(npn_groups *self, npn_rng *rng, size_t j, size_t k)
{
    npn_pattern *pattern = &self->patterns[npn_pair_of(j, k)], chosen = *pattern;
    const npn_pair_prior prior = npn_groups_take_pair(self, j, k, self->column.precision[k]);
    size_t turns[NPN_MAX_GROUPS];
    const size_t count = list_turns(prior.scope.groups, k < j, turns);
    npn_pair_likelihood likelihood;
    npn_chances chances;

    __builtin_prefetch(npn_groups_sums(self, npn_pair_of(j, k)), 1);
    npn_entries_consider(&self->column, k, pattern->count > 0, &likelihood);
    for (size_t turn = 0; turn < count; turn++) {
        npn_take_turn(&chosen, turns[turn], &prior, &likelihood, npn_draw_uniform(rng), &chances);
        record(self, j, k, &prior, &chances, 1 / (double)count);
    }
    if (!npn_same_pattern(&chosen, pattern)) {
        *pattern = chosen;
        npn_entries_replace(&self->column, rng, k, pattern);
    }
    npn_groups_return_pair(self, j, k, &prior);
}

/* Draws each τ², lists the present entries with their values, and gives their number. */
static size_t read_column(npn_groups *self, npn_rng *rng, size_t j)
{
    npn_entries *column = &self->column;
    size_t place = 0;

    npn_draw_gammas(rng, self->learned->slab_shape, 1 / self->learned->slab_scale,
                    column->precision, self->p);
    for (size_t k = 0; k < self->p; k++) {
        if (k == j)
            continue;
        const npn_pattern *pattern = &self->patterns[npn_pair_of(j, k)];
        if (pattern->count > 0)
            column->precision[k] = npn_groups_draw_slab(self, rng, j, k);
        for (size_t b = 0; b < pattern->count; b++) {
            column->list[place] = (npn_shared_entry){k, pattern->blocks[b]};
            self->values[place++] = npn_block_entry(self, pattern->blocks[b], j, k);
        }
    }
    return place;
}

void npn_groups_draw_column(void *groups, npn_rng *rng, size_t j)
{
    npn_groups *self = groups;
    npn_regression *regression = &self->column.regression;
    const bool overrelaxed =
        (npn_precision_moves(self->precisions[0]) & NPN_MOVE_OVERRELAXATION) != 0;

    npn_entries_open(&self->column, j, read_column(self, rng, j));
    npn_regression_hold(regression, self->values);
    for (size_t k = 0; k < self->p; k++)
        if (k != j)
            visit_pair(self, rng, j, k);
    npn_regression_draw(regression, rng,
                        overrelaxed ? npn_regression_overrelaxation(regression) : 0, self->values);
    npn_entries_close(&self->column, rng, self->values);
}
