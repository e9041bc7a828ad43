#ifndef NPN_IO_BASE_TEXT_H
#define NPN_IO_BASE_TEXT_H

#include <string.h>

/* As strsep(), which Windows lacks. */
static inline char *npn_cut_at(char **rest, char separator)
{
    char *field = *rest, *end = field != NULL ? strchr(field, separator) : NULL;

    *rest = end != NULL ? end + 1 : NULL;
    if (end != NULL)
        *end = '\0';
    return field;
}

#endif
