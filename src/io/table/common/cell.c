#include "io/table/common/cell.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define NO_BREAK_SPACE "\xC2\xA0"
#define MINUS_SIGN "\xE2\x88\x92"

enum {
    MAX_DIGITS = 1100,     /* the exact expansion of any double is shorter */
    MAX_EXPONENT = 100000, /* beyond it, every numeral is zero or infinite */
    WORDS_A_NUMBER = 10    /* in a label column */
};

/* A number as its digits and a power of ten. With no decimal mark left in it, strtod() reads it
 * alike in every locale. */
typedef struct numeral {
    char digits[MAX_DIGITS + 32];
    size_t length;
    long exponent;
    bool negative, grouped, infinite;
} numeral;

static int lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

const char *npn_cell_after(const char *text, const char *word)
{
    for (; *word != '\0'; text++, word++)
        if (lower(*text) != lower(*word))
            return NULL;
    return text;
}

int npn_cell_compare(const char *a, const char *b)
{
    for (; *a != '\0' && lower(*a) == lower(*b); a++)
        b++;
    return lower(*a) - lower(*b);
}

bool npn_cell_spells(const char *cell, const char *word)
{
    return npn_cell_compare(cell, word) == 0;
}

static bool take(const char **text, const char *prefix)
{
    const size_t length = **text == *prefix ? strlen(prefix) : 0;
    if (length == 0 || strncmp(*text, prefix, length) != 0)
        return false;
    *text += length;
    return true;
}

static bool take_sign(const char **text)
{
    return !take(text, "+") && (take(text, "-") || take(text, MINUS_SIGN));
}

static size_t take_digits(const char **text, numeral *number)
{
    const size_t before = number->length;
    while (is_digit(**text) && number->length < MAX_DIGITS)
        number->digits[number->length++] = *(*text)++;
    return number->length - before;
}

/* Groups of three digits after a first one of one to three, with one separator throughout. */
static bool take_groups(const char **text, char decimal, numeral *number)
{
    const char *const separators[] = {decimal == '.' ? "," : ".",
                                      " ",
                                      "'",
                                      NO_BREAK_SPACE,
                                      "\xE2\x80\xAF" /* narrow no-break */,
                                      "\xE2\x80\x89" /* thin space */,
                                      "\xE2\x80\x99" /* apostrophe */};

    if (number->length == 0 || number->length > 3 || number->digits[0] == '0')
        return true;
    for (size_t i = 0; i < NPN_COUNT(separators) && !number->grouped; i++)
        while (take(text, separators[i])) {
            number->grouped = true;
            if (take_digits(text, number) != 3)
                return false;
        }
    return true;
}

static bool take_exponent(const char **text, numeral *number)
{
    if (take(text, "%") || take(text, " %")) {
        number->exponent -= 2;
    } else if (!number->grouped && (take(text, "e") || take(text, "E"))) {
        const bool negative = take_sign(text);
        long exponent = 0;
        if (!is_digit(**text))
            return false;
        for (; is_digit(**text); ++*text)
            if (exponent < MAX_EXPONENT)
                exponent = 10 * exponent + (**text - '0');
        number->exponent += negative ? -exponent : exponent;
    }
    return true;
}

static bool scan(const char *text, char decimal, numeral *number)
{
    number->length = 0;
    number->exponent = 0;
    number->grouped = false;
    number->negative = take_sign(&text);
    number->infinite = npn_cell_spells(text, "inf") || npn_cell_spells(text, "infinity");
    if (number->infinite)
        return true;

    take_digits(&text, number);
    if (!take_groups(&text, decimal, number))
        return false;
    if (*text == decimal) {
        text++;
        const size_t decimals = take_digits(&text, number);
        if (decimals == 0 && decimal == ',')
            return false;
        number->exponent = -(long)decimals;
    }
    return number->length > 0 && take_exponent(&text, number) && *text == '\0';
}

/* If the digits and the power of ten are both exact as doubles, one product or quotient of them is
 * rounded correctly (Clinger 1990). Most cells are that short, and need no strtod(). */
