#include "cli/show/outputs.h"

#include "cli/output.h"
#include "cli/show/summary.h"
#include "cli/stored.h"
#include "cli/system/system.h"

#include <npn/io/layout.h>

#include <npn/io/findings.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#define FIELD(name) offsetof(output_request, name)

static const char *read_maximum(const flag *self, const char *text, void *field)
{
    (void)self;
    char *end = NULL;
    const double maximum = *(double *)field = strtod(text, &end);
    return *end == '\0' && maximum >= 0.01 && maximum <= 2 ? NULL : "a number from 0.01 to 2";
}

const flag graph_flags[] = {
    {"threshold", "P", flag_share, FIELD(threshold),
     "take the pairs above this probability as edges (0.5)"},
    {"fdr", "RATE", flag_fraction, FIELD(fdr),
     "or take as many as keep the expected share of false edges within RATE"},
    {"all-pairs", NULL, flag_switch, FIELD(all_pairs), "list every pair, not only the edges"},
    {"level", "P", flag_fraction, FIELD(level),
     "the probability of all intervals and bands (0.95)"},
    {"format", "csv|json|graphml|dot", flag_choice, FIELD(format),
     "how to write the graph (by the ending of --output, or csv)"},
    {"output", "FILE", flag_text, FIELD(paths[OUTPUT_GRAPH]),
     "write the graph there, not to standard output"},
    {"raw-names", NULL, flag_switch, FIELD(raw_names),
     "put no apostrophe before a name that a spreadsheet would change"},
    {"quiet", NULL, flag_switch, FIELD(quiet), "no progress bar and no summary; warnings remain"},
    {0}};

