/* The precision sampler against its own definition, as prior.h states it: by importance sampling
 * and by Geweke's joint test. The linker wraps the library's random draws to plant errors. */
#include "support/estimates.h"
#include "support/gaussian.h"
#include "support/suite.h"

#include "precision/state.h"
#include "precision/sweep.h"

#include <math.h>

static enum fault {
    NO_FAULT,
    GAMMA_SHAPE,      /* every gamma shape is too large by ½ */
    ABSENT_SHAPE,     /* that of an absent edge's 1/τ² is too small by 2 */
    FLOOR_IGNORED,    /* b1 is not truncated */
    TWIN_SHAPE,       /* the gamma shape of the twins' line is too large by ½ */
    EXCHANGE_DENSITY, /* a cluster ignores the density of its proposed values */
    NORMAL_SPREAD     /* the entries' noise is a fifth too wide */
} planted;

double __real_npn_draw_gamma(npn_rng *rng, double shape);
double __wrap_npn_draw_gamma(npn_rng *rng, double shape);
double __wrap_npn_draw_gamma(npn_rng *rng, double shape)
{
    return __real_npn_draw_gamma(rng, planted == GAMMA_SHAPE ? shape + 0.5 : shape);
}

void __real_npn_draw_gammas(npn_rng *rng, double shape, double scale, double *values, size_t count);
void __wrap_npn_draw_gammas(npn_rng *rng, double shape, double scale, double *values, size_t count);
void __wrap_npn_draw_gammas(npn_rng *rng, double shape, double scale, double *values, size_t count)
{
    __real_npn_draw_gammas(rng, planted == ABSENT_SHAPE ? shape - 2 : shape, scale, values, count);
}

double __real_npn_draw_gamma_above(npn_rng *rng, double shape, double floor);
double __wrap_npn_draw_gamma_above(npn_rng *rng, double shape, double floor);
double __wrap_npn_draw_gamma_above(npn_rng *rng, double shape, double floor)
{
    return __real_npn_draw_gamma_above(rng, shape, planted == FLOOR_IGNORED ? 0 : floor);
}

double __real_npn_draw_normal(npn_rng *rng);
double __wrap_npn_draw_normal(npn_rng *rng);
double __wrap_npn_draw_normal(npn_rng *rng)
{
    return __real_npn_draw_normal(rng) * (planted == NORMAL_SPREAD ? 1.2 : 1);
}

double __wrap_npn_regression_log_density(const npn_regression *self);
double __real_npn_regression_log_density(const npn_regression *self);
double __wrap_npn_regression_log_density(const npn_regression *self)
{
    return planted == EXCHANGE_DENSITY ? 0 : __real_npn_regression_log_density(self);
}

enum {
    MAX_P = 11,
    MOST_ROWS = 16,
    ENTRIES = MAX_P * MAX_P
};

typedef struct model {
    const char *name;
    size_t p;
    double spike, shape, scale; /* a scale of 0 is learned */
    double diagonal_penalty, edges, gaps;
    bool scaled, informed; /* with scales; with priors on single edges */
} model;

static const double scale_shape = 2, scale_rate = 4, scale_floor = 0.25;

static double scale_of(const model *m, size_t j)
{
    return m->scaled ? 0.5 + 0.75 * (double)(j % 3) : 1;
}

/* For k < j. */
static double edge_prior_of(const model *m, size_t j, size_t k)
{
    if (!m->informed || k + 1 != j)
        return NAN;
    return (double[]){0.7, 1, 0}[k % 3];
}

typedef struct state {
    double omega[ENTRIES], edges[ENTRIES], slab_variance[ENTRIES];
    double probability[ENTRIES]; /* anything whose mean is that of the edges */
    double density, slab_scale;
} state;

/* All but the diagonal of Ω, before the truncation to positive definite matrices. */
static void draw_off_diagonal(const model *m, gsl_rng *rng, state *s)
{
    s->density = gsl_ran_beta(rng, m->edges, m->gaps);
    for (s->slab_scale = m->scale; m->scale == 0 && s->slab_scale < scale_floor;)
        s->slab_scale = gsl_ran_gamma(rng, scale_shape, 1 / scale_rate);

    for (size_t j = 0; j < m->p; j++)
        for (size_t k = 0; k < j; k++) {
            const size_t at = j * m->p + k;
            const double fixed = edge_prior_of(m, j, k);
            const bool edge = gsl_rng_uniform(rng) < (isnan(fixed) ? s->density : fixed);
            s->edges[at] = s->probability[at] = edge;
            s->slab_variance[at] = s->slab_scale / gsl_ran_gamma(rng, m->shape, 1);
            const double variance = s->slab_variance[at] * (edge ? 1 : m->spike);
            s->omega[at] =
                gsl_ran_gaussian_ziggurat(rng, sqrt(variance * scale_of(m, j) * scale_of(m, k)));
        }
}

