/** @file
 *  A table whose columns are in memory, as those of a data frame are.
 *
 *  It is read by the rules for a file, with two more that its types allow: a column may have an
 *  order of its own, and one of two labels is binary if the options name it. A label is empty only
 *  if it is "" or among the options' missing values, so that "NA" can be a country.
 */
#ifndef NPN_IO_COLUMNS_H
#define NPN_IO_COLUMNS_H

#include <npn/io/table.h>

/** What a column holds. */
typedef enum npn_column_type {
    NPN_COLUMN_NUMBERS = 0,    /**< Numbers. */
    NPN_COLUMN_DURATIONS = 1,  /**< Numbers of seconds. */
    NPN_COLUMN_TEXTS = 2,      /**< Cells as a file has them: words, numbers, dates, yes and no. */
    NPN_COLUMN_CATEGORIES = 3, /**< Labels without an order, even if they look like numbers. */
    NPN_COLUMN_ORDERED = 4     /**< Labels, from the lowest to the highest. */
} npn_column_type;

/** A copy of named columns. */
typedef struct npn_columns npn_columns;

/** Makes room for `count` columns of so many `rows`. */
NPN_API npn_status npn_columns_create(size_t rows, size_t count, npn_columns **columns);

/** Frees columns. */
NPN_API void npn_columns_destroy(npn_columns *columns);

/** Copies a column, with one of `values` for each row; NaN is an empty cell. Unless it holds
 *  numbers or durations, each value is the index of one of the `count` words. */
NPN_API npn_status npn_columns_set(npn_columns *columns, size_t column, const char *name,
                                   npn_column_type type, const double *values,
                                   const char *const *words, size_t count);

/** Gives one column `count` answers and their `values`. If those are NULL, the answers go from the
 *  lowest to the highest, as for npn_table_options_set_levels(). */
NPN_API npn_status npn_columns_set_levels(npn_columns *columns, size_t column,
                                          const char *const *answers, const double *values,
                                          size_t count);

/** As npn_table_read(). Options that say how a file is laid out have no effect. If a failure blames
 *  a cell, npn_error_row() and npn_error_column() give its place among the `columns`. */
NPN_API npn_status npn_table_read_columns(const npn_columns *columns,
                                          const npn_table_options *options, npn_table **table);

/** Lists the answers that such a table has taken as numbers, for new rows to be read alike. Gives
 *  the one at `index`, with its `column` and `value` where those are not NULL; NULL past the last.
 */
NPN_API const char *npn_table_answer(const npn_table *table, size_t index, size_t *column,
                                     double *value);

#endif
