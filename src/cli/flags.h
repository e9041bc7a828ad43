/* Command lines. One table of flags both parses them and writes --help:
 *
 *     static const flag flags[] = {
 *         {"rows", "N", flag_positive, offsetof(request, rows), "the number of rows (100)"},
 *         {0}};
 *     request asked = {.rows = 100};
 *     const flag_group groups[] = {{"Options", flags, &asked}, {0}};
 *     CLI_TRY(flags_parse(line, groups));
 *
 * A flag that is not given leaves its field alone. */
#ifndef CLI_FLAGS_H
#define CLI_FLAGS_H

#include "cli/message.h"

#include <stdbool.h>

typedef struct flag flag;

/* Stores `text` in `field` and gives NULL, or else gives what was expected: "a number". */
typedef const char *flag_reader(const flag *self, const char *text, void *field);

struct flag {
    const char *name;  /* without its dashes; NULL ends a table */
    const char *value; /* the value's name in --help; NULL for a switch */
    flag_reader *read;
    size_t offset; /* of the field in the group's target */
    const char *help;
};

/* The readers, with the type of their fields. */
flag_reader flag_switch;   /* bool */
flag_reader flag_text;     /* const char *, not empty */
flag_reader flag_positive; /* size_t, from 1 and never NPN_NO_INDEX */
flag_reader flag_seed;     /* uint64_t */
flag_reader flag_share;    /* double in [0, 1] */
flag_reader flag_fraction; /* double in (0, 1) */
flag_reader flag_choice;   /* int: the place of the word in a `value` such as "csv|json" */
flag_reader flag_repeated; /* flag_list, for a flag that may be given again */
flag_reader flag_joined;   /* char * for free(): likewise, the values with commas between them */

typedef struct flag_list {
    const char **items; /* for the caller to free(), also after a failure */
    size_t count;
} flag_list;

void flag_list_add(flag_list *list, const char *item);

typedef struct flag_group {
    const char *title; /* NULL ends a list of groups */
    const flag *flags;
    void *target;
} flag_group;

typedef struct command_line command_line;

typedef struct command {
    const char *name;
    const char *operands; /* as --help shows them: "TABLE", "FILE..." */
    size_t fewest, most;  /* operands */
    const char *summary;
    cli_status (*run)(command_line *line);
} command;

/* The words after a command's name. */
struct command_line {
    const command *command;
    char **words;
    size_t count;
};

/* Reads the flags, as "--name value" or "--name=value", and leaves only the operands in `line`.
 * On --help it prints the help and exits. */
cli_status flags_parse(command_line *line, const flag_group *groups);

#endif
