/* What the command says on standard error, and how it ends. */
#ifndef CLI_MESSAGE_H
#define CLI_MESSAGE_H

#include <npn/status.h>

#include <stdio.h>

/* The exit status. Every step of a command that can fail returns one, having said why. */
typedef enum cli_status {
    CLI_DONE = 0,
    CLI_FAILED = 1,
    CLI_BAD_USAGE = 2
} cli_status;

/* Replaces the control characters, which a table may hold and a terminal would obey. */
char *cli_harmless(char *text);

/* Prints "npn: " and a harmless line. */
void cli_say(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* These say why and evaluate to the status: `return CLI_FAIL("cannot read %s", path)`. */
#define CLI_FAIL(...) (cli_say(__VA_ARGS__), CLI_FAILED)
#define CLI_MISUSE(...) (cli_say(__VA_ARGS__), CLI_BAD_USAGE)

/* Passes on the library's message if a call to it failed. */
static inline cli_status cli_check(npn_status status)
{
    return status == NPN_OK ? CLI_DONE : CLI_FAIL("%s", npn_error_message());
}

/* Returns a failure from the caller, so it belongs where that has nothing to free. */
#define CLI_TRY(call)                                                                              \
    do {                                                                                           \
        const cli_status tried_ = (call);                                                          \
        if (tried_ != CLI_DONE)                                                                    \
            return tried_;                                                                         \
    } while (0)

/* Zeroed memory for free(). Without it the command says so and exits, so this is never NULL. */
void *cli_allocate(size_t count, size_t size) __attribute__((malloc, returns_nonnull));

#define CLI_NEW(type, count) ((type *)cli_allocate(count, sizeof(type)))

/* A formatted string for free(); never NULL. */
char *cli_format(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

/* Lengthens `*text`, which is for free(), by `joint` and more. A NULL one begins, with no joint. */
void cli_append(char **text, const char *joint, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#define CLI_COUNT(array) (sizeof(array) / sizeof *(array))

#endif
