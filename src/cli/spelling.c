#include "cli/spelling.h"

#include "cli/message.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Levenshtein's distance, a row of its table at a time. */
static size_t edit_distance(const char *typed, size_t length, const char *word)
{
    size_t *row = CLI_NEW(size_t, length + 1);
    for (size_t j = 0; j <= length; j++)
        row[j] = j;
    for (; *word != '\0'; word++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            const size_t replaced = diagonal + (typed[j - 1] != *word);
            diagonal = row[j];
            row[j] = least(replaced, least(row[j], row[j - 1]) + 1);
        }
    }
    const size_t distance = row[length];
    free(row);
    return distance;
}

void spelling_offer(spelling *guess, const char *word)
{
    const size_t length = strcspn(guess->typed, "=");
    const size_t distance = edit_distance(guess->typed, length, word);
    const bool close =
        3 * distance <= length || (length >= 3 && strncmp(guess->typed, word, length) == 0);
    if (close && (guess->nearest == NULL || distance < guess->distance)) {
        guess->nearest = word;
        guess->distance = distance;
    }
}
