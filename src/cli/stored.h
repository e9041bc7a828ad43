/* Saved results and checkpoints, as files. */
#ifndef CLI_STORED_H
#define CLI_STORED_H

#include "cli/message.h"

#include <npn/fit.h>

typedef struct byte_string {
    char *bytes; /* for free(), also after a failure */
    size_t count;
} byte_string;

/* Reads the whole of a file or pipe; "-" is standard input. */
cli_status stored_read_bytes(const char *path, byte_string *contents);

cli_status stored_read_result(const char *path, npn_result **result);

/* Each replaces the file at `path` in one step. */
cli_status stored_write_result(const char *path, const npn_result *result);
cli_status stored_write_checkpoint(const char *path, const npn_run *run);

/* Saves a result that would otherwise be lost under a new name, and tells the user where. */
void stored_rescue_result(const npn_result *result);

#endif
