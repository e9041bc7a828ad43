#include "support/laws.h"
#include "support/near.h"
#include "support/suite.h"

#include "core/linalg.h"
#include "core/rng.h"

#include <gsl/gsl_cdf.h>

enum {
    MOST = 10,
    BATCHES = 50,
    BATCH = 800
};

/* N(Q⁻¹b, Q⁻¹) behind Fx + g ≥ 0. Matrices are contiguous. */
typedef struct law {
    size_t dimension, walls;
    double precision[MOST * MOST], linear[MOST];
    double matrix[MOST * MOST], offsets[MOST], start[MOST];
} law;

/* The means of each x_i and x_i·x_j, and their standard errors. */
typedef struct moments {
    double means[MOST * (MOST + 1)], errors[MOST * (MOST + 1)];
} moments;

static const law triangle = {
    2, 3, {2, -1.2, -1.2, 1.5}, {1.5, -1}, {1, 0, 0, 1, -1, -2}, {0.5, 0.5, 2}, {0, 0}};

static bool is_inside(const law *self, const double *x)
{
    for (size_t wall = 0; wall < self->walls; wall++)
        if (npn_dot(self->matrix + wall * self->dimension, x, self->dimension) +
                self->offsets[wall] <
            0)
            return false;
    return true;
}

static npn_tmvn *sampler_of(const law *self)
{
    npn_tmvn *tmvn = NULL;

    ASSERT_OK(npn_tmvn_create(self->matrix, self->walls, self->dimension, self->dimension, 1,
                              self->offsets, self->start, &tmvn));
    return tmvn;
}

static void add_moments(double *sums, const double *x, size_t dimension, double weight)
{
    for (size_t i = 0; i < dimension; i++)
        for (size_t j = 0; j <= dimension; j++)
            *sums++ += weight * x[i] * (j < dimension ? x[j] : 1);
}

static void draw_by_rejection(const law *self, const double *factor, npn_rng *rng, double *x)
{
    const size_t d = self->dimension;
    double mean[MOST];

    memcpy(mean, self->linear, sizeof mean);
    npn_cholesky_solve(factor, d, d, mean);
    do {
        ASSERT_OK(npn_rng_normal(rng, x, d));
        npn_cholesky_unwhiten(factor, d, d, x);
        for (size_t i = 0; i < d; i++)
            x[i] += mean[i];
    } while (!is_inside(self, x));
}

static void draw_by_hmc(const law *self, npn_tmvn *tmvn, npn_rng *rng, double duration, double *x)
{
    uint64_t rejected = 0;

    ASSERT_OK(npn_tmvn_step(tmvn, duration, rng));
    ASSERT_OK(npn_tmvn_position(tmvn, x, MOST));
    ASSERT_OK(npn_tmvn_counts(tmvn, NULL, &rejected, NULL));
    ASSERT_NEAR((double)rejected, 0, 0);
    ASSERT_NEAR(is_inside(self, x), true, 0);
}

/* By batch means, from the sampler, which it frees; without one, by rejection. */
static moments sample(const law *self, npn_tmvn *tmvn, double duration)
{
    const size_t d = self->dimension;
    moments result = {0};
    double factor[MOST * MOST], x[MOST];
    npn_rng rng;

    npn_rng_seed(&rng, 11, tmvn != NULL);
    memcpy(factor, self->precision, sizeof factor);
    ck_assert(npn_cholesky(factor, d, d));
    for (size_t batch = 0; batch < BATCHES; batch++) {
        double means[COUNT(result.means)] = {0};
        for (size_t draw = 0; draw < BATCH; draw++) {
            if (tmvn != NULL)
                draw_by_hmc(self, tmvn, &rng, duration, x);
            else
                draw_by_rejection(self, factor, &rng, x);
            add_moments(means, x, d, 1.0 / BATCH);
        }
        for (size_t k = 0; k < COUNT(means); k++) {
            result.means[k] += means[k] / BATCHES;
            result.errors[k] += means[k] * means[k] / BATCHES;
        }
    }
    for (size_t k = 0; k < COUNT(result.means); k++)
        result.errors[k] =
            sqrt((result.errors[k] - result.means[k] * result.means[k]) / (BATCHES - 1));
    npn_tmvn_destroy(tmvn);
    return result;
}

