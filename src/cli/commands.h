/* The subcommands. Each is defined beside its flags, and listed in main.c. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli/flags.h"

extern const command simulate_command;
extern const command score_command;

#endif
