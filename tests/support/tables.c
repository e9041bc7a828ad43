#include "support/tables.h"

#include <stdio.h>

static void print_table(FILE *stream, const numeric_table *table)
{
    for (size_t j = 0; j < table->columns; j++)
        fprintf(stream, "%s%s", j > 0 ? " " : "", table->names[j]);
    for (size_t i = 0; i < table->rows * table->columns; i++)
        fprintf(stream, "%s %.15g", i % table->columns == 0 ? " |" : "", table->values[i]);
    for (size_t i = 0; i < table->notices.count; i++)
        fprintf(stream, " ! %s", table->notices.text[i]);
}

const char *table_outcome(table_source source, const table_options *options)
{
    static char outcome[2048];
    FILE *stream = fmemopen(outcome, sizeof outcome - 1, "w");
    numeric_table table;
    table_error error;

    if (numeric_table_read(source, options, &table, &error))
        print_table(stream, &table);
    else
        fprintf(stream, "error: %s", error.message);
    fclose(stream);
    numeric_table_free(&table);
    return outcome;
}

static bool is_table(const char *outcome, const char *expected)
{
    if (expected == NULL)
        return strncmp(outcome, "error: ", strlen("error: ")) == 0;
    const size_t length = strlen(expected);
    return strncmp(outcome, expected, length) == 0 &&
           (outcome[length] == '\0' || strncmp(outcome + length, " ! ", 3) == 0);
}

void assert_table(table_source source, const table_options *options, const char *expected,
                  const char *words, int line)
{
    const char *outcome = table_outcome(source, options);
    if (!is_table(outcome, expected) || strstr(outcome, words) == NULL)
        ck_abort_msg("line %d gave <%s>, not <%s> with <%s>", line, outcome,
                     expected != NULL ? expected : "an error", words);
}
