/* Answers in words, in their order. */
#ifndef NPN_IO_TABLE_COLUMNS_SCALE_H
#define NPN_IO_TABLE_COLUMNS_SCALE_H

#include "io/table/common/reader.h"

typedef struct answer_scale {
    const char **words;
    double *values;
    size_t count;
    double lowest, highest; /* of the numbers that may stand among the words; NaN for none */
} answer_scale;

typedef struct scale_list {
    answer_scale *items;
    size_t count;
} scale_list;

/* An empty scale that admits no number. */
npn_status npn_answer_scale_allocate(npn_arena *arena, size_t room, answer_scale *scale);

/* From answers that go from the lowest to the highest. It borrows their words. */
npn_status npn_answer_scale_space(table_reader *reader, string_list items, answer_scale *scale);

/* The scales that the options give. */
npn_status npn_answer_scales_read(table_reader *reader, scale_list *scales);

/* The words that a fitted result has for a column's levels, if any. */
npn_status npn_answer_scale_of_result(npn_arena *arena, const npn_result *result, size_t column,
                                      answer_scale *scale);

/* A word's value, if need be in another case of its letters, or NaN. */
double npn_answer_value(const answer_scale *scale, const char *word);

/* Whether any of the scales has the word. */
bool npn_is_answer(const scale_list *scales, const char *word);

static inline bool scale_admits(const answer_scale *scale, double number)
{
    return number >= scale->lowest && number <= scale->highest;
}

#endif
