/* What is wrong with the columns that a fit cannot take, gathered so that one refusal names all. */
#ifndef NPN_PREPARE_FAULTS_H
#define NPN_PREPARE_FAULTS_H

#include "spec/data.h"

typedef struct npn_fault {
    char words[320];    /* as in "is constant"; empty for a sound column */
    const char *option; /* that would mend it, or NULL */
} npn_fault;

static inline bool npn_is_faulty(const npn_fault *fault)
{
    return fault->words[0] != '\0';
}

/* Threads may note the faults of different columns at once. */
void npn_fault_note(npn_fault *fault, const char *option, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Fails if any of the `faults`, which are one for each column, was noted. */
npn_status npn_faults_refuse(const npn_data *data, const npn_fault *faults);

#endif
