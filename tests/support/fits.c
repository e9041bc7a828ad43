#include "support/fits.h"

#include <float.h>
#include <stdio.h>

npn_data *data_of(example e)
{
    char(*texts)[32] = (char(*)[32])zeros(4 * e.p);
    const char **names = (const char **)zeros(e.p);
    npn_data *data = NULL;

    for (size_t j = 0; j < e.p; j++) {
        (void)snprintf(texts[j], sizeof *texts, "item%zu", j + 1);
        names[j] = texts[j];
    }
    ASSERT_OK(npn_data_create(e.values, e.n, e.p, e.p, 1, &data));
    ASSERT_OK(npn_data_set_names(data, names, e.p));
    return data;
}

npn_options *short_run(size_t draws)
{
    npn_options *options = NULL;

    ASSERT_OK(npn_options_create(NPN_PRESET_DEFAULT, &options));
    ASSERT_OK(npn_options_set_threads(options, 1));
    ASSERT_OK(npn_options_set_chains(options, 2));
    ASSERT_OK(npn_options_set_draws(options, draws));
    return options;
}

npn_result *fit_example(example e, npn_options *options)
{
    npn_data *data = data_of(e);
    npn_result *result = NULL;

    ASSERT_OK(npn_fit(data, options, &result));
    npn_data_destroy(data);
    npn_options_destroy(options);
    return result;
}

double *summary_of(const npn_result *result, npn_matrix matrix)
{
    const size_t p = npn_result_column_count(result);
    double *values = zeros(p * p);

    ASSERT_OK(npn_result_matrix(result, matrix, values, p * p));
    return values;
}

double diagnostic_of(const npn_result *result, npn_diagnostic diagnostic)
{
    double value = NAN;

    ASSERT_OK(npn_result_diagnostic(result, diagnostic, &value));
    return value;
}

npn_kind kind_of(const npn_result *result, size_t column)
{
    npn_kind kind = NPN_KIND_AUTO;

    ASSERT_OK(npn_result_column(result, column, &kind, NULL, NULL, NULL));
    return kind;
}

/* Over the data's range, and as far again on either side. */
static void assert_increasing(const npn_result *result, size_t column)
{
    double lowest = NAN, highest = NAN, x[31], mean[31], lower[31], upper[31];

    ASSERT_OK(npn_result_column(result, column, NULL, NULL, &lowest, &highest));
    for (size_t i = 0; i < COUNT(x); i++)
        x[i] = lowest + (highest - lowest) * ((double)i / 10 - 1);
    ASSERT_OK(npn_result_transform(result, column, NPN_SCALE_STANDARD, x, COUNT(x), 0.9, mean,
                                   lower, upper));
    for (size_t i = 0; i < COUNT(x); i++) {
        ASSERT_BETWEEN(mean[i], i > 0 ? mean[i - 1] : -DBL_MAX, DBL_MAX);
        ASSERT_BETWEEN(lower[i], -DBL_MAX, upper[i]);
    }
    ASSERT_BETWEEN(mean[20] - mean[10], 0.5, DBL_MAX);
}

void assert_sound(const npn_result *result)
{
    const size_t p = npn_result_column_count(result);
    const double *probability = summary_of(result, NPN_MATRIX_PROBABILITY);
    const double *partial = summary_of(result, NPN_MATRIX_PARTIAL_CORRELATION);
    double *lower = zeros(p * p), *upper = zeros(p * p);

    ASSERT_OK(npn_result_partial_intervals(result, 0.99, lower, upper, p * p));
    for (size_t i = 0; i < p * p; i++) {
        ASSERT_BETWEEN(probability[i], 0, 1);
        ASSERT_BETWEEN(partial[i], -1, 1);
        ASSERT_BETWEEN(lower[i], -1, upper[i]);
        ASSERT_BETWEEN(upper[i], lower[i], 1);
        ASSERT_NEAR(probability[i], probability[i % p * p + i / p], 0);
    }
    ck_assert(factorise(summary_of(result, NPN_MATRIX_PRECISION), p, zeros(p * p)));
    for (size_t j = 0; j < p; j++)
        assert_increasing(result, j);
}

void assert_same_result(const npn_result *expected, npn_result *actual)
{
    const size_t count = npn_result_byte_count(expected), p = npn_result_column_count(expected);
    void *first = zeros(count / sizeof(double) + 1), *second = zeros(count / sizeof(double) + 1);

    ASSERT_NEAR(largest_difference(summary_of(expected, NPN_MATRIX_PROBABILITY),
                                   summary_of(actual, NPN_MATRIX_PROBABILITY), p * p),
                0, 0);
    ck_assert_uint_eq(npn_result_byte_count(actual), count);
    ASSERT_OK(npn_result_to_bytes(expected, first, count));
    ASSERT_OK(npn_result_to_bytes(actual, second, count));
    ck_assert(memcmp(first, second, count) == 0);
    npn_result_destroy(actual);
}
