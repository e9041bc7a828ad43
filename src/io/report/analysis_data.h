/* The page's data on the communities and the contrasts of one group of the rows. */
#ifndef NPN_IO_REPORT_ANALYSIS_DATA_H
#define NPN_IO_REPORT_ANALYSIS_DATA_H

#include "io/view/view.h"
#include "io/write/stream.h"

/* Writes further members of a JSON object. Each is a table, as an object with a list of numbers for
 * each field. A column is given by its index. */
npn_status npn_report_put_analyses(npn_stream *out, const npn_showing *show);

#endif
