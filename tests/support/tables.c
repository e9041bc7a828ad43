#include "support/tables.h"

#include <npn/fit.h>

#include <stdio.h>

static void print_description(FILE *stream, const char *role, const description *each, size_t rows)
{
    if (each->name == NULL)
        return;
    fprintf(stream, " ; %s %s:", role, each->name);
    for (size_t i = 0; i < rows; i++)
        if (each->numbers != NULL)
            fprintf(stream, " %.15g", each->numbers[i]);
        else
            fprintf(stream, " %s", each->labels[i] != NULL ? each->labels[i] : "-");
}

static void print_table(FILE *stream, const npn_table *table)
{
    static const char *const clocks[] = {"count", "date", "seconds"};
    const row_descriptions *about = &table->descriptions;
    const char *const roles[ROLE_COUNT] = {clocks[about->clock], "day", "subject", "by"};
    const size_t n = npn_table_row_count(table), p = npn_table_column_count(table);

    for (size_t j = 0; j < p; j++)
        fprintf(stream, "%s%s", j > 0 ? " " : "", npn_table_column_name(table, j));
    for (size_t i = 0; i < n * p; i++) {
        const int side = npn_table_sides(table) != NULL ? npn_table_sides(table)[i] : 0;
        fprintf(stream, "%s %s%.15g", i % p == 0 ? " |" : "",
                side < 0   ? "<"
                : side > 0 ? ">"
                           : "",
                npn_table_values(table)[i]);
    }
    for (size_t role = 0; role < ROLE_COUNT; role++)
        print_description(stream, roles[role], &about->roles[role], n);
    for (size_t k = 0; k < about->covariate_count; k++)
        print_description(stream, about->covariates[k].numbers != NULL ? "number" : "category",
                          &about->covariates[k], n);
    for (size_t i = 0; i < npn_table_notice_count(table); i++)
        fprintf(stream, " ! %s", npn_table_notice(table, i));
}

const char *outcome_of(npn_status status, npn_table *const *table)
{
    static char outcome[2048];
    FILE *stream = fmemopen(outcome, sizeof outcome - 1, "w");

    if (status == NPN_OK)
        print_table(stream, *table);
    else
        fprintf(stream, "error: %s", npn_error_message());
    fclose(stream);
    npn_table_destroy(*table);
    return outcome;
}

const char *table_outcome(table_source source, const npn_table_options *options)
{
    npn_table *table = NULL;
    return outcome_of(source.path != NULL
                          ? npn_table_read(source.path, options, &table)
                          : npn_table_read_bytes(source.bytes, source.size, options, &table),
                      &table);
}

static bool is_table(const char *outcome, const char *expected)
{
    if (expected == NULL)
        return strncmp(outcome, "error: ", strlen("error: ")) == 0;
    const size_t length = strlen(expected);
    return strncmp(outcome, expected, length) == 0 &&
           (outcome[length] == '\0' || strncmp(outcome + length, " ! ", 3) == 0);
}

void assert_table(table_source source, const npn_table_options *options, const char *expected,
                  const char *words, int line)
{
    const char *outcome = table_outcome(source, options);
    if (!is_table(outcome, expected) || strstr(outcome, words) == NULL)
        ck_abort_msg("line %d gave <%s>, not <%s> with <%s>", line, outcome,
                     expected != NULL ? expected : "an error", words);
}

npn_result *fit_text(table_source source, const npn_table_options *options)
{
    npn_table *table = NULL;
    npn_data *data = NULL;
    npn_options *brief = NULL;
    npn_result *result = NULL;

    const bool done = npn_table_read_bytes(source.bytes, source.size, options, &table) == NPN_OK &&
                      npn_table_create_data(table, &data) == NPN_OK &&
                      npn_options_create(NPN_PRESET_DEFAULT, &brief) == NPN_OK &&
                      npn_options_set_threads(brief, 1) == NPN_OK &&
                      npn_options_set_warmup(brief, 10) == NPN_OK &&
                      npn_options_set_draws(brief, 32) == NPN_OK &&
                      npn_fit(data, brief, &result) == NPN_OK;
    ck_assert_msg(done, "%s", npn_error_message());
    npn_options_destroy(brief);
    npn_data_destroy(data);
    npn_table_destroy(table);
    return result;
}
