#include "io/run/file.h"

#include "io/base/system/system.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40, /* as in Linux, which then refuses the path */
    MOST_NAMES = 10000
};

struct npn_draft {
    npn_arena arena;
    const char *path;            /* as it was given */
    const char *target, *folder; /* where its links lead; the folder is empty or ends in a slash */
    const char *name;            /* of the draft while it exists; NULL if it is written in place */
    FILE *stream;
};

static npn_status fail(const char *verb, const char *path)
{
    const int cause = errno;
    npn_record("cannot %s %s: %s", verb, path, strerror(cause));
    errno = cause;
    return NPN_ERROR_FILE;
}

/* False at a link to a descriptor. That must not be followed: it leads to the name of a file that
 * the shell has opened, perhaps to add to it. */
static bool follow_links(npn_draft *self)
{
    npn_path next;

    self->target = self->path;
    for (int links = 0;; links++) {
        const char *target = self->target;
        self->folder =
            npn_arena_print(&self->arena, "%.*s", (int)(npn_base_name(target) - target), target);
        if (links == MOST_LINKS || !npn_read_link(target, &next))
            return true;
        if (strcmp(self->folder, "/dev/fd/") == 0 || strstr(self->folder, "/proc/") == self->folder)
            return false;
        self->target = npn_arena_print(&self->arena, "%s", next.text);
    }
}

/* The draft lies beside the target, since rename() is atomic only within a file system. Its name is
 * short, since the target's may be as long as any can be. */
static int open_beside(npn_draft *self, bool secret)
{
    for (unsigned tried = 0; tried < MOST_NAMES; tried++) {
        const char *name = npn_arena_print(&self->arena, "%s.npn-%06x", self->folder,
                                           ((unsigned)getpid() * 257 + tried) & 0xFFFFFF);
        const int descriptor = npn_open_new(name, secret);
        if (descriptor >= 0)
            self->name = name;
        if (descriptor >= 0 || errno != EEXIST)
            return descriptor;
    }
    return -1;
}

/* Fails where fopen() would, and leaves the owner and the permissions that it would. */
static int open_draft(npn_draft *self)
{
    const bool named = follow_links(self);
    npn_file_facts about;

    if (self->arena.failed)
        return -1;
    if (!npn_look_at_path(self->path, &about))
        return errno == ENOENT ? open_beside(self, false) : -1;
    if (!named || !about.regular)
        return npn_open_in_place(self->path);
    const int descriptor = npn_may_write(self->path) ? open_beside(self, true) : -1;
    if (descriptor >= 0)
        npn_inherit_access(descriptor, self->path);
    return descriptor;
}

npn_status npn_draft_create(const char *path, FILE **stream, const char **name, npn_draft **draft)
{
    NPN_REQUIRE_POINTER(path);
    NPN_REQUIRE_POINTER(stream);
    NPN_REQUIRE_POINTER(draft);
    npn_draft *self = NPN_NEW_HANDLE(npn_draft);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();

    self->path = npn_arena_print(&self->arena, "%s", path);
    const int descriptor = open_draft(self);
    self->stream = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
    if (self->stream == NULL) {
        npn_status status = fail("write", path);
        if (self->arena.failed)
            status = NPN_OUT_OF_MEMORY();
        if (descriptor >= 0)
            close(descriptor);
        npn_draft_destroy(self);
        return status;
    }
    *stream = self->stream;
    NPN_GIVE(name, self->name);
    *draft = self;
    return NPN_OK;
}

npn_status npn_draft_commit(npn_draft *draft)
{
    NPN_REQUIRE_POINTER(draft);
    FILE *stream = draft->stream;
    if (stream == NULL)
        return NPN_FAIL(NPN_ERROR_STATE, "the draft has been closed");
    if (fflush(stream) != 0 || ferror(stream) || (draft->name && !npn_sync_file(fileno(stream))))
        return fail("write", draft->path);
    draft->stream = NULL;
    if (fclose(stream) != 0 ||
        (draft->name != NULL && !npn_rename_over(draft->name, draft->target)))
        return fail("write", draft->path);
    const bool replaced = draft->name != NULL;
    draft->name = NULL;
    return !replaced || npn_sync_folder(*draft->folder != '\0' ? draft->folder : ".")
               ? NPN_OK
               : fail("write", draft->path);
}

void npn_draft_destroy(npn_draft *draft)
{
    const int cause = errno;

    if (draft == NULL)
        return;
    if (draft->stream != NULL)
        fclose(draft->stream);
    if (draft->name != NULL)
        npn_remove_file(draft->name);
    npn_arena_free(&draft->arena);
    errno = cause;
}

npn_status npn_file_write(const char *path, const void *bytes, size_t count)
{
    npn_draft *draft = NULL;
    FILE *stream = NULL;

    NPN_REQUIRE_POINTER(bytes);
    NPN_TRY(npn_draft_create(path, &stream, NULL, &draft));
    const npn_status status =
        fwrite(bytes, 1, count, stream) == count ? npn_draft_commit(draft) : fail("write", path);
    npn_draft_destroy(draft);
    return status;
}

npn_status npn_file_read_if_any(const char *path, npn_buffer *contents)
{
    npn_file_facts about;

    if (!npn_look_at_path(path, &about) || !about.regular || about.size == 0)
        return NPN_OK;
    if (!npn_buffer_reserve(contents, (size_t)about.size))
        return NPN_OUT_OF_MEMORY();
    FILE *stream = npn_open_to_read(path);
    if (stream == NULL)
        return fail("read", path);
    contents->size += fread(contents->data + contents->size, 1, (size_t)about.size, stream);
    const npn_status status = ferror(stream) ? fail("read", path) : NPN_OK;
    fclose(stream);
    return status;
}
