#include "cli/fit/memory.h"

#include "cli/paths.h"

#include <npn/io.h>

#include <stdlib.h>
#include <sys/stat.h>

enum {
    LARGE_FILE = 64 << 20, /* bytes */
    LARGE_FIT = 512 << 20
};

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

cli_status memory_admit(size_t n, size_t p, npn_options *options)
{
    uint64_t needed = 0, limit = npn_options_memory_limit(options);
    CLI_TRY(cli_check(npn_fit_memory(n, p, options, &needed)));
    if (limit == 0)
        limit = npn_available_memory();
    if (needed <= limit)
        return cli_check(npn_options_set_memory_limit(options, limit));

    char *need = format_size(needed), *have = format_size(limit);
    cli_say("%zu rows of %zu columns need about %s of memory, and the limit is %s", n, p, need,
            have);
    free(need);
    free(have);
    return CLI_FAIL("take fewer --columns, --chains or --stored-draws, or raise --memory-limit");
}

void memory_announce_file(const char *path)
{
    struct stat about;
    if (stat(path, &about) != 0 || about.st_size < LARGE_FILE)
        return;
    char *size = format_size((uint64_t)about.st_size);
    cli_say("reading %s, %s", path_shown(path), size);
    free(size);
}

char *memory_announce_fit(size_t n, size_t p, const npn_data *data, const npn_options *options)
{

    uint64_t needed = 0;
    if (npn_data_fit_memory(data, options, &needed) != NPN_OK)
        return NULL;
    char *need = format_size(needed);
    char *words = cli_format("%zu rows of %zu columns need about %s of memory", n, p, need);
    free(need);
    if (needed < LARGE_FIT)
        return words;
    cli_say("%s", words);
    free(words);
    return NULL;
}
