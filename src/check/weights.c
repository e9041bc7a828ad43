/* A node that looks like a survey's sampling weights. Nothing in the values alone marks them, so it
 * takes a name too; and since "weight" is as often that of a body, the values must agree. */
#include "check/looks.h"

#include <string.h>

enum {
    LONGEST_NAME = 64
};

/* The coefficient of variation. The weights of adults' bodies vary by about a quarter. */
static const double least_variation = 0.35;

/* Such as "weight", "pspwght", "WTMEC2YR" or "_LLCPWT". */
static bool is_named_weight(const char *name)
{
    static const char *const words[] = {"weight", "wght", "wgt", "gewicht"};
    const size_t length = strnlen(name, LONGEST_NAME);
    char lower[LONGEST_NAME + 1] = "";

    for (size_t k = 0; k < length; k++)
        lower[k] = (char)(name[k] >= 'A' && name[k] <= 'Z' ? name[k] - 'A' + 'a' : name[k]);
    for (size_t k = 0; k < sizeof words / sizeof *words; k++)
        if (strstr(lower, words[k]) != NULL)
            return true;
    return length >= 2 && (strncmp(lower, "wt", 2) == 0 || strcmp(lower + length - 2, "wt") == 0);
}

/* They are scaled to a mean of 1, or else vary widely. */
static bool may_be_weights(const npn_profile *profile)
{
    return !profile->aside && profile->lowest > 0 && !npn_is_item(profile) &&
           (fabs(profile->mean - 1) < 0.02 ||
            sqrt(profile->variance) > least_variation * profile->mean);
}

static bool can_be_weighted(const npn_exam *exam)
{
    return npn_data_part(exam->data, NPN_PART_WEIGHTS) == NULL &&
           npn_data_part(exam->data, NPN_PART_TIMES) == NULL &&
           npn_data_part(exam->data, NPN_PART_SUBJECTS) == NULL;
}

npn_status npn_look_for_weights(npn_exam *exam)
{
    size_t count = 0;

    for (size_t d = 0; d < exam->p; d++)
        if (may_be_weights(&exam->profiles[d]) && is_named_weight(exam->profiles[d].name))
            exam->blamed[count++] = d;

    /* Many such columns are what was measured: organs, say, or wild types. */
    if (count == 0 || 4 * count > exam->p)
        return NPN_OK;
    for (size_t k = 0; k < count; k++)
        exam->profiles[exam->blamed[k]].aside = true;
    const npn_phrase names = npn_name_columns(exam, exam->blamed, count);
    if (count == 1 && can_be_weighted(exam))
        return npn_warnings_add(
            exam->warnings, NPN_WARNING_SAMPLING_WEIGHTS, "weights",
            exam->profiles[exam->blamed[0]].name, exam->blamed, count,
            "%s may hold sampling weights, which should be no node; weight the rows by them for "
            "the graph of the population",
            names.text);
    return npn_warnings_add(
        exam->warnings, NPN_WARNING_SAMPLING_WEIGHTS, "exclude",
        npn_list_columns(exam, exam->blamed, count), exam->blamed, count,
        "%s may hold sampling weights, which should be no node; only one column can weight the "
        "rows, and only if they are independent",
        names.text);
}
