/* Stopping a fit. Nothing is timed: work is counted in the looks that the library takes at whether
 * to stop, and each look of the caller's thread is made to call back. */
#include "core/watch.h"
#include "run/pace.h"
#include "support/samples.h"
#include "support/suite.h"

enum {
    PHASES = NPN_PHASE_SUMMARISING + 1
};

/* Those made after a stop, by the workers and by the caller. */
static atomic_size_t late_looks[2];

/* The linker sends the library's looks here. */
__typeof__(npn_watch_poll) __real_npn_watch_poll, __wrap_npn_watch_poll;

npn_status __wrap_npn_watch_poll(npn_watch *watch)
{
    const bool by_caller = watch != NULL && pthread_equal(watch->owner, pthread_self());

    if (by_caller)
        watch->next_call = 0;
    const npn_status status = __real_npn_watch_poll(watch);
    late_looks[by_caller] += status != NPN_OK;
    return status;
}

/* Asks to stop at call number `stop` of `phase`, counted from 1. */
typedef struct watcher {
    npn_phase phase;
    size_t stop;
    pthread_t caller;
    size_t calls[PHASES];
    bool stopped, wronged;
} watcher;

static int watch(void *user, npn_phase phase, double fraction)
{
    watcher *self = user;

    self->wronged |= self->stopped || !pthread_equal(self->caller, pthread_self()) ||
                     !(fraction >= 0 && fraction <= 1);
    self->stopped = ++self->calls[phase] == self->stop && phase == self->phase;
    return self->stopped;
}

/* A thread ends its work at the first look after a stop; only a caller that waits looks again. */
static watcher fit_until(const npn_data *data, npn_options *options, size_t threads,
                         npn_phase phase, size_t stop)
{
    watcher seen = {.phase = phase, .stop = stop, .caller = pthread_self()};
    npn_result *result = NULL;

    late_looks[0] = late_looks[1] = 0;
    ASSERT_OK(npn_options_set_threads(options, threads));
    ASSERT_OK(npn_options_set_progress(options, watch, &seen));
    const npn_status status = npn_fit(data, options, &result);
    ASSERT_FAILS(status, seen.stopped ? NPN_ERROR_CANCELLED : NPN_OK, seen.stopped ? "stop" : "");
    ck_assert(!seen.wronged && (result == NULL) == seen.stopped);
    ck_assert_uint_lt(late_looks[0], threads);
    ck_assert(threads > 1 || late_looks[1] <= 1);
    npn_result_destroy(result);
    return seen;
}

START_TEST(a_fit_stops_at_whichever_call_asks)
{
    for (unsigned preset = 0; preset <= NPN_PRESET_PAPER; preset++) {
        npn_data *data = sample_data(24, 4, preset == NPN_PRESET_DEFAULT);
        npn_options *options = sample_options(preset);
        ASSERT_OK(npn_options_set_draws(options, 4));

        for (size_t threads = 1; threads <= 2; threads++)
            for (unsigned phase = 0; phase < PHASES; phase++) {
                size_t stop = 1;
                while (fit_until(data, options, threads, phase, stop).stopped)
                    stop++;
                ck_assert_uint_gt(stop, 1);
            }
        npn_options_destroy(options);
        npn_data_destroy(data);
    }
}
END_TEST

START_TEST(a_wide_fit_looks_often_and_stops_in_every_phase)
{
    const size_t p = 1000;
    npn_data *data = sample_data(200, p, false);
    npn_options *options = sample_options(NPN_PRESET_DEFAULT);

    ASSERT_OK(npn_options_set_chains(options, 1));
    ASSERT_OK(npn_options_set_warmup(options, 0));
    ASSERT_OK(npn_options_set_draws(options, 1));
    const watcher whole = fit_until(data, options, 1, NPN_PHASE_SUMMARISING, 1);
    ck_assert(whole.stopped);
    ck_assert_uint_ge(whole.calls[NPN_PHASE_PREPARING], p);
    ck_assert_uint_ge(whole.calls[NPN_PHASE_SAMPLING], p / 32); /* within the one sweep */

    ck_assert(fit_until(data, options, 2, NPN_PHASE_PREPARING, 2).stopped);
    ck_assert(fit_until(data, options, 2, NPN_PHASE_SAMPLING, p / 32).stopped);
    npn_options_destroy(options);
    npn_data_destroy(data);
}
END_TEST

/* Such a run resumes with a stride of no sweeps, which must not set the length of the next. */
START_TEST(a_run_stopped_at_the_end_of_a_stride_goes_on)
{
    npn_pace pace = npn_pace_start(1000);

    npn_pace_adapt(&pace, 0, 0);
    ck_assert_uint_eq(pace.stride, 1);
    npn_pace_adapt(&pace, 0, 0.001);
    ck_assert_uint_eq(pace.stride, 1);
}
END_TEST

TEST_SUITE("cancellation", a_run_stopped_at_the_end_of_a_stride_goes_on,
           a_fit_stops_at_whichever_call_asks, a_wide_fit_looks_often_and_stops_in_every_phase)
