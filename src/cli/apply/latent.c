/* npn latent. */
#include "cli/apply/model.h"
#include "cli/commands.h"

#include <npn/predict.h>

#include <stdlib.h>

typedef struct latent_request {
    bool residuals;
} latent_request;

static const flag latent_flags[] = {
    {"residuals", NULL, flag_switch, offsetof(latent_request, residuals),
     "take out all that the fit's terms explain: covariates, groups, subjects, earlier rows, depth "
     "and hidden factors"},
    {0}};

static cli_status write_latent(csv_writer *csv, const model_job *job, const void *request)
{
    const latent_request *asked = request;
    const size_t n = npn_table_row_count(job->rows), p = job->columns.count;
    double *latent = CLI_NEW(double, n *p);
    const cli_status status = model_job_check(
        job, asked->residuals ? npn_result_residuals(job->result, job->data, latent, n * p)
                              : npn_result_data_to_latent(job->result, job->data, latent, n * p));
    if (status == CLI_DONE)
        csv_put_table(csv, job->columns.names, latent, n, p, NPN_DIGITS_ESTIMATE);
    free(latent);
    return status;
}

static cli_status run_latent(command_line *line)
{
    latent_request asked = {0};
    model_job job = {0};
    const flag_group groups[] = {{"The values", latent_flags, &asked},
                                 {"Output", model_job_flags, &job},
                                 TABLE_FLAGS(&job.reading),
                                 {0}};
    cli_status status = flags_parse(line, groups);
    if (status == CLI_DONE)
        status = model_job_load(&job, line);
    if (status == CLI_DONE)
        status = model_job_write(&job, write_latent, &asked);
    model_job_free(&job);
    return status;
}

const command latent_command = {
    "latent",
    "RESULT TABLE",
    2,
    2,
    "Take rows to the latent normal scale. Each column of TABLE goes through the transformation "
    "that the saved RESULT holds for its name.",
    run_latent,
};
