/* The checks that read the cells as they were given. Each has tables that must draw its warning,
 * and look-alikes that fit the model and must draw none. */
#include "support/checked.h"

#include <float.h>

static example with_code(example e, double code, size_t spacing)
{
    for (size_t k = 3; k < e.n * e.p; k += spacing)
        e.values[k] = code;
    return e;
}

static example rounded_to(example e, double per_unit)
{
    for (size_t k = 0; k < e.n * e.p; k++)
        e.values[k] = round(e.values[k] * per_unit) / per_unit;
    return e;
}

static example with_margin(example e, margin *map)
{
    set_margins(e, &map, 1);
    return e;
}

static double from_zero(double z)
{
    return five_point(z) - 1;
}

static double about_zero(double z)
{
    return five_point(z) <= 2 ? five_point(z) - 3 : fmin(five_point(z) - 2, 2);
}

static double days_a_week(double z)
{
    return z > 1.2 ? 7 : fmin(fmax(floor(2 * z + 3), 0), 5);
}

START_TEST(codes_are_found_and_spelt)
{
    ASSERT_DRAWS(with_code(items_example(200, 8, 1), 999, 41), "missing_code missing 999");
    ASSERT_SAYS("in 39 cells");
    ASSERT_DRAWS(with_code(items_example(200, 8, 2), 9, 5000), "missing_code missing 9");
    ASSERT_SAYS("of \"item4\", in 1 cell;");
    ASSERT_DRAWS(with_code(with_code(items_example(200, 8, 3), 8, 29), 9, 43),
                 "missing_code missing 9,8");
    ASSERT_DRAWS(with_code(path_example(200, 8, 0.5, 4), -999.9, 41),
                 "missing_code missing -999.9");
    ASSERT_DRAWS(with_code(with_margin(path_example(200, 8, 0.5, 5), from_zero), -1, 41),
                 "missing_code missing -1");
}
END_TEST

START_TEST(a_code_that_is_a_value_elsewhere_comes_with_a_caution)
{
    const example e = with_code(items_example(200, 8, 6), 9, 41);

    for (size_t i = 0; i < e.n; i++)
        *cell(e, i, 7) = round(12 + 4 * e.latent[i * e.p + 7]);
    ASSERT_DRAWS(e, "missing_code missing 9");
    ASSERT_SAYS("may be a true value");
}
END_TEST

static const char *warnings_with_covariate(example e, const double *values)
{
    npn_data *data = data_of(e);

    ASSERT_OK(npn_data_add_covariate(data, "age", values, e.n, 1));
    return warnings_of(data, NULL);
}

/* The code hides the covariate's effect, which must not then pass for a hidden cause. */
START_TEST(a_code_in_a_covariate_is_found)
{
    const example e = path_example(400, 10, 0.3, 1);
    double *values = zeros(e.n);

    for (size_t i = 0; i < e.n; i++)
        values[i] = floor(exp2((double)(i % 5) - 1)); /* 0, 1, 2, 4 and 8 */
    ck_assert_str_eq(warnings_with_covariate(e, values), "");
    for (size_t i = 0; i < e.n; i++) {
        values[i] = (double)(20 + i * 37 % 61);
        for (size_t j = 0; j < e.p; j++)
            *cell(e, i, j) += values[i] / 15;
    }
    values[3] = values[50] = values[51] = 999;
    ck_assert_str_eq(warnings_with_covariate(e, values), "missing_code missing 999");
    ASSERT_SAYS("of \"age\", in 3 cells");
    ck_assert_uint_eq(npn_warning_column_count(first_warning()), 0);
}
END_TEST

START_TEST(true_values_beyond_a_gap_are_no_codes)
{
    ASSERT_DRAWS(with_margin(path_example(300, 6, 0.5, 1), about_zero), "");
    ASSERT_DRAWS(with_margin(path_example(300, 6, 0.5, 2), days_a_week), "");
    ASSERT_DRAWS(with_code(items_example(200, 8, 3), 123, 5000), "");
    ASSERT_DRAWS(with_margin(path_example(100, 150, 0.3, 4), counted), "");
}
END_TEST

static const char *warnings_with_first_name(example e, const char *name)
{
    npn_data *data = data_of(e);

    ASSERT_OK(npn_data_set_names(data, (const char *[]){name, "b", "c", "d"}, 4));
    return warnings_of(data, NULL);
}

