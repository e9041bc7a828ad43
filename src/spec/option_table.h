/* The one table of a fit's options. The command and both packages take their names, help, defaults
 * and conflicts from it, and the summary of a result lists those that were changed.
 *
 * A new option needs a field of npn_options and a row in option_table.c. If the chains depend on
 * it, npn_options_describe() and npn_options_digest() must take it in too. */
#ifndef NPN_SPEC_OPTION_TABLE_H
#define NPN_SPEC_OPTION_TABLE_H

#include "spec/options.h"

/* How a value is written, and the type of its fields. */
typedef enum npn_option_type {
    NPN_VALUE_SWITCH,   /* bool: "off" or "on" */
    NPN_VALUE_CHOICE,   /* an enumerator: the word at that place in the form */
    NPN_VALUE_COUNT,    /* size_t */
    NPN_VALUE_ROOM,     /* size_t, which is NPN_NO_INDEX for "auto" */
    NPN_VALUE_POSITION, /* size_t, which is written from 1 and kept from 0 */
    NPN_VALUE_RANGE,    /* two of size_t: "4-20", or "8" for both */
    NPN_VALUE_SEED,     /* uint64_t */
    NPN_VALUE_BYTES,    /* uint64_t: "512M" or "1.5G" */
    NPN_VALUE_NUMBERS,  /* a double for each name in the form, with commas between */
    NPN_VALUE_PATH      /* none: the caller keeps it */
} npn_option_type;

/* The settings of the prior that an option is about. */
typedef enum npn_option_reach {
    NPN_NO_SETTING,
    NPN_EVERY_SETTING,
    NPN_NEXT_SETTING /* each time that it is given, it makes one more */
} npn_option_reach;

enum {
    NPN_MOST_OPTION_FIELDS = 4
};

typedef struct npn_option {
    const char *name, *section;
    const char *form;  /* of its value: "N", "A,B", "even|quantiles"; empty for a mere switch */
    const char *usual; /* "4", or "4 / 1" if the paper's preset differs; empty for no value */
    const char *help;

    npn_option_type type;
    npn_option_reach reach;
    size_t fields[NPN_MOST_OPTION_FIELDS]; /* offsets in npn_options; 0 ends them */
    size_t cleared;                        /* of a double that is NaN while it holds, or 0 */
    size_t given;                          /* of a bool that is set if a caller gives it, or 0 */
    /* A count may equal these, and other numbers lie between them. With a `most` of 0, the stage
     * that has the fields judges them. */
    double least, most;

    const char *needs, *excludes[2]; /* names of other options, or NULL */
} npn_option;

/* NULL past the last, and for a name that is not in the table. */
const npn_option *npn_option_at(size_t index);
const npn_option *npn_option_find(const char *name);

/* Fails if a number is outside the option's range. */
npn_status npn_option_check(const npn_option *option, double number);

static inline void npn_option_note_given(const npn_option *option, npn_options *options)
{
    if (option->given != 0)
        *(bool *)((char *)options + option->given) = true;
}

/* Sets the option's fields from `text`. Those of a prior are the ones of that `setting`. */
npn_status npn_option_read(const npn_option *option, const char *text, size_t setting,
                           npn_options *options);

#endif
