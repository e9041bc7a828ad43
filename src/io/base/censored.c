/* How laboratories write a value that is beyond what they can measure. */
#include <npn/io/csv.h>

#include "io/base/base.h"

#include <npn/data.h>

#include <string.h>

/* What follows the lower-case `start` and any blanks, or NULL if `text` begins otherwise. */
static const char *after(const char *text, const char *start)
{
    for (; *start != '\0'; text++, start++)
        if ((*text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text) != *start)
            return NULL;
    return text + strspn(text, " ");
}

static bool is_among(const char *text, const char *const *words, size_t count)
{
    for (size_t k = 0; k < count; k++) {
        const char *rest = after(text, words[k]);
        if (rest != NULL && *rest == '\0')
            return true;
    }
    return false;
}

/* ND is not among these words, since it also stands for "not done". */
int npn_csv_censored(const char *cell, const char **limit)
{
    static const struct {
        const char *start;
        npn_side side;
    } signs[] = {{"<=", NPN_SIDE_BELOW},     {"<", NPN_SIDE_BELOW},     {"\u2264", NPN_SIDE_BELOW},
                 {"below ", NPN_SIDE_BELOW}, {">=", NPN_SIDE_ABOVE},    {">", NPN_SIDE_ABOVE},
                 {"\u2265", NPN_SIDE_ABOVE}, {"above ", NPN_SIDE_ABOVE}};
    static const char *const limits[] = {"lod", "llod", "ulod", "loq", "lloq", "uloq",
                                         "lor", "dl",   "mdl",  "rl",  "ql",   "detection limit"};
    static const char *const lows[] = {"bdl", "bld",          "blod",       "blq",       "bloq",
                                       "bql", "not detected", "undetected", "non-detect"};

    NPN_GIVE(limit, "");
    if (cell == NULL)
        return NPN_SIDE_NONE;
    for (size_t k = 0; k < NPN_COUNT(signs); k++) {
        const char *rest = after(cell, signs[k].start);
        if (rest == NULL)
            continue;
        if (is_among(rest, limits, NPN_COUNT(limits)))
            return signs[k].side;
        if (strpbrk(rest, "0123456789") == NULL)
            return NPN_SIDE_NONE;
        NPN_GIVE(limit, rest);
        return signs[k].side;
    }
    return is_among(cell, lows, NPN_COUNT(lows)) ? NPN_SIDE_BELOW : NPN_SIDE_NONE;
}
