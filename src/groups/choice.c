#include "groups/choice.h"

#include "core/error.h"
#include "core/linalg.h"

#include <math.h>

double npn_block_precision(const npn_pair_likelihood *likelihood, npn_group_set rows,
                           npn_group_set columns)
{
    double sum = 0;

    for (; rows != 0; rows = npn_later_groups(rows))
        for (npn_group_set set = columns; set != 0; set = npn_later_groups(set))
            sum += likelihood->precision[npn_first_group(rows)][npn_first_group(set)];
    return sum;
}

double npn_block_residual(const npn_pair_likelihood *likelihood, npn_group_set block)
{
    double sum = 0;

    for (; block != 0; block = npn_later_groups(block))
        sum += likelihood->residual[npn_first_group(block)];
    return sum;
}

/* The likelihood's integral over the slab, as √shrinkage · exp(exponent). */
typedef struct evidence {
    double shrinkage, exponent;
} evidence;

static const evidence no_entries = {1, 0};

/* Integrates one more entry, of this variance and residual given the earlier ones. */
static evidence extend(evidence earlier, double variance, double residual, double slab_precision)
{
    return (evidence){earlier.shrinkage * slab_precision * variance,
                      earlier.exponent + residual * residual * variance / 2};
}

static double variance_of(double precision, double slab_precision)
{
    return 1 / (npn_max(precision, 0) + slab_precision);
}

/* Eliminates one block after another, which is the factorisation LDL′ of their precision matrix. */
static evidence integrate(const npn_pattern *pattern, const npn_pair_likelihood *likelihood,
                          double slab_precision)
{
    double lower[NPN_MAX_GROUPS][NPN_MAX_GROUPS], variances[NPN_MAX_GROUPS];
    double residuals[NPN_MAX_GROUPS];
    evidence integral = no_entries;

    for (size_t b = 0; b < pattern->count; b++) {
        double *row = lower[b]; /* of LD */
        residuals[b] = npn_block_residual(likelihood, pattern->blocks[b]);
        for (size_t c = 0; c <= b; c++) {
            row[c] = npn_block_precision(likelihood, pattern->blocks[b], pattern->blocks[c]);
            for (size_t i = 0; i < c; i++)
                row[c] -= row[i] * lower[c][i] * variances[i];
        }
        for (size_t i = 0; i < b; i++)
            residuals[b] -= row[i] * variances[i] * residuals[i];
        variances[b] = variance_of(row[b], slab_precision);
        integral = extend(integral, variances[b], residuals[b], slab_precision);
    }
    return integral;
}

/* Takes the prior's `weights` to probabilities, and gives the one at which `uniform` falls. */
static inline size_t choose(double *weights, const evidence *integrals, size_t count,
                            double uniform)
{
    double largest = 0, total = 0, below = 0;
    size_t chosen = 0;

    for (size_t c = 0; c < count; c++)
        largest = npn_max(largest, integrals[c].exponent);
    for (size_t c = 0; c < count; c++) {
        weights[c] *=
            sqrt(integrals[c].shrinkage) * exp(npn_max(integrals[c].exponent - largest, -500));
        total += weights[c];
    }
    for (size_t c = 0; c < count; c++) {
        weights[c] *= 1 / total;
        below += weights[c];
        chosen += c + 1 < count && uniform >= below;
    }
    return chosen;
}

static void add_chance(double *chances, npn_group_set groups, double chance)
{
    for (; groups != 0; groups = npn_later_groups(groups))
        chances[npn_first_group(groups)] += chance;
}

static npn_pattern without_group(const npn_pattern *pattern, size_t group)
{
    npn_pattern rest = {0};

    for (size_t b = 0; b < pattern->count; b++) {
        const npn_group_set block = pattern->blocks[b] & (npn_group_set)~npn_only_group(group);
        if (block != 0)
            rest.blocks[rest.count++] = block;
    }
    return rest;
}

/* The group joins one of the `others`' blocks, has a new one, or has none. */
static npn_pattern choose_place(const npn_pattern *others, npn_group_set own,
                                const npn_pair_prior *prior, const npn_pair_likelihood *likelihood,
                                double uniform, npn_chances *chances)
{
    const size_t count = others->count + 1U + !prior->scope.forced;
    npn_pattern patterns[NPN_MAX_GROUPS + 1];
    evidence integrals[NPN_MAX_GROUPS + 1];
    double weights[NPN_MAX_GROUPS + 1];

    for (size_t c = 0; c < count; c++) {
        npn_pattern *pattern = &patterns[c];
        *pattern = *others;
        if (c < others->count)
            pattern->blocks[c] |= own;
        else if (c == others->count)
            pattern->blocks[pattern->count++] = own;
        const npn_agreement agreement = npn_pattern_agreement(pattern, prior->scope);
        weights[c] = prior->weights[agreement] *
                     (agreement == NPN_DIFFERENT ? npn_pattern_share(pattern, prior->scope) : 1);
        integrals[c] = integrate(pattern, likelihood, prior->slab_precision);
    }
    const size_t chosen = choose(weights, integrals, count, uniform);
    for (size_t c = 0; c < count; c++) {
        const npn_agreement agreement = npn_pattern_agreement(&patterns[c], prior->scope);
        chances->agreements[agreement] += weights[c];
        add_chance(chances->holding, npn_pattern_holders(&patterns[c]), weights[c]);
        if (agreement == NPN_DIFFERENT)
            add_chance(chances->departing, npn_pattern_departures(&patterns[c], prior->scope),
                       weights[c]);
    }
    return patterns[chosen];
}