START_TEST(sampling_weights_are_told_from_those_of_bodies)
{
    static const struct {
        const char *name;
        double scale, spread;
        bool noted;
    } columns[] = {{"weight", 40, 0.8, true},
                   {"WTMEC2YR", 9000, 0.6, true},
                   {"pspwght", 1, 0.1, true},
                   {"weight", 75, 0.2, false},
                   {"income", 40, 0.8, false}};
    const example e = items_example(500, 4, 1);

    for (size_t k = 0; k < COUNT(columns); k++) {
        for (size_t i = 0; i < e.n; i++)
            *cell(e, i, 0) = columns[k].scale * exp(columns[k].spread * e.latent[i * e.p]);
        ck_assert_str_eq(warnings_with_first_name(e, columns[k].name), "");
        ck_assert_int_eq(latest_warning(NPN_WARNING_SAMPLING_WEIGHTS) != NULL, columns[k].noted);
    }
}
END_TEST

START_TEST(identifiers_and_counters_are_found)
{
    const example e = items_example(100, 4, 1);

    for (size_t i = 0; i < e.n; i++)
        *cell(e, i, 0) = (double)(i % 20) / 4;
    ASSERT_DRAWS(e, "identifier exclude item1");
    ASSERT_SAYS("equal steps");
    for (size_t i = 0; i < e.n; i++)
        *cell(e, i, 0) = (double)(1000 + i * i * i % 101); /* cubes permute the residues */
    ASSERT_DRAWS(e, "identifier exclude item1");
    ASSERT_SAYS("of its own");
    for (size_t i = 0; i < e.n; i++)
        *cell(e, i, 0) = (double)(i * i);
    ASSERT_DRAWS(e, "identifier exclude item1");
}
END_TEST

START_TEST(a_name_tells_a_random_identifier_from_a_measurement)
{
    const example e = items_example(100, 4, 2);

    for (size_t i = 0; i < e.n; i++)
        *cell(e, i, 0) = round(1e7 * exp(e.latent[i * e.p]));
    ck_assert_str_eq(warnings_with_first_name(e, "SampleID"), "identifier exclude SampleID");
    ck_assert_str_eq(warnings_with_first_name(e, "a,b_id"), "identifier exclude");
    ck_assert_str_eq(warnings_with_first_name(e, "lipid"), "");
    ck_assert_str_eq(warnings_with_first_name(e, "BID"), "");
    *cell(e, 1, 0) = *cell(e, 0, 0);
    ck_assert_str_eq(warnings_with_first_name(e, "id"), "identifier subject id");
}
END_TEST

START_TEST(a_table_of_ranks_has_no_identifier)
{
    const example e = path_example(80, 4, 0.5, 3);

    for (size_t k = 0; k < e.n * e.p; k++) {
        e.values[k] = 0;
        for (size_t i = 0; i < e.n; i++)
            e.values[k] += e.latent[i * e.p + k % e.p] <= e.latent[k];
    }
    ASSERT_DRAWS(e, "");
}
END_TEST

static example with_copies(example e, size_t copies)
{
    memcpy(cell(e, e.n - copies, 0), e.values, copies * e.p * sizeof *e.values);
    return e;
}

START_TEST(copies_are_counted)
{
    ASSERT_DRAWS(with_copies(path_example(100, 6, 0.5, 1), 8), "copied_rows");
    ASSERT_SAYS("8 of the 100 rows are copies of earlier rows, which leaves 92");
    ASSERT_DRAWS(with_copies(items_example(500, 12, 2), 50), "copied_rows");

    const example named = with_copies(items_example(400, 12, 3), 200);
    for (size_t i = 0; i < named.n; i++)
        *cell(named, i, 0) = (double)i;
    ASSERT_DRAWS(named, "identifier exclude item1; copied_rows");
}
END_TEST

/* Five copies of a table, in each of which the same cells are taken from other rows. */
static example stacked(example e, size_t one_in)
{
    const example stack = path_example(5 * e.n, e.p, 0, 1);
    gsl_rng *rng = twister(5);

    for (size_t k = 0; k < e.n * e.p; k++) {
        const bool imputed = gsl_rng_uniform_int(rng, one_in) == 0;
        for (size_t copy = 0; copy < 5; copy++)
            stack.values[copy * e.n * e.p + k] =
                imputed ? *cell(e, gsl_rng_uniform_int(rng, e.n), k % e.p) : e.values[k];
    }
    return stack;
}

