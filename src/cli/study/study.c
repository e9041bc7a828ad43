/* npn study: simulate, fit and score, a replicate at a time. */
#include "cli/commands.h"
#include "cli/fit/runner.h"
#include "cli/option_flags.h"
#include "cli/output.h"
#include "cli/study/design.h"
#include "cli/study/scores.h"

#include <npn/fit.h>

#include <stdlib.h>

typedef struct request {
    study_design design;
    option_request model;
    size_t first, count;
} request;

static const flag flags[] = {
    {"reps", "N", flag_positive, offsetof(request, count), "the number of replicates (10)"},
    {"first-rep", "K", flag_positive, offsetof(request, first),
     "start at replicate K, to split a study over jobs (1)"},
    {0}};

typedef struct replicate {
    size_t number;
    npn_simulation *simulation;
    npn_result *result;
    double seconds; /* of the fit alone, by the clock */
} replicate;

static cli_status fit(const study_design *design, const npn_options *options, replicate *self)
{
    const size_t n = design->n, p = design->p;
    double *values = cli_allocate(n, p * sizeof(double));
    npn_data *data = NULL;

    npn_status status = npn_simulation_table(self->simulation, values, n * p);
    if (status == NPN_OK)
        status = npn_data_create(values, n, p, p, 1, &data);
    free(values);
    const double start = seconds_now();
    if (status == NPN_OK)
        status = npn_fit(data, options, &self->result);
    self->seconds = seconds_now() - start;
    npn_data_destroy(data);

    if (status != NPN_OK) {
        char *place = cli_format("replicate %zu", self->number);
        cli_explain(place, 0);
        free(place);
        return CLI_FAILED;
    }
    if (npn_result_warning(self->result) != NULL)
        cli_say("replicate %zu: %s", self->number, npn_result_warning(self->result));
    return CLI_DONE;
}

static cli_status put_scores(csv_writer *csv, const replicate *self)
{
    const size_t p = npn_result_column_count(self->result);
    double *probabilities = cli_allocate(p, p * sizeof(double));
    npn_graph *graph = NULL;

    cli_status status =
        cli_check(npn_result_matrix(self->result, NPN_MATRIX_PROBABILITY, probabilities, p * p));
    if (status == CLI_DONE)
        status = cli_check(npn_result_create_graph(self->result, &graph));
    if (status == CLI_DONE)
        status = scores_put(csv, graph, probabilities, npn_simulation_graph(self->simulation));
    npn_graph_destroy(graph);
    free(probabilities);
    return status;
}

/* Each row goes out at once, so that a job that is stopped keeps what it has done. */
static cli_status print_row(const request *asked, const replicate *self)
{
    csv_writer csv = {.stream = stdout};

    if (self->number == asked->first) {
        csv_put_words(&csv, "model,p,n,rep");
        scores_put_header(&csv);
        csv_put_words(&csv, "converged,seconds");
        csv_end_row(&csv);
    }
    char *model = design_model_name(&asked->design);
    csv_put_words(&csv, model);
    free(model);
    csv_put_count(&csv, asked->design.p);
    csv_put_count(&csv, asked->design.n);
    csv_put_count(&csv, self->number);
    CLI_TRY(put_scores(&csv, self));
    csv_put_count(&csv, npn_result_warning(self->result) == NULL);
    csv_put_number(&csv, self->seconds, NPN_DIGITS_ESTIMATE);
    csv_end_row(&csv);
    return output_flush_standard();
}

static cli_status run_replicate(const request *asked, const npn_options *options, size_t number)
{
    replicate self = {.number = number};

    CLI_TRY(design_draw(&asked->design, npn_options_seed(options), number, &self.simulation));
    cli_status status = fit(&asked->design, options, &self);
    if (status == CLI_DONE)
        status = print_row(asked, &self);
    npn_result_destroy(self.result);
    npn_simulation_destroy(self.simulation);
    return status;
}

static cli_status read_request(command_line *line, request *asked, npn_options **options)
{
    const flag_group groups[] = {{"Design", design_flags, &asked->design},
                                 {"Replicates", flags, asked},
                                 option_flags(&asked->model, "The run"),
                                 option_flags(&asked->model, "What else moves the rows"),
                                 option_flags(&asked->model, "The transformations"),
                                 option_flags(&asked->model, "The prior on the graph"),
                                 {0}};

    CLI_TRY(flags_parse(line, groups));
    if (option_request_value(&asked->model, "only_chain") != NULL)
        return CLI_MISUSE("a study is split over jobs by --first-rep, not by --only-chain");
    if (option_request_value(&asked->model, "lags") != NULL)
        return CLI_MISUSE("--lags needs a table with times, and a study has none");
    if (asked->count > SIZE_MAX - asked->first)
        return CLI_MISUSE("--first-rep and --reps go past the last replicate there can be");
    return option_request_parse(&asked->model, options);
}

static cli_status run(command_line *line)
{
    request asked = {.design = design_defaults, .first = 1, .count = 10};
    npn_options *options = NULL;

    cli_status status = read_request(line, &asked, &options);
    for (size_t k = 0; k < asked.count && status == CLI_DONE; k++)
        status = run_replicate(&asked, options, asked.first + k);
    npn_options_destroy(options);
    option_request_free(&asked.model);
    return status;
}

const command study_command = {
    .name = "study",
    .operands = "",
    .summary = "Simulate, fit and score many tables. It prints a CSV row for each, and the seed "
               "serves both the tables and their fits.",
    .run = run};
