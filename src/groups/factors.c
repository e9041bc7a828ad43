/* "More strongly connected throughout": each group but the first has a factor f on all its entries
 * off the diagonal, which may be exactly 1. The patterns and the slab are of the entries over f. */
#include "groups/state.h"

/* Of log f, unless it is 0. */
static const double prior_deviation = 0.3;

enum {
    TRIES = 2 /* in a sweep; each costs a factorisation */
};

void npn_groups_allow_factors(npn_groups *self)
{
    self->has_factors = true;
}

double npn_groups_factor(const npn_groups *self, size_t group)
{
    return self->factors[group];
}

bool npn_groups_differ(const npn_groups *self)
{
    bool scaled = false;

    for (size_t g = 0; g < self->count; g++)
        scaled |= self->factors[g] != 1;
    return self->agreements[NPN_DIFFERENT] > 0 || (scaled && self->agreements[NPN_EQUAL] > 0);
}

static double normal_log_density(double x, double deviation)
{
    return -x * x / (2 * deviation * deviation) - log(deviation);
}

/* For the move from log f = 0 to x: the logarithm of the ratio of the priors times that of the
 * proposals. The way back is tried half of the time. */
static double log_odds_of_leaving(const npn_groups *self, double x, double step)
{
    const double at_one = pow(npn_groups_alike_chance(self), 1 / (double)(self->count - 1));

    return log((1 - at_one) / at_one / 2) + normal_log_density(x, prior_deviation) -
           normal_log_density(x, step);
}

/* One group's step. Entries that it shares with another follow f. Those that it has alone stay, so
 * that they cannot hold f in place; then it is their slab that speaks of f. */
typedef struct step_of {
    const npn_groups *groups;
    size_t group;
    double lone_count, lone_squares; /* Σ ω²/τ² over those entries */
} step_of;

static bool has_alone(const step_of *self, size_t pair)
{
    const npn_pattern *pattern = &self->groups->patterns[pair];
    bool alone = false;

    for (size_t b = 0; b < pattern->count; b++)
        alone |= pattern->blocks[b] == npn_only_group(self->group);
    return alone;
}

static bool is_shared(const void *step, size_t j, size_t k)
{
    return !has_alone(step, npn_pair_of(j, k));
}

static step_of begin_step(const npn_groups *groups, size_t group)
{
    step_of self = {.groups = groups, .group = group};

    for (size_t j = 0, pair = 0; j < groups->p; j++)
        for (size_t k = 0; k < j; k++, pair++)
            if (has_alone(&self, pair)) {
                const double entry = npn_precision_scaled_entry(groups->precisions[group], j, k);
                self.lone_count++;
                self.lone_squares += groups->slab_precisions[pair] * entry * entry;
            }
    return self;
}

/* Of x = log f. */
static double log_likelihood(const step_of *self, double x)
{
    const double ratio = exp(x) / self->groups->factors[self->group];

    return npn_precision_stretch_likelihood(self->groups->precisions[self->group],
                                            (npn_entry_set){is_shared, self}, ratio) -
           self->lone_count * x - self->lone_squares * exp(-2 * x) / 2;
}

/* Metropolis steps of log f, given the diagonal. Their size depends only on what they hold fixed.
 */
static npn_status draw_factor(npn_groups *self, size_t group, npn_rng *rng)
{
    npn_precision *precision = self->precisions[group];
    const step_of given = begin_step(self, group);
    const npn_entry_set shared = {is_shared, &given};
    const double first = self->factors[group];
    const double information =
        npn_precision_stretch_information(precision, shared) / (first * first) +
        2 * given.lone_count;
    const double step = 2 / sqrt(information + 1 / (prior_deviation * prior_deviation));
    double x = log(first), likelihood = log_likelihood(&given, x);
    bool moved = false;

    for (int tried = 0; tried < TRIES; tried++) {
        const bool returns = x != 0 && npn_draw_uniform(rng) < 0.5;
        const double y = returns ? 0 : x + step * npn_draw_normal(rng);
        const double proposed = log_likelihood(&given, y);
        double gain = proposed - likelihood;
        if (returns)
            gain -= log_odds_of_leaving(self, x, step);
        else if (x == 0)
            gain += log_odds_of_leaving(self, y, step);
        else
            gain += normal_log_density(y, prior_deviation) - normal_log_density(x, prior_deviation);
        if (log(npn_draw_uniform(rng)) < gain) {
            x = y;
            likelihood = proposed;
            moved = true;
        }
    }
    if (!moved)
        return NPN_OK;
    self->factors[group] = exp(x);
    return npn_precision_stretch(precision, shared, self->factors[group] / first);
}

/* The ratio of the sums of the absolute partial correlations, over the pairs that both have. */
static double strength_ratio(const npn_groups *self, size_t group)
{
    const npn_precision *const both[] = {self->precisions[0], self->precisions[group]};
    double sums[2] = {0};

    for (size_t j = 0; j < self->p; j++)
        for (size_t k = 0; k < j; k++) {
            if (npn_precision_scaled_entry(both[0], j, k) *
                    npn_precision_scaled_entry(both[1], j, k) <=
                0)
                continue;
            for (size_t i = 0; i < 2; i++)
                sums[i] += fabs(npn_precision_scaled_entry(both[i], j, k)) /
                           sqrt(npn_precision_scaled_entry(both[i], j, j) *
                                npn_precision_scaled_entry(both[i], k, k));
        }
    return sums[0] > 0 ? sums[1] / sums[0] : 1;
}

/* From f = 1, a large table would first put a common factor down to every single pair, and be slow
 * to undo that. */
void npn_groups_start_factors(npn_groups *self)
{
    for (size_t g = 1; g < self->count && self->has_factors; g++)
        self->factors[g] = strength_ratio(self, g);
}

npn_status npn_groups_draw_factors(npn_groups *self, npn_rng *rng)
{
    for (size_t g = 1; g < self->count && self->has_factors; g++)
        NPN_TRY(draw_factor(self, g, rng));
    return NPN_OK;
}
