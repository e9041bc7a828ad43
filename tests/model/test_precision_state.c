/* What must hold of the precision sampler's state: after long runs, on any number of threads, and
 * at its start. */
#include "support/estimates.h"
#include "support/gaussian.h"
#include "support/suite.h"

#include "precision/state.h"

#include <math.h>

static const double spikes[] = {0, 0.005};

typedef struct chain {
    size_t p;
    double *scatter;
    npn_precision *sampler;
    npn_rng *rng;
} chain;

static chain chain_on(const double *rows, size_t n, size_t p, double spike)
{
    chain c = {.p = p, .scatter = zeros(p * p)};
    npn_prior *prior = NULL;

    scatter_of(rows, n, p, c.scatter);
    ASSERT_OK(npn_prior_create(&prior));
    ASSERT_OK(npn_prior_set_spike(prior, spike));
    ASSERT_OK(npn_precision_create(p, prior, &c.sampler));
    ASSERT_OK(npn_precision_set_scatter(c.sampler, c.scatter, p, n));
    ASSERT_OK(npn_rng_create(1, 0, &c.rng));
    npn_prior_destroy(prior);
    return c;
}

static chain chain_on_path(double correlation, size_t n, size_t p, double spike)
{
    return chain_on(draw_rows(twister(1), path_precision(p, correlation), n, p), n, p, spike);
}

static chain in_state(chain c, npn_inverse_state state)
{
    npn_inverse_want(&c.sampler->inverse, &c.sampler->arena, state);
    return c;
}

static void run(const chain *c, size_t sweeps)
{
    for (size_t i = 0; i < sweeps; i++)
        ASSERT_OK(npn_precision_sweep(c->sampler, c->rng));
}

static void start(const chain *c)
{
    ASSERT_OK(npn_precision_set_pilot_scales(c->sampler));
    ASSERT_OK(npn_precision_start(c->sampler, c->rng));
}

static void finish(const chain *c)
{
    npn_precision_destroy(c->sampler);
    npn_rng_destroy(c->rng);
}

static double *state_of(const chain *c, npn_state state)
{
    double *values = zeros(c->p * c->p);

    ASSERT_OK(npn_precision_state(c->sampler, state, values, c->p * c->p));
    return values;
}

/* How far Σ is from the inverse of a positive definite Ω, in units of correlation. */
static double drift_of(const chain *c)
{
    const size_t p = c->p;
    const double *omega = state_of(c, NPN_STATE_OMEGA);
    double *sigma = state_of(c, NPN_STATE_SIGMA), *factor = zeros(p * p);

    ck_assert(factorise(omega, p, factor));
    const double *exact = inverse_of(omega, p);
    for (size_t j = 0; j < p; j++)
        for (size_t k = 0; k < p; k++)
            sigma[j * p + k] =
                (sigma[j * p + k] - exact[j * p + k]) / sqrt(exact[j * p + j] * exact[k * p + k]);
    return largest_difference(sigma, zeros(p * p), p * p);
}

static void assert_stays_inverse(const char *name, chain c, size_t sweeps)
{
    start(&c);
    run(&c, with_effort(sweeps));
    ck_assert_double_lt(figure(name, drift_of(&c)), 1e-7);
    finish(&c);
}

START_TEST(sigma_stays_the_inverse_on_ill_conditioned_models)
{
    const size_t n = 200, p = 12;
    double *shares = draw_rows(twister(2), path_precision(p, 0.3), n, p);

    for (double *row = shares; row < shares + n * p; row += p) {
        row[0] = 0;
        for (size_t j = 1; j < p; j++)
            row[0] -= row[j];
    }
    for (size_t i = 0; i < COUNT(spikes); i++) {
        assert_stays_inverse("drift: correlation 0.9999", chain_on_path(0.9999, n, p, spikes[i]),
                             2000);
        assert_stays_inverse("drift: rows sum to 0", chain_on(shares, n, p, spikes[i]), 2000);
        assert_stays_inverse("drift: n = 5, p = 30", chain_on_path(0.99, 5, 30, spikes[i]), 300);
    }
    assert_stays_inverse("sparse drift: correlation 0.9999",
                         in_state(chain_on_path(0.9999, n, p, 0), NPN_SPARSE_STATE), 2000);
    for (uint64_t seed = 1; seed <= 12; seed++) {
        const chain singular = in_state(chain_on(shares, n, p, 0), NPN_SPARSE_STATE);
        npn_rng_seed(singular.rng, seed, 0);
        assert_stays_inverse("sparse drift: rows sum to 0", singular, 200);
    }
}
END_TEST

/* Each of these orders holds back another number of updates. */
START_TEST(sigma_stays_the_inverse_when_updates_are_held_back)
{
    assert_stays_inverse("drift: p = 131", chain_on_path(0.99, 100, 131, 0), 40);
    assert_stays_inverse("drift: p = 403",
                         in_state(chain_on_path(0.99, 50, 403, 0), NPN_DENSE_STATE), 4);
}
END_TEST

/* Each variable is the sum of its own noise and shares of two earlier ones, so the graph has many
 * cycles. */
