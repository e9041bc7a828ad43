/* The frame of a sheet that has an observation in each row. */
#ifndef NPN_IO_TABLE_COLUMNS_UPRIGHT_H
#define NPN_IO_TABLE_COLUMNS_UPRIGHT_H

#include "io/table/columns/frame.h"
#include "io/table/columns/scale.h"

/* Reads any further rows of the header, and passes over a row of totals. The tallies are left
 * empty. */
npn_status npn_table_frame_upright(table_reader *reader, const table_sheet *sheet,
                                   const scale_list *scales, table_frame *frame);

#endif
