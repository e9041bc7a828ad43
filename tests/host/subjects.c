#include "host/subjects.h"

#include "core/archive.h"

#include <string.h>

double seen[SEEN];
static uint64_t digest;

void observe(uint64_t value)
{
    digest = npn_checksum(npn_checksum(digest, &value, sizeof value), seen, sizeof seen);
    memset(seen, 0, sizeof seen);
}

/* A use may ask for a shared handle, and so begin another. */
static uint64_t digest_of_use(const subject *kind, void *handle)
{
    const uint64_t outer = digest;
    digest = 0;
    kind->use(handle);
    const uint64_t inner = digest;
    digest = outer;
    return inner;
}

void *subject_shared(const subject *kind)
{
    if (kind->specimen->handle == NULL) {
        void *twin = kind->make();
        kind->specimen->handle = kind->make();
        kind->specimen->digest = digest_of_use(kind, twin);
        kind->destroy(twin);
    }
    return kind->specimen->handle;
}

bool subject_acts_as_new(const subject *kind, void *handle)
{
    return digest_of_use(kind, handle) == kind->specimen->digest;
}
