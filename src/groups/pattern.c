#include "groups/pattern.h"

static const double factorials[NPN_MAX_GROUPS + 2] = {1,   1,   2,    6,     24,
                                                      120, 720, 5040, 40320, 362880};

/* In networks that are not alike, an edge differs with a probability that is Beta(1, this). */
static const double agreeing_shape = 4;

npn_pattern npn_plain_pattern(npn_scope scope, bool present)
{
    return (npn_pattern){.count = scope.groups != 0 && (present || scope.forced),
                         .blocks = {scope.groups}};
}

bool npn_pattern_fits(const npn_pattern *pattern, npn_scope scope)
{
    npn_group_set left = scope.groups;

    if (pattern->count > NPN_MAX_GROUPS)
        return false;
    for (size_t b = 0; b < pattern->count; b++) {
        if (pattern->blocks[b] == 0 || (pattern->blocks[b] & ~left) != 0)
            return false;
        left ^= pattern->blocks[b];
    }
    return !scope.forced || left == 0;
}

/* The partitions of m items weigh m! in all. Of G groups and "no edge", the absent pattern weighs
 * G! and the equal one (G − 1)!. Those in which every group has the edge weigh G!. */
double npn_pattern_share(const npn_pattern *pattern, npn_scope scope)
{
    const size_t groups = npn_group_count(scope.groups);
    const double present =
        scope.forced ? factorials[groups] : factorials[groups + 1] - factorials[groups];
    size_t without = groups;
    double weight = 1;

    for (size_t b = 0; b < pattern->count; b++) {
        const size_t size = npn_group_count(pattern->blocks[b]);
        weight *= factorials[size - 1];
        without -= size;
    }
    return weight * factorials[without] / (present - factorials[groups - 1]);
}

npn_group_set npn_pattern_departures(const npn_pattern *pattern, npn_scope scope)
{
    npn_group_set largest = scope.groups ^ npn_pattern_holders(pattern);
    size_t most = npn_group_count(largest);

    for (size_t b = 0; b < pattern->count; b++) {
        const size_t size = npn_group_count(pattern->blocks[b]);
        if (size >= most)
            largest = size > most ? pattern->blocks[b] : 0;
        most = size > most ? size : most;
    }
    return scope.groups ^ largest;
}

/* Among E > 0 edges, none differs with the probability a. The rest is spread as the beta-binomial
 * law spreads it: with b the shape above, d > 0 given edges differ and e do not with probability
 *
 *     (1 − a) · B(1 + d, b + e) / B(1, b) · (b + E) / E.
 *
 * The weights are the ratios of these with and without one more edge. */
void npn_weigh_agreements(const size_t others[NPN_AGREEMENTS], double alike,
                          double weights[NPN_AGREEMENTS])
{
    const double equal = (double)others[NPN_EQUAL], different = (double)others[NPN_DIFFERENT];
    const double edges = equal + different, divisor = (edges + 1) * (agreeing_shape + edges);

    if (edges == 0) {
        weights[NPN_EQUAL] = alike;
        weights[NPN_DIFFERENT] = 1 - alike;
    } else if (different == 0) {
        weights[NPN_EQUAL] = 1;
        weights[NPN_DIFFERENT] = (1 - alike) / alike * agreeing_shape / divisor;
    } else {
        weights[NPN_EQUAL] = (agreeing_shape + equal) * edges / divisor;
        weights[NPN_DIFFERENT] = (1 + different) * edges / divisor;
    }
}
