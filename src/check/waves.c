/* The waves of a panel side by side, as the columns' names show: sleep.2021, sleep.2022, T1_mood.
 */
#include "check/looks.h"

#include <stdlib.h>
#include <string.h>

static const char separators[] = "._- ";

/* What is left of a column's name without its wave. */
typedef struct stem {
    const char *text;
    size_t length, column;
} stem;

/* Whether `text` is the lower-case `word`, in either case and whatever the locale. */
static bool spells(const char *text, size_t length, const char *word)
{
    bool same = length == strlen(word);

    for (size_t k = 0; k < length && same; k++)
        same = (text[k] | 0x20) == word[k];
    return same;
}

/* A bare number is not one, unless it is a year: the items of a scale are numbered too. */
static bool is_wave(const char *text, size_t length)
{
    static const char *const numbered[] = {"t",    "w",     "wave", "time", "visit",
                                           "week", "month", "year", "fu"};
    static const char *const named[] = {"pre", "post", "baseline", "followup", "fu"};
    size_t letters = length;

    while (letters > 0 && text[letters - 1] >= '0' && text[letters - 1] <= '9')
        letters--;
    bool wave =
        letters == 0 && length == 4 && (memcmp(text, "19", 2) == 0 || memcmp(text, "20", 2) == 0);
    for (size_t k = 0; k < sizeof numbered / sizeof *numbered; k++)
        wave |= letters < length && spells(text, letters, numbered[k]);
    for (size_t k = 0; k < sizeof named / sizeof *named; k++)
        wave |= spells(text, length, named[k]);
    return wave;
}

/* Its length is 0 unless the name's last word or its first is a wave. */
static stem stem_of(const char *name, size_t column)
{
    const size_t length = strlen(name), first_end = strcspn(name, separators);
    size_t last_start = length;

    while (last_start > 0 && strchr(separators, name[last_start - 1]) == NULL)
        last_start--;
    if (last_start > 0 && is_wave(name + last_start, length - last_start))
        return (stem){name, last_start - 1, column};
    if (first_end < length && is_wave(name, first_end))
        return (stem){name + first_end + 1, length - first_end - 1, column};
    return (stem){name, 0, column};
}

static bool are_alike(const stem *a, const stem *b)
{
    return a->length == b->length && memcmp(a->text, b->text, a->length) == 0;
}

static int compare_stems(const void *first, const void *second)
{
    const stem *a = first, *b = second;

    if (are_alike(a, b))
        return (a->column > b->column) - (a->column < b->column);
    return a->length != b->length ? (a->length > b->length) - (a->length < b->length)
                                  : memcmp(a->text, b->text, a->length);
}

npn_status npn_look_for_waves(npn_exam *exam)
{
    stem *stems = NPN_NEW(&exam->arena, stem, exam->p);
    size_t variables = 0, count = 0;

    if (stems == NULL)
        return NPN_OUT_OF_MEMORY();
    for (size_t j = 0; j < exam->p; j++)
        stems[j] = stem_of(npn_data_name(exam->data, j), j);
    qsort(stems, exam->p, sizeof *stems, compare_stems);
    for (size_t k = 0; k < exam->p; k++) {
        const bool follows = k > 0 && are_alike(&stems[k - 1], &stems[k]);
        const bool leads = k + 1 < exam->p && are_alike(&stems[k], &stems[k + 1]);
        if (stems[k].length == 0 || !(follows || leads))
            continue;
        variables += !follows;
        exam->blamed[count++] = stems[k].column;
    }
    if (variables < 2 || 2 * count < exam->p || npn_frame_lags(exam->frame) > 0)
        return NPN_OK;
    return npn_warnings_add(
        exam->warnings, NPN_WARNING_WIDE_WAVES, "time", NULL, exam->blamed, count,
        "%zu columns look like %zu variables at several waves, such as %s, and each is a node of "
        "its own. For one node a variable, with graphs within and between subjects and over time, "
        "reshape the table to a row for each subject and wave, and name the subject and the time",
        count, variables, npn_name_columns(exam, exam->blamed, 2).text);
}