const flag file_flags[] = {
    {"save", "FILE", flag_text, FIELD(save),
     "keep the whole result, for npn show, merge, predict, latent and synthesise"},
    {"report", "FILE", flag_text, FIELD(paths[OUTPUT_REPORT]),
     "write a self-contained HTML report"},
    {"plot", "FILE", flag_text, FIELD(paths[OUTPUT_PLOT]), "draw the network as SVG"},
    {"evidence-plot", "FILE", flag_text, FIELD(paths[OUTPUT_EVIDENCE_PLOT]),
     "draw which pairs are present, absent or undecided"},
    {"edge-plot", "FILE", flag_text, FIELD(paths[OUTPUT_EDGE_PLOT]),
     "draw the edges with their intervals"},
    {"centrality-plot", "FILE", flag_text, FIELD(paths[OUTPUT_CENTRALITY_PLOT]),
     "draw the centralities with their intervals"},
    {"layout", "circle|force", flag_choice, FIELD(layout), "how to place the nodes (circle)"},
    {"maximum", "WEIGHT", read_maximum, FIELD(maximum),
     "the weight at which the scale of the edges ends (the strongest)"},
    {"labels", "FILE", flag_text, FIELD(labels_path),
     "a table of names and what the pictures call them"},
    {"groups", "FILE", flag_text, FIELD(groups_path),
     "a table of names and their groups, which colour the nodes and give them bridges"},
    {"title", "TEXT", flag_text, FIELD(title),
     "the title of the report and the plot (the input file's name)"},
    {"nodes", "FILE", flag_text, FIELD(paths[OUTPUT_NODES]),
     "write each column's kind, J, degree and centralities"},
    {"probabilities", "FILE", flag_text, FIELD(paths[OUTPUT_PROBABILITIES]),
     "write the matrix of edge probabilities"},
    {"partial-correlations", "FILE", flag_text, FIELD(paths[OUTPUT_PARTIAL_CORRELATIONS]),
     "write the matrix of partial correlations"},
    {"precision", "FILE", flag_text, FIELD(paths[OUTPUT_PRECISION]), "write the precision matrix"},
    {"imputed", "FILE", flag_text, FIELD(paths[OUTPUT_IMPUTED]),
     "write each empty cell's imputed value and interval"},
    {"transformations", "FILE", flag_text, FIELD(paths[OUTPUT_TRANSFORMATIONS]),
     "write each column's curve to its latent values, with its band"},
    {"scale", "standard|model", flag_choice, FIELD(scale),
     "those values as standard normal, or on the precision matrix's scale (standard)"},
    {"traces", "FILE", flag_text, FIELD(paths[OUTPUT_TRACES]), "write the chains' traces"},
    {"effects", "FILE", flag_text, FIELD(paths[OUTPUT_EFFECTS]),
     "write the effect of each of the --covariates on each column"},
    {"loadings", "FILE", flag_text, FIELD(paths[OUTPUT_LOADINGS]),
     "write the loadings of the --hidden factors"},
    {"row-scores", "FILE", flag_text, FIELD(paths[OUTPUT_ROW_SCORES]),
     "write each row's --hidden scores, --compositional depth and --robust weight"},
    {"temporal", "FILE", flag_text, FIELD(paths[OUTPUT_TEMPORAL]),
     "write the directed edges from earlier rows, with --time"},
    {"subject-lags", "FILE", flag_text, FIELD(paths[OUTPUT_SUBJECT_LAGS]),
     "write each subject's own lags, with --subject and --time"},
    {"between", "FILE", flag_text, FIELD(paths[OUTPUT_BETWEEN]),
     "write the edges among the subjects' own levels, with --subject"},
    {"differences", "FILE", flag_text, FIELD(paths[OUTPUT_DIFFERENCES]),
     "write the pairs in which the groups of --by differ"},
    {"temporal-differences", "FILE", flag_text, FIELD(paths[OUTPUT_TEMPORAL_DIFFERENCES]),
     "write the lags in which they differ, with --time"},
    {"strength-factors", "FILE", flag_text, FIELD(paths[OUTPUT_STRENGTH_FACTORS]),
     "write how much stronger each group's edges are throughout than the first's"},
    {"edge-contrasts", "FILE", flag_text, FIELD(paths[OUTPUT_EDGE_CONTRASTS]),
     "write, for every two edges, how much stronger the first is"},
    {"node-contrasts", "FILE", flag_text, FIELD(paths[OUTPUT_NODE_CONTRASTS]),
     "write the same for every two nodes"},
    {"strongest", "N", flag_positive, FIELD(strongest),
     "contrast only the N strongest edges or nodes, from 2 to 500 (all)"},
    {"communities", "FILE", flag_text, FIELD(paths[OUTPUT_COMMUNITIES]),
     "write each node's community, and how sure that is"},
    {"co-membership", "FILE", flag_text, FIELD(paths[OUTPUT_CO_MEMBERSHIP]),
     "write the matrix of how often two nodes share a community"},
    {"sensitivity", "FILE", flag_text, FIELD(paths[OUTPUT_SENSITIVITY]),
     "fit again under four other priors, and write each pair's evidence under each; only in npn "
     "fit"},
    {"methods", "FILE", flag_text, FIELD(paths[OUTPUT_METHODS]),
     "write a paragraph for a paper, with references"},
    {0}};

/* In the order of --format. */
static const npn_output graph_formats[] = {NPN_OUTPUT_EDGES, NPN_OUTPUT_JSON, NPN_OUTPUT_GRAPHML,
                                           NPN_OUTPUT_DOT};