/* Nearly every turn is of this kind, so its two blocks are integrated in closed form. */
static npn_pattern choose_among_five(npn_group_set own, npn_group_set rest,
                                     const npn_pair_prior *prior,
                                     const npn_pair_likelihood *likelihood, double uniform,
                                     npn_chances *chances)
{
    enum {
        NONE,
        SHARED,
        OWN,
        REST,
        BOTH,
        FIVE
    };
    const npn_pattern patterns[FIVE] = {[SHARED] = {1, {own | rest}},
                                        [OWN] = {1, {own}},
                                        [REST] = {1, {rest}},
                                        [BOTH] = {2, {rest, own}}};
    const double slab = prior->slab_precision, differing = prior->weights[NPN_DIFFERENT];
    const double a = npn_block_precision(likelihood, own, own),
                 b = npn_block_precision(likelihood, own, rest),
                 d = npn_block_precision(likelihood, rest, rest);
    const double x = npn_block_residual(likelihood, own), y = npn_block_residual(likelihood, rest);
    const double variance = variance_of(d, slab), slope = b * variance;
    const evidence of_rest = extend(no_entries, variance, y, slab);
    const evidence integrals[FIVE] = {
        [NONE] = no_entries,
        [SHARED] = extend(no_entries, variance_of(a + 2 * b + d, slab), x + y, slab),
        [OWN] = extend(no_entries, variance_of(a, slab), x, slab),
        [REST] = of_rest,
        [BOTH] = extend(of_rest, variance_of(a - slope * b, slab), x - slope * y, slab)};
    /* Among the patterns that differ, a class of m weighs (m − 1)!, and "no edge" is an item. */
    const double parted = differing * npn_pattern_share(&patterns[REST], prior->scope);
    double weights[FIVE] = {[NONE] = prior->weights[NPN_ABSENT],
                            [SHARED] = prior->weights[NPN_EQUAL],
                            [OWN] = parted * (double)npn_group_count(rest),
                            [REST] = parted,
                            [BOTH] = parted};
    const size_t chosen = choose(weights, integrals, FIVE, uniform);

    chances->agreements[NPN_ABSENT] = weights[NONE];
    chances->agreements[NPN_EQUAL] = weights[SHARED];
    chances->agreements[NPN_DIFFERENT] = weights[OWN] + weights[REST] + weights[BOTH];
    add_chance(chances->holding, own, weights[SHARED] + weights[OWN] + weights[BOTH]);
    add_chance(chances->holding, rest, weights[SHARED] + weights[REST] + weights[BOTH]);
    /* The same groups depart in all three. */
    add_chance(chances->departing, npn_pattern_departures(&patterns[OWN], prior->scope),
               chances->agreements[NPN_DIFFERENT]);
    return patterns[chosen];
}

void npn_take_turn(npn_pattern *pattern, size_t group, const npn_pair_prior *prior,
                   const npn_pair_likelihood *likelihood, double uniform, npn_chances *chances)
{
    const npn_group_set own = npn_only_group(group);
    const npn_scope rest = {prior->scope.groups ^ own, prior->scope.forced};
    const npn_pattern others = without_group(pattern, group);

    NPN_ASSERT(npn_pattern_fits(pattern, prior->scope) &&
               npn_has_group(prior->scope.groups, group));
    *chances = (npn_chances){0};
    if (rest.groups != 0 && !rest.forced && npn_pattern_agreement(&others, rest) != NPN_DIFFERENT)
        *pattern = choose_among_five(own, rest.groups, prior, likelihood, uniform, chances);
    else
        *pattern = choose_place(&others, own, prior, likelihood, uniform, chances);
}

bool npn_same_pattern(const npn_pattern *first, const npn_pattern *second)
{
    size_t matches = 0;

    for (size_t b = 0; b < first->count; b++)
        for (size_t c = 0; c < second->count; c++)
            matches += first->blocks[b] == second->blocks[c];
    return matches == first->count && matches == second->count;
}
