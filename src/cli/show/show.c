/* npn show and npn merge. To show a result is to merge it with no other. */
#include "cli/commands.h"
#include "cli/show/outputs.h"
#include "cli/stored.h"

#include <stdlib.h>

typedef struct show_job {
    output_request outputs;
    size_t count;
    npn_result **parts, *merged;
    column_names columns;
} show_job;

static cli_status read_request(command_line *line, output_request *outputs)
{
    const flag_group groups[] = {
        {"The graph", graph_flags, outputs}, {"Other outputs", file_flags, outputs}, {0}};
    CLI_TRY(flags_parse(line, groups));
    if (outputs->paths[OUTPUT_SENSITIVITY] != NULL)
        return CLI_MISUSE(
            "--sensitivity fits the table again, which a result does not hold; add it "
            "to npn fit");
    path_use *files = CLI_NEW(path_use, line->count);
    for (size_t i = 0; i < line->count; i++)
        files[i] = (path_use){"a result to read", line->words[i], false};
    const cli_status status = outputs_prepare(outputs, files, line->count);
    free(files);
    return status;
}

static npn_status merge_first(const show_job *job, size_t count, npn_result **merged)
{
    return npn_result_merge((const npn_result *const *)job->parts, count, merged);
}

/* Finds by bisection the first file that does not go with those before it. */
static cli_status blame(const show_job *job, char *const *paths)
{
    size_t agreeing = 1, clashing = job->count;
    while (clashing - agreeing > 1) {
        const size_t middle = (agreeing + clashing) / 2;
        npn_result *trial = NULL;
        if (merge_first(job, middle, &trial) == NPN_OK)
            agreeing = middle;
        else
            clashing = middle;
        npn_result_destroy(trial);
    }
    return CLI_FAIL("%s does not go with %s: %s", path_shown(paths[agreeing]),
                    agreeing == 1 ? path_shown(paths[0]) : "the files before it",
                    npn_error_message());
}

static cli_status load(const command_line *line, show_job *job)
{
    job->count = line->count;
    job->parts = CLI_NEW(npn_result *, job->count);
    for (size_t i = 0; i < job->count; i++)
        CLI_TRY(stored_read_result(line->words[i], &job->parts[i]));
    const npn_status status = job->count > 1 ? merge_first(job, job->count, &job->merged) : NPN_OK;
    return status == NPN_ERROR_MISMATCH ? blame(job, line->words) : cli_check(status);
}

static cli_status show(command_line *line, show_job *job)
{
    CLI_TRY(read_request(line, &job->outputs));
    CLI_TRY(load(line, job));
    const npn_result *result = job->merged != NULL ? job->merged : job->parts[0];
    CLI_TRY(outputs_check_terms(&job->outputs, npn_result_terms(result)));
    job->columns = column_names_of_result(result);
    CLI_TRY(outputs_read_groups(&job->outputs, &job->columns));
    return outputs_write(&job->outputs, result, NULL);
}

static cli_status run_show(command_line *line)
{
    show_job job = {.outputs = output_request_default()};
    const cli_status status = show(line, &job);
    column_names_free(&job.columns);
    npn_result_destroy(job.merged);
    for (size_t i = 0; i < job.count; i++)
        npn_result_destroy(job.parts[i]);
    free(job.parts);
    output_request_free(&job.outputs);
    return status;
}

const command show_command = {
    "show",
    "RESULT",
    1,
    1,
    "Print the graph of a saved result. RESULT comes from --save, and gives every output of npn "
    "fit without fitting again.",
    run_show,
};

const command merge_command = {
    "merge",
    "RESULT...",
    1,
    SIZE_MAX,
    "Join chains that ran apart. Each RESULT comes from npn fit --only-chain K --save; together "
    "they give exactly the result of the single run.",
    run_show,
};
