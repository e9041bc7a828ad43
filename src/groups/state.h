/* The groups' sampler's state. Like the samplers that it joins, it works in the units of the prior.
 */
#ifndef NPN_GROUPS_STATE_H
#define NPN_GROUPS_STATE_H

#include "groups/entries.h"
#include "groups/groups.h"
#include "precision/sweep.h"

/* What a pair sums over the sweeps, as npn_groups_summed_row() describes it. */
enum {
    NPN_SUM_DIFFERING,
    NPN_SUM_REFERENCE,
    NPN_SUM_DEPARTURES /* and on, for each group */
};

struct npn_groups {
    npn_arena arena;
    size_t count, p;
    npn_precision *precisions[NPN_MAX_GROUPS];
    npn_group_set *included; /* by variable */

    /* By pair. After a start or a change of the scales, the groups' entries do not follow the
     * patterns until the columns are redrawn. */
    npn_pattern *patterns;
    double *slab_precisions; /* 1/τ², where there is an edge */
    double *sums;
    size_t summed;

    const npn_learned *learned;        /* the first group's */
    size_t agreements[NPN_AGREEMENTS]; /* among the pairs at which groups can be compared */
    bool has_factors;
    double factors[NPN_MAX_GROUPS]; /* on a group's entries, as factors.c describes; or 1 */
    size_t tunings;
    double *next_scales; /* for a tuning step: p for each group */

    npn_entries column;
    double *values; /* of its entries */
};

/* A pair's number, for j ≠ k. */
static inline size_t npn_pair_of(size_t j, size_t k)
{
    return j > k ? j * (j - 1) / 2 + k : k * (k - 1) / 2 + j;
}

static inline double *npn_groups_sums(const npn_groups *self, size_t pair)
{
    return self->sums + pair * (NPN_SUM_DEPARTURES + self->count);
}

/* The prior probability that no edge differs, and also that all factors are 1. Together they are ½.
 */
static inline double npn_groups_alike_chance(const npn_groups *self)
{
    return self->has_factors ? sqrt(0.5) : 0.5;
}

/* The entry that the groups of a block share. */
static inline double npn_block_entry(const npn_groups *self, npn_group_set block, size_t j,
                                     size_t k)
{
    const size_t holder = npn_first_group(block);

    return npn_precision_scaled_entry(self->precisions[holder], j, k) / self->factors[holder];
}

/* The first is for groups that have been started apart. */
void npn_groups_start_factors(npn_groups *self);
npn_status npn_groups_draw_factors(npn_groups *self, npn_rng *rng);

npn_scope npn_groups_scope(const npn_groups *self, size_t j, size_t k);

/* Takes a pair out of the count of agreements, and gives its prior. */
npn_pair_prior npn_groups_take_pair(npn_groups *self, size_t j, size_t k, double slab_precision);

/* Counts it again, with the pattern that it has by then. */
void npn_groups_return_pair(npn_groups *self, size_t j, size_t k, const npn_pair_prior *prior);

/* Draws a pair's 1/τ² given its entries. */
double npn_groups_draw_slab(const npn_groups *self, npn_rng *rng, size_t j, size_t k);

/* Counts the agreements anew, and gives what π and b1 are drawn from. A pattern that its pair may
 * no longer have is replaced. */
npn_tally npn_groups_recount(npn_groups *self);

/* The steps of an npn_ensemble. */
void npn_groups_draw_column(void *groups, npn_rng *rng, size_t j);
void npn_groups_move_twins(void *groups, npn_rng *rng, npn_twins *twins);
size_t npn_groups_list_slabs(const void *groups, npn_slab *slabs);

#endif
