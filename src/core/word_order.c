#include "core/word_order.h"

#include <stdbool.h>
#include <string.h>

static const char digits[] = "0123456789";

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Compares the runs of digits at the start of two words, and moves past them. */
static int compare_numbers(const char **first, const char **second)
{
    const char *a = *first + strspn(*first, "0"), *b = *second + strspn(*second, "0");
    const size_t a_length = strspn(a, digits), b_length = strspn(b, digits);

    *first = a + a_length;
    *second = b + b_length;
    if (a_length != b_length)
        return a_length < b_length ? -1 : 1;
    return memcmp(a, b, a_length);
}

int npn_words_compare(const char *first, const char *second)
{
    const char *a = first, *b = second;
    int order = 0;

    while (order == 0 && (*a != '\0' || *b != '\0')) {
        if (is_digit(*a) && is_digit(*b))
            order = compare_numbers(&a, &b);
        else
            order = (unsigned char)*a++ - (unsigned char)*b++;
    }
    return order != 0 ? order : strcmp(first, second);
}
