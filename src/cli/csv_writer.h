/* Writing CSV a field at a time. Write errors stay in the stream, for output_close() to report. */
#ifndef CLI_CSV_WRITER_H
#define CLI_CSV_WRITER_H

#include <stdbool.h>
#include <stdio.h>

/* Significant digits. */
enum {
    DIGITS_ESTIMATE = 6, /* more than any Monte Carlo estimate has */
    DIGITS_DATA = 15,    /* a decimal that was read comes out as it went in */
    DIGITS_EXACT = 17    /* the double itself can be read back */
};

/* Start one as `csv_writer csv = {.stream = stdout}`. */
typedef struct csv_writer {
    FILE *stream;
    bool raw_names; /* no guard against spreadsheets */
    bool within_row;
} csv_writer;

/* Text that came from the user. It is quoted where CSV needs that, and guarded by a leading
 * apostrophe if a spreadsheet would run it as a formula or turn it into a date or a number. */
void csv_put_name(csv_writer *csv, const char *name);

/* The name that a field written by csv_put_name() stands for: `field` without its guard. */
const char *csv_unguarded(const char *field);

/* Our own words, as they are; "a,b" makes two fields. */
void csv_put_words(csv_writer *csv, const char *words);

/* NaN, Inf and -Inf are spelt so, which R and Python both read. */
void csv_put_number(csv_writer *csv, double value, int digits);

void csv_put_count(csv_writer *csv, size_t count);

void csv_end_row(csv_writer *csv);

/* The row-major `values`. */
void csv_put_rows(csv_writer *csv, const double *values, size_t rows, size_t columns, int digits);

/* A header of `columns` names, then the row-major `values`. */
void csv_put_table(csv_writer *csv, const char *const *names, const double *values, size_t rows,
                   size_t columns, int digits);

#endif
