#include "io/table/common/value_labels.h"

#include "io/table/common/cell.h"

#include <string.h>

typedef struct label_entry {
    const char *set, *code, *words;
    bool numeric;
} label_entry;

npn_status npn_labels_collect(table_reader *reader, label_collection *labels, const char *set,
                              const char *code, bool numeric, const char *words)
{
    enum {
        BYTES_AN_ENTRY = 1024 /* with its texts, at most */
    };
    npn_arena *arena = &reader->arena;
    char *text = npn_arena_copy(arena, code, strlen(code) + 1, 1);
    const label_entry entry = {npn_arena_print(arena, "%s", set),
                               text != NULL ? npn_cell_trim(text) : "",
                               npn_arena_print(arena, "%s", words), numeric};

    npn_buffer_append(&labels->entries, &entry, sizeof entry);
    if (arena->failed || labels->entries.failed)
        return NPN_OUT_OF_MEMORY();
    return npn_reader_admit(reader, (double)labels->entries.size / sizeof entry * BYTES_AN_ENTRY);
}

/* Of two labels for one code the first stands. Two codes with one label are told apart by the code,
 * so that they stay two levels. */
static void make_set(npn_arena *arena, const label_entry *entries, const name_entry *members,
                     size_t count, value_labels *set)
{
    const char **codes = NPN_NEW(arena, const char *, count);
    set->words = NPN_NEW(arena, const char *, count);
    set->numeric = true;
    for (size_t k = 0; k < count && !arena->failed; k++) {
        const label_entry *entry = &entries[members[k].position];
        codes[k] = entry->code;
        set->words[k] = entry->words;
        set->numeric &= entry->numeric;
    }

    set->codes = npn_name_index_create(arena, codes, count);
    size_t kept = 0;
    for (size_t k = 0; k < set->codes.count; k++)
        if (kept == 0 || strcmp(set->codes.entries[kept - 1].name, set->codes.entries[k].name) != 0)
            set->codes.entries[kept++] = set->codes.entries[k];
        else
            set->words[set->codes.entries[k].position] = NULL;
    set->codes.count = kept;

    const name_index words = npn_name_index_create(arena, set->words, count);
    for (const name_entry *word = words.entries; word != NULL && word < words.entries + words.count;
         word++)
        if (npn_name_index_twin(&words, word) != NULL ||
            npn_name_index_find(&words, word->name) != word)
            set->words[word->position] =
                npn_arena_print(arena, "%s (%s)", word->name, codes[word->position]);
}

npn_status npn_labels_sort(npn_arena *arena, label_collection *labels)
{
    const label_entry *entries = (const void *)labels->entries.data;
    const size_t count = labels->entries.size / sizeof *entries;
    const char **names = NPN_NEW(arena, const char *, count);

    labels->sets = NPN_NEW(arena, value_labels, count);
    for (size_t k = 0; k < count && !arena->failed; k++)
        names[k] = entries[k].set;
    labels->names = npn_name_index_create(arena, names, count);
    for (size_t first = 0, end = 1; first < count && !arena->failed; first = end++) {
        const name_entry *members = &labels->names.entries[first];
        while (end < count && strcmp(labels->names.entries[end].name, members->name) == 0)
            end++;
        make_set(arena, entries, members, end - first, &labels->sets[members->position]);
    }
    return arena->failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

const value_labels *npn_labels_find(const label_collection *labels, const char *set)
{
    const name_entry *first = set != NULL ? npn_name_index_find(&labels->names, set) : NULL;
    return first != NULL ? &labels->sets[first->position] : NULL;
}
