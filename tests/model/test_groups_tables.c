/* The groups' sampler on Gaussian tables whose differences are known. */
#include "support/estimates.h"
#include "support/gaussian.h"
#include "support/joined.h"
#include "support/suite.h"

#include "core/rng.h"
#include "groups/groups.h"

#include <math.h>

enum {
    P = 10,
    ENTRIES = P * P,
    TUNINGS = 100
};

static void settle_after(const joined *sampler, size_t tunings, size_t draws)
{
    ASSERT_OK(npn_groups_start(sampler->groups, sampler->rng));
    for (size_t i = 0; i < tunings; i++)
        ASSERT_OK(npn_groups_tune(sampler->groups, sampler->rng));
    ASSERT_OK(npn_groups_reset_probabilities(sampler->groups));
    for (size_t i = 0; i < draws; i++)
        ASSERT_OK(npn_groups_sweep(sampler->groups, sampler->rng));
}

static void settle(const joined *sampler, size_t draws)
{
    settle_after(sampler, TUNINGS, draws);
}

static const double *differences(const joined *sampler)
{
    double *values = zeros(ENTRIES);

    ASSERT_OK(npn_groups_difference_probabilities(sampler->groups, values, ENTRIES));
    return values;
}

static const double *edges(const joined *sampler, size_t group)
{
    double *values = zeros(ENTRIES);

    ASSERT_OK(
        npn_precision_state(sampler->precisions[group], NPN_STATE_PROBABILITY, values, ENTRIES));
    return values;
}

static double largest(const double *values)
{
    return largest_difference(values, zeros(ENTRIES), ENTRIES);
}

/* The scales are left at 1, so that the tuning has all the way to go. */
START_TEST(spread_is_no_difference)
{
    const size_t n = 2000;
    gsl_rng *rng = twister(1);
    joined sampler = join(2, P, NULL, 1);

    for (size_t g = 0; g < 2; g++) {
        double *rows = draw_rows(rng, path_precision(P, 0.6), n, P);
        for (size_t i = 0; g == 1 && i < n * P; i++)
            rows[i] *= i % 2 == 0 ? 2 : 1.3;
        give_rows(&sampler, g, rows, n);
    }
    settle(&sampler, 200);
    ck_assert_double_lt(largest(differences(&sampler)), 0.1);
    ck_assert_uint_eq(errors_from_path(edges(&sampler, 1), P), 0);
    disband(&sampler);
}
END_TEST

/* Scales that were free to follow the entries would explain this away. */
START_TEST(weaker_edges_are_differences)
{
    const size_t n = 2000;
    gsl_rng *rng = twister(2);
    joined sampler = join(2, P, NULL, 1);

    give_rows(&sampler, 0, draw_rows(rng, path_precision(P, 0.6), n, P), n);
    give_rows(&sampler, 1, draw_rows(rng, path_precision(P, 0.25), n, P), n);
    ASSERT_OK(npn_groups_set_pilot_scales(sampler.groups));
    settle(&sampler, 200);
    ck_assert_uint_eq(errors_from_path(differences(&sampler), P), 0);
    disband(&sampler);
}
END_TEST

/* Neighbours correlate at 0.9999, and the second group's path is cut after its fifth node. The
 * start has that edge in both groups. The pairs beside the cut are in doubt, and an error of 1% in
 * a scale moves them by several times that, so the tuning is long. */
START_TEST(twins_meet_and_part)
{
    const size_t n = 400;
    double *runs[2];

    for (size_t run = 0; run < 2; run++) {
        gsl_rng *rng = twister(3);
        joined sampler = join(2, P, NULL, run + 1);
        give_rows(&sampler, 0, draw_rows(rng, path_precision(P, 0.9999), n, P), n);
        double *rows = draw_rows(rng, path_precision(P, 0.9999), n, P);
        const double *others = draw_rows(rng, path_precision(P, 0.9999), n, P);
        for (size_t i = 0; i < n * P; i++)
            rows[i] = i % P < 5 ? rows[i] : others[i];
        give_rows(&sampler, 1, rows, n);
        ASSERT_OK(npn_groups_set_pilot_scales(sampler.groups));
        settle_after(&sampler, 1000, 2000);
        runs[run] = (double *)differences(&sampler);
        ck_assert_uint_eq(errors_from_path(edges(&sampler, 0), P), 0);
        ck_assert_uint_eq(errors_from_path(edges(&sampler, 1), P), 1);
        disband(&sampler);
    }
    ck_assert_double_gt(runs[0][5 * P + 4], 0.99);
    for (size_t j = 1; j < P; j++)
        if (j < 4 || j > 6)
            ck_assert_double_lt(runs[0][j * P + j - 1], 0.5);
    ck_assert_double_lt(figure("twins, two seeds", largest_difference(runs[0], runs[1], ENTRIES)),
                        0.15);
}
END_TEST

