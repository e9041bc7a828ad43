/* An option's value, from text and to it. Numbers have a decimal point in every locale. */
#include "spec/option_table.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct numeral {
    char text[64];
} numeral;

/* The first `length` bytes of a number, with `to` in place of the mark `from`. */
static numeral with_mark(const char *text, size_t length, const char *from, const char *to)
{
    numeral given, changed;

    (void)snprintf(given.text, sizeof given.text, "%.*s", (int)length, text);
    const char *mark = strstr(given.text, from);
    if (mark == NULL)
        return given;
    (void)snprintf(changed.text, sizeof changed.text, "%.*s%s%s", (int)(mark - given.text),
                   given.text, to, mark + strlen(from));
    return changed;
}

/* The locale's decimal mark, which may take several bytes. */
static numeral local_mark(void)
{
    numeral zero;

    (void)snprintf(zero.text, sizeof zero.text, "%#.0f", 0.0);
    return with_mark(zero.text, sizeof zero.text, "0", "");
}

/* The readers of numbers move `*text` past what they have read. */
static bool read_number(const char **text, double *number)
{
    const size_t length = strspn(*text, " +-.0123456789eE");
    const numeral local = with_mark(*text, length, ".", local_mark().text);
    char *end = NULL;

    *number = strtod(local.text, &end);
    *text += length;
    return length < sizeof local.text / 2 && end != local.text && end[strspn(end, " ")] == '\0' &&
           isfinite(*number);
}

/* Digits alone: strtoumax() would also take a sign, and wrap "-1" round. */
static bool read_whole(const char **text, uintmax_t highest, uintmax_t *whole)
{
    const bool begins_well = **text >= '0' && **text <= '9';
    char *end = NULL;

    errno = 0;
    *whole = strtoumax(*text, &end, 10);
    *text = end;
    return begins_well && errno == 0 && *whole <= highest;
}

/* Moves past the next letter if it is one of those given. */
static bool pass(const char **text, const char *letters)
{
    const bool found = **text != '\0' && strchr(letters, **text) != NULL;

    *text += found;
    return found;
}

static bool read_bytes(const char *text, uint64_t *bytes)
{
    static const char *const units[] = {"Kk", "Mm", "Gg", "Tt"};
    double size = 0;
    int power = 0;

    if (!read_number(&text, &size))
        return false;
    for (int k = 0; k < 4 && power == 0; k++)
        power = pass(&text, units[k]) ? k + 1 : 0;
    size = ldexp(size, 10 * power);
    const bool binary = pass(&text, "Ii");
    if ((!pass(&text, "Bb") && binary) || *text != '\0' || !(size >= 1 && size < 0x1p63))
        return false;
    *bytes = (uint64_t)size;
    return true;
}

/* The word at a place in "a|b|c", which ends at the next bar; NULL past the last. */
static const char *word_at(const char *words, unsigned place)
{
    for (; place > 0 && words != NULL; place--)
        words = strchr(words, '|') != NULL ? strchr(words, '|') + 1 : NULL;
    return words;
}

static bool read_choice(const char *words, const char *text, unsigned *place)
{
    const char *word = NULL;

    for (*place = 0; (word = word_at(words, *place)) != NULL; ++*place)
        if (strcspn(word, "|") == strlen(text) && strncmp(word, text, strlen(text)) == 0)
            return true;
    return false;
}

static npn_status expect(bool found, const npn_option *option, const char *what, const char *text)
{
    NPN_REQUIRE(found, "`%s` takes %s, not \"%.80s\"", option->name, what, text);
    return NPN_OK;
}

npn_status npn_option_check(const npn_option *option, double number)
{
    const char *name = option->name;

    if (option->most == 0)
        return NPN_OK;
    if (option->type == NPN_VALUE_NUMBERS) {
        NPN_REQUIRE(number > option->least, "`%s` is %g, but must be above %g", name, number,
                    option->least);
        NPN_REQUIRE(number < option->most, "`%s` is %g, but must be below %g", name, number,
                    option->most);
    }
    NPN_REQUIRE(number >= option->least, "`%s` is %.0f, but must be at least %.0f", name, number,
                option->least);
    if (number > option->most)
        return NPN_FAIL(NPN_ERROR_LIMIT, "`%s` is %.0f, but can be at most %.0f", name, number,
                        option->most);
    return NPN_OK;
}

static npn_status read_count(const npn_option *option, const char *text, size_t *count)
{
    const bool room = option->type == NPN_VALUE_ROOM;
    const char *rest = text;
    uintmax_t whole = 0;

    *count = NPN_NO_INDEX;
    if (room && strcmp(text, "auto") == 0)
        return NPN_OK;
    NPN_TRY(expect(read_whole(&rest, NPN_NO_INDEX - 1, &whole) && *rest == '\0', option,
                   room ? "auto or a whole number" : "a whole number", text));
    *count = (size_t)whole - (option->type == NPN_VALUE_POSITION);
    return npn_option_check(option, (double)whole);
}

/* The two ends may have a comma between them too, as a list of two has. */
static bool read_range(const char *text, size_t *first, size_t *last)
{
    uintmax_t whole = 0;
    bool read = read_whole(&text, SIZE_MAX, &whole);

    *first = (size_t)whole;
    read = read && (!pass(&text, "-,") || read_whole(&text, SIZE_MAX, &whole));
    *last = (size_t)whole;
    return read && *text == '\0';
}

