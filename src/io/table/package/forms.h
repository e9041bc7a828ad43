/* The files of SPSS, Stata and SAS: how each is known and parsed, and how it counts time. */
#ifndef NPN_IO_TABLE_PACKAGE_FORMS_H
#define NPN_IO_TABLE_PACKAGE_FORMS_H

#include "io/table/common/bytes.h"

#include <readstat.h>

/* Values of a column whose format begins with `prefix` count `unit` seconds from `epoch`. */
typedef struct time_format {
    const char *prefix;
    double unit;
    double epoch; /* in seconds since 1970 */
    bool dated;
} time_format;

typedef struct package_form {
    const char *name;
    readstat_error_t (*parse)(readstat_parser_t *parser, const char *path, void *user);
    const time_format *times; /* up to one without a prefix */
} package_form;

/* The form of these bytes, or NULL. */
const package_form *npn_package_form_of(const npn_buffer *bytes);

/* SAS keeps its value labels in a file of their own. */
extern const package_form npn_sas_catalogue_form;

/* NULL for a column of plain numbers. `format` may be NULL. */
const time_format *npn_time_format_of(const package_form *form, const char *format);

/* Parses bytes in memory. `encoding` is NULL for the one that the file declares. */
readstat_error_t npn_package_parse(const package_form *form, const npn_buffer *bytes,
                                   const char *encoding, const readstat_callbacks_t *handlers,
                                   void *user);

#endif
