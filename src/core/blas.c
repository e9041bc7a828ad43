#include "core/blas.h"

#include "core/fortran.h"
#include "core/system.h"

#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

/* Only some builds of BLAS bring these. */
int openblas_get_parallel(void) __attribute__((weak));
int omp_get_max_threads(void) __attribute__((weak));
void omp_set_num_threads(int threads) __attribute__((weak));

/* The first three are the answers of openblas_get_parallel(). */
typedef enum blas_build {
    OPENBLAS_SERIAL = 0,
    OPENBLAS_PTHREADS = 1,
    OPENBLAS_OPENMP = 2,
    OTHER_BLAS
} blas_build;

enum {
    WORK_SPACE_MIB = 129 /* OpenBLAS's BUFFER_SIZE on x86-64, and its guard pages */
};

static atomic_bool has_work_space, taking_turns;

/* Looked up before the first call. */
static _Atomic blas_build build;
static int (*_Atomic get_openmp_threads)(void);
static void (*_Atomic set_openmp_threads)(int threads);

/* The process in which a thread has the turn, or 0. A mutex would stay locked in a child that was
 * forked during another thread's turn. Here the child finds its parent's number, and goes ahead. */
static _Atomic pid_t turn;

static void take_turn(void)
{
    const pid_t self = getpid();

    while (atomic_exchange(&turn, self) == self)
        (void)nanosleep(&(struct timespec){.tv_nsec = 10000}, NULL);
}

static void look_up_build(void)
{
    int (*const get_parallel)(void) = NPN_IF_LOADED(openblas_get_parallel);

    build = get_parallel != NULL ? (blas_build)get_parallel() : OTHER_BLAS;
    if (build == OPENBLAS_OPENMP) {
        get_openmp_threads = NPN_IF_LOADED(omp_get_max_threads);
        set_openmp_threads = NPN_IF_LOADED(omp_set_num_threads);
    }
}

static void enter(npn_blas_call *call, bool needs_turn)
{
    *call = (npn_blas_call){.has_turn = needs_turn};
    if (needs_turn)
        take_turn();
    if (set_openmp_threads != NULL) {
        call->host_threads = get_openmp_threads();
        set_openmp_threads(1);
    }
}

void npn_blas_end(const npn_blas_call *call)
{
    if (call->host_threads > 0)
        set_openmp_threads(call->host_threads);
    if (call->has_turn)
        turn = 0;
}

/* If there is room, has OpenBLAS map its work space, which it keeps. Any factorisation does that.
 */
static bool claim_work_space(void)
{
    const int order = 1;
    double matrix = 1;
    int info = 0;

    if (!npn_can_map((size_t)WORK_SPACE_MIB << 20))
        return false;
    dpotrf_("U", &order, &matrix, &order, &info, 1);
    return true;
}

void npn_blas_heed_limits(void)
{
    if (!has_work_space)
        look_up_build();
    taking_turns =
        build == OPENBLAS_SERIAL || (build != OTHER_BLAS && npn_mapping_limit() < UINT64_MAX);
}

npn_status npn_blas_prepare(void)
{
    if (!has_work_space) {
        npn_blas_call call;
        npn_blas_heed_limits();
        enter(&call, true);
        has_work_space = has_work_space || build == OTHER_BLAS || claim_work_space();
        npn_blas_end(&call);
    }
    if (!has_work_space)
        return NPN_FAIL(NPN_ERROR_MEMORY,
                        "out of memory: OpenBLAS needs %d MiB more address space than the process "
                        "may have; raise the limit of ulimit -v or -d",
                        WORK_SPACE_MIB);
    return NPN_OK;
}

npn_status npn_blas_begin(npn_blas_call *call)
{
    NPN_TRY(npn_blas_prepare());
    enter(call, taking_turns);
    return NPN_OK;
}