static double *tangled_rows(size_t n, size_t p)
{
    gsl_rng *rng = twister(5);
    double *rows = zeros(n * p);

    for (size_t j = 0; j < p; j++) {
        const size_t a = gsl_rng_uniform_int(rng, j + 1),
                     b = j - gsl_rng_uniform_int(rng, j / 4 + 1);
        for (double *row = rows; row < rows + n * p; row += p)
            row[j] = gsl_ran_ugaussian(rng) + 0.9 * row[a] - 0.5 * row[b];
    }
    return rows;
}

/* Ω += vv′ for v = e_j + e_k/2, or takes that away again if they have an edge. */
static void toggle_edge(npn_inverse *inverse, size_t j, size_t k)
{
    const double sign = npn_omega_find(inverse->omega, j, k) != NULL ? -1 : 1;
    double *image = npn_inverse_next(inverse);

    npn_inverse_rows(inverse, (size_t[]){j}, 1, 1, image, 0);
    for (size_t i = 0; i < inverse->order; i++)
        image[i] += npn_inverse_entry(inverse, k, i) / 2;
    npn_inverse_update(inverse, -sign / (1 + sign * (image[j] + image[k] / 2)));
    npn_omega_add(inverse->omega, j, j, sign);
    npn_omega_add(inverse->omega, j, k, sign / 2);
    npn_omega_add(inverse->omega, k, k, sign / 4);
    ck_assert(npn_inverse_follow(inverse));
}

/* From an empty graph, blocks grow, join and split, and the core fills up. No sweep ends, which
 * would compute Σ anew. */
START_TEST(the_sparse_state_follows_edges_that_come_and_go)
{
    const size_t p = 150;
    const chain c = in_state(chain_on_path(0, 2, p, 0), NPN_SPARSE_STATE);
    npn_inverse *inverse = &c.sampler->inverse;
    gsl_rng *rng = twister(6);

    ASSERT_OK(npn_precision_renew_inverse(c.sampler));
    for (size_t move = 1; move <= 1200; move++) {
        const size_t j = 1 + gsl_rng_uniform_int(rng, p - 1);
        const size_t first = npn_omega_row(inverse->omega, j)->index;
        const bool removal = move % 3 == 0 && inverse->omega->counts[j] > 0 && first < j;
        toggle_edge(inverse, j, removal ? first : gsl_rng_uniform_int(rng, j));
        if (move % 50 != 0)
            continue;
        ck_assert(inverse->is_sparse);
        ck_assert_double_lt(drift_of(&c), 1e-11);
        ck_assert_double_eq_tol(inverse->diagonal[j], npn_inverse_entry(inverse, j, j), 1e-12);
    }
    finish(&c);
}
END_TEST

START_TEST(the_state_follows_the_graph)
{
    const size_t p = 400;
    const chain c = chain_on_path(0.7, 200, p, 0);
    double *full = zeros(p * p);

    start(&c);
    ck_assert(c.sampler->inverse.is_sparse);
    for (size_t i = 0; i < p * p; i++)
        full[i] = i % (p + 1) == 0 ? 1 : 1e-3;
    ASSERT_OK(npn_precision_set_omega(c.sampler, full, p));
    ck_assert(!c.sampler->inverse.is_sparse);
    start(&c);
    ck_assert(c.sampler->inverse.is_sparse);
    finish(&c);
}
END_TEST

/* Unit vectors of noise give the columns of a root of Σ. */
START_TEST(the_sparse_state_correlates_noise_by_sigma)
{
    const size_t n = 150, p = 90;
    const chain c = in_state(chain_on(tangled_rows(n, p), n, p, 0), NPN_SPARSE_STATE);
    double *roots = zeros(p * p), *products = zeros(p * p);

    start(&c);
    for (size_t j = 0; j < p; j++) {
        roots[j * p + j] = 1;
        ASSERT_OK(npn_precision_correlate(c.sampler, roots + j * p));
    }
    scatter_of(roots, p, p, products);
    ck_assert_double_lt(
        largest_difference(products, inverse_of(state_of(&c, NPN_STATE_OMEGA), p), p * p), 1e-10);
    finish(&c);
}
END_TEST

/* The order is just large enough for a second thread to be used. */
START_TEST(draws_do_not_depend_on_the_threads)
{
    const size_t n = 30, p = 521;
    const double *rows = draw_rows(twister(3), path_precision(p, 0.9), n, p), *states[2][2];

    for (size_t i = 0; i < 2; i++) {
        const chain c = in_state(chain_on(rows, n, p, 0), NPN_DENSE_STATE);
        ASSERT_OK(npn_precision_set_threads(c.sampler, 1 + 2 * i));
        start(&c);
        run(&c, 2);
        states[i][0] = state_of(&c, NPN_STATE_OMEGA);
        states[i][1] = state_of(&c, NPN_STATE_SIGMA);
        finish(&c);
    }
    ck_assert_double_eq(largest_difference(states[0][0], states[1][0], p * p), 0);
    ck_assert_double_eq(largest_difference(states[0][1], states[1][1], p * p), 0);
}
END_TEST

