/* The analyses of a result, with each thing wrong in turn. */
#include "host/trial.h"
#include "support/suite.h"

#include <npn/io.h>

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

static void *make_misfits(void)
{
    npn_misfits *misfits = NULL;
    MUST(npn_misfits_create(SHARED(result), SHARED(data), NULL, &misfits));
    return misfits;
}

static void use_misfits(void *misfits)
{
    OBSERVE(npn_misfits_count(misfits));
    OBSERVE(npn_misfits_figures(misfits, 0, seen, seen + 1, seen + 2, seen + 3));
}
SUBJECT(misfits, misfits, false);

static void *make_work(void)
{
    npn_options *work = sample_options(NPN_PRESET_DEFAULT);
    MUST(npn_options_set_threads(work, 1));
    return work;
}

static void use_options(void *options)
{
    OBSERVE(npn_options_threads(options));
}
SUBJECT(work, options, false);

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

static void misfits_calls(void)
{
    const size_t count = npn_misfits_count(SHARED(misfits));

    LONG_CALL(npn_misfits_create(HANDLE(result), HANDLE(data), NULL, NEW(misfits)));
    CALL(npn_misfits_place(HANDLE(misfits), INDEX(count), OPTIONAL(npn_aspect, 1),
                           OPTIONAL(size_t, 1), OPTIONAL(size_t, 1)));
    CALL(npn_misfits_figures(HANDLE(misfits), INDEX(count), FIGURE, FIGURE, FIGURE, FIGURE));
}

static void refits_calls(void)
{
    const npn_options *work = SHARED(work);

    LONG_CALL(npn_result_refit(HANDLE(result), MATCHING(data, larger_data), CHOICE(NPN_PRIOR_WIDER),
                               work, NEW(result)));
    LONG_CALL(npn_result_recovery(HANDLE(result), CHOICE(NPN_RULE_THRESHOLD), 0.1, SIZE(N), SIZE(2),
                                  NULL, OUTPUT(double, 5), OUTPUT(double, 5), LENGTH(5)));
    CALL(npn_result_synthesise_selected(HANDLE(result), CHOICE(NPN_RULE_FDR), NUMBER(0.5), NULL,
                                        SIZE(1), CHANGED(rng), OUTPUT(double, P), LENGTH(P), NULL,
                                        NULL));
}

static void *make_view(void)
{
    npn_view *view = NULL;
    MUST(npn_view_create(SHARED(result), &view));
    MUST(npn_view_set_threshold(view, 0.1));
    return view;
}

static void use_view(void *view)
{
    for (npn_output output = NPN_OUTPUT_CHECK; output <= NPN_OUTPUT_PLAN; output++) {
        npn_listing *listing = NULL;
        OBSERVE(npn_listing_create(view, output, &listing));
        OBSERVE(npn_listing_row_count(listing));
        npn_listing_destroy(listing);
    }
}
SUBJECT(view, view, false);

static void findings_calls(void)
{
    static const size_t sizes[] = {N};
    const npn_options *work = SHARED(work);

    LONG_CALL(npn_view_add_check(CHANGED(view), HANDLE(data), NULL));
    LONG_CALL(npn_view_add_sensitivity(CHANGED(view), HANDLE(data), work));
    LONG_CALL(npn_view_add_plan(CHANGED(view), POINTER(sizes), SIZE(1), SIZE(2), work));
}

SILENT_TEST(misfits)
SILENT_TEST(refits)
SILENT_TEST(findings)
SILENT_TEST(statistics)
SILENT_TEST(communities)

TEST_SUITE("analysis_calls", statistics, communities, misfits, refits, findings)
