/* Counts that rise and fall together from row to row, as reads do with the depth of sequencing. The
 * sign is one common factor with equal weights. */
#include "check/factors.h"
#include "check/looks.h"
#include "core/linalg.h"

#include <stdlib.h>
#include <string.h>

enum {
    STAND_INS = 3,    /* the links whose place the factor may take by chance */
    MANY_COLUMNS = 15 /* too many for a chain to keep them all together */
};

/* Four in five columns go with the sum of the others. */
static bool rise_together(const npn_contest *contest)
{
    const size_t p = contest->sample->p;
    size_t rising = 0;

    for (size_t j = 0; j < p; j++)
        rising += contest->loadings[j] > contest->weights[j];
    return 5 * rising >= 4 * p;
}

/* Where the depth swamps all else, any one column measures it, and the factor gains nothing. */
static bool all_go_together(const npn_sample *sample)
{
    const size_t p = sample->p;
    size_t strong = 0;

    for (size_t k = 0; k < p * p; k++)
        strong += sample->correlations[k] > 0.3;
    return p >= MANY_COLUMNS && 10 * (strong - p) >= 9 * p * (p - 1);
}

/* The ratio of the rows' totals at the 90th and the 10th percentile. */
static double spread_of_totals(const npn_exam *exam, const npn_sample *sample, double *totals)
{
    size_t count = 0;

    for (size_t i = 0; i < sample->n; i++) {
        totals[count] = 0;
        for (size_t j = 0; j < sample->p && sample->sources[i] != NPN_NO_INDEX; j++)
            totals[count] +=
                fmax(npn_exam_cell(exam, sample->sources[i], sample->columns[j].node), 0);
        count += totals[count] > 0;
    }
    qsort(totals, count, sizeof *totals, npn_compare_values);
    return count > 0 ? totals[count - 1 - count / 10] / totals[count / 10] : 1;
}

/* Those that are fitted, or else one that has been advised. */
static size_t count_compositions(const npn_exam *exam)
{
    const size_t fitted = npn_composition_count(exam->data, exam->options);
    const char *option =
        npn_warning_option(npn_warnings_find(exam->warnings, NPN_WARNING_CONSTANT_SUM));

    return fitted > 0 || option == NULL ? fitted : strstr(option, "composition") != NULL;
}

npn_status npn_look_for_depth(npn_exam *exam, npn_sample *sample)
{
    const size_t p = sample->p;
    npn_contest contest;

    sample->depths = count_compositions(exam);
    if (sample->depths > 0 || npn_options_hidden(exam->options) > 0 || p < NPN_COLUMNS_A_FACTOR ||
        !npn_holds_counts(exam))
        return NPN_OK;
    double *totals = NPN_NEW(&exam->arena, double, sample->n);
    NPN_TRY(npn_contest_begin(&contest, sample));
    for (size_t j = 0; j < p; j++)
        exam->blamed[j] = sample->columns[j].node;
    const npn_entrant plain = npn_contest_fit(&contest, 0), deep = npn_contest_fit_sum(&contest);
    const double margin = STAND_INS * npn_stepwise_price(npn_sample_freedom(sample), p);
    if (!rise_together(&contest) || !(deep.bic + margin < plain.bic || all_go_together(sample)))
        return NPN_OK;

    sample->depths = 1;
    const long long tenths = llround(10 * fmin(spread_of_totals(exam, sample, totals), 1e9));
    return npn_warnings_add(
        exam->warnings, NPN_WARNING_UNEVEN_DEPTH, "compositional", NULL, exam->blamed, p,
        "the counts of a row are high or low together, and the rows' totals "
        "differ %lld.%lld-fold from the 10th to the 90th percentile; if a total "
        "only says how deeply the sample was read, it joins all the columns, so "
        "fit them as a composition",
        tenths / 10, tenths % 10);
}
