/* Independent tasks on threads that live only as long as the call. */
#ifndef NPN_CORE_PARALLEL_H
#define NPN_CORE_PARALLEL_H

#include <npn/process.h>

#include "core/watch.h"

enum {
    NPN_MAX_THREADS = 256
};

typedef npn_status (*npn_task)(void *context, size_t index);

/* Runs tasks 0 to count − 1, begun in order, on up to `threads` threads with the caller's. Gives
 * the failure of the lowest task that failed, whatever the timing. With NPN_ERROR_THREAD no task
 * has run. The watch is polled between tasks and while the caller waits, and a stop fails the call
 * even if every task is done. Tasks may use linalg.h: npn_blas_prepare() comes first. */
npn_status npn_parallel(size_t threads, size_t count, npn_task task, void *context,
                        npn_watch *watch);

#endif
