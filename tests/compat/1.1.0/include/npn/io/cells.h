/** @file
 *  Reads a small table as text, such as a list of edges or of the nodes' groups.
 *
 *  Files, errors and notices are as in table.h. Only the options that say how the file is laid out
 *  apply. Words cannot be told from names, so there is a header unless the options deny it.
 */
#ifndef NPN_IO_CELLS_H
#define NPN_IO_CELLS_H

#include <npn/io/table_options.h>

#include <stdio.h>

/** A rectangle of texts, which may have no rows. */
typedef struct npn_cells npn_cells;

/** Reads the file at `path`. `options` may be NULL. */
NPN_API npn_status npn_cells_read(const char *path, const npn_table_options *options,
                                  npn_cells **cells);

/** Likewise from an open `stream`, which is read to its end even if the call fails later. */
NPN_API npn_status npn_cells_read_stream(FILE *stream, const npn_table_options *options,
                                         npn_cells **cells);

/** Likewise from the `size` bytes of a file. */
NPN_API npn_status npn_cells_read_bytes(const void *bytes, size_t size,
                                        const npn_table_options *options, npn_cells **cells);

/** Frees the cells. */
NPN_API void npn_cells_destroy(npn_cells *cells);

/** The number of things that the user should be told. */
NPN_API size_t npn_cells_notice_count(const npn_cells *cells);

/** One of them, or NULL if there is no such notice. */
NPN_API const char *npn_cells_notice(const npn_cells *cells, size_t index);

/** The number of rows, without the header. */
NPN_API size_t npn_cells_row_count(const npn_cells *cells);

/** The number of columns. */
NPN_API size_t npn_cells_column_count(const npn_cells *cells);

/** A column's name, which may be empty; NULL without a header, or if there is no such column. */
NPN_API const char *npn_cells_column_name(const npn_cells *cells, size_t column);

/** A cell without the blanks around it, or NULL if there is no such cell. */
NPN_API const char *npn_cells_text(const npn_cells *cells, size_t row, size_t column);

/** A cell's number, with a decimal point or comma and no thousands separator. Yes and true are 1,
 *  no and false 0. Anything else is NaN. */
NPN_API double npn_cells_number(const npn_cells *cells, size_t row, size_t column);

/** A row's line in the file, from 1. It is 0 if there is no such row. */
NPN_API size_t npn_cells_line(const npn_cells *cells, size_t row);

#endif
