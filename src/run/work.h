/* The work of a run, by a count that depends only on the table and the draws. So it may decide
 * where a run ends, as the clock may not. A unit takes one core 5 to 10 ns. */
#ifndef NPN_RUN_WORK_H
#define NPN_RUN_WORK_H

#include "run/run.h"

/* The sweeps that each chain can make in about a minute's work for all, if its networks have so
 * many `edges` together. */
double npn_sweeps_in_a_minute(const npn_run *run, double edges);

/* The draws of each chain up to which only the tolerance can end the run; infinite unless it may
 * settle. */
double npn_draws_before_settling(const npn_run *run);

#endif
