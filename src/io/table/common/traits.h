/* What a file declares about a column, beyond its cells. */
#ifndef NPN_IO_TABLE_COMMON_TRAITS_H
#define NPN_IO_TABLE_COMMON_TRAITS_H

#include "io/table/common/value_labels.h"

typedef struct column_traits {
    const value_labels *labels; /* or NULL */
    bool duration;              /* its times measure something, and are no moments */
    bool annotation;            /* it is about the rows, and a node only if it is asked for */
} column_traits;

/* How a file with such declarations is transcribed where it has no value. Other spellings of an
 * empty cell may be labels there, as NA is of North America. */
#define NO_VALUE "."

#endif
