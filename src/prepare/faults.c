#include "prepare/faults.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* The prevalence that is advised, as the message spells it. */
static const double usual_prevalence = 0.1;

enum {
    ROOM_FOR_THE_END = 200 /* a count of the rest, advice, and what front ends put before it */
};

void npn_fault_note(npn_fault *fault, const char *option, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    (void)vsnprintf(fault->words, sizeof fault->words, format, arguments);
    va_end(arguments);
    fault->option = option;
}

static bool is_rare(const npn_data *data, size_t column)
{
    double share = 0;

    (void)npn_prevalence(npn_data_column(data, column), npn_data_row_count(data), 1, &share);
    return share < usual_prevalence;
}

/* Adds a column to the latest message, unless that is full. `run` counts the columns just before it
 * that have the same fault. */
static bool name_another(const npn_data *data, const npn_fault *fault, size_t column, size_t run)
{
    char clause[NPN_MESSAGE_SIZE];
    const int length = snprintf(clause, sizeof clause, "%s column %zu (\"%.120s\")%s%s",
                                run == 0   ? ";"
                                : run == 1 ? ", like"
                                           : ",",
                                column + 1, npn_data_name(data, column), run > 0 ? "" : " ",
                                run > 0 ? "" : fault->words);

    if (strlen(npn_error_message()) + (size_t)length + ROOM_FOR_THE_END > NPN_MESSAGE_SIZE)
        return false;
    npn_record("%s%s", npn_error_message(), clause);
    return true;
}

npn_status npn_faults_refuse(const npn_data *data, const npn_fault *faults)
{
    const size_t p = npn_data_column_count(data);
    size_t first = 0, unnamed = 0, count = 1;

    while (first < p && !npn_is_faulty(&faults[first]))
        first++;
    if (first == p)
        return NPN_OK;
    const char *option = faults[first].option;
    bool rare = is_rare(data, first);

    npn_record("%s", faults[first].words);
    (void)npn_blame_column(first, npn_data_name(data, first));
    for (size_t d = first + 1, before = first, run = 0; d < p; d++) {
        if (!npn_is_faulty(&faults[d]))
            continue;
        run = strcmp(faults[d].words, faults[before].words) == 0 ? run + 1 : 0;
        unnamed += unnamed > 0 || !name_another(data, &faults[d], d, run);
        option = faults[d].option == option ? option : NULL;
        rare = rare && is_rare(data, d);
        before = d;
        count++;
    }
    if (unnamed > 0)
        npn_record("%s; and %zu more cannot be fitted, %zu in all", npn_error_message(), unnamed,
                   count);
    if (rare && count > 1 && option == NULL) {
        option = "min_prevalence";
        npn_record("%s. A least prevalence of 0.1 leaves these out, and any others so rare that "
                   "they would slow the fit",
                   npn_error_message());
    }
    (void)npn_error_set(NPN_ERROR_DATA, npn_error_message(), option, NPN_NO_INDEX, first);
    for (size_t d = first + 1; d < p; d++)
        if (npn_is_faulty(&faults[d]))
            npn_blame_also(d);
    return NPN_ERROR_DATA;
}
