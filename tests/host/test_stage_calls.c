/* Every function of the stages, with each thing wrong in turn. */
#include "host/trial.h"
#include "support/suite.h"

static void rng_and_graph_calls(void)
{
    CALL(npn_rng_create(1, 0, NEW(rng)));
    CALL(npn_rng_uniform(CHANGED(rng), OUTPUT(double, 3), SIZE(3)));
    CALL(npn_rng_normal(CHANGED(rng), OUTPUT(double, 3), SIZE(3)));

    CALL(npn_graph_create(SIZE(P), NEW(graph)));
    CALL(npn_graph_create_by_threshold(FINITE(chances), SIZE(P), NUMBER(0.5), NEW(graph)));
    CALL(npn_graph_create_by_fdr(FINITE(chances), SIZE(P), NUMBER(0.2), NEW(graph)));
    CALL(npn_graph_set_edge(CHANGED(graph), INDEX(P), 0, 1));
    CALL(npn_graph_set_edge(CHANGED(graph), 0, INDEX(P), 1));
    CALL(npn_graph_edges(HANDLE(graph), OUTPUT(size_t, 3), OUTPUT(size_t, 3), LENGTH(3)));
    CALL(npn_graph_degrees(HANDLE(graph), OUTPUT(size_t, P), LENGTH(P)));
    CALL(npn_graph_score(MATCHING(graph, larger_graph), MATCHING(graph, larger_graph),
                         CHOICE(NPN_METRIC_MCC), OUTPUT(double, 1)));
    CALL(npn_graph_score_ranking(CELLS(chances), MATCH(P), MATCHING(graph, larger_graph),
                                 OPTIONAL(double, 1), OPTIONAL(double, 1)));
}

static void spline_calls(void)
{
    const double knots[] = {0, 0.4, 1}, full[J] = {-2, -1, 0, 1, 2}, reduced[J - 2] = {-1, 0, 1};
    enum {
        FREE = J - 2
    };

    CALL(npn_basis_create(FINITE(knots), SIZE(3), NEW(basis)));
    CALL(npn_basis_create_even(SIZE(J), NEW(basis)));
    CALL(npn_basis_knots(HANDLE(basis), OUTPUT(double, J - 2), LENGTH(J - 2)));
    CALL(npn_basis_evaluate(HANDLE(basis), NUMBER(0.3), INDEX(4), OUTPUT(double, J), LENGTH(J)));

    CALL(npn_reduction_create(FINITE(constraints), SIZE(J), STRIDE(J), STRIDE(1), FINITE(targets),
                              NEW(reduction)));
    CALL(npn_reduction_removed(HANDLE(reduction), OUTPUT(size_t, 1), OUTPUT(size_t, 1)));
    CALL(npn_reduction_solution(HANDLE(reduction), OUTPUT(double, 2 * FREE), LENGTH(2 * FREE),
                                OUTPUT(double, 2), LENGTH(2)));
    CALL(npn_reduction_walls(HANDLE(reduction), OUTPUT(double, (J - 1) * FREE),
                             LENGTH((J - 1) * FREE), OUTPUT(double, J - 1), LENGTH(J - 1)));
    CALL(npn_reduction_prior(HANDLE(reduction), FINITE(full), MATCH(J), NUMBER(1),
                             OUTPUT(double, FREE), LENGTH(FREE), OUTPUT(double, (FREE * FREE)),
                             LENGTH((FREE * FREE))));
    CALL(npn_reduction_reduce(HANDLE(reduction), FINITE(full), MATCH(J), OUTPUT(double, FREE),
                              LENGTH(FREE)));
    CALL(npn_reduction_expand(HANDLE(reduction), FINITE(reduced), MATCH(FREE), OUTPUT(double, J),
                              LENGTH(J)));
}

static void tmvn_calls(void)
{
    const double vector[] = {0.5, 2}, matrix[] = {1, 0.5, 0.5, 1};

    CALL(npn_tmvn_create(FINITE(walls), SIZE(3), SIZE(2), STRIDE(2), STRIDE(1), FINITE(offsets),
                         FINITE(inside), NEW(tmvn)));
    CALL(npn_tmvn_set_moments(CHANGED(tmvn), FINITE(vector), FINITE(matrix), MATCH(2)));
    CALL(npn_tmvn_set_canonical(CHANGED(tmvn), FINITE(matrix), FINITE(vector), MATCH(2)));
    CALL(npn_tmvn_set_family(CHANGED(tmvn), FINITE(matrix), FINITE(matrix), MATCH(2)));
    CALL(npn_tmvn_set_member(CHANGED(tmvn), NUMBER(2), FINITE(vector), MATCH(2)));
    CALL(npn_tmvn_set_position(CHANGED(tmvn), FINITE(vector), MATCH(2)));
    CALL(npn_tmvn_step(CHANGED(tmvn), NUMBER(1), CHANGED(rng)));
    CALL(npn_tmvn_position(HANDLE(tmvn), OUTPUT(double, 2), LENGTH(2)));
    CALL(npn_tmvn_counts(HANDLE(tmvn), OPTIONAL(uint64_t, 1), OPTIONAL(uint64_t, 1),
                         OPTIONAL(uint64_t, 1)));
}