START_TEST(stacked_imputations_are_near_copies)
{
    const example tables[] = {stacked(items_example(200, 15, 1), 5),
                              stacked(items_example(200, 15, 2), 15),
                              stacked(path_example(100, 40, 0.5, 3), 4),
                              stacked(with_margin(path_example(150, 25, 0.5, 4), yes_or_no), 8)};

    for (size_t k = 0; k < COUNT(tables); k++) {
        ASSERT_DRAWS(tables[k], "copied_rows");
        ASSERT_SAYS("near copies");
        ASSERT_SAYS("with its empty cells");
    }
    ASSERT_DRAWS(with_margin(path_example(1000, 15, 0.95, 5), five_point), "");
}
END_TEST

START_TEST(rows_that_repeat_by_chance_are_no_copies)
{
    ASSERT_DRAWS(items_example(2000, 5, 1), "");
    ASSERT_DRAWS(with_margin(path_example(2000, 12, 0.8, 2), yes_or_no), "");
    ASSERT_DRAWS(with_margin(path_example(500, 2, 0.8, 3), yes_or_no), "");
}
END_TEST

/* Puts the dummies of the first `kept` of `levels` levels in every `spacing`th column. */
static example with_dummies(example e, size_t levels, size_t kept, size_t spacing)
{
    gsl_rng *rng = twister(9);

    for (size_t i = 0; i < e.n; i++) {
        const size_t level = gsl_rng_uniform_int(rng, levels);
        for (size_t k = 0; k < kept; k++)
            *cell(e, i, k * spacing) = level == k;
    }
    return e;
}

START_TEST(dummies_are_found_with_or_without_their_reference)
{
    ASSERT_DRAWS(with_dummies(items_example(100, 10, 1), 4, 4, 1),
                 "dummies covariates item1,item2,item3,item4");
    ASSERT_DRAWS(with_dummies(items_example(300, 10, 2), 3, 2, 1),
                 "dummies covariates item1,item2");
    ASSERT_DRAWS(with_dummies(with_margin(path_example(400, 10, 0.3, 3), yes_or_no), 4, 3, 3),
                 "dummies covariates item1,item4,item7");
    ASSERT_DRAWS(with_margin(path_example(400, 10, -0.6, 4), yes_or_no), "");
}
END_TEST

/* Sets a column to `weight` times the sum of those from `first` to before `end`. */
static example with_sum(example e, size_t column, size_t first, size_t end, double weight)
{
    for (size_t i = 0; i < e.n; i++) {
        double sum = 0;
        for (size_t j = first; j < end; j++)
            sum += *cell(e, i, j);
        *cell(e, i, column) = weight * sum;
    }
    return e;
}

START_TEST(totals_and_rounded_means_are_named)
{
    ASSERT_DRAWS(with_sum(items_example(200, 9, 1), 8, 0, 8, 1), "total exclude item9");
    ASSERT_DRAWS(rounded_to(with_sum(items_example(300, 14, 2), 0, 1, 13, 1.0 / 12), 10),
                 "total exclude item1");
    ASSERT_SAYS("of \"item2\", \"item3\", \"item4\" and 9 others;");
    ASSERT_DRAWS(rounded_to(with_sum(path_example(100, 8, 0.3, 3), 7, 2, 5, 1), 100),
                 "total exclude item8");
    ASSERT_SAYS("of \"item3\", \"item4\" and \"item5\";");

    const example scales = with_sum(with_sum(items_example(200, 13, 4), 10, 0, 5, 1), 11, 5, 10, 1);
    ck_assert_ptr_nonnull(
        strstr(warnings_of(data_of(with_sum(scales, 12, 0, 10, 1)), NULL), "item13"));
    ck_assert_uint_eq(npn_warning_column_count(first_warning()), 3);
}
END_TEST

START_TEST(totals_are_found_among_reversed_items_empty_cells_and_many_columns)
{
    const example reversed = with_sum(items_example(200, 10, 1), 9, 0, 6, 1);
    for (size_t i = 0; i < reversed.n; i++)
        *cell(reversed, i, 2) = 6 - *cell(reversed, i, 2);
    ASSERT_DRAWS(reversed, "total exclude item10");

    const example patchy = items_example(300, 14, 2);
    remove_cells(patchy, 0.05, 1);
    ASSERT_DRAWS(with_sum(patchy, 13, 0, 12, 1), "total exclude item14");
    ASSERT_DRAWS(with_sum(items_example(50, 120, 3), 80, 70, 80, 1), "total exclude item81");
    ASSERT_DRAWS(with_sum(items_example(30, 120, 4), 0, 1, 120, 1), "total exclude item1");
}
END_TEST

