/* How the descriptions of a table's rows became the model's terms. A result keeps it, to name what
 * it reports and to code new rows in the same way. Every getter takes NULL for a plain table. */
#ifndef NPN_SPEC_CODING_H
#define NPN_SPEC_CODING_H

#include "spec/data.h"

typedef struct npn_coding npn_coding;

/* A coded covariate, as a plain value. A number is (value − centre) / unit. A level of a category
 * is 1 in its rows and 0 in the others; its unit is 1, and its centre, which is not subtracted, is
 * its share of rows. */
typedef struct npn_effect {
    const char *covariate;
    const char *level, *reference; /* NULL for a number */
    bool of_empty_cells;           /* the level is theirs */
    double centre, unit;
    double values[2]; /* of a number that has just two, rising; otherwise 0 */
} npn_effect;

/* When reading, `*coding` is made in the archive's arena. It may be NULL. */
void npn_coding_describe(npn_archive *archive, npn_coding **coding);

/* What it says of waves, paired subjects and their lags, which older files lack. */
void npn_coding_describe_repeats(npn_archive *archive, npn_coding *coding);

/* The sampling weights' part of it, which older files lack; and their effective size, or 0. */
void npn_coding_describe_weights(npn_archive *archive, npn_coding *coding);
double npn_coding_effective_size(const npn_coding *coding);

/* Whether some number has just two values; and those values, which older files lack. */
bool npn_coding_has_two_values(const npn_coding *coding);
void npn_coding_describe_two_values(npn_archive *archive, npn_coding *coding);

/* A deep copy in `arena`, which holds any failure. */
npn_coding *npn_coding_copy(const npn_coding *coding, npn_arena *arena);

/* The name of the column that gave the groups, subjects, days or times, or NULL. */
const char *npn_coding_part_name(const npn_coding *coding, npn_part part);

/* q. The effects of a covariate are adjacent. */
size_t npn_coding_effect_count(const npn_coding *coding);
npn_effect npn_coding_effect(const npn_coding *coding, size_t effect);

/* The q means and q × q covariances of the coded covariates, over a group's rows with values. */
const double *npn_coding_effect_means(const npn_coding *coding, size_t group);
const double *npn_coding_effect_covariance(const npn_coding *coding, size_t group);

/* Without groups there is one, whose name is NULL and whose size is 0 if the coding is NULL. */
size_t npn_coding_group_count(const npn_coding *coding);
const char *npn_coding_group_name(const npn_coding *coding, size_t group);
size_t npn_coding_group_size(const npn_coding *coding, size_t group); /* the caller's rows */

/* The waves that have means of their own, or 0. Those but the first are the last of the q effects,
 * and no covariate of the caller's. */
size_t npn_coding_wave_count(const npn_coding *coding);
size_t npn_coding_given_effect_count(const npn_coding *coding);

/* Whether some subject has rows in several groups, and whether subjects have lags of their own. */
bool npn_coding_is_paired(const npn_coding *coding);
bool npn_coding_has_subject_lags(const npn_coding *coding);

/* The subjects that have levels of their own; 0 without that term. They are numbered as in the
 * frame, or by their labels if they are paired. */
size_t npn_coding_subject_count(const npn_coding *coding);
const char *npn_coding_subject_name(const npn_coding *coding, size_t subject);
bool npn_coding_subject_is_in(const npn_coding *coding, size_t subject, size_t group);
size_t npn_coding_subject_size(const npn_coding *coding, size_t subject); /* rows with values */

/* All are 0 without times. The step is in the clock's unit. A pair is two rows with values, one
 * step apart in one series. */
size_t npn_coding_lags(const npn_coding *coding);
npn_clock npn_coding_clock(const npn_coding *coding);
double npn_coding_step(const npn_coding *coding);
size_t npn_coding_pair_count(const npn_coding *coding);

#endif
