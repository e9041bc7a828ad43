#include "cli/message.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>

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
