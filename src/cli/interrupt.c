#include "cli/interrupt.h"

#include "cli/system/system.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>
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
    system_catch_interrupts(on_signal);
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
