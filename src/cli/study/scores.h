/* The columns that `npn score` and `npn study` share. */
#ifndef CLI_STUDY_SCORES_H
#define CLI_STUDY_SCORES_H

#include "cli/csv_writer.h"
#include "cli/message.h"

#include <npn/graph.h>

void scores_put_header(csv_writer *csv);

/* `probabilities` is the p × p matrix behind `estimate`. Where it is NULL the areas are NaN. */
cli_status scores_put(csv_writer *csv, const npn_graph *estimate, const double *probabilities,
                      const npn_graph *truth);

#endif
