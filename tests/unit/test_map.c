#include "support/near.h"
#include "support/suite.h"

#include "core/rng.h"
#include "select/aic.h"
#include "transform/map.h"

#include <float.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>

enum {
    MOST = 3000
};

/* Increasing margins. One of the families can straighten each of the first STRAIGHT. */
enum {
    STRAIGHT = 10,
    OUTLIER = 11,
    RARE = 13,
    MARGINS = 15
};

static double margin(size_t kind, double z)
{
    const double values[MARGINS] = {
        3 * z - 7,
        sinh(2 * z - 1),
        5 + exp(1.5 * z),
        -exp(-z),
        gsl_cdf_ugaussian_P(z + 1),
        gsl_cdf_ugaussian_P(5 * z - 13), /* down to 1e-200 */
        -gsl_cdf_ugaussian_Q(5 * z + 13),
        1e-200 * exp(z),
        exp(60 * z),
        4e307 * z, /* whose range overflows */
        1e-315 * z,
        z > 2.4 ? 1e150 * z : z,
        round(2 * z),
        z > 2.4,
        z * z * z * z * z,
    };
    return values[kind];
}

typedef struct column {
    double x[MOST], scores[MOST], u[MOST];
    size_t count;
    npn_map map;
} column;

/* The latent values are their own scores if there is no `rng`. */
static void fill(column *self, size_t kind, size_t count, npn_rng *rng)
{
    self->count = count;
    for (size_t i = 0; i < count; i++) {
        self->scores[i] = gsl_cdf_ugaussian_Pinv(((double)i + 0.5) / (double)count);
        self->x[i] = margin(kind, rng != NULL ? npn_draw_normal(rng) : self->scores[i]);
    }
    gsl_sort(self->x, 1, count);
}

static void choose(column *self)
{
    npn_map_choose(&self->map, self->x, self->scores, self->count);
    npn_map_apply_sorted(&self->map, self->x, self->u, self->count);
}

static column first, second;

START_TEST(each_family_straightens_its_own_margins)
{
    for (size_t kind = 0; kind < STRAIGHT; kind++) {
        for (size_t count = 30; count <= MOST; count *= 10) {
            fill(&first, kind, count, NULL);
            choose(&first);
            ASSERT_NEAR(gsl_stats_correlation(first.u, 1, first.scores, 1, count), 1, 3e-4);
        }
    }
    fill(&first, 0, 100, NULL);
    choose(&first);
    ck_assert_int_eq(first.map.family, NPN_MAP_LINE);
}
END_TEST

static void check_change(double unit, double origin)
{
    const size_t count = second.count = first.count;

    for (size_t i = 0; i < count; i++) {
        second.x[unit > 0 ? i : count - 1 - i] = origin + unit * first.x[i];
        second.scores[i] = first.scores[i];
    }
    choose(&second);
    for (size_t i = 0; i < count; i++)
        ASSERT_NEAR(unit > 0 ? second.u[i] : 1 - second.u[count - 1 - i], first.u[i], 1e-7);
}

START_TEST(unit_origin_and_sign_do_not_matter)
{
    npn_rng rng;

    npn_rng_seed(&rng, 1, 0);
    for (size_t round = 0; round < 60; round++) {
        fill(&first, round % 5, 9 + 7 * round, &rng);
        choose(&first);
        check_change(-1, 0);
        check_change(3.7, -11);
        check_change(1e-200, 0);
        check_change(-1e300, 1e300);
    }
}
END_TEST

START_TEST(the_range_goes_onto_the_unit_interval_and_back)
{
    for (size_t kind = 0; kind < MARGINS; kind++) {
        fill(&first, kind, 200, NULL);
        choose(&first);
        ASSERT_NEAR(first.u[0], 0, 0);
        ASSERT_NEAR(first.u[199], 1, 0);
        for (size_t i = 0; i < 200; i++) {
            const double x = first.x[i], u = first.u[i];
            ASSERT_NEAR(npn_map_apply(&first.map, x), u, 1e-15);
            ASSERT_BETWEEN(x, npn_map_invert(&first.map, u - 1e-13),
                           npn_map_invert(&first.map, u + 1e-13));
            ck_assert(i == 0 || (u > first.u[i - 1]) == (x > first.x[i - 1]));
        }
    }
}
END_TEST

START_TEST(both_directions_are_finite_and_rise_everywhere)
{
    for (size_t kind = 0; kind < MARGINS; kind++) {
        double last_u = -DBL_MAX, last_x = -DBL_MAX;
        fill(&first, kind, 200, NULL);
        choose(&first);
        for (int step = -2098; step <= 2098; step++) {
            const double at = copysign(ldexp(DBL_MAX, abs(step) - 2098), step);
            const double u = npn_map_apply(&first.map, at), x = npn_map_invert(&first.map, at);
            ASSERT_BETWEEN(u, last_u - 1e-15, 1500);
            ASSERT_BETWEEN(x, fmax(last_x - 1e-12 * fabs(last_x), -DBL_MAX), DBL_MAX);
            if (fabs(u) > 3)
                ASSERT_NEAR(npn_map_invert(&first.map, u), at,
                            1e-9 * fabs(at) + 1e-14 * fabs(first.x[u < 0 ? 0 : 199]) +
                                4 * DBL_TRUE_MIN);
            last_u = u;
            last_x = x;
        }
    }
}
END_TEST

