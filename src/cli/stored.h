/* Saved results, as files. */
#ifndef CLI_STORED_H
#define CLI_STORED_H

#include "cli/message.h"

#include <npn/result.h>

/* The path "-" is standard input. */
cli_status stored_read_result(const char *path, npn_result **result);

/* Replaces the file at `path` in one step. */
cli_status stored_write_result(const char *path, const npn_result *result);

/* Saves a result that would otherwise be lost under a new name, and tells the user where. */
void stored_rescue_result(const npn_result *result);

#endif
