#include "run/work.h"

#include "spec/options.h"

#include <math.h>

/* A cell of the table costs one unit. Each entry of a network's matrix costs a few, more with the
 * rows of the scatter matrix, and one for each edge of its node. This is within a factor of about
 * three of the times of tables from 11 to 800 columns. */
static const double entry_work = 5, entry_work_per_row = 1.0 / 400;

double npn_sweeps_in_a_minute(const npn_run *run, double edges)
{
    const npn_plan *plan = &run->plan;
    const double n = (double)plan->sizes.n, p = (double)plan->sizes.p;
    const double entries = (double)plan->schema.network_count * p * p;
    const double sweep =
        n * p + entries * entry_work + p * (p * n * entry_work_per_row + 2 * edges);

    return plan->options->minute_of_work / (sweep * (double)run->count);
}

/* In a chain's latest stored draw, on average. */
static double latest_edges(const npn_run *run)
{
    double edges = 0;

    for (size_t i = 0; i < run->count; i++) {
        const npn_draws *stored = run->chains[i].stored;
        for (size_t k = 0; k < run->plan.schema.network_count && stored->count > 0; k++)
            edges += stored->draws[stored->count - 1].networks[k].traces[NPN_TRACE_EDGES];
    }
    return edges / (double)run->count;
}

double npn_draws_before_settling(const npn_run *run)
{
    const npn_options *options = run->plan.options;

    if (!npn_options_may_settle(options))
        return INFINITY;
    return npn_sweeps_in_a_minute(run, latest_edges(run)) - (double)npn_options_warmup(options);
}