static const struct {
    const char *flag_name;
    npn_output output;
    const char *needs; /* the flags of the fit, if it needs any */
} parts[OUTPUT_PARTS] = {
    [OUTPUT_GRAPH] = {"--output", NPN_OUTPUT_EDGES, NULL},
    [OUTPUT_NODES] = {"--nodes", NPN_OUTPUT_NODES, NULL},
    [OUTPUT_PROBABILITIES] = {"--probabilities", NPN_OUTPUT_PROBABILITIES, NULL},
    [OUTPUT_PARTIAL_CORRELATIONS] = {"--partial-correlations", NPN_OUTPUT_PARTIAL_CORRELATIONS,
                                     NULL},
    [OUTPUT_PRECISION] = {"--precision", NPN_OUTPUT_PRECISION, NULL},
    [OUTPUT_IMPUTED] = {"--imputed", NPN_OUTPUT_IMPUTED, NULL},
    [OUTPUT_TRANSFORMATIONS] = {"--transformations", NPN_OUTPUT_TRANSFORMATIONS, NULL},
    [OUTPUT_TRACES] = {"--traces", NPN_OUTPUT_TRACES, NULL},
    [OUTPUT_EFFECTS] = {"--effects", NPN_OUTPUT_EFFECTS, "--covariates"},
    [OUTPUT_LOADINGS] = {"--loadings", NPN_OUTPUT_LOADINGS, "--hidden"},
    [OUTPUT_ROW_SCORES] = {"--row-scores", NPN_OUTPUT_ROW_SCORES,
                           "--hidden, --compositional or --robust"},
    [OUTPUT_TEMPORAL] = {"--temporal", NPN_OUTPUT_TEMPORAL, "--time"},
    [OUTPUT_SUBJECT_LAGS] = {"--subject-lags", NPN_OUTPUT_SUBJECT_LAGS, "--subject and --time"},
    [OUTPUT_BETWEEN] = {"--between", NPN_OUTPUT_BETWEEN, "--subject"},
    [OUTPUT_DIFFERENCES] = {"--differences", NPN_OUTPUT_DIFFERENCES, "--by"},
    [OUTPUT_TEMPORAL_DIFFERENCES] = {"--temporal-differences", NPN_OUTPUT_TEMPORAL_DIFFERENCES,
                                     "--by and --time"},
    [OUTPUT_STRENGTH_FACTORS] = {"--strength-factors", NPN_OUTPUT_STRENGTH_FACTORS, "--by"},
    [OUTPUT_EDGE_CONTRASTS] = {"--edge-contrasts", NPN_OUTPUT_EDGE_CONTRASTS, NULL},
    [OUTPUT_NODE_CONTRASTS] = {"--node-contrasts", NPN_OUTPUT_NODE_CONTRASTS, NULL},
    [OUTPUT_COMMUNITIES] = {"--communities", NPN_OUTPUT_COMMUNITIES, NULL},
    [OUTPUT_CO_MEMBERSHIP] = {"--co-membership", NPN_OUTPUT_CO_MEMBERSHIP, NULL},
    [OUTPUT_SENSITIVITY] = {"--sensitivity", NPN_OUTPUT_SENSITIVITY, NULL},
    [OUTPUT_METHODS] = {"--methods", NPN_OUTPUT_METHODS, NULL},
    [OUTPUT_PLOT] = {"--plot", NPN_OUTPUT_PLOT, NULL},
    [OUTPUT_EVIDENCE_PLOT] = {"--evidence-plot", NPN_OUTPUT_EVIDENCE_PLOT, NULL},
    [OUTPUT_EDGE_PLOT] = {"--edge-plot", NPN_OUTPUT_EDGE_PLOT, NULL},
    [OUTPUT_CENTRALITY_PLOT] = {"--centrality-plot", NPN_OUTPUT_CENTRALITY_PLOT, NULL},
    [OUTPUT_REPORT] = {"--report", NPN_OUTPUT_REPORT, NULL},
};

output_request output_request_default(void)
{
    return (output_request){
        .threshold = NAN, .fdr = NAN, .maximum = NAN, .level = 0.95, .format = -1};
}

void output_request_free(output_request *request)
{
    groups_free(&request->groups);
    groups_free(&request->labels);
}

static bool takes_standard_output(const output_request *request)
{
    for (size_t part = 0; part < OUTPUT_PARTS; part++)
        if (path_is_standard(request->paths[part]))
            return true;
    return path_is_standard(request->save);
}

