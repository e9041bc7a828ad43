/* The words of the page that need no script. */
#ifndef NPN_IO_REPORT_WORDS_H
#define NPN_IO_REPORT_WORDS_H

#include "io/view/view.h"
#include "io/write/stream.h"

/* A paragraph for each warning about the table or the model, the gravest first. */
void npn_report_put_warnings(npn_stream *out, const npn_showing *show);

/* The summary's lines on how the result was fitted and on its terms, as the rows of a table. */
npn_status npn_report_put_model(npn_stream *out, const npn_showing *show);

/* The paragraph for a paper and its references, as the text of an element. */
npn_status npn_report_put_methods(npn_stream *out, const npn_showing *show);

#endif
