/* Exchanges of each size, alone. From an exact draw of Ω and its data, a reversible move goes from
 * one state to another as often as back. So among those of any one size, no feature changes on
 * average. */
#include "support/estimates.h"
#include "support/gaussian.h"
#include "support/suite.h"

#include "precision/state.h"

#include <math.h>

/* The planted error: the prior odds of one edge are halved. */
static bool planted;

/* Variable 0 and its twin, 2, are joined. So is 1 to each of 3, 4 and 5. Each of those four has an
 * edge to just one of the twins, which is a condition that their exchanges keep. */
enum {
    P = 6,
    TWIN = 2,
    MOVABLE = 4,
    ROWS = 16,
    DRAWS = 60000,
    TRIES = 10 /* from each */
};
static const size_t movable[MOVABLE] = {1, 3, 4, 5};

/* Of an edge to variable 0. One to its twin has ½, so these hold given the condition too. */
static const double chances[MOVABLE] = {0.6, 0.35, 0.7, 0.45};
static const double slab_shape = 3, slab_scale = 3, diagonal_penalty = 0.5;

static void put(double *matrix, size_t j, size_t k, double value)
{
    matrix[j * P + k] = matrix[k * P + j] = value;
}

static double draw_entry(gsl_rng *rng)
{
    return gsl_ran_gaussian_ziggurat(rng, sqrt(slab_scale / gsl_ran_gamma(rng, slab_shape, 1)));
}

static void draw_from_prior(gsl_rng *rng, double *omega, double *factor)
{
    do {
        for (size_t j = 0; j < P; j++)
            put(omega, j, j, gsl_ran_exponential(rng, 2 / diagonal_penalty));
        put(omega, 0, TWIN, draw_entry(rng));
        for (size_t i = 0; i < MOVABLE; i++) {
            const size_t holder = gsl_rng_uniform(rng) < chances[i] ? 0 : TWIN;
            put(omega, movable[i], holder, draw_entry(rng));
            put(omega, movable[i], TWIN - holder, 0);
            if (i > 0)
                put(omega, movable[i], 1, draw_entry(rng));
        }
    } while (!factorise(omega, P, factor));
}

static npn_precision *new_sampler(void)
{
    double edge_prior[P * P] = {0};
    npn_prior *prior = NULL;
    npn_precision *sampler = NULL;

    ASSERT_OK(npn_prior_create(&prior));
    ASSERT_OK(npn_prior_set_slab(prior, slab_shape, slab_scale));
    ASSERT_OK(npn_prior_set_diagonal_penalty(prior, diagonal_penalty));
    ASSERT_OK(npn_precision_create(P, prior, &sampler));
    npn_prior_destroy(prior);
    put(edge_prior, 0, TWIN, 1);
    for (size_t i = 0; i < MOVABLE; i++) {
        put(edge_prior, movable[i], 0, chances[i]);
        put(edge_prior, movable[i], TWIN, 0.5);
        if (i > 0)
            put(edge_prior, movable[i], 1, 1);
    }
    ASSERT_OK(npn_precision_set_edge_prior(sampler, edge_prior, P));
    sampler->cluster.size = P;
    for (size_t j = 0; j < P; j++)
        sampler->cluster.variables[j] = j;
    return sampler;
}

/* Whether the data show the twins as such, so that exchanges between them are tried often. No move
 * changes the data, so the draws may be chosen by them. */
static bool are_closest(const double *scatter)
{
    const double square = pow(scatter[TWIN], 2) / scatter[TWIN * P + TWIN];
    bool closest = true;

    for (size_t k = TWIN + 1; k < P; k++)
        closest &= pow(scatter[k], 2) / scatter[k * P + k] < square;
    return closest;
}

static void exchange(npn_precision *sampler, npn_rng *rng)
{
    if (!npn_cluster_open(sampler, rng))
        return;
    if (planted)
        sampler->cluster.odds_against[npn_cluster_pair(0, movable[1])] *= 2;
    npn_cluster_start_subset(&sampler->cluster);
    npn_cluster_try_exchange(&sampler->cluster, rng);
    npn_cluster_close(sampler);
}

