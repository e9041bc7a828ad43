#include "spec/words.h"

#include <stdlib.h>
#include <string.h>

typedef struct labelled_row {
    const char *label;
    size_t row;
} labelled_row;

static int compare_rows(const void *first, const void *second)
{
    const labelled_row *a = first, *b = second;

    return strcmp(a->label, b->label) == 0 ? 0 : npn_words_compare(a->label, b->label);
}

npn_status npn_words_gather(npn_words *self, npn_arena *arena, const char *const *labels, size_t n,
                            size_t *codes)
{
    npn_arena scratch = {0};
    labelled_row *rows = NPN_NEW(&scratch, labelled_row, n);
    char **words = NPN_NEW(&scratch, char *, n);
    size_t filled = 0, count = 0;

    if (scratch.failed)
        return npn_arena_abandon(&scratch);
    for (size_t i = 0; i < n; i++) {
        codes[i] = NPN_NO_INDEX;
        if (labels[i] != NULL && labels[i][0] != '\0')
            rows[filled++] = (labelled_row){labels[i], i};
    }
    qsort(rows, filled, sizeof *rows, compare_rows);
    for (size_t i = 0; i < filled; i++) {
        if (i == 0 || strcmp(rows[i - 1].label, rows[i].label) != 0)
            words[count++] = (char *)rows[i].label;
        codes[rows[i].row] = count - 1;
    }
    *self = npn_words_copy(arena, &(npn_words){count, words});
    npn_arena_free(&scratch);
    return arena->failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

static int compare_with_entry(const void *word, const void *entry)
{
    return npn_words_compare(word, *(char *const *)entry);
}

size_t npn_words_find(const npn_words *self, const char *word)
{
    if (self->count == 0)
        return NPN_NO_INDEX;
    if (strcmp(word, self->words[0]) == 0)
        return 0;
    char **found =
        bsearch(word, self->words + 1, self->count - 1, sizeof *found, compare_with_entry);
    return found == NULL ? NPN_NO_INDEX : (size_t)(found - self->words);
}

static void move_word(npn_words *self, size_t from, size_t to, size_t *codes, size_t n)
{
    char *word = self->words[from];

    if (from < to)
        memmove(self->words + from, self->words + from + 1, (to - from) * sizeof word);
    else
        memmove(self->words + to + 1, self->words + to, (from - to) * sizeof word);
    self->words[to] = word;
    for (size_t i = 0; i < n; i++)
        if (codes[i] == from)
            codes[i] = to;
        else if (from < codes[i] && codes[i] <= to)
            codes[i]--;
        else if (to <= codes[i] && codes[i] < from)
            codes[i]++;
}

/* One that was put first before goes back to its place. */
void npn_words_put_first(npn_words *self, size_t index, size_t *codes, size_t n)
{
    size_t place = 0;

    if (index == 0)
        return;
    while (place + 1 < self->count && npn_words_compare(self->words[place + 1], self->words[0]) < 0)
        place++;
    move_word(self, 0, place, codes, n);
    move_word(self, index <= place ? index - 1 : index, 0, codes, n);
}

char *npn_word_copy(npn_arena *arena, const char *word)
{
    return word == NULL ? NULL : npn_arena_copy(arena, word, strlen(word) + 1, 1);
}

npn_words npn_words_copy(npn_arena *arena, const npn_words *words)
{
    size_t bytes = 0;

    if (words->count == 0)
        return (npn_words){0};
    for (size_t k = 0; k < words->count; k++)
        bytes += strlen(words->words[k]) + 1;
    char **copies = NPN_NEW(arena, char *, words->count);
    char *text = NPN_NEW(arena, char, bytes);
    if (arena->failed)
        return (npn_words){0};
    for (size_t k = 0; k < words->count; k++) {
        const size_t size = strlen(words->words[k]) + 1;
        copies[k] = memcpy(text, words->words[k], size);
        text += size;
    }
    return (npn_words){words->count, copies};
}

void npn_words_describe(npn_archive *archive, npn_words *self)
{
    NPN_ARCHIVE_INTEGER(archive, self->count, SIZE_MAX);
    NPN_ARCHIVE_ROOM(archive, self->words, self->count, sizeof(uint64_t));
    const char *before = "";

    for (size_t k = 0; npn_archive_ok(archive) && k < self->count; k++) {
        npn_archive_text(archive, &self->words[k]);
        const char *word = npn_archive_ok(archive) && self->words[k] != NULL ? self->words[k] : "";
        npn_archive_expect(archive,
                           npn_words_compare(before, word) < 0 &&
                               (k == 0 || strcmp(word, self->words[0]) != 0),
                           "a label that is empty or out of order");
        before = k > 0 ? word : before;
    }
}
