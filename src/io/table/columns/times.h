/* A column of times as numbers on one clock. */
#ifndef NPN_IO_TABLE_COLUMNS_TIMES_H
#define NPN_IO_TABLE_COLUMNS_TIMES_H

#include "io/table/columns/values.h"

#include <npn/data.h>

/* Writes a time for each row, or NaN for an empty cell, which is the fit's to refuse. */
npn_status npn_times_read(const cell_converter *converter, size_t column, double *times,
                          npn_clock *clock);

/* Whether a column holds only dates, perhaps with times, that can be read in one way alone. */
bool npn_times_are_dates(const table_frame *frame, size_t column);

#endif
