/* npn fit. */
#include "cli/commands.h"
#include "cli/fit/knowledge.h"
#include "cli/fit/memory.h"
#include "cli/fit/runner.h"
#include "cli/option_flags.h"
#include "cli/show/outputs.h"
#include "cli/table_flags.h"
#include "cli/target.h"

#include <stdlib.h>

typedef struct fit_job {
    option_request model;
    table_request reading;
    output_request outputs;
    flag_list kinds;
    char *nominal; /* the columns that those make categories */
    const char *prior_edges;
    run_plan plan;

    npn_options *options;
    npn_table *table;
    column_names columns;
    npn_data *data;
    npn_result *result;
} fit_job;

#define FIELD(name) offsetof(fit_job, name)

static const flag knowledge_flags[] = {
    {"kind", "[LIST=]KIND", flag_kind, FIELD(kinds),
     "take the columns named, or all, as continuous, censored, ordinal, binary or auto, or "
     "covariates as nominal; may be repeated (auto)"},
    {"prior-edges", "FILE", flag_text, FIELD(prior_edges),
     "a table of from, to and a prior probability; 1 or in forces the edge in, 0 or out forces it "
     "out"},
    {0}};

static cli_status complete_plan(fit_job *job)
{
    run_plan *plan = &job->plan;

    plan->checkpoint = option_request_value(&job->model, "checkpoint");
    plan->quiet = job->outputs.quiet;
    if (plan->checkpoint != NULL && target_kind_of(plan->checkpoint) == TARGET_DESCRIPTOR)
        return CLI_MISUSE("--checkpoint needs a file that can be read again");
    return CLI_DONE;
}

/* Whether the table reader was given an option. */
static bool reads(const fit_job *job, const char *option)
{
    return option_request_value(&job->reading.given, option) != NULL;
}

/* The terms that the fit will have, as outputs_check_terms() takes them. */
static unsigned terms_asked(const fit_job *job)
{
    const bool asked[] = {[NPN_TERM_COVARIATES] = reads(job, "covariates"),
                          [NPN_TERM_HIDDEN] = npn_options_hidden(job->options) != 0,
                          [NPN_TERM_COMPOSITIONAL] =
                              npn_options_compositional(job->options) || reads(job, "composition"),
                          [NPN_TERM_ROBUST] = npn_options_robust(job->options),
                          [NPN_TERM_TIME] = reads(job, "time"),
                          [NPN_TERM_SUBJECTS] = reads(job, "subject"),
                          [NPN_TERM_GROUPS] = reads(job, "by")};
    unsigned terms = 0;
    for (unsigned term = 0; term < CLI_COUNT(asked); term++)
        terms |= (unsigned)asked[term] << term;
    return terms;
}

static cli_status read_request(command_line *line, fit_job *job)
{
    const flag_group groups[] = {
        option_flags(&job->model, "The run"),
        option_flags(&job->reading.given, "What the columns are for"),
        option_flags(&job->model, "What else moves the rows"),
        {"The graph", graph_flags, &job->outputs},
        {"Other outputs", file_flags, &job->outputs},
        TABLE_FLAGS(&job->reading),
        {"What is known beforehand", knowledge_flags, job},
        option_flags(&job->model, "Long runs"),
        option_flags(&job->model, "The transformations"),
        option_flags(&job->model, "The prior on the graph"),
        {0},
    };
    CLI_TRY(flags_parse(line, groups));
    if (reads(job, "time"))
        option_request_add(&job->model, "time", NULL);
    CLI_TRY(option_request_parse(&job->model, &job->options));
    CLI_TRY(knowledge_list_nominal(&job->kinds, &job->nominal));
    if (job->nominal != NULL)
        option_request_add(&job->reading.given, "nominal", job->nominal);
    CLI_TRY(outputs_check_terms(&job->outputs, terms_asked(job)));
    CLI_TRY(complete_plan(job));
    const path_use files[] = {{"the table", line->words[0], false},
                              {"--prior-edges", job->prior_edges, false},
                              {"--checkpoint", job->plan.checkpoint, true}};
    CLI_TRY(outputs_prepare(&job->outputs, files, CLI_COUNT(files)));
    if (npn_options_only_chain(job->options) != NPN_NO_INDEX && job->outputs.save == NULL)
        cli_say("warning: without --save, this chain cannot be merged with the others");
    return CLI_DONE;
}

static cli_status read_data(const char *path, fit_job *job)
{
    if (!job->outputs.quiet)
        memory_announce_file(path);
    CLI_TRY(table_request_read(&job->reading, path, &job->table));
    const size_t n = npn_table_row_count(job->table), p = npn_table_column_count(job->table);
    if (p >= 2) /* fewer are refused below */
        CLI_TRY(memory_admit(n, p, job->options));
    if (p > n && !reads(job, "transpose") && !job->outputs.quiet)
        cli_say("%s: %zu columns and only %zu rows; if each row is a variable, add --transpose",
                path_shown(path), p, n);
    job->columns = column_names_of_table(job->table);
    CLI_TRY(table_check(job->table, path, npn_table_create_data(job->table, &job->data)));
    if (!job->outputs.quiet)
        job->plan.preface = memory_announce_fit(n, p, job->data, job->options);
    return CLI_DONE;
}

static cli_status fit(command_line *line, fit_job *job)
{
    CLI_TRY(read_request(line, job));
    CLI_TRY(read_data(line->words[0], job));
    CLI_TRY(knowledge_set_kinds(&job->kinds, &job->columns, job->data));
    if (job->prior_edges != NULL)
        CLI_TRY(knowledge_set_edges(job->prior_edges, &job->columns, job->options));
    CLI_TRY(outputs_read_groups(&job->outputs, &job->columns));
    CLI_TRY(runner_fit(&job->plan, job->data, job->table, job->options, &job->result));
    return outputs_write(&job->outputs, job->result, &(fit_inputs){job->data, job->options});
}

static cli_status run_fit(command_line *line)
{
    fit_job job = {.outputs = output_request_default(), .plan.start_time = seconds_now()};
    const cli_status status = fit(line, &job);
    npn_result_destroy(job.result);
    npn_data_destroy(job.data);
    column_names_free(&job.columns);
    npn_table_destroy(job.table);
    npn_options_destroy(job.options);
    option_request_free(&job.model);
    free(job.plan.preface);
    free(job.kinds.items);
    free(job.nominal);
    output_request_free(&job.outputs);
    table_request_free(&job.reading);
    return status;
}

const command fit_command = {
    "fit",
    "TABLE",
    1,
    1,
    "Fit a table and print its graph. TABLE has a column for each variable and a row for each "
    "case; - is standard input. The edges go to standard output, and a summary to standard error. "
    "Defaults stand in brackets; (x / y) gives the default preset's and then the paper's.",
    run_fit,
};
