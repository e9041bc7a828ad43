#include "cli/apply/model.h"

#include "cli/output.h"
#include "cli/paths.h"
#include "cli/show/summary.h"
#include "cli/stored.h"

#include <math.h>

const flag model_job_flags[] = {{"output", "FILE", flag_text, offsetof(model_job, output_path),
                                 "write there, not to standard output"},
                                {"raw-names", NULL, flag_switch, offsetof(model_job, raw_names),
                                 "put no apostrophe before a name that a spreadsheet would change"},
                                {0}};

cli_status model_job_load(model_job *job, const command_line *line)
{
    const char *table_path = line->count > 1 ? line->words[1] : NULL;
    if (job->output_path == NULL)
        job->output_path = "-";
    const path_use files[] = {{"the result", line->words[0], false},
                              {"the table", table_path, false},
                              {"--output", job->output_path, true}};
    CLI_TRY(paths_check(files, CLI_COUNT(files)));
    CLI_TRY(stored_read_result(line->words[0], &job->result));
    CLI_TRY(summary_warn(job->result));
    job->columns = column_names_of_result(job->result);
    if (table_path == NULL)
        return CLI_DONE;
    job->reading.result = job->result;
    job->table_path = table_path;
    CLI_TRY(table_request_read(&job->reading, table_path, &job->rows));
    return model_job_check(job, npn_table_create_data(job->rows, &job->data));
}

cli_status model_job_check(const model_job *job, npn_status status)
{
    return table_check(job->rows, job->table_path, status);
}

cli_status model_job_write(const model_job *job, model_writer *write, const void *request)
{
    output file;
    CLI_TRY(output_open(&file, job->output_path));
    csv_writer csv = {.stream = file.stream, .raw_names = job->raw_names};
    return output_close(&file, write(&csv, job, request));
}

/* A censored cell as it is read: <0.63, or <LOD where its limit is not known. */
static void put_cell(csv_writer *csv, double value, int side)
{
    char field[1 + NPN_CSV_NUMBER_SIZE] = {side < 0 ? '<' : '>', 'L', 'O', 'D'};

    if (side == 0 || !isnan(value))
        npn_csv_spell_number(value, NPN_DIGITS_DATA, field + (side != 0), NPN_CSV_NUMBER_SIZE);
    csv_put_words(csv, field);
}

static void put_description(csv_writer *csv, const npn_table *rows, size_t description, size_t row)
{
    int is_label = 0;
    const char *cell = npn_table_description_cell(rows, description, row, &is_label);
    csv_writer plain = {.stream = csv->stream, .raw_names = true, .within_row = true};

    csv_put_name(is_label ? csv : &plain, cell);
}

void model_job_put_rows(csv_writer *csv, const model_job *job, const double *values,
                        const int *sides)
{
    const size_t p = job->columns.count;
    size_t descriptions = 0;

    for (size_t j = 0; j < p; j++)
        csv_put_name(csv, job->columns.names[j]);
    for (; npn_table_description_name(job->rows, descriptions) != NULL; descriptions++)
        csv_put_name(csv, npn_table_description_name(job->rows, descriptions));
    csv_end_row(csv);
    for (size_t i = 0; i < npn_table_row_count(job->rows); i++) {
        for (size_t c = i * p; c < (i + 1) * p; c++)
            put_cell(csv, values[c], sides != NULL ? sides[c] : 0);
        for (size_t k = 0; k < descriptions; k++)
            put_description(csv, job->rows, k, i);
        csv_end_row(csv);
    }
}

void model_job_free(model_job *job)
{
    npn_data_destroy(job->data);
    npn_table_destroy(job->rows);
    column_names_free(&job->columns);
    npn_result_destroy(job->result);
    table_request_free(&job->reading);
}
