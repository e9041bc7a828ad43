/** @file
 *  Files that are replaced whole or not at all, and are on the disk when the call returns.
 *
 *  The new contents go to a draft called `.npn-XXXXXX` beside the file, which takes its place with
 *  the same owner and permissions. Links are followed. A device, a pipe or an open descriptor is
 *  added to in place. After ::NPN_ERROR_FILE, `errno` has the cause.
 */
#ifndef NPN_IO_FILE_H
#define NPN_IO_FILE_H

#include <npn/status.h>

#include <stdio.h>

/** Replaces the file at `path` by `count` bytes. */
NPN_API npn_status npn_file_write(const char *path, const void *bytes, size_t count);

/** A file's next contents, for those that are too large to hold. */
typedef struct npn_draft npn_draft;

/** Begins a draft, and gives the `stream` to write it to. `name`, which may be NULL, gets the path
 *  that a signal handler should remove, or NULL for none. Both belong to the draft. */
NPN_API npn_status npn_draft_create(const char *path, FILE **stream, const char **name,
                                    npn_draft **draft);

/** Closes the stream, and puts the draft in the file's place unless a write to it has failed. */
NPN_API npn_status npn_draft_commit(npn_draft *draft);

/** Frees a draft. Unless it was committed, the file stays as it was. */
NPN_API void npn_draft_destroy(npn_draft *draft);

#endif
