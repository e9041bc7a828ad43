#include "io/table/common/names.h"

#include "io/table/common/cell.h"

#include <stdlib.h>
#include <string.h>

static int compare_names(const name_entry *a, const name_entry *b)
{
    return strcmp(a->name, b->name);
}

static int compare_entries(const void *left, const void *right)
{
    const name_entry *a = left, *b = right;
    const int order = compare_names(a, b);
    return order != 0 ? order : (a->position > b->position) - (a->position < b->position);
}

name_index npn_name_index_create(npn_arena *arena, const char *const *names, size_t count)
{
    name_index index = {NPN_NEW(arena, name_entry, count), 0};
    if (index.entries == NULL)
        return index;
    for (size_t j = 0; j < count; j++)
        if (names[j] != NULL)
            index.entries[index.count++] = (name_entry){names[j], j};
    qsort(index.entries, index.count, sizeof(name_entry), compare_entries);
    return index;
}

const name_entry *npn_name_index_find(const name_index *index, const char *name)
{
    size_t low = 0, high = index->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (strcmp(index->entries[middle].name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low < index->count && strcmp(index->entries[low].name, name) == 0 ? &index->entries[low]
                                                                             : NULL;
}

const name_entry *npn_name_index_twin(const name_index *index, const name_entry *entry)
{
    const name_entry *next = entry + 1;
    return next < index->entries + index->count && compare_names(entry, next) == 0 ? next : NULL;
}

const name_entry *npn_name_index_repeat(const name_index *index)
{
    for (size_t i = 0; i < index->count; i++)
        if (npn_name_index_twin(index, &index->entries[i]) != NULL)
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

bool npn_read_range(const char *text, size_t count, size_t *first, size_t *last)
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

npn_status npn_find_sheet(string_list names, const char *wanted, const char *lacks, size_t *sheet)
{
    short_list list = {0};
    size_t last = 0;

    for (*sheet = 0; *sheet < names.count; ++*sheet) {
        if (npn_cell_spells(names.items[*sheet], wanted))
            return NPN_OK;
        npn_short_list_add(&list, "%s", QUOTED(names.items[*sheet]));
    }
    if (npn_read_range(wanted, names.count, sheet, &last) && *sheet == last)
        return NPN_OK;
    return REFUSE_OPTION("`sheet`: the %s %s, but %s", lacks, QUOTED(wanted),
                         list.count > 0 ? list.text : "none at all");
}
