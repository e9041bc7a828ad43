#include "support/laws.h"
#include "support/near.h"
#include "support/suite.h"

#include "core/kernels.h"

#include <float.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>

enum {
    DRAWS = 20000
};

static double draws[DRAWS], others[DRAWS];

static void assert_uniform(double *shares)
{
    ASSERT_NEAR(gsl_stats_lag1_autocorrelation(shares, 1, DRAWS), 0, 4.5 / sqrt(DRAWS));
    ASSERT_BETWEEN(kolmogorov_statistic(shares, DRAWS), 0, KOLMOGOROV_LIMIT);
}

/* The outputs of Blackman and Vigna's reference code from the state 1, 2, 3, 4. */
START_TEST(single_draws_and_every_lane_are_xoshiro256_plus_plus)
{
    const uint64_t outputs[] = {41943041U,
                                58720359U,
                                3588806011781223U,
                                3591011842654386U,
                                9228616714210784205U,
                                9973669472204895162U,
                                14011001112246962877U,
                                12406186145184390807U};
    npn_rng rng = {.state = {1, 2, 3, 4}};

    for (size_t i = 0; i < 4 * NPN_RNG_LANES; i++)
        rng.lanes[i / NPN_RNG_LANES][i % NPN_RNG_LANES] = rng.state[i / NPN_RNG_LANES];
    npn_kernels()->uniforms(&rng, 1, draws, COUNT(outputs) * NPN_RNG_LANES);
    for (size_t i = 0; i < COUNT(outputs); i++) {
        const double expected = ldexp((double)(outputs[i] >> 12) + 0.5, -52);
        ASSERT_NEAR(npn_draw_uniform(&rng), expected, 0);
        for (size_t lane = 0; lane < NPN_RNG_LANES; lane++)
            ASSERT_NEAR(draws[i * NPN_RNG_LANES + lane], expected, 0);
    }
}
END_TEST

START_TEST(the_extreme_bits_stay_inside_the_open_interval)
{
    npn_rng least = {.state = {0, 1, 0, 0}}, most = {.state = {0, 0, 0, UINT64_MAX}}, copy = most;

    ASSERT_NEAR(npn_draw_uniform(&least), 0x1p-53, 0);
    ASSERT_NEAR(npn_draw_uniform(&most), 1 - 0x1p-53, 0);
    ck_assert_uint_eq(npn_draw_index(&copy, 3), 2);
}
END_TEST

static void draw_stream(uint64_t seed, uint64_t stream, double *values)
{
    npn_rng *rng = NULL;

    ASSERT_OK(npn_rng_create(seed, stream, &rng));
    ASSERT_OK(npn_rng_uniform(rng, values, DRAWS));
    npn_rng_destroy(rng);
}

/* Among them are the seeds that GSL's own generator would take for the same. */
START_TEST(a_stream_repeats_and_is_unrelated_to_any_other)
{
    const uint64_t pairs[][2] = {
        {0, 0}, {4357, 0}, {0, 1}, {1, 0}, {1, 1}, {UINT64_C(1) << 32, 0}, {0, UINT64_C(1) << 63}};

    for (size_t a = 0; a < COUNT(pairs); a++) {
        draw_stream(pairs[a][0], pairs[a][1], draws);
        for (size_t b = 0; b <= a; b++) {
            draw_stream(pairs[b][0], pairs[b][1], others);
            ASSERT_NEAR(gsl_stats_correlation(draws, 1, others, 1, DRAWS), a == b,
                        a == b ? 1e-12 : 4.5 / sqrt(DRAWS));
        }
        assert_uniform(draws);
    }
}
END_TEST

START_TEST(the_first_draws_of_neighbouring_streams_are_uniform)
{
    for (size_t by_seed = 0; by_seed < 2; by_seed++) {
        for (size_t i = 0; i < DRAWS; i++) {
            double lanes[NPN_RNG_LANES];
            npn_rng rng;
            npn_rng_seed(&rng, by_seed * i, (1 - by_seed) * i);
            npn_kernels()->uniforms(&rng, 1, lanes, NPN_RNG_LANES);
            draws[i] = npn_draw_uniform(&rng);
            others[i] = lanes[0];
        }
        assert_uniform(draws);
        assert_uniform(others);
    }
}
END_TEST

START_TEST(normals_and_indices_have_their_laws)
{
    npn_rng rng;

    npn_rng_seed(&rng, 1, 0);
    ASSERT_OK(npn_rng_normal(&rng, draws, DRAWS));
    ASSERT_NEAR(gsl_stats_kurtosis(draws, 1, DRAWS), 0, 4.5 * sqrt(24.0 / DRAWS));
    for (size_t i = 0; i < DRAWS; i++) {
        draws[i] = gsl_cdf_ugaussian_P(draws[i]);
        others[i] = (double)npn_draw_index(&rng, 7);
        others[i] = (others[i] + npn_draw_uniform(&rng)) / 7;
    }
    assert_uniform(draws);
    assert_uniform(others);
}
END_TEST

/* Whole shapes up to NPN_MAX_FACTORS go through the kernels. */
START_TEST(gammas_have_their_law)
{
    const double shapes[] = {0.3, 1, 2.5, 5, NPN_MAX_FACTORS, NPN_MAX_FACTORS + 1, 250.5};
    npn_rng rng;

    npn_rng_seed(&rng, 2, 0);
    for (size_t k = 0; k < COUNT(shapes); k++) {
        npn_draw_gammas(&rng, shapes[k], 0.4, draws, DRAWS);
        for (size_t i = 0; i < DRAWS; i++)
            draws[i] = gsl_cdf_gamma_P(draws[i], shapes[k], 0.4);
        assert_uniform(draws);
    }
    for (size_t i = 0; i < 100; i++)
        ASSERT_BETWEEN(npn_draw_gamma(&rng, 1e-5), DBL_MIN, INFINITY);
}
END_TEST

START_TEST(truncated_gammas_have_their_law_in_the_bulk_and_the_tail)
{
    const double cases[][2] = {{2, 0},     {2, 1}, {2, 3.5}, {2, 300},
                               {0.5, 1.3}, {1, 4}, {80, 88}, {80, 90}};
    npn_rng rng;

    npn_rng_seed(&rng, 3, 0);
    for (size_t k = 0; k < COUNT(cases); k++) {
        const double shape = cases[k][0], least = cases[k][1];
        const double mass = gsl_cdf_gamma_Q(least, shape, 1);
        for (size_t i = 0; i < DRAWS; i++) {
            draws[i] = gsl_cdf_gamma_Q(npn_draw_gamma_above(&rng, shape, least), shape, 1) / mass;
            ASSERT_BETWEEN(draws[i], 0, 1);
        }
        assert_uniform(draws);
    }
}
END_TEST

TEST_SUITE("rng", single_draws_and_every_lane_are_xoshiro256_plus_plus,
           the_extreme_bits_stay_inside_the_open_interval,
           a_stream_repeats_and_is_unrelated_to_any_other,
           the_first_draws_of_neighbouring_streams_are_uniform, normals_and_indices_have_their_laws,
           gammas_have_their_law, truncated_gammas_have_their_law_in_the_bulk_and_the_tail)
