/** @file
 *  The memory and the cores that the process may use, within a container or a scheduler's job too.
 *  These limits stand in files, which libnpngm does not open: pass them to
 *  npn_options_set_memory_limit() and npn_options_set_threads().
 */
#ifndef NPN_IO_RESOURCES_H
#define NPN_IO_RESOURCES_H

#include <npn/status.h>

/** The lesser, in bytes, of npn_process_memory() and the limit of the process's control group. */
NPN_API uint64_t npn_available_memory(void);

/** The lesser of npn_process_cores() and the control group's CPU quota, rounded up. */
NPN_API size_t npn_available_cores(void);

#endif
