#include "cli/commands.h"
#include "cli/output.h"

#include <signal.h>
#include <string.h>

static const command *const commands[] = {
    &simulate_command,
    &score_command,
    NULL,
};

/* Weak, so that it is NULL with any other BLAS. */
void openblas_set_num_threads(int threads) __attribute__((weak));

static void print_usage(FILE *stream)
{
    fputs("Usage: npn COMMAND [ARGUMENT...]\n\n"
          "Finds which columns of a table depend on each other directly, by a Bayesian\n"
          "nonparanormal graphical model.\n\nCommands:\n",
          stream);
    for (const command *const *each = commands; *each != NULL; each++)
        fprintf(stream, "  %-12s%.*s\n", (*each)->name, (int)strcspn((*each)->summary, "."),
                (*each)->summary);
    fputs("\nnpn COMMAND --help lists a command's flags, and npn --version gives the release.\n",
          stream);
}

static cli_status dispatch(const char *name, char **words, size_t count)
{
    if (strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0 || strcmp(name, "help") == 0) {
        print_usage(stdout);
        return CLI_DONE;
    }
    if (strcmp(name, "--version") == 0) {
        printf("npn %s\n", npn_version());
        return CLI_DONE;
    }
    for (const command *const *each = commands; *each != NULL; each++)
        if (strcmp(name, (*each)->name) == 0)
            return (*each)->run(&(command_line){*each, words, count});
    return CLI_MISUSE("unknown command \"%s\"; see npn --help", name);
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        print_usage(stderr);
        return CLI_BAD_USAGE;
    }
    /* The library's own threads fill the cores; those of BLAS would only get in their way. */
    if (openblas_set_num_threads != NULL)
        openblas_set_num_threads(1);
    /* A limit on file size is then a failed write, to report like any other. */
    signal(SIGXFSZ, SIG_IGN);

    const cli_status status = dispatch(argv[1], argv + 2, (size_t)argc - 2);
    return (int)(status == CLI_DONE ? output_flush_standard() : status);
}
