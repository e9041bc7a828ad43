/* The table under examination, and what the checks have learnt of it so far.
 *
 * The checks run in turn. One that finds something goes on as if its advice had been taken: it sets
 * cells, columns or rows aside, or takes a term out of the sample. So one cause draws one warning.
 */
#ifndef NPN_CHECK_EXAM_H
#define NPN_CHECK_EXAM_H

#include "spec/frame.h"
#include "spec/warnings.h"

#include <math.h>

/* The chance that one check raises a false alarm on a table that fits the model. */
#define NPN_ALARM_LEVEL 0.001

/* Of a column's values that count. */
typedef struct npn_profile {
    const char *name;
    const double *values; /* all of them, as they were given */
    size_t count, at_lowest, at_highest;
    double lowest, highest, mean, variance;
    double unit; /* the largest of 1, 0.1, ..., 10⁻⁶ of which all are multiples; otherwise 0 */
    bool aside;  /* it is constant, or a warning says that it should be no node */
} npn_profile;

typedef struct npn_exam {
    npn_arena arena; /* the checks' scratch too */
    const npn_data *data;
    const npn_options *options;
    const npn_frame *frame;
    npn_warnings *warnings;
    size_t n, p;
    size_t column_count; /* the p nodes, and then the covariates that are numbers */
    npn_profile *profiles;
    bool *row_aside; /* for each row, whether it is a copy, or lacks a covariate's value */
    bool closed;     /* whether all the nodes together have a constant sum */
    size_t counter;  /* a node that counts the rows, or NPN_NO_INDEX */
    size_t *blamed;  /* room for the columns of a warning */
} npn_exam;

/* Fills in an exam that has its data, options, frame and warnings. */
npn_status npn_exam_begin(npn_exam *exam);

/* From now on only the values from `lowest` to `highest` count in a column. */
void npn_exam_narrow(npn_exam *exam, size_t column, double lowest, double highest);

/* NaN for a cell that is empty or does not count. */
static inline double npn_exam_cell(const npn_exam *exam, size_t row, size_t column)
{
    const npn_profile *profile = &exam->profiles[column];
    const double value = profile->values[row];

    return value >= profile->lowest && value <= profile->highest ? value : NAN;
}

static inline bool npn_is_whole(const npn_profile *profile)
{
    return !profile->aside && profile->unit == 1;
}

static inline bool npn_is_two_valued(const npn_profile *profile)
{
    return !profile->aside && profile->at_lowest + profile->at_highest == profile->count;
}

/* Whether a column is taken as a covariate, and as a number. */
bool npn_is_numeric_covariate(const npn_exam *exam, const char *name);

/* Whether the nodes are counts, as of reads, and no answers on a rating scale. */
bool npn_holds_counts(const npn_exam *exam);

/* Whether most nodes are such answers. */
bool npn_holds_items(const npn_exam *exam);

/* An answer on a rating scale. */
static inline bool npn_is_item(const npn_profile *profile)
{
    return npn_is_whole(profile) && profile->highest - profile->lowest <= 10;
}

/* The `index`th of `count` evenly spaced members of `total`. */
static inline size_t npn_spaced(size_t index, size_t count, size_t total)
{
    return (size_t)((uint64_t)index * total / count);
}

static inline size_t npn_fewer(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* The logarithm of the odds by which the best of `tries` findings must beat chance. */
static inline double npn_evidence_needed(double tries)
{
    return log(tries / NPN_ALARM_LEVEL);
}

/* Messages give shares in whole percents, which no locale spells differently. */
static inline int npn_percent(double share)
{
    return (int)lround(100 * fmin(fmax(share, 0), 1));
}

/* For qsort(), of doubles or of structs that begin with one. */
int npn_compare_values(const void *first, const void *second);

enum {
    NPN_PHRASE_SIZE = 400
};

typedef struct npn_phrase {
    char text[NPN_PHRASE_SIZE];
} npn_phrase;

/* Such as: "a", "b", "c" and 9 others. */
npn_phrase npn_name_columns(const npn_exam *exam, const size_t *columns, size_t count);

/* The names with commas between, as an option's value. NULL if one of them has a comma, or with a
 * failure in the arena. */
const char *npn_list_columns(npn_exam *exam, const size_t *columns, size_t count);

/* "NAME=nominal", as the value of the option "kind". NULL with a failure in the arena. */
const char *npn_as_nominal(npn_exam *exam, const char *name);

#endif
