#include "cli/table/decode.h"

#include "cli/message.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define UTF8_MARK "\xEF\xBB\xBF"

/* The encoding that the first bytes give away, or NULL. */
static const char *evident_encoding(const byte_buffer *buffer)
{
    static const struct {
        const char *mark;
        size_t length;
        const char *name;
    } marks[] = {{UTF8_MARK, 3, "UTF-8"},
                 {"\xFF\xFE\0\0", 4, "UTF-32LE"},
                 {"\0\0\xFE\xFF", 4, "UTF-32BE"},
                 {"\xFF\xFE", 2, "UTF-16LE"},
                 {"\xFE\xFF", 2, "UTF-16BE"}};
    for (size_t i = 0; i < CLI_COUNT(marks); i++)
        if (bytes_begin_with(buffer, marks[i].mark, marks[i].length))
            return marks[i].name;

    /* Tables are mostly ASCII, which in UTF-16 has a zero in every other byte. */
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < buffer->size; i++)
        zeros[i % 2] += buffer->data[i] == '\0';
    if (zeros[1] > buffer->size / 4 && zeros[0] <= zeros[1] / 8)
        return "UTF-16LE";
    if (zeros[0] > buffer->size / 4 && zeros[1] <= zeros[0] / 8)
        return "UTF-16BE";
    return NULL;
}

static size_t last_line(const byte_buffer *text)
{
    size_t line = 1;
    for (size_t i = 0; i < text->size; i++)
        line += text->data[i] == '\n';
    return line;
}

/* Replaces the buffer if it is valid in `encoding`, and leaves it alone otherwise. */
static bool convert(table_reader *reader, const char *encoding, byte_buffer *buffer)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return REFUSE(reader, "--encoding: %s is not known; `iconv -l` lists the names",
                      QUOTED(encoding));

    byte_buffer text = {0};
    char *in = buffer->data;
    size_t left = buffer->size;
    bool done = true;
    do {
        if (!(done = bytes_reserve(reader, &text)))
            break;
        char *out = text.data + text.size;
        size_t room = text.capacity - text.size;
        done = iconv(converter, &in, &left, &out, &room) != (size_t)-1 || errno == E2BIG;
        text.size = text.capacity - room;
        if (!done)
            reader_explain(reader, "line %zu is not valid %s; name the encoding with --encoding",
                           last_line(&text), encoding);
    } while (done && left > 0);

    iconv_close(converter);
    if (done)
        bytes_replace(buffer, text);
    else
        free(text.data);
    return done;
}

static bool refuse_binary(table_reader *reader, const byte_buffer *buffer)
{
    return memchr(buffer->data, '\0', buffer->size) == NULL ||
           REFUSE(reader, "the file holds NUL bytes, so it is not text; save the table as CSV, "
                          "or name its encoding with --encoding");
}

static bool convert_to_utf8(table_reader *reader, byte_buffer *buffer)
{
    const char *encoding = reader->options.encoding;
    if (encoding == NULL)
        encoding = evident_encoding(buffer);
    if (encoding != NULL)
        return convert(reader, encoding, buffer) && refuse_binary(reader, buffer);

    if (!refuse_binary(reader, buffer))
        return false;
    if (convert(reader, "UTF-8", buffer))
        return true;
    reader_notify(reader, cli_format("the text is not UTF-8 and was read as Windows-1252; if names "
                                     "look wrong, name the encoding with --encoding"));
    return convert(reader, "WINDOWS-1252", buffer);
}

bool decode_text(table_reader *reader, byte_buffer *buffer)
{
    if (!convert_to_utf8(reader, buffer))
        return false;

    char *text = buffer->data;
    size_t length = 0;
    text[buffer->size] = '\0';
    for (size_t i = bytes_begin_with(buffer, UTF8_MARK, 3) ? 3 : 0; i < buffer->size; i++)
        if (text[i] != '\r')
            text[length++] = text[i];
        else if (text[i + 1] != '\n')
            text[length++] = '\n';
    if (length > 0 && text[length - 1] == '\x1A') /* the end-of-file mark of DOS */
        length--;
    text[length] = '\0';
    buffer->size = length;
    return true;
}
