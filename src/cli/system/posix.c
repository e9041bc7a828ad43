#include "cli/system/system.h"

#ifndef _WIN32
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

void system_start(void)
{
    signal(SIGXFSZ, SIG_IGN);
}

void system_catch_interrupts(void (*handler)(int))
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        struct sigaction action;
        if (sigaction(numbers[i], NULL, &action) != 0 || action.sa_handler == SIG_IGN)
            continue;
        action.sa_handler = handler;
        action.sa_flags = SA_RESTART;
        sigaction(numbers[i], &action, NULL);
    }
}

void system_survive_closed_pipes(void)
{
    signal(SIGPIPE, SIG_IGN);
}

int system_terminal_width(void)
{
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

const char *system_temporary_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder != NULL && folder[0] != '\0' ? folder : P_tmpdir;
}

static bool resolves_to(const char *path, const char *resolved)
{
    char own[PATH_MAX];
    return realpath(path, own) != NULL && strcmp(own, resolved) == 0;
}

descriptor_folder system_descriptors_in(const char *folder)
{
    char resolved[PATH_MAX];
    if (realpath(folder, resolved) == NULL)
        return NO_DESCRIPTORS;
    if (resolves_to("/dev/fd", resolved) || resolves_to("/proc/self/fd", resolved) ||
        resolves_to("/proc/thread-self/fd", resolved))
        return OUR_DESCRIPTORS;
    return strncmp(resolved, "/proc/", strlen("/proc/")) == 0 ? OTHERS_DESCRIPTORS : NO_DESCRIPTORS;
}

int system_copy_descriptor(int descriptor)
{
    const int flags = fcntl(descriptor, F_GETFL);
    errno = EBADF;
    return flags < 0 || (flags & O_ACCMODE) == O_RDONLY ? -1 : dup(descriptor);
}
#endif
