/* Files that are written whole or not at all. The path "-" is standard output. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "cli/message.h"

typedef struct output {
    FILE *stream;
    const char *path;
    char *target;    /* the file that `path` leads to, through any links */
    char *temporary; /* takes the target's place when complete; NULL for a device or a pipe */
} output;

/* Fails now, before any long work, if `path` could not be written. NULL passes. */
cli_status output_check(const char *path);

/* After success, write to `file->stream` and call output_close(). */
cli_status output_open(output *file, const char *path);

/* Keeps the file if the writer's `status` is CLI_DONE and no write failed. Otherwise an older file
 * of that name stays as it was. */
cli_status output_close(output *file, cli_status status);

/* Reports a failed write to standard output. main() calls it after every command. */
cli_status output_flush_standard(void);

#endif
