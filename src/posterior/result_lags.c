/* What a result says of the lags, beyond their graph: how subjects and groups differ in them, and
 * how much each column sends and receives. */
#include <npn/comparison.h>

#include "posterior/state.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

int npn_result_has_subject_lags(const npn_result *result)
{
    return result != NULL && npn_coding_has_subject_lags(result->schema->coding);
}

int npn_result_has_subject(const npn_result *result, size_t subject)
{
    return subject < npn_result_subject_count(result) &&
           npn_coding_subject_is_in(result->schema->coding, subject, result->group);
}

static npn_status require_subject_lags(const npn_result *result, double level, size_t length)
{
    NPN_REQUIRE_POINTER(result);
    if (!npn_result_has_subject_lags(result))
        return NPN_FAIL(NPN_ERROR_STATE, "the result has no subjects with lags of their own");
    NPN_TRY(npn_check_level(level));
    return npn_check_length("each output", length,
                            npn_result_shape(result, NPN_NETWORK_TEMPORAL)->pairs);
}

/* What takes an entry of A to a standardised coefficient. */
static double standardiser(const npn_result *result, size_t entry)
{
    const size_t p = result->schema->p;
    const double *scales = npn_result_network_sums(result, NPN_NETWORK_TEMPORAL)->scales;

    return scales[entry / p % p] / scales[entry % p];
}

npn_status npn_result_lag_spreads(const npn_result *result, double level, double *mean,
                                  double *lower, double *upper, size_t length)
{
    NPN_TRY(require_subject_lags(result, level, length));
    const size_t size = npn_result_sample_size(result);
    npn_arena arena = {0};
    double *sample = NPN_NEW(&arena, double, size);
    if (sample == NULL)
        return NPN_OUT_OF_MEMORY();

    for (size_t i = 0; i < npn_result_shape(result, NPN_NETWORK_TEMPORAL)->pairs; i++) {
        const double factor = standardiser(result, i);
        for (size_t draw = 0; draw < size; draw++)
            sample[draw] = npn_result_drawn_quantity(result, NPN_QUANTITY_LAG_SPREADS, draw)[i];
        const npn_interval found = npn_sample_interval(sample, size, level);
        npn_give_at(mean, i, factor * npn_result_quantity(result, NPN_QUANTITY_LAG_SPREADS, i));
        npn_give_at(lower, i, factor * found.lower);
        npn_give_at(upper, i, factor * found.upper);
    }
    npn_arena_free(&arena);
    return NPN_OK;
}

/* Draws of every subject would outweigh the rest of a result, so the intervals are those of a
 * normal law with the posterior's mean and variance. */
npn_status npn_result_subject_lags(const npn_result *result, size_t subject, double level,
                                   double *mean, double *lower, double *upper, size_t length)
{
    NPN_TRY(require_subject_lags(result, level, length));
    NPN_REQUIRE(npn_result_has_subject(result, subject), "this view has no subject %zu", subject);
    const size_t entries = npn_result_shape(result, NPN_NETWORK_TEMPORAL)->pairs;
    const double reach = gsl_cdf_ugaussian_Qinv((1 - level) / 2);

    for (size_t i = 0, at = subject * entries; i < entries; i++, at++) {
        const double factor = standardiser(result, i);
        const double centre = npn_result_quantity(result, NPN_QUANTITY_SUBJECT_LAGS, at);
        const double square = npn_result_quantity(result, NPN_QUANTITY_SUBJECT_LAG_SQUARES, at);
        const double margin = reach * sqrt(fmax(square - centre * centre, 0));
        npn_give_at(mean, i, factor * centre);
        npn_give_at(lower, i, factor * (centre - margin));
        npn_give_at(upper, i, factor * (centre + margin));
    }
    return NPN_OK;
}

/* Adds up every column's strength in each stored draw, column after column. */
static void sum_strengths(const npn_result *result, npn_direction direction, double *strengths)
{
    const npn_network_shape *shape = npn_result_shape(result, NPN_NETWORK_TEMPORAL);
    const size_t size = npn_result_sample_size(result);

    for (size_t draw = 0; draw < size; draw++) {
        const npn_drawn_network *drawn = npn_result_drawn_network(result, shape->kind, draw);
        for (size_t e = 0; e < drawn->entry_count; e++) {
            const size_t from = drawn->pairs[2 * e] % shape->p, to = drawn->pairs[2 * e + 1];
            if (from != to)
                strengths[(direction == NPN_DIRECTION_OUT ? from : to) * size + draw] +=
                    fabs(npn_drawn_weight(drawn, shape, e));
        }
    }
}

