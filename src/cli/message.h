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

/* An option of the libraries as it is typed here, such as "--max-draws" or "--exclude 'a b'". The
 * value may be NULL. For free(). */
char *cli_flag(const char *option, const char *value);

/* A text of the libraries, with flags for its `names_from` or `skip 3`. For free(). */
char *cli_with_flags(const char *message);

/* cli_flag() as an npn_speller. */
void cli_spell_option(void *user, const char *option, const char *value, char *text, size_t length);

/* Says the libraries' latest failure, with the flag that mends it. Before it stand the name of the
 * `file` that it concerns, unless that is NULL, and the `line` there, unless that is 0. */
void cli_explain(const char *file, size_t line);

/* Passes on the libraries' message if a call to them failed. */
static inline cli_status cli_check(npn_status status)
{
    if (status == NPN_OK)
        return CLI_DONE;
    cli_explain(NULL, 0);
    return CLI_FAILED;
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

/* `text` between two `quote`s, with `escaped` in place of each one within. For free(). */
char *cli_quoted(const char *text, char quote, const char *escaped);

#define CLI_COUNT(array) (sizeof(array) / sizeof *(array))

#endif
