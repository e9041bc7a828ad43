/* The libraries' options as flags. They have their names, help, ranges and conflicts. */
#ifndef CLI_OPTION_FLAGS_H
#define CLI_OPTION_FLAGS_H

#include "cli/flags.h"

#include <npn/options.h>

/* Start one zeroed. */
typedef struct option_request {
    flag_list names, values; /* of the options that are given; the texts are borrowed */
    flag_list owned;         /* the memory of the flags */
} option_request;

/* The flags of one section of the libraries' tables of options, which fill `request`. */
flag_group option_flags(option_request *request, const char *section);

/* Adds an option by the library's name for it; with a NULL value, one that the command reads. */
void option_request_add(option_request *request, const char *name, const char *value);

/* The last value that an option was given, or NULL. */
const char *option_request_value(const option_request *request, const char *name);

/* Says why one of the libraries refused the options, if it did. */
cli_status option_check(npn_status status);

/* Makes those of a fit. The caller destroys them. */
cli_status option_request_parse(const option_request *request, npn_options **options);

void option_request_free(option_request *request);

#endif
