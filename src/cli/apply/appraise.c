/* npn check and npn plan, which each add one table to the view of a saved result. */
#include "cli/apply/model.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/show/summary.h"

#include <npn/io/findings.h>
#include <npn/io/output.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct appraisal {
    model_job job;
    uint64_t seed;
    size_t threads, replicates;
    double threshold, fdr; /* NaN if not given */
    char *sizes;
    bool quiet;

    npn_options *work;
    npn_view *view;
} appraisal;

#define FIELD(name) offsetof(appraisal, name)

static const flag check_flags[] = {
    {"seed", "N", flag_seed, FIELD(seed), "the seed of the tables that are drawn (1)"},
    {"quiet", NULL, flag_switch, FIELD(quiet), "no summary; warnings remain"},
    {0}};

static const flag plan_flags[] = {
    {"rows", "LIST", flag_joined, FIELD(sizes), "the sizes of study to try, such as 200,500,1000"},
    {"replicates", "N", flag_positive, FIELD(replicates), "the studies of each size (10)"},
    {"threshold", "P", flag_share, FIELD(threshold),
     "take the pairs above this probability as edges, in the truth and in each study (0.5)"},
    {"fdr", "RATE", flag_fraction, FIELD(fdr),
     "or take as many as keep the expected share of false edges within RATE"},
    {"seed", "N", flag_seed, FIELD(seed), "the seed (1)"},
    {"threads", "N", flag_positive, FIELD(threads), "the most threads to use (all cores)"},
    {"quiet", NULL, flag_switch, FIELD(quiet), "say nothing of the work; warnings remain"},
    {0}};

static cli_status load(appraisal *self, const command_line *line)
{
    CLI_TRY(model_job_load(&self->job, line));
    CLI_TRY(cli_check(npn_options_create(NPN_PRESET_DEFAULT, &self->work)));
    CLI_TRY(cli_check(npn_options_set_seed(self->work, self->seed)));
    CLI_TRY(cli_check(npn_options_set_threads(self->work, self->threads)));
    CLI_TRY(summary_create_view(self->job.result, &self->view));
    return cli_check(npn_view_set_raw_names(self->view, self->job.raw_names));
}

static cli_status check(appraisal *self, command_line *line)
{
    const flag_group groups[] = {{"The check", check_flags, self},
                                 {"Output", model_job_flags, &self->job},
                                 TABLE_FLAGS(&self->job.reading),
                                 {0}};
    CLI_TRY(flags_parse(line, groups));
    CLI_TRY(load(self, line));
    CLI_TRY(
        model_job_check(&self->job, npn_view_add_check(self->view, self->job.data, self->work)));
    CLI_TRY(output_write_view(self->job.output_path, self->view, NPN_OUTPUT_CHECK));
    return self->quiet ? CLI_DONE : summary_print(self->view);
}

/* `sizes` has room for a number to each character of the list. */
static cli_status simulate(appraisal *self, const command_line *line, size_t *sizes)
{
    size_t count = 0;

    for (char *rest = self->sizes; rest != NULL; count++) {
        const char *item = rest;
        rest = strchr(rest, ',');
        if (rest != NULL)
            *rest++ = '\0';
        if (flag_positive(plan_flags, item, &sizes[count]) != NULL)
            return CLI_MISUSE("--rows takes whole numbers with commas between them, not \"%s\"",
                              item);
    }
    CLI_TRY(load(self, line));
    if (!isnan(self->threshold))
        CLI_TRY(cli_check(npn_view_set_threshold(self->view, self->threshold)));
    if (!isnan(self->fdr))
        CLI_TRY(cli_check(npn_view_set_fdr(self->view, self->fdr)));
    if (!self->quiet)
        cli_say("fitting %zu synthetic studies, each as the saved one was fitted",
                count * self->replicates);
    CLI_TRY(cli_check(npn_view_add_plan(self->view, sizes, count, self->replicates, self->work)));
    return output_write_view(self->job.output_path, self->view, NPN_OUTPUT_PLAN);
}

static cli_status plan(appraisal *self, command_line *line)
{
    const flag_group groups[] = {
        {"The studies", plan_flags, self}, {"Output", model_job_flags, &self->job}, {0}};
    CLI_TRY(flags_parse(line, groups));
    if (self->sizes == NULL)
        return CLI_MISUSE("give the sizes to try, as in --rows 200,500,1000");
    if (self->replicates < 2)
        return CLI_MISUSE("--replicates takes at least 2");
    if (!isnan(self->threshold) && !isnan(self->fdr))
        return CLI_MISUSE("give --threshold or --fdr, not both");

    size_t *sizes = CLI_NEW(size_t, strlen(self->sizes) + 1);
    const cli_status status = simulate(self, line, sizes);
    free(sizes);
    return status;
}

static cli_status run(cli_status (*appraise)(appraisal *, command_line *), command_line *line)
{
    appraisal self = {.seed = 1, .replicates = 10, .threshold = NAN, .fdr = NAN};
    const cli_status status = appraise(&self, line);

    npn_view_destroy(self.view);
    npn_options_destroy(self.work);
    free(self.sizes);
    model_job_free(&self.job);
    return status;
}

static cli_status run_check(command_line *line)
{
    return run(check, line);
}

static cli_status run_plan(command_line *line)
{
    return run(plan, line);
}

const command check_command = {
    "check",
    "RESULT TABLE",
    2,
    2,
    "Check how well the model fits a table. TABLE is compared with tables that are drawn from the "
    "saved RESULT, and the pairs and rows that fit worst are listed.",
    run_check,
};

const command plan_command = {
    "plan",
    "RESULT",
    1,
    1,
    "Tell what a study of each size would find. Tables are drawn from the selected graph of the "
    "saved RESULT, fitted, and scored against it.",
    run_plan,
};
