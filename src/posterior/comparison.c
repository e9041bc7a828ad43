/* What a result says of how its groups' networks differ. */
#include <npn/comparison.h>

#include "posterior/state.h"

#include <math.h>

static npn_status check_groups(const npn_result *result)
{
    NPN_REQUIRE_POINTER(result);
    if (npn_result_group_count(result) < 2)
        return NPN_FAIL(NPN_ERROR_STATE, "the result has no groups to compare");
    return NPN_OK;
}

/* The draws are counted, while a pair's probability is a mean of conditional ones. So the count
 * alone could fall just below the probability of one pair. */
npn_status npn_result_difference_probability(const npn_result *result, double *probability)
{
    NPN_TRY(check_groups(result));
    NPN_REQUIRE_POINTER(probability);
    double any = npn_result_quantity(result, NPN_QUANTITY_ANY_DIFFERENCE, 0);

    for (size_t pair = 0; pair < npn_result_shape(result, NPN_NETWORK_DIFFERENCES)->pairs; pair++)
        any = fmax(any, npn_result_probability(result, NPN_NETWORK_DIFFERENCES, pair));
    *probability = fmin(any, 1);
    return NPN_OK;
}

npn_status npn_result_differing_groups(const npn_result *result, size_t from, size_t to,
                                       double *probabilities, size_t length)
{
    NPN_TRY(check_groups(result));
    const npn_network_shape *shape = npn_result_shape(result, NPN_NETWORK_DIFFERENCES);
    NPN_REQUIRE_INDEX(from, shape->p);
    NPN_REQUIRE_INDEX(to, shape->p);
    NPN_REQUIRE(from != to, "from and to are both %zu, but a pair needs two columns", from);
    NPN_REQUIRE_BUFFER(probabilities, length, shape->departures);

    const size_t pair = from > to ? npn_pair_at(shape, from, to) : npn_pair_at(shape, to, from);
    const double *sums = npn_result_network_sums(result, NPN_NETWORK_DIFFERENCES)->departures +
                         pair * shape->departures;
    for (size_t g = 0; g < shape->departures; g++)
        probabilities[g] = fmin(fmax(npn_result_mean(result, sums[g]), 0), 1);
    return NPN_OK;
}

/* The second group less the first. Row j < p is node j's strength, and row p the overall one. */
typedef struct contrast {
    npn_arena arena;
    size_t p, draws;
    double *means;   /* by row */
    double *samples; /* by row, and then by stored draw */
} contrast;

/* The sums over all draws give the means, and the stored draws take out of them the pairs that the
 * `other` group has no say in. Only such a pair has no probability at all. */
static void add_group(contrast *self, const npn_result *group, const npn_result *other, double sign)
{
    const npn_network_shape *shape = npn_result_shape(group, NPN_NETWORK_MAIN);
    const double *strengths = npn_result_network_sums(group, NPN_NETWORK_MAIN)->strengths;

    for (size_t j = 0; j < self->p; j++) {
        self->means[j] += sign * npn_result_mean(group, strengths[j]);
        self->means[self->p] += sign * npn_result_mean(group, strengths[j]) / 2;
    }
    for (size_t draw = 0; draw < self->draws; draw++) {
        const npn_drawn_network *network = npn_result_drawn_network(group, NPN_NETWORK_MAIN, draw);
        for (size_t entry = 0; entry < network->entry_count; entry++) {
            const size_t rows[] = {network->pairs[2 * entry], network->pairs[2 * entry + 1],
                                   self->p};
            const size_t pair = npn_pair_at(shape, rows[0], rows[1]);
            const bool shared = npn_result_probability(other, NPN_NETWORK_MAIN, pair) > 0;
            const double size = sign * fabs(npn_drawn_weight(network, shape, entry));
            for (size_t i = 0; i < 3; i++)
                if (shared)
                    self->samples[rows[i] * self->draws + draw] += size;
                else
                    self->means[rows[i]] -= size / (double)self->draws;
        }
    }
}

static npn_status check_contrast(const npn_result *result, size_t first, size_t second,
                                 double level)
{
    NPN_TRY(check_groups(result));
    NPN_REQUIRE_INDEX(first, npn_result_group_count(result));
    NPN_REQUIRE_INDEX(second, npn_result_group_count(result));
    NPN_REQUIRE(first != second, "first and second are both %zu, but must be two groups", first);
    return npn_check_level(level);
}

