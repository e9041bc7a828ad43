/* The page's data on what each column has an estimate of, such as its centralities and effects. */
#ifndef NPN_IO_REPORT_ESTIMATE_DATA_H
#define NPN_IO_REPORT_ESTIMATE_DATA_H

#include "io/view/view.h"
#include "io/write/stream.h"

/* Writes a JSON object with a list of panels for each such section of the page, which is empty if
 * the result has none. A panel has a title and series of p estimates: [mean, lower, upper]. */
npn_status npn_report_put_estimates(npn_stream *out, const npn_showing *show);

#endif
