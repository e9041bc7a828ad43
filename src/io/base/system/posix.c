#include "io/base/system/system.h"

#ifndef _WIN32
#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

/* The C locale is built in, so asking for it allocates nothing. */
npn_host_locale npn_enter_c_locale(void)
{
    return (npn_host_locale){.saved = uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0))};
}

void npn_return_to_locale(npn_host_locale host)
{
    const locale_t ours = uselocale(host.saved);

    if (ours != host.saved)
        freelocale(ours);
}

const char *npn_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash == NULL ? path : slash + 1;
}

/* No path that the system takes fills half the buffer. */
bool npn_read_link(const char *path, npn_path *next)
{
    char text[sizeof next->text / 2];
    const ssize_t length = readlink(path, text, sizeof text);
    if (length > 0)
        (void)snprintf(next->text, sizeof next->text, "%.*s%.*s",
                       text[0] == '/' ? 0 : (int)(npn_base_name(path) - path), path, (int)length,
                       text);
    return length > 0;
}

static bool take_facts(int status, const struct stat *about, npn_file_facts *facts)
{
    if (status == 0)
        *facts = (npn_file_facts){.regular = S_ISREG(about->st_mode),
                                  .folder = S_ISDIR(about->st_mode),
                                  .device = (uint64_t)about->st_dev,
                                  .inode = about->st_ino,
                                  .links = about->st_nlink,
                                  .size = (uint64_t)about->st_size};
    return status == 0;
}

bool npn_look_at_path(const char *path, npn_file_facts *facts)
{
    struct stat about;
    return take_facts(stat(path, &about), &about, facts);
}

bool npn_look_at_descriptor(int descriptor, npn_file_facts *facts)
{
    struct stat about;
    return take_facts(fstat(descriptor, &about), &about, facts);
}

bool npn_may_write(const char *path)
{
    return access(path, W_OK) == 0;
}

FILE *npn_open_to_read(const char *path)
{
    return fopen(path, "rbe");
}

int npn_open_in_place(const char *path)
{
    return open(path, O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC);
}

int npn_open_new(const char *path, bool secret)
{
    return open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, secret ? 0600 : 0666);
}

/* Only root can give a file away, and some file systems have no owners or permissions. */
void npn_inherit_access(int descriptor, const char *path)
{
    struct stat about;
    if (stat(path, &about) != 0)
        return;
    if (fchown(descriptor, about.st_uid, about.st_gid) != 0)
        (void)!fchown(descriptor, (uid_t)-1, about.st_gid);
    (void)fchmod(descriptor, about.st_mode & 0777);
}

bool npn_sync_file(int descriptor)
{
    return fsync(descriptor) == 0;
}

bool npn_rename_over(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

/* Not every folder may be read, and not every file system can sync one. */
bool npn_sync_folder(const char *folder)
{
    const int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor < 0)
        return true;
    const bool synced = fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP;
    close(descriptor);
    return synced;
}

void npn_remove_file(const char *path)
{
    (void)unlink(path);
}
#endif