static void assert_agree(moments actual, moments expected)
{
    for (size_t k = 0; k < COUNT(actual.means); k++) {
        ASSERT_BETWEEN(actual.errors[k], 0, 0.025);
        ASSERT_NEAR(actual.means[k], expected.means[k],
                    4.5 * hypot(actual.errors[k], expected.errors[k]));
    }
}

/* The midpoint rule, on the square (s, t) that x = −1/2 + 3.5s, y = −1/2 + 1.75(1 − s)t takes to
 * the triangle. */
static moments integrate_triangle(void)
{
    const double *q = triangle.precision;
    const int steps = 300;
    moments result = {0};
    double mass = 0;

    for (int i = 0; i < steps; i++) {
        for (int j = 0; j < steps; j++) {
            const double s = (i + 0.5) / steps, t = (j + 0.5) / steps;
            const double x[2] = {-0.5 + 3.5 * s, -0.5 + 1.75 * (1 - s) * t};
            const double square = x[0] * npn_dot(q, x, 2) + x[1] * npn_dot(q + 2, x, 2);
            const double weight = (1 - s) * exp(npn_dot(triangle.linear, x, 2) - square / 2);
            add_moments(result.means, x, 2, weight);
            mass += weight;
        }
    }
    for (size_t k = 0; k < COUNT(result.means); k++)
        result.means[k] /= mass;
    return result;
}

START_TEST(every_form_of_a_law_matches_quadrature)
{
    const moments expected = integrate_triangle();
    const double det = 2 * 1.5 - 1.2 * 1.2;
    const double covariance[] = {1.5 / det, 1.2 / det, 1.2 / det, 2 / det};
    const double mean[] = {1.05 / det, -0.2 / det};
    const double gram[] = {0.4, -0.4, -0.4, 0.4}, base[] = {1, -0.2, -0.2, 0.5}; /* Q = 2.5G + P */

    npn_tmvn *tmvn = sampler_of(&triangle);
    ASSERT_OK(npn_tmvn_set_canonical(tmvn, triangle.precision, triangle.linear, 2));
    assert_agree(sample(&triangle, tmvn, NPN_QUARTER_TURN), expected);

    tmvn = sampler_of(&triangle);
    ASSERT_OK(npn_tmvn_set_moments(tmvn, mean, covariance, 2));
    assert_agree(sample(&triangle, tmvn, 0.6), expected);

    tmvn = sampler_of(&triangle);
    ASSERT_OK(npn_tmvn_set_family(tmvn, gram, base, 2));
    ASSERT_OK(npn_tmvn_set_member(tmvn, 2.5, triangle.linear, 2));
    assert_agree(sample(&triangle, tmvn, 3), expected);
}
END_TEST

/* Rising coordinates, as a spline's are, with more walls than a vector has lanes; and no wall. */
START_TEST(ordered_and_free_laws_match_rejection_sampling)
{
    law ordered = {.dimension = MOST};

    for (size_t i = 0; i < MOST; i++) {
        ordered.linear[i] = 1.2 * ((double)i - 4.5);
        ordered.start[i] = ((double)i - 4.5) / 3;
        for (size_t j = 0; j < MOST; j++) {
            ordered.precision[i * MOST + j] = i == j ? 12 : i == j + 1 || j == i + 1 ? -4.5 : 0;
            ordered.matrix[i * MOST + j] = (j == i + 1) - (j == i);
        }
    }
    for (; ordered.walls < MOST; ordered.walls += MOST - 1) {
        npn_tmvn *tmvn = sampler_of(&ordered);
        ASSERT_OK(npn_tmvn_set_canonical(tmvn, ordered.precision, ordered.linear, MOST));
        assert_agree(sample(&ordered, tmvn, NPN_QUARTER_TURN), sample(&ordered, NULL, 0));
    }
}
END_TEST

