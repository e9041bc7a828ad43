/* Fits and predictions with cells that are only known to lie beyond a limit. */
#include "support/fits.h"
#include "support/samples.h"

#include "spec/data.h"
#include "transform/curve.h"

enum {
    N = 1200,
    P = 3
};

static const double correlation = 0.6;

/* The limit of a row, on the latent scale: every other row is from a less sensitive assay. */
static double limit_of(size_t row)
{
    return row % 2 == 0 ? -1.2 : 0.4;
}

/* A skewed path whose cells under their limits are censored.
 */
static npn_data *assayed(void)
{
    const example e = path_example(N, P, correlation, 5);
    static int sides[N * P];

    for (size_t c = 0; c < N * P; c++) {
        sides[c] = e.latent[c] < limit_of(c / P) ? NPN_SIDE_BELOW : NPN_SIDE_NONE;
        e.values[c] = exp(fmax(e.latent[c], limit_of(c / P)));
    }
    npn_data *data = data_of(e);
    for (size_t d = 0; d < P; d++)
        ASSERT_OK(npn_data_set_censoring(data, d, sides + d, N, P));
    return data;
}

static npn_result *fit(const npn_data *data)
{
    npn_options *options = short_run(150);
    npn_result *result = sample_fit(data, options);

    npn_options_destroy(options);
    return result;
}

/* The ends of the path have the partial correlations r / √(1 + r²) with the middle, and 0 with each
 * other. Their standard errors are about 0.03. The transformation is the logarithm, to about 0.05;
 * it would be 0.5 off if the censored cells were taken as empty, or as their limits. */
static void assert_finds_the_path(const npn_data *data)
{
    npn_result *result = fit(data);
    const double *partial = summary_of(result, NPN_MATRIX_PARTIAL_CORRELATION);
    const double expected = correlation / sqrt(1 + correlation * correlation);

    assert_sound(result);
    ck_assert_int_eq(kind_of(result, 0), NPN_KIND_CENSORED);
    ck_assert_uint_eq(npn_result_empty_count(result), 0);
    ck_assert_double_eq_tol(partial[1], expected, 0.07);
    ck_assert_double_eq_tol(partial[P + 2], expected, 0.07);
    ck_assert_double_lt(summary_of(result, NPN_MATRIX_PROBABILITY)[2], 0.5);

    const double z[P] = {-1, 0, 1}, x[P] = {exp(z[0]), exp(z[1]), exp(z[2])};
    double latent[P];
    ASSERT_OK(npn_result_to_latent(result, x, 1, P, P, 1, latent, P));
    for (size_t d = 0; d < P; d++)
        ck_assert_double_eq_tol(latent[d], z[d], 0.15);
    npn_result_destroy(result);
}

START_TEST(limits_that_differ_by_row_give_the_true_graph)
{
    npn_data *data = assayed();

    assert_finds_the_path(data);
    npn_data_destroy(data);
}
END_TEST

/* The subjects put the rows in another order. */
START_TEST(so_they_do_under_a_mean_model)
{
    static const char *const names[] = {"a", "b", "c", "d", "e", "f", "g"};
    const char *labels[N];
    npn_data *data = assayed();

    for (size_t i = 0; i < N; i++)
        labels[i] = names[i % COUNT(names)];
    ASSERT_OK(npn_data_set_subjects(data, "id", labels, N));
    assert_finds_the_path(data);
    npn_data_destroy(data);
}
END_TEST

enum {
    ROWS = 6
};

/* A table whose first column is `values`, with these `sides`. */
static npn_data *censored(const double values[ROWS], const int sides[ROWS])
{
    double table[2 * ROWS] = {0, 0, 0, 0, 0, 0, 3, 1, 4, 1.5, 9, 2};
    npn_data *data = NULL;

    memcpy(table, values, ROWS * sizeof *values);
    ASSERT_OK(npn_data_create(table, ROWS, 2, 1, ROWS, &data));
    ASSERT_OK(npn_data_set_censoring(data, 0, sides, ROWS, 1));
    return data;
}

static void assert_settled(const double *values, const int *sides, const double *expected)
{
    npn_data *data = censored(values, sides);

    for (size_t i = 0; i < ROWS; i++)
        if (isnan(expected[i]))
            ck_assert_double_nan(npn_data_column(data, 0)[i]);
        else
            ck_assert_double_eq(npn_data_column(data, 0)[i], expected[i]);
    npn_data_destroy(data);
}

#define VALUES(...) ((double[ROWS]){__VA_ARGS__})
#define SIDES(...) ((int[ROWS]){__VA_ARGS__})

START_TEST(cells_beyond_an_end_share_a_limit_of_their_own)
{
    assert_settled(VALUES(1, 2, 3, 4, 5, 9), SIDES(-1, -1, 0, -1, 0, 1), VALUES(2, 2, 3, 4, 5, 9));
    /* Titres: "<10" is not 10. */
    assert_settled(VALUES(10, 10, 20, 40, 40, NAN), SIDES(-1, 0, 0, 0, 1, 0),
                   VALUES(5, 10, 20, 40, 50, NAN));
    assert_settled(VALUES(NAN, 1, 9, NAN, 11, 0.2), SIDES(-1, 0, 0, 1, 0, -1),
                   VALUES(0.5, 1, 9, 12, 11, 0.5));
    /* These limits rule out nothing. */
    assert_settled(VALUES(99, 1, 2, 3, 4, -5), SIDES(-1, 0, 0, 0, 0, 1),
                   VALUES(NAN, 1, 2, 3, 4, NAN));
    assert_settled(VALUES(NAN, NAN, NAN, NAN, NAN, NAN), SIDES(-1, -1),
                   VALUES(NAN, NAN, NAN, NAN, NAN, NAN));
}
END_TEST

