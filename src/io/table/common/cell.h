/* What one cell holds. Nothing here depends on the locale. */
#ifndef NPN_IO_TABLE_COMMON_CELL_H
#define NPN_IO_TABLE_COMMON_CELL_H

#include "io/table/common/reader.h"

typedef enum cell_kind {
    CELL_EMPTY,
    CELL_WORD,
    CELL_TRUTH,        /* yes, no, true or false */
    CELL_WHOLE,        /* a number with neither a point nor a comma */
    CELL_POINT,        /* a number only if the decimal mark is a point: 1.5 or 1,234,567 */
    CELL_COMMA,        /* a number only if it is a comma */
    CELL_EITHER_POINT, /* 1.234, which is one number or another */
    CELL_EITHER_COMMA, /* 1,234 */
    CELL_KINDS
} cell_kind;

/* `missing` holds further spellings of an empty cell. */
cell_kind npn_cell_kind_of(const char *cell, const string_list *missing);

static inline bool cell_is_number(cell_kind kind)
{
    return kind >= CELL_WHOLE;
}

/* Reads a number with the given `decimal` mark and any thousands separators. */
bool npn_cell_number(const char *cell, char decimal, double *value);

/* Reads a number with either mark and no thousands separator, or yes or no as 1 or 0. */
bool npn_cell_plain_number(const char *cell, double *value);

/* Whether it is one of the usual spellings of an empty cell, such as "" or "NA". */
bool npn_cell_is_empty(const char *cell);

/* Whether `cell` is `word`, but for the case of ASCII letters. */
bool npn_cell_spells(const char *cell, const char *word);

/* Whether it spells one of the items. */
bool npn_cell_is_listed(const char *cell, const string_list *list);

/* As strcmp(), in that sense. */
int npn_cell_compare(const char *a, const char *b);

/* The rest of `text` if it begins with `word` in that sense, or else NULL. */
const char *npn_cell_after(const char *text, const char *word);

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/* Cuts blanks, no-break spaces among them, off both ends. */
char *npn_cell_trim(char *cell);

/* How many cells of each kind a column holds, and the row of the first. */
typedef struct cell_tally {
    size_t count[CELL_KINDS], first[CELL_KINDS];
} cell_tally;

void npn_tally_add(cell_tally *tally, cell_kind kind, size_t row);
size_t npn_tally_numbers(const cell_tally *tally);

/* Whether the column is text. With more than a rare number in it, its words are mistakes. */
bool npn_tally_is_label(const cell_tally *tally);

#endif
