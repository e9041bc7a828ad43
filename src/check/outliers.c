/* Rows that are far out in many columns at once.
 *
 * The transformations tame each column, but not that. Normal scores with a correlation r have
 * E z² z′² = 1 + 2r², and rows with a scale of their own have 1 + κ times as much, where κ is
 * 2 / (ν − 4) for Student's t. Every sample correlation then varies 1 + κ times as much as the
 * model expects. Here κ is estimated from all pairs of columns together. */
#include "check/looks.h"
#include "core/linalg.h"

#include <stdlib.h>

enum {
    LEAST_COLUMNS = 3
};

static const double least_excess = 0.15; /* κ, as with 17 degrees of freedom */

/* In standard errors. It is more than the level asks for, because the estimate is skewed. */
static const double least_z_score = 4;

typedef struct moments {
    double products; /* Σ z² z′² over rows and pairs of columns */
    double pairs;    /* the number of those products */
    double outer;    /* the rows' share of Σ z² that the largest twentieth have */
} moments;

static moments measure_rows(const npn_sample *sample, double *sizes)
{
    moments found = {0};
    size_t rows = 0;
    double total = 0;

    for (size_t i = 0; i < sample->n; i++) {
        double squares = 0, fourths = 0, cells = 0;
        for (size_t j = 0; j < sample->p; j++) {
            const double score = npn_sample_scores(sample, j)[i];
            squares += score * score;
            fourths += score * score * score * score;
            cells += npn_sample_seen(sample, j)[i];
        }
        found.products += squares * squares - fourths;
        found.pairs += cells * (cells - 1);
        if (cells > 0)
            sizes[rows++] = squares / cells;
    }
    qsort(sizes, rows, sizeof *sizes, npn_compare_values);
    for (size_t i = 0; i < rows; i++) {
        total += sizes[i];
        found.outer += 20 * (rows - i) <= rows + 19 ? sizes[i] : 0;
    }
    found.outer /= total;
    return found;
}

/* A row's Σ z² is a sum of χ² weighted by the eigenvalues w of the correlations. The sample
 * variance of such sums has a variance of (8 (Σ w²)² + 48 Σ w⁴) / n. */
static double standard_error(const npn_sample *sample, double second, double *square)
{
    const size_t p = sample->p;

    npn_gemm(NPN_AS_IS, NPN_AS_IS, p, p, p, 1, sample->correlations, p, sample->correlations, p, 0,
             square, p);
    const double fourth = npn_dot(square, square, p * p);
    return sqrt((8 * second * second + 48 * fourth) / npn_sample_freedom(sample));
}

/* On a rating scale a row can be far out only by using the ends. Whether that is a style of
 * answering or the very thing that is studied, the table cannot tell. */
static npn_status warn(npn_exam *exam, const npn_sample *sample, double outer)
{
    const bool questionnaire = npn_holds_items(exam);

    for (size_t j = 0; j < sample->p; j++)
        exam->blamed[j] = sample->columns[j].node;
    NPN_TRY(npn_warnings_add(
        exam->warnings, NPN_WARNING_WILD_ROWS, "robust", NULL, exam->blamed, sample->p,
        "some rows are far out in many columns at once, so that a twentieth of the rows hold %d%% "
        "of the variance; such rows make false edges unless the fit is robust, and weights them "
        "down%s",
        npn_percent(outer),
        questionnaire ? "; but on a questionnaire they are the people who use the ends of the "
                        "scale, and may be the most ill, so compare the two fits"
                      : ""));
    if (questionnaire)
        npn_warnings_set_severity(exam->warnings, NPN_SEVERITY_CHOICE);
    return NPN_OK;
}

npn_status npn_look_for_outliers(npn_exam *exam, npn_sample *sample)
{
    if (npn_options_robust(exam->options))
        return NPN_OK;

    /* The square of a lopsided yes or no is only the answer again, and the noise of ranks is
     * largest in the outer rows. */
    for (size_t j = 0; j < sample->p; j++)
        sample->columns[j].freedom *= !sample->columns[j].coarse && sample->columns[j].noise < 0.5;
    npn_sample_settle(sample);
    if (sample->p < LEAST_COLUMNS)
        return NPN_OK;
    double *sizes = NPN_NEW(&exam->arena, double, sample->n);
    double *square = NPN_NEW(&exam->arena, double, (sample->p * sample->p));
    if (exam->arena.failed)
        return NPN_OUT_OF_MEMORY();

    const double p = (double)sample->p, pairs = p * (p - 1);
    const moments found = measure_rows(sample, sizes);
    const double second =
        npn_dot(sample->correlations, sample->correlations, sample->p * sample->p);
    double cells = 0;
    for (size_t j = 0; j < sample->p; j++)
        cells += sample->columns[j].count;

    /* Empty cells have shrunk each correlation by the share of a column's rows that a pair has. */
    const double overlap = found.pairs / pairs / (cells / p);
    if (!(overlap > 0))
        return NPN_OK;
    const double expected = pairs + 2 * (second - p) / (overlap * overlap);
    const double excess = found.products / found.pairs * pairs / expected - 1;
    const double error = standard_error(sample, second, square) / expected / sqrt(overlap);
    if (excess < least_excess || excess < least_z_score * error)
        return NPN_OK;
    return warn(exam, sample, found.outer);
}