static void precision_calls(void)
{
    const double scales[P] = {1, 2, 3, 4};

    CALL(npn_prior_create(NEW(prior)));
    CALL(npn_prior_set_spike(CHANGED(prior), NUMBER(0.02)));
    CALL(npn_prior_set_slab(CHANGED(prior), NUMBER(2), NUMBER(3)));
    CALL(npn_prior_set_learned_slab(CHANGED(prior), NUMBER(2), NUMBER(3), NUMBER(4), NUMBER(0.5)));
    CALL(npn_prior_set_diagonal_penalty(CHANGED(prior), NUMBER(2)));
    CALL(npn_prior_set_density(CHANGED(prior), NUMBER(2), NUMBER(3)));
    CALL(npn_prior_spike_and_slab(HANDLE(prior), OPTIONAL(double, 1), OPTIONAL(double, 1),
                                  OPTIONAL(double, 1)));

    CALL(npn_precision_create(SIZE(P), HANDLE(prior), NEW(precision)));
    CALL(npn_precision_set_scatter(CHANGED(precision), FINITE(scatter), MATCH(P), AMOUNT(N)));
    CALL(npn_precision_set_edge_prior(CHANGED(precision), CELLS(chances), MATCH(P)));
    CALL(npn_precision_set_scales(CHANGED(precision), FINITE(scales), MATCH(P)));
    CALL(npn_precision_set_pilot_scales(CHANGED(precision)));
    CALL(npn_precision_set_omega(CHANGED(precision), FINITE(scatter), MATCH(P)));
    CALL(npn_precision_start(CHANGED(precision), CHANGED(rng)));
    CALL(npn_precision_set_threads(CHANGED(precision), AMOUNT(2)));
    CALL(npn_precision_sweep(CHANGED(precision), CHANGED(rng)));
    CALL(npn_precision_state(HANDLE(precision), CHOICE(NPN_STATE_SIGMA), OUTPUT(double, (P * P)),
                             LENGTH((P * P))));
    CALL(
        npn_precision_hyperparameters(HANDLE(precision), OPTIONAL(double, 1), OPTIONAL(double, 1)));
    CALL(npn_precision_reset_probabilities(CHANGED(precision)));
}

static void selector_calls(void)
{
    for (unsigned likelihood = 0; likelihood <= NPN_LIKELIHOOD_EXACT; likelihood++)
        CALL(npn_aic_create(FINITE(unit_values), SIZE(N), STRIDE(1), CHOICE(likelihood),
                            CHOICE(likelihood), SIZE(4), SIZE(6), NEW(aic)));
    CALL(npn_aic_curve(HANDLE(aic), OUTPUT(double, 1), LENGTH(1)));
    CALL(npn_aic_coefficients(HANDLE(aic), OUTPUT(double, J), LENGTH(J)));

    CALL(npn_bic_create(FINITE(scatter), MATCH(P), AMOUNT(N), MATCHING(graph, larger_graph),
                        NEW(bic)));
    CALL(npn_bic_value(HANDLE(bic), OUTPUT(double, 1)));
    CALL(npn_bic_precision(HANDLE(bic), OUTPUT(double, (P * P)), LENGTH((P * P))));

    CALL(npn_diagnose(FINITE(unit_values), SIZE(2), SIZE(N / 2), OPTIONAL(double, 1),
                      OPTIONAL(double, 1), OPTIONAL(double, 1)));
}

static void transform_calls(void)
{
    const npn_transform_options *options = SHARED(transform_options);
    const double rising[J] = {-2, -1, 0, 1, 2}, x[] = {0.5, 2};

    for (unsigned kind = 0; kind < NPN_KIND_BINARY; kind++)
        CALL(npn_transform_create(CELLS(unit_values), SIZE(N), STRIDE(1), CHOICE(kind), options,
                                  NEW(transform)));
    CALL(npn_transform_evaluate(MATCHING(transform, ordinal_transform), FINITE(rising), MATCH(J),
                                FINITE(x), SIZE(2), OUTPUT(double, 2)));

    CALL(npn_transform_sampler_create(HANDLE(transform), NEW(sampler)));
    CALL(npn_transform_sampler_step(CHANGED(sampler), FINITE(unit_values), MATCH(N), NUMBER(1),
                                    CHANGED(rng)));
    CALL(npn_transform_sampler_step(CHANGED(ordinal_sampler), FINITE(unit_values), MATCH(N),
                                    NUMBER(1), CHANGED(rng)));
    CALL(npn_transform_sampler_coefficients(HANDLE(sampler), OUTPUT(double, J), LENGTH(J)));
    CALL(npn_transform_sampler_latent(HANDLE(sampler), OUTPUT(double, N), LENGTH(N)));
}

