/* The subcommands. Each is defined beside its flags, and listed in main.c. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli/flags.h"

extern const command fit_command, show_command, merge_command;
extern const command latent_command, predict_command, synthesise_command;
extern const command check_command, plan_command;
extern const command simulate_command, score_command, study_command;

#endif
