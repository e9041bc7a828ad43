#include "host/subjects.h"

const double scatter[P * P] = {24, 12, 6, 3, 12, 24, 12, 6, 6, 12, 24, 12, 3, 6, 12, 24};
const double chances[P * P] = {0, .9, .1, .2, .9, 0, .8, .3, .1, .8, 0, .7, .2, .3, .7, 0};
const double constraints[2 * J] = {0, .25, .5, .25, 0, -.2, -.5, 0, .5, .2}, targets[2] = {0, 1};
const double walls[3 * 2] = {1, 0, 0, 1, -1, -1}, offsets[3] = {0, 0, 4}, inside[2] = {1, 1};
const double unit_values[N] = {.52, .11, .35, .97, .64, .48, .23, .81, .57, .42, .03, .69,
                               .31, .75, .45, .54, .88, .38, .61, .18, .50, .27, .72, .59};

static void *make_rng(void)
{
    npn_rng *rng = NULL;
    MUST(npn_rng_create(1, 0, &rng));
    return rng;
}

static void use_rng(void *rng)
{
    OBSERVE(npn_rng_uniform(rng, seen, 4));
}
SUBJECT(rng, rng, false);

static void *make_graph(void)
{
    npn_graph *graph = NULL;
    MUST(npn_graph_create_by_threshold(chances, P, 0.5, &graph));
    return graph;
}

static void *make_larger_graph(void)
{
    npn_graph *graph = NULL;
    MUST(npn_graph_create(P + 1, &graph));
    return graph;
}

static void use_graph(void *graph)
{
    OBSERVE(npn_graph_edge_count(graph));
    for (size_t pair = 0; pair < P * P; pair++)
        OBSERVE(npn_graph_has_edge(graph, pair / P, pair % P));
}
SUBJECT(graph, graph, false);
SUBJECT(larger_graph, graph, false);

static void *make_basis(void)
{
    npn_basis *basis = NULL;
    MUST(npn_basis_create_even(J, &basis));
    return basis;
}

static void use_basis(void *basis)
{
    OBSERVE(npn_basis_evaluate(basis, 0, 1, seen, SEEN));
}
SUBJECT(basis, basis, false);

static void *make_reduction(void)
{
    npn_reduction *reduction = NULL;
    MUST(npn_reduction_create(constraints, J, J, 1, targets, &reduction));
    return reduction;
}

static void use_reduction(void *reduction)
{
    OBSERVE(npn_reduction_prior(reduction, unit_values, J, 1, seen, J, seen + J, SEEN - J));
}
SUBJECT(reduction, reduction, false);

static void *make_tmvn(void)
{
    npn_tmvn *tmvn = NULL;
    MUST(npn_tmvn_create(walls, 3, 2, 2, 1, offsets, inside, &tmvn));
    return tmvn;
}

static void use_tmvn(void *tmvn)
{
    npn_rng *rng = make_rng();
    OBSERVE(npn_tmvn_step(tmvn, rng, 1));
    OBSERVE(npn_tmvn_position(tmvn, seen, SEEN));
    npn_rng_destroy(rng);
}
SUBJECT(tmvn, tmvn, false);

static void *make_precision(void)
{
    npn_precision *precision = NULL;
    MUST(npn_precision_create(P, SHARED(prior), &precision));
    MUST(npn_precision_set_scatter(precision, scatter, P, N));
    return precision;
}

static void use_precision(void *precision)
{
    npn_rng *rng = make_rng();
    OBSERVE(npn_precision_sweep(precision, rng));
    OBSERVE(npn_precision_state(precision, NPN_STATE_OMEGA, seen, SEEN));
    OBSERVE(npn_precision_set_pilot_scales(precision));
    OBSERVE(npn_precision_start(precision, rng));
    OBSERVE(npn_precision_sweep(precision, rng));
    OBSERVE(npn_precision_state(precision, NPN_STATE_PROBABILITY, seen, SEEN));
    npn_rng_destroy(rng);
}
SUBJECT(precision, precision, false);

static void *make_prior(void)
{
    npn_prior *prior = NULL;
    MUST(npn_prior_create(&prior));
    return prior;
}

static void use_prior(void *prior)
{
    npn_precision *precision = NULL;
    MUST(npn_precision_create(P, prior, &precision));
    MUST(npn_precision_set_scatter(precision, scatter, P, N));
    use_precision(precision);
    npn_precision_destroy(precision);
}
SUBJECT(prior, prior, false);

static void *make_aic(void)
{
    npn_aic *aic = NULL;
    MUST(npn_aic_create(unit_values, N, 1, NPN_LIKELIHOOD_EXACT, NPN_KNOTS_EVEN, J, J, &aic));
    return aic;
}

static void use_aic(void *aic)
{
    OBSERVE(npn_aic_coefficients(aic, seen, SEEN));
}
SUBJECT(aic, aic, false);

static void *make_bic(void)
{
    npn_bic *bic = NULL;
    MUST(npn_bic_create(scatter, P, N, SHARED(graph), &bic));
    return bic;
}

static void use_bic(void *bic)
{
    OBSERVE(npn_bic_precision(bic, seen, SEEN));
}
SUBJECT(bic, bic, false);

static void *make_simulation(void)
{
    npn_rng *rng = make_rng();
    npn_simulation *simulation = NULL;
    MUST(npn_simulation_create(NPN_MODEL_AR1, 0, NPN_MARGIN_NORMAL, N, P, rng, &simulation));
    npn_rng_destroy(rng);
    return simulation;
}

static void use_simulation(void *simulation)
{
    OBSERVE(npn_simulation_table(simulation, seen, SEEN));
}
SUBJECT(simulation, simulation, false);
