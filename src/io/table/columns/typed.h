/* What the types of columns in memory add to the rules for a file. Each step leaves a file's frame
 * as it is. */
#ifndef NPN_IO_TABLE_COLUMNS_TYPED_H
#define NPN_IO_TABLE_COLUMNS_TYPED_H

#include "io/table/columns/selection.h"

/* Gives each column that has an order of its own its scale. Categories become words throughout, and
 * as covariates are categories. */
npn_status npn_types_apply(table_reader *reader, table_frame *frame, column_roles *roles,
                           const answer_scale **scales);

/* Gives a scale to each node of labels, which needs no order if they are two. */
npn_status npn_types_order_labels(table_reader *reader, const table_frame *frame,
                                  const column_selection *selection, const answer_scale **scales);

/* Whether a cell is a label although a file would have it as empty, as "NA" is. */
bool npn_types_keep_label(const table_reader *reader, const table_frame *frame, const char *cell);

#endif
