#include "cli/target.h"

#include "cli/message.h"
#include "cli/system/system.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40 /* as in Linux, which then refuses the path */
};

/* Takes `path`, which is for free(), as the target's. */
static void move_to(target *self, char *path)
{
    const int folder_length = (int)(npn_base_name(path) - path);
    target_free(self);
    self->path = path;
    self->folder = folder_length == 0 ? cli_format("./") : cli_format("%.*s", folder_length, path);
}

/* Whether the path names a descriptor of some process. Such a link must not be followed: it leads
 * to the name of a file that the shell has opened, perhaps to add to it. */
static bool stop_at_descriptor(target *self)
{
    const char *name = npn_base_name(self->path);
    const size_t digits = strspn(name, "0123456789");
    if (digits == 0 || digits > 9 || name[digits] != '\0')
        return false;
    const descriptor_folder whose = system_descriptors_in(self->folder);
    if (whose == OUR_DESCRIPTORS) {
        self->kind = TARGET_DESCRIPTOR;
        self->descriptor = (int)strtol(name, NULL, 10);
    } else if (whose == OTHERS_DESCRIPTORS) {
        self->kind = TARGET_STREAM;
    }
    return self->kind != TARGET_FILE;
}

static bool follow_link(target *self)
{
    npn_path next;
    const bool linked = npn_read_link(self->path, &next);
    if (linked)
        move_to(self, cli_format("%s", next.text));
    return linked;
}

target target_find(const char *path, int standard)
{
    target self = {.kind = TARGET_FILE, .descriptor = -1};
    move_to(&self, cli_format("%s", path));
    if (strcmp(path, "-") == 0) {
        self.kind = TARGET_DESCRIPTOR;
        self.descriptor = standard;
        return self;
    }
    for (int links = 0; links < MOST_LINKS; links++)
        if (stop_at_descriptor(&self) || !follow_link(&self))
            break;
    npn_file_facts about;
    if (self.kind == TARGET_FILE && npn_look_at_path(path, &about) && !about.regular &&
        !about.folder)
        self.kind = TARGET_STREAM;
    return self;
}

void target_free(target *self)
{
    free(self->folder);
    free(self->path);
    self->folder = self->path = NULL;
}

target_kind target_kind_of(const char *path)
{
    target found = target_find(path, STDOUT_FILENO);
    target_free(&found);
    return found.kind;
}
