/* The frame of a sheet that has a variable in each row. */
#ifndef NPN_IO_TABLE_COLUMNS_TRANSPOSED_H
#define NPN_IO_TABLE_COLUMNS_TRANSPOSED_H

#include "io/table/columns/frame.h"
#include "io/table/columns/scale.h"

/* One column names the variables, and others that describe them are set aside. The words of the
 * `scales` are values. The tallies are left empty. */
npn_status npn_table_frame_transposed(table_reader *reader, const table_sheet *sheet,
                                      const scale_list *scales, table_frame *frame);

#endif
