/* What standard error says of a result. */
#ifndef CLI_SHOW_SUMMARY_H
#define CLI_SHOW_SUMMARY_H

#include "cli/show/findings.h"

/* The table, the run, its diagnostics and the graph, in a few lines. */
void summary_print(const findings *found);

/* Says so if the chains did not converge. */
void summary_warn(const npn_result *result);

#endif
