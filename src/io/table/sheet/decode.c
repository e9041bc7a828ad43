#include "io/table/sheet/decode.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>
#include <utf8proc.h>

#define UTF8_MARK "\xEF\xBB\xBF"

/* The encoding that the first bytes give away, or NULL. */
static const char *evident_encoding(const npn_buffer *buffer)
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
    for (size_t i = 0; i < NPN_COUNT(marks); i++)
        if (npn_bytes_match(buffer, 0, marks[i].mark, marks[i].length))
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

static size_t last_line(const npn_buffer *text)
{
    size_t line = 1;
    for (size_t i = 0; i < text->size; i++)
        line += text->data[i] == '\n';
    return line;
}

/* A converter may hold back a letter, in case an accent follows. A last call without input flushes
 * it. */
static npn_status run_converter(const table_reader *reader, iconv_t converter, const char *encoding,
                                const npn_buffer *buffer, npn_buffer *text)
{
    enum {
        LEAST_ROOM = 64
    };
    char *in = buffer->data;
    size_t left = buffer->size;

    for (bool flushed = false; !flushed;) {
        NPN_TRY(npn_bytes_reserve(reader, text, left + LEAST_ROOM));
        char *out = text->data + text->size;
        size_t room = text->capacity - text->size;
        flushed = left == 0;
        const size_t outcome = iconv(converter, flushed ? NULL : &in, &left, &out, &room);
        text->size = text->capacity - room;
        if (outcome == (size_t)-1 && errno != E2BIG)
            return REFUSE_AS(NPN_ERROR_FORMAT,
                             "line %zu is not valid %s; name the encoding with `encoding`",
                             last_line(text), encoding);
    }
    return NPN_OK;
}

/* Replaces the buffer if it is valid in `encoding`, and leaves it alone otherwise. */
static npn_status convert(const table_reader *reader, const char *encoding, npn_buffer *buffer)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1 && errno == ENOMEM)
        return NPN_OUT_OF_MEMORY();
    if ((intptr_t)converter == -1)
        return REFUSE_OPTION("`encoding`: %s is not known; iconv -l lists the names",
                             QUOTED(encoding));

    npn_buffer text = {0};
    const npn_status status = run_converter(reader, converter, encoding, buffer, &text);
    iconv_close(converter);
    return npn_bytes_replace_if(status, buffer, &text);
}

static npn_status refuse_binary(const npn_buffer *buffer)
{
    if (memchr(buffer->data, '\0', buffer->size) != NULL)
        return REFUSE_AS(NPN_ERROR_FORMAT,
                         "the file holds NUL bytes, so it is not text; save the table as CSV, or "
                         "name its encoding with `encoding`");
    return NPN_OK;
}

static npn_status convert_to_utf8(table_reader *reader, const char *encoding, npn_buffer *buffer)
{
    if (encoding == NULL)
        encoding = evident_encoding(buffer);
    if (encoding != NULL) {
        NPN_TRY(convert(reader, encoding, buffer));
        return refuse_binary(buffer);
    }

    NPN_TRY(refuse_binary(buffer));
    const npn_status status = convert(reader, "UTF-8", buffer);
    if (status != NPN_ERROR_FORMAT)
        return status;
    npn_notify(reader, "the text is not UTF-8 and was read as Windows-1252; if names look wrong, "
                       "name the encoding with `encoding`");
    return convert(reader, "WINDOWS-1252", buffer);
}

npn_status npn_decode_text(table_reader *reader, const char *encoding, npn_buffer *buffer)
{
    NPN_TRY(convert_to_utf8(reader, encoding, buffer));

    char *text = buffer->data;
    size_t length = 0;
    text[buffer->size] = '\0';
    for (size_t i = npn_bytes_match(buffer, 0, UTF8_MARK, 3) ? 3 : 0; i < buffer->size; i++)
        if (text[i] != '\r')
            text[length++] = text[i];
        else if (text[i + 1] != '\n')
            text[length++] = '\n';
    if (length > 0 && text[length - 1] == '\x1A') /* the end-of-file mark of DOS */
        length--;
    text[length] = '\0';
    buffer->size = length;
    return NPN_OK;
}

const char *npn_compose_text(npn_arena *arena, const char *text)
{
    const utf8proc_option_t form = UTF8PROC_NULLTERM | UTF8PROC_STABLE | UTF8PROC_COMPOSE;
    const utf8proc_uint8_t *bytes = (const utf8proc_uint8_t *)text;
    const utf8proc_ssize_t count = utf8proc_decompose(bytes, 0, NULL, 0, form);
    npn_arena scratch = {0};
    /* The code points, which the composed text then replaces. */
    utf8proc_int32_t *points =
        count > 0 ? NPN_NEW(&scratch, utf8proc_int32_t, (size_t)count + 1) : NULL;

    if (points != NULL && utf8proc_decompose(bytes, 0, points, count, form) == count &&
        utf8proc_reencode(points, count, form) >= 0 && strcmp((const char *)points, text) != 0)
        text = npn_arena_print(arena, "%s", (const char *)points);
    arena->failed |= scratch.failed;
    npn_arena_free(&scratch);
    return text;
}
