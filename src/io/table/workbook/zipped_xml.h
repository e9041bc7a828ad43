/* The XML parts of a zip archive, by libzip and expat. No part is ever in memory whole. */
#ifndef NPN_IO_TABLE_WORKBOOK_ZIPPED_XML_H
#define NPN_IO_TABLE_WORKBOOK_ZIPPED_XML_H

#include "io/table/common/bytes.h"

typedef struct zipped_xml {
    struct zip *zip;
    uint64_t unpacked; /* bytes, so far */
} zipped_xml;

/* Names come without the prefix of their name space. A failure ends the parsing, and so does
 * NPN_ERROR_CANCELLED, which only says that enough has been seen. The last two may be NULL. */
typedef struct xml_handlers {
    npn_status (*open)(void *user, const char *name, const char **attributes);
    npn_status (*text)(void *user, const char *text, size_t size);
    npn_status (*close)(void *user, const char *name);
} xml_handlers;

/* Borrows the bytes. A zeroed or failed archive may be closed too. */
npn_status npn_zipped_open(const npn_buffer *bytes, zipped_xml *archive);
void npn_zipped_close(zipped_xml *archive);

/* The letter case of a part's name does not matter, here or below. */
bool npn_zipped_has(const zipped_xml *archive, const char *part);

npn_status npn_zipped_parse(zipped_xml *archive, const char *part, const xml_handlers *handlers,
                            void *user);

/* The value of an attribute, whatever its prefix, or "". */
const char *npn_xml_attribute(const char **attributes, const char *name);

/* A whole number in decimal digits, or NPN_NO_INDEX. */
size_t npn_xml_index(const char *text);

#define REFUSE_DAMAGE(format, ...)                                                                 \
    REFUSE_AS(NPN_ERROR_FORMAT, "the workbook is damaged: " format, __VA_ARGS__)

#endif