/* The place of the path's ending among `endings`, or −1. */
static int find_ending(const char *path, const char *const *endings, size_t count)
{
    const char *dot = path == NULL ? NULL : strrchr(path, '.');
    for (size_t i = 0; i < count && dot != NULL; i++)
        if (strcasecmp(dot + 1, endings[i]) == 0)
            return (int)i;
    return -1;
}

static cli_status settle_flags(output_request *request)
{
    static const char *const formats[] = {"csv", "json", "graphml", "dot"};
    static const char *const pictures[] = {"png", "pdf", "jpg", "jpeg", "eps", "tiff"};
    for (size_t part = OUTPUT_PLOT; part <= OUTPUT_CENTRALITY_PLOT; part++)
        if (find_ending(request->paths[part], pictures, CLI_COUNT(pictures)) >= 0)
            return CLI_MISUSE("%s writes SVG; name a .svg file, which rsvg-convert can convert",
                              parts[part].flag_name);
    if (find_ending(request->paths[OUTPUT_REPORT], pictures, CLI_COUNT(pictures)) >= 0)
        return CLI_MISUSE("--report writes HTML; name a .html file, which a browser can print");
    if (!isnan(request->threshold) && !isnan(request->fdr))
        return CLI_MISUSE("give --threshold or --fdr, not both");
    if (request->strongest == 1)
        return CLI_MISUSE("--strongest takes at least 2, since a contrast needs two");
    if (path_is_standard(request->save) && isatty(STDOUT_FILENO))
        return CLI_MISUSE("--save writes binary data; give it a file, or redirect the output");
    if (request->paths[OUTPUT_GRAPH] == NULL && !takes_standard_output(request))
        request->paths[OUTPUT_GRAPH] = "-";
    if (request->format < 0)
        request->format = find_ending(request->paths[OUTPUT_GRAPH], formats, CLI_COUNT(formats));
    if (request->format < 0)
        request->format = 0;
    return CLI_DONE;
}

cli_status outputs_prepare(output_request *request, const path_use *files, size_t count)
{
    CLI_TRY(settle_flags(request));
    if (request->title == NULL)
        request->title = npn_base_name(path_shown(files[0].path));

    path_use *uses = CLI_NEW(path_use, count + OUTPUT_PARTS + 3);
    size_t used = 0;
    for (; used < count; used++)
        uses[used] = files[used];
    uses[used++] = (path_use){"--groups", request->groups_path, false};
    uses[used++] = (path_use){"--labels", request->labels_path, false};
    uses[used++] = (path_use){"--save", request->save, true};
    for (size_t part = 0; part < OUTPUT_PARTS; part++)
        uses[used++] = (path_use){parts[part].flag_name, request->paths[part], true};
    const cli_status status = paths_check(uses, used);
    free(uses);
    return status;
}

cli_status outputs_check_terms(const output_request *request, unsigned terms)
{
    for (size_t part = 0; part < OUTPUT_PARTS; part++)
        if (request->paths[part] != NULL && parts[part].needs != NULL &&
            !npn_output_suits(parts[part].output, terms))
            return CLI_MISUSE("%s needs a fit with %s", parts[part].flag_name, parts[part].needs);
    return CLI_DONE;
}

cli_status outputs_read_groups(output_request *request, const column_names *columns)
{
    if (request->groups_path != NULL)
        CLI_TRY(groups_read(request->groups_path, columns, &request->groups));
    if (request->labels_path != NULL)
        CLI_TRY(labels_read(request->labels_path, columns, &request->labels));
    return CLI_DONE;
}

