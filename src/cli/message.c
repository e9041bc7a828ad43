#include "cli/message.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static _Noreturn void run_out_of_memory(void)
{
    fputs("npn: out of memory\n", stderr);
    exit(CLI_FAILED);
}

__attribute__((format(printf, 1, 0))) static char *format_list(const char *format, va_list list)
{
    char *text = NULL;
    if (vasprintf(&text, format, list) < 0)
        run_out_of_memory();
    return text;
}

char *cli_harmless(char *text)
{
    for (char *c = text; *c != '\0'; c++)
        if (iscntrl((unsigned char)*c))
            *c = '?';
    return text;
}

void cli_say(const char *format, ...)
{
    va_list list;
    va_start(list, format);
    char *text = format_list(format, list);
    va_end(list);
    fprintf(stderr, "npn: %s\n", cli_harmless(text));
    free(text);
}

void *cli_allocate(size_t count, size_t size)
{
    void *memory = calloc(count > 0 ? count : 1, size);
    if (memory == NULL)
        run_out_of_memory();
    return memory;
}

char *cli_format(const char *format, ...)
{
    va_list list;
    va_start(list, format);
    char *text = format_list(format, list);
    va_end(list);
    return text;
}

void cli_append(char **text, const char *joint, const char *format, ...)
{
    va_list list;
    va_start(list, format);
    char *more = format_list(format, list);
    va_end(list);
    char *longer = cli_format("%s%s%s", *text ? *text : "", *text ? joint : "", more);
    free(more);
    free(*text);
    *text = longer;
}

char *cli_quoted(const char *text, char quote, const char *escaped)
{
    char *result = CLI_NEW(char, strlen(text) * strlen(escaped) + 3);
    char *end = result;
    *end++ = quote;
    for (; *text != '\0'; text++)
        if (*text == quote)
            for (const char *each = escaped; *each != '\0'; each++)
                *end++ = *each;
        else
            *end++ = *text;
    *end = quote;
    return result;
}

static bool is_shell_word(const char *text)
{
    for (; *text != '\0'; text++)
        if (!isalnum((unsigned char)*text) && strchr("_.-+/:,=", *text) == NULL)
            return false;
    return true;
}

char *cli_flag(const char *option, const char *value)
{
    char *flag = cli_format("--%s", option);
    for (char *c = strchr(flag, '_'); c != NULL; c = strchr(c, '_'))
        *c = '-';
    if (value != NULL) {
        char *word = is_shell_word(value) ? NULL : cli_quoted(value, '\'', "'\\''");
        cli_append(&flag, " ", "%s", word != NULL ? word : value);
        free(word);
    }
    return flag;
}

char *cli_with_flags(const char *message)
{
    char *text = NULL;
    for (const char *mark; (mark = strchr(message, '`')) != NULL;) {
        char *option = cli_format("%.*s", (int)strcspn(mark + 1, " `"), mark + 1);
        char *spelt = cli_flag(option, NULL);
        const char *value = mark + 1 + strlen(option);
        const size_t length = strcspn(value, "`");
        cli_append(&text, "", "%.*s%s%.*s", (int)(mark - message), message, spelt, (int)length,
                   value);
        message = value + length + (value[length] == '`');
        free(spelt);
        free(option);
    }
    cli_append(&text, "", "%s", message);
    return text;
}

void cli_spell_option(void *user, const char *option, const char *value, char *text, size_t length)
{
    (void)user;
    char *flag = cli_flag(option, value);
    snprintf(text, length, "%s", flag);
    free(flag);
}

void cli_explain(const char *file, size_t line)
{
    char *text = NULL;
    if (file != NULL)
        cli_append(&text, "", "%s", file);
    if (line > 0)
        cli_append(&text, ": ", "line %zu", line);
    cli_append(&text, ": ", "%s", npn_error_message());
    if (npn_error_option() != NULL) {
        char *flag = cli_flag(npn_error_option(), NULL);
        cli_append(&text, " ", "(%s)", flag);
        free(flag);
    }
    cli_say("%s", text);
    free(text);
}
