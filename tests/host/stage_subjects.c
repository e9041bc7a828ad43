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
    OBSERVE(npn_tmvn_step(tmvn, 1, rng));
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

static void *make_smaller_precision(void)
{
    npn_precision *precision = NULL;
    MUST(npn_precision_create(P - 1, SHARED(prior), &precision));
    return precision;
}
SUBJECT(smaller_precision, precision, false);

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

static void *make_transform_options(void)
{
    npn_transform_options *options = NULL;
    MUST(npn_transform_options_create(NPN_PRESET_DEFAULT, &options));
    MUST(npn_transform_options_set_basis_sizes(options, J, J));
    return options;
}

static npn_transform *make_column(size_t n, npn_kind kind)
{
    npn_transform *transform = NULL;
    MUST(npn_transform_create(unit_values, n, 1, kind, SHARED(transform_options), &transform));
    return transform;
}

static void *make_transform(void)
{
    return make_column(N, NPN_KIND_CONTINUOUS);
}

static void *make_ordinal_transform(void)
{
    return make_column(N, NPN_KIND_ORDINAL);
}

static void *make_shorter_transform(void)
{
    return make_column(N - 1, NPN_KIND_CONTINUOUS);
}

static npn_transform_sampler *sampler_of(const npn_transform *transform)
{
    npn_transform_sampler *sampler = NULL;
    MUST(npn_transform_sampler_create(transform, &sampler));
    return sampler;
}

static void *make_sampler(void)
{
    return sampler_of(SHARED(transform));
}

static void *make_ordinal_sampler(void)
{
    return sampler_of(SHARED(ordinal_transform));
}

static void use_transform_sampler(void *sampler)
{
    npn_rng *rng = make_rng();
    OBSERVE(npn_transform_sampler_step(sampler, unit_values, N, 1, rng));
    OBSERVE(npn_transform_sampler_latent(sampler, seen, SEEN));
    npn_rng_destroy(rng);
}
SUBJECT(sampler, transform_sampler, false);
SUBJECT(ordinal_sampler, transform_sampler, false);

static void use_transform(void *transform)
{
    npn_transform_sampler *sampler = sampler_of(transform);
    use_transform_sampler(sampler);
    npn_transform_sampler_destroy(sampler);
}
SUBJECT(transform, transform, false);
SUBJECT(ordinal_transform, transform, false);
SUBJECT(shorter_transform, transform, false);

static void use_transform_options(void *options)
{
    npn_transform *transform = NULL;
    MUST(npn_transform_create(unit_values, N, 1, NPN_KIND_AUTO, options, &transform));
    use_transform(transform);
    npn_transform_destroy(transform);
}
SUBJECT(transform_options, transform_options, false);

static void *make_latent(void)
{
    const npn_transform *const columns[P] = {SHARED(ordinal_transform), SHARED(transform),
                                             SHARED(ordinal_transform), SHARED(transform)};
    npn_latent *latent = NULL;
    MUST(npn_latent_create(columns, P, &latent));
    return latent;
}

static void use_latent(void *latent)
{
    npn_rng *rng = make_rng();
    npn_precision *precision = make_precision();
    OBSERVE(npn_latent_step(latent, precision, rng));
    OBSERVE(npn_latent_values(latent, seen, SEEN));
    use_precision(precision);
    npn_precision_destroy(precision);
    npn_rng_destroy(rng);
}
SUBJECT(latent, latent, false);
