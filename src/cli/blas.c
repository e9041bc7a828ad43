/* While it is loaded, before main(), OpenBLAS starts a thread for each core that the process may
 * use, and these spin for longer than a small fit takes. OPENBLAS_NUM_THREADS cannot be set early
 * enough from within, so the process is narrowed to one core for as long as libraries load. */
#include "cli/blas.h"

#include <sched.h>
#include <stdbool.h>
#include <stddef.h>

/* Weak, so that it is NULL with any other BLAS. */
void openblas_set_num_threads(int threads) __attribute__((weak));

#ifdef __linux__
static cpu_set_t allowed_cores;
static bool narrowed;

static void narrow_to_one_core(void)
{
    const int current = sched_getcpu();
    if (openblas_set_num_threads == NULL || current < 0 ||
        sched_getaffinity(0, sizeof allowed_cores, &allowed_cores) != 0)
        return;
    cpu_set_t one = {0};
    CPU_SET((size_t)current, &one);
    narrowed = sched_setaffinity(0, sizeof one, &one) == 0;
}

/* The loader calls what this section lists before any library's constructor. */
__attribute__((used, section(".preinit_array"))) static void (*const before_loading)(void) =
    narrow_to_one_core;
#endif

void blas_use_one_thread(void)
{
#ifdef __linux__
    if (narrowed)
        (void)sched_setaffinity(0, sizeof allowed_cores, &allowed_cores);
#endif
    if (openblas_set_num_threads != NULL)
        openblas_set_num_threads(1);
}
