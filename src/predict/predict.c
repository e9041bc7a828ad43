/* What is made of each new row's forecast: its empty cells, chosen cells in turn, or its residuals.
 */
#include <npn/predict.h>

#include "core/linalg.h"
#include "predict/predictor.h"

#include <math.h>

/* Writes a cell that the conditioner has just found. */
static void put_cell(const npn_forecast *row, const npn_summaries *out, size_t d, double widening,
                     double reach)
{
    const npn_moments found = row->moments[d];
    const npn_moments moments = {row->mean[d] + found.mean,
                                 found.variance * widening * row->law->inflation[d]};

    npn_summarise(out, row->source * row->rows->p + d, &row->scales[d], moments, reach);
}

/* Gives whether the row is complete. */
static bool repeat_cells(const npn_forecast *row, const npn_summaries *out)
{
    bool complete = true;

    for (size_t d = 0; d < row->rows->p; d++) {
        const double value = npn_new_cell(row->rows, row->source, d);
        npn_summarise_given(out, row->source * row->rows->p + d, value);
        complete = complete && !isnan(value);
    }
    return complete;
}

static npn_status predict_empty_cells(const npn_forecast *row, void *context)
{
    const npn_summaries *out = context;

    if (repeat_cells(row, out))
        return NPN_OK;
    NPN_TRY(npn_condition(row->conditioner, row->bounds, row->moments));
    const npn_tails tails = npn_forecast_tails(row);
    const double reach = npn_interval_reach(out->level, tails.freedom);
    for (size_t d = 0; d < row->rows->p; d++)
        if (isnan(npn_new_cell(row->rows, row->source, d)))
            put_cell(row, out, d, tails.widening, reach);
    return NPN_OK;
}

typedef struct targets {
    const size_t *columns;
    size_t count;
    npn_summaries out;
} targets;

static npn_status predict_in_turn(const npn_forecast *row, void *context)
{
    const targets *asked = context;

    (void)repeat_cells(row, &asked->out);
    for (size_t k = 0; k < asked->count; k++) {
        const size_t d = asked->columns[k];
        const npn_interval given = row->bounds[d];

        row->bounds[d] = (npn_interval){-INFINITY, INFINITY};
        NPN_TRY(npn_condition(row->conditioner, row->bounds, row->moments));
        row->bounds[d] = given;
        const npn_tails tails = npn_forecast_tails(row);
        put_cell(row, &asked->out, d, tails.widening,
                 npn_interval_reach(asked->out.level, tails.freedom));
    }
    return NPN_OK;
}

/* The residual e has the covariance Σ with its row, so its mean is ΣV⁻¹ times the row's. */
static npn_status find_residuals(const npn_forecast *row, void *context)
{
    const size_t p = row->rows->p;
    double *residuals = (double *)context + row->source * p;

    NPN_TRY(npn_condition(row->conditioner, row->bounds, row->moments));
    (void)npn_conditioner_weigh(row->conditioner, row->moments);
    for (size_t d = 0; d < p; d++)
        residuals[d] = npn_new_cell_is_empty(row->rows, row->source, d)
                           ? NAN
                           : npn_dot(row->law->covariance + d * p, row->conditioner->pull, p);
    return NPN_OK;
}

static npn_status visit_table(const npn_result *result, const npn_data *rows, const bool *hidden,
                              size_t length, npn_row_visitor *visit, void *context)
{
    npn_new_rows opened;

    NPN_TRY(npn_new_rows_open(&opened, result, rows, length));
    opened.hidden = hidden;
    const npn_status status = npn_visit_rows(result, &opened, visit, context);
    npn_new_rows_close(&opened);
    return status;
}

npn_status npn_result_predict(const npn_result *result, const double *values, size_t n, size_t p,
                              size_t row_stride, size_t column_stride, double level, double *mean,
                              double *median, double *lower, double *upper, size_t length)
{
    const npn_new_rows rows = {values, n, p, row_stride, column_stride, NULL, NULL, NULL};
    npn_summaries out = npn_summaries_at(level, mean, median, lower, upper);

    NPN_TRY(npn_check_level(level));
    NPN_TRY(npn_new_rows_check_shape(&rows, result, length));
    return npn_visit_rows(result, &rows, predict_empty_cells, &out);
}

npn_status npn_result_predict_data(const npn_result *result, const npn_data *rows, double level,
                                   double *mean, double *median, double *lower, double *upper,
                                   size_t length)
{
    npn_summaries out = npn_summaries_at(level, mean, median, lower, upper);

    NPN_TRY(npn_check_level(level));
    return visit_table(result, rows, NULL, length, predict_empty_cells, &out);
}

static npn_status check_columns(const npn_result *result, const size_t *columns, size_t count)
{
    NPN_REQUIRE_POINTER(result);
    NPN_REQUIRE_POINTER(columns);
    NPN_REQUIRE_RANGE(count, 1, npn_result_schema(result)->p);
    for (size_t k = 0; k < count; k++)
        NPN_REQUIRE_INDEX(columns[k], npn_result_schema(result)->p);
    return NPN_OK;
}

npn_status npn_result_predict_columns(const npn_result *result, const npn_data *rows,
                                      const size_t *columns, size_t count, double level,
                                      double *mean, double *median, double *lower, double *upper,
                                      size_t length)
{
    npn_summaries out = npn_summaries_at(level, mean, median, lower, upper);
    npn_arena arena = {0};

    NPN_TRY(npn_check_level(level));
    NPN_TRY(check_columns(result, columns, count));
    bool *hidden = NPN_NEW(&arena, bool, npn_result_schema(result)->p);
    if (hidden == NULL)
        return NPN_OUT_OF_MEMORY();
    for (size_t k = 0; k < count; k++)
        hidden[columns[k]] = true;
    const npn_status status = visit_table(result, rows, hidden, length, predict_empty_cells, &out);
    npn_arena_free(&arena);
    return status;
}

npn_status npn_result_predict_each(const npn_result *result, const npn_data *rows,
                                   const size_t *columns, size_t count, double level, double *mean,
                                   double *median, double *lower, double *upper, size_t length)
{
    targets asked = {columns, count, npn_summaries_at(level, mean, median, lower, upper)};

    NPN_TRY(npn_check_level(level));
    NPN_TRY(check_columns(result, columns, count));
    return visit_table(result, rows, NULL, length, predict_in_turn, &asked);
}

npn_status npn_result_residuals(const npn_result *result, const npn_data *rows, double *residuals,
                                size_t length)
{
    NPN_REQUIRE_POINTER(residuals);
    return visit_table(result, rows, NULL, length, find_residuals, residuals);
}