static npn_status make_contrast(contrast *self, const npn_result *result, size_t first,
                                size_t second)
{
    *self = (contrast){.p = npn_result_schema(result)->p, .draws = npn_result_sample_size(result)};
    self->means = NPN_NEW(&self->arena, double, self->p + 1);
    self->samples = NPN_NEW(&self->arena, double, (self->p + 1) * self->draws);
    if (self->arena.failed)
        return npn_arena_abandon(&self->arena);
    add_group(self, npn_result_group(result, first), npn_result_group(result, second), -1);
    add_group(self, npn_result_group(result, second), npn_result_group(result, first), 1);
    return NPN_OK;
}

/* A node with no pair to compare is left with just the error of the stored draws' mean. */
static double mean_of(const contrast *self, size_t row)
{
    for (size_t draw = 0; draw < self->draws; draw++)
        if (self->samples[row * self->draws + draw] != 0)
            return self->means[row];
    return 0;
}

static npn_interval interval_of(const contrast *self, size_t row, double level)
{
    return npn_sample_interval(self->samples + row * self->draws, self->draws, level);
}

npn_status npn_result_strength_differences(const npn_result *result, size_t first, size_t second,
                                           double level, double *mean, double *lower, double *upper,
                                           size_t length)
{
    contrast strengths;

    NPN_TRY(check_contrast(result, first, second, level));
    NPN_TRY(npn_check_length("each output", length, npn_result_schema(result)->p));
    NPN_TRY(make_contrast(&strengths, result, first, second));
    for (size_t j = 0; j < strengths.p; j++) {
        const npn_interval interval = interval_of(&strengths, j, level);
        npn_give_at(mean, j, mean_of(&strengths, j));
        npn_give_at(lower, j, interval.lower);
        npn_give_at(upper, j, interval.upper);
    }
    npn_arena_free(&strengths.arena);
    return NPN_OK;
}

npn_status npn_result_overall_strength_difference(const npn_result *result, size_t first,
                                                  size_t second, double level, double *mean,
                                                  double *lower, double *upper)
{
    contrast strengths;

    NPN_TRY(check_contrast(result, first, second, level));
    NPN_TRY(make_contrast(&strengths, result, first, second));
    const npn_interval interval = interval_of(&strengths, strengths.p, level);
    NPN_GIVE(mean, mean_of(&strengths, strengths.p));
    NPN_GIVE(lower, interval.lower);
    NPN_GIVE(upper, interval.upper);
    npn_arena_free(&strengths.arena);
    return NPN_OK;
}

int npn_result_has_strength_factors(const npn_result *result)
{
    return result != NULL && npn_result_schema(result)->compared;
}

npn_status npn_require_compared(const npn_result *result)
{
    NPN_TRY(check_groups(result));
    if (!npn_result_has_strength_factors(result))
        return NPN_FAIL(NPN_ERROR_STATE, "the release that fitted the result compared neither the "
                                         "groups' lags nor their common factors; fit it again");
    return NPN_OK;
}

npn_status npn_result_strength_factor(const npn_result *result, size_t group, double level,
                                      double *mean, double *lower, double *upper,
                                      double *probability)
{
    NPN_TRY(npn_require_compared(result));
    NPN_REQUIRE_INDEX(group, npn_result_group_count(result));
    NPN_TRY(npn_check_level(level));
    const npn_result *view = npn_result_group(result, group);
    const size_t size = npn_result_sample_size(view);
    npn_arena arena = {0};
    double *sample = NPN_NEW(&arena, double, size);
    if (sample == NULL)
        return NPN_OUT_OF_MEMORY();

    for (size_t draw = 0; draw < size; draw++)
        sample[draw] = *npn_result_drawn_quantity(view, NPN_QUANTITY_STRENGTH_FACTOR, draw);
    const npn_interval interval = npn_sample_interval(sample, size, level);
    NPN_GIVE(mean, npn_result_quantity(view, NPN_QUANTITY_STRENGTH_FACTOR, 0));
    NPN_GIVE(lower, interval.lower);
    NPN_GIVE(upper, interval.upper);
    NPN_GIVE(probability, npn_result_quantity(view, NPN_QUANTITY_FACTOR_NOT_ONE, 0));
    npn_arena_free(&arena);
    return NPN_OK;
}