START_TEST(the_sides_are_part_of_the_table)
{
    const double *values = VALUES(1, 1, 3, 4, 5, 9);
    npn_data *none = censored(values, SIDES(0)), *data = censored(values, SIDES(0, 0, 0, -1));

    ck_assert(npn_data_digest(data) != npn_data_digest(none));
    ASSERT_OK(npn_data_set_censoring(data, 0, SIDES(-1), ROWS, 1));
    ASSERT_OK(npn_data_set_censoring(data, 0, SIDES(0), ROWS, 1));
    ck_assert(npn_data_digest(data) == npn_data_digest(none));
    ASSERT_FAILS(npn_data_set_censoring(data, 0, SIDES(0, 2), ROWS, 1), NPN_ERROR_ARGUMENT,
                 "side 2 is 2");
    npn_data_destroy(data);
    data = censored(VALUES(1, INFINITY), SIDES(0));
    ASSERT_FAILS(npn_data_set_censoring(data, 0, SIDES(0, 1), ROWS, 1), NPN_ERROR_DATA,
                 "infinite limit in row 2");
    npn_data_destroy(data);
    npn_data_destroy(none);
}
END_TEST

START_TEST(what_cannot_have_such_limits_is_refused)
{
    npn_data *data = censored(VALUES(1, 2, 3, 3, 5, 9), SIDES(0, 0, 0, -1));
    npn_options *paper = sample_options(NPN_PRESET_PAPER);
    npn_result *result = NULL;

    ASSERT_FAILS(npn_fit(data, paper, &result), NPN_ERROR_DATA, "has censored cells");
    ASSERT_OK(npn_data_set_kind(data, 0, NPN_KIND_ORDINAL));
    ASSERT_FAILS(npn_fit(data, NULL, &result), NPN_ERROR_DATA, "set its kind to censored");
    npn_options_destroy(paper);
    npn_data_destroy(data);
}
END_TEST

/* Given only that its neighbour is above 1, a latent value has the mean r φ(1) / (1 − Φ(1)), and
 * the neighbour itself the mean φ(1) / (1 − Φ(1)) = 1.525. */
START_TEST(a_new_row_is_predicted_given_its_limits)
{
    npn_result *result = fit_example(path_example(4000, 2, correlation, 6), short_run(100));
    npn_data *rows = NULL;
    double median[4], latent[4];

    ASSERT_OK(npn_data_create((double[]){1, NAN, -1, NAN}, 2, 2, 2, 1, &rows));
    ASSERT_OK(npn_data_set_censoring(rows, 0, (int[]){NPN_SIDE_ABOVE, NPN_SIDE_BELOW}, 2, 1));
    ASSERT_OK(npn_result_predict_data(result, rows, 0.95, NULL, median, NULL, NULL, 4));
    ASSERT_OK(npn_result_data_to_latent(result, rows, latent, 4));
    for (size_t i = 0; i < 2; i++) {
        const double mean = i == 0 ? 1.525 : -1.525;
        ck_assert_double_eq_tol(median[2 * i], mean, 0.08);
        ck_assert_double_eq_tol(median[2 * i + 1], correlation * mean, 0.08);
        ck_assert_double_eq_tol(latent[2 * i], mean, 0.08);
        ck_assert_double_nan(latent[2 * i + 1]);
    }
    npn_data_destroy(rows);
    npn_result_destroy(result);
}
END_TEST

START_TEST(a_level_at_a_limit_is_not_beyond_it)
{
    const npn_curve titres = {.kind = NPN_KIND_ORDINAL,
                              .lowest = 5,
                              .highest = 40,
                              .level_count = 4,
                              .levels = (double[]){5, 10, 20, 40},
                              .cuts = (double[]){-INFINITY, -1, 0, 1, INFINITY}};

    ck_assert_double_eq(npn_curve_beyond(&titres, NULL, 10, false).upper, -1);
    ck_assert_double_eq(npn_curve_beyond(&titres, NULL, 11, false).upper, 0);
    ck_assert_double_eq(npn_curve_beyond(&titres, NULL, NAN, false).upper, -1);
    ck_assert_double_eq(npn_curve_beyond(&titres, NULL, 10, true).lower, 0);
    ck_assert_double_eq(npn_curve_beyond(&titres, NULL, NAN, true).lower, 1);
}
END_TEST

TEST_SUITE("fit censoring", limits_that_differ_by_row_give_the_true_graph,
           so_they_do_under_a_mean_model, cells_beyond_an_end_share_a_limit_of_their_own,
           the_sides_are_part_of_the_table, what_cannot_have_such_limits_is_refused,
           a_new_row_is_predicted_given_its_limits, a_level_at_a_limit_is_not_beyond_it)
