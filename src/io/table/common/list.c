#include "io/table/common/list.h"

#include "io/table/common/cell.h"

#include <string.h>

/* Copies an item without its quotes, and gives the rest of the text; NULL if a quote is astray. */
static const char *take_item(const char *text, char *item)
{
    text += strspn(text, " \t");
    if (*text != '"') {
        const size_t length = strcspn(text, ",\r\n");
        memcpy(item, text, length);
        return text + length;
    }
    for (text++; text[0] != '"' || text[1] == '"'; text += *text == '"' ? 2 : 1) {
        if (*text == '\0')
            return NULL;
        *item++ = *text;
    }
    text += 1 + strspn(text + 1, " \t");
    return strchr(",\r\n", *text) != NULL ? text : NULL;
}

npn_status npn_list_read(table_reader *reader, const char *option, const char *text,
                         string_list *list)
{
    *list = (string_list){0};
    if (text == NULL)
        return NPN_OK;
    char *room = NPN_NEW(&reader->arena, char, strlen(text) + 1);
    list->items = NPN_NEW(&reader->arena, const char *, strlen(text));
    if (reader->arena.failed)
        return NPN_OUT_OF_MEMORY();

    for (; *text != '\0'; text += *text != '\0') {
        char *item = room;
        text = take_item(text, item);
        if (text == NULL)
            return REFUSE_OPTION("`%s`: the list has a quote that is not closed", option);
        room += strlen(item) + 1;
        /* A file's cells have lost their outer blanks, but a name in memory keeps them. */
        item = reader->form == FORM_MEMORY ? item : npn_cell_trim(item);
        if (*item != '\0')
            list->items[list->count++] = item;
    }
    return NPN_OK;
}
