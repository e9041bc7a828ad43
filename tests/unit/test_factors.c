/* The choice of the number of factors, from covariances that are known exactly. */
#include "support/near.h"
#include "support/suite.h"

#include "select/factors.h"

#include <stdlib.h>

enum {
    P = 24,
    ROWS = 1000,
    ROOM = 6
};

static double loading(size_t factor, size_t column)
{
    return factor == 0 ? 0.8 : column % 2 == 0 ? 0.6 : -0.6;
}

/* Of a chain whose neighbours have this `correlation`, beside so many `factors`. */
static npn_factor_fit choose(npn_arena *arena, double correlation, size_t factors)
{
    double covariances[P * P];
    npn_factor_fit fit;

    for (size_t j = 0; j < P; j++)
        for (size_t k = 0; k < P; k++) {
            covariances[j * P + k] = pow(correlation, abs((int)j - (int)k));
            for (size_t f = 0; f < factors; f++)
                covariances[j * P + k] += loading(f, j) * loading(f, k);
        }
    ASSERT_OK(npn_select_factors(covariances, P, ROWS, ROOM, ROOM, NULL, arena, &fit));
    return fit;
}

/* Its largest eigenvalue is over 5. */
START_TEST(a_strong_chain_is_no_factor)
{
    npn_arena arena = {0};

    ck_assert_uint_eq(choose(&arena, 0.7, 0).count, 0);
    npn_arena_free(&arena);
}
END_TEST

START_TEST(factors_beside_a_chain_are_counted_and_leave_its_variance)
{
    npn_arena arena = {0};

    for (size_t factors = 1; factors <= 2; factors++) {
        const npn_factor_fit fit = choose(&arena, 0.4, factors);
        ck_assert_uint_eq(fit.count, factors);
        for (size_t d = 0; d < P; d++)
            ASSERT_NEAR(fit.noise[d], 1, 0.15);
    }
    npn_arena_free(&arena);
}
END_TEST

TEST_SUITE("factors", a_strong_chain_is_no_factor,
           factors_beside_a_chain_are_counted_and_leave_its_variance)
