/* npn synthesise. */
#include "cli/apply/model.h"
#include "cli/commands.h"

#include <npn/predict.h>
#include <npn/terms.h>

#include <math.h>
#include <stdlib.h>

enum {
    BLOCK_ROWS = 4096 /* drawn at a time, so that memory does not grow with --rows */
};

typedef struct synthesis {
    size_t rows; /* 0 for as many as were fitted */
    uint64_t seed;
    bool selected;
    double threshold, fdr; /* NaN if not given */
    npn_rng *rng;
} synthesis;

static const flag synthesis_flags[] = {
    {"rows", "N", flag_positive, offsetof(synthesis, rows),
     "the number of rows (as many as were fitted)"},
    {"seed", "N", flag_seed, offsetof(synthesis, seed), "the seed (1)"},
    {"selected", NULL, flag_switch, offsetof(synthesis, selected),
     "draw from the selected graph, not from the posterior mean, in which doubtful pairs are weak "
     "edges"},
    {"threshold", "P", flag_share, offsetof(synthesis, threshold),
     "likewise, selecting the pairs above this probability (0.5)"},
    {"fdr", "RATE", flag_fraction, offsetof(synthesis, fdr),
     "likewise, selecting as many as keep the expected share of false edges within RATE"},
    {0}};

static size_t row_count(const synthesis *asked, const model_job *job)
{
    return asked->rows > 0 ? asked->rows : npn_result_row_count(job->result);
}

/* One row for each of the job's table, or else `n`. */
static npn_status draw(const synthesis *asked, const model_job *job, size_t n, double *values,
                       size_t *groups, size_t *subjects)
{
    npn_rule rule = asked->selected || !isnan(asked->threshold) ? NPN_RULE_THRESHOLD : NPN_RULE_ALL;
    double bound = isnan(asked->threshold) ? 0.5 : asked->threshold;

    if (!isnan(asked->fdr)) {
        rule = NPN_RULE_FDR;
        bound = asked->fdr;
    }
    return npn_result_synthesise_selected(job->result, rule, bound, job->data, n, asked->rng,
                                          values, n * job->columns.count, groups, subjects);
}

static cli_status write_independent_rows(csv_writer *csv, const model_job *job, const void *request)
{
    const synthesis *asked = request;
    const size_t p = job->columns.count;
    double *block = CLI_NEW(double, BLOCK_ROWS *p);
    csv_put_table(csv, job->columns.names, block, 0, p, NPN_DIGITS_DATA);

    cli_status status = CLI_DONE;
    size_t left = row_count(asked, job);
    while (left > 0 && status == CLI_DONE && !ferror(csv->stream)) {
        const size_t n = left < BLOCK_ROWS ? left : BLOCK_ROWS;
        status = cli_check(draw(asked, job, n, block, NULL, NULL));
        if (status == CLI_DONE)
            csv_put_rows(csv, block, n, p, NPN_DIGITS_DATA);
        left -= n;
    }
    free(block);
    return status;
}

/* The names of the columns that place a study's rows; NULL for those that the fit lacks. */
typedef struct study_names {
    const char *group, *subject, *time;
} study_names;

/* A `panel` of two waves has subjects, though they have no levels. */
static study_names study_names_of(const npn_result *result, bool panel)
{
    const bool subjects = panel || npn_result_subject_count(result) > 0;
    return (study_names){npn_result_role_name(result, NPN_ROLE_GROUP),
                         subjects ? npn_result_role_name(result, NPN_ROLE_SUBJECT) : NULL,
                         npn_result_role_name(result, NPN_ROLE_TIME)};
}

