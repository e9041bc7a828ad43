#include "cli/output.h"

#include "cli/interrupt.h"
#include "cli/system/system.h"

#include <errno.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

static cli_status fail_to_write(const char *path)
{
    return CLI_FAIL("cannot write %s: %s", path, strerror(errno));
}

static cli_status open_in_place(output *file, const target *found)
{
    const int descriptor = found->kind == TARGET_DESCRIPTOR
                               ? system_copy_descriptor(found->descriptor)
                               : npn_open_in_place(file->path);
    file->stream = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
    if (file->stream != NULL)
        return CLI_DONE;
    const cli_status status = fail_to_write(file->path);
    if (descriptor >= 0)
        close(descriptor);
    return status;
}

cli_status output_open(output *file, const char *path)
{
    target found = target_find(path, STDOUT_FILENO);
    const char *unfinished = NULL;
    cli_status status = CLI_DONE;

    *file = (output){.stream = stdout, .path = path};
    if (found.kind == TARGET_FILE)
        status = cli_check(npn_draft_create(path, &file->stream, &unfinished, &file->draft));
    else if (found.descriptor != STDOUT_FILENO)
        status = open_in_place(file, &found);
    interrupt_removes(unfinished);
    target_free(&found);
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
    if (file->draft == NULL) {
        if (status == CLI_DONE && !flush(file->stream))
            status = fail_to_write(file->path);
        return fclose(file->stream) != 0 && status == CLI_DONE ? fail_to_write(file->path) : status;
    }
    if (status == CLI_DONE)
        status = cli_check(npn_draft_commit(file->draft));
    interrupt_removes(NULL);
    npn_draft_destroy(file->draft);
    return status;
}

cli_status output_check(const char *path)
{
    if (path == NULL)
        return CLI_DONE;
    /* Opening a pipe and closing it again would end its reader. */
    if (target_kind_of(path) == TARGET_STREAM)
        return access(path, W_OK) == 0 ? CLI_DONE : fail_to_write(path);
    output trial;
    CLI_TRY(output_open(&trial, path));
    (void)output_close(&trial, CLI_FAILED);
    return CLI_DONE;
}

cli_status output_write_view(const char *path, const npn_view *view, npn_output what)
{
    output file;
    CLI_TRY(output_open(&file, path));
    const npn_status status = npn_view_write(view, what, npn_file_sink, file.stream);
    /* The error that stopped the sink is still in the stream, for output_close() to report. */
    return output_close(&file, status == NPN_ERROR_CANCELLED ? CLI_DONE : cli_check(status));
}

cli_status output_flush_standard(void)
{
    return flush(stdout) ? CLI_DONE : fail_to_write("standard output");
}
