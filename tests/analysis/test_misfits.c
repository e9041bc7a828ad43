/* The predictive check, on tables with one planted fault each and on tables with none. */
#include "support/fits.h"

#include <gsl/gsl_statistics_double.h>

enum {
    N = 300,
    P = 6
};

typedef struct misfit {
    npn_aspect aspect;
    size_t first, second;
    double observed, expected, p_value;
} misfit;

/* The worst figure of an `aspect` when a fit of `fitted` checks `checked`; with −1, of any. */
static misfit worst_of(example fitted, example checked, int aspect)
{
    npn_result *result = fit_example(fitted, short_run(60));
    npn_data *data = data_of(checked);
    npn_misfits *misfits = NULL;
    misfit found;
    size_t i = 0;

    ASSERT_OK(npn_misfits_create(result, data, NULL, &misfits));
    do
        ASSERT_OK(npn_misfits_place(misfits, i++, &found.aspect, &found.first, &found.second));
    while (aspect >= 0 && found.aspect != (npn_aspect)aspect);
    ASSERT_OK(npn_misfits_figures(misfits, i - 1, &found.observed, &found.expected, NULL,
                                  &found.p_value));
    npn_misfits_destroy(misfits);
    npn_data_destroy(data);
    npn_result_destroy(result);
    return found;
}

static void assert_flagged(misfit found, npn_aspect aspect, size_t first, size_t second)
{
    ck_assert(found.aspect == aspect && found.first == first && found.second == second);
    ck_assert_double_le(found.p_value, NPN_MISFIT_LEVEL);
}

START_TEST(ties_and_empty_cells_are_no_faults)
{
    margin *const margins[] = {skewed, five_point, yes_or_no, detection_limited};
    const example e = path_example(N, P, 0.6, 1);

    set_margins(e, margins, COUNT(margins));
    remove_cells(e, 0.1, 2);
    for (int aspect = 0; aspect <= NPN_ASPECT_TAILS; aspect++)
        ck_assert_double_gt(worst_of(e, e, aspect).p_value, NPN_MISFIT_LEVEL);
}
END_TEST

START_TEST(a_u_shaped_pair_is_named_first)
{
    const example e = path_example(N, P, 0.3, 1);

    for (size_t i = 0; i < N; i++)
        *cell(e, i, 1) += 0.7 * pow(*cell(e, i, 4), 2);
    const misfit found = worst_of(e, e, -1);
    assert_flagged(found, NPN_ASPECT_U_SHAPE, 4, 1);
    ck_assert_double_gt(found.observed, 0.4);
}
END_TEST

START_TEST(a_spread_that_follows_another_column_is_found)
{
    const example e = path_example(N, P, 0, 1);

    for (size_t i = 0; i < N; i++)
        *cell(e, i, 5) *= *cell(e, i, 2);
    assert_flagged(worst_of(e, e, -1), NPN_ASPECT_SPREAD, 2, 5);
}
END_TEST

/* A normal pair of correlation r has the rank correlation (6 / π) asin(r / 2). */
START_TEST(a_lost_correlation_is_given_as_spearmans)
{
    const example fitted = path_example(4 * N, 2, 0.6, 1), checked = path_example(N, 2, 0, 2);
    const misfit found = worst_of(fitted, checked, -1);

    assert_flagged(found, NPN_ASPECT_RANK_CORRELATION, 0, 1);
    ASSERT_NEAR(found.expected, 6 / M_PI * asin(0.3), 0.05);
    ASSERT_NEAR(found.observed,
                gsl_stats_spearman(checked.values, 2, checked.values + 1, 2, N, zeros(2 * N)),
                1e-12);

    remove_cells(checked, 0.3, 3);
    ASSERT_NEAR(worst_of(fitted, checked, -1).expected, 6 / M_PI * asin(0.3), 0.05);
}
END_TEST

START_TEST(a_wild_row_and_heavy_tails_are_found)
{
    const example wild = path_example(N, P, 0.3, 1), heavy = copy_of(wild);
    gsl_rng *rng = twister(1);

    for (size_t j = 0; j < P; j++)
        *cell(wild, 17, j) = j % 2 == 0 ? 4 : -4;
    assert_flagged(worst_of(wild, wild, -1), NPN_ASPECT_ROW, 17, NPN_NO_INDEX);
    for (size_t i = 0; i < N; i++) {
        const double spread = sqrt(4 / gsl_ran_chisq(rng, 4));
        for (size_t j = 0; j < P; j++)
            *cell(heavy, i, j) *= spread;
    }
    assert_flagged(worst_of(heavy, heavy, NPN_ASPECT_TAILS), NPN_ASPECT_TAILS, NPN_NO_INDEX,
                   NPN_NO_INDEX);
}
END_TEST

TEST_SUITE("misfits", ties_and_empty_cells_are_no_faults, a_u_shaped_pair_is_named_first,
           a_spread_that_follows_another_column_is_found, a_lost_correlation_is_given_as_spearmans,
           a_wild_row_and_heavy_tails_are_found)
