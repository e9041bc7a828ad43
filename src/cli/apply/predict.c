/* npn predict. */
#include "cli/apply/model.h"
#include "cli/commands.h"
#include "cli/estimates.h"

#include <npn/predict.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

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

/* Predicts the columns from `first` up to `end`, with the targets among them hidden. */
static cli_status predict_columns(prediction *asked, const model_job *job, size_t first, size_t end)
{
    const size_t n = job->rows.rows, p = job->rows.columns;
    double *given = CLI_NEW(double, n *p);
    for (size_t c = 0; c < n * p; c++) {
        const size_t j = c % p;
        given[c] = j >= first && j < end && asked->targeted[j] ? NAN : job->rows.values[c];
    }
    cell_estimates all = estimates_allocate(n * p), *kept = &asked->cells;
    const cli_status status =
        cli_check(npn_result_predict(job->result, given, n, p, p, 1, asked->level, all.mean,
                                     all.median, all.lower, all.upper, n * p));
    const size_t bytes = (end - first) * sizeof(double);
    for (size_t c = first; c < n * p; c += p) {
        memcpy(kept->mean + c, all.mean + c, bytes);
        memcpy(kept->median + c, all.median + c, bytes);
        memcpy(kept->lower + c, all.lower + c, bytes);
        memcpy(kept->upper + c, all.upper + c, bytes);
    }
    estimates_free(&all);
    free(given);
    return status;
}

static cli_status predict(prediction *asked, const model_job *job)
{
    const size_t p = job->columns.count;
    asked->targeted = CLI_NEW(bool, p);
    asked->cells = estimates_allocate(job->rows.rows * p);
    if (asked->targets != NULL)
        CLI_TRY(column_names_choose(&job->columns, "targets", asked->targets, asked->targeted));
    if (!asked->each)
        return predict_columns(asked, job, 0, p);
    for (size_t j = 0; j < p; j++) {
        asked->targeted[j] = asked->targeted[j] || asked->targets == NULL;
        if (asked->targeted[j])
            CLI_TRY(predict_columns(asked, job, j, j + 1));
    }
    return CLI_DONE;
}

static bool is_wanted(const prediction *asked, const numeric_table *rows, size_t cell)
{
    return has_targets(asked) ? asked->targeted[cell % rows->columns] : isnan(rows->values[cell]);
}

static cli_status write_cells(csv_writer *csv, const model_job *job, const void *request)
{
    const prediction *asked = request;
    const size_t p = job->rows.columns;
    bool any = false;
    csv_put_words(csv, ESTIMATES_HEADER ",observed");
    csv_end_row(csv);
    for (size_t c = 0; c < job->rows.rows * p; c++) {
        if (!is_wanted(asked, &job->rows, c))
            continue;
        any = true;
        estimates_put(csv, c / p, job->columns.names[c % p], &asked->cells, c);
        csv_put_number(csv, job->rows.values[c], DIGITS_DATA);
        csv_end_row(csv);
    }
    if (!any)
        cli_say("no cell is empty; --targets or --each predicts cells that hold a value");
    return CLI_DONE;
}

static cli_status write_filled(csv_writer *csv, const model_job *job, const void *request)
{
    const prediction *asked = request;
    const size_t n = job->rows.rows, p = job->rows.columns;
    double *filled = CLI_NEW(double, n *p);
    for (size_t c = 0; c < n * p; c++)
        filled[c] = is_wanted(asked, &job->rows, c) ? asked->cells.median[c] : job->rows.values[c];
    csv_put_table(csv, job->columns.names, filled, n, p, DIGITS_DATA);
    free(filled);
    return CLI_DONE;
}

static cli_status run_predict(command_line *line)
{
    prediction asked = {.level = 0.95};
    model_job job = {0};
    const flag_group groups[] = {{"What to predict", prediction_flags, &asked},
                                 {"Output", model_job_flags, &job},
                                 {"Reading the table", table_flags, &job.reading},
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
    "each cell of a column that it lacks, gets a mean, a median and an interval.",
    run_predict,
};
