/* The groups' common factors against their prior, by Geweke's joint test. */
#include "support/estimates.h"
#include "support/gaussian.h"
#include "support/joined.h"
#include "support/suite.h"

#include "groups/state.h"
#include "precision/state.h"

enum {
    GROUPS = 2,
    P = 3,
    ENTRIES = P * P,
    ROWS = 6
};

typedef struct state {
    double omega[GROUPS][ENTRIES];
    double factor, differences;
} state;

/* How many of the edges differ: none with probability √½, and otherwise a beta-binomial number that
 * is not 0. */
static void choose_differing(gsl_rng *rng, const bool *edges, bool *differs, state *s)
{
    const bool alike = gsl_rng_uniform(rng) < sqrt(0.5) || !(edges[0] || edges[1] || edges[2]);

    do {
        const double chance = alike ? 0 : gsl_ran_beta(rng, 1, 4);
        s->differences = 0;
        for (size_t pair = 0; pair < P; pair++)
            s->differences += differs[pair] = edges[pair] && gsl_rng_uniform(rng) < chance;
    } while (!alike && s->differences == 0);
}

/* False unless both Ω are positive definite. */
static bool try_prior(gsl_rng *rng, double deviation_of_log, state *s)
{
    const double density = gsl_ran_beta(rng, 6, 1);
    bool edges[P], differs[P], definite = true;
    double root[ENTRIES];

    s->factor = gsl_rng_uniform(rng) < sqrt(0.5) ? 1 : exp(gsl_ran_gaussian(rng, deviation_of_log));
    for (size_t pair = 0; pair < P; pair++)
        edges[pair] = gsl_rng_uniform(rng) < density;
    choose_differing(rng, edges, differs, s);
    for (size_t j = 0, pair = 0; j < P; j++)
        for (size_t k = 0; k < j; k++, pair++) {
            const double deviation = edges[pair] * sqrt(4 / gsl_ran_gamma(rng, 4, 1));
            const size_t left_out = differs[pair] ? gsl_rng_uniform_int(rng, 3) : 2;
            const double first = deviation * gsl_ran_ugaussian(rng);
            const double second = differs[pair] ? deviation * gsl_ran_ugaussian(rng) : first;
            s->omega[0][j * P + k] = left_out == 0 ? 0 : first;
            s->omega[1][j * P + k] = left_out == 1 ? 0 : s->factor * second;
        }
    for (size_t g = 0; g < GROUPS; g++) {
        for (size_t j = 0; j < P; j++)
            s->omega[g][j * P + j] = gsl_ran_exponential(rng, 2);
        definite &= factorise(s->omega[g], P, root);
    }
    return definite;
}

static void record(const state *s, estimates *out)
{
    const double x = log(s->factor);
    features draw = {0};

    note(&draw, x != 0);
    note(&draw, x);
    note(&draw, x * x);
    note(&draw, s->differences > 0);
    note(&draw, x * s->differences);
    for (size_t g = 0; g < GROUPS; g++)
        for (size_t j = 1; j < P; j++) {
            const double square = pow(partial_correlation(s->omega[g], P, j, 0), 2);
            note(&draw, square);
            note(&draw, x * square);
            note(&draw, x * log(s->omega[g][j * P + j]));
        }
    estimates_add(out, &draw, 1);
}

static void advance(const joined *sampler, gsl_rng *outside, state *s)
{
    double root[ENTRIES], rows[ROWS * P];

    for (size_t g = 0; g < GROUPS; g++) {
        ck_assert(factorise(s->omega[g], P, root));
        for (size_t row = 0; row < ROWS; row++)
            draw_row(outside, root, P, rows + row * P);
        give_rows(sampler, g, rows, ROWS);
    }
    ASSERT_OK(npn_groups_sweep(sampler->groups, sampler->rng));
    for (size_t g = 0; g < GROUPS; g++)
        ASSERT_OK(
            npn_precision_state(sampler->precisions[g], NPN_STATE_OMEGA, s->omega[g], ENTRIES));
    s->factor = npn_groups_factor(sampler->groups, 1);
    s->differences = (double)npn_groups_difference_count(sampler->groups);
}

static double geweke_gap(double deviation_of_log, size_t sweeps, npn_inverse_state inverse)
{
    static estimates chain, oracle;
    gsl_rng *outside = twister(3);
    npn_prior *prior = NULL;
    state s = {0};

    ASSERT_OK(npn_prior_create(&prior));
    ASSERT_OK(npn_prior_set_slab(prior, 4, 4));
    ASSERT_OK(npn_prior_set_density(prior, 6, 1));
    joined sampler = join(GROUPS, P, prior, 2);
    npn_prior_destroy(prior);
    npn_groups_allow_factors(sampler.groups);
    for (size_t g = 0; g < GROUPS; g++)
        npn_inverse_want(&sampler.precisions[g]->inverse, &sampler.precisions[g]->arena, inverse);

    chain = oracle = (estimates){.planned = sweeps};
    while (oracle.seen < oracle.planned)
        if (try_prior(outside, deviation_of_log, &s))
            record(&s, &oracle);
    while (chain.seen < chain.planned) {
        advance(&sampler, outside, &s);
        record(&s, &chain);
    }
    disband(&sampler);
    return estimates_gap(&chain, &oracle);
}

START_TEST(the_factor_keeps_its_prior)
{
    ASSERT_AGREES("a factor", geweke_gap(0.3, with_effort(100000), NPN_CHEAPER_STATE));
    ASSERT_AGREES("sparse state", geweke_gap(0.3, with_effort(20000), NPN_SPARSE_STATE));
    ASSERT_CAUGHT("another prior", geweke_gap(0.4, 20000, NPN_CHEAPER_STATE));
}
END_TEST

TEST_SUITE("groups' factor", the_factor_keeps_its_prior)