/* The columns' steps alone would leave several false edges in each group, and call many different.
 */
START_TEST(a_nearly_collinear_path_is_the_same_in_both_groups)
{
    const double correlations[] = {0.9999, 1 - 1e-7};

    for (size_t table = 0; table < with_effort(6); table++) {
        gsl_rng *rng = twister(10 + table);
        joined sampler = join(2, P, NULL, table);
        for (size_t g = 0, n = 140; g < 2; g++, n += 20)
            give_rows(&sampler, g, draw_rows(rng, path_precision(P, correlations[table % 2]), n, P),
                      n);
        ASSERT_OK(npn_groups_set_pilot_scales(sampler.groups));
        settle(&sampler, 200);
        ck_assert_double_lt(largest(differences(&sampler)), 0.5);
        for (size_t g = 0; g < 2; g++)
            ck_assert_uint_eq(errors_from_path(edges(&sampler, g), P), 0);
        disband(&sampler);
    }
}
END_TEST

/* Of eight groups the third lacks an edge, the seventh has a constant column, and the last has no
 * rows to spare. */
START_TEST(eight_groups_show_which_departs)
{
    const size_t n = 300, count = NPN_MAX_GROUPS, constant = 7;
    gsl_rng *rng = twister(4);
    joined sampler = join(count, P, NULL, 1);
    double probability[P], reference[P], departures[P * NPN_MAX_GROUPS];

    for (size_t g = 0; g + 1 < count; g++) {
        double *omega = path_precision(P, 0.5);
        if (g == 2)
            omega[3 * P + 2] = omega[2 * P + 3] = 0;
        double *rows = draw_rows(rng, omega, n, P);
        for (size_t i = 0; g == 6 && i < n; i++)
            rows[i * P + P - 1] = 0;
        give_rows(&sampler, g, rows, n);
    }
    ASSERT_OK(npn_groups_exclude(sampler.groups, constant - 1, P - 1));
    for (size_t j = 0; j < P; j++)
        ASSERT_OK(npn_groups_exclude(sampler.groups, count - 1, j));
    ASSERT_OK(npn_groups_set_pilot_scales(sampler.groups));
    settle(&sampler, 200);

    const double *found = differences(&sampler);
    for (size_t j = 0; j < P; j++)
        for (size_t k = 0; k < j; k++)
            ck_assert_int_eq(found[j * P + k] > 0.5, j == 3 && k == 2);
    npn_groups_summed_row(sampler.groups, 3, probability, reference, departures);
    for (size_t g = 0; g < count; g++)
        ck_assert_double_eq_tol(departures[2 * count + g] / 200, g == 2, 0.25);
    ck_assert_uint_eq(errors_from_path(edges(&sampler, 0), P), 0);
    ck_assert_double_eq(edges(&sampler, constant - 1)[(P - 1) * P + P - 2], 0);
    ck_assert_double_eq(largest(edges(&sampler, count - 1)), 0);
    disband(&sampler);
}
END_TEST

/* With no rows the data fit every pattern alike. The truncation to positive definite matrices would
 * still count against edges, but not under so narrow a slab. */
START_TEST(no_data_give_a_bayes_factor_of_one)
{
    npn_prior *prior = NULL;
    double probability[3], reference[3], departures[3 * 3];

    ASSERT_OK(npn_prior_create(&prior));
    ASSERT_OK(npn_prior_set_slab(prior, 5, 1e-4));
    for (size_t count = 2; count <= 3; count++) {
        joined sampler = join(count, 4, prior, 1);
        for (size_t i = 0; i < 30000; i++)
            ASSERT_OK(npn_groups_sweep(sampler.groups, sampler.rng));
        npn_groups_summed_row(sampler.groups, 3, probability, reference, departures);
        for (size_t k = 0; k < 3; k++)
            ck_assert_double_eq_tol(probability[k] / reference[k], 1, 0.15);
        disband(&sampler);
    }
    npn_prior_destroy(prior);
}
END_TEST

/* Marks the pairs that differ, and writes each group's Ω: a unit diagonal, with normal entries
 * at a fifth of the pairs. In half of the tables a fifth of these are changed in one group. */
