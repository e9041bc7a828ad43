#include "io/table/common/reader.h"

#include <npn/io/resources.h>

#include <string.h>

enum {
    MOST_NAMED = 12,
    ROOM_FOR_MORE = 32, /* " and 123 more" */
    EXCERPT_BYTES = 80
};

table_reader npn_reader_open(const npn_table_options *options)
{
    table_reader reader = {0};
    if (options != NULL)
        reader.options = *options;
    if (reader.options.memory_limit == 0)
        reader.options.memory_limit = npn_available_memory();
    return reader;
}

npn_status npn_reader_close(table_reader *reader, npn_status status)
{
    if (reader->arena.failed || reader->notices.failed)
        status = NPN_OUT_OF_MEMORY();
    npn_buffer_free(&reader->notices);
    npn_arena_free(&reader->arena);
    return status;
}

npn_status npn_reader_admit(const table_reader *reader, double bytes)
{
    const double limit = (double)reader->options.memory_limit, mebibyte = 1 << 20;
    if (limit > 0 && bytes > limit)
        return REFUSE_AS(NPN_ERROR_LIMIT,
                         "reading the table would take at least %.1f MiB of memory, and the limit "
                         "is %.1f MiB",
                         bytes / mebibyte, limit / mebibyte);
    return NPN_OK;
}

const char *npn_line_word(const table_reader *reader)
{
    return reader->form == FORM_TEXT ? "line" : "row";
}

void npn_explain(const char *format, ...)
{
    char message[NPN_MESSAGE_SIZE], option[NPN_OPTION_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    npn_print_list(message, sizeof message, format, arguments);
    va_end(arguments);

    const char *mark = strchr(message, '`');
    if (mark != NULL)
        npn_print(option, sizeof option, "%.*s", (int)strcspn(mark + 1, " `"), mark + 1);
    (void)npn_error_set(NPN_OK, message, option, NPN_NO_INDEX, NPN_NO_INDEX);
}

void npn_notify(table_reader *reader, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    npn_buffer_print_list(&reader->notices, format, arguments);
    va_end(arguments);
    npn_buffer_append(&reader->notices, "", 1);
    reader->notice_count++;
}

npn_status npn_reader_copy_notices(const table_reader *reader, npn_arena *arena,
                                   string_list *notices)
{
    const char *text = npn_arena_copy(arena, reader->notices.data, reader->notices.size, 1);
    const char **items = NPN_NEW(arena, const char *, reader->notice_count);
    if (arena->failed || reader->notices.failed || reader->arena.failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t i = 0; i < reader->notice_count; i++, text += strlen(text) + 1)
        items[i] = text;
    *notices = (string_list){items, reader->notice_count};
    return NPN_OK;
}

excerpt npn_excerpt(const char *cell)
{
    size_t length = strnlen(cell, EXCERPT_BYTES);
    while (length > 0 && (cell[length] & 0xC0) == 0x80) /* never cut a character in two */
        length--;

    excerpt shown;
    npn_print(shown.text, sizeof shown.text, "\"%.*s%s\"", (int)length, cell,
              cell[length] != '\0' ? "..." : "");
    for (char *c = shown.text; *c != '\0'; c++)
        if ((unsigned char)*c < ' ')
            *c = ' ';
        else if (*c == '`') /* which marks an option */
            *c = '\'';
    return shown;
}

void npn_short_list_add(short_list *list, const char *format, ...)
{
    char item[3 * sizeof(excerpt)], *end = list->text + list->length;
    const size_t room = sizeof list->text - list->length;
    bool named = list->named == list->count && list->named < MOST_NAMED;

    list->count++;
    if (named) {
        va_list arguments;
        va_start(arguments, format);
        named = npn_print_list(item, sizeof item, format, arguments) + ROOM_FOR_MORE + 2 < room;
        va_end(arguments);
    }
    if (named)
        list->length += npn_print(end, room, "%s%s", list->named++ > 0 ? ", " : "", item);
    else
        npn_print(end, room, " and %zu more", list->count - list->named);
}

void npn_notify_of(table_reader *reader, const char *heading, const short_list *list)
{
    if (list->count > 0)
        npn_notify(reader, "%s: %s", heading, list->text);
}
