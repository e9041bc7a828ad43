/* How the parts of a workbook refer to each other (ECMA-376, part 2). */
#ifndef NPN_IO_TABLE_WORKBOOK_RELATIONS_H
#define NPN_IO_TABLE_WORKBOOK_RELATIONS_H

#include "io/table/workbook/zipped_xml.h"

typedef struct relation {
    const char *type; /* its last word, such as "worksheet" */
    const char *key;  /* by which the referring part knows it */
    const char *part; /* from the root of the archive */
    const struct relation *next;
} relation;

/* Lists what a `part` refers to, which may be nothing. The archive itself is the part "". */
npn_status npn_relations_read(table_reader *reader, zipped_xml *archive, const char *part,
                              const relation **first);

/* The part of a relation of this `type`, and with this `key` unless that is NULL; or else NULL. */
const char *npn_related_part(const relation *first, const char *type, const char *key);

#endif
