#include "cli/fit/memory.h"

#include <npn/fit.h>

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* Zero stands for no limit. */
static uint64_t tighter(uint64_t a, uint64_t b)
{
    return a == 0 || (b != 0 && b < a) ? b : a;
}

static uint64_t number_in_file(const char *path)
{
    char text[32] = "";
    FILE *file = fopen(path, "r");
    if (file == NULL)
        return 0;
    const bool read = fgets(text, sizeof text, file) != NULL;
    fclose(file);
    return read ? strtoull(text, NULL, 10) : 0;
}

/* The limit of `group`, which is cut short on the way, or of any group above it. */
static uint64_t hierarchy_limit(const char *root, char *group, const char *file)
{
    uint64_t limit = 0;
    for (char *end = group + strcspn(group, "\n"); end != NULL; end = strrchr(group, '/')) {
        *end = '\0';
        char *path = cli_format("%s%s/%s", root, group, file);
        limit = tighter(limit, number_in_file(path));
        free(path);
    }
    return limit;
}

/* Containers and schedulers limit memory this way, and kill the process that passes the limit. */
static uint64_t control_group_limit(void)
{
    static const struct {
        const char *marker, *root, *file;
    } versions[] = {{"0::", "/sys/fs/cgroup", "memory.max"},
                    {":memory:", "/sys/fs/cgroup/memory", "memory.limit_in_bytes"}};
    FILE *groups = fopen("/proc/self/cgroup", "r");
    if (groups == NULL)
        return 0;
    uint64_t limit = 0;
    for (char line[4096]; fgets(line, sizeof line, groups) != NULL;)
        for (size_t v = 0; v < CLI_COUNT(versions); v++) {
            char *marker = strstr(line, versions[v].marker);
            if (marker == NULL)
                continue;
            char *group = marker + strlen(versions[v].marker);
            limit = tighter(limit, hierarchy_limit(versions[v].root, group, versions[v].file));
        }
    fclose(groups);
    return limit;
}

static uint64_t available_memory(void)
{
    const long pages = sysconf(_SC_PHYS_PAGES);
    uint64_t limit = pages > 0 ? (uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE) : 0;
    struct rlimit address_space;
    if (getrlimit(RLIMIT_AS, &address_space) == 0 && address_space.rlim_cur != RLIM_INFINITY)
        limit = tighter(limit, address_space.rlim_cur);
    return tighter(limit, control_group_limit());
}

/* For free(). */
static char *format_size(uint64_t bytes)
{
    static const char *const units[] = {"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};
    double size = (double)bytes;
    size_t unit = 0;
    for (; size >= 999.5; unit++)
        size /= 1024;
    return cli_format("%.3g %s", size, units[unit]);
}

cli_status memory_admit(size_t n, size_t p, uint64_t limit, npn_options *options)
{
    uint64_t needed = 0;
    CLI_TRY(cli_check(npn_fit_memory(n, p, options, &needed)));
    if (limit == 0)
        limit = available_memory();
    if (limit == 0 || needed <= limit)
        return cli_check(npn_options_set_memory_limit(options, limit));

    char *need = format_size(needed), *have = format_size(limit);
    cli_say("%zu rows of %zu columns need about %s of memory, and the limit is %s", n, p, need,
            have);
    free(need);
    free(have);
    return CLI_FAIL("take fewer --columns, --chains or --stored-draws, or raise --memory-limit");
}