START_TEST(the_slope_is_continuous_at_the_ends)
{
    for (size_t kind = 0; kind < STRAIGHT - 1; kind++) { /* the last one's slope overflows */
        fill(&first, kind, 200, NULL);
        choose(&first);
        for (int end = 0; end < 2; end++) {
            const double x = npn_map_invert(&first.map, end);
            const double before = x - npn_map_invert(&first.map, end - 1e-6);
            ASSERT_NEAR((npn_map_invert(&first.map, end + 1e-6) - x) / before, 1, 1e-3);
        }
    }
}
END_TEST

START_TEST(a_line_is_exact_and_serves_two_values)
{
    const double values[] = {2, 10}, scores[] = {-1, 1};
    npn_map map;

    npn_map_choose(&map, values, scores, 2);
    ck_assert_int_eq(map.family, NPN_MAP_LINE);
    ASSERT_NEAR(npn_map_apply(&map, 4), 0.25, 0);
    ASSERT_NEAR(npn_map_apply(&map, 26), 1 + asinh(2), 1e-15);
    npn_map_set_line(&map, 0, 1);
    ASSERT_NEAR(npn_map_apply(&map, 0.1), 0.1, 0);
}
END_TEST

/* Replaces u by the exact fit, which must keep the order of x, and gives its size. */
static size_t check_fit(column *self)
{
    const npn_sample sample = {.points = self->u, .count = self->count};
    npn_aic *aic = NULL;

    choose(self);
    ASSERT_OK(
        npn_aic_search(&sample, NPN_LIKELIHOOD_EXACT, NPN_KNOTS_QUANTILES, 4, 100, NULL, &aic));
    for (size_t i = 0; i < aic->count; i++)
        ASSERT_BETWEEN(aic->curve[i], -1e5, 1e5);
    for (size_t i = 0; i < self->count; i++) {
        self->u[i] = npn_basis_spline(&aic->basis, aic->coefficients, self->u[i]);
        if (i > 0)
            ASSERT_NEAR(self->u[i] > self->u[i - 1], self->x[i] > self->x[i - 1], 0);
    }
    ASSERT_NEAR(gsl_stats_mean(self->u, 1, self->count), 0, 1e-9);
    ASSERT_NEAR(gsl_stats_sd_with_fixed_mean(self->u, 1, self->count, 0), 1, 1e-9);
    const size_t size = aic->basis.size;
    npn_aic_destroy(aic);
    return size;
}

START_TEST(every_margin_gets_a_standardised_fit_at_every_size)
{
    for (size_t kind = 0; kind < MARGINS; kind++) {
        for (size_t count = 4; count <= 256; count *= 4) {
            fill(&first, kind, count, NULL);
            first.x[count - 1] = kind == OUTLIER ? 1e150 : kind == RARE ? 1 : first.x[count - 1];
            (void)check_fit(&first);
        }
        if (kind != RARE)
            ASSERT_BETWEEN(gsl_stats_correlation(first.u, 1, first.scores, 1, 256), 0.98, 1.001);
    }
}
END_TEST

/* The straightest map would crush this upper tail, and the spline need twelve functions. */
START_TEST(a_bend_is_preferred_to_a_crushed_tail)
{
    fill(&first, 0, 1000, NULL);
    for (size_t i = 0; i < 1000; i++)
        first.x[i] = -expm1(-exp(first.scores[i] - 0.5));
    ck_assert_uint_le(check_fit(&first), 7);
}
END_TEST

static void describe(npn_archive *archive, void *map)
{
    npn_map_describe(archive, map);
}

static npn_status store_and_read(const npn_map *map, npn_map *copy)
{
    static const npn_format format = {"map", "TESTMAP", 1, describe};
    unsigned char bytes[256];

    ASSERT_OK(npn_format_write(&format, map, bytes, sizeof bytes));
    return npn_format_read(&format, copy, NULL, bytes, npn_format_size(&format, map));
}

START_TEST(stored_maps_come_back_and_bad_ones_are_refused)
{
    const npn_map bad[] = {
        {NPN_MAP_LINE, 1, 1, .parameters = {0, 0}},
        {NPN_MAP_LINE, 0, INFINITY, .parameters = {0, 0}},
        {NPN_MAP_LINE, 0, 1, .parameters = {-1, 0}},
        {NPN_MAP_LOG, 0, 1, .parameters = {0, 0}},
        {NPN_MAP_PROBIT, 0, 1, .parameters = {1, NAN}},
        {NPN_MAP_ASINH, 0, 1, .parameters = {2, 1}},
    };
    npn_map copy = {0};

    for (size_t kind = 0; kind < MARGINS; kind++) {
        fill(&first, kind, 200, NULL);
        choose(&first);
        ASSERT_OK(store_and_read(&first.map, &copy));
        ASSERT_NEAR(npn_map_apply(&copy, first.x[50]), first.u[50], 0);
        ASSERT_NEAR(npn_map_invert(&copy, 1.5), npn_map_invert(&first.map, 1.5), 0);
    }
    for (size_t i = 0; i < COUNT(bad); i++)
        ASSERT_FAILS(store_and_read(&bad[i], &copy), NPN_ERROR_FORMAT, "pre-map");
}
END_TEST

TEST_SUITE("map", each_family_straightens_its_own_margins, a_bend_is_preferred_to_a_crushed_tail,
           unit_origin_and_sign_do_not_matter, the_range_goes_onto_the_unit_interval_and_back,
           both_directions_are_finite_and_rise_everywhere, the_slope_is_continuous_at_the_ends,
           a_line_is_exact_and_serves_two_values,
           every_margin_gets_a_standardised_fit_at_every_size,
           stored_maps_come_back_and_bad_ones_are_refused)
