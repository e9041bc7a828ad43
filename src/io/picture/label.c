#include "io/picture/label.h"

#include <math.h>
#include <string.h>

/* The characters that a label keeps of a long name: at its start, at its end, and where it parts
 * from another, of which some lead up to that place. */
enum {
    HEAD = 17,
    TAIL = 10,
    SHORT_END = 7,
    MIDDLE = 12,
    LEAD = 4
};

#define ELLIPSIS "\xE2\x80\xA6"

static bool starts_character(char byte)
{
    return ((unsigned char)byte & 0xC0) != 0x80;
}

static const char *skip_characters(const char *text, size_t count)
{
    while (*text != '\0' && (!starts_character(*text) || count-- > 0))
        text++;
    return text;
}

/* The bytes of the first `count` characters. */
static int span(const char *text, size_t count)
{
    return (int)(skip_characters(text, count) - text);
}

/* The characters at the start of `text` that `other` has too. */
static size_t count_shared(const char *text, const char *other)
{
    size_t count = 0;
    for (; *text != '\0' && *text == *other; text++, other++)
        count += starts_character(text[1]);
    return count;
}

static const char *last_characters(const char *text, size_t count)
{
    return skip_characters(text, count_shared(text, text) - count);
}

static const char *keep_ends(npn_arena *arena, const char *name)
{
    if (count_shared(name, name) <= HEAD + 1 + TAIL)
        return name;
    return npn_arena_print(arena, "%.*s" ELLIPSIS "%s", span(name, HEAD), name,
                           last_characters(name, TAIL));
}

static const char *keep_middle(npn_arena *arena, const char *name, size_t parting)
{
    const char *middle = skip_characters(name, parting - LEAD);
    if (count_shared(middle, middle) <= MIDDLE + 1 + SHORT_END)
        return npn_arena_print(arena, "%.*s" ELLIPSIS "%s", span(name, SHORT_END), name, middle);
    return npn_arena_print(arena, "%.*s" ELLIPSIS "%.*s" ELLIPSIS "%s", span(name, SHORT_END), name,
                           span(middle, MIDDLE), middle, last_characters(name, SHORT_END));
}

/* Another name that has the label of name `j`, which was shortened; NULL if there is none. */
static const char *find_rival(const char *const *names, const char *const *labels, size_t count,
                              size_t j)
{
    for (size_t k = 0; labels[j] != names[j] && k < count; k++)
        if (strcmp(labels[j], labels[k]) == 0 && strcmp(names[j], names[k]) != 0)
            return names[k];
    return NULL;
}

const char **npn_labels_make(npn_arena *arena, const char *const *names, size_t count)
{
    const char **ends = NPN_NEW(arena, const char *, count);
    const char **parted = NPN_NEW(arena, const char *, count);
    const char **labels = NPN_NEW(arena, const char *, count);

    for (size_t j = 0; j < count && !arena->failed; j++)
        ends[j] = keep_ends(arena, names[j]);
    for (size_t j = 0; j < count && !arena->failed; j++) {
        const char *rival = find_rival(names, ends, count, j);
        parted[j] =
            rival == NULL ? ends[j] : keep_middle(arena, names[j], count_shared(names[j], rival));
    }
    for (size_t j = 0; j < count && !arena->failed; j++)
        labels[j] = find_rival(names, parted, count, j) == NULL
                        ? parted[j]
                        : npn_arena_print(arena, "%s #%zu", parted[j], j + 1);
    return labels;
}

static double character_width(char first_byte)
{
    /* Three bytes or more are mostly the square characters of East Asia. */
    if ((unsigned char)first_byte >= 0xE0 || strchr("mwMW@%", first_byte) != NULL)
        return 1.0;
    if (strchr("fijlrtIJ .,:;'|!()[]/-", first_byte) != NULL)
        return 0.37;
    return strchr("abcdeghknopqsuvxyz0123456789_", first_byte) != NULL ? 0.63 : 0.74;
}

double npn_label_width(const char *label)
{
    double width = 0;
    for (const char *at = label; *at != '\0'; at++)
        width += starts_character(*at) ? character_width(*at) : 0;
    return width;
}

double npn_labels_width(const char *const *labels, size_t count)
{
    double widest = 0;
    for (size_t k = 0; k < count; k++)
        widest = fmax(widest, npn_label_width(labels[k]));
    return widest;
}
