/* From a run, finished or not, to its result. */
#include "core/linalg.h"
#include "run/run.h"

/* A result stores equally many draws of each chain, so one that is far behind would cost the others
 * more than it brings. It is left out if it has less than half the draws of the longest, unless
 * `all` are needed. */
static npn_chain_set gather_so_far(const npn_chain *chains, size_t count, bool all,
                                   npn_arena *arena)
{
    npn_chain_set set = npn_chain_set_allocate(arena, count);
    size_t most = 1;

    for (size_t i = 0; i < count; i++)
        most = npn_chain_draws(&chains[i]) > most ? npn_chain_draws(&chains[i]) : most;
    set.count = 0;
    for (size_t i = 0; i < count && !arena->failed; i++)
        if (all || 2 * npn_chain_draws(&chains[i]) >= most) {
            set.numbers[set.count] = chains[i].number;
            set.sums[set.count] = npn_chain_sums_so_far(&chains[i], arena);
            set.stored[set.count++] = *chains[i].stored;
        }
    return set;
}

static npn_status assemble_so_far(const npn_run *run, npn_ending ending, npn_watch *watch,
                                  npn_result **result)
{
    const size_t settings = npn_options_setting_count(run->plan.options),
                 each = run->count / settings;
    npn_arena arena = {0};

    if (settings > 1)
        NPN_TRY(npn_blas_prepare());
    npn_chain_set *sets = NPN_NEW(&arena, npn_chain_set, settings);
    for (size_t setting = 0; setting < settings && !arena.failed; setting++)
        sets[setting] =
            gather_so_far(run->chains + setting * each, each, npn_ending_merges(ending), &arena);
    if (arena.failed)
        return npn_arena_abandon(&arena);
    const npn_status status =
        npn_result_assemble(&run->plan.schema, npn_own_origin(ending), sets, watch, result);
    npn_arena_free(&arena);
    return status;
}

bool npn_run_has_draws(const npn_run *run)
{
    for (size_t i = 0; i < run->count; i++)
        if (npn_chain_draws(&run->chains[i]) > 0)
            return true;
    return false;
}

static npn_status require_draws(const npn_run *run)
{
    const size_t warmup = npn_options_warmup(run->plan.options);
    const size_t sweeps = npn_run_fewest_sweeps(run);

    if (run->expired && sweeps <= warmup)
        return npn_suggest_option(
            NPN_FAIL(NPN_ERROR_LIMIT,
                     "the time limit passed in the warm-up, after %zu of its %zu sweeps, so there "
                     "are no draws; allow more time",
                     sweeps, warmup),
            "time_limit");
    if (!npn_run_has_draws(run))
        return NPN_FAIL(NPN_ERROR_STATE,
                        "the run has no draws yet: its chains are still warming up");
    return NPN_OK;
}

npn_status npn_run_result_so_far(const npn_run *run, npn_result **result)
{
    npn_watch watch;

    NPN_TRY(npn_run_check_sound(run));
    NPN_REQUIRE_POINTER(result);
    NPN_TRY(require_draws(run));
    /* The callback that stopped a run would stop this too. */
    if (!run->finished && !run->expired)
        return assemble_so_far(run, run->stranded ? NPN_ENDING_OLD_CHECKPOINT : NPN_ENDING_PAUSED,
                               NULL, result);
    npn_run_start_watch(run, &watch);
    NPN_TRY(npn_watch_begin(&watch, NPN_PHASE_SUMMARISING, 0,
                            (double)npn_options_setting_count(run->plan.options)));
    if (run->expired)
        return assemble_so_far(run, NPN_ENDING_TIME_LIMIT, &watch, result);
    const npn_ending ending = run->settled ? NPN_ENDING_SETTLED : NPN_ENDING_FINISHED;
    return npn_result_assemble(&run->plan.schema, npn_own_origin(ending), run->sets, &watch,
                               result);
}

npn_status npn_run_result(const npn_run *run, npn_result **result)
{
    NPN_TRY(npn_run_check_sound(run));
    NPN_REQUIRE_POINTER(result);
    if (!npn_run_is_finished(run))
        return NPN_FAIL(NPN_ERROR_STATE, "the run is not finished; advance it first");
    return npn_run_result_so_far(run, result);
}
