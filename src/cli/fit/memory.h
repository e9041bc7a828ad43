/* Refusing a fit that would run out of memory. */
#ifndef CLI_FIT_MEMORY_H
#define CLI_FIT_MEMORY_H

#include "cli/message.h"

#include <npn/options.h>

/* Fails if `n` rows of `p` columns need more than `limit` bytes, and otherwise sets that limit.
 * With 0 it is the least that the machine, the control group and the resource limits allow. */
cli_status memory_admit(size_t n, size_t p, uint64_t limit, npn_options *options);

#endif
