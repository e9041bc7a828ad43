/* The cells of one sheet of a workbook. */
#ifndef NPN_IO_TABLE_WORKBOOK_WORKSHEET_H
#define NPN_IO_TABLE_WORKBOOK_WORKSHEET_H

#include "io/table/workbook/styles.h"
#include "io/table/workbook/texts.h"

/* What the sheets of a workbook share. */
typedef struct workbook_commons {
    zipped_xml archive;
    shared_texts texts;
    npn_buffer styles;
    bool from_1904; /* the days count from that year, and not from 1900 */
} workbook_commons;

/* Tells whether two of its rows have two cells or more, and reads no further than that takes. */
npn_status npn_worksheet_holds_table(table_reader *reader, workbook_commons *book, const char *part,
                                     bool *holds);

/* Writes CSV into a zeroed buffer, which is the caller's to free even on failure. */
npn_status npn_worksheet_transcribe(table_reader *reader, workbook_commons *book, const char *part,
                                    npn_buffer *text);

#endif
