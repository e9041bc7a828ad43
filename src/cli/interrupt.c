#include "cli/interrupt.h"

#include "cli/message.h"

#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

/* Atomic, since any of the library's threads may take the signal. */
static atomic_bool deferring, pending;
static const char *_Atomic unfinished_file;

static void on_signal(int number)
{
    if (deferring) {
        pending = true;
        return;
    }
    const char *path = unfinished_file;
    if (path != NULL)
        unlink(path);
    signal(number, SIG_DFL);
    raise(number);
}

void interrupt_install(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < CLI_COUNT(numbers); i++) {
        struct sigaction action;
        if (sigaction(numbers[i], NULL, &action) != 0 || action.sa_handler == SIG_IGN)
            continue;
        action.sa_handler = on_signal;
        action.sa_flags = SA_RESTART;
        sigaction(numbers[i], &action, NULL);
    }
}

void interrupt_defer(bool deferred)
{
    deferring = deferred;
}

bool interrupt_pending(void)
{
    return pending;
}

void interrupt_removes(const char *path)
{
    unfinished_file = path;
}
