/* All that the command does differently on Windows and on POSIX systems: signals, the terminal and
 * descriptors. For paths and files it borrows what libnpngm-io has. */
#ifndef CLI_SYSTEM_SYSTEM_H
#define CLI_SYSTEM_SYSTEM_H

#include "io/base/system/system.h"

/* Makes the standard streams carry bytes as they are, and a limit on file size a failed write. */
void system_start(void);

/* Has Ctrl-C, and a request to end or to hang up, call `handler` on any thread, with the number of
 * a signal. One that the parent ignores, as nohup does, stays ignored. */
void system_catch_interrupts(void (*handler)(int));

/* From now on, a write to a pipe that has no reader fails, and does not end the command. */
void system_survive_closed_pipes(void);

/* The columns of the terminal on standard error, or 0. */
int system_terminal_width(void);

const char *system_temporary_folder(void);

/* Whether a folder's entries are open descriptors, as those of /dev/fd are, and whose. */
typedef enum descriptor_folder {
    NO_DESCRIPTORS,
    OUR_DESCRIPTORS,
    OTHERS_DESCRIPTORS
} descriptor_folder;

descriptor_folder system_descriptors_in(const char *folder);

/* A descriptor to write to, or −1. It shares the original's place in the file, so neither writes
 * over the other. */
int system_copy_descriptor(int descriptor);

#endif
