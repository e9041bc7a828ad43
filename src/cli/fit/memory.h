/* Saying how large a fit is, and refusing one that would run out of memory. */
#ifndef CLI_FIT_MEMORY_H
#define CLI_FIT_MEMORY_H

#include "cli/message.h"

#include <npn/data.h>
#include <npn/options.h>

/* Fails if `n` rows of `p` columns need more than the options' limit. Without one, they are given
 * the least that the machine, the control group and the resource limits allow. */
cli_status memory_admit(size_t n, size_t p, npn_options *options);

/* Says that the file is being read, if it is so large that this takes seconds. */
void memory_announce_file(const char *path);

/* Says what a large fit needs, and gives NULL. Of any other it gives those words, for free(). */
char *memory_announce_fit(size_t n, size_t p, const npn_data *data, const npn_options *options);

#endif
