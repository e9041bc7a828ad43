/* Finding the word that was probably meant. */
#ifndef CLI_SPELLING_H
#define CLI_SPELLING_H

#include <stddef.h>

/* Start one as `spelling guess = {.typed = word}`, and offer it every known word. */
typedef struct spelling {
    const char *typed;   /* read up to any "=" */
    const char *nearest; /* NULL while no word is close */
    size_t distance;
} spelling;

void spelling_offer(spelling *guess, const char *word);

#endif
