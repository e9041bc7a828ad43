/* The kinds of value that a flag can take. */
#include "cli/flags.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Digits alone: strtoumax() would also take a sign, and wrap "-1" round. */
static bool read_whole(const char *text, uintmax_t lowest, uintmax_t highest, uintmax_t *value)
{
    char *end = NULL;
    errno = 0;
    *value = strtoumax(text, &end, 10);
    return isdigit((unsigned char)text[0]) && *end == '\0' && errno == 0 && *value >= lowest &&
           *value <= highest;
}

static bool read_real(const char *text, double lowest, double highest, double *field)
{
    char *end = NULL;
    const double value = strtod(text, &end);
    if (end == text || *end != '\0' || !isfinite(value) || value < lowest || value > highest)
        return false;
    *field = value;
    return true;
}

const char *flag_switch(const flag *self, const char *text, void *field)
{
    (void)self, (void)text;
    *(bool *)field = true;
    return NULL;
}

const char *flag_text(const flag *self, const char *text, void *field)
{
    *(const char **)field = text;
    return text[0] == '\0' ? self->value : NULL;
}

const char *flag_positive(const flag *self, const char *text, void *field)
{
    (void)self;
    uintmax_t value = 0;
    if (!read_whole(text, 1, NPN_NO_INDEX - 1, &value))
        return "a whole number from 1";
    *(size_t *)field = (size_t)value;
    return NULL;
}

const char *flag_seed(const flag *self, const char *text, void *field)
{
    (void)self;
    uintmax_t value = 0;
    if (!read_whole(text, 0, UINT64_MAX, &value))
        return "a whole number below 2^64";
    *(uint64_t *)field = (uint64_t)value;
    return NULL;
}

const char *flag_share(const flag *self, const char *text, void *field)
{
    (void)self;
    return read_real(text, 0, 1, field) ? NULL : "a number from 0 to 1";
}

const char *flag_fraction(const flag *self, const char *text, void *field)
{
    (void)self;
    const bool inside = read_real(text, nextafter(0, 1), nextafter(1, 0), field);
    return inside ? NULL : "a number above 0 and below 1";
}

const char *flag_choice(const flag *self, const char *text, void *field)
{
    const char *word = self->value;
    for (int place = 0; *word != '\0'; place++) {
        const size_t length = strcspn(word, "|");
        if (strlen(text) == length && strncmp(word, text, length) == 0) {
            *(int *)field = place;
            return NULL;
        }
        word += length + (word[length] == '|');
    }
    return self->value;
}

void flag_list_add(flag_list *list, const char *item)
{
    const char **items = CLI_NEW(const char *, list->count + 1);
    for (size_t i = 0; i < list->count; i++)
        items[i] = list->items[i];
    free(list->items);
    list->items = items;
    items[list->count++] = item;
}

const char *flag_repeated(const flag *self, const char *text, void *field)
{
    flag_list_add(field, text);
    return text[0] == '\0' ? self->value : NULL;
}

const char *flag_joined(const flag *self, const char *text, void *field)
{
    cli_append(field, ",", "%s", text);
    return text[0] == '\0' ? self->value : NULL;
}