npn_status npn_result_temporal_strengths(const npn_result *result, npn_direction direction,
                                         double level, double *mean, double *lower, double *upper,
                                         size_t length)
{
    NPN_TRY(npn_require_term(result, NPN_TERM_TIME));
    NPN_REQUIRE_ENUMERATOR(direction, NPN_DIRECTION_OUT);
    NPN_TRY(npn_check_level(level));
    NPN_TRY(npn_check_length("each output", length, result->schema->p));
    const size_t p = result->schema->p, size = npn_result_sample_size(result);
    npn_arena arena = {0};
    double *strengths = NPN_NEW(&arena, double, (p * size));
    if (strengths == NULL)
        return NPN_OUT_OF_MEMORY();

    sum_strengths(result, direction, strengths);
    for (size_t j = 0; j < p; j++) {
        double *sample = strengths + j * size, sum = 0;
        for (size_t draw = 0; draw < size; draw++)
            sum += sample[draw];
        const npn_interval found = npn_sample_interval(sample, size, level);
        npn_give_at(mean, j, sum / (double)size);
        npn_give_at(lower, j, found.lower);
        npn_give_at(upper, j, found.upper);
    }
    npn_arena_free(&arena);
    return NPN_OK;
}

static npn_status require_compared_lags(const npn_result *result)
{
    NPN_TRY(npn_require_compared(result));
    return npn_require_term(result, NPN_TERM_TIME);
}

/* The geometric mean of the groups' own. */
static double pooled_standardiser(const npn_result *result, size_t entry)
{
    const size_t groups = result->schema->groups;
    double product = 1;

    for (size_t g = 0; g < groups; g++)
        product *= standardiser(npn_result_group(result, g), entry);
    return pow(product, 1 / (double)groups);
}

static double mean_entry(const npn_result *result, size_t group, size_t entry)
{
    const npn_result *view = npn_result_group(result, group);

    return npn_result_mean(view, npn_result_pair_tally(view, NPN_NETWORK_TEMPORAL, entry).entries);
}

npn_status npn_result_comparable_lags(const npn_result *result, size_t group, double *values,
                                      size_t length)
{
    NPN_TRY(require_compared_lags(result));
    NPN_REQUIRE_INDEX(group, result->schema->groups);
    const size_t entries = npn_result_shape(result, NPN_NETWORK_TEMPORAL)->pairs;
    NPN_REQUIRE_BUFFER(values, length, entries);

    for (size_t i = 0; i < entries; i++)
        values[i] = pooled_standardiser(result, i) * mean_entry(result, group, i);
    return NPN_OK;
}

/* A draw lists its entries in their order. */
static double drawn_entry(const npn_result *result, size_t group, size_t draw, size_t entry)
{
    const npn_drawn_network *drawn =
        npn_result_drawn_network(npn_result_group(result, group), NPN_NETWORK_TEMPORAL, draw);

    for (size_t first = 0, end = drawn->entry_count; first < end;) {
        const size_t middle = (first + end) / 2;
        const size_t at =
            drawn->pairs[2 * middle] * result->schema->p + drawn->pairs[2 * middle + 1];
        if (at == entry)
            return drawn->entries[middle];
        if (at < entry)
            first = middle + 1;
        else
            end = middle;
    }
    return 0;
}

typedef struct two_groups {
    size_t first, second;
    double gap;
} two_groups;

static two_groups furthest_apart(const npn_result *result, size_t entry)
{
    two_groups best = {0, 1, 0};

    for (size_t second = 1; second < result->schema->groups; second++)
        for (size_t first = 0; first < second; first++) {
            const double gap = mean_entry(result, second, entry) - mean_entry(result, first, entry);
            if (fabs(gap) > fabs(best.gap))
                best = (two_groups){first, second, gap};
        }
    return best;
}

npn_status npn_result_lag_differences(const npn_result *result, double level, double *probability,
                                      double *mean, double *lower, double *upper, size_t length)
{
    NPN_TRY(require_compared_lags(result));
    NPN_TRY(npn_check_level(level));
    const size_t entries = npn_result_shape(result, NPN_NETWORK_TEMPORAL)->pairs;
    const size_t size = npn_result_sample_size(result);
    NPN_TRY(npn_check_length("each output", length, entries));
    npn_arena arena = {0};
    double *sample = NPN_NEW(&arena, double, size);
    if (sample == NULL)
        return NPN_OUT_OF_MEMORY();

    for (size_t i = 0; i < entries; i++) {
        const double factor = pooled_standardiser(result, i);
        const two_groups two = furthest_apart(result, i);
        for (size_t draw = 0; draw < size; draw++)
            sample[draw] =
                drawn_entry(result, two.second, draw, i) - drawn_entry(result, two.first, draw, i);
        const npn_interval found = npn_sample_interval(sample, size, level);
        npn_give_at(probability, i,
                    fmin(npn_result_quantity(result, NPN_QUANTITY_LAG_DIFFERENCES, i), 1));
        npn_give_at(mean, i, factor * two.gap);
        npn_give_at(lower, i, factor * found.lower);
        npn_give_at(upper, i, factor * found.upper);
    }
    npn_arena_free(&arena);
    return NPN_OK;
}