static npn_status set_view(const output_request *request, size_t p, npn_view *view)
{
    npn_status status = npn_view_set_level(view, request->level);
    if (status == NPN_OK && !isnan(request->threshold))
        status = npn_view_set_threshold(view, request->threshold);
    if (status == NPN_OK && !isnan(request->fdr))
        status = npn_view_set_fdr(view, request->fdr);
    if (status == NPN_OK)
        status = npn_view_set_scale(view, (npn_scale)request->scale);
    if (status == NPN_OK)
        status = npn_view_set_all_pairs(view, request->all_pairs);
    if (status == NPN_OK)
        status = npn_view_set_raw_names(view, request->raw_names);
    if (status == NPN_OK)
        status = npn_view_set_title(view, request->title);
    if (status == NPN_OK && request->labels.of_column != NULL)
        status = npn_view_set_labels(view, request->labels.of_column, p);
    if (status == NPN_OK)
        status = npn_view_set_layout(view, (npn_layout)request->layout);
    if (status == NPN_OK && !isnan(request->maximum))
        status = npn_view_set_maximum(view, request->maximum);
    if (status == NPN_OK)
        status = npn_view_set_strongest(view, request->strongest);
    return status == NPN_OK ? groups_show(&request->groups, p, view) : status;
}

static cli_status write_part(const output_request *request, size_t part, const npn_view *view)
{
    const npn_output what =
        part == OUTPUT_GRAPH ? graph_formats[request->format] : parts[part].output;
    return output_write_view(request->paths[part], view, what);
}

/* Writes the parts that go to standard output, or the others. */
static bool write_parts(const output_request *request, const npn_view *view, bool standard)
{
    bool written = true;
    for (size_t part = 0; part < OUTPUT_PARTS; part++)
        if (request->paths[part] != NULL && path_is_standard(request->paths[part]) == standard)
            written = write_part(request, part, view) == CLI_DONE && written;
    return written;
}

static bool comment(const output_request *request, const npn_result *result, const npn_view *view)
{
    const bool summarised = request->quiet || summary_print(view) == CLI_DONE;
    return summary_warn(result) == CLI_DONE && summarised;
}

/* A pipe comes last of all, since a reader that leaves early, as head does, ends the command. On a
 * terminal the summary comes last, where it will not scroll away. */
static bool write_view(const output_request *request, const npn_result *result,
                       const npn_view *view)
{
    const bool on_terminal = isatty(STDOUT_FILENO);
    const bool files_written = write_parts(request, view, false);
    bool commented = on_terminal || comment(request, result, view);
    if (!files_written)
        system_survive_closed_pipes(); /* the result may yet have to be rescued */
    const bool printed = write_parts(request, view, true);
    if (on_terminal)
        commented = comment(request, result, view);
    return files_written && printed && commented;
}

/* After a failure the part is no longer asked for, and the others are still written. */
static bool refit(output_request *request, const fit_inputs *inputs, npn_view *view)
{
    if (request->paths[OUTPUT_SENSITIVITY] == NULL)
        return true;
    if (!request->quiet)
        cli_say("fitting again under four other priors");
    if (cli_check(npn_view_add_sensitivity(view, inputs->data, inputs->options)) == CLI_DONE)
        return true;
    request->paths[OUTPUT_SENSITIVITY] = NULL;
    return false;
}

static bool write_result(output_request request, const npn_result *result, const fit_inputs *inputs)
{
    npn_view *view = NULL;
    bool written = summary_create_view(result, &view) == CLI_DONE &&
                   cli_check(set_view(&request, npn_result_column_count(result), view)) == CLI_DONE;
    if (written) {
        const bool refitted = inputs == NULL || refit(&request, inputs, view);
        written = write_view(&request, result, view) && refitted;
    }
    npn_view_destroy(view);
    return written;
}

cli_status outputs_write(const output_request *request, const npn_result *result,
                         const fit_inputs *inputs)
{
    bool only_here = inputs != NULL;
    const bool saved =
        request->save != NULL && stored_write_result(request->save, result) == CLI_DONE;
    if (request->save != NULL && !saved && only_here) {
        stored_rescue_result(result);
        only_here = false;
    }
    const bool written = write_result(*request, result, inputs);
    if (!written && saved)
        cli_say("the result is saved in %s, from which npn show writes any output", request->save);
    else if (!written && only_here)
        stored_rescue_result(result);
    return written && (saved || request->save == NULL) ? CLI_DONE : CLI_FAILED;
}
