/* Where a run ends: when the chains agree and every pair meets the tolerance. After about a
 * minute's work, a default run is content with a graph that has settled. */
#include "posterior/convergence.h"
#include "run/settling.h"
#include "run/work.h"

#include <math.h>

/* Of all settings. */
typedef struct verdict {
    bool precise;
    double rhat;   /* the largest that was found */
    double growth; /* that the least settled graph needs */
} verdict;

/* The traces are compared only where they could be what holds the run back. */
static npn_status judge(const npn_chain_set *set, const npn_schema *schema, bool may_settle,
                        verdict *all)
{
    const bool precise = !(npn_largest_error(set->sums, set->count, schema) >
                           npn_options_tolerance(schema->options));
    npn_unrest unrest = {0};
    double rhat = 1;

    if (precise || may_settle)
        NPN_TRY(npn_diagnose_traces(set->stored, set->count, schema, &rhat, NULL, NULL));
    if (!precise && may_settle)
        NPN_TRY(npn_measure_unrest(set, schema, &unrest));
    all->precise &= precise;
    all->rhat = fmax(all->rhat, rhat);
    all->growth = fmax(all->growth, npn_growth_to_settle(unrest));
    return NPN_OK;
}

/* R-hat² − 1 falls as 1 / draws. */
static double growth_to_agree(double rhat)
{
    return (rhat * rhat - 1) / (NPN_MOST_RHAT * NPN_MOST_RHAT - 1);
}

npn_status npn_run_end_round(npn_run *run)
{
    const npn_plan *plan = &run->plan;

    if (!npn_run_stands_at(run, npn_options_warmup(plan->options) + run->target))
        return NPN_OK;
    const bool last = run->target == plan->last_draw;
    const bool may_settle = (double)run->target >= npn_draws_before_settling(run);
    verdict all = {.precise = true, .rhat = 1};

    for (size_t i = 0; i < npn_options_setting_count(plan->options) && (may_settle || !last); i++)
        NPN_TRY(judge(&run->sets[i], &plan->schema, may_settle, &all));
    const bool agreed = all.rhat <= NPN_MOST_RHAT;
    run->settled = may_settle && agreed && !all.precise && all.growth <= 1;
    run->finished = last || run->settled || (agreed && all.precise);
    run->at_odds = !agreed && !may_settle;
    if (may_settle)
        run->settling_draws = (double)run->target * fmax(all.growth, growth_to_agree(all.rhat));
    if (!run->finished)
        run->target = npn_batch_end(plan, run->target);
    return NPN_OK;
}
