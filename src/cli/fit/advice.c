#include "cli/fit/advice.h"

#include "cli/message.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* Adds `name` to a line of CSV. A leading dash is quoted so as not to be taken for a flag. */
static void append_field(char **list, const char *name)
{
    const bool plain = strpbrk(name, ",\"\r\n") == NULL && name[0] != '-';
    char *field = plain ? NULL : cli_quoted(name, '"', "\"\"");
    cli_append(list, ",", "%s", plain ? name : field);
    free(field);
}

void advise_on_columns(const npn_table *table)
{
    const char *option = npn_error_option();
    const bool adjust = option != NULL && strcmp(option, "covariates") == 0;
    char *list = NULL;
    size_t count = 0;

    for (size_t j = 0; j < npn_table_column_count(table); j++)
        if (npn_error_blames(j)) {
            append_field(&list, npn_table_column_name(table, j));
            count++;
        }
    if (count == 0)
        return;
    char *word = cli_flag(adjust ? option : "exclude", list);
    const char *which = count > 1 ? "those columns" : "that column";
    if (adjust)
        cli_say("to adjust for %s, add %s", which, word);
    else
        cli_say("to leave %s out, add %s", which, word);
    free(word);
    free(list);
}
