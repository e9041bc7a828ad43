/* The cells of another program's file, written out as CSV with one line for each row. */
#ifndef NPN_IO_TABLE_COMMON_TRANSCRIPT_H
#define NPN_IO_TABLE_COMMON_TRANSCRIPT_H

#include "io/table/common/bytes.h"

/* Start one with its reader alone. The text is for the caller to free. */
typedef struct transcript {
    const table_reader *reader;
    npn_buffer text;
    size_t row, column; /* of the cell under way, from 0 */
} transcript;

/* Goes on to a cell that is not before the present one. Those between are blank. */
npn_status npn_transcript_move(transcript *self, size_t row, size_t column);

/* Line ends and other control characters become spaces. */
npn_status npn_transcript_put_text(transcript *self, const char *text);

/* A number that reads back exactly, with the decimal mark that the options ask for. */
npn_numeral npn_transcript_numeral(const transcript *self, double number);

npn_status npn_transcript_put_number(transcript *self, double number);

/* Seconds since 1970 as a date, or with no date as a time. One that is out of range is a word. */
npn_status npn_transcript_put_moment(transcript *self, double seconds, bool dated);

#endif