static double size_of(numeral *number)
{
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    const size_t places = (size_t)labs(number->exponent);

    if (FLT_EVAL_METHOD == 0 && number->length <= DBL_DIG && places < NPN_COUNT(powers)) {
        double whole = 0;
        for (size_t i = 0; i < number->length; i++)
            whole = 10 * whole + (number->digits[i] - '0');
        return number->exponent < 0 ? whole / powers[places] : whole * powers[places];
    }
    snprintf(number->digits + number->length, sizeof number->digits - number->length, "e%ld",
             number->exponent);
    return strtod(number->digits, NULL);
}

static double value_of(numeral *number)
{
    const double size = number->infinite ? INFINITY : size_of(number);
    return number->negative ? -size : size;
}

bool npn_cell_number(const char *cell, char decimal, double *value)
{
    numeral number;
    if (!scan(cell, decimal, &number))
        return false;
    *value = value_of(&number);
    return true;
}

static bool read_truth(const char *cell, double *value)
{
    const bool yes = npn_cell_spells(cell, "yes") || npn_cell_spells(cell, "true");
    if (!yes && !npn_cell_spells(cell, "no") && !npn_cell_spells(cell, "false"))
        return false;
    *value = yes;
    return true;
}

bool npn_cell_plain_number(const char *cell, double *value)
{
    numeral number;
    if (!(scan(cell, '.', &number) && !number.grouped) &&
        !(scan(cell, ',', &number) && !number.grouped))
        return read_truth(cell, value);
    *value = value_of(&number);
    return true;
}

bool npn_cell_is_empty(const char *cell)
{
    static const char *const spellings[] = {"",     "NA",   "NaN",  "-NaN",   "NaT", "N/A",
                                            "#N/A", "<NA>", "null", "#NULL!", ".",   "._"};
    if (cell[0] == '.' && is_letter(cell[1]) && cell[2] == '\0') /* the codes of Stata and SAS */
        return true;
    for (size_t i = 0; i < NPN_COUNT(spellings) && !is_digit(*cell); i++)
        if (npn_cell_spells(cell, spellings[i]))
            return true;
    return false;
}

bool npn_cell_is_listed(const char *cell, const string_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        if (npn_cell_spells(cell, list->items[i]))
            return true;
    return false;
}

cell_kind npn_cell_kind_of(const char *cell, const string_list *missing)
{
    if (npn_cell_is_listed(cell, missing))
        return CELL_EMPTY;

    numeral number;
    double truth = 0;
    const char *mark = strpbrk(cell, ".,");
    const bool point = scan(cell, '.', &number);
    const bool comma = mark != NULL && scan(cell, ',', &number);
    if (point && comma)
        return *mark == '.' ? CELL_EITHER_POINT : CELL_EITHER_COMMA;
    if (point)
        return mark == NULL ? CELL_WHOLE : CELL_POINT;
    if (comma)
        return CELL_COMMA;
    if (npn_cell_is_empty(cell))
        return CELL_EMPTY;
    return read_truth(cell, &truth) ? CELL_TRUTH : CELL_WORD;
}

char *npn_cell_trim(char *cell)
{
    const char *start = cell;
    while (take(&start, " ") || take(&start, "\t") || take(&start, NO_BREAK_SPACE))
        continue;
    cell += start - cell;

    for (size_t length = strlen(cell); length > 0; cell[length] = '\0') {
        if (cell[length - 1] == ' ' || cell[length - 1] == '\t')
            length -= 1;
        else if (length >= 2 && strcmp(cell + length - 2, NO_BREAK_SPACE) == 0)
            length -= 2;
        else
            break;
    }
    return cell;
}

void npn_tally_add(cell_tally *tally, cell_kind kind, size_t row)
{
    if (tally->count[kind]++ == 0)
        tally->first[kind] = row;
}

size_t npn_tally_numbers(const cell_tally *tally)
{
    size_t numbers = 0;
    for (int kind = CELL_WHOLE; kind < CELL_KINDS; kind++)
        numbers += tally->count[kind];
    return numbers;
}

bool npn_tally_is_label(const cell_tally *tally)
{
    return tally->count[CELL_WORD] >
           WORDS_A_NUMBER * (npn_tally_numbers(tally) + tally->count[CELL_TRUTH]);
}