static void latent_calls(void)
{
    const npn_transform *const columns[] = {SHARED(transform), SHARED(ordinal_transform)};

    CALL(npn_latent_create(POINTER(columns), SIZE(2), NEW(latent)));
    CALL(npn_latent_create(
        (const npn_transform *[]){HANDLE(transform), MATCHING(transform, shorter_transform)}, 2,
        NEW(latent)));
    CALL(npn_latent_set_rescaling(CHANGED(latent), 1));
    CALL(npn_latent_give_scatter(CHANGED(latent), CHANGED_MATCHING(precision, smaller_precision)));
    CALL(npn_latent_step(CHANGED(latent), CHANGED_MATCHING(precision, smaller_precision),
                         CHANGED(rng)));
    CALL(npn_latent_values(HANDLE(latent), OUTPUT(double, (N * P)), LENGTH((N * P))));
    CALL(npn_latent_means(HANDLE(latent), OUTPUT(double, P), LENGTH(P)));
    CALL(npn_latent_coefficients(HANDLE(latent), INDEX(P), OUTPUT(double, J), LENGTH(J)));
}

static void simulation_calls(void)
{
    const double x[] = {-1, 2};

    for (unsigned model = 0; model <= NPN_MODEL_CLUSTER; model++)
        CALL(npn_simulation_create(CHOICE(model), NUMBER(0), CHOICE(model), SIZE(6), SIZE(5),
                                   CHANGED(rng), NEW(simulation)));
    CALL(npn_simulation_table(HANDLE(simulation), OUTPUT(double, (N * P)), LENGTH((N * P))));
    CALL(npn_simulation_latent(HANDLE(simulation), OUTPUT(double, (N * P)), LENGTH((N * P))));
    CALL(npn_simulation_precision(HANDLE(simulation), OUTPUT(double, (P * P)), LENGTH((P * P))));
    CALL(npn_stable_cdf(NUMBER(1.5), NUMBER(0.5), NUMBER(1), NUMBER(0), FINITE(x), SIZE(2),
                        OUTPUT(double, 2)));
}

SILENT_TEST(rng_and_graph)
SILENT_TEST(spline)
SILENT_TEST(tmvn)
SILENT_TEST(precision)
SILENT_TEST(selector)
SILENT_TEST(transform)
SILENT_TEST(latent)
SILENT_TEST(simulation)

START_TEST(a_null_handle_holds_nothing)
{
    ck_assert_uint_eq(npn_graph_node_count(NULL), 0);
    ck_assert_uint_eq(npn_graph_edge_count(NULL), 0);
    ck_assert_int_eq(npn_graph_has_edge(NULL, 0, 1), 0);
    ck_assert_int_eq(npn_graph_has_edge(SHARED(graph), SIZE_MAX, P), 0);
    ck_assert_uint_eq(npn_basis_size(NULL), 0);
    ck_assert_uint_eq(npn_aic_count(NULL), 0);
    ck_assert_ptr_null(npn_aic_basis(NULL));
    ck_assert_uint_eq(npn_transform_kind(NULL), NPN_KIND_AUTO);
    ck_assert_ptr_null(npn_transform_basis(NULL));
    ck_assert_uint_eq(npn_transform_sampler_accepted_count(NULL), 0);
    ck_assert_uint_eq(npn_simulation_row_count(NULL), 0);
    ck_assert_uint_eq(npn_simulation_column_count(NULL), 0);
    ck_assert_ptr_null(npn_simulation_graph(NULL));
}
END_TEST

START_TEST(every_status_has_words)
{
    for (unsigned status = 0; status <= NPN_ERROR_MISMATCH; status++)
        ck_assert_str_ne(npn_status_text(status), npn_status_text(99));
    ck_assert_str_eq(npn_status_text((unsigned)-1), "unknown status");
    ck_assert_int_eq(npn_version()[0], '0' + NPN_VERSION_MAJOR);
}
END_TEST

TEST_SUITE("stage_calls", rng_and_graph, spline, tmvn, precision, selector, transform, latent,
           simulation, a_null_handle_holds_nothing, every_status_has_words)
