/* What a column's ties say about its kind. No rule depends on the column's unit, origin or sign. */
#ifndef NPN_TRANSFORM_KIND_H
#define NPN_TRANSFORM_KIND_H

#include <npn/transform_options.h>

#include "core/error.h"

/* The end of the run of equal values that begins at `first`. */
static inline size_t npn_tie_end(const double *sorted, size_t count, size_t first)
{
    size_t end = first + 1;

    while (end < count && sorted[end] == sorted[first])
        end++;
    return end;
}

/* A kind, and how many values are censored at each end. */
typedef struct npn_ties {
    npn_kind kind;
    size_t distinct, largest, piles[2]; /* the number of values, and the rows of the commonest */
} npn_ties;

/* Detects the kind of sorted values that are not all equal, or checks the one that is `wanted`. */
npn_status npn_read_ties(const double *sorted, size_t count, npn_kind wanted, npn_ties *ties);

#endif
