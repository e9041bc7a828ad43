/* Tasks wait for one another where the order matters, so no outcome depends on timing. */
#include "support/suite.h"

#include "core/parallel.h"

#include <signal.h>
#include <time.h>

enum {
    TASKS = 100
};

typedef struct tally {
    pthread_t caller;
    npn_watch watch;
    atomic_int runs[TASKS], begun, open_to_signals, foreign_calls;
    atomic_bool caller_done;
} tally;

static void pause_briefly(void)
{
    (void)nanosleep(&(struct timespec){.tv_nsec = 100000}, NULL);
}

static void wait_for(const atomic_int *counter, int count)
{
    while (*counter < count)
        pause_briefly();
}

static bool on_caller(const tally *self)
{
    return pthread_equal(pthread_self(), self->caller);
}

static bool takes_interrupts(void)
{
    sigset_t blocked;

    pthread_sigmask(SIG_BLOCK, NULL, &blocked);
    return !sigismember(&blocked, SIGINT);
}

static npn_status count_run(void *context, size_t index)
{
    ((tally *)context)->runs[index]++;
    return NPN_OK;
}

START_TEST(every_task_runs_once)
{
    for (size_t threads = 0; threads <= 40; threads = 3 * threads + 1) {
        for (size_t count = 0; count <= TASKS; count = 9 * count + 1) {
            tally self = {0};
            ASSERT_OK(npn_parallel(threads, count, count_run, &self, NULL));
            for (size_t i = 0; i < TASKS; i++)
                ck_assert_int_eq(self.runs[i], i < count);
        }
    }
    ck_assert_uint_ge(npn_process_cores(), 1);
}
END_TEST

static npn_status meet(void *context, size_t index)
{
    tally *self = context;

    (void)index;
    self->open_to_signals += takes_interrupts();
    self->begun++;
    wait_for(&self->begun, 4);
    return NPN_OK;
}

START_TEST(tasks_run_at_once_and_only_the_caller_takes_signals)
{
    tally self = {0};
    sigset_t none;

    sigemptyset(&none);
    pthread_sigmask(SIG_SETMASK, &none, NULL);
    ASSERT_OK(npn_parallel(4, 4, meet, &self, NULL));
    ck_assert_int_eq(self.open_to_signals, 1);
    ck_assert(takes_interrupts());
}
END_TEST

/* Of three threads, those in tasks 1 and 2 wait for the third to reach task 5. */
static npn_status fail_out_of_order(void *context, size_t index)
{
    tally *self = context;

    self->runs[index]++;
    if (index == 1 || index == 2)
        wait_for(&self->runs[5], 1);
    if (index == 1 || index == 2 || index == 5)
        return NPN_FAIL(index == 1 ? NPN_ERROR_DATA : NPN_ERROR_NUMERIC, "task %zu", index);
    return NPN_OK;
}

START_TEST(the_lowest_failure_reaches_the_caller_and_ends_the_run)
{
    for (int round = 0; round < 20; round++) {
        tally self = {0};
        ASSERT_FAILS(npn_parallel(3, TASKS, fail_out_of_order, &self, NULL), NPN_ERROR_DATA,
                     "task 1");
        ck_assert_int_eq(self.runs[6], 0);
    }
}
END_TEST

static int stop_when_idle(void *user, npn_phase phase, double fraction)
{
    tally *self = user;

    (void)phase, (void)fraction;
    self->foreign_calls += !on_caller(self);
    return self->caller_done;
}

static npn_status run_until_stopped(void *context, size_t index)
{
    tally *self = context;

    (void)index;
    self->begun++;
    wait_for(&self->begun, 2);
    if (on_caller(self)) {
        self->caller_done = true;
        return NPN_OK;
    }
    for (;; pause_briefly())
        NPN_TRY(npn_watch_poll(&self->watch));
}

START_TEST(a_caller_without_a_task_still_calls_back_and_can_cancel)
{
    tally self = {.caller = pthread_self()};

    npn_watch_start(&self.watch, stop_when_idle, &self);
    ASSERT_FAILS(npn_parallel(2, 2, run_until_stopped, &self, &self.watch), NPN_ERROR_CANCELLED,
                 "stop");
    ck_assert_int_eq(self.foreign_calls, 0);
    ASSERT_FAILS(npn_parallel(1, TASKS, count_run, &self, &self.watch), NPN_ERROR_CANCELLED,
                 "stop");
    ck_assert_int_eq(self.runs[0], 0);
}
END_TEST

/* The worker's task outlasts the stop, and never looks at it. */
static npn_status end_after_the_stop(void *context, size_t index)
{
    tally *self = context;

    (void)index;
    self->begun++;
    wait_for(&self->begun, 2);
    if (on_caller(self))
        self->caller_done = true;
    while (!on_caller(self) && !self->watch.stopped)
        pause_briefly();
    return NPN_OK;
}

START_TEST(a_stop_that_no_task_sees_is_reported)
{
    tally self = {.caller = pthread_self()};

    npn_watch_start(&self.watch, stop_when_idle, &self);
    ASSERT_FAILS(npn_parallel(2, 2, end_after_the_stop, &self, &self.watch), NPN_ERROR_CANCELLED,
                 "stop");
}
END_TEST

TEST_SUITE("parallel", every_task_runs_once, tasks_run_at_once_and_only_the_caller_takes_signals,
           the_lowest_failure_reaches_the_caller_and_ends_the_run,
           a_caller_without_a_task_still_calls_back_and_can_cancel,
           a_stop_that_no_task_sees_is_reported)