static void draw_from_prior(const model *m, gsl_rng *rng, state *s)
{
    double factor[ENTRIES];

    do {
        draw_off_diagonal(m, rng, s);
        for (size_t j = 0; j < m->p; j++)
            s->omega[j * m->p + j] =
                gsl_ran_exponential(rng, 2 * scale_of(m, j) / m->diagonal_penalty);
    } while (!factorise(s->omega, m->p, factor));
}

/* Takes the pivots of Ω's Cholesky factorisation from gamma laws, and gives the weight. From the
 * pivots to the diagonal the Jacobian is 1, and det Ω is their product. */
static double draw_weighted(const model *m, const double *scatter, size_t n, gsl_rng *rng, state *s)
{
    const size_t p = m->p;
    double factor[ENTRIES], log_weight = 0;

    draw_off_diagonal(m, rng, s);
    for (size_t j = 0; j < p; j++) {
        const double rate = (scatter[j * p + j] + m->diagonal_penalty / scale_of(m, j)) / 2;
        const double pivot = gsl_ran_gamma(rng, (double)n / 2 + 1, 1 / rate);
        double squares = 0;
        for (size_t k = 0; k < j; k++) {
            double rest = s->omega[j * p + k];
            for (size_t i = 0; i < k; i++)
                rest -= factor[j * p + i] * factor[k * p + i];
            factor[j * p + k] = rest / factor[k * p + k];
            squares += factor[j * p + k] * factor[j * p + k];
            log_weight -= scatter[j * p + k] * s->omega[j * p + k];
        }
        factor[j * p + j] = sqrt(pivot);
        s->omega[j * p + j] = pivot + squares;
        log_weight -= rate * squares;
    }
    return exp(log_weight);
}

/* Pairs share a feature with those a multiple of six away, so a small model has one for each. */
static void record(const model *m, const state *s, double weight, estimates *out)
{
    const size_t p = m->p;
    double pairs[6][5] = {{0}}, factor[ENTRIES];
    features draw;

    draw.count = 0;
    if (!factorise(s->omega, p, factor) && weight > 1e-30)
        ck_abort_msg("omega is not positive definite");
    note(&draw, s->density);
    note(&draw, log(s->slab_scale));
    for (size_t j = 0, pair = 0; j < p; j++) {
        note(&draw, log(s->omega[j * p + j]));
        note(&draw, weight > 1e-30 ? factor[j * p + j] : 0);
        for (size_t k = 0; k < j; k++) {
            const double partial = partial_correlation(s->omega, p, j, k);
            double *sums = pairs[pair++ % COUNT(pairs)];
            sums[0] += s->edges[j * p + k];
            sums[1] += s->probability[j * p + k];
            sums[2] += partial;
            sums[3] += partial * partial;
            sums[4] += log(s->slab_variance[j * p + k]);
        }
    }
    for (size_t pair = 0; pair < COUNT(pairs); pair++)
        for (size_t i = 0; i < COUNT(*pairs); i++)
            note(&draw, pairs[pair][i]);
    estimates_add(out, &draw, weight);
}

/* So few variables would never get the sparse state by themselves. */
static npn_inverse_state inverse_state = NPN_CHEAPER_STATE;

/* Whether some pairs are said to be slow. */
static bool focused;

