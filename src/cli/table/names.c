#include "cli/table/names.h"

#include "cli/message.h"

#include <stdlib.h>
#include <string.h>

static int compare_names(const void *left, const void *right)
{
    return strcmp(((const name_entry *)left)->name, ((const name_entry *)right)->name);
}

static int compare_entries(const void *left, const void *right)
{
    const name_entry *a = left, *b = right;
    const int order = compare_names(a, b);
    return order != 0 ? order : (a->position > b->position) - (a->position < b->position);
}

name_index name_index_create(const char *const *names, size_t count)
{
    name_index index = {CLI_NEW(name_entry, count), 0};
    for (size_t j = 0; j < count; j++)
        if (names[j] != NULL)
            index.entries[index.count++] = (name_entry){names[j], j};
    qsort(index.entries, index.count, sizeof(name_entry), compare_entries);
    return index;
}

void name_index_free(name_index *index)
{
    free(index->entries);
    *index = (name_index){0};
}

const name_entry *name_index_find(const name_index *index, const char *name)
{
    const name_entry key = {name, 0};
    const name_entry *entry =
        bsearch(&key, index->entries, index->count, sizeof key, compare_names);
    while (entry != NULL && entry > index->entries && compare_names(entry - 1, &key) == 0)
        entry--;
    return entry;
}

const name_entry *name_index_twin(const name_index *index, const name_entry *entry)
{
    const name_entry *next = entry + 1;
    return next < index->entries + index->count && compare_names(entry, next) == 0 ? next : NULL;
}

const name_entry *name_index_repeat(const name_index *index)
{
    for (size_t i = 0; i < index->count; i++)
        if (name_index_twin(index, &index->entries[i]) != NULL)
            return &index->entries[i];
    return NULL;
}

static bool take_position(const char **text, size_t count, size_t *position)
{
    char *end = NULL;
    if (**text < '0' || **text > '9')
        return false;
    const unsigned long long number = strtoull(*text, &end, 10);
    *text = end;
    *position = (size_t)number - 1;
    return number >= 1 && number <= count;
}

bool names_read_range(const char *text, size_t count, size_t *first, size_t *last)
{
    if (!take_position(&text, count, first))
        return false;
    *last = *first;
    if (*text == '-') {
        text++;
        if (!take_position(&text, count, last))
            return false;
    }
    return *text == '\0' && *first <= *last;
}