static bool try_truth(gsl_rng *rng, size_t count, double omegas[][ENTRIES], bool *differs)
{
    const double chance = gsl_rng_uniform(rng) < 0.5 ? 0 : 0.2;
    double factor[ENTRIES];
    bool definite = true;

    for (size_t j = 0; j < P; j++)
        for (size_t k = 0; k <= j; k++) {
            const bool edge = k < j && gsl_rng_uniform(rng) < 0.2;
            const double shared = edge ? gsl_ran_gaussian(rng, 0.25) : k == j;
            const size_t odd = gsl_rng_uniform_int(rng, count), way = gsl_rng_uniform_int(rng, 3);
            differs[j * P + k] = edge && gsl_rng_uniform(rng) < chance;
            const double own = way == 0 ? 0 : gsl_ran_gaussian(rng, 0.25);
            for (size_t g = 0; g < count; g++)
                omegas[g][j * P + k] = omegas[g][k * P + j] = !differs[j * P + k] ? shared
                                                              : g == odd          ? own
                                                              : way == 1          ? 0
                                                                                  : shared;
        }
    for (size_t g = 0; g < count; g++)
        definite &= factorise(omegas[g], P, factor);
    return definite;
}

/* The whole procedure, with its pilot and its tuning, on tables that are not drawn from the prior.
 * Among the pairs in each range of probability, the share that differ must match it, within 0.1 and
 * three standard errors. */
static void check_calibration(size_t count, size_t tables)
{
    const double ends[] = {0.02, 0.2, 0.5, 0.9, 1.1};
    double pairs[5] = {0}, said[5] = {0}, found[5] = {0}, omegas[3][ENTRIES];
    gsl_rng *rng = twister(5);
    bool differs[ENTRIES];

    for (size_t table = 0; table < tables; table++) {
        joined sampler = join(count, P, NULL, table);
        while (!try_truth(rng, count, omegas, differs))
            continue;
        for (size_t g = 0; g < count; g++)
            give_rows(&sampler, g, draw_rows(rng, omegas[g], 400 - 100 * g, P), 400 - 100 * g);
        ASSERT_OK(npn_groups_set_pilot_scales(sampler.groups));
        settle(&sampler, 100);
        const double *chances = differences(&sampler);
        for (size_t j = 0; j < P; j++)
            for (size_t k = 0; k < j; k++) {
                size_t bin = 0;
                while (chances[j * P + k] >= ends[bin])
                    bin++;
                pairs[bin]++;
                said[bin] += chances[j * P + k];
                found[bin] += differs[j * P + k];
            }
        disband(&sampler);
    }
    for (size_t bin = 0; bin < COUNT(ends); bin++) {
        const double mean = figure("mean probability", said[bin] / figure("pairs", pairs[bin]));
        ck_assert_double_eq_tol(figure("share that differ", found[bin] / pairs[bin]), mean,
                                (bin == 0 ? 0.005 : 0.1) +
                                    3 * sqrt(mean * (1 - mean) / pairs[bin]));
    }
}

START_TEST(probabilities_are_calibrated)
{
    check_calibration(2, with_effort(80));
    check_calibration(3, with_effort(60));
}
END_TEST

static void describe(npn_archive *archive, void *groups)
{
    npn_groups_describe(archive, groups);
}

START_TEST(a_saved_chain_goes_on_alike)
{
    const npn_format format = {"chain", "GROUPS\n", 2, describe};
    gsl_rng *rng = twister(6);
    joined first = join(3, P, NULL, 1), second = join(3, P, NULL, 2);
    npn_arena arena = {0};

    for (size_t g = 0; g < 3; g++) {
        const double *rows = draw_rows(rng, path_precision(P, 0.3 + 0.25 * (double)g), 80, P);
        give_rows(&first, g, rows, 80);
        give_rows(&second, g, rows, 80);
    }
    settle(&first, 5);
    ASSERT_OK(npn_format_copy(&format, first.groups, second.groups, &arena));
    npn_rng_seed(first.rng, 3, 0);
    npn_rng_seed(second.rng, 3, 0);
    for (size_t i = 0; i < 10; i++) {
        ASSERT_OK(((i >= 5) ? npn_groups_tune : npn_groups_sweep)(first.groups, first.rng));
        ASSERT_OK(((i >= 5) ? npn_groups_tune : npn_groups_sweep)(second.groups, second.rng));
    }
    ck_assert_double_eq(largest_difference(differences(&first), differences(&second), ENTRIES), 0);
    ck_assert_double_eq(largest_difference(edges(&first, 2), edges(&second, 2), ENTRIES), 0);
    npn_arena_free(&arena);
    disband(&first);
    disband(&second);
}
END_TEST

TEST_SUITE("groups on tables", spread_is_no_difference, weaker_edges_are_differences,
           twins_meet_and_part, a_nearly_collinear_path_is_the_same_in_both_groups,
           eight_groups_show_which_departs, no_data_give_a_bayes_factor_of_one,
           probabilities_are_calibrated, a_saved_chain_goes_on_alike)
