#include "core/system.h"

#ifdef _WIN32
#include <windows.h>

#include <psapi.h>

uint64_t npn_physical_memory(void)
{
    MEMORYSTATUSEX memory = {.dwLength = sizeof memory};

    return GlobalMemoryStatusEx(&memory) ? memory.ullTotalPhys : UINT64_MAX;
}

uint64_t npn_mapping_limit(void)
{
    return UINT64_MAX;
}

bool npn_can_map(size_t bytes)
{
    void *room = VirtualAlloc(NULL, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);

    return room != NULL && VirtualFree(room, 0, MEM_RELEASE);
}

size_t npn_core_count(void)
{
    const int count = pthread_num_processors_np();

    return count > 0 ? (size_t)count : 1;
}

/* Windows gives each Ctrl-C a thread of its own. */
bool npn_start_thread(pthread_t *thread, void *(*work)(void *), void *argument)
{
    return pthread_create(thread, NULL, work, argument) == 0;
}

void (*npn_find_function(const char *name))(void)
{
    HMODULE modules[1024];
    DWORD bytes = 0;
    FARPROC found = NULL;

    if (K32EnumProcessModules(GetCurrentProcess(), modules, sizeof modules, &bytes))
        for (size_t i = 0; !found && i < min(bytes, sizeof modules) / sizeof *modules; i++)
            found = GetProcAddress(modules[i], name);
    return (void (*)(void))found;
}

#else
#include <dlfcn.h>
#include <sched.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

uint64_t npn_physical_memory(void)
{
    const long pages = sysconf(_SC_PHYS_PAGES), page_size = sysconf(_SC_PAGESIZE);

    return pages > 0 ? (uint64_t)pages * (uint64_t)page_size : UINT64_MAX;
}

uint64_t npn_mapping_limit(void)
{
    struct rlimit address_space = {.rlim_cur = RLIM_INFINITY}, data = address_space;

    (void)getrlimit(RLIMIT_AS, &address_space);
    (void)getrlimit(RLIMIT_DATA, &data);
    const rlim_t least =
        data.rlim_cur < address_space.rlim_cur ? data.rlim_cur : address_space.rlim_cur;
    return least == RLIM_INFINITY ? UINT64_MAX : least;
}

bool npn_can_map(size_t bytes)
{
    void *room = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

    return room != MAP_FAILED && munmap(room, bytes) == 0;
}

size_t npn_core_count(void)
{
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}

bool npn_start_thread(pthread_t *thread, void *(*work)(void *), void *argument)
{
    sigset_t all, before;

    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const bool started = pthread_create(thread, NULL, work, argument) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}

#ifndef __ELF__
void (*npn_find_function(const char *name))(void)
{
    return (void (*)(void))dlsym(RTLD_DEFAULT, name);
}
#endif
#endif

void npn_advise_large_pages(void *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t page = (size_t)1 << 21, skipped = -(uintptr_t)block % page;

    if (bytes >= 4 * page)
        (void)madvise((char *)block + skipped, (bytes - skipped) / page * page, MADV_HUGEPAGE);
#else
    (void)block, (void)bytes;
#endif
}
