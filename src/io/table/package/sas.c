#include "io/table/package/sas.h"

#include "io/table/common/cell.h"
#include "io/table/common/names.h"

#include <inttypes.h>
#include <string.h>

/* An unsigned number of `size` bytes, or 0 if they lie outside the file. */
static uint64_t number_at(const npn_buffer *bytes, uint64_t offset, size_t size, bool big_endian)
{
    uint64_t number = 0;

    for (size_t k = 0; k < size && offset <= bytes->size && size <= bytes->size - offset; k++)
        number = number << 8 | (unsigned char)bytes->data[offset + (big_endian ? k : size - 1 - k)];
    return number;
}

/* The file's header gives the size of a word, the order of bytes and its own length. The first page
 * follows, and points to its subheaders. That of the rows has the signature F7F7F7F7 in its first
 * word, and counts the deleted ones in its eighth. */
npn_status npn_sas_refuse_deleted(table_reader *reader, npn_buffer *bytes)
{
    enum {
        WORD_FLAG = 32,
        PADDING_FLAG = 35,
        ORDER_FLAG = 37,
        HEADER_LENGTH = 196,
        DELETED_WORD = 7
    };
    const uint64_t signature = 0xF7F7F7F7;
    const size_t word = npn_bytes_match(bytes, WORD_FLAG, "3", 1) ? 8 : 4;
    const size_t padding = npn_bytes_match(bytes, PADDING_FLAG, "3", 1) ? 4 : 0;
    const bool big = npn_bytes_match(bytes, ORDER_FLAG, "", 1);
    const uint64_t page = number_at(bytes, HEADER_LENGTH + padding, 4, big);
    const uint64_t pointers = page + 4 * word + 8, count = number_at(bytes, pointers - 4, 2, big);

    (void)reader;
    for (uint64_t k = 0; k < count; k++) {
        const uint64_t start = page + number_at(bytes, pointers + 3 * word * k, word, big);
        const uint64_t first = number_at(bytes, start, word, big);
        if ((first & UINT32_MAX) != signature && first >> 32 != signature)
            continue;
        const uint64_t deleted = number_at(bytes, start + DELETED_WORD * word, word, big);
        if (deleted == 0)
            break;
        return REFUSE_AS(NPN_ERROR_FORMAT,
                         "the SAS file still holds rows that were deleted (%" PRIu64 "), and they "
                         "cannot be told from the others; in SAS, copy it without them by "
                         "\"data new; set old; run;\"",
                         deleted);
    }
    return NPN_OK;
}

/* A transport file is made of cards (SAS technical note TS-140). Three describe the library. Each
 * member then has five, a record for each variable, one card that announces the rows, and the rows,
 * with blanks to fill up the last card. */
enum {
    CARD = 80,
    LIBRARY_SIZE = 3 * CARD,
    MEMBER_HEAD_SIZE = 5 * CARD
};

static bool is_heading(const npn_buffer *bytes, size_t offset, const char *word)
{
    static const char start[] = "HEADER RECORD*******";

    return npn_bytes_match(bytes, offset, start, strlen(start)) &&
           npn_bytes_match(bytes, offset + strlen(start), word, strlen(word));
}

/* Where the first member from `offset` on starts, or else the file's size. */
static size_t find_member(const npn_buffer *bytes, size_t offset)
{
    for (; offset + MEMBER_HEAD_SIZE <= bytes->size; offset += CARD)
        if (is_heading(bytes, offset, "MEMB") && is_heading(bytes, offset + CARD, "DSC"))
            return offset;
    return bytes->size;
}

static const char *name_member(npn_arena *arena, const npn_buffer *bytes, size_t member)
{
    const char *name = bytes->data + member + 2 * CARD + strlen("SAS     ");
    const size_t room = is_heading(bytes, member, "MEMBV8") ? 32 : 8;
    size_t length = 0;

    while (length < room && name[length] > ' ' && name[length] <= '~')
        length++;
    return npn_arena_print(arena, "%.*s", (int)length, name);
}

static size_t decimal_at(const npn_buffer *bytes, size_t offset, size_t digits)
{
    size_t number = 0;

    for (const char *c = bytes->data + offset; c < bytes->data + offset + digits; c++)
        number = 10 * number + (is_digit(*c) ? (size_t)(*c - '0') : 0);
    return number;
}

/* Whether only blanks follow the last whole row of a file's one member. */
static bool ends_with_a_row(const npn_buffer *bytes)
{
    const size_t record_size = decimal_at(bytes, LIBRARY_SIZE + 74, 4);
    const size_t variables = decimal_at(bytes, LIBRARY_SIZE + 4 * CARD + 52, 6);
    size_t row_size = 0, start = LIBRARY_SIZE + MEMBER_HEAD_SIZE;

    for (size_t j = 0; j < variables; j++)
        row_size += (size_t)number_at(bytes, start + j * record_size + 4, 2, true);
    while (start < bytes->size && !is_heading(bytes, start, "OBS"))
        start += CARD;
    if (start + CARD > bytes->size || row_size == 0)
        return false;
    for (size_t left = (bytes->size - start - CARD) % row_size; left > 0; left--)
        if (bytes->data[bytes->size - left] != ' ' && bytes->data[bytes->size - left] != '\0')
            return false;
    return true;
}

static npn_status refuse_cut(void)
{
    return REFUSE_AS(NPN_ERROR_FORMAT,
                     "the SAS transport file is cut short or damaged: it ends too soon");
}

npn_status npn_transport_choose_member(table_reader *reader, npn_buffer *bytes)
{
    const size_t most = bytes->size / MEMBER_HEAD_SIZE + 1;
    size_t *starts = NPN_NEW(&reader->arena, size_t, most + 1), chosen = 0;
    string_list names = {NPN_NEW(&reader->arena, const char *, most), 0};
    short_list list = {0};

    if (reader->arena.failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t from = LIBRARY_SIZE; (starts[names.count] = find_member(bytes, from)) < bytes->size;
         from = starts[names.count++] + MEMBER_HEAD_SIZE) {
        names.items[names.count] = name_member(&reader->arena, bytes, starts[names.count]);
        npn_short_list_add(&list, "%s", QUOTED(names.items[names.count]));
    }
    if (names.count == 0 || bytes->size % CARD != 0)
        return refuse_cut();
    if (reader->options.sheet != NULL)
        NPN_TRY(
            npn_find_sheet(names, reader->options.sheet, "transport file has no member", &chosen));
    else if (names.count > 1)
        return REFUSE("the transport file has several members: %s; choose one with `sheet`",
                      list.text);

    const size_t size = starts[chosen + 1] - starts[chosen];
    memmove(bytes->data + LIBRARY_SIZE, bytes->data + starts[chosen], size);
    bytes->size = LIBRARY_SIZE + size;
    return ends_with_a_row(bytes) ? NPN_OK : refuse_cut();
}
