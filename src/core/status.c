/* The calling thread's latest failure, and the public calls that read and set it. */
#include "core/error.h"

#include <stdio.h>
#include <string.h>

#define TEXT(x) #x
#define VERSION_TEXT(major, minor, patch) TEXT(major) "." TEXT(minor) "." TEXT(patch)

static const char *const status_texts[] = {
    [NPN_OK] = "success",
    [NPN_ERROR_ARGUMENT] = "bad argument",
    [NPN_ERROR_BUFFER] = "buffer too short",
    [NPN_ERROR_MEMORY] = "out of memory",
    [NPN_ERROR_LIMIT] = "too large",
    [NPN_ERROR_DATA] = "data cannot be fitted",
    [NPN_ERROR_INFEASIBLE] = "constraints not met",
    [NPN_ERROR_NUMERIC] = "numerical failure",
    [NPN_ERROR_NO_ESTIMATE] = "no maximum likelihood estimate",
    [NPN_ERROR_THREAD] = "cannot start a thread",
    [NPN_ERROR_CANCELLED] = "cancelled",
    [NPN_ERROR_STATE] = "call out of order",
    [NPN_ERROR_FORMAT] = "damaged or foreign bytes",
    [NPN_ERROR_VERSION] = "format of a later release",
    [NPN_ERROR_MISMATCH] = "not the same run",
    [NPN_ERROR_FILE] = "cannot read or write a file",
};

static _Thread_local npn_failure failure = {.row = NPN_NO_INDEX, .column = NPN_NO_INDEX};

const char *npn_status_text(npn_status status)
{
    const size_t index = (size_t)status;
    return index < sizeof status_texts / sizeof *status_texts ? status_texts[index]
                                                              : "unknown status";
}

const char *npn_error_message(void)
{
    return failure.message;
}

size_t npn_error_column(void)
{
    return failure.column;
}

int npn_error_blames(size_t column)
{
    return column < NPN_MAX_ORDER &&
           (column == failure.column || (failure.also_blamed[column / 8] >> column % 8 & 1));
}

size_t npn_error_row(void)
{
    return failure.row;
}

const char *npn_error_option(void)
{
    return failure.option[0] != '\0' ? failure.option : NULL;
}

npn_status npn_error_set(npn_status status, const char *message, const char *option, size_t row,
                         size_t column)
{
    /* Either text may be part of the failure that is being replaced. */
    npn_failure next = {.row = row, .column = column};

    (void)snprintf(next.message, sizeof next.message, "%s", message != NULL ? message : "");
    (void)snprintf(next.option, sizeof next.option, "%s", option != NULL ? option : "");
    if (column == failure.column && column != NPN_NO_INDEX) /* it is only being reworded */
        memcpy(next.also_blamed, failure.also_blamed, sizeof next.also_blamed);
    failure = next;
    return status;
}

const char *npn_version(void)
{
    return VERSION_TEXT(NPN_VERSION_MAJOR, NPN_VERSION_MINOR, NPN_VERSION_PATCH);
}

npn_failure *npn_last_failure(void)
{
    return &failure;
}
