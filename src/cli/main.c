#include "cli/commands.h"
#include "cli/interrupt.h"
#include "cli/output.h"
#include "cli/spelling.h"
#include "cli/system/blas.h"
#include "cli/system/system.h"

#include <string.h>
#include <unistd.h>

static const command *const commands[] = {
    &fit_command,      &show_command,       &merge_command, &latent_command,
    &predict_command,  &synthesise_command, &check_command, &plan_command,
    &simulate_command, &score_command,      &study_command, NULL,
};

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

static cli_status run_command(const char *name, char **words, size_t count)
{
    spelling guess = {.typed = name};
    for (const command *const *each = commands; *each != NULL; each++) {
        if (strcmp(name, (*each)->name) == 0)
            return (*each)->run(&(command_line){*each, words, count});
        spelling_offer(&guess, (*each)->name);
    }
    if (guess.nearest != NULL)
        return CLI_MISUSE("unknown command \"%s\"; did you mean %s?", name, guess.nearest);
    if (access(name, R_OK) == 0)
        return CLI_MISUSE("unknown command \"%s\"; to fit that table, run npn fit %s", name, name);
    return CLI_MISUSE("unknown command \"%s\"; see npn --help", name);
}

static cli_status dispatch(const char *name, char **words, size_t count)
{
    if (strcmp(name, "help") == 0 && count > 0)
        return run_command(words[0], (char *[]){"--help"}, 1);
    if (strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0 || strcmp(name, "help") == 0) {
        print_usage(stdout);
        return CLI_DONE;
    }
    if (strcmp(name, "--version") == 0) {
        printf("npn %s\n", npn_version());
        return CLI_DONE;
    }
    return run_command(name, words, count);
}

int main(int argc, char **argv)
{
    blas_use_one_thread();
    system_start();
    if (argc < 2) {
        print_usage(stderr);
        return CLI_BAD_USAGE;
    }
    interrupt_install();

    const cli_status status = dispatch(argv[1], argv + 2, (size_t)argc - 2);
    return (int)(status == CLI_DONE ? output_flush_standard() : status);
}
