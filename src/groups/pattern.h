/* How the groups agree at one pair, and the prior on that.
 *
 * A pattern is a partition of the groups and of one more item, "no edge". Among those that differ,
 * the prior is that of the Chinese restaurant process with concentration 1: each class of m items
 * weighs (m − 1)!. So few classes of unequal size are likelier than many. For two groups the three
 * patterns (first only, second only, both but unequal) are equally likely. */
#ifndef NPN_GROUPS_PATTERN_H
#define NPN_GROUPS_PATTERN_H

#include <npn/data.h>

#include <stdbool.h>
#include <stdint.h>

/* Bit g stands for group g. */
typedef uint8_t npn_group_set;
_Static_assert(NPN_MAX_GROUPS <= 8, "a set of groups is a byte");

static inline npn_group_set npn_only_group(size_t group)
{
    return (npn_group_set)(1U << group);
}

static inline bool npn_has_group(npn_group_set set, size_t group)
{
    return (set >> group & 1) != 0;
}

/* With the next, walks a set: for (s = set; s != 0; s = npn_later_groups(s)). */
static inline size_t npn_first_group(npn_group_set set)
{
    return (size_t)__builtin_ctz(set);
}

static inline npn_group_set npn_later_groups(npn_group_set set)
{
    return set & (npn_group_set)(set - 1);
}

static inline size_t npn_group_count(npn_group_set set)
{
    size_t count = 0;

    for (; set != 0; set = npn_later_groups(set))
        count++;
    return count;
}

/* The groups of a block share one entry. Blocks are disjoint and not empty. */
typedef struct npn_pattern {
    uint8_t count;
    npn_group_set blocks[NPN_MAX_GROUPS];
} npn_pattern;

/* The groups that have the edge. */
static inline npn_group_set npn_pattern_holders(const npn_pattern *pattern)
{
    npn_group_set holders = 0;

    for (size_t b = 0; b < pattern->count; b++)
        holders |= pattern->blocks[b];
    return holders;
}

/* Which patterns a pair may have. */
typedef struct npn_scope {
    npn_group_set groups; /* those that have a say; none if the edge is ruled out */
    bool forced;          /* all of them have the edge */
} npn_scope;

typedef enum npn_agreement {
    NPN_ABSENT,
    NPN_EQUAL,
    NPN_DIFFERENT,
    NPN_AGREEMENTS
} npn_agreement;

static inline npn_agreement npn_pattern_agreement(const npn_pattern *pattern, npn_scope scope)
{
    if (pattern->count == 0)
        return NPN_ABSENT;
    return pattern->blocks[0] == scope.groups ? NPN_EQUAL : NPN_DIFFERENT;
}

/* One block of all the scope's groups if `present` or forced, and otherwise none. */
npn_pattern npn_plain_pattern(npn_scope scope, bool present);

/* Whether any bytes are a pattern that the scope allows. */
bool npn_pattern_fits(const npn_pattern *pattern, npn_scope scope);

/* The prior probability of a pattern that differs, among all that do. */
double npn_pattern_share(const npn_pattern *pattern, npn_scope scope);

/* The groups outside the largest class; all of them if there is no one largest. */
npn_group_set npn_pattern_departures(const npn_pattern *pattern, npn_scope scope);

/* The prior's weights of an equal edge and of one that differs, beside the odds against an edge,
 * given the `others` of each agreement among the pairs at which groups can be compared. No edge
 * differs with the probability `alike`. */
void npn_weigh_agreements(const size_t others[NPN_AGREEMENTS], double alike,
                          double weights[NPN_AGREEMENTS]);

#endif
