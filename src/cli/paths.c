#include "cli/paths.h"

#include "cli/output.h"
#include "cli/system/system.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool path_is_standard(const char *path)
{
    if (path == NULL)
        return false;
    target found = target_find(path, STDOUT_FILENO);
    target_free(&found);
    return found.descriptor == STDOUT_FILENO;
}

const char *path_shown(const char *path)
{
    return path_is_standard(path) ? "standard input" : path;
}

/* A use, with what tells its file from others under any spelling. */
typedef struct located {
    path_use use;
    target target;
    bool exists, has_folder;
    npn_file_facts file, folder;
} located;

static located locate(path_use use)
{
    const int standard = use.written ? STDOUT_FILENO : STDIN_FILENO;
    located self = {.use = use, .target = target_find(use.path, standard)};
    const int descriptor = self.target.descriptor;
    self.exists = descriptor >= 0 ? npn_look_at_descriptor(descriptor, &self.file)
                                  : npn_look_at_path(use.path, &self.file);
    self.has_folder = npn_look_at_path(self.target.folder, &self.folder);
    return self;
}

static bool same_inode(const npn_file_facts *a, const npn_file_facts *b)
{
    return a->device == b->device && a->inode == b->inode;
}

/* Two hard links count as two files, since replacing one leaves the other. A device, such as
 * /dev/null, is no file. */
static bool same_file(const located *a, const located *b)
{
    const bool named = a->target.kind == TARGET_FILE && b->target.kind == TARGET_FILE;
    if (a->exists && b->exists && !(named && a->file.links > 1))
        return a->file.regular && same_inode(&a->file, &b->file);
    return named && a->has_folder && b->has_folder && same_inode(&a->folder, &b->folder) &&
           strcmp(npn_base_name(a->target.path), npn_base_name(b->target.path)) == 0;
}

static bool is_replaced(const located *self)
{
    return self->use.written && self->target.kind == TARGET_FILE;
}

/* Any number may read one file, and any number may add to one, as after 2>&1. */
static cli_status check_pair(const located *a, const located *b)
{
    const int descriptor = a->target.descriptor;
    if (descriptor == b->target.descriptor &&
        (descriptor == STDIN_FILENO || descriptor == STDOUT_FILENO))
        return CLI_MISUSE("%s and %s cannot both be standard %s", a->use.role, b->use.role,
                          descriptor == STDIN_FILENO ? "input" : "output");
    if ((is_replaced(a) || is_replaced(b) || a->use.written != b->use.written) && same_file(a, b))
        return CLI_MISUSE("%s and %s cannot both be %s", a->use.role, b->use.role,
                          b->target.kind == TARGET_FILE   ? b->use.path
                          : a->target.kind == TARGET_FILE ? a->use.path
                                                          : "one file");
    return CLI_DONE;
}

/* A log that standard error or output adds to must not be replaced, though no flag names it. */
static cli_status check_logs(const located *self)
{
    npn_file_facts log;
    if (!is_replaced(self) || !self->exists || !self->file.regular)
        return CLI_DONE;
    if (npn_look_at_descriptor(STDERR_FILENO, &log) && same_inode(&log, &self->file))
        return CLI_MISUSE("%s and standard error cannot both be %s", self->use.role,
                          self->use.path);
    if (npn_look_at_descriptor(STDOUT_FILENO, &log) && same_inode(&log, &self->file) &&
        log.size > 0)
        return CLI_MISUSE("%s and standard output cannot both be %s", self->use.role,
                          self->use.path);
    return CLI_DONE;
}

static cli_status check_located(const located *files, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k < i; k++)
            CLI_TRY(check_pair(&files[k], &files[i]));
        CLI_TRY(check_logs(&files[i]));
    }
    for (size_t i = 0; i < count; i++)
        if (files[i].use.written)
            CLI_TRY(output_check(files[i].use.path));
    return CLI_DONE;
}

cli_status paths_check(const path_use *uses, size_t count)
{
    located *files = CLI_NEW(located, count);
    size_t given = 0;
    for (size_t i = 0; i < count; i++)
        if (uses[i].path != NULL)
            files[given++] = locate(uses[i]);
    const cli_status status = check_located(files, given);
    for (size_t i = 0; i < given; i++)
        target_free(&files[i].target);
    free(files);
    return status;
}
