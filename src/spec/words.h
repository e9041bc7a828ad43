/* Ordered sets of labels. */
#ifndef NPN_SPEC_WORDS_H
#define NPN_SPEC_WORDS_H

#include "core/archive.h"
#include "core/word_order.h"

/* Distinct words, in the order of npn_words_compare(), except that any may have been put first. */
typedef struct npn_words {
    size_t count;
    char **words;
} npn_words;

/* Gathers the distinct words among `n` labels, and writes each label's index among them to `codes`:
 * NPN_NO_INDEX for one that is NULL or empty. */
npn_status npn_words_gather(npn_words *self, npn_arena *arena, const char *const *labels, size_t n,
                            size_t *codes);

/* A word's index, or NPN_NO_INDEX. */
size_t npn_words_find(const npn_words *self, const char *word);

/* Moves the word at `index` to the front, with the `n` `codes` that point to the words. */
void npn_words_put_first(npn_words *self, size_t index, size_t *codes, size_t n);

/* These leave a failure in the arena. A NULL word stays NULL. */
char *npn_word_copy(npn_arena *arena, const char *word);
npn_words npn_words_copy(npn_arena *arena, const npn_words *words);

void npn_words_describe(npn_archive *archive, npn_words *self);

#endif
