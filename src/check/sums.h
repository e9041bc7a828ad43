/* What the checks of whole rows' sums and of totals share. */
#ifndef NPN_CHECK_SUMS_H
#define NPN_CHECK_SUMS_H

#include "check/exam.h"

/* A sum holds if its error has no more than this share of the variance of its parts, as when they
 * were printed with five digits; or if rounding to fixed decimals explains it, up to the second. */
#define NPN_EXACT_SHARE 1e-5
#define NPN_ROUNDED_SHARE 0.02

/* Twice the variance that rounding adds to a column. */
static inline double npn_rounding_allowance(const npn_profile *profile)
{
    return profile->unit * profile->unit / 6;
}

/* Warns that the first `count` blamed columns, which are in order, have a constant sum, unless the
 * model allows it. */
npn_status npn_warn_of_constant_sum(npn_exam *exam, size_t count);

/* Warns that the `count` columns are totals, and that the first is that of `items`. */
npn_status npn_warn_of_totals(npn_exam *exam, const size_t *totals, size_t count,
                              const npn_phrase *items);

/* Whether the options make one composition of all the columns. */
bool npn_has_one_depth_for_all(const npn_exam *exam);

/* They do, but only the first `count` blamed columns share a depth. */
npn_status npn_warn_of_partial_depth(npn_exam *exam, size_t count);

#endif