static npn_precision *sampler_of(const model *m)
{
    const size_t p = m->p;
    double scales[MAX_P], edge_prior[ENTRIES] = {0}, scatter[ENTRIES];
    npn_prior *prior = NULL;
    npn_precision *sampler = NULL;

    ASSERT_OK(npn_prior_create(&prior));
    ASSERT_OK(npn_prior_set_spike(prior, m->spike));
    if (m->scale > 0)
        ASSERT_OK(npn_prior_set_slab(prior, m->shape, m->scale));
    else
        ASSERT_OK(
            npn_prior_set_learned_slab(prior, m->shape, scale_shape, scale_rate, scale_floor));
    ASSERT_OK(npn_prior_set_diagonal_penalty(prior, m->diagonal_penalty));
    ASSERT_OK(npn_prior_set_density(prior, m->edges, m->gaps));
    ASSERT_OK(npn_precision_create(p, prior, &sampler));
    npn_prior_destroy(prior);
    npn_inverse_want(&sampler->inverse, &sampler->arena, inverse_state);
    ASSERT_OK(npn_precision_renew_inverse(sampler));
    ck_assert(sampler->inverse.is_sparse == (inverse_state == NPN_SPARSE_STATE));

    for (size_t j = 0; j < p; j++) {
        scales[j] = scale_of(m, j);
        for (size_t k = 0; k < j; k++)
            edge_prior[j * p + k] = edge_prior[k * p + j] = edge_prior_of(m, j, k);
    }
    if (m->informed)
        ASSERT_OK(npn_precision_set_edge_prior(sampler, edge_prior, p));
    if (m->scaled) {
        /* A pilot on other data must leave nothing behind. */
        scatter_of(draw_rows(twister(1), path_precision(p, 0.7), 99, p), 99, p, scatter);
        ASSERT_OK(npn_precision_set_scatter(sampler, scatter, p, 99));
        ASSERT_OK(npn_precision_set_pilot_scales(sampler));
        ASSERT_OK(npn_precision_set_scales(sampler, scales, p));
    }
    for (size_t j = 1; j < p && focused; j += 2) {
        sampler->focus.inflations[j] = 100;
        npn_precision_note_slowness(sampler, j, j - 1, (double)j + 2);
    }
    return sampler;
}

static void sweep(npn_precision *sampler, npn_rng *rng, state *s)
{
    ASSERT_OK(npn_precision_reset_probabilities(sampler));
    ASSERT_OK(npn_precision_sweep(sampler, rng));
    ASSERT_OK(npn_precision_state(sampler, NPN_STATE_OMEGA, s->omega, ENTRIES));
    ASSERT_OK(npn_precision_state(sampler, NPN_STATE_EDGES, s->edges, ENTRIES));
    ASSERT_OK(npn_precision_state(sampler, NPN_STATE_SLAB_VARIANCE, s->slab_variance, ENTRIES));
    ASSERT_OK(npn_precision_state(sampler, NPN_STATE_PROBABILITY, s->probability, ENTRIES));
    ASSERT_OK(npn_precision_hyperparameters(sampler, &s->density, &s->slab_scale));
}

enum {
    WARMUP = 200
};

/* The posterior given six rows, by the chain and by weighted independent draws. */
static double importance_gap(const model *m)
{
    const size_t p = m->p, n = 6;
    estimates chain = {.planned = with_effort(15000)}, oracle = {.planned = with_effort(60000)};
    gsl_rng *outside = twister(2);
    npn_precision *sampler = sampler_of(m);
    npn_rng *rng = NULL;
    double scatter[ENTRIES];
    state s = {0};

    scatter_of(draw_rows(outside, path_precision(p, 0.5), n, p), n, p, scatter);
    for (size_t i = 0; i < oracle.planned; i++)
        record(m, &s, draw_weighted(m, scatter, n, outside, &s), &oracle);

    ASSERT_OK(npn_rng_create(3, 0, &rng));
    ASSERT_OK(npn_precision_set_scatter(sampler, scatter, p, n));
    for (size_t i = 0; i < WARMUP + chain.planned; i++) {
        sweep(sampler, rng, &s);
        if (i >= WARMUP)
            record(m, &s, 1, &chain);
    }
    npn_rng_destroy(rng);
    npn_precision_destroy(sampler);
    return estimates_gap(&chain, &oracle);
}

/* Gives the sampler the S of n rows drawn from the state's Ω. */
static void redraw_data(const state *s, size_t p, size_t n, gsl_rng *rng, npn_precision *sampler)
{
    double factor[ENTRIES], scatter[ENTRIES], rows[MOST_ROWS * MAX_P];

    (void)factorise(s->omega, p, factor);
    for (size_t row = 0; row < n; row++)
        draw_row(rng, factor, p, rows + row * p);
    scatter_of(rows, n, p, scatter);
    ASSERT_OK(npn_precision_set_scatter(sampler, scatter, p, n));
}

/* With six rows or more, the diagonal entries are overrelaxed. */
static size_t geweke_rows = 3;