START_TEST(a_far_tail_has_its_exact_law)
{
    const law tail = {.dimension = 1, .walls = 1, .matrix = {1}, .offsets = {-6}, .start = {6}};
    npn_tmvn *tmvn = sampler_of(&tail);
    double shares[3000], x[MOST];
    npn_rng rng;

    npn_rng_seed(&rng, 12, 0);
    for (size_t i = 0; i < COUNT(shares); i++) {
        for (int step = 0; step < 8; step++)
            draw_by_hmc(&tail, tmvn, &rng, NPN_QUARTER_TURN, x);
        shares[i] = gsl_cdf_ugaussian_Q(x[0]) / gsl_cdf_ugaussian_Q(6);
    }
    ASSERT_BETWEEN(kolmogorov_statistic(shares, COUNT(shares)), 0, KOLMOGOROV_LIMIT);
    npn_tmvn_destroy(tmvn);
}
END_TEST

/* Starts at the tip of the wedge |y| ≤ opening · x, and gives the number of rejections. */
static uint64_t walk_in_wedge(double opening, double pull)
{
    const law wedge = {2, 2, {1, 0, 0, 1}, {pull, 0}, .matrix = {opening, 1, opening, -1}};
    npn_tmvn *tmvn = sampler_of(&wedge);
    uint64_t trajectories = 0, rejected = 0;
    double x[2];
    npn_rng rng;

    npn_rng_seed(&rng, 13, 0);
    ASSERT_OK(npn_tmvn_set_canonical(tmvn, wedge.precision, wedge.linear, 2));
    for (int step = 0; step < 5; step++) {
        ASSERT_OK(npn_tmvn_step(tmvn, NPN_QUARTER_TURN, &rng));
        ASSERT_OK(npn_tmvn_position(tmvn, x, 2));
        ck_assert(is_inside(&wedge, x));
    }
    ASSERT_OK(npn_tmvn_counts(tmvn, &trajectories, &rejected, NULL));
    ck_assert_uint_eq(trajectories, 5);
    npn_tmvn_destroy(tmvn);
    return rejected;
}

START_TEST(a_corner_neither_hangs_nor_leaks)
{
    ck_assert_uint_eq(walk_in_wedge(0.5, -3), 0);
    ck_assert_uint_eq(walk_in_wedge(1e-9, -3), 5);
    ck_assert_uint_eq(walk_in_wedge(0, 1), 5);
    ck_assert_uint_eq(walk_in_wedge(0.5, -1e300), 5);
}
END_TEST

START_TEST(failures_are_named_and_leave_the_sampler_alone)
{
    const double outside[] = {3, 3}, indefinite[] = {1, 2, 2, 1};
    npn_tmvn *tmvn = sampler_of(&triangle), *none = NULL;
    npn_rng rng;

    npn_rng_seed(&rng, 14, 0);
    ASSERT_OK(npn_tmvn_set_canonical(tmvn, triangle.precision, triangle.linear, 2));
    ASSERT_FAILS(npn_tmvn_create(triangle.matrix, 3, 2, 2, 1, triangle.offsets, outside, &none),
                 NPN_ERROR_INFEASIBLE, "inequality 3");
    ck_assert_ptr_null(none);
    ASSERT_FAILS(npn_tmvn_set_position(tmvn, outside, 2), NPN_ERROR_INFEASIBLE, "inequality 3");
    ASSERT_FAILS(npn_tmvn_set_position(tmvn, outside, 1), NPN_ERROR_ARGUMENT, "dimension");
    ASSERT_FAILS(npn_tmvn_set_moments(tmvn, outside, indefinite, 2), NPN_ERROR_NUMERIC, "definite");
    ASSERT_FAILS(npn_tmvn_set_canonical(tmvn, indefinite, outside, 2), NPN_ERROR_NUMERIC,
                 "definite");
    ASSERT_FAILS(npn_tmvn_set_family(tmvn, indefinite, triangle.precision, 2), NPN_ERROR_NUMERIC,
                 "semidefinite");
    ASSERT_FAILS(npn_tmvn_set_member(tmvn, -1, outside, 2), NPN_ERROR_ARGUMENT, "weight");
    ASSERT_FAILS(npn_tmvn_step(tmvn, 3.2, &rng), NPN_ERROR_ARGUMENT, "duration");
    assert_agree(sample(&triangle, tmvn, NPN_QUARTER_TURN), integrate_triangle());
}
END_TEST

TEST_SUITE("tmvn", every_form_of_a_law_matches_quadrature,
           ordered_and_free_laws_match_rejection_sampling, a_far_tail_has_its_exact_law,
           a_corner_neither_hangs_nor_leaks, failures_are_named_and_leave_the_sampler_alone)
