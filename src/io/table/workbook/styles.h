/* A workbook holds dates and times as numbers of days. Only a cell's style tells them apart. */
#ifndef NPN_IO_TABLE_WORKBOOK_STYLES_H
#define NPN_IO_TABLE_WORKBOOK_STYLES_H

#include "io/table/workbook/zipped_xml.h"

typedef enum number_style {
    STYLE_NUMBER,
    STYLE_DATE, /* perhaps with a time */
    STYLE_TIME
} number_style;

/* Fills a zeroed buffer with a byte for each style. It is the caller's to free even on failure. */
npn_status npn_styles_read(const table_reader *reader, zipped_xml *archive, const char *part,
                           npn_buffer *styles);

static inline number_style style_at(const npn_buffer *styles, size_t index)
{
    return index < styles->size ? (number_style)styles->data[index] : STYLE_NUMBER;
}

#endif
