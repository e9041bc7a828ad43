#include "cli/paths.h"

#include "cli/output.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

bool path_is_standard(const char *path)
{
    return path != NULL && (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0);
}

const char *path_shown(const char *path)
{
    return path_is_standard(path) ? "standard input" : path;
}

const char *path_base(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash == NULL ? path : slash + 1;
}

/* One spelling for all paths to a file, even one that does not exist yet. For free(); NULL for
 * what may be named any number of times, such as /dev/null. */
static char *identify(const path_use *use)
{
    if (use->path == NULL)
        return NULL;
    if (path_is_standard(use->path))
        return cli_format("standard %s", use->written ? "output" : "input");
    struct stat about;
    if (stat(use->path, &about) == 0)
        return S_ISREG(about.st_mode) ? realpath(use->path, NULL) : NULL;

    const char *base = path_base(use->path);
    char *folder = cli_format("%.*s.", (int)(base - use->path), use->path);
    char *resolved = realpath(folder, NULL);
    char *identity = resolved == NULL ? NULL : cli_format("%s/%s", resolved, base);
    free(resolved);
    free(folder);
    return identity;
}

static cli_status check_distinct(const path_use *uses, char *const *identities, size_t count)
{
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < i && identities[i] != NULL; k++) {
            const bool shareable =
                !uses[i].written && !uses[k].written && !path_is_standard(uses[i].path);
            if (!shareable && identities[k] != NULL && strcmp(identities[i], identities[k]) == 0)
                return CLI_MISUSE("%s and %s cannot both be %s", uses[k].role, uses[i].role,
                                  identities[i]);
        }
    return CLI_DONE;
}

cli_status paths_check(const path_use *uses, size_t count)
{
    char **identities = CLI_NEW(char *, count);
    for (size_t i = 0; i < count; i++)
        identities[i] = identify(&uses[i]);
    cli_status status = check_distinct(uses, identities, count);
    for (size_t i = 0; i < count; i++) {
        if (status == CLI_DONE && uses[i].written)
            status = output_check(uses[i].path);
        free(identities[i]);
    }
    free(identities);
    return status;
}