/* Drawing data from Ω and then Ω from the data, in turn, must leave the prior as it is. */
static double geweke_gap(const model *m, size_t sweeps)
{
    estimates chain = {.planned = sweeps}, oracle = {.planned = sweeps / 3};
    gsl_rng *outside = twister(4);
    npn_precision *sampler = sampler_of(m);
    npn_rng *rng = NULL;
    state s = {0};

    for (size_t i = 0; i < oracle.planned; i++) {
        draw_from_prior(m, outside, &s);
        record(m, &s, 1, &oracle);
    }
    ASSERT_OK(npn_rng_create(5, 0, &rng));
    for (size_t i = 0; i < WARMUP + chain.planned; i++) {
        redraw_data(&s, m->p, geweke_rows, outside, sampler);
        sweep(sampler, rng, &s);
        if (i >= WARMUP)
            record(m, &s, 1, &chain);
    }
    npn_rng_destroy(rng);
    npn_precision_destroy(sampler);
    return estimates_gap(&chain, &oracle);
}

typedef void (*move)(npn_precision *sampler, npn_rng *rng);

static void move_twins(void *sampler, npn_rng *rng, npn_twins *twins)
{
    twins->lines[0].shape += 0.5 * (planted == TWIN_SHAPE);
    npn_twins_move_alone(sampler, rng, twins);
}

static void flip_twins(npn_precision *sampler, npn_rng *rng)
{
    const npn_ensemble alone = {
        .samplers = &sampler, .count = 1, .owner = sampler, .move_twins = move_twins};

    npn_ensemble_move_twins(&alone, rng);
}

static void redraw_twins(npn_precision *sampler, npn_rng *rng)
{
    sampler->collinear = true;
    flip_twins(sampler, rng);
}

/* Four of the five variables, in a random order. */
static void move_cluster(npn_precision *sampler, npn_rng *rng)
{
    const size_t first = npn_draw_index(rng, 5), step = 1 + npn_draw_index(rng, 4);

    sampler->cluster.size = 4;
    for (size_t a = 0; a < 4; a++)
        sampler->cluster.variables[a] = (first + a * step) % 5;
    npn_precision_move_cluster(sampler, rng);
}

/* Within a sweep the columns' steps would hide most of an error in another move, so each is also
 * tried alone, on exact draws from the prior. */
static double gap_alone(move one_move, size_t draws)
{
    const bool cluster = one_move == move_cluster;
    const model m = {"", cluster ? 5 : 4, 0, 2.5, 3, 0.5, 3, 3, true, true};
    estimates before = {.planned = draws}, after = {.planned = draws};
    gsl_rng *outside = twister(6);
    npn_precision *sampler = sampler_of(&m);
    npn_rng *rng = NULL;
    state s = {0};

    ASSERT_OK(npn_rng_create(7, 0, &rng));
    for (size_t i = 0; i < draws; i++) {
        draw_from_prior(&m, outside, &s);
        record(&m, &s, 1, &before);
        npn_mirror_lower(s.omega, m.p, m.p);
        ASSERT_OK(npn_precision_set_omega(sampler, s.omega, m.p));
        for (size_t round = 0; round < (cluster ? 16 : 4); round++) {
            redraw_data(&s, m.p, cluster ? MOST_ROWS : 3, outside, sampler);
            sampler->learned.odds_against = (1 - s.density) / s.density;
            one_move(sampler, rng);
            ASSERT_OK(npn_precision_state(sampler, NPN_STATE_OMEGA, s.omega, ENTRIES));
        }
        ASSERT_OK(npn_precision_state(sampler, NPN_STATE_EDGES, s.edges, ENTRIES));
        record(&m, &s, 1, &after);
    }
    npn_rng_destroy(rng);
    npn_precision_destroy(sampler);
    return estimates_gap(&before, &after);
}

static const model small_models[] = {
    {"point mass, p = 3", 3, 0, 3, 1.5, 1, 2, 2, false, false},
    {"point mass, p = 4, default prior", 4, 0, 5, 0, 1, 1, 10, false, false},
    {"point mass, p = 4, scales and edge priors", 4, 0, 2.5, 0, 0.5, 3, 1, true, true},
    {"continuous spike, p = 3", 3, 0.02, 1, 1, 1, 2, 2, false, false},
    {"continuous spike, p = 4, learned slab", 4, 0.05, 5, 0, 1, 1, 3, false, false},
    {"continuous spike, p = 4, scales and edge priors", 4, 0.1, 2.5, 1, 2, 3, 1, true, true},
};

