#include "io/table/package/kind.h"

#include <string.h>

/* Before release 13: the version, the order of the bytes, a one and a zero. */
static bool is_old_stata(const npn_buffer *bytes)
{
    return npn_bytes_match(bytes, 2, "\1\0", 2) && bytes->data[0] >= 104 && bytes->data[0] <= 115 &&
           (bytes->data[1] == 1 || bytes->data[1] == 2);
}

package_file_kind npn_package_kind_of(const npn_buffer *bytes)
{
    static const struct {
        size_t offset;
        const char *mark;
        package_file_kind kind;
    } marks[] = {
        {0, "$FL2", PACKAGE_SPSS},
        {0, "$FL3", PACKAGE_SPSS},
        {40, "ASCII SPSS PORT FILE", PACKAGE_SPSS_PORTABLE},
        {12, "\xC2\xEA\x81\x60", PACKAGE_SAS},
        {0, "HEADER RECORD*******LIB", PACKAGE_SAS_TRANSPORT},
        {0, "<stata_dta>", PACKAGE_STATA},
    };
    for (size_t i = 0; i < NPN_COUNT(marks); i++)
        if (npn_bytes_match(bytes, marks[i].offset, marks[i].mark, strlen(marks[i].mark)))
            return marks[i].kind;
    return is_old_stata(bytes) ? PACKAGE_STATA : PACKAGE_NONE;
}
