#include "io/table/workbook/texts.h"

#include <npn/io/table.h>

#include <stdlib.h>
#include <string.h>

void npn_gatherer_mark(text_gatherer *self, const char *name, bool opens)
{
    if (strcmp(name, "rPh") == 0)
        self->phonetic = opens;
    self->within = opens && !self->phonetic && (strcmp(name, "t") == 0 || strcmp(name, "v") == 0);
}

npn_status npn_gatherer_add(text_gatherer *self, const char *text, size_t size)
{
    if (!self->within)
        return NPN_OK;
    if (self->text.size + size > NPN_MAX_FIELD)
        return REFUSE_AS(NPN_ERROR_LIMIT, "a cell is longer than the limit of %d bytes",
                         NPN_MAX_FIELD);
    npn_buffer_append(&self->text, text, size);
    return self->text.failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

/* What XML cannot hold is written as _x000D_, and the underscore of such a text as _x005F_. */
static void unescape(char *text)
{
    enum {
        ESCAPE_LENGTH = 7
    };
    char *end = text;

    while (*text != '\0')
        if (strncmp(text, "_x00", 4) == 0 && strspn(text + 4, "0123456789ABCDEFabcdef") == 2 &&
            text[4] <= '7' && text[6] == '_') {
            const long code = strtol(text + 4, NULL, 16);
            *end++ = (char)(code < ' ' ? ' ' : code);
            text += ESCAPE_LENGTH;
        } else {
            *end++ = *text++;
        }
    *end = '\0';
}

const char *npn_gatherer_take(text_gatherer *self)
{
    if (self->text.size == 0)
        return "";
    self->text.size = 0;
    unescape(self->text.data);
    return self->text.data;
}

typedef struct list_parser {
    const table_reader *reader;
    shared_texts *texts;
    text_gatherer gatherer;
} list_parser;

static npn_status open_element(void *user, const char *name, const char **attributes)
{
    (void)attributes;
    npn_gatherer_mark(&((list_parser *)user)->gatherer, name, true);
    return NPN_OK;
}

static npn_status add_text(void *user, const char *text, size_t size)
{
    return npn_gatherer_add(&((list_parser *)user)->gatherer, text, size);
}

static npn_status close_element(void *user, const char *name)
{
    list_parser *self = user;
    shared_texts *texts = self->texts;

    npn_gatherer_mark(&self->gatherer, name, false);
    if (strcmp(name, "si") != 0)
        return NPN_OK;
    const char *text = npn_gatherer_take(&self->gatherer);
    npn_buffer_append(&texts->starts, &texts->bytes.size, sizeof(size_t));
    npn_buffer_append(&texts->bytes, text, strlen(text) + 1);
    if (texts->starts.failed || texts->bytes.failed)
        return NPN_OUT_OF_MEMORY();
    return npn_bytes_admit(self->reader, (double)(texts->bytes.size + texts->starts.size));
}

npn_status npn_shared_texts_read(const table_reader *reader, zipped_xml *archive, const char *part,
                                 shared_texts *texts)
{
    static const xml_handlers handlers = {open_element, add_text, close_element};
    list_parser self = {.reader = reader, .texts = texts};
    const npn_status status = npn_zipped_parse(archive, part, &handlers, &self);
    npn_buffer_free(&self.gatherer.text);
    return status;
}

void npn_shared_texts_free(shared_texts *texts)
{
    npn_buffer_free(&texts->bytes);
    npn_buffer_free(&texts->starts);
}

const char *npn_shared_text(const shared_texts *texts, size_t index)
{
    if (index >= texts->starts.size / sizeof(size_t))
        return NULL;
    return texts->bytes.data + ((const size_t *)(void *)texts->starts.data)[index];
}
