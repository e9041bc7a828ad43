/* The files of SPSS, Stata and SAS: how each is parsed, and how it counts time. */
#ifndef NPN_IO_TABLE_PACKAGE_FORMS_H
#define NPN_IO_TABLE_PACKAGE_FORMS_H

#include "io/table/package/kind.h"

#include <readstat.h>

typedef enum time_use {
    TIME_OF_DATE, /* with or without a time of day */
    TIME_OF_DAY,
    TIME_ELAPSED
} time_use;

/* Values of a column with one of these formats count `unit` seconds from `epoch`. */
typedef struct time_format {
    const char
        *names; /* the shell's patterns in capitals, without a width, with a space after each */
    double unit;
    double epoch; /* in seconds since 1970 */
    time_use use;
} time_format;

typedef struct package_form {
    const char *name;
    readstat_error_t (*parse)(readstat_parser_t *parser, const char *path, void *user);
    const time_format *times; /* up to one without names */
    /* NULL, or what ReadStat fails to do: it may refuse the bytes, or leave only some of them. */
    npn_status (*prepare)(table_reader *reader, npn_buffer *bytes);
} package_form;

const package_form *npn_package_form(package_file_kind kind);

/* SAS keeps its value labels in a file of their own. */
extern const package_form npn_sas_catalogue_form;

/* NULL for a column of plain numbers. `format` may be NULL. */
const time_format *npn_time_format_of(const package_form *form, const char *format);

/* Parses bytes in memory. `encoding` is NULL for the one that the file declares. */
readstat_error_t npn_package_parse(const package_form *form, const npn_buffer *bytes,
                                   const char *encoding, const readstat_callbacks_t *handlers,
                                   void *user);

#endif
