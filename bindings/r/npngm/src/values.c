/* Numbers and texts, from R and to it. */
#include "glue.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

size_t count_of(SEXP number)
{
    return (size_t)Rf_asReal(number);
}

size_t index_of(SEXP position)
{
    return count_of(position) - 1;
}

uint64_t seed_of(SEXP digits)
{
    return strtoull(text_of(digits), NULL, 10);
}

static const char *text_at(SEXP strings, R_xlen_t place)
{
    SEXP element = STRING_ELT(strings, place);
    return element == NA_STRING ? NULL : Rf_translateCharUTF8(element);
}

const char *text_of(SEXP string)
{
    return text_at(string, 0);
}

const char **texts_of(SEXP strings)
{
    const char **texts = (const char **)R_alloc((size_t)XLENGTH(strings) + 1, sizeof *texts);
    for (R_xlen_t k = 0; k < XLENGTH(strings); k++)
        texts[k] = text_at(strings, k);
    return texts;
}

const char **names_of(SEXP vector)
{
    return XLENGTH(vector) > 0 ? texts_of(Rf_getAttrib(vector, R_NamesSymbol)) : NULL;
}

SEXP as_element(const char *text)
{
    return text == NULL ? NA_STRING : Rf_mkCharCE(text, CE_UTF8);
}

SEXP as_string(const char *text)
{
    return as_strings(&text, 1);
}

SEXP as_strings(const char *const *texts, size_t count)
{
    SEXP strings = PROTECT(Rf_allocVector(STRSXP, (R_xlen_t)count));
    for (size_t k = 0; k < count; k++)
        SET_STRING_ELT(strings, (R_xlen_t)k, as_element(texts[k]));
    UNPROTECT(1);
    return strings;
}

SEXP add_vector(SEXP list, size_t place, SEXPTYPE type, size_t length)
{
    return SET_VECTOR_ELT(list, (R_xlen_t)place, Rf_allocVector(type, (R_xlen_t)length));
}

/* The package bit64 keeps a whole number in the bits of a double, and has the least for NA. */
SEXP r_integer64_digits(SEXP numbers)
{
    SEXP texts = PROTECT(Rf_allocVector(STRSXP, XLENGTH(numbers)));

    for (R_xlen_t k = 0; k < XLENGTH(numbers); k++) {
        int64_t whole = 0;
        char digits[24];
        memcpy(&whole, &REAL(numbers)[k], sizeof whole);
        (void)snprintf(digits, sizeof digits, "%" PRId64, whole);
        SET_STRING_ELT(texts, k, as_element(whole == INT64_MIN ? NULL : digits));
    }
    UNPROTECT(1);
    return texts;
}
