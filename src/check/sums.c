/* The sum of a whole row: constant, as with shares or rarefied counts, or one of the columns. This
 * takes a table of any width; totals.c finds the sums of fewer columns. */
#include "check/sums.h"

#include "check/looks.h"

enum {
    MOST_ROWS = 1024,
    LEAST_ROWS = 8,
    FEW_PARTS = 4
};

/* Shares from which the rarest parts were dropped have a sum that varies this little. */
static const double nearly_constant = 0.02;

/* To leave out one column hides the constraint, but the others still have it nearly whole. That is
 * advised only where they are so few that their edges can be passed over. */
npn_status npn_warn_of_constant_sum(npn_exam *exam, size_t count)
{
    const npn_phrase names = npn_name_columns(exam, exam->blamed, count);
    const char *option = NULL, *value = NULL;
    const char *advice = "fit the values from before they were centred or scaled, for no option "
                         "mends it, and to leave one out only hides it";
    size_t *last = &exam->blamed[count - 1], nodes = 0;
    bool shares = true, composed = true;

    for (size_t d = 0; d < exam->p; d++)
        nodes += !exam->profiles[d].aside;
    for (size_t k = 0; k < count; k++) {
        shares &= exam->profiles[exam->blamed[k]].lowest >= 0;
        composed &= npn_composition_of(exam->data, exam->options, exam->blamed[k]) != NPN_NO_INDEX;
    }
    exam->profiles[*last].aside = true;
    if (count <= FEW_PARTS && 2 * count <= nodes) {
        option = "exclude";
        value = npn_list_columns(exam, last, 1);
        advice = "leave one out, and do not read the edges among the rest of them";
    } else if (composed) {
        return npn_has_one_depth_for_all(exam) && !exam->closed && count < nodes
                   ? npn_warn_of_partial_depth(exam, count)
                   : NPN_OK;
    } else if (shares) {
        option = exam->closed ? "compositional" : "composition";
        value = exam->closed ? NULL : npn_list_columns(exam, exam->blamed, count);
        advice = "fit them as a composition, in which only the ratios within a row count";
    }
    return npn_warnings_add(
        exam->warnings, NPN_WARNING_CONSTANT_SUM, option, value, exam->blamed, count,
        "%s have about the same sum in every row, which by itself makes edges among them; %s",
        names.text, advice);
}

npn_status npn_warn_of_totals(npn_exam *exam, const size_t *totals, size_t count,
                              const npn_phrase *items)
{
    const npn_phrase first = npn_name_columns(exam, totals, 1);
    const npn_phrase others = npn_name_columns(exam, totals + 1, count - 1);

    return npn_warnings_add(
        exam->warnings, NPN_WARNING_TOTAL, "exclude", npn_list_columns(exam, totals, count), totals,
        count,
        "%s looks like the total, the mean or another sum of %s%s%s; beside a total "
        "all its items are joined and true edges may change sign, so leave %s out",
        first.text, items->text, count > 1 ? ", and there are such sums in " : "", others.text,
        count > 1 ? "the totals" : "it");
}

typedef struct row_sums {
    size_t count; /* of complete rows */
    size_t *rows;
    double *sums;
} row_sums;

static void add_rows(row_sums *self, const npn_exam *exam, size_t columns)
{
    const size_t tried = npn_fewer(exam->n, MOST_ROWS);

    for (size_t k = 0; k < columns; k++)
        for (size_t i = 0; i < tried; i++)
            self->sums[i] += npn_exam_cell(exam, npn_spaced(i, tried, exam->n), exam->blamed[k]);
    for (size_t i = 0; i < tried; i++) {
        self->rows[self->count] = npn_spaced(i, tried, exam->n);
        self->sums[self->count] = self->sums[i];
        self->count += isnan(self->sums[i]) ? 0 : 1;
    }
}

/* Of the row's sum less `times` a column. */
static double variance_less(const row_sums *self, const npn_exam *exam, size_t column, double times)
{
    double mean = 0, squares = 0;

    for (size_t i = 0; i < self->count; i++) {
        const double value = self->sums[i] - times * npn_exam_cell(exam, self->rows[i], column);
        const double deviation = value - mean;
        mean += deviation / (double)(i + 1);
        squares += deviation * (value - mean);
    }
    return squares / (double)(self->count - 1);
}

static npn_status find_grand_total(npn_exam *exam, const row_sums *sums, size_t columns)
{
    for (size_t k = 0; k < columns; k++) {
        const size_t total = exam->blamed[k];
        const double variance = variance_less(sums, exam, total, 0);
        if (!(variance_less(sums, exam, total, 2) < NPN_EXACT_SHARE * variance))
            continue;
        exam->profiles[total].aside = true;
        return npn_warn_of_totals(exam, &total, 1, &(npn_phrase){"all the other columns"});
    }
    return NPN_OK;
}

static bool is_constant(const npn_exam *exam, const row_sums *sums, size_t columns)
{
    double variances = 0, rounding = 0, mean = 0;
    bool shares = true;

    for (size_t k = 0; k < columns; k++) {
        const npn_profile *profile = &exam->profiles[exam->blamed[k]];
        variances += profile->variance;
        rounding += npn_rounding_allowance(profile);
        mean += profile->mean;
        shares &= profile->lowest >= 0;
    }
    const double variance = variance_less(sums, exam, exam->blamed[0], 0);
    if (!(variance < NPN_ROUNDED_SHARE * variances))
        return false;
    const bool nearly_whole = fabs(mean - 0.95) < 0.051 || fabs(mean - 95) < 5.1;
    return variance <= rounding + NPN_EXACT_SHARE * variances ||
           (shares && nearly_whole && sqrt(variance) < nearly_constant * mean);
}

npn_status npn_look_for_row_sums(npn_exam *exam)
{
    row_sums sums = {.rows = NPN_NEW(&exam->arena, size_t, MOST_ROWS),
                     .sums = NPN_NEW(&exam->arena, double, MOST_ROWS)};
    size_t columns = 0;

    if (exam->arena.failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t d = 0; d < exam->p; d++)
        if (!exam->profiles[d].aside)
            exam->blamed[columns++] = d;
    add_rows(&sums, exam, columns);
    if (columns < 3 || sums.count < LEAST_ROWS)
        return NPN_OK;
    exam->closed = is_constant(exam, &sums, columns);
    return exam->closed ? npn_warn_of_constant_sum(exam, columns)
                        : find_grand_total(exam, &sums, columns);
}
