/* The kinds of value that a flag can take. */
#include "cli/flags.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Digits alone: strtoumax() would also take a sign, and wrap "-1" round. */
static bool read_whole(const char *text, uintmax_t lowest, uintmax_t highest, uintmax_t *value)
{
    char *end = NULL;
    errno = 0;
    *value = strtoumax(text, &end, 10);
    return isdigit((unsigned char)text[0]) && *end == '\0' && errno == 0 && *value >= lowest &&
           *value <= highest;
}

static bool read_size(const char *text, size_t lowest, size_t *field)
{
    uintmax_t value = 0;
    if (!read_whole(text, lowest, NPN_NO_INDEX - 1, &value))
        return false;
    *field = (size_t)value;
    return true;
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

const char *flag_count(const flag *self, const char *text, void *field)
{
    (void)self;
    return read_size(text, 0, field) ? NULL : "a whole number";
}

const char *flag_positive(const flag *self, const char *text, void *field)
{
    (void)self;
    return read_size(text, 1, field) ? NULL : "a whole number from 1";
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

const char *flag_number(const flag *self, const char *text, void *field)
{
    (void)self;
    return read_real(text, -INFINITY, INFINITY, field) ? NULL : "a number";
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

const char *flag_repeated(const flag *self, const char *text, void *field)
{
    flag_list *list = field;
    const char **items = CLI_NEW(const char *, list->count + 1);
    for (size_t i = 0; i < list->count; i++)
        items[i] = list->items[i];
    free(list->items);
    list->items = items;
    return flag_text(self, text, &items[list->count++]);
}

const char *flag_joined(const flag *self, const char *text, void *field)
{
    cli_append(field, ",", "%s", text);
    return text[0] == '\0' ? self->value : NULL;
}

const char *flag_numbers(const flag *self, const char *text, void *field)
{
    double *number = field;
    for (const char *name = self->value; name != NULL; number++) {
        name = strchr(name + 1, ',');
        char *end = NULL;
        *number = strtod(text, &end);
        if (end == text || !isfinite(*number) || *end != (name == NULL ? '\0' : ','))
            return self->value;
        text = end + 1;
    }
    return NULL;
}

const char *flag_bytes(const flag *self, const char *text, void *field)
{
    (void)self;
    static const char units[] = "KMGT";
    char *end = NULL;
    double size = strtod(text, &end);
    const char *unit = *end == '\0' ? NULL : strchr(units, toupper((unsigned char)*end));
    if (unit != NULL) {
        size = ldexp(size, 10 * (int)(unit - units + 1));
        end++;
    }
    const bool ends_well = *end == '\0' || strcasecmp(end, "B") == 0 || strcasecmp(end, "iB") == 0;
    if (!ends_well || !(size >= 1 && size < 0x1p63))
        return "a size such as 512M or 8G";
    *(uint64_t *)field = (uint64_t)size;
    return NULL;
}
