#include "cli/output.h"

#include "cli/interrupt.h"
#include "cli/paths.h"

#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static cli_status fail_to_write(const char *path)
{
    return CLI_FAIL("cannot write %s: %s", path, strerror(errno));
}

/* A device or a pipe, which must be written in place. */
static bool is_special(const char *path)
{
    struct stat about;
    return stat(path, &about) == 0 && !S_ISREG(about.st_mode) && !S_ISDIR(about.st_mode);
}

/* Gives the permissions that fopen() would leave the file with, or fails as that would. */
static bool find_mode(const char *path, mode_t *mode)
{
    struct stat about;
    if (stat(path, &about) != 0) {
        const mode_t mask = umask(0);
        umask(mask);
        *mode = 0666 & ~mask;
        return errno == ENOENT;
    }
    *mode = about.st_mode & 0777;
    errno = EISDIR;
    return !S_ISDIR(about.st_mode) && access(path, W_OK) == 0;
}

/* The temporary file lies beside the target, since rename() is atomic only within a file system. */
static FILE *open_temporary(output *file)
{
    mode_t mode = 0;
    if (!find_mode(file->path, &mode))
        return NULL;
    file->target = realpath(file->path, NULL);
    if (file->target == NULL)
        file->target = cli_format("%s", file->path);
    file->temporary = cli_format("%s.XXXXXX", file->target);
    const int descriptor = mkstemp(file->temporary);
    if (descriptor < 0)
        return NULL;
    interrupt_removes(file->temporary);
    (void)fchmod(descriptor, mode); /* some file systems have no permissions */
    FILE *stream = fdopen(descriptor, "wb");
    if (stream == NULL) {
        close(descriptor);
        unlink(file->temporary);
    }
    return stream;
}

static void release(output *file)
{
    interrupt_removes(NULL);
    free(file->target);
    free(file->temporary);
    *file = (output){0};
}

cli_status output_open(output *file, const char *path)
{
    *file = (output){.stream = stdout, .path = path};
    if (path_is_standard(path))
        return CLI_DONE;
    file->stream = is_special(path) ? fopen(path, "wb") : open_temporary(file);
    if (file->stream != NULL)
        return CLI_DONE;
    const cli_status status = fail_to_write(path);
    release(file);
    return status;
}

static bool flush(FILE *stream)
{
    return fflush(stream) == 0 && !ferror(stream);
}

cli_status output_close(output *file, cli_status status)
{
    if (file->stream == stdout)
        return status == CLI_DONE ? output_flush_standard() : status;
    const bool replacing = file->temporary != NULL;
    if (status == CLI_DONE &&
        (!flush(file->stream) || (replacing && fsync(fileno(file->stream)) != 0)))
        status = fail_to_write(file->path);
    if (fclose(file->stream) != 0 && status == CLI_DONE)
        status = fail_to_write(file->path);
    if (replacing && status == CLI_DONE && rename(file->temporary, file->target) != 0)
        status = fail_to_write(file->path);
    if (replacing && status != CLI_DONE)
        unlink(file->temporary);
    release(file);
    return status;
}

cli_status output_check(const char *path)
{
    if (path == NULL)
        return CLI_DONE;
    /* Opening a pipe and closing it again would end its reader. */
    if (is_special(path))
        return access(path, W_OK) == 0 ? CLI_DONE : fail_to_write(path);
    output trial;
    CLI_TRY(output_open(&trial, path));
    (void)output_close(&trial, CLI_FAILED);
    return CLI_DONE;
}

cli_status output_flush_standard(void)
{
    return flush(stdout) ? CLI_DONE : fail_to_write("standard output");
}
