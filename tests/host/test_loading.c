/* The shared library as a plug-in. This program links neither GSL nor BLAS, so they come and go
 * with it. */
#include "support/suite.h"

#include <dlfcn.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

/* Large enough for OpenBLAS to use its threads. */
enum {
    N = 100,
    P = 80
};

static void *library;
static double table[N * P], first[P * P], again[P * P];

#define LOADED(function) (__extension__(__typeof__(&(function))) dlsym(library, #function))

/* OpenBLAS is not instrumented, so ThreadSanitizer cannot see how its threads take turns. */
NPN_API const char *__tsan_default_suppressions(void);
const char *__tsan_default_suppressions(void)
{
    return "race:libopenblas";
}

static void load(void)
{
    library = dlopen(getenv("NPN_LIBRARY"), RTLD_NOW | RTLD_LOCAL);
    ck_assert_msg(library != NULL, "%s", dlerror());
}

static void unload(void)
{
    ck_assert_int_eq(dlclose(library), 0);
    ck_assert_ptr_null(dlopen(getenv("NPN_LIBRARY"), RTLD_NOW | RTLD_NOLOAD));
}

/* Whether a short fit on two threads gave its Ω. */
static int fit(double *omega)
{
    npn_data *data = NULL;
    npn_options *options = NULL;
    npn_result *result = NULL;

    for (size_t at = 0; at < COUNT(table); at++)
        table[at] = sin((double)(at * at));
    const int failed =
        LOADED(npn_data_create)(table, N, P, P, 1, &data) ||
        LOADED(npn_options_create)(NPN_PRESET_DEFAULT, &options) ||
        LOADED(npn_options_set_threads)(options, 2) || LOADED(npn_options_set_chains)(options, 2) ||
        LOADED(npn_options_set_warmup)(options, 0) || LOADED(npn_options_set_draws)(options, 4) ||
        LOADED(npn_fit)(data, options, &result) ||
        LOADED(npn_result_matrix)(result, NPN_MATRIX_PRECISION, omega, COUNT(first));
    LOADED(npn_result_destroy)(result);
    LOADED(npn_options_destroy)(options);
    LOADED(npn_data_destroy)(data);
    return !failed;
}

static int fits_as_at_first(void)
{
    int same = fit(again);
    for (size_t at = 0; at < COUNT(first); at++)
        same = same && again[at] == first[at];
    return same;
}

START_TEST(a_fit_works_after_dlclose_and_dlopen)
{
    load();
    ck_assert(fit(first) && first[0] > 0);
    unload();
    load();
    ck_assert(fits_as_at_first());
    unload();
}
END_TEST

START_TEST(a_child_fits_after_the_threads_of_blas_have_run)
{
    int ending = -1;

    ck_assert_int_eq(setenv("OPENBLAS_NUM_THREADS", "2", 1), 0);
    load();
    ck_assert(fit(first));
    const pid_t child = fork();
    if (child == 0)
        _exit(!fits_as_at_first());
    ck_assert(child > 0 && waitpid(child, &ending, 0) == child);
    ck_assert_int_eq(ending, 0);
    unload();
}
END_TEST

static void *fail_and_outlive_the_library(void *barrier)
{
    const npn_status status = LOADED(npn_fit)(NULL, NULL, NULL);
    pthread_barrier_wait(barrier);
    pthread_barrier_wait(barrier);
    return status == NPN_ERROR_ARGUMENT ? barrier : NULL;
}

/* Its message is thread-local, and must need no code of the library when the thread ends. */
START_TEST(a_thread_that_has_a_message_outlives_the_library)
{
    pthread_barrier_t barrier;
    pthread_t thread;
    void *answer = NULL;

    load();
    ck_assert_int_eq(pthread_barrier_init(&barrier, NULL, 2), 0);
    ck_assert_int_eq(pthread_create(&thread, NULL, fail_and_outlive_the_library, &barrier), 0);
    pthread_barrier_wait(&barrier);
    unload();
    pthread_barrier_wait(&barrier);
    ck_assert_int_eq(pthread_join(thread, &answer), 0);
    ck_assert_ptr_nonnull(answer);
}
END_TEST

TEST_SUITE("loading", a_fit_works_after_dlclose_and_dlopen,
           a_child_fits_after_the_threads_of_blas_have_run,
           a_thread_that_has_a_message_outlives_the_library)