START_TEST(a_total_is_found_though_one_of_its_items_is_gone)
{
    const double weights[] = {1, 1.0 / 12};

    for (size_t k = 0; k < COUNT(weights); k++) {
        const example e = items_example(400, 12, k + 1);
        ASSERT_DRAWS(with_sum(e, 11, 0, 12, weights[k]), "total exclude item12");
    }
}
END_TEST

START_TEST(a_nearly_collinear_chain_has_no_total)
{
    ASSERT_DRAWS(path_example(300, 12, 0.9999, 1), "");
    ASSERT_DRAWS(path_example(300, 12, 1 - 1e-9, 2), "");
    ASSERT_DRAWS(rounded_to(path_example(300, 12, 0.9999, 3), 100), "");
}
END_TEST

/* The first `parts` columns become percentages. */
static example as_shares(example e, size_t parts)
{
    for (size_t i = 0; i < e.n; i++) {
        double sum = 0;
        for (size_t j = 0; j < parts; j++)
            sum += exp(*cell(e, i, j));
        for (size_t j = 0; j < parts; j++)
            *cell(e, i, j) = 100 * exp(*cell(e, i, j)) / sum;
    }
    return e;
}

START_TEST(constant_sums_are_found_until_the_model_allows_them)
{
    const example shares = as_shares(path_example(200, 12, 0.3, 1), 12);
    npn_options *options = short_run(1);

    ASSERT_DRAWS(shares, "constant_sum compositional");
    ASSERT_DRAWS(rounded_to(copy_of(shares), 1), "constant_sum compositional");
    ASSERT_DRAWS(as_shares(path_example(20, 100, 0.3, 2), 100), "constant_sum compositional");
    ASSERT_DRAWS(rounded_to(as_shares(path_example(200, 12, 0.3, 3), 3), 10),
                 "constant_sum exclude item3");
    ASSERT_OK(npn_options_set_compositional(options, 1));
    ck_assert_str_eq(warnings_of(data_of(shares), options), "");
}
END_TEST

#define TEN_ITEMS "item1,item2,item3,item4,item5,item6,item7,item8,item9,item10"

START_TEST(shares_beside_other_columns_are_no_one_composition)
{
    const example e = as_shares(with_margin(path_example(200, 12, 0.3, 1), five_point), 10);
    npn_options *options = short_run(1);

    ASSERT_DRAWS(e, "constant_sum composition " TEN_ITEMS);
    ASSERT_OK(npn_options_set_compositional(options, 1));
    ck_assert_str_eq(warnings_of(data_of(e), options), "partial_depth composition " TEN_ITEMS);
}
END_TEST

START_TEST(centred_rows_warn_with_or_without_their_last_column)
{
    const example e = path_example(300, 15, 0.4, 1), fewer = path_example(300, 14, 0, 1);

    for (size_t i = 0; i < e.n; i++) {
        double mean = 0;
        for (size_t j = 0; j < e.p; j++)
            mean += *cell(e, i, j) / (double)e.p;
        for (size_t j = 0; j < e.p; j++)
            *cell(e, i, j) -= mean;
        memcpy(cell(fewer, i, 0), cell(e, i, 0), fewer.p * sizeof *e.values);
    }
    ASSERT_DRAWS(e, "constant_sum");
    ASSERT_DRAWS(fewer, "constrained_sum");
    ck_assert_uint_eq(npn_warning_column_count(first_warning()), 14);
}
END_TEST

START_TEST(zeros_behind_a_gate_are_found)
{
    const example e = with_margin(path_example(500, 10, 0.5, 1), yes_or_no);

    ASSERT_DRAWS(e, "");
    for (size_t i = 0; i < e.n; i++)
        if (*cell(e, i, 0) + *cell(e, i, 1) == 0)
            memset(cell(e, i, 2), 0, 6 * sizeof *e.values);
    ASSERT_DRAWS(e, "skipped_items");
    ASSERT_SAYS("\"item5\" and 3 others are always 0 where \"item1\" and \"item2\" both");
}
END_TEST

