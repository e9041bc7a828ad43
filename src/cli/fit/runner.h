/* Seeing a fit through: its progress bar, its checkpoints, and a clean stop on a signal. */
#ifndef CLI_FIT_RUNNER_H
#define CLI_FIT_RUNNER_H

#include "cli/message.h"

#include <npn/fit.h>
#include <npn/io/table.h>

#include <stdbool.h>

typedef struct run_plan {
    const char *checkpoint; /* a path, or NULL */
    double start_time;      /* of the command, by seconds_now() */
    char *preface;          /* what to say once if the fit proves long, or NULL */
    bool quiet;
} run_plan;

/* Takes the time since the start off the limit of `options`. `data` is a copy of `table`. */
cli_status runner_fit(const run_plan *plan, const npn_data *data, const npn_table *table,
                      npn_options *options, npn_result **result);

/* By a clock that never steps back. */
double seconds_now(void);

#endif