/* The edges that have passed between the twins; 0 if the exchange was among other variables. */
static size_t count_moved(const double *before, const double *after)
{
    size_t moved = 0;

    for (size_t i = 0; i < MOVABLE; i++) {
        const size_t own = movable[i] * P, twins = own + TWIN;
        if ((after[own] != 0) == (after[twins] != 0))
            return 0;
        moved += (before[own] != 0) != (after[own] != 0);
    }
    return moved;
}

static features features_of(const double *omega, const double *scatter)
{
    double factor[P * P], log_likelihood = 0;
    features draw = {0};

    ck_assert(factorise(omega, P, factor));
    for (size_t j = 0; j < P; j++) {
        note(&draw, log(omega[j * P + j]));
        log_likelihood += ROWS * log(factor[j * P + j]);
        for (size_t k = 0; k < P; k++)
            log_likelihood -= scatter[j * P + k] * omega[j * P + k] / 2;
    }
    note(&draw, log_likelihood);
    for (size_t i = 0; i < MOVABLE; i++) {
        const double *row = omega + movable[i] * P;
        note(&draw, row[0] != 0);
        note(&draw, log(fabs(row[0] + row[TWIN])));
    }
    return draw;
}

/* Tries an exchange from the state `before`, and adds what it changes to the estimates of its size.
 */
static void try_from(npn_precision *sampler, npn_rng *rng, const double *before,
                     const double *scatter, size_t draw, estimates *changes)
{
    double after[P * P];

    ASSERT_OK(npn_precision_set_omega(sampler, before, P));
    exchange(sampler, rng);
    ASSERT_OK(npn_precision_state(sampler, NPN_STATE_OMEGA, after, P * P));
    const size_t moved = count_moved(before, after);
    if (moved == 0)
        return;
    const features old = features_of(before, scatter);
    features change = features_of(after, scatter);
    for (size_t i = 0; i < change.count; i++)
        change.values[i] -= old.values[i];
    changes[moved].seen = draw;
    estimates_add(&changes[moved], &change, 1);
}

/* Writes, by the number of edges, how far the mean changes are from 0; NaN if there were none. */
static void find_gaps(size_t draws, double gaps[1 + MOVABLE])
{
    static estimates changes[1 + MOVABLE];
    double omega[P * P] = {0}, factor[P * P], scatter[P * P], rows[ROWS * P];
    npn_precision *sampler = new_sampler();
    gsl_rng *outside = twister(1);
    npn_rng rng;

    npn_rng_seed(&rng, 1, 0);
    for (size_t size = 1; size <= MOVABLE; size++)
        changes[size] = (estimates){.planned = draws};
    for (size_t draw = 0; draw < draws; draw++) {
        draw_from_prior(outside, omega, factor);
        for (size_t row = 0; row < ROWS; row++)
            draw_row(outside, factor, P, rows + row * P);
        scatter_of(rows, ROWS, P, scatter);
        if (!are_closest(scatter))
            continue;
        ASSERT_OK(npn_precision_set_scatter(sampler, scatter, P, ROWS));
        for (size_t i = 0; i < TRIES; i++)
            try_from(sampler, &rng, omega, scatter, draw, changes);
    }
    for (size_t size = 1; size <= MOVABLE; size++)
        gaps[size] = estimates_gap_from(&changes[size], &(features){.count = changes[size].count});
    npn_precision_destroy(sampler);
}

START_TEST(exchanges_of_each_size_are_reversible)
{
    double gaps[1 + MOVABLE];

    find_gaps(with_effort(DRAWS), gaps);
    ASSERT_AGREES("exchanges of one edge", gaps[1]);
    ASSERT_AGREES("exchanges of two edges", gaps[2]);
    ASSERT_AGREES("exchanges of three edges", gaps[3]);
    ASSERT_AGREES("exchanges of four edges", gaps[4]);
}
END_TEST

START_TEST(a_planted_error_is_caught_with_three_and_four_edges)
{
    double gaps[1 + MOVABLE];

    planted = true;
    find_gaps(DRAWS, gaps);
    planted = false;
    ASSERT_CAUGHT("planted: odds of an edge, among three", gaps[3]);
    ASSERT_CAUGHT("planted: odds of an edge, among four", gaps[4]);
}
END_TEST

TEST_SUITE("precision exchanges", exchanges_of_each_size_are_reversible,
           a_planted_error_is_caught_with_three_and_four_edges)
