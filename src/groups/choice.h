/* The Gibbs step of one pair's pattern, with its entries integrated out.
 *
 * Eight groups have 21,147 patterns, so a step is the turn of one group: it may have no edge, join
 * a block or have one to itself. Where the other groups all agree, they choose too, between no edge
 * and a shared one. Those are five patterns, and for two groups there are no more. */
#ifndef NPN_GROUPS_CHOICE_H
#define NPN_GROUPS_CHOICE_H

#include "groups/pattern.h"

#include <stddef.h>

/* A pair's prior, given all other pairs. */
typedef struct npn_pair_prior {
    npn_scope scope;
    double weights[NPN_AGREEMENTS];
    double slab_precision; /* 1/τ² of each block's entry */
} npn_pair_prior;

/* exp(−x′Px/2 − r′x), for the groups' entries x. */
typedef struct npn_pair_likelihood {
    double precision[NPN_MAX_GROUPS][NPN_MAX_GROUPS]; /* P */
    double residual[NPN_MAX_GROUPS];                  /* r */
} npn_pair_likelihood;

/* The sum of P over two sets of groups, and of r over one. */
double npn_block_precision(const npn_pair_likelihood *likelihood, npn_group_set rows,
                           npn_group_set columns);
double npn_block_residual(const npn_pair_likelihood *likelihood, npn_group_set block);

/* The probabilities of what a turn may lead to. */
typedef struct npn_chances {
    double agreements[NPN_AGREEMENTS];
    double holding[NPN_MAX_GROUPS];   /* that a group has the edge */
    double departing[NPN_MAX_GROUPS]; /* that it is among npn_pattern_departures() */
} npn_chances;

/* Redraws a `pattern` in a `group`'s turn, by a `uniform` draw. */
void npn_take_turn(npn_pattern *pattern, size_t group, const npn_pair_prior *prior,
                   const npn_pair_likelihood *likelihood, double uniform, npn_chances *chances);

/* Whether they have the same blocks, in any order. */
bool npn_same_pattern(const npn_pattern *first, const npn_pattern *second);

#endif
