#include "cli/table/reader.h"

#include "cli/message.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum {
    ROLL_NAMED = 12,
    EXCERPT_BYTES = 80
};

void reader_explain(table_reader *reader, const char *format, ...)
{
    va_list list;
    va_start(list, format);
    vsnprintf(reader->error->message, sizeof reader->error->message, format, list);
    va_end(list);
}

void reader_notify(table_reader *reader, char *notice)
{
    table_notices *notices = &reader->notices;
    char **text = CLI_NEW(char *, notices->count + 1);

    for (size_t i = 0; i < notices->count; i++)
        text[i] = notices->text[i];
    text[notices->count++] = notice;
    free(notices->text);
    notices->text = text;
}

void roll_add(roll *items, char *item)
{
    if (items->count++ < ROLL_NAMED) {
        char *longer =
            items->text ? cli_format("%s, %s", items->text, item) : cli_format("%s", item);
        free(items->text);
        items->text = longer;
    }
    free(item);
}

void roll_call(roll *items, table_reader *reader, const char *heading)
{
    if (items->count > ROLL_NAMED)
        reader_notify(reader, cli_format("%s: %s and %zu more", heading, items->text,
                                         items->count - ROLL_NAMED));
    else if (items->count > 0)
        reader_notify(reader, cli_format("%s: %s", heading, items->text));
    free(items->text);
    *items = (roll){0};
}

excerpt excerpt_of(const char *cell)
{
    size_t length = strnlen(cell, EXCERPT_BYTES);
    while (length > 0 && (cell[length] & 0xC0) == 0x80) /* never cut a character in two */
        length--;

    excerpt shown;
    snprintf(shown.text, sizeof shown.text, "\"%.*s%s\"", (int)length, cell,
             cell[length] != '\0' ? "..." : "");
    for (char *c = shown.text; *c != '\0'; c++)
        if ((unsigned char)*c < ' ')
            *c = ' ';
    return shown;
}

void strings_free(char **strings, size_t count)
{
    for (size_t i = 0; strings != NULL && i < count; i++)
        free(strings[i]);
    free(strings);
}
