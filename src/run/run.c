/* A run goes in rounds. Every chain runs to the end of the same batch, and only then are they
 * judged, so neither threads nor pauses change where the run stops. */
#include "run/run.h"

#include "core/parallel.h"
#include "run/warmup.h"
#include "spec/options.h"

#include <math.h>

enum {
    LEAST_DRAWS = 100 /* of a chain, before it is first judged */
};

void npn_run_start_watch(const npn_run *run, npn_watch *watch)
{
    npn_progress progress = NULL;
    void *user = NULL;

    (void)npn_options_progress(run->plan.options, &progress, &user);
    npn_watch_start(watch, progress, user);
}

static npn_status lay_out_chains(npn_run *self)
{
    const npn_options *options = self->plan.options;
    const size_t settings = npn_options_setting_count(options),
                 each = npn_options_chains_run(options);
    const size_t only = npn_options_only_chain(options);

    self->chains = NPN_NEW(&self->arena, npn_chain, (settings * each));
    self->sets = NPN_NEW(&self->arena, npn_chain_set, settings);
    for (size_t setting = 0; setting < settings && !self->arena.failed; setting++) {
        npn_chain_set *set = &self->sets[setting];
        *set = npn_chain_set_allocate(&self->arena, each);
        for (size_t i = 0; i < each && !self->arena.failed; i++) {
            set->numbers[i] = only == NPN_NO_INDEX ? i : only;
            self->chains[self->count++] = (npn_chain){.plan = &self->plan,
                                                      .setting = setting,
                                                      .number = set->numbers[i],
                                                      .sums = &set->sums[i],
                                                      .stored = &set->stored[i]};
        }
    }
    return self->arena.failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

static npn_status start_chain(void *context, size_t index)
{
    npn_run *self = context;
    const size_t share = npn_options_threads(self->plan.options) / self->count;

    NPN_TRY(npn_chain_start(&self->chains[index], share > 1 ? share : 1, &self->watch));
    npn_watch_add(&self->watch, npn_plan_stepwise_work(&self->plan));
    return NPN_OK;
}

static npn_status start(npn_run *self, const npn_data *data, const npn_options *options,
                        bool resuming)
{
    npn_plan *plan = &self->plan;

    NPN_TRY(npn_plan_begin(plan, data, options));
    NPN_TRY(lay_out_chains(self));
    npn_run_start_watch(self, &self->watch);
    if (!resuming)
        npn_watch_set_deadline(&self->watch, self->pace.deadline);
    const size_t work = npn_plan_work(plan) + self->count * npn_plan_stepwise_work(plan);
    NPN_TRY(npn_watch_begin(&self->watch, NPN_PHASE_PREPARING, 0, (double)work));
    NPN_TRY(npn_plan_prepare(plan, data, &self->watch));
    NPN_TRY(npn_parallel(npn_options_threads(plan->options), self->count, start_chain, self,
                         &self->watch));

    plan->schema.revision = npn_model_revision(self->chains->model);
    self->target = npn_options_draws(plan->options) > 0
                       ? plan->last_draw
                       : npn_batch_end_from(plan, fmax(LEAST_DRAWS, npn_plan_least_draws(plan)));
    npn_run_foresee(self);
    return NPN_OK;
}

npn_status npn_run_hand_over(npn_run *self, npn_status status, npn_run **run)
{
    if (status == NPN_OK)
        *run = self;
    else
        npn_run_destroy(self);
    return status;
}

npn_set_up npn_begin_set_up(const npn_options *options, bool resuming)
{
    return (npn_set_up){npn_pace_start(npn_options_time_limit(options)), resuming, NULL};
}

npn_status npn_run_make(const npn_data *data, const npn_options *options, npn_set_up how,
                        npn_run **run)
{
    npn_run *self = NPN_NEW_HANDLE(npn_run);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();

    self->pace = how.pace;
    self->plan.past =
        how.past == NULL ? NULL : npn_arena_copy(&self->arena, how.past, 1, sizeof *how.past);
    if (self->arena.failed)
        return npn_arena_abandon(&self->arena);
    npn_status status = start(self, data, options, how.resuming);
    if (status == NPN_ERROR_CANCELLED && !how.resuming && npn_pace_seconds_left(&self->pace) == 0)
        status = npn_suggest_option(
            NPN_FAIL(NPN_ERROR_LIMIT, "the time limit passed while the table was being prepared, "
                                      "so there are no draws; allow more time"),
            "time_limit");
    return npn_run_hand_over(self, status, run);
}

npn_status npn_run_create(const npn_data *data, const npn_options *options, npn_run **run)
{
    NPN_REQUIRE_POINTER(data);
    NPN_REQUIRE_POINTER(run);
    return npn_run_make(data, options, npn_begin_set_up(options, false), run);
}

void npn_run_destroy(npn_run *run)
{
    if (run == NULL)
        return;
    for (size_t i = 0; i < run->count; i++)
        npn_chain_free(&run->chains[i]);
    npn_plan_free(&run->plan);
    npn_arena_free(&run->arena);
}

/* The sweeps that all chains are to reach together. */
typedef struct stage {
    npn_run *run;
    size_t sweeps;
} stage;

static npn_status advance_chain(void *context, size_t index)
{
    const stage *next = context;
    npn_run *run = next->run;
    npn_chain *chain = &run->chains[index];
    const npn_status status = npn_chain_advance(chain, next->sweeps, &run->watch, run->disposable);

    if (status != NPN_ERROR_CANCELLED)
        chain->breakdown = status;
    return status;
}

size_t npn_run_fewest_sweeps(const npn_run *run)
{
    size_t fewest = SIZE_MAX;

    for (size_t i = 0; i < run->count; i++)
        fewest = run->chains[i].sweeps < fewest ? run->chains[i].sweeps : fewest;
    return fewest;
}

size_t npn_run_all_sweeps(const npn_run *run)
{
    size_t sweeps = 0;

    for (size_t i = 0; i < run->count; i++)
        sweeps += run->chains[i].sweeps;
    return sweeps;
}

bool npn_run_stands_at(const npn_run *run, size_t sweeps)
{
    for (size_t i = 0; i < run->count; i++)
        if (run->chains[i].sweeps != sweeps)
            return false;
    return true;
}

/* A run that may be paused or is watched keeps its chains within a batch of each other, even where
 * there are fewer threads than chains, so that its result so far and its forecast can use them all.
 */
static size_t next_stop(const npn_run *self, size_t sweeps)
{
    const size_t warmup = npn_options_warmup(self->plan.options);
    const size_t draws = sweeps > warmup ? sweeps - warmup : 0;
    const size_t batch_end = npn_batch_end_from(&self->plan, (double)draws + 1);
    npn_progress progress = NULL;

    if (sweeps < warmup && npn_options_may_warm_longer(self->plan.options))
        return warmup;
    (void)npn_options_progress(self->plan.options, &progress, NULL);
    const bool unseen = self->disposable && progress == NULL;
    return warmup + (unseen || self->target < batch_end ? self->target : batch_end);
}

/* Takes the chains to their next stop, or to `limit` sweeps, or as far as the time limit lets them
 * go unchecked. The clock is read only when they are level again, so a run that it ends is the run
 * of that fixed length; and only after the work, so one that is resumed always gains ground. */
static npn_status take_stride(npn_run *self, size_t limit)
{
    const npn_options *options = self->plan.options;
    const size_t first = npn_run_fewest_sweeps(self), stop = next_stop(self, first);
    const size_t furthest = limit - first < self->pace.stride ? limit : first + self->pace.stride;
    const double start = npn_seconds();
    stage next = {self, stop < furthest ? stop : furthest};

    NPN_TRY(npn_parallel(npn_options_threads(options), self->count, advance_chain, &next,
                         &self->watch));
    npn_pace_adapt(&self->pace, next.sweeps - first, npn_seconds() - start);
    NPN_TRY(npn_run_end_round(self));
    if (next.sweeps == stop && !self->finished) {
        npn_pace_mark(&self->pace, npn_run_all_sweeps(self));
        npn_run_foresee(self);
    }
    self->expired = !self->finished && npn_pace_seconds_left(&self->pace) == 0;
    return NPN_OK;
}

/* Until the run is finished, its time is up, or every chain has made `limit` sweeps. */
static npn_status sample(npn_run *self, size_t limit)
{
    npn_run_start_watch(self, &self->watch);
    NPN_TRY(npn_watch_begin(&self->watch, NPN_PHASE_SAMPLING, npn_run_all_sweeps(self),
                            npn_run_expected_sweeps(self)));
    while (!npn_run_is_finished(self) && npn_run_fewest_sweeps(self) < limit) {
        npn_review_warmup(self);
        NPN_TRY(take_stride(self, limit));
        npn_watch_revise(&self->watch, npn_run_expected_sweeps(self));
    }
    return NPN_OK;
}

npn_status npn_run_check_sound(const npn_run *run)
{
    NPN_REQUIRE_POINTER(run);
    for (size_t i = 0; i < run->count; i++)
        if (run->chains[i].breakdown != NPN_OK)
            return NPN_FAIL(NPN_ERROR_STATE, "a chain broke down earlier (%s), and cannot go on",
                            npn_status_text(run->chains[i].breakdown));
    return NPN_OK;
}

int npn_run_is_finished(const npn_run *run)
{
    return run != NULL && (run->finished || run->expired || run->stranded);
}

npn_status npn_run_step(npn_run *run, size_t sweeps)
{
    NPN_TRY(npn_run_check_sound(run));
    NPN_REQUIRE_RANGE(sweeps, 1, SIZE_MAX);
    if (npn_run_is_finished(run))
        return NPN_OK;

    const size_t fewest = npn_run_fewest_sweeps(run);
    npn_pace_resume(&run->pace, npn_run_all_sweeps(run));
    const npn_status status = sample(run, sweeps < SIZE_MAX - fewest ? fewest + sweeps : SIZE_MAX);
    npn_pace_pause(&run->pace);
    return status;
}

npn_status npn_run_advance(npn_run *run)
{
    return npn_run_step(run, SIZE_MAX);
}

npn_status npn_fit(const npn_data *data, const npn_options *options, npn_result **result)
{
    npn_run *run = NULL;

    NPN_REQUIRE_POINTER(result);
    NPN_TRY(npn_run_create(data, options, &run));
    run->disposable = true;
    npn_status status = npn_run_advance(run);
    if (status == NPN_OK)
        status = npn_run_result(run, result);
    npn_run_destroy(run);
    return status;
}
