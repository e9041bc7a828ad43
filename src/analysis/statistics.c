#include "analysis/statistics.h"

#include "core/sort.h"
#include "graph/centrality.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

enum {
    LEAST_DRAWS = 40 /* so that each end of a 95% interval lies among them */
};

/* A costly measurement may take this share of the fit's work, within bounds in nanoseconds. */
static const double share_of_fit = 0.02, least_work = 5e7, most_work = 1e9;

static npn_statistics *new_statistics(size_t count, size_t draws)
{
    npn_statistics *self = NPN_NEW_HANDLE(npn_statistics);

    if (self == NULL)
        return NULL;
    self->count = count;
    self->draws = draws;
    self->values = npn_arena_allocate(&self->arena, count, draws * sizeof *self->values);
    if (self->values != NULL)
        return self;
    npn_statistics_destroy(self);
    return NULL;
}

void npn_statistics_destroy(npn_statistics *statistics)
{
    if (statistics != NULL)
        npn_arena_free(&statistics->arena);
}

size_t npn_most_drawn_edges(const npn_result *result, npn_network network)
{
    size_t most = 0;

    for (size_t i = 0; i < npn_result_sample_size(result); i++) {
        const size_t count = npn_result_drawn_network(result, network, i)->entry_count;
        most = count > most ? count : most;
    }
    return most;
}

/* A sweep of the fit costs at least as much as inverting Ω, which the explained variance does. */
static size_t affordable_draws(const npn_result *result, double cost)
{
    const size_t stored = npn_result_sample_size(result), p = npn_result_column_count(result);
    const double sweeps = (double)npn_result_chain_count(result) *
                          (double)(npn_result_warmup_count(result) + npn_result_draw_count(result));
    const double fit = sweeps * npn_centrality_cost(NPN_CENTRALITY_EXPLAINED_VARIANCE, p, 0);
    const double work = fmin(fmax(share_of_fit * fit, least_work), most_work);

    return cost > 0 ? (size_t)fmin((double)stored, fmax(work / cost, LEAST_DRAWS)) : stored;
}

static npn_status measure_draws(npn_statistics *self, const npn_result *result,
                                npn_measurement measurement, npn_arena *scratch)
{
    const npn_network network = measurement.network;
    const npn_network_shape *shape = npn_result_shape(result, network);
    npn_links links = npn_links_allocate(scratch, shape->p, npn_most_drawn_edges(result, network));
    double *values = NPN_NEW(scratch, double, self->count);

    if (scratch->failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t i = 0; i < self->draws; i++) {
        const npn_drawn_network *drawn = npn_result_drawn_network(
            result, network, i * npn_result_sample_size(result) / self->draws);
        links.count = 0;
        for (size_t e = 0; e < drawn->entry_count; e++)
            npn_links_add(&links, drawn->pairs[2 * e], drawn->pairs[2 * e + 1],
                          npn_drawn_weight(drawn, shape, e));
        memset(values, 0, self->count * sizeof *values);
        NPN_TRY(measurement.measure(measurement.context, links, values));
        for (size_t k = 0; k < self->count; k++)
            npn_statistic_values(self, k)[i] = values[k];
    }
    return NPN_OK;
}

npn_status npn_statistics_measure(const npn_result *result, npn_measurement measurement,
                                  npn_statistics **statistics)
{
    NPN_REQUIRE_POINTER(statistics);
    npn_arena scratch = {0};
    npn_statistics *self =
        new_statistics(measurement.count, affordable_draws(result, measurement.cost));
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();

    const npn_status status = measure_draws(self, result, measurement, &scratch);
    npn_arena_free(&scratch);
    NPN_TRY(npn_arena_keep_if(&self->arena, status));
    *statistics = self;
    return NPN_OK;
}

typedef struct callback {
    npn_statistic_function *function;
    void *user;
} callback;

static npn_status call_back(void *context, npn_links draw, double *values)
{
    const callback *self = context;
    return self->function(self->user, draw.count, draw.from, draw.to, draw.weights, values);
}

npn_status npn_statistics_create(const npn_result *result, npn_network network,
                                 npn_statistic_function *function, void *user, size_t count,
                                 npn_statistics **statistics)
{
    NPN_REQUIRE_POINTER(result);
    NPN_REQUIRE_ENUMERATOR(network, NPN_NETWORK_DIFFERENCES);
    NPN_REQUIRE_POINTER(function);
    NPN_REQUIRE_RANGE(count, 1, INT32_MAX);
    if (!npn_result_has_network(result, network) || network == NPN_NETWORK_DIFFERENCES)
        return NPN_FAIL(NPN_ERROR_STATE, "the result has no draws of that network");

    callback own = {function, user};
    return npn_statistics_measure(result, (npn_measurement){call_back, &own, count, network, 0},
                                  statistics);
}

/* `items` has room for twice the statistics. */
static void rank_draw(const npn_statistics *self, size_t draw, npn_item *items,
                      npn_statistics *ranks)
{
    size_t count = 0;

    for (size_t k = 0; k < self->count; k++) {
        const double value = npn_statistic_values(self, k)[draw];
        npn_statistic_values(ranks, k)[draw] = NAN;
        if (!isnan(value))
            items[count++] = (npn_item){-value, k};
    }
    npn_sort_items(items, count);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && items[end].value == items[first].value)
            end++;
        for (size_t i = first; i < end; i++)
            npn_statistic_values(ranks, items[i].index)[draw] = (double)(first + 1 + end) / 2;
    }
}

