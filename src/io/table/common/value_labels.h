/* The words that a statistical package keeps for a column's codes. */
#ifndef NPN_IO_TABLE_COMMON_VALUE_LABELS_H
#define NPN_IO_TABLE_COMMON_VALUE_LABELS_H

#include "io/table/common/names.h"
#include "io/table/common/reader.h"

typedef struct value_labels {
    name_index codes;   /* spelt as in the cells */
    const char **words; /* by the codes' positions; distinct and not empty */
    bool numeric;
} value_labels;

/* The words for a cell, or NULL. `labels` may be NULL too. */
static inline const char *value_label_of(const value_labels *labels, const char *cell)
{
    const name_entry *entry = labels != NULL ? npn_name_index_find(&labels->codes, cell) : NULL;
    return entry != NULL ? labels->words[entry->position] : NULL;
}

/* A file's labels, in named sets that its columns share. It starts zeroed. */
typedef struct label_collection {
    npn_buffer entries; /* for the caller to free; the rest lies in an arena */
    name_index names;   /* of the entries' sets */
    value_labels *sets; /* each at the position of its first entry */
} label_collection;

npn_status npn_labels_collect(table_reader *reader, label_collection *labels, const char *set,
                              const char *code, bool numeric, const char *words);

/* Makes the sets, once all is collected. */
npn_status npn_labels_sort(npn_arena *arena, label_collection *labels);

/* The set of that name, which may be NULL, or else NULL. */
const value_labels *npn_labels_find(const label_collection *labels, const char *set);

#endif
