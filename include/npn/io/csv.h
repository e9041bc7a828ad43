/** @file
 *  The fields of CSV as this library writes them, for a caller who writes tables of its own.
 *
 *  Each `spell` function works as snprintf() does. It writes as much as `length` bytes hold, with a
 *  NUL after it, and returns the length of the whole field. `field` may be NULL.
 */
#ifndef NPN_IO_CSV_H
#define NPN_IO_CSV_H

#include <npn/status.h>

/** Numbers of significant digits. */
enum {
    NPN_DIGITS_ESTIMATE = 6, /**< More than any Monte Carlo estimate has. */
    NPN_DIGITS_DATA = 15,    /**< A decimal that was read comes out as it went in. */
    NPN_DIGITS_EXACT = 17    /**< The double itself can be read back. */
};

/** The bytes that hold any number's field. */
#define NPN_CSV_NUMBER_SIZE 32

/** Spells a number with at most 17 `digits`, and a decimal point in every locale. `NaN`, `Inf` and
 *  `-Inf` are spelt so, which R and Python both read. */
NPN_API size_t npn_csv_spell_number(double value, int digits, char *field, size_t length);

/** Spells a name, in quotes where CSV needs them; NULL is the empty name. If `guard` is set, a name
 *  that a spreadsheet would run as a formula, or turn into a date or a number, gets a leading
 *  apostrophe. */
NPN_API size_t npn_csv_spell_name(const char *name, int guard, char *field, size_t length);

/** The name that a cell stands for: the part of `cell` after such an apostrophe, or all of it. */
NPN_API const char *npn_csv_unguarded(const char *cell);

/** Reads a cell such as `<0.63`, `>=500`, `<LOD` or `BDL`. Gives its ::npn_side, which is 0 for any
 *  other cell. `limit` may be NULL; it gets what follows the sign, for the caller to read as a
 * number, or "" where a word stands for the limit. */
NPN_API int npn_csv_censored(const char *cell, const char **limit);

#endif