START_TEST(pairs_that_no_row_has_draw_a_notice)
{
    const example e = path_example(130, 5, 0.5, 1);
    npn_checks *checks = NULL;
    size_t columns[3];

    for (size_t i = 0; i < e.n; i++) {
        *cell(e, i, i < 65 ? 0 : 3) = NAN;
        *cell(e, i, i < 65 ? 0 : 4) = NAN;
    }
    npn_data *data = data_of(e);
    ASSERT_OK(npn_checks_create(data, NULL, &checks));
    const npn_warning *notice = npn_checks_warning_at(checks, 0);
    ck_assert_uint_eq(npn_checks_warning_count(checks), 1);
    ck_assert_int_eq(npn_warning_get_code(notice), NPN_WARNING_UNSEEN_PAIRS);
    ck_assert_ptr_nonnull(strstr(npn_warning_message(notice), "2 pairs of columns"));
    ASSERT_OK(npn_warning_columns(notice, columns, 3));
    ck_assert(columns[0] == 0 && columns[1] == 3 && columns[2] == 4);
    npn_checks_destroy(checks);
    npn_data_destroy(data);
}
END_TEST

static npn_status check_status(example e)
{
    npn_data *data = data_of(e);
    npn_checks *checks = NULL;
    const npn_status status = npn_checks_create(data, NULL, &checks);

    npn_checks_destroy(checks);
    npn_data_destroy(data);
    return status;
}

START_TEST(a_matrix_of_covariances_is_refused_whole_or_as_a_triangle)
{
    const example square = path_example(6, 6, 0.5, 1), matrix = copy_of(square);

    ASSERT_OK(check_status(square));
    scatter_of(path_example(50, 6, 0.5, 2).values, 50, 6, matrix.values);
    ASSERT_FAILS(check_status(matrix), NPN_ERROR_DATA, "correlation or covariance matrix");
    ck_assert_str_eq(npn_error_option(), "correlations");
    for (size_t j = 0; j < 6; j++)
        for (size_t k = j + 1; k < 6; k++)
            *cell(matrix, j, k) = NAN;
    ASSERT_FAILS(check_status(matrix), NPN_ERROR_DATA, "correlation or covariance matrix");
}
END_TEST

/* The checks come before the fit's own refusals. */
START_TEST(tables_that_no_fit_takes_are_checked_all_the_same)
{
    const double odd[] = {0, NAN, INFINITY, -INFINITY, DBL_MAX, -DBL_MAX, DBL_MIN, 1e200, 1e-200};

    for (size_t k = 0; k < COUNT(odd); k++) {
        for (size_t spacing = 1; spacing <= 7; spacing += 2) {
            const example e = items_example(60, 6, k + 1);
            for (size_t i = 0; i < e.n * e.p; i += spacing)
                e.values[i] = odd[k] * (spacing == 5 ? e.latent[i] : 1);
            ASSERT_OK(check_status(e));
        }
    }
    for (size_t n = 1; n < 14; n++)
        ASSERT_OK(check_status(items_example(n, 2 + n % 2, n)));
}
END_TEST

TEST_SUITE("checks of cells", codes_are_found_and_spelt, a_code_in_a_covariate_is_found,
           a_code_that_is_a_value_elsewhere_comes_with_a_caution,
           true_values_beyond_a_gap_are_no_codes, identifiers_and_counters_are_found,
           sampling_weights_are_told_from_those_of_bodies,
           a_name_tells_a_random_identifier_from_a_measurement, a_table_of_ranks_has_no_identifier,
           copies_are_counted, stacked_imputations_are_near_copies,
           rows_that_repeat_by_chance_are_no_copies,
           dummies_are_found_with_or_without_their_reference, totals_and_rounded_means_are_named,
           totals_are_found_among_reversed_items_empty_cells_and_many_columns,
           a_total_is_found_though_one_of_its_items_is_gone, a_nearly_collinear_chain_has_no_total,
           constant_sums_are_found_until_the_model_allows_them,
           shares_beside_other_columns_are_no_one_composition,
           centred_rows_warn_with_or_without_their_last_column, zeros_behind_a_gate_are_found,
           pairs_that_no_row_has_draw_a_notice,
           a_matrix_of_covariances_is_refused_whole_or_as_a_triangle,
           tables_that_no_fit_takes_are_checked_all_the_same)
