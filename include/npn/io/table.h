/** @file
 *  Reads a table as it was saved: text, an Excel workbook, or a file of SPSS, Stata, SAS, BIOM or
 * the Matrix Market.
 *
 *      npn_table_read("survey.csv", NULL, &table);
 *      npn_table_create_data(table, &data);
 *
 *  The manual's page on tables has the rules. Where a file can be read in two ways, reading fails.
 *  Errors and notices are one line of UTF-8, and do not name the file. The options that would
 *  settle a matter stand in them between grave accents, by their shared names and perhaps with a
 *  value, so that a front end can spell them in its own way. npn_error_option() gives the first.
 */
#ifndef NPN_IO_TABLE_H
#define NPN_IO_TABLE_H

#include <npn/data.h>
#include <npn/io/table_options.h>

#include <stdio.h>

#define NPN_MAX_FIELD 65536 /**< The most bytes of one cell. */
#define NPN_MAX_TABLE_GIB 4 /**< The most text of a table, once it is unpacked. */

/** At least one row and one column of numbers, and the columns that describe the rows. */
typedef struct npn_table npn_table;

/** Reads the file at `path`, whose form is told from its bytes. `options` may be NULL. Columns that
 *  are empty, constant or infinite are left for the fit to refuse. */
NPN_API npn_status npn_table_read(const char *path, const npn_table_options *options,
                                  npn_table **table);

/** Likewise from an open `stream`, which is read to its end even if the call fails later. */
NPN_API npn_status npn_table_read_stream(FILE *stream, const npn_table_options *options,
                                         npn_table **table);

/** Likewise from the `size` bytes of a file. */
NPN_API npn_status npn_table_read_bytes(const void *bytes, size_t size,
                                        const npn_table_options *options, npn_table **table);

/** Frees a table. */
NPN_API void npn_table_destroy(npn_table *table);

/** Makes what a fit takes: the numbers with their names, the words of their levels, and all that
 *  describes the rows. It does not need the table afterwards. */
NPN_API npn_status npn_table_create_data(const npn_table *table, npn_data **data);

/** If the calling thread's latest failure blames a row of those data, puts that row's place in the
 *  file before the message. Returns `status`, so that it can wrap a call such as npn_fit(). */
NPN_API npn_status npn_table_locate_error(const npn_table *table, npn_status status);

/** The number of things that the user should be told: lines passed over, columns set aside. */
NPN_API size_t npn_table_notice_count(const npn_table *table);

/** One of them, or NULL if there is no such notice. */
NPN_API const char *npn_table_notice(const npn_table *table, size_t index);

/** The number of rows. A matrix of correlations has as many as it has columns. */
NPN_API size_t npn_table_row_count(const npn_table *table);

/** The number of columns of numbers, without those that describe the rows. */
NPN_API size_t npn_table_column_count(const npn_table *table);

/** A column's name, or NULL if there is no such column. Without a header they are "V1" and on. */
NPN_API const char *npn_table_column_name(const npn_table *table, size_t column);

/** The numbers, row by row, for as long as the table lives. NaN is an empty cell. */
NPN_API const double *npn_table_values(const npn_table *table);

/** The ::npn_side of each of those numbers, or NULL if none can be censored. A censored cell's
 * number is its limit, or NaN. */
NPN_API const int *npn_table_sides(const npn_table *table);

/** Of new rows for a fitted result: the name of one of the columns that describe them, which count
 *  from 0 in the file's order. NULL past the last. */
NPN_API const char *npn_table_description_name(const npn_table *table, size_t index);

/** A cell of that column, as text that reads back as the same; "" if it is empty, and NULL if there
 *  is no such cell. `is_label` may be NULL, and tells a label from a number or a time. */
NPN_API const char *npn_table_description_cell(const npn_table *table, size_t index, size_t row,
                                               int *is_label);

/** A row's line in the file, from 1, or its column there if the file was transposed. It is 0 if
 *  there is no such row. */
NPN_API size_t npn_table_line(const npn_table *table, size_t row);

#endif
