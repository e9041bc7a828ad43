/* Pictures of a result: the HTML report and the SVG plot of the network. */
#ifndef CLI_REPORT_REPORT_H
#define CLI_REPORT_REPORT_H

#include "cli/message.h"

#include <npn/result.h>

/* Everything is borrowed. */
typedef struct report_subject {
    const npn_result *result;
    const npn_graph *graph; /* the chosen edges: exactly the pairs above `threshold` */
    double threshold;       /* a probability, also where --fdr chose the graph */
    double level;           /* of the intervals and bands */
    const char *title;      /* from the user, so any bytes; never NULL */
    /* NULL, or a group's name for each column; an entry is NULL for a column in no group. */
    const char *const *groups;
} report_subject;

/* Each says why if it fails. Write errors stay in the stream, for output_close() to report. */
cli_status report_write_html(FILE *stream, const report_subject *subject);
cli_status report_write_svg(FILE *stream, const report_subject *subject);

#endif
