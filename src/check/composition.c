/* What is amiss in a table that is fitted as a composition: columns that are no part of it, and
 * counts too low to be taken as exact. */
#include "check/looks.h"
#include "check/sums.h"
#include "spec/data.h"

enum {
    LEAST_BLOCK = 4 /* of adjacent columns */
};

/* The correlation that a depth must give its columns, before any can be seen to lack it. */
static const double least_tie = 0.15;

/* The share of the variance from which the noise of counting is worth a note. */
static const double least_noise = 0.05;

/* Each column's mean correlation with the other members. */
static void find_ties(const npn_sample *sample, const bool *members, double *ties)
{
    for (size_t j = 0; j < sample->p; j++) {
        double sum = 0, count = 0;
        for (size_t k = 0; k < sample->p; k++) {
            sum += members[k] && k != j ? sample->correlations[j * sample->p + k] : 0;
            count += members[k] && k != j;
        }
        ties[j] = sum / fmax(count, 1);
    }
}

/* The columns that are tied to all others more than the average stand for the depth. Finds each
 * column's tie to those, and gives the mean of their own. */
static double find_ties_to_depth(const npn_sample *sample, bool *members, double *ties)
{
    double mean = 0, sum = 0, count = 0;

    for (size_t j = 0; j < sample->p; j++)
        members[j] = true;
    find_ties(sample, members, ties);
    for (size_t j = 0; j < sample->p; j++)
        mean += ties[j] / (double)sample->p;
    for (size_t j = 0; j < sample->p; j++)
        members[j] = ties[j] > mean;
    find_ties(sample, members, ties);
    for (size_t j = 0; j < sample->p; j++) {
        sum += members[j] ? ties[j] : 0;
        count += members[j];
    }
    return sum / fmax(count, 1);
}

/* A taxon here and there may well lose by its biology what it gains by the depth. But a second
 * assay is pasted in as a block of columns, or is not in whole numbers where most columns are.
 * Blames such blocks. */
static size_t blame_untied(npn_exam *exam, const npn_sample *sample, const double *ties,
                           double usual)
{
    size_t count = 0, whole = 0;

    for (size_t j = 0; j < sample->p; j++)
        whole += npn_is_whole(&exam->profiles[sample->columns[j].node]);
    for (size_t first = 0, end = 0; first < sample->p; first = end + 1) {
        double sum = 0;
        bool other_kind = 2 * whole > sample->p;
        for (end = first; end < sample->p; end++) {
            if (fabs(ties[end]) > usual / 2 || sample->columns[end].coarse)
                break;
            sum += fabs(ties[end]);
            other_kind &= !npn_is_whole(&exam->profiles[sample->columns[end].node]);
        }
        if ((other_kind || end - first >= LEAST_BLOCK) && sum < (double)(end - first) * usual / 4)
            for (size_t j = first; j < end; j++)
                exam->blamed[count++] = sample->columns[j].node;
    }
    return count;
}

bool npn_has_one_depth_for_all(const npn_exam *exam)
{
    return npn_options_compositional(exam->options) && !npn_data_has_compositions(exam->data);
}

/* Blames the nodes that were not among the first `count` blamed, and gives their number. */
static size_t blame_the_others(npn_exam *exam, size_t count)
{
    bool *were = NPN_NEW(&exam->arena, bool, exam->p);
    size_t others = 0;

    for (size_t k = 0; were != NULL && k < count; k++)
        were[exam->blamed[k]] = true;
    for (size_t d = 0; were != NULL && d < exam->p; d++)
        if (!were[d] && !exam->profiles[d].aside)
            exam->blamed[others++] = d;
    return others;
}

npn_status npn_warn_of_partial_depth(npn_exam *exam, size_t count)
{
    const char *members = npn_list_columns(exam, exam->blamed, count);
    const size_t others = blame_the_others(exam, count);

    if (others == 0)
        return exam->arena.failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
    const npn_phrase names = npn_name_columns(exam, exam->blamed, others);
    return npn_warnings_add(
        exam->warnings, NPN_WARNING_PARTIAL_DEPTH, "composition", members, exam->blamed, others,
        "the depth of the other columns does not move %s, as if from another assay; one depth for "
        "all then makes false edges, so name the columns that share it",
        names.text);
}

npn_status npn_look_for_partial_depth(npn_exam *exam, npn_sample *sample)
{
    if (!npn_has_one_depth_for_all(exam) || exam->closed ||
        npn_warnings_find(exam->warnings, NPN_WARNING_PARTIAL_DEPTH) != NULL ||
        npn_options_hidden(exam->options) > 0)
        return NPN_OK;
    bool *members = NPN_NEW(&exam->arena, bool, sample->p);
    double *ties = NPN_NEW(&exam->arena, double, sample->p);
    if (exam->arena.failed)
        return NPN_OUT_OF_MEMORY();

    const double usual = find_ties_to_depth(sample, members, ties);
    const size_t count = usual > least_tie ? blame_untied(exam, sample, ties, usual) : 0;
    return count > 0 ? npn_warn_of_partial_depth(exam, blame_the_others(exam, count)) : NPN_OK;
}

/* The logarithm of a Poisson count c has a variance of about 1 / (c + 1). Gives the share of that
 * in the variance of a column's ratios to the rows' depths. The fit takes a 0 only as a bound. */
static double noise_share(const npn_exam *exam, const npn_sample *sample, size_t node,
                          const double *depths)
{
    double rows = 0, sum = 0, squares = 0, noise = 0;

    for (size_t i = 0; i < sample->n; i++) {
        const double count = depths[i] > 0 ? npn_exam_cell(exam, sample->sources[i], node) : 0;
        if (!(count > 0))
            continue;
        const double ratio = log(count / depths[i]);
        rows++;
        sum += ratio;
        squares += ratio * ratio;
        noise += 1 / (count + 1);
    }
    return rows > 1 ? fmin(noise / fmax(squares - sum * sum / rows, 1e-9), 1) : 1;
}

npn_status npn_look_for_shallow_counts(npn_exam *exam, npn_sample *sample)
{
    double mean = 0;
    size_t parts = 0, whole = 0;

    for (size_t j = 0; j < sample->p; j++) {
        const size_t node = sample->columns[j].node;
        if (npn_composition_of(exam->data, exam->options, node) == NPN_NO_INDEX)
            continue;
        parts++;
        if (npn_is_whole(&exam->profiles[node]))
            exam->blamed[whole++] = node;
    }
    if (2 * whole <= parts)
        return NPN_OK;
    double *depths = NPN_NEW(&exam->arena, double, sample->n);
    if (depths == NULL)
        return NPN_OUT_OF_MEMORY();

    for (size_t k = 0; k < whole; k++)
        for (size_t i = 0; i < sample->n; i++)
            if (sample->sources[i] != NPN_NO_INDEX)
                depths[i] += fmax(npn_exam_cell(exam, sample->sources[i], exam->blamed[k]), 0);
    for (size_t k = 0; k < whole; k++)
        mean += noise_share(exam, sample, exam->blamed[k], depths) / (double)whole;
    if (mean < least_noise)
        return NPN_OK;
    return npn_warnings_add(
        exam->warnings, NPN_WARNING_SHALLOW_COUNTS, NULL, NULL, NULL, 0,
        "the counts are so low that the noise of counting is about %d%% of a column's variance; "
        "the fit takes them as exact, so its partial correlations are too small by about as much, "
        "and their intervals may miss those of the true abundances",
        npn_percent(mean));
}
