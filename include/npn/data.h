/** @file
 *  A table to fit.
 *
 *  Its columns are the nodes of the graph. What describes the rows is added beside them:
 * covariates, subjects, times, days and groups. Each description has a `name`, by which messages
 * and results call it, and `n` entries, one for each row. A label that is NULL or "" is empty.
 * Labels are ordered as words, with runs of digits read as numbers: "day 2" comes before "day 10".
 *
 *  The descriptions are checked together by the fit. An error about one row gives it in
 *  npn_error_row(), and whatever the fit decides about them is among the result's warnings.
 */
#ifndef NPN_DATA_H
#define NPN_DATA_H

#include <npn/transform.h>

#define NPN_MAX_COLUMNS 40000   /**< The most columns of a table. */
#define NPN_MAX_GROUPS 8        /**< The most groups that one fit compares. */
#define NPN_MAX_COMPOSITIONS 16 /**< The most sets of columns that each have a depth. */
#define NPN_MAX_EFFECTS                                                                            \
    1000 /**< The most numeric covariates and levels of categories together.                       \
          */

/** What a time counts. */
typedef enum npn_clock {
    NPN_CLOCK_COUNT = 0,  /**< Anything: prompts, scans, years. */
    NPN_CLOCK_DATE = 1,   /**< Days since 1 January 1970. */
    NPN_CLOCK_SECONDS = 2 /**< Seconds since the start of that day. */
} npn_clock;

/** On which side of its limit a censored cell lies. */
typedef enum npn_side {
    NPN_SIDE_BELOW = -1, /**< As a concentration that is under a detection limit. */
    NPN_SIDE_NONE = 0,   /**< The cell is not censored. */
    NPN_SIDE_ABOVE = 1   /**< As a reading that is off the scale. */
} npn_side;

/** A copy of a table, with its columns' names and kinds. */
typedef struct npn_data npn_data;

/** Copies `n` rows of `p` ≥ 2 columns. NaN is an empty cell. The values are checked by the fit,
 *  which needs ::NPN_MIN_ROWS in each column and can name the one at fault. */
NPN_API npn_status npn_data_create(const double *values, size_t n, size_t p, size_t row_stride,
                                   size_t column_stride, npn_data **data);

/** Copies the `p` × `p` correlation or covariance `matrix` of `n` rows, which are then taken as
 *  normal. One triangle may be NaN. Such a table has no rows to describe.
 *
 *  A matrix that is not positive semidefinite fails with ::NPN_ERROR_DATA, unless rounding to the
 *  decimals that it shows can be the cause. It is then shrunk a little, and the fit says so. */
NPN_API npn_status npn_data_create_from_correlations(const double *matrix, size_t p, size_t n,
                                                     npn_data **data);

/** Gives the `share` of a column's `n` cells that are neither 0 nor empty, or 0 if the column is
 *  constant. The cells are `stride` apart. A fit is slow where it is very small, as for rare taxa.
 */
NPN_API npn_status npn_prevalence(const double *values, size_t n, size_t stride, double *share);

/** Frees a table. */
NPN_API void npn_data_destroy(npn_data *data);

/** Copies `count` = p distinct, non-empty names. Until then they are "V1", "V2" and so on. */
NPN_API npn_status npn_data_set_names(npn_data *data, const char *const *names, size_t count);

/** Sets a column's kind, which is otherwise detected. */
NPN_API npn_status npn_data_set_kind(npn_data *data, size_t column, npn_kind kind);

/** Says which cells of a column are censored. Each of the `n` `sides`, which are `stride` apart, is
 *  an ::npn_side. The value of a censored cell is its limit, and the limits may differ from cell to
 *  cell. If that value is NaN, the cell lies beyond all the column's exact values.
 *
 *  A column with limits between its other values is always smooth, and of the censored kind. In new
 *  rows, a censored cell is predicted as an empty one is, but given its limit. */
NPN_API npn_status npn_data_set_censoring(npn_data *data, size_t column, const int *sides, size_t n,
                                          size_t stride);

/** Gives words to `count` distinct, finite `values` of a column, for results to show. */
NPN_API npn_status npn_data_set_level_names(npn_data *data, size_t column, const double *values,
                                            const char *const *names, size_t count);

/** Adds a number to adjust for, whose `values` are `stride` apart. No two covariates may have the
 *  same name. An empty cell is NaN, and the chains draw its value. A constant is left out. */
NPN_API npn_status npn_data_add_covariate(npn_data *data, const char *name, const double *values,
                                          size_t n, size_t stride);

/** Adds an unordered category to adjust for. Its effects are measured from its first label. The
 *  empty cells form a level of their own, "(empty)", within which the chains draw their levels. */
NPN_API npn_status npn_data_add_category(npn_data *data, const char *name,
                                         const char *const *labels, size_t n);

/** Says whose each row is. Each subject has its own level in every column. */
NPN_API npn_status npn_data_set_subjects(npn_data *data, const char *name,
                                         const char *const *labels, size_t n);

/** Says when each row was taken. The `times` are `stride` apart, and in any order.
 *
 *  The fit takes the usual distance between a subject's rows as one step. Up to three missed steps
 *  in a row are empty rows of the series; a longer gap or a night ends it. Daily rows that never
 *  fall on a weekend are counted in working days. */
NPN_API npn_status npn_data_set_times(npn_data *data, const char *name, const double *times,
                                      size_t n, size_t stride, npn_clock clock);

/** Says which day or session each row belongs to. No lag crosses from one to another, and the times
 *  may start again in each. It needs npn_data_set_times(). */
NPN_API npn_status npn_data_set_days(npn_data *data, const char *name, const char *const *labels,
                                     size_t n);

/** Divides the rows into 2 to ::NPN_MAX_GROUPS groups, in the order of their labels, each with a
 *  graph of its own. A subject with rows in several groups has the same level in each. */
NPN_API npn_status npn_data_set_groups(npn_data *data, const char *name, const char *const *labels,
                                       size_t n);

/** Puts `label` first among the groups, or the levels of a category, that were given under this
 *  `name`. The others are then compared with it. */
NPN_API npn_status npn_data_set_reference(npn_data *data, const char *name, const char *label);

/** Gives the rows sampling `weights`, which are `stride` apart and in any unit. None may be
 * negative or NaN. Each row's likelihood is raised to its weight, scaled so that they add up to the
 * effective size (Σw)²/Σw². They do not combine with times or subjects. */
NPN_API npn_status npn_data_set_weights(npn_data *data, const char *name, const double *weights,
                                        size_t n, size_t stride);

/** Says that `count` ≥ 2 `columns` share an unknown depth in each row, as the reads of one library
 *  do. No column may be in two such compositions. Only in a table without any does
 *  npn_options_set_compositional() make one of all the columns. */
NPN_API npn_status npn_data_add_composition(npn_data *data, const size_t *columns, size_t count);

/** Adds a column of words that is not fitted. The fit only warns if it explains the nodes. */
NPN_API npn_status npn_data_add_labels(npn_data *data, const char *name, const char *const *labels,
                                       size_t n);

#endif
