/* The files that a command line names, checked together before any work. */
#ifndef CLI_PATHS_H
#define CLI_PATHS_H

#include "cli/message.h"

#include <stdbool.h>

typedef struct path_use {
    const char *role; /* for messages: "--save", "the table" */
    const char *path; /* NULL if it was not given */
    bool written;
} path_use;

/* Fails if a file cannot be written, or would take the place of another in the list. */
cli_status paths_check(const path_use *uses, size_t count);

/* Whether `path` stands for standard input or output. NULL does not. */
bool path_is_standard(const char *path);

/* How messages name an input. */
const char *path_shown(const char *path);

#endif
