/* The kernels' own exp, log and Φ over their whole ranges, against the C library's in long double.
 * They are static, so this file holds a copy of the portable set. */
#define npn_portable_kernels own_kernels
#include "core/kernels/portable.c" /* NOLINT(bugprone-suspicious-include) */

#include "support/suite.h"

enum {
    STEPS = 100003
};

static double at(size_t step, double from, double to)
{
    return from + (to - from) * (double)step / STEPS;
}

static void assert_within(vec actual, long double expected, double units, double x)
{
    if (!(fabsl(actual[0] - expected) <= units * DBL_EPSILON * fabsl(expected)))
        ck_abort_msg("at %.17g: %.17g, and not %.17g", x, actual[0], (double)expected);
}

START_TEST(exp_is_accurate)
{
    for (size_t step = 0; step <= STEPS; step++) {
        const double x = at(step, -708, 709);
        assert_within(vec_exp(splat(x)), expl(x), 3, x);
    }
    ck_assert(vec_exp(splat(0))[0] == 1);
    ck_assert(vec_exp(splat(-INFINITY))[0] < 1e-307);
    ck_assert(isnan(vec_exp(splat(NAN))[0]));
}
END_TEST

START_TEST(log_is_accurate)
{
    for (size_t step = 0; step <= STEPS; step++) {
        const double far = exp(at(step, -740, 709)), close = at(step, 0.25, 4);
        assert_within(vec_log(splat(far)), logl(far), 3, far);
        assert_within(vec_log(splat(close)), logl(close), 3, close);
    }
}
END_TEST

/* The rounding of z² alone costs z²/4 units. */
START_TEST(the_normal_distribution_function_is_accurate)
{
    for (size_t step = 0; step <= STEPS; step++) {
        const double z = at(step, -37, 9);
        assert_within(normal_probability(splat(z)), erfcl(-z / sqrtl(2)) / 2, 5 + z * z / 4, z);
    }
}
END_TEST

TEST_SUITE("elementary functions", exp_is_accurate, log_is_accurate,
           the_normal_distribution_function_is_accurate)