static size_t field_count(const npn_option *option)
{
    size_t count = 0;

    while (count < NPN_MOST_OPTION_FIELDS && option->fields[count] != 0)
        count++;
    return count;
}

static npn_status read_numbers(const npn_option *option, const char *text, char *base)
{
    const size_t count = field_count(option);
    const char *rest = text;

    for (size_t k = 0; k < count; k++) {
        double *number = (double *)(base + option->fields[k]);
        const bool read =
            read_number(&rest, number) && (k + 1 < count ? pass(&rest, ",") : *rest == '\0');
        NPN_TRY(expect(read, option, count == 1 ? "a number" : option->form, text));
        NPN_TRY(npn_option_check(option, *number));
    }
    if (option->cleared != 0)
        *(double *)(base + option->cleared) = NAN;
    return NPN_OK;
}

npn_status npn_option_read(const npn_option *option, const char *text, size_t setting,
                           npn_options *options)
{
    char *base = (char *)options + setting * sizeof(npn_prior);
    void *field = base + option->fields[0];
    const char *rest = text;
    uintmax_t whole = 0;
    unsigned place = 0;

    switch (option->type) {
    case NPN_VALUE_SWITCH:
        NPN_TRY(expect(read_choice("off|on", text, &place), option, "on or off", text));
        *(bool *)field = place == 1;
        return NPN_OK;
    case NPN_VALUE_CHOICE:
        return expect(read_choice(option->form, text, field), option, option->form, text);
    case NPN_VALUE_RANGE:
        return expect(read_range(text, field, (size_t *)(base + option->fields[1])), option,
                      "a whole number or a range such as 4-20", text);
    case NPN_VALUE_SEED:
        NPN_TRY(expect(read_whole(&rest, UINT64_MAX, &whole) && *rest == '\0', option,
                       "a whole number below 2^64", text));
        *(uint64_t *)field = (uint64_t)whole;
        return NPN_OK;
    case NPN_VALUE_BYTES:
        return expect(read_bytes(text, field), option, "a size such as 512M or 8G", text);
    case NPN_VALUE_NUMBERS:
        return read_numbers(option, text, base);
    case NPN_VALUE_PATH:
        return expect(*text != '\0', option, "a file's name", text);
    default:
        return read_count(option, text, field);
    }
}

/* Leaves `text` empty if the option does not hold, as a fixed slab does not where it is learned. */
static void write_numbers(const npn_option *option, const char *base, char *text)
{
    bool holds = option->cleared == 0 || isnan(*(const double *)(base + option->cleared));

    for (size_t k = 0, at = 0; k < field_count(option); k++) {
        const double number = *(const double *)(base + option->fields[k]);
        numeral local;
        (void)snprintf(local.text, sizeof local.text, "%g", number);
        at += (size_t)snprintf(text + at, NPN_OPTION_VALUE_SIZE - at, "%s%s", k > 0 ? "," : "",
                               with_mark(local.text, sizeof local, local_mark().text, ".").text);
        holds &= !isnan(number);
    }
    if (!holds)
        *text = '\0';
}

static void write_counts(const npn_option *option, const char *base, char *text)
{
    const size_t first = *(const size_t *)(base + option->fields[0]),
                 last = *(const size_t *)(base + option->fields[field_count(option) - 1]),
                 shown = first + (option->type == NPN_VALUE_POSITION);

    if (option->type == NPN_VALUE_ROOM && first == NPN_NO_INDEX)
        (void)snprintf(text, NPN_OPTION_VALUE_SIZE, "auto");
    else
        (void)snprintf(text, NPN_OPTION_VALUE_SIZE, first == last ? "%zu" : "%zu-%zu", shown, last);
}

npn_status npn_options_get(const npn_options *options, const char *name, char *text, size_t length)
{
    NPN_REQUIRE_POINTER(options);
    NPN_REQUIRE_POINTER(name);
    NPN_REQUIRE_BUFFER(text, length, NPN_OPTION_VALUE_SIZE);
    const npn_option *option = npn_option_find(name);
    NPN_REQUIRE(option != NULL, "there is no option \"%.80s\"", name);
    const void *field = (const char *)options + option->fields[0];

    *text = '\0';
    if (option->type == NPN_VALUE_SWITCH) {
        (void)snprintf(text, length, "%s", *(const bool *)field ? "on" : "off");
    } else if (option->type == NPN_VALUE_CHOICE) {
        const char *word = word_at(option->form, *(const unsigned *)field);
        (void)snprintf(text, length, "%.*s", (int)strcspn(word, "|"), word);
    } else if (option->type == NPN_VALUE_SEED || option->type == NPN_VALUE_BYTES) {
        (void)snprintf(text, length, "%" PRIu64, *(const uint64_t *)field);
    } else if (option->type == NPN_VALUE_NUMBERS) {
        write_numbers(option, (const char *)options, text);
    } else if (option->type != NPN_VALUE_PATH) {
        write_counts(option, (const char *)options, text);
    }
    return NPN_OK;
}
