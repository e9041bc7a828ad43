/* npn predict. */
#include "cli/apply/model.h"
#include "cli/commands.h"
#include "cli/estimates.h"

#include <npn/predict.h>

#include <math.h>
#include <stdlib.h>

typedef struct prediction {
    char *targets;
    bool each, fill;
    double level;

    bool *targeted;       /* for each column */
    cell_estimates cells; /* n × p */
} prediction;

static const flag prediction_flags[] = {
    {"targets", "LIST", flag_joined, offsetof(prediction, targets),
     "predict these columns from the rest, whatever they hold (the empty cells)"},
    {"each", NULL, flag_switch, offsetof(prediction, each),
     "predict each target, or without any each column, in turn from all the others"},
    {"fill", NULL, flag_switch, offsetof(prediction, fill),
     "print the table itself, with medians in the predicted cells"},
    {"level", "P", flag_fraction, offsetof(prediction, level),
     "the probability of the intervals (0.95)"},
    {0}};

static bool has_targets(const prediction *asked)
{
    return asked->targets != NULL || asked->each;
}

static npn_status predict_cells(const prediction *asked, const model_job *job)
{
    const size_t p = job->columns.count, length = npn_table_row_count(job->rows) * p;
    const cell_estimates *out = &asked->cells;
    size_t *columns = CLI_NEW(size_t, p), count = 0;
    npn_status status = NPN_OK;

    for (size_t j = 0; j < p; j++)
        if (asked->targeted[j])
            columns[count++] = j;
    if (count == 0)
        status = npn_result_predict_data(job->result, job->data, asked->level, out->mean,
                                         out->median, out->lower, out->upper, length);
    else if (asked->each)
        status = npn_result_predict_each(job->result, job->data, columns, count, asked->level,
                                         out->mean, out->median, out->lower, out->upper, length);
    else
        status = npn_result_predict_columns(job->result, job->data, columns, count, asked->level,
                                            out->mean, out->median, out->lower, out->upper, length);
    free(columns);
    return status;
}

static cli_status predict(prediction *asked, const model_job *job)
{
    const size_t p = job->columns.count;
    asked->targeted = CLI_NEW(bool, p);
    asked->cells = estimates_allocate(npn_table_row_count(job->rows) * p);
    if (asked->targets != NULL)
        CLI_TRY(column_names_choose(&job->columns, "targets", asked->targets, asked->targeted));
    else
        for (size_t j = 0; j < p; j++)
            asked->targeted[j] = asked->each;
    return model_job_check(job, predict_cells(asked, job));
}

static int side_of(const npn_table *rows, size_t cell)
{
    return npn_table_sides(rows) != NULL ? npn_table_sides(rows)[cell] : 0;
}

/* NaN for a cell that is empty or censored. */
static double observed(const npn_table *rows, size_t cell)
{
    return side_of(rows, cell) == 0 ? npn_table_values(rows)[cell] : NAN;
}

static bool is_wanted(const prediction *asked, const npn_table *rows, size_t cell)
{
    return has_targets(asked) ? asked->targeted[cell % npn_table_column_count(rows)]
                              : isnan(observed(rows, cell));
}

static cli_status write_cells(csv_writer *csv, const model_job *job, const void *request)
{
    const prediction *asked = request;
    const size_t p = job->columns.count;
    bool any = false;
    csv_put_words(csv, ESTIMATES_HEADER ",observed");
    csv_end_row(csv);
    for (size_t c = 0; c < npn_table_row_count(job->rows) * p; c++) {
        if (!is_wanted(asked, job->rows, c))
            continue;
        any = true;
        estimates_put(csv, c / p, job->columns.names[c % p], &asked->cells, c);
        csv_put_number(csv, observed(job->rows, c), NPN_DIGITS_DATA);
        csv_end_row(csv);
    }
    if (!any)
        cli_say("no cell is empty; --targets or --each predicts cells that hold a value");
    return CLI_DONE;
}

static cli_status write_filled(csv_writer *csv, const model_job *job, const void *request)
{
    const prediction *asked = request;
    const size_t n = npn_table_row_count(job->rows), p = job->columns.count;
    double *filled = CLI_NEW(double, n *p);
    int *sides = CLI_NEW(int, n *p);
    for (size_t c = 0; c < n * p; c++) {
        const bool wanted = is_wanted(asked, job->rows, c);
        filled[c] = wanted ? asked->cells.median[c] : npn_table_values(job->rows)[c];
        sides[c] = wanted ? 0 : side_of(job->rows, c);
    }
    model_job_put_rows(csv, job, filled, sides);
    free(sides);
    free(filled);
    return CLI_DONE;
}

static cli_status run_predict(command_line *line)
{
    prediction asked = {.level = 0.95};
    model_job job = {0};
    const flag_group groups[] = {{"What to predict", prediction_flags, &asked},
                                 {"Output", model_job_flags, &job},
                                 TABLE_FLAGS(&job.reading),
                                 {0}};
    cli_status status = flags_parse(line, groups);
    if (status == CLI_DONE)
        status = model_job_load(&job, line);
    if (status == CLI_DONE)
        status = predict(&asked, &job);
    if (status == CLI_DONE)
        status = model_job_write(&job, asked.fill ? write_filled : write_cells, &asked);
    estimates_free(&asked.cells);
    free(asked.targeted);
    free(asked.targets);
    model_job_free(&job);
    return status;
}

const command predict_command = {
    "predict",
    "RESULT TABLE",
    2,
    2,
    "Predict cells from the rest of their row. By the saved RESULT, each empty cell of TABLE, and "
    "each cell of a column that it lacks, gets a mean, a median and an interval. The fit's "
    "covariates, subjects, times and groups are read from TABLE by their names, and a series is "
    "also predicted from its earlier rows.",
    run_predict,
};
