/* Columns that hold answers in words: which scale each is on, and what to say of one on none. */
#ifndef NPN_IO_TABLE_COLUMNS_ANSWERS_H
#define NPN_IO_TABLE_COLUMNS_ANSWERS_H

#include "io/table/columns/frame.h"
#include "io/table/columns/scale.h"

enum {
    MOST_ANSWERS = 12 /* of a column that looks like a scale */
};

/* Distinct cells that are not empty, as they first come. */
typedef struct answer_set {
    const char *items[MOST_ANSWERS];
    size_t count;
    bool open; /* there were more */
} answer_set;

/* Adds a column's cells to a set that started zeroed. */
void npn_answers_gather(const table_reader *reader, const table_frame *frame, size_t column,
                        answer_set *answers);

/* The answers in quotes, but for those that stand for no value. */
short_list npn_answers_list(const answer_set *answers);

/* Marks those `columns` of labels that look like items instead: a few words come again and again,
 * and either sound like levels or are those of the column before or after. */
void npn_answers_find(const table_reader *reader, const table_frame *frame, const size_t *columns,
                      size_t count, bool *marks);

/* For each of the frame's columns NULL, or the scale that has most of its words: one of `scales`,
 * or that of the fitted result's column. */
npn_status npn_answers_match(table_reader *reader, const table_frame *frame,
                             const scale_list *scales, const answer_scale ***matches);

#endif
