/* What the commands that use a saved result have in common. */
#ifndef CLI_APPLY_MODEL_H
#define CLI_APPLY_MODEL_H

#include "cli/columns.h"
#include "cli/csv_writer.h"
#include "cli/table_flags.h"

/* Start one zeroed. */
typedef struct model_job {
    const char *output_path;
    bool raw_names;
    table_request reading;

    npn_result *result;
    column_names columns;
    const char *table_path;
    npn_table *rows; /* with exactly the result's columns; NULL without a table */
    npn_data *data;  /* the same, with all that describes them */
} model_job;

extern const flag model_job_flags[];

/* Reads the operands: a result and, if there is a second, a table of new rows. */
cli_status model_job_load(model_job *job, const command_line *line);

/* Says why a call on the new rows failed, if it did, with the line that it blames. */
cli_status model_job_check(const model_job *job, npn_status status);

/* Writes the command's one output by calling `write` with `request`. */
typedef cli_status model_writer(csv_writer *csv, const model_job *job, const void *request);
cli_status model_job_write(const model_job *job, model_writer *write, const void *request);

/* Writes a table with these `values` for the job's rows, and then the columns that describe those.
 * `sides` is NULL, or has an npn_side for each value. */
void model_job_put_rows(csv_writer *csv, const model_job *job, const double *values,
                        const int *sides);

void model_job_free(model_job *job);

#endif
