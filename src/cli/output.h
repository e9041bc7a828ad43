/* Files that are written whole or not at all. The path "-" is standard output. That, any other
 * open descriptor, a device and a pipe are written in place, after whatever they hold. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "cli/message.h"
#include "cli/target.h"

#include <npn/io/file.h>
#include <npn/io/output.h>

typedef struct output {
    FILE *stream;
    const char *path;
    npn_draft *draft; /* of a TARGET_FILE, and otherwise NULL */
} output;

/* Fails now, before any long work, if `path` could not be written. NULL passes. */
cli_status output_check(const char *path);

/* After success, write to `file->stream` and call output_close(). */
cli_status output_open(output *file, const char *path);

/* Keeps the file if the writer's `status` is CLI_DONE and no write failed. Otherwise an older file
 * of that name stays as it was. */
cli_status output_close(output *file, cli_status status);

/* Opens, writes and closes one output of a view. */
cli_status output_write_view(const char *path, const npn_view *view, npn_output what);

/* Reports a failed write to standard output. main() calls it after every command. */
cli_status output_flush_standard(void);

#endif