npn_status npn_statistics_create_ranks(const npn_statistics *statistics, npn_statistics **ranks)
{
    NPN_REQUIRE_POINTER(statistics);
    NPN_REQUIRE_POINTER(ranks);
    npn_statistics *made = new_statistics(statistics->count, statistics->draws);
    if (made == NULL)
        return NPN_OUT_OF_MEMORY();
    npn_item *items = NPN_NEW(&made->arena, npn_item, 2 * made->count);
    if (items == NULL)
        return npn_arena_abandon(&made->arena);

    for (size_t draw = 0; draw < made->draws; draw++)
        rank_draw(statistics, draw, items, made);
    *ranks = made;
    return NPN_OK;
}

typedef struct summary {
    double mean, positive; /* the share of values above 0, and half of those at it */
    npn_interval interval;
} summary;

/* The quantile of `sign` times the values at a `share` below ½, between order statistics as in
 * npn_sample_interval(). Tables of contrasts need many thousands, so it is sought among the few
 * values below `cut`, if those are enough. `tail` has room for all. */
static double tail_quantile(const double *values, size_t count, double sign, double share,
                            double cut, double *tail)
{
    const double place = share * (double)(count - 1);
    const size_t below = (size_t)place;
    size_t kept = 0;

    for (size_t i = 0; i < count; i++) {
        tail[kept] = sign * values[i];
        kept += sign * values[i] <= cut;
    }
    if (kept <= below + 1)
        for (kept = 0; kept < count; kept++)
            tail[kept] = sign * values[kept];
    const double value = gsl_stats_select(tail, 1, kept, below);
    const double next = kept > 1 ? gsl_stats_min(tail + below + 1, 1, kept - below - 1) : value;
    return place > (double)below ? value + (place - (double)below) * (next - value) : value;
}

/* Passes over NaNs. `values` has room for twice the `count`, and is destroyed. */
static summary summarise(double *values, size_t count, double level)
{
    const double tail_start = 1.5; /* deviations from the mean; it affects only the speed */
    size_t kept = 0, signs = 0;
    double sum = 0, squares = 0;

    for (size_t i = 0; i < count; i++) {
        const double value = values[i];
        if (isnan(value))
            continue;
        sum += value;
        squares += value * value;
        signs += (size_t)(value > 0) + (size_t)(value >= 0);
        values[kept++] = value;
    }
    if (kept == 0)
        return (summary){NAN, NAN, {NAN, NAN}};
    const double mean = sum / (double)kept, share = (1 - level) / 2;
    const double reach = tail_start * sqrt(squares / (double)kept - mean * mean);
    const double lower = tail_quantile(values, kept, 1, share, mean - reach, values + count);
    const double upper = 0 - tail_quantile(values, kept, -1, share, -mean - reach, values + count);
    return (summary){mean, (double)signs / 2 / (double)kept, {lower, upper}};
}

npn_status npn_statistics_summarise(const npn_statistics *statistics, double level, double *mean,
                                    double *lower, double *upper, size_t length)
{
    NPN_REQUIRE_POINTER(statistics);
    NPN_TRY(npn_check_level(level));
    NPN_TRY(npn_check_length("each output", length, statistics->count));
    const size_t draws = statistics->draws;
    npn_arena arena = {0};
    double *sample = NPN_NEW(&arena, double, 2 * draws);
    if (sample == NULL)
        return NPN_OUT_OF_MEMORY();

    for (size_t k = 0; k < statistics->count; k++) {
        memcpy(sample, npn_statistic_values(statistics, k), draws * sizeof *sample);
        const summary found = summarise(sample, draws, level);
        npn_give_at(mean, k, found.mean);
        npn_give_at(lower, k, found.interval.lower);
        npn_give_at(upper, k, found.interval.upper);
    }
    npn_arena_free(&arena);
    return NPN_OK;
}

npn_status npn_statistics_contrast(const npn_statistics *statistics, size_t first, size_t second,
                                   double level, double *mean, double *lower, double *upper,
                                   double *probability)
{
    NPN_REQUIRE_POINTER(statistics);
    NPN_REQUIRE_INDEX(first, statistics->count);
    NPN_REQUIRE_INDEX(second, statistics->count);
    NPN_TRY(npn_check_level(level));
    const double *ones = npn_statistic_values(statistics, first);
    const double *others = npn_statistic_values(statistics, second);
    npn_arena arena = {0};
    double *differences = NPN_NEW(&arena, double, 2 * statistics->draws);
    if (differences == NULL)
        return NPN_OUT_OF_MEMORY();

    for (size_t i = 0; i < statistics->draws; i++)
        differences[i] = ones[i] - others[i];
    const summary found = summarise(differences, statistics->draws, level);
    NPN_GIVE(mean, found.mean);
    NPN_GIVE(lower, found.interval.lower);
    NPN_GIVE(upper, found.interval.upper);
    NPN_GIVE(probability, found.positive);
    npn_arena_free(&arena);
    return NPN_OK;
}
