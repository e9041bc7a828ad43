/* Modularity against closed forms, and the communities of tables with and without blocks. */
#include "support/fits.h"

#include "graph/modularity.h"

enum {
    CLIQUES = 6,
    SIZE = 5,
    P = CLIQUES * SIZE
};

/* Cliques in a ring, each joined to the next by one edge. Every other weight is negative. */
static npn_links ring_of_cliques(npn_arena *arena)
{
    npn_links ring = npn_links_allocate(arena, P + 1, P * SIZE);

    for (size_t j = 0; j < P; j++) {
        for (size_t k = j - j % SIZE; k < j; k++)
            npn_links_add(&ring, j, k, ring.count % 2 == 0 ? 0.2 : -0.2);
        if (j % SIZE == SIZE - 1)
            npn_links_add(&ring, j, (j + 1) % P, -0.2);
    }
    return ring;
}

/* A clique has 10 of its 11 edges within, and a sixth of all strength. */
START_TEST(a_ring_of_cliques_has_its_closed_form)
{
    npn_arena arena = {0};
    npn_rng rng;
    size_t found[P + 1];
    double modularity = 0;

    npn_rng_seed(&rng, 1, 0);
    ASSERT_OK(npn_links_communities(ring_of_cliques(&arena), &rng, found, &modularity));
    ASSERT_NEAR(modularity, 10.0 / 11 - 1.0 / CLIQUES, 1e-12);
    for (size_t j = 0; j <= P; j++)
        for (size_t k = 0; k < j; k++)
            ck_assert((found[j] == found[k]) == (j / SIZE == k / SIZE));

    ASSERT_OK(npn_links_communities((npn_links){.nodes = 2}, &rng, found, &modularity));
    ck_assert(modularity == 0 && found[0] != found[1]);
    npn_arena_free(&arena);
}
END_TEST

START_TEST(rewiring_keeps_the_degrees_and_loses_the_cliques)
{
    npn_arena arena = {0};
    const npn_links ring = ring_of_cliques(&arena), rewired = ring_of_cliques(&arena);
    npn_rng rng;
    int change[P] = {0};
    bool joined[P][P] = {{false}};
    size_t within = 0;

    npn_rng_seed(&rng, 1, 0);
    ASSERT_OK(npn_links_rewire(rewired, &rng));
    for (size_t e = 0; e < ring.count; e++) {
        const size_t from = rewired.from[e], to = rewired.to[e];
        ck_assert(from != to && !joined[from][to]);
        joined[from][to] = joined[to][from] = true;
        within += from / SIZE == to / SIZE;
        change[from]++, change[to]++, change[ring.from[e]]--, change[ring.to[e]]--;
    }
    for (size_t j = 0; j < P; j++)
        ck_assert_int_eq(change[j], 0);
    ck_assert_uint_lt(within, 20); /* of 66, where chance gives 9 */
    npn_arena_free(&arena);
}
END_TEST

static npn_communities *communities_of(npn_model model, double density)
{
    const example e = {500, P, zeros(500 * P), NULL};
    npn_simulation *simulation = NULL;
    npn_communities *communities = NULL;
    npn_rng rng;

    npn_rng_seed(&rng, 3, 0);
    ASSERT_OK(
        npn_simulation_create(model, density, NPN_MARGIN_IDENTITY, e.n, P, &rng, &simulation));
    ASSERT_OK(npn_simulation_table(simulation, e.values, e.n * P));
    npn_result *result = fit_example(e, short_run(60));
    ASSERT_OK(npn_communities_create(result, NPN_RULE_THRESHOLD, 0.5, &communities));
    npn_result_destroy(result);
    npn_simulation_destroy(simulation);
    return communities;
}

START_TEST(planted_blocks_of_either_sign_are_found_and_sure)
{
    npn_communities *communities = communities_of(NPN_MODEL_CLUSTER, 0.7);
    size_t numbers[P];
    double sure[P], shares[P * P], modularity = 0, probability = 0;

    ASSERT_OK(npn_communities_of_nodes(communities, numbers, sure, P));
    ASSERT_OK(npn_communities_co_membership(communities, shares, P * P));
    for (size_t j = 0; j < P; j++) {
        ck_assert_uint_eq(numbers[j], j / 10);
        ASSERT_BETWEEN(sure[j], 0.9, 1);
        for (size_t k = 0; k < P; k++)
            ASSERT_NEAR(shares[j * P + k], j / 10 == k / 10, 0.1);
    }
    ASSERT_OK(npn_communities_modularity(communities, &modularity, &probability));
    ASSERT_NEAR(modularity, 2.0 / 3, 0.03);
    ASSERT_BETWEEN(probability, 0.95, 1);
    npn_communities_destroy(communities);
}
END_TEST

START_TEST(a_graph_without_blocks_has_no_sure_ones)
{
    static const double densities[] = {0.1, 0.01}; /* the second leaves most nodes alone */
    double sure[P];

    for (size_t k = 0; k < COUNT(densities); k++) {
        npn_communities *communities = communities_of(NPN_MODEL_RANDOM, densities[k]);
        ASSERT_OK(npn_communities_of_nodes(communities, NULL, sure, P));
        for (size_t j = 0; j < P; j++)
            ASSERT_BETWEEN(sure[j], 0, 0.5);
        npn_communities_destroy(communities);
    }
}
END_TEST

TEST_SUITE("communities", a_ring_of_cliques_has_its_closed_form,
           rewiring_keeps_the_degrees_and_loses_the_cliques,
           planted_blocks_of_either_sign_are_found_and_sure,
           a_graph_without_blocks_has_no_sure_ones)
