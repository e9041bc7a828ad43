#include "cli/report/label.h"

#include "cli/escape.h"
#include "cli/message.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* The characters kept at each end of a long name. */
enum {
    HEAD = 17,
    TAIL = 10
};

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

static char *shorten(const char *name)
{
    size_t length = 0;

    for (const char *at = name; *at != '\0'; at++)
        length += starts_character(*at);
    if (length <= HEAD + 1 + TAIL)
        return cli_format("%s", name);
    return cli_format("%.*s\xE2\x80\xA6%s", (int)(skip_characters(name, HEAD) - name), name,
                      skip_characters(name, length - TAIL));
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

double label_width(const char *name)
{
    char *text = shorten(name);
    double width = 0;

    for (const char *at = text; *at != '\0'; at++)
        width += starts_character(*at) ? character_width(*at) : 0;
    free(text);
    return width;
}

void label_put(FILE *stream, const char *name)
{
    char *text = shorten(name);
    escape_xml(stream, text);
    free(text);
}
