/** @file
 *  How to read a table, and which of its columns describe the rows. Whatever is not set is
 *  detected.
 *
 *  A list is one line of CSV. In a list of columns, an item is a name, a position from 1, or a
 *  range such as `3-7`. Texts are copied, and NULL takes a text back.
 */
#ifndef NPN_IO_TABLE_OPTIONS_H
#define NPN_IO_TABLE_OPTIONS_H

#include <npn/options.h>
#include <npn/result.h>

/** The settings of the table reader. */
typedef struct npn_table_options npn_table_options;

/** Whether a table's first row names its columns. */
typedef enum npn_header {
    NPN_HEADER_DETECT = 0,  /**< Its words and numbers decide. */
    NPN_HEADER_PRESENT = 1, /**< It does. Messages call this `header`. */
    NPN_HEADER_ABSENT = 2   /**< It holds data. Messages call this `no_header`. */
} npn_header;

/** The order of the numbers in a date such as 01/02/03. */
typedef enum npn_date_order {
    NPN_DATE_ORDER_DETECT = 0, /**< The only one that suits the whole column, or else an error. */
    NPN_DATE_ORDER_DMY = 1,    /**< Day, month, year. */
    NPN_DATE_ORDER_MDY = 2,    /**< Month, day, year. */
    NPN_DATE_ORDER_YMD = 3     /**< Year, month, day. */
} npn_date_order;

/** Makes options that detect everything. */
NPN_API npn_status npn_table_options_create(npn_table_options **options);

/** Makes options from `count` names and values, as npn_options_parse() does for a fit. A list that
 *  is given again grows, and "levels" gains a scale. */
NPN_API npn_status npn_table_options_parse(const char *const *names, const char *const *values,
                                           size_t count, npn_table_options **options);

/** As npn_option_text(), for those names. */
NPN_API const char *npn_table_option_text(size_t index, npn_option_part part);

/** Frees options. */
NPN_API void npn_table_options_destroy(npn_table_options *options);

/** Sets the text's encoding, by any name that iconv knows. */
NPN_API npn_status npn_table_options_set_encoding(npn_table_options *options, const char *name);

/** Chooses a workbook's sheet, by its name or its position from 1. */
NPN_API npn_status npn_table_options_set_sheet(npn_table_options *options, const char *name);

/** Passes over some lines at the top. */
NPN_API npn_status npn_table_options_set_skip(npn_table_options *options, size_t lines);

/** Says whether there is a header. */
NPN_API npn_status npn_table_options_set_header(npn_table_options *options, npn_header header);

/** Sets what separates the fields: a tab, ASCII punctuation other than the double quote, or a space
 *  for any run of blanks. Zero detects it. */
NPN_API npn_status npn_table_options_set_separator(npn_table_options *options, char separator);

/** Sets the decimal mark to a point or a comma. Zero detects it. */
NPN_API npn_status npn_table_options_set_decimal(npn_table_options *options, char mark);

/** Sets the order of day, month and year in the column of times. */
NPN_API npn_status npn_table_options_set_date_order(npn_table_options *options,
                                                    npn_date_order order);

/** Lists further spellings of an empty cell, such as `-99,ND`. */
NPN_API npn_status npn_table_options_set_missing(npn_table_options *options, const char *list);

/** Lists the columns, or is "all", in which an empty cell is censored below the least value. */
NPN_API npn_status npn_table_options_set_non_detects(npn_table_options *options, const char *list);

/** Leaves out the nodes whose npn_prevalence() is 0 or below this `share`, which is at most 1. A
 * cell that is censored below counts as 0. NaN takes the setting back. */
NPN_API npn_status npn_table_options_set_min_prevalence(npn_table_options *options, double share);

/** Lists answers in words from the lowest to the highest, with a line for each scale. They count
 *  from 1, unless the list holds numbers too, which keep their values: `Never,1,2,3,Always`. */
NPN_API npn_status npn_table_options_set_levels(npn_table_options *options, const char *lists);

/** Says that the file has a variable in each row. Lists of columns then choose among the rows. */
NPN_API npn_status npn_table_options_set_transpose(npn_table_options *options, int transpose);

/** Chooses the column of such a file that names the variables. */
NPN_API npn_status npn_table_options_set_names_from(npn_table_options *options, const char *column);

/** Takes only these columns as nodes. */
NPN_API npn_status npn_table_options_set_columns(npn_table_options *options, const char *list);

/** Leaves these columns out of the nodes. */
NPN_API npn_status npn_table_options_set_exclude(npn_table_options *options, const char *list);

/** Lists the columns to adjust for. Those of words are categories. */
NPN_API npn_status npn_table_options_set_covariates(npn_table_options *options, const char *list);

/** Lists the covariates whose numbers stand for unordered categories. Messages call this `kind`. */
NPN_API npn_status npn_table_options_set_nominal(npn_table_options *options, const char *list);

/** Chooses the column of times: counts, dates, times of day, or dates with times. */
NPN_API npn_status npn_table_options_set_time(npn_table_options *options, const char *column);

/** Chooses the column of days or sessions, or lists up to four that give them together. Of a date
 *  with a time, the date counts. */
NPN_API npn_status npn_table_options_set_day(npn_table_options *options, const char *list);

/** Chooses the column that says whose each row is. */
NPN_API npn_status npn_table_options_set_subject(npn_table_options *options, const char *column);

/** Chooses the column that divides the rows into groups. */
NPN_API npn_status npn_table_options_set_by(npn_table_options *options, const char *column);

/** Says that the table is a correlation or covariance matrix of so many rows, whole or as either
 *  triangle. Zero says that it holds the rows themselves. */
NPN_API npn_status npn_table_options_set_correlations(npn_table_options *options, size_t rows);

/** Reads new rows for a fitted `result`, which is borrowed until the reading is done, or NULL. The
 *  table gets exactly the result's columns, in its order; those that the file lacks are empty. The
 *  columns that described the fitted rows describe these too, where the file has them. */
NPN_API npn_status npn_table_options_set_result(npn_table_options *options,
                                                const npn_result *result);

/** Refuses a file that would take more bytes to read. Zero stands for npn_available_memory(). */
NPN_API npn_status npn_table_options_set_memory_limit(npn_table_options *options, uint64_t bytes);

#endif
