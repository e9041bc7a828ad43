/* The analyses of a result, with each thing wrong in turn. */
#include "host/trial.h"
#include "support/suite.h"

static void *make_statistics(void)
{
    npn_statistics *statistics = NULL;
    MUST(npn_statistics_create_centralities(SHARED(result), NPN_CENTRALITY_STRENGTH, &statistics));
    return statistics;
}

static void use_statistics(void *statistics)
{
    OBSERVE(npn_statistics_summarise(statistics, 0.9, seen, NULL, NULL, SEEN));
}
SUBJECT(statistics, statistics, false);

static void *make_communities(void)
{
    npn_communities *communities = NULL;
    MUST(npn_communities_create(SHARED(result), NPN_RULE_THRESHOLD, 0.2, &communities));
    return communities;
}

static void use_communities(void *communities)
{
    OBSERVE(npn_communities_of_nodes(communities, NULL, seen, SEEN));
    OBSERVE(npn_communities_co_membership(communities, seen, SEEN));
}
SUBJECT(communities, communities, false);

static npn_status count_edges(void *user, size_t edges, const size_t *from, const size_t *to,
                              const double *weights, double *values)
{
    (void)user, (void)from, (void)to, (void)weights;
    values[0] = (double)edges;
    return NPN_OK;
}

#define FIGURE OPTIONAL(double, 1)
#define FIGURES OPTIONAL(double, P)

static void statistics_calls(void)
{
    static const size_t sets[P] = {0, 0, 1, NPN_NO_INDEX}, from[] = {0, 3}, to[] = {1, 2};

    CALL(npn_statistics_create(HANDLE(result), CHOICE(NPN_NETWORK_MAIN), count_edges, NULL, SIZE(1),
                               NEW(statistics)));
    CALL(npn_statistics_create_centralities(HANDLE(result), CHOICE(NPN_CENTRALITY_STRENGTH),
                                            NEW(statistics)));
    CALL(npn_statistics_create_bridges(HANDLE(result), CHOICE(NPN_CENTRALITY_STRENGTH),
                                       POINTER(sets), MATCH(P), NEW(statistics)));
    CALL(npn_statistics_create_edge_strengths(HANDLE(result), POINTER(from), POINTER(to), SIZE(2),
                                              NEW(statistics)));
    CALL(npn_statistics_create_ranks(HANDLE(statistics), NEW(statistics)));
    CALL(npn_statistics_summarise(HANDLE(statistics), NUMBER(0.9), FIGURES, FIGURES, FIGURES,
                                  LENGTH(P)));
    CALL(npn_statistics_contrast(HANDLE(statistics), INDEX(P), INDEX(P), NUMBER(0.9), FIGURE,
                                 FIGURE, FIGURE, FIGURE));
}

static void communities_calls(void)
{
    CALL(npn_communities_create(HANDLE(result), CHOICE(NPN_RULE_FDR), NUMBER(0.5),
                                NEW(communities)));
    CALL(npn_communities_of_nodes(HANDLE(communities), OPTIONAL(size_t, P), FIGURES, LENGTH(P)));
    CALL(npn_communities_co_membership(HANDLE(communities), OUTPUT(double, (P * P)),
                                       LENGTH((P * P))));
    CALL(npn_communities_modularity(HANDLE(communities), FIGURE, FIGURE));
}

SILENT_TEST(statistics)
SILENT_TEST(communities)

TEST_SUITE("analysis_calls", statistics, communities)
