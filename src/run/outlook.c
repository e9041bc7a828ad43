/* What is left of a run, in draws, sweeps and seconds. */
#include "posterior/convergence.h"
#include "run/work.h"

#include <math.h>

static npn_forecast foresee_setting(const npn_chain_set *set, const npn_schema *schema)
{
    const double chains = (double)set->count;
    double draws = 0, squares = 0;

    for (size_t i = 0; i < set->count; i++) {
        draws += set->sums[i].totals[NPN_SUM_DRAWS];
        squares += set->sums[i].totals[NPN_SUM_BATCH_SQUARES];
    }
    if (draws == 0)
        return (npn_forecast){0, true};
    return npn_forecast_draws(npn_largest_error(set->sums, set->count, schema),
                              npn_options_tolerance(schema->options), draws / chains,
                              draws * draws / squares, chains);
}

/* A run ends only at the end of a round: when every setting is ready, the graph has settled, or the
 * cap is reached. */
void npn_run_foresee(npn_run *run)
{
    const npn_plan *plan = &run->plan;
    const size_t settings = npn_options_setting_count(plan->options);
    double needed = (double)run->target;
    bool at_least = run->at_odds;

    for (size_t setting = 0; setting < settings && run->target < plan->last_draw; setting++) {
        const npn_forecast own = foresee_setting(&run->sets[setting], &plan->schema);
        needed = fmax(needed, own.draws);
        at_least |= own.at_least;
    }
    const double settling =
        fmax(fmax(npn_draws_before_settling(run), run->settling_draws), (double)run->target);
    if (settling < needed) {
        needed = settling;
        at_least = run->settling_draws == 0;
    }
    const size_t draws = npn_batch_end_from(plan, needed);
    run->forecast = (npn_forecast){(double)draws, at_least && draws < plan->last_draw};
}

static double forecast_sweeps(const npn_run *run)
{
    return (double)run->count *
           ((double)npn_options_warmup(run->plan.options) + run->forecast.draws);
}

double npn_run_expected_sweeps(const npn_run *run)
{
    const size_t done = npn_run_all_sweeps(run);
    const double affordable = npn_pace_rate(&run->pace, done) * npn_pace_seconds_left(&run->pace);

    return fmin(forecast_sweeps(run), (double)done + affordable); /* which ignores a NaN */
}

/* The chains may be at work on other threads, so this reads nothing of theirs. */
npn_status npn_run_time_left(const npn_run *run, double *seconds, int *at_least)
{
    NPN_REQUIRE_POINTER(run);
    const size_t done = npn_watch_done(&run->watch);
    const double needed = (forecast_sweeps(run) - (double)done) / npn_pace_rate(&run->pace, done);
    const double allowed = npn_run_is_finished(run) ? 0 : npn_pace_seconds_left(&run->pace);
    const bool cut = allowed == 0 || needed >= allowed;

    NPN_GIVE(seconds, cut ? allowed : needed);
    NPN_GIVE(at_least, !cut && run->forecast.at_least);
    return NPN_OK;
}
