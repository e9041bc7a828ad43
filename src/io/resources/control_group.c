/* /proc/self/cgroup gives the process's group in each hierarchy, and /proc/self/mountinfo says
 * which part of that hierarchy is mounted where: see cgroups(7) and proc(5). */
#include "io/resources/control_group.h"

#include "io/base/system/system.h"
#include "io/base/text.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    TEXT_SIZE = 4096
};

/* The limit that the group in `folder` sets itself. */
typedef double limit_reader(const char *folder);

static FILE *open_in(const char *folder, const char *name)
{
    char path[TEXT_SIZE];
    const int length = snprintf(path, sizeof path, "%s/%s", folder, name);

    return length > 0 && length < TEXT_SIZE ? npn_open_to_read(path) : NULL;
}

/* Word `index` of a file, if it is a positive number. Both "max" and "-1" mean no limit. */
static double number_in(const char *folder, const char *name, int index)
{
    char line[64] = "", *rest = line;
    long long number = 0;
    FILE *file = open_in(folder, name);

    if (file == NULL)
        return INFINITY;
    if (fgets(line, sizeof line, file) != NULL)
        for (int word = 0; word <= index; word++)
            number = strtoll(rest, &rest, 10);
    (void)fclose(file);
    return number > 0 ? (double)number : INFINITY;
}

static double memory_limit(const char *folder)
{
    return fmin(number_in(folder, "memory.max", 0), number_in(folder, "memory.limit_in_bytes", 0));
}

/* A group may run for `quota` microseconds in every `period`. */
static double cores(double quota, double period)
{
    return isfinite(period) ? quota / period : INFINITY;
}

static double core_limit(const char *folder)
{
    return fmin(
        cores(number_in(folder, "cpu.max", 0), number_in(folder, "cpu.max", 1)),
        cores(number_in(folder, "cpu.cfs_quota_us", 0), number_in(folder, "cpu.cfs_period_us", 0)));
}

/* Whether `word` is among those of `list`, which has commas between them. */
static bool lists(const char *list, const char *word)
{
    for (;; list++) {
        const size_t length = strcspn(list, ",");
        if (length == strlen(word) && strncmp(list, word, length) == 0)
            return true;
        list += length;
        if (*list == '\0')
            return false;
    }
}

/* Finds the group among lines of "number:controllers:group". Version 2's controller is "". */
static bool find_group(const char *root, const char *controller, char group[TEXT_SIZE])
{
    FILE *file = open_in(root, "proc/self/cgroup");
    bool found = false;

    if (file == NULL)
        return false;
    for (char line[TEXT_SIZE]; !found && fgets(line, sizeof line, file) != NULL;) {
        char *rest = line;
        (void)npn_cut_at(&rest, ':');
        const char *controllers = npn_cut_at(&rest, ':');
        found = rest != NULL && lists(controllers, controller);
        if (found)
            (void)snprintf(group, TEXT_SIZE, "%s", npn_cut_at(&rest, '\n'));
    }
    (void)fclose(file);
    return found;
}

/* Turns the likes of \040 in a path of mountinfo back into the byte. */
static const char *unescape(char *path)
{
    char *to = path;

    for (const char *from = path; *from != '\0'; from++) {
        if (*from == '\\' && strspn(from + 1, "01234567") >= 3) {
            *to++ = (char)(64 * (from[1] - '0') + 8 * (from[2] - '0') + (from[3] - '0'));
            from += 3;
        } else {
            *to++ = *from;
        }
    }
    *to = '\0';
    return path;
}

typedef struct mount {
    const char *top;   /* the group that is mounted; in a container, often the process's own */
    const char *point; /* where */
    const char *type, *options;
} mount;

/* Cuts up "id parent device TOP POINT flags ... - TYPE source OPTIONS". */
static bool read_mount(char *line, mount *found)
{
    char *tail = strstr(line, " - ");

    if (tail == NULL)
        return false;
    *tail = '\0';
    tail += strlen(" - ");
    for (int skipped = 0; skipped < 3; skipped++)
        (void)npn_cut_at(&line, ' ');
    char *top = npn_cut_at(&line, ' '), *point = npn_cut_at(&line, ' ');
    found->type = npn_cut_at(&tail, ' ');
    (void)npn_cut_at(&tail, ' ');
    found->options = npn_cut_at(&tail, '\n');
    if (point == NULL || found->options == NULL)
        return false;
    found->top = unescape(top);
    found->point = unescape(point);
    return true;
}

/* The least limit of `group` and of those above it that the mount shows. */
static double least_limit(const char *root, const mount *at, const char *group, limit_reader *read)
{
    const size_t hidden = strcmp(at->top, "/") == 0 ? 0 : strlen(at->top);
    char folder[TEXT_SIZE];
    double least = INFINITY;

    if (strncmp(group, at->top, hidden) != 0 || (group[hidden] != '/' && group[hidden] != '\0') ||
        snprintf(folder, sizeof folder, "%s%s%s", root, at->point, group + hidden) >= TEXT_SIZE)
        return INFINITY;
    char *below = folder + strlen(root) + strlen(at->point);
    for (char *end = strchr(below, '\0'); end != NULL; end = strrchr(below, '/')) {
        *end = '\0';
        least = fmin(least, read(folder));
    }
    return least;
}

static double find_limit(const char *root, const char *controller, limit_reader *read)
{
    FILE *mounts = open_in(root, "proc/self/mountinfo");
    double least = INFINITY;

    if (mounts == NULL)
        return least;
    for (char line[TEXT_SIZE], group[TEXT_SIZE]; fgets(line, sizeof line, mounts) != NULL;) {
        mount at;
        if (!read_mount(line, &at))
            continue;
        const bool version_1 = strcmp(at.type, "cgroup") == 0 && lists(at.options, controller);
        const bool version_2 = strcmp(at.type, "cgroup2") == 0;
        if ((version_1 || version_2) && find_group(root, version_1 ? controller : "", group))
            least = fmin(least, least_limit(root, &at, group, read));
    }
    (void)fclose(mounts);
    return least;
}

double npn_control_group_memory(const char *root)
{
    return find_limit(root, "memory", memory_limit);
}

double npn_control_group_cores(const char *root)
{
    return find_limit(root, "cpu", core_limit);
}
