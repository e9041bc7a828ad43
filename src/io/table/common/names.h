/* Finding columns by name or by number. */
#ifndef NPN_IO_TABLE_COMMON_NAMES_H
#define NPN_IO_TABLE_COMMON_NAMES_H

#include "io/table/common/reader.h"

typedef struct name_entry {
    const char *name;
    size_t position;
} name_entry;

/* Borrows its names, and sorts them by name and then by position. */
typedef struct name_index {
    name_entry *entries;
    size_t count;
} name_index;

/* A NULL name is left out. If the arena fails, all are. */
name_index npn_name_index_create(npn_arena *arena, const char *const *names, size_t count);

/* The first entry with this name, or NULL. */
const name_entry *npn_name_index_find(const name_index *index, const char *name);

/* The entry after `entry` if it has the same name, or NULL. */
const name_entry *npn_name_index_twin(const name_index *index, const name_entry *entry);

/* The first entry that has a twin, or NULL. */
const name_entry *npn_name_index_repeat(const name_index *index);

/* Reads "3" or "3-7", which count from 1 up to `count`, as positions from 0. */
bool npn_read_range(const char *text, size_t count, size_t *first, size_t *last);

/* Finds the sheet that is `wanted` by its name, in any letter case, or by its position. A refusal
 * says that the file `lacks` it, as in "workbook has no sheet". */
npn_status npn_find_sheet(string_list names, const char *wanted, const char *lacks, size_t *sheet);

#endif
