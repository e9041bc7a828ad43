/* The outputs that npn fit, show and merge have in common: their flags, and writing them all. */
#ifndef CLI_SHOW_OUTPUTS_H
#define CLI_SHOW_OUTPUTS_H

#include "cli/flags.h"
#include "cli/paths.h"
#include "cli/show/groups.h"

#include <npn/io/output.h>
#include <npn/terms.h>

typedef enum output_part {
    OUTPUT_GRAPH,
    OUTPUT_NODES,
    OUTPUT_PROBABILITIES,
    OUTPUT_PARTIAL_CORRELATIONS,
    OUTPUT_PRECISION,
    OUTPUT_IMPUTED,
    OUTPUT_TRANSFORMATIONS,
    OUTPUT_TRACES,
    OUTPUT_EFFECTS,
    OUTPUT_LOADINGS,
    OUTPUT_ROW_SCORES,
    OUTPUT_TEMPORAL,
    OUTPUT_SUBJECT_LAGS,
    OUTPUT_BETWEEN,
    OUTPUT_DIFFERENCES,
    OUTPUT_TEMPORAL_DIFFERENCES,
    OUTPUT_STRENGTH_FACTORS,
    OUTPUT_EDGE_CONTRASTS,
    OUTPUT_NODE_CONTRASTS,
    OUTPUT_COMMUNITIES,
    OUTPUT_CO_MEMBERSHIP,
    OUTPUT_SENSITIVITY,
    OUTPUT_METHODS,
    OUTPUT_PLOT,
    OUTPUT_EVIDENCE_PLOT,
    OUTPUT_EDGE_PLOT,
    OUTPUT_CENTRALITY_PLOT,
    OUTPUT_REPORT,
    OUTPUT_PARTS
} output_part;

typedef struct output_request {
    double threshold, fdr, maximum; /* NaN if not given */
    double level;
    size_t strongest;
    int scale, format, layout; /* their places in the flags' lists */
    bool all_pairs, raw_names, quiet;
    const char *title;
    const char *paths[OUTPUT_PARTS]; /* NULL where a part is not wanted */
    const char *save, *groups_path, *labels_path;
    column_groups groups, labels;
} output_request;

extern const flag graph_flags[], file_flags[];

/* What an empty command line asks for. */
output_request output_request_default(void);
void output_request_free(output_request *request);

/* Settles the flags, and checks each path against the command's other `files`, of which the first
 * gives the default title. */
cli_status outputs_prepare(output_request *request, const path_use *files, size_t count);

/* Refuses an output that a fit with these `terms` does not have. Bit t stands for the npn_term t.
 */
cli_status outputs_check_terms(const output_request *request, unsigned terms);

/* Reads the files of --groups and --labels. */
cli_status outputs_read_groups(output_request *request, const column_names *columns);

/* What a result that has just been fitted was made from. */
typedef struct fit_inputs {
    const npn_data *data;
    const npn_options *options;
} fit_inputs;

/* Writes all that can be written, whatever else fails. `inputs` is NULL for a result from a file.
 * After a failure, any other that was not saved goes to a temporary file, which is named to the
 * user. */
cli_status outputs_write(const output_request *request, const npn_result *result,
                         const fit_inputs *inputs);

#endif
