/* The library among the host's own threads, processes and signals. */
#include "support/samples.h"
#include "support/suite.h"

#include <fenv.h>
#include <gsl/gsl_errno.h>
#include <pthread.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    HOSTS = 8
};

typedef struct host {
    pthread_t thread;
    pthread_barrier_t *start;
    const npn_data *data;
    npn_options *options;
    const npn_result *result;
    size_t number;
    uint64_t digest;
    double answers[3][6 * 6];
    char message[128];
} host;

static void run_together(host *hosts, void *(*job)(void *))
{
    pthread_barrier_t start;

    ck_assert_int_eq(pthread_barrier_init(&start, NULL, HOSTS), 0);
    for (size_t i = 0; i < HOSTS; i++) {
        hosts[i].start = &start;
        hosts[i].number = i;
        ck_assert_int_eq(pthread_create(&hosts[i].thread, NULL, job, &hosts[i]), 0);
    }
    for (size_t i = 0; i < HOSTS; i++)
        ck_assert_int_eq(pthread_join(hosts[i].thread, NULL), 0);
    pthread_barrier_destroy(&start);
}

static void *fit(void *argument)
{
    host *self = argument;
    pthread_barrier_wait(self->start);
    self->digest = digest_of_fit(self->data, self->options);
    return NULL;
}

/* The fits at once come first, so that they also race for all that is set up on first use. */
START_TEST(eight_fits_at_once_give_what_each_gives_alone)
{
    npn_data *tables[] = {sample_data(80, 12, true), sample_data(60, 6, false)};
    host hosts[HOSTS] = {0};

    for (size_t i = 0; i < HOSTS; i++) {
        hosts[i].data = tables[i % 2];
        hosts[i].options = sample_options(i % 2 ? NPN_PRESET_PAPER : NPN_PRESET_DEFAULT);
        ASSERT_OK(npn_options_set_seed(hosts[i].options, i));
        ASSERT_OK(npn_options_set_draws(hosts[i].options, 100));
        ASSERT_OK(npn_options_set_threads(hosts[i].options, 1 + i % 3));
    }
    run_together(hosts, fit);
    for (size_t i = 0; i < HOSTS; i++) {
        ASSERT_OK(npn_options_set_threads(hosts[i].options, 1));
        ck_assert_uint_eq(hosts[i].digest, digest_of_fit(hosts[i].data, hosts[i].options));
        ck_assert_uint_ne(hosts[i].digest, hosts[(i + 2) % HOSTS].digest);
        npn_options_destroy(hosts[i].options);
    }
    npn_data_destroy(tables[0]);
    npn_data_destroy(tables[1]);
}
END_TEST

static void *read_result(void *argument)
{
    host *self = argument;
    const size_t length = COUNT(self->answers[0]);

    pthread_barrier_wait(self->start);
    MUST(npn_result_partial_intervals(self->result, 0.9, self->answers[0], self->answers[1],
                                      length));
    MUST(npn_result_impute(self->result, 0.9, self->answers[2], NULL, NULL, NULL, length));
    self->digest = digest_of_result(self->result);
    return NULL;
}

START_TEST(threads_share_a_result)
{
    npn_data *data = sample_data(40, 6, true);
    npn_options *options = sample_options(NPN_PRESET_DEFAULT);
    npn_result *result = sample_fit(data, options);
    host hosts[HOSTS] = {0};

    for (size_t i = 0; i < HOSTS; i++)
        hosts[i].result = result;
    run_together(hosts, read_result);
    for (size_t i = 0; i < HOSTS; i++) {
        ck_assert_mem_eq(hosts[i].answers, hosts[0].answers, sizeof hosts->answers);
        ck_assert_uint_eq(hosts[i].digest, digest_of_result(result));
    }
    npn_result_destroy(result);
    npn_options_destroy(options);
    npn_data_destroy(data);
}
END_TEST

static void *fail_and_read_message(void *argument)
{
    host *self = argument;
    npn_basis *basis = NULL;

    (void)npn_basis_create_even(7770 + self->number, &basis);
    pthread_barrier_wait(self->start);
    (void)snprintf(self->message, sizeof self->message, "%s", npn_error_message());
    return NULL;
}

START_TEST(each_thread_has_its_own_message)
{
    host hosts[HOSTS] = {0};

    run_together(hosts, fail_and_read_message);
    for (size_t i = 0; i < HOSTS; i++)
        ck_assert_ptr_nonnull(
            strstr(hosts[i].message, (char[]){'7', '7', '7', (char)('0' + i), 0}));
    ck_assert_str_eq(npn_error_message(), "");
}
END_TEST

START_TEST(a_forked_child_fits_as_its_parent_did)
{
    npn_data *data = sample_data(40, 6, true);
    npn_options *options = sample_options(NPN_PRESET_DEFAULT);
    const uint64_t digest = digest_of_fit(data, options);
    int ending = -1;

    const pid_t child = fork();
    if (child == 0)
        _exit(digest_of_fit(data, options) != digest);
    ck_assert(child > 0 && waitpid(child, &ending, 0) == child);
    ck_assert_int_eq(ending, 0);
    npn_options_destroy(options);
    npn_data_destroy(data);
}
END_TEST

static void host_handler(const char *reason, const char *file, int line, int code)
{
    ck_abort_msg("GSL's handler was reached: %s:%d: %s (%d)", file, line, reason, code);
}

START_TEST(a_fit_leaves_the_state_of_the_process_alone)
{
    npn_data *data = sample_data(40, 6, true);
    npn_options *options = sample_options(NPN_PRESET_DEFAULT);
    sigset_t mask;

    sigemptyset(&mask);
    sigaddset(&mask, SIGUSR1);
    ck_assert_int_eq(pthread_sigmask(SIG_SETMASK, &mask, NULL), 0);
    gsl_error_handler_t *handler = gsl_set_error_handler(host_handler);

    npn_result_destroy(sample_fit(data, options));
    ck_assert(gsl_set_error_handler(handler) == host_handler);
    ck_assert_int_eq(pthread_sigmask(SIG_SETMASK, NULL, &mask), 0);
    ck_assert(sigismember(&mask, SIGUSR1) && !sigismember(&mask, SIGINT));
    ck_assert_int_eq(fegetround(), FE_TONEAREST);
    volatile double subnormal = 1e-310; /* which a processor set to flush them would lose */
    ck_assert(subnormal / 2 > 0);
    npn_options_destroy(options);
    npn_data_destroy(data);
}
END_TEST

TEST_SUITE("threads", eight_fits_at_once_give_what_each_gives_alone, threads_share_a_result,
           each_thread_has_its_own_message, a_forked_child_fits_as_its_parent_did,
           a_fit_leaves_the_state_of_the_process_alone)
