/** @file
 *  What the system allows the calling process, as far as that is known without opening a file.
 *  npn/io/resources.h adds the limits of containers and schedulers.
 */
#ifndef NPN_PROCESS_H
#define NPN_PROCESS_H

#include <npn/status.h>

/** The least, in bytes, of the machine's memory and the limits of `ulimit -v` and `ulimit -d`.
 *  UINT64_MAX if none is known. */
NPN_API uint64_t npn_process_memory(void);

/** The number of cores on which the process may run; at least 1. */
NPN_API size_t npn_process_cores(void);

#endif
