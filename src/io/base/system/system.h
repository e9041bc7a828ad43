/* All that libnpngm-io does differently on Windows and on POSIX systems: locales, paths and files.
 * On Windows a path is in UTF-8. A call that fails sets errno, and no child process inherits a
 * file. */
#ifndef NPN_IO_BASE_SYSTEM_SYSTEM_H
#define NPN_IO_BASE_SYSTEM_SYSTEM_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* The locale that a thread was in. */
typedef struct npn_host_locale {
    void *saved;
    int was_shared; /* with other threads, on Windows */
} npn_host_locale;

/* Between these the calling thread alone has the numbers and the messages of the C locale. */
npn_host_locale npn_enter_c_locale(void);
void npn_return_to_locale(npn_host_locale host);

/* What follows the last folder of a path. */
const char *npn_base_name(const char *path);

/* Plain. */
typedef struct npn_path {
    char text[8192];
} npn_path;

/* Finds where a link leads; false if `path` is none. */
bool npn_read_link(const char *path, npn_path *next);

/* Plain: what the system knows of a file. */
typedef struct npn_file_facts {
    bool regular, folder;   /* neither for a device or a pipe */
    uint64_t device, inode; /* which tell it from other files under any name */
    uint64_t links, size;
} npn_file_facts;

bool npn_look_at_path(const char *path, npn_file_facts *facts);
bool npn_look_at_descriptor(int descriptor, npn_file_facts *facts);
bool npn_may_write(const char *path);

FILE *npn_open_to_read(const char *path);

/* These two give a descriptor to write bytes to, or −1. A device or a pipe is added to. A new file
 * fails with EEXIST if its name is taken, and one that is `secret` is for its owner alone. */
int npn_open_in_place(const char *path);
int npn_open_new(const char *path, bool secret);

/* Gives a new file the owner and the permissions of the one at `path`, as far as the system allows.
 */
void npn_inherit_access(int descriptor, const char *path);

/* Returns once what was written is on the disk. */
bool npn_sync_file(int descriptor);

/* Renames a file over another in one step. That outlives a crash once the folder is synced too. */
bool npn_rename_over(const char *from, const char *to);
bool npn_sync_folder(const char *folder);

void npn_remove_file(const char *path);

#endif
