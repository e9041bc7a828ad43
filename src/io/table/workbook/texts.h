/* The texts of a workbook's cells, which are runs within an element, most in one shared list. */
#ifndef NPN_IO_TABLE_WORKBOOK_TEXTS_H
#define NPN_IO_TABLE_WORKBOOK_TEXTS_H

#include "io/table/workbook/zipped_xml.h"

/* Gathers the content of the elements <t> and <v>, but for the guides to pronunciation. */
typedef struct text_gatherer {
    npn_buffer text;
    bool within, phonetic;
} text_gatherer;

/* For each element that opens or closes, and the text between. */
void npn_gatherer_mark(text_gatherer *self, const char *name, bool opens);
npn_status npn_gatherer_add(text_gatherer *self, const char *text, size_t size);

/* Gives what was gathered, which lasts until more is, and starts afresh. */
const char *npn_gatherer_take(text_gatherer *self);

typedef struct shared_texts {
    npn_buffer bytes;  /* each with its NUL */
    npn_buffer starts; /* of size_t */
} shared_texts;

/* Fills zeroed `texts`, which are the caller's to free even on failure. */
npn_status npn_shared_texts_read(const table_reader *reader, zipped_xml *archive, const char *part,
                                 shared_texts *texts);
void npn_shared_texts_free(shared_texts *texts);

/* NULL if there is no such text. */
const char *npn_shared_text(const shared_texts *texts, size_t index);

#endif
