/* What one cell holds. Nothing here depends on the locale. */
#ifndef CLI_TABLE_CELL_H
#define CLI_TABLE_CELL_H

#include "cli/table/reader.h"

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
cell_kind cell_kind_of(const char *cell, const string_list *missing);

static inline bool cell_is_number(cell_kind kind)
{
    return kind >= CELL_WHOLE;
}

/* Reads a number with the given `decimal` mark and any thousands separators. */
bool cell_number(const char *cell, char decimal, double *value);

/* Whether `cell` is `word`, but for the case of ASCII letters. */
bool cell_spells(const char *cell, const char *word);

/* Cuts blanks, no-break spaces among them, off both ends. */
char *cell_trim(char *cell);

/* How many cells of each kind a column holds, and the row of the first. */
typedef struct cell_tally {
    size_t count[CELL_KINDS], first[CELL_KINDS];
} cell_tally;

void tally_add(cell_tally *tally, cell_kind kind, size_t row);
size_t tally_numbers(const cell_tally *tally);

/* Whether the column is text. With more than a rare number in it, its words are mistakes. */
bool tally_is_label(const cell_tally *tally);

#endif
