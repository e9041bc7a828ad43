/* The library's options as flags. It has their names, help, ranges and conflicts. */
#ifndef CLI_FIT_MODEL_FLAGS_H
#define CLI_FIT_MODEL_FLAGS_H

#include "cli/flags.h"

#include <npn/options.h>

/* Start one zeroed. */
typedef struct model_request {
    flag_list names, values; /* of the options that are given; the texts are borrowed */
    flag_list owned;         /* the memory of the flags */
} model_request;

/* The flags of one section of the library's table, which fill `request`. */
flag_group model_flags(model_request *request, const char *section);

/* Adds an option by the library's name for it; with a NULL value, one that the command reads. */
void model_request_add(model_request *request, const char *name, const char *value);

/* The last value that an option was given, or NULL. */
const char *model_request_value(const model_request *request, const char *name);

/* The caller destroys `options`. */
cli_status model_request_options(const model_request *request, npn_options **options);

void model_request_free(model_request *request);

#endif