/* The core and its updates are not saved, so they must follow from Ω when a sweep ends. */
START_TEST(the_sparse_state_depends_on_omega_alone_between_sweeps)
{
    const size_t n = 150, p = 230;
    const double *rows = tangled_rows(n, p), *omegas[2];

    for (size_t i = 0; i < 2; i++) {
        const chain c = in_state(chain_on(rows, n, p, 0), NPN_SPARSE_STATE);
        start(&c);
        run(&c, 3);
        if (i == 1) {
            npn_inverse_allocate(&c.sampler->inverse, &c.sampler->arena, &c.sampler->omega, false);
            ASSERT_OK(npn_precision_renew_inverse(in_state(c, NPN_SPARSE_STATE).sampler));
        }
        run(&c, 3);
        omegas[i] = state_of(&c, NPN_STATE_OMEGA);
        finish(&c);
    }
    ck_assert_double_eq(largest_difference(omegas[0], omegas[1], p * p), 0);
}
END_TEST

START_TEST(point_mass_starts_near_the_truth)
{
    const size_t p = 20;
    const chain c = chain_on_path(0.7, 20000, p, 0);

    start(&c);
    ck_assert_uint_le(errors_from_path(state_of(&c, NPN_STATE_EDGES), p), 1);
    ck_assert_double_lt(
        largest_difference(state_of(&c, NPN_STATE_OMEGA), path_precision(p, 0.7), p * p), 0.12);
    ck_assert_double_lt(drift_of(&c), 1e-12);
    finish(&c);
}
END_TEST

/* The prior's mean of π would give each node dozens of edges. */
START_TEST(a_wide_chain_is_sparse_from_its_first_sweep)
{
    const size_t p = 400;
    const chain c = chain_on_path(0.7, 200, p, 0);

    start(&c);
    run(&c, 1);
    ck_assert_double_lt(c.sampler->tally.slabs, 2 * (double)p);
    finish(&c);
}
END_TEST

START_TEST(continuous_spike_starts_at_the_inverse_covariance)
{
    const size_t n = 50, p = 10;
    const chain c = chain_on_path(0.7, n, p, 0.02);

    start(&c);
    for (size_t i = 0; i < p * p; i++)
        c.scatter[i] /= (double)n;
    ck_assert_double_lt(
        largest_difference(state_of(&c, NPN_STATE_OMEGA), inverse_of(c.scatter, p), p * p), 1e-10);
    finish(&c);
}
END_TEST

START_TEST(a_path_is_found_with_more_columns_than_rows)
{
    const size_t p = 70;
    const chain c = chain_on_path(0.8, 60, p, 0);

    start(&c);
    run(&c, 200);
    ck_assert_uint_le(errors_from_path(state_of(&c, NPN_STATE_PROBABILITY), p), 6);
    finish(&c);
}
END_TEST

/* Powers of two change no rounding, so the two chains must make the same choices. */
START_TEST(pilot_scales_remove_the_units)
{
    const size_t n = 40, p = 9;
    double *rows = draw_rows(twister(4), path_precision(p, 0.6), n, p);
    const double *probabilities[2];

    for (size_t i = 0; i < 2; i++) {
        const chain c = chain_on(rows, n, p, 0);
        start(&c);
        run(&c, 50);
        probabilities[i] = state_of(&c, NPN_STATE_PROBABILITY);
        finish(&c);
        for (size_t cell = 0; cell < n * p; cell++)
            rows[cell] = ldexp(rows[cell], 10 * ((int)(cell % p) - 4));
    }
    ck_assert_double_lt(largest_difference(probabilities[0], probabilities[1], p * p), 1e-9);
}
END_TEST

START_TEST(every_shape_of_table_has_a_start)
{
    const size_t sizes[] = {1, 2, 3, 8, 9, 17, 60};
    const double correlations[] = {0, 0.9, 1 - 1e-10};

    for (size_t i = 0; i < COUNT(sizes); i++)
        for (size_t j = 1; j < COUNT(sizes); j++)
            for (size_t k = 0; k < COUNT(correlations) * COUNT(spikes); k++) {
                const chain c =
                    chain_on_path(correlations[k / 2], sizes[i], sizes[j], spikes[k % 2]);
                start(&c);
                run(&c, 2);
                /* Σ can only be as exact as the condition number allows. */
                ck_assert_double_lt(drift_of(&c), k / 2 == 2 ? 1e-4 : 1e-6);
                finish(&c);
            }
}
END_TEST

TEST_SUITE("precision state", sigma_stays_the_inverse_on_ill_conditioned_models,
           sigma_stays_the_inverse_when_updates_are_held_back,
           the_sparse_state_follows_edges_that_come_and_go, the_state_follows_the_graph,
           the_sparse_state_correlates_noise_by_sigma, draws_do_not_depend_on_the_threads,
           the_sparse_state_depends_on_omega_alone_between_sweeps, point_mass_starts_near_the_truth,
           a_wide_chain_is_sparse_from_its_first_sweep,
           continuous_spike_starts_at_the_inverse_covariance,
           a_path_is_found_with_more_columns_than_rows, pilot_scales_remove_the_units,
           every_shape_of_table_has_a_start)
