/* The statistics of a draw are its p nodes' communities, and then two modularities. */
#include <npn/communities.h>

#include "analysis/selected.h"
#include "analysis/statistics.h"
#include "graph/modularity.h"

#include <math.h>
#include <string.h>

enum {
    DRAWN,   /* the modularity of the draw */
    REWIRED, /* and that of a random network like it */
    MODULARITIES
};

enum {
    SEARCHES = 20 /* of the selected graph, each in another order, of which the best is kept */
};

/* The share of the rewirings whose modularity a draw must exceed. */
static const double beyond_chance = 0.99;

/* The nanoseconds of a draw's two searches and its rewiring, for each of its nodes and edges. */
static const double cost_of_element = 500;

struct npn_communities {
    npn_arena arena;
    size_t p;
    npn_rng rng;
    size_t *found; /* by the latest search */

    size_t *numbers; /* in the selected graph */
    double modularity;

    npn_statistics *draws;
    double chance; /* the modularity above which a draw has communities */
};

/* Numbers the communities that were found in the order of their first nodes. */
static void keep_found(npn_communities *self)
{
    for (size_t j = 0, count = 0; j < self->p; j++) {
        size_t first = 0;
        while (self->found[first] != self->found[j])
            first++;
        self->numbers[j] = first < j ? self->numbers[first] : count++;
    }
}

static npn_status search_selected(npn_communities *self, npn_links graph)
{
    self->modularity = -INFINITY;
    for (size_t search = 0; search < SEARCHES; search++) {
        double modularity = 0;
        NPN_TRY(npn_links_communities(graph, &self->rng, self->found, &modularity));
        if (modularity > self->modularity) {
            self->modularity = modularity;
            keep_found(self);
        }
    }
    return NPN_OK;
}

static npn_status measure_draw(void *context, npn_links draw, double *values)
{
    npn_communities *self = context;

    NPN_TRY(npn_links_communities(draw, &self->rng, self->found, &values[self->p + DRAWN]));
    for (size_t j = 0; j < self->p; j++)
        values[j] = (double)self->found[j];
    NPN_TRY(npn_links_rewire(draw, &self->rng));
    return npn_links_communities(draw, &self->rng, self->found, &values[self->p + REWIRED]);
}

static npn_status find(npn_communities *self, const npn_result *result, npn_rule rule, double bound)
{
    const size_t p = self->p = npn_result_column_count(result);
    const double elements = (double)(p + npn_most_drawn_edges(result, NPN_NETWORK_MAIN));
    const npn_measurement measurement = {measure_draw, self, p + MODULARITIES, NPN_NETWORK_MAIN,
                                         cost_of_element * elements};
    npn_links selected;

    npn_rng_seed(&self->rng, npn_result_seed(result), NPN_ANALYSIS_STREAM);
    self->found = NPN_NEW(&self->arena, size_t, p);
    self->numbers = NPN_NEW(&self->arena, size_t, p);
    NPN_TRY(npn_selected_links(result, rule, bound, &self->arena, &selected));
    NPN_TRY(search_selected(self, selected));
    NPN_TRY(npn_statistics_measure(result, measurement, &self->draws));
    self->chance = npn_sample_interval(npn_statistic_values(self->draws, p + REWIRED),
                                       self->draws->draws, 2 * beyond_chance - 1)
                       .upper;
    return NPN_OK;
}

npn_status npn_communities_create(const npn_result *result, npn_rule rule, double bound,
                                  npn_communities **communities)
{
    NPN_REQUIRE_POINTER(result);
    NPN_REQUIRE_POINTER(communities);
    npn_communities *self = NPN_NEW_HANDLE(npn_communities);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();

    const npn_status status = find(self, result, rule, bound);
    if (status == NPN_OK)
        *communities = self;
    else
        npn_communities_destroy(self);
    return status;
}

void npn_communities_destroy(npn_communities *communities)
{
    if (communities == NULL)
        return;
    npn_statistics_destroy(communities->draws);
    npn_arena_free(&communities->arena);
}

/* The margin keeps rounding from telling apart two networks of the same shape. */
static bool has_communities(const npn_communities *self, size_t draw)
{
    return npn_statistic_values(self->draws, self->p + DRAWN)[draw] > self->chance + 1e-9;
}

static bool are_together(const npn_communities *self, size_t j, size_t k, size_t draw)
{
    return npn_statistic_values(self->draws, j)[draw] == npn_statistic_values(self->draws, k)[draw];
}

static double share_alone(const npn_communities *self, size_t node)
{
    size_t count = 0;

    for (size_t draw = 0; draw < self->draws->draws; draw++) {
        bool alone = has_communities(self, draw);
        for (size_t k = 0; alone && k < self->p; k++)
            alone = k == node || !are_together(self, node, k, draw);
        count += alone;
    }
    return (double)count / (double)self->draws->draws;
}

static double probability_of(const npn_communities *self, size_t node)
{
    size_t chances = 0, together = 0;

    for (size_t k = 0; k < self->p; k++) {
        if (k == node || self->numbers[k] != self->numbers[node])
            continue;
        for (size_t draw = 0; draw < self->draws->draws; draw++, chances++)
            together += has_communities(self, draw) && are_together(self, node, k, draw);
    }
    return chances > 0 ? (double)together / (double)chances : share_alone(self, node);
}

npn_status npn_communities_of_nodes(const npn_communities *communities, size_t *numbers,
                                    double *probabilities, size_t length)
{
    NPN_REQUIRE_POINTER(communities);
    NPN_TRY(npn_check_length("each output", length, communities->p));

    if (numbers != NULL)
        memcpy(numbers, communities->numbers, communities->p * sizeof *numbers);
    for (size_t j = 0; probabilities != NULL && j < communities->p; j++)
        probabilities[j] = probability_of(communities, j);
    return NPN_OK;
}

npn_status npn_communities_co_membership(const npn_communities *communities, double *shares,
                                         size_t length)
{
    NPN_REQUIRE_POINTER(communities);
    const size_t p = communities->p, draws = communities->draws->draws;
    NPN_REQUIRE_BUFFER(shares, length, p * p);

    for (size_t j = 0; j < p; j++)
        for (size_t k = 0; k <= j; k++) {
            size_t together = 0;
            for (size_t draw = 0; draw < draws; draw++)
                together += are_together(communities, j, k, draw);
            shares[j * p + k] = shares[k * p + j] = (double)together / (double)draws;
        }
    return NPN_OK;
}

npn_status npn_communities_modularity(const npn_communities *communities, double *modularity,
                                      double *probability)
{
    NPN_REQUIRE_POINTER(communities);
    size_t count = 0;

    for (size_t draw = 0; draw < communities->draws->draws; draw++)
        count += has_communities(communities, draw);
    NPN_GIVE(modularity, communities->modularity);
    NPN_GIVE(probability, (double)count / (double)communities->draws->draws);
    return NPN_OK;
}
