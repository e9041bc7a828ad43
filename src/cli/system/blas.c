/* While it is loaded, before main(), OpenBLAS starts a thread for each core that the process may
 * use, and these spin for longer than a small fit takes. OPENBLAS_NUM_THREADS cannot be set early
 * enough from within, so on Linux the process is narrowed to one core for as long as libraries
 * load. */
#include "cli/system/blas.h"

#ifdef __linux__
#include <sched.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* Weak, so that they are NULL with any other BLAS. */
void openblas_set_num_threads(int threads) __attribute__((weak));
int openblas_get_parallel(void) __attribute__((weak));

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

static bool has_room_for(size_t work_spaces)
{
    const size_t size = work_spaces * ((size_t)130 << 20);
    void *room = mmap(NULL, size, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return room != MAP_FAILED && munmap(room, size) == 0;
}

/* Returns only if the setting is already the first of the environment, or on failure. */
static void restart_with(char *setting, char **argv, char **environment)
{
    size_t count = 0;
    while (environment[count] != NULL)
        count++;
    char **longer = calloc(count + 2, sizeof *longer);
    if (longer != NULL && (count == 0 || strcmp(environment[0], setting) != 0)) {
        longer[0] = setting;
        memcpy(longer + 1, environment, count * sizeof *longer);
        execve("/proc/self/exe", argv, longer);
    }
    free(longer);
}

/* As it is loaded, the OpenMP build maps a work space for each of the machine's cores, unless
 * OMP_NUM_THREADS says otherwise, and it tries for ever where there is no room. */
static void make_room_for_openmp(char **argv, char **environment)
{
    static const char message[] = "npn: out of memory: OpenBLAS needs more address space than the "
                                  "process may have; raise the limit of ulimit -v or -d\n";
    if (has_room_for((size_t)sysconf(_SC_NPROCESSORS_CONF) + 1))
        return;
    restart_with((char[]){"OMP_NUM_THREADS=1"}, argv, environment);
    if (!has_room_for(1)) {
        (void)!write(STDERR_FILENO, message, sizeof message - 1);
        _exit(1);
    }
}

static void prepare(int argc, char **argv, char **environment)
{
    const int openmp_build = 2;
    (void)argc;
    if (openblas_get_parallel != NULL && openblas_get_parallel() == openmp_build)
        make_room_for_openmp(argv, environment);
    narrow_to_one_core();
}

/* The loader calls what this section lists before any library's constructor. */
__attribute__((used,
               section(".preinit_array"))) static void (*const before_loading)(int, char **,
                                                                               char **) = prepare;

void blas_use_one_thread(void)
{
    if (narrowed)
        (void)sched_setaffinity(0, sizeof allowed_cores, &allowed_cores);
    if (openblas_set_num_threads != NULL)
        openblas_set_num_threads(1);
}

#else
#include "core/system.h"

void openblas_set_num_threads(int threads) __attribute__((weak));

void blas_use_one_thread(void)
{
    void (*const set_threads)(int) = NPN_IF_LOADED(openblas_set_num_threads);
    if (set_threads != NULL)
        set_threads(1);
}
#endif