/* Wider than one vector, and than the updates that are held back. */
static const model wide_models[] = {
    {"point mass, p = 11", MAX_P, 0, 8, 0, 1, 6, 6, true, true},
    {"continuous spike, p = 11", MAX_P, 0.1, 10, 1, 0.7, 2, 8, true, true},
};

START_TEST(posterior_matches_importance_sampling)
{
    for (size_t i = 0; i < COUNT(small_models); i++)
        ASSERT_AGREES(small_models[i].name, importance_gap(&small_models[i]));
}
END_TEST

START_TEST(joint_chain_keeps_the_prior)
{
    for (size_t i = 0; i < COUNT(small_models); i++)
        ASSERT_AGREES(small_models[i].name, geweke_gap(&small_models[i], with_effort(20000)));
    for (size_t i = 0; i < COUNT(wide_models); i++)
        ASSERT_AGREES(wide_models[i].name, geweke_gap(&wide_models[i], with_effort(10000)));
    ASSERT_AGREES("twins alone", gap_alone(flip_twins, with_effort(20000)));
    ASSERT_AGREES("twins alone, with their entries redrawn",
                  gap_alone(redraw_twins, with_effort(20000)));
}
END_TEST

START_TEST(the_sparse_state_is_as_exact)
{
    inverse_state = NPN_SPARSE_STATE;
    ASSERT_AGREES("sparse state, p = 4, by importance sampling", importance_gap(&small_models[2]));
    ASSERT_AGREES("sparse state, p = 4", geweke_gap(&small_models[1], with_effort(20000)));
    ASSERT_AGREES("sparse state, p = 11", geweke_gap(&wide_models[0], with_effort(10000)));
    ASSERT_AGREES("sparse state, twins alone", gap_alone(redraw_twins, with_effort(20000)));
    inverse_state = NPN_CHEAPER_STATE;
}
END_TEST

START_TEST(clusters_and_extra_visits_keep_the_prior)
{
    ASSERT_AGREES("clusters alone", gap_alone(move_cluster, with_effort(16000)));
    focused = true;
    geweke_rows = MOST_ROWS;
    ASSERT_AGREES("a focus on slow pairs", geweke_gap(&small_models[1], with_effort(30000)));
    inverse_state = NPN_SPARSE_STATE;
    ASSERT_AGREES("sparse state, clusters alone", gap_alone(move_cluster, with_effort(16000)));
    inverse_state = NPN_CHEAPER_STATE;
    geweke_rows = 3;
    focused = false;
}
END_TEST

START_TEST(planted_errors_are_caught)
{
    const model *point_mass = &small_models[2], *continuous = &small_models[4];
    const struct {
        const char *name;
        enum fault fault;
        const model *model;
    } cases[] = {
        {"planted: gamma shapes, point mass", GAMMA_SHAPE, point_mass},
        {"planted: gamma shapes, continuous spike", GAMMA_SHAPE, continuous},
        {"planted: absent edges' shape, point mass", ABSENT_SHAPE, point_mass},
        {"planted: no floor, point mass", FLOOR_IGNORED, point_mass},
        {"planted: wide noise, point mass", NORMAL_SPREAD, point_mass},
        {"planted: wide noise, continuous spike", NORMAL_SPREAD, continuous},
    };

    for (size_t i = 0; i < COUNT(cases); i++) {
        planted = cases[i].fault;
        ASSERT_CAUGHT(cases[i].name, geweke_gap(cases[i].model, 40000));
    }
    planted = GAMMA_SHAPE;
    ASSERT_CAUGHT("planted: gamma shapes, by importance sampling", importance_gap(point_mass));
    planted = TWIN_SHAPE;
    ASSERT_CAUGHT("planted: shape on the twins' line", gap_alone(flip_twins, 20000));
    planted = EXCHANGE_DENSITY;
    ASSERT_CAUGHT("planted: density of a cluster's proposal", gap_alone(move_cluster, 16000));
    inverse_state = NPN_SPARSE_STATE;
    ASSERT_CAUGHT("planted: the same, sparse state", gap_alone(move_cluster, 16000));
    inverse_state = NPN_CHEAPER_STATE;
    planted = NO_FAULT;
}
END_TEST

TEST_SUITE("precision exact", posterior_matches_importance_sampling, joint_chain_keeps_the_prior,
           the_sparse_state_is_as_exact, clusters_and_extra_visits_keep_the_prior,
           planted_errors_are_caught)
