#include "cli/fit/advice.h"

#include "cli/message.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* `text` between two `quote`s, with `escaped` in place of each one within. For free(). */
static char *quoted(const char *text, char quote, const char *escaped)
{
    char *result = CLI_NEW(char, strlen(text) * strlen(escaped) + 3);
    char *end = result;
    *end++ = quote;
    for (; *text != '\0'; text++)
        if (*text == quote)
            end = stpcpy(end, escaped);
        else
            *end++ = *text;
    *end = quote;
    return result;
}

static bool is_shell_word(const char *text)
{
    for (; *text != '\0'; text++)
        if (!isalnum((unsigned char)*text) && strchr("_.-+/:,", *text) == NULL)
            return false;
    return true;
}

/* Adds `name` to a line of CSV. A leading dash is quoted so as not to be taken for a flag. */
static void append_field(char **list, const char *name)
{
    const bool plain = strpbrk(name, ",\"\r\n") == NULL && name[0] != '-';
    char *field = plain ? NULL : quoted(name, '"', "\"\"");
    cli_append(list, ",", "%s", plain ? name : field);
    free(field);
}

static bool varies(const numeric_table *table, size_t column)
{
    double first = NAN;
    for (size_t i = 0; i < table->rows; i++) {
        const double value = table->values[i * table->columns + column];
        if (isnan(first))
            first = value;
        else if (value != first && !isnan(value))
            return true;
    }
    return false;
}

void advise_exclusion(const numeric_table *table, size_t refused)
{
    char *list = NULL;
    size_t others = 0;
    append_field(&list, table->names[refused]);
    for (size_t j = 0; j < table->columns; j++)
        if (j != refused && !varies(table, j)) {
            append_field(&list, table->names[j]);
            others++;
        }
    char *word = is_shell_word(list) ? cli_format("%s", list) : quoted(list, '\'', "'\\''");
    if (others == 0)
        cli_say("to leave that column out, add --exclude %s", word);
    else
        cli_say(
            "to leave that column out, and %zu more that %s constant or empty, add --exclude %s",
            others, others == 1 ? "is" : "are", word);
    free(word);
    free(list);
}
