#include "io/base/system/system.h"

#ifdef _WIN32
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

/* Messages are in English in every locale, and most locales have a decimal point already. */
npn_host_locale npn_enter_c_locale(void)
{
    npn_host_locale host = {0};

    if (strcmp(localeconv()->decimal_point, ".") == 0)
        return host;
    host.saved = strdup(setlocale(LC_NUMERIC, NULL));
    if (host.saved != NULL) {
        host.was_shared =
            _configthreadlocale(_ENABLE_PER_THREAD_LOCALE) == _DISABLE_PER_THREAD_LOCALE;
        (void)setlocale(LC_NUMERIC, "C");
    }
    return host;
}

void npn_return_to_locale(npn_host_locale host)
{
    if (host.saved != NULL)
        (void)setlocale(LC_NUMERIC, host.saved);
    if (host.was_shared)
        (void)_configthreadlocale(_DISABLE_PER_THREAD_LOCALE);
    free(host.saved);
}

/* Sets errno from the system's last error. Always false. */
static bool fail(void)
{
    switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
        errno = ENOENT;
        break;
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
        errno = EACCES;
        break;
    case ERROR_FILE_EXISTS:
        errno = EEXIST;
        break;
    case ERROR_DISK_FULL:
        errno = ENOSPC;
        break;
    default:
        errno = EINVAL;
    }
    return false;
}

typedef struct wide_path {
    wchar_t text[sizeof(npn_path) / 2];
} wide_path;

/* A path that is too long or no UTF-8 becomes the empty one, which no file has. */
static wide_path widen(const char *path)
{
    wide_path wide;
    if (MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, wide.text,
                            ARRAYSIZE(wide.text)) == 0)
        wide.text[0] = L'\0';
    return wide;
}

/* Through any links. The file is shared, so that an interrupt can remove a draft while it is open.
 */
static HANDLE open_handle(const char *path, DWORD rights, DWORD creation)
{
    return CreateFileW(widen(path).text, rights,
                       FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL, creation,
                       rights == 0 ? FILE_FLAG_BACKUP_SEMANTICS : 0, NULL);
}

static int descriptor_of(HANDLE file)
{
    const bool open = file != INVALID_HANDLE_VALUE || fail();
    return open ? _open_osfhandle((intptr_t)file, _O_WRONLY | _O_BINARY) : -1;
}

const char *npn_base_name(const char *path)
{
    const char *name = path[0] != '\0' && path[1] == ':' ? path + 2 : path;
    for (const char *at = name; *at != '\0'; at++)
        if (*at == '/' || *at == '\\')
            name = at + 1;
    return name;
}

bool npn_read_link(const char *path, npn_path *next)
{
    wide_path wide = widen(path);
    const DWORD attributes = GetFileAttributesW(wide.text);
    if (attributes == INVALID_FILE_ATTRIBUTES || !(attributes & FILE_ATTRIBUTE_REPARSE_POINT))
        return false;
    HANDLE file = open_handle(path, 0, OPEN_EXISTING);
    if (file == INVALID_HANDLE_VALUE)
        return false;
    const DWORD length = GetFinalPathNameByHandleW(file, wide.text, ARRAYSIZE(wide.text), 0);
    CloseHandle(file);
    return length > 0 && length < ARRAYSIZE(wide.text) &&
           WideCharToMultiByte(CP_UTF8, 0, wide.text, -1, next->text, sizeof next->text, NULL,
                               NULL) > 0;
}

static bool take_facts(HANDLE file, npn_file_facts *facts)
{
    BY_HANDLE_FILE_INFORMATION about;
    *facts = (npn_file_facts){0};
    if (file == INVALID_HANDLE_VALUE)
        return fail();
    if (GetFileType(file) != FILE_TYPE_DISK)
        return true;
    if (!GetFileInformationByHandle(file, &about))
        return fail();
    facts->folder = about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY;
    facts->regular = !facts->folder;
    facts->device = about.dwVolumeSerialNumber;
    facts->inode = (uint64_t)about.nFileIndexHigh << 32 | about.nFileIndexLow;
    facts->links = about.nNumberOfLinks;
    facts->size = (uint64_t)about.nFileSizeHigh << 32 | about.nFileSizeLow;
    return true;
}

bool npn_look_at_path(const char *path, npn_file_facts *facts)
{
    static const char pipes[] = "\\\\.\\pipe\\"; /* to open one is to use it up */
    *facts = (npn_file_facts){0};
    if (_strnicmp(path, pipes, strlen(pipes)) == 0)
        return true;
    HANDLE file = open_handle(path, 0, OPEN_EXISTING);
    const bool seen = take_facts(file, facts);
    if (file != INVALID_HANDLE_VALUE)
        CloseHandle(file);
    return seen;
}

bool npn_look_at_descriptor(int descriptor, npn_file_facts *facts)
{
    return take_facts((HANDLE)_get_osfhandle(descriptor), facts);
}

bool npn_may_write(const char *path)
{
    return _waccess(widen(path).text, W_OK) == 0;
}

FILE *npn_open_to_read(const char *path)
{
    return _wfopen(widen(path).text, L"rbN");
}

int npn_open_in_place(const char *path)
{
    return descriptor_of(open_handle(path, GENERIC_WRITE, OPEN_EXISTING));
}

/* A new file has the permissions of its folder. */
int npn_open_new(const char *path, bool secret)
{
    (void)secret;
    return descriptor_of(open_handle(path, GENERIC_WRITE, CREATE_NEW));
}

void npn_inherit_access(int descriptor, const char *path)
{
    (void)descriptor, (void)path;
}

bool npn_sync_file(int descriptor)
{
    return _commit(descriptor) == 0;
}

bool npn_rename_over(const char *from, const char *to)
{
    return MoveFileExW(widen(from).text, widen(to).text,
                       MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) ||
           fail();
}

/* The rename has been written through. */
bool npn_sync_folder(const char *folder)
{
    (void)folder;
    return true;
}

void npn_remove_file(const char *path)
{
    (void)DeleteFileW(widen(path).text);
}
#endif