static void put_study(csv_writer *csv, const model_job *job, size_t n, const double *values,
                      const size_t *groups, const size_t *subjects)
{
    const size_t p = job->columns.count;
    const study_names names = study_names_of(job->result, subjects[n - 1] > 0);
    const char *const further[] = {names.group, names.subject, names.time};

    for (size_t j = 0; j < p; j++)
        csv_put_name(csv, job->columns.names[j]);
    for (size_t k = 0; k < CLI_COUNT(further); k++)
        if (further[k] != NULL)
            csv_put_name(csv, further[k]);
    csv_end_row(csv);

    for (size_t i = 0, step = 0; i < n && !ferror(csv->stream); i++) {
        const bool continues =
            i > 0 && groups[i] == groups[i - 1] && subjects[i] == subjects[i - 1];
        char subject[32];

        step = continues ? step + 1 : 1;
        /* A bare number could be the label of a real subject. */
        (void)snprintf(subject, sizeof subject, "synthetic%zu", subjects[i] + 1);
        for (size_t j = 0; j < p; j++)
            csv_put_number(csv, values[i * p + j], NPN_DIGITS_DATA);
        if (names.group != NULL)
            csv_put_name(csv, npn_result_group_name(job->result, groups[i]));
        if (names.subject != NULL)
            csv_put_words(csv, subject);
        if (names.time != NULL)
            csv_put_count(csv, step);
        csv_end_row(csv);
    }
}

static cli_status write_study(csv_writer *csv, const model_job *job, const void *request)
{
    const synthesis *asked = request;
    const size_t n = row_count(asked, job), p = job->columns.count;
    if (n > NPN_MAX_ROWS)
        return CLI_FAIL("a study with groups, subjects or times has at most %d rows", NPN_MAX_ROWS);
    double *values = CLI_NEW(double, n *p);
    size_t *groups = CLI_NEW(size_t, n), *subjects = CLI_NEW(size_t, n);

    const cli_status status = cli_check(draw(asked, job, n, values, groups, subjects));
    if (status == CLI_DONE)
        put_study(csv, job, n, values, groups, subjects);
    free(subjects);
    free(groups);
    free(values);
    return status;
}

static cli_status write_described_rows(csv_writer *csv, const model_job *job, const void *request)
{
    const synthesis *asked = request;
    const size_t n = npn_table_row_count(job->rows), p = job->columns.count;
    double *values = CLI_NEW(double, n *p);
    const cli_status status = model_job_check(job, draw(asked, job, n, values, NULL, NULL));
    if (status == CLI_DONE)
        model_job_put_rows(csv, job, values, NULL);
    free(values);
    return status;
}

static cli_status synthesise(const synthesis *asked, const model_job *job)
{
    const study_names names = study_names_of(job->result, false);

    if (job->rows != NULL)
        return model_job_write(job, write_described_rows, asked);
    if (npn_result_effect_count(job->result) > 0)
        cli_say("the covariates vary at random and are not written; give a TABLE of them to draw "
                "rows at known values");
    if (names.group != NULL || names.subject != NULL || names.time != NULL)
        return model_job_write(job, write_study, asked);
    return model_job_write(job, write_independent_rows, asked);
}

static cli_status run_synthesise(command_line *line)
{
    synthesis asked = {.seed = 1, .threshold = NAN, .fdr = NAN};
    model_job job = {0};
    const flag_group groups[] = {{"The rows", synthesis_flags, &asked},
                                 {"Output", model_job_flags, &job},
                                 TABLE_FLAGS(&job.reading),
                                 {0}};
    cli_status status = flags_parse(line, groups);
    if (status == CLI_DONE && asked.rows > 0 && line->count > 1)
        status = CLI_MISUSE("--rows cannot go with a TABLE, for each of whose rows one is drawn");
    if (status == CLI_DONE && !isnan(asked.threshold) && !isnan(asked.fdr))
        status = CLI_MISUSE("give --threshold or --fdr, not both");
    if (status == CLI_DONE)
        status = model_job_load(&job, line);
    if (status == CLI_DONE)
        status = cli_check(npn_rng_create(asked.seed, 0, &asked.rng));
    if (status == CLI_DONE)
        status = synthesise(&asked, &job);
    npn_rng_destroy(asked.rng);
    model_job_free(&job);
    return status;
}

const command synthesise_command = {
    "synthesise",
    "RESULT [TABLE]",
    1,
    2,
    "Draw synthetic rows. They have the margins and the dependence of the saved RESULT, and its "
    "groups, subjects and series. With a TABLE, one is drawn for each of its rows, at that row's "
    "covariates, group, subject and time.",
    run_synthesise,
};
