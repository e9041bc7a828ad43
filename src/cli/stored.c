#include "cli/stored.h"

#include "cli/output.h"
#include "cli/paths.h"
#include "cli/system/system.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct byte_string {
    char *bytes; /* for free(), also after a failure */
    size_t count;
} byte_string;

static bool read_to_end(FILE *stream, byte_string *contents)
{
    for (size_t capacity = BUFSIZ; !feof(stream) && !ferror(stream); capacity *= 2) {
        char *larger = realloc(contents->bytes, capacity);
        if (larger == NULL)
            return false;
        contents->bytes = larger;
        contents->count += fread(larger + contents->count, 1, capacity - contents->count, stream);
    }
    return !ferror(stream);
}

static cli_status read_bytes(const char *path, byte_string *contents)
{
    *contents = (byte_string){0};
    FILE *stream = path_is_standard(path) ? stdin : fopen(path, "rb");
    const cli_status status =
        stream != NULL && read_to_end(stream, contents)
            ? CLI_DONE
            : CLI_FAIL("cannot read %s: %s", path_shown(path), strerror(errno));
    if (stream != NULL && stream != stdin)
        fclose(stream);
    return status;
}

cli_status stored_read_result(const char *path, npn_result **result)
{
    byte_string file;
    cli_status status = read_bytes(path, &file);
    if (status == CLI_DONE && npn_result_from_bytes(file.bytes, file.count, result) != NPN_OK) {
        cli_explain(path_shown(path), 0);
        status = CLI_FAILED;
    }
    free(file.bytes);
    return status;
}

cli_status stored_write_result(const char *path, const npn_result *result)
{
    const size_t count = npn_result_byte_count(result);
    char *bytes = CLI_NEW(char, count);
    output file;

    cli_status status = cli_check(npn_result_to_bytes(result, bytes, count));
    if (status == CLI_DONE)
        status = output_open(&file, path);
    if (status == CLI_DONE) {
        fwrite(bytes, 1, count, file.stream);
        status = output_close(&file, CLI_DONE);
    }
    free(bytes);
    return status;
}

static bool rescue_into(const char *folder, const npn_result *result)
{
    char *path = NULL;
    int descriptor = -1;
    unsigned number = (unsigned)getpid();
    do {
        free(path);
        path = cli_format("%s/rescued-%06x.npn", folder, number++);
        descriptor = npn_open_new(path, true);
    } while (descriptor < 0 && errno == EEXIST);
    if (descriptor >= 0)
        close(descriptor);
    const bool saved = descriptor >= 0 && stored_write_result(path, result) == CLI_DONE;
    if (saved)
        cli_say("the fit is not lost: npn show %s writes any output", path);
    else if (descriptor >= 0)
        unlink(path);
    free(path);
    return saved;
}

void stored_rescue_result(const npn_result *result)
{
    const char *temporary = system_temporary_folder();
    if (!rescue_into(temporary, result) && !rescue_into(".", result))
        cli_say("the fit could not be saved in %s or here either", temporary);
}
