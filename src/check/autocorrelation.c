/* Dependence from row to row: in a table without times, and beyond the lags in one that has them.
 *
 * Columns with autocorrelations ρ and ρ′ have a sample correlation whose variance is about 1 + 2ρρ′
 * times what the model expects, and the excess is read as edges. */
#include "check/effect.h"
#include "check/lags.h"
#include "check/looks.h"

#include <stdio.h>

enum {
    MOST_KEYS = 8,

    /* In shorter series the subjects' means bias the lags' coefficients (Nickell 1981), and what
     * they leave has an autocorrelation that the model's residuals do not. */
    LEAST_ROWS_A_LAG = 8
};

static npn_table_effect judge_lag(npn_exam *exam, npn_sample *sample, size_t lag, size_t tries,
                                  npn_column_effect *effects)
{
    for (size_t j = 0; j < sample->p; j++) {
        const npn_autocorrelation found = npn_autocorrelate(sample, j, lag);
        effects[j] = npn_effect_of(found.value * found.value, 1, found.pairs);
    }
    return sample->p > 0 ? npn_judge_effects(exam, sample, effects, (double)tries)
                         : (npn_table_effect){0};
}

/* The first lag up to `lags` at which it shows. The rows are then worth less to later checks.
 */
static npn_table_effect find_autocorrelation(npn_exam *exam, npn_sample *sample, size_t lags,
                                             npn_column_effect *effects)
{
    npn_table_effect found = {0};

    for (size_t lag = 1; lag <= lags && found.count == 0; lag++)
        found = judge_lag(exam, sample, lag, lags, effects);
    for (size_t j = 0; j < sample->p && found.count > 0; j++)
        sample->columns[j].freedom *= fmax((1 - found.share) / (1 + found.share), 0.1);
    return found;
}

/* Whether a node only ever moves one way, between rows that are `tied` in the earlier keys. */
static bool is_sorted(const npn_exam *exam, const npn_sample *sample, size_t node, const bool *tied)
{
    size_t rises = 0, falls = 0;

    for (size_t i = 1; i < sample->n && (rises == 0 || falls == 0); i++) {
        if (tied[i]) {
            const double step = npn_exam_cell(exam, sample->sources[i], node) -
                                npn_exam_cell(exam, sample->sources[i - 1], node);
            rises += step > 0;
            falls += step < 0;
        }
    }
    return (rises == 0) != (falls == 0);
}

/* Rows that were sorted by some of the nodes follow one another, but are as good as any others.
 * Takes those nodes out of the rest. */
static npn_status take_out_sorting(const npn_exam *exam, npn_sample *sample)
{
    const size_t n = sample->n, *sources = sample->sources;
    bool *tied = NPN_NEW(sample->arena, bool, n);
    double *keys = NPN_NEW(sample->arena, double, (MOST_KEYS * n));
    size_t count = 0;

    if (sample->arena->failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t i = 1; i < n; i++)
        tied[i] =
            sample->history[i] > 0 && sources[i] != NPN_NO_INDEX && sources[i - 1] != NPN_NO_INDEX;
    for (; count < MOST_KEYS; count++) {
        size_t j = 0;
        while (j < sample->p && !is_sorted(exam, sample, sample->columns[j].node, tied))
            j++;
        if (j == sample->p)
            break;
        const size_t node = sample->columns[j].node;
        for (size_t i = 0; i < n; i++) {
            keys[count * n + i] = npn_sample_scores(sample, j)[i];
            tied[i] = tied[i] && npn_exam_cell(exam, sources[i], node) ==
                                     npn_exam_cell(exam, sources[i - 1], node);
        }
        npn_sample_drop(sample, node);
    }
    return npn_sample_regress(sample, keys, count);
}

npn_status npn_look_for_autocorrelation(npn_exam *exam, npn_sample *sample)
{
    npn_column_effect *effects = NPN_NEW(&exam->arena, npn_column_effect, sample->p);

    if (effects == NULL)
        return NPN_OUT_OF_MEMORY();
    if (npn_frame_lags(exam->frame) > 0 || judge_lag(exam, sample, 1, 1, effects).count == 0)
        return NPN_OK;
    NPN_TRY(take_out_sorting(exam, sample));
    const npn_table_effect found = judge_lag(exam, sample, 1, 1, effects);
    if (found.count == 0)
        return NPN_OK;

    const npn_phrase names = npn_name_columns(exam, exam->blamed, found.count);
    NPN_TRY(npn_warnings_add(
        exam->warnings, NPN_WARNING_MEMORY, "time",
        exam->counter != NPN_NO_INDEX ? npn_data_name(exam->data, exam->counter) : NULL,
        exam->blamed, found.count,
        "each row depends on the one before: that explains %d%% of the variance of %s, and makes "
        "false edges; if the rows are a series, give a column of their times, and if they come in "
        "blocks, give the subject or the batch",
        npn_percent(found.share), names.text));
    NPN_TRY(npn_take_out_lags(sample, 1));
    (void)find_autocorrelation(exam, sample, 2, effects);
    return NPN_OK;
}

npn_status npn_look_beyond_the_lags(npn_exam *exam, npn_sample *sample)
{
    const size_t lags = npn_frame_lags(exam->frame);
    npn_column_effect *effects = NPN_NEW(&exam->arena, npn_column_effect, sample->p);
    char more[24];

    if (effects == NULL)
        return NPN_OUT_OF_MEMORY();
    if (lags == 0)
        return NPN_OK;
    const bool too_short = sample->used < (double)(LEAST_ROWS_A_LAG * lags * sample->cluster_count);
    NPN_TRY(npn_take_out_lags(sample, lags));
    if (too_short)
        return NPN_OK;
    const npn_table_effect found = find_autocorrelation(exam, sample, lags + 1, effects);
    if (found.count == 0)
        return NPN_OK;

    const npn_phrase names = npn_name_columns(exam, exam->blamed, found.count);
    (void)snprintf(more, sizeof more, "%zu", lags + 1);
    return npn_warnings_add(
        exam->warnings, NPN_WARNING_LEFTOVER_MEMORY, "lags", more, exam->blamed, found.count,
        "autocorrelation remains after %zu %s: earlier rows explain %d%% of what is left "
        "of %s, which makes false edges; try more lags, though a series that was "
        "smoothed or filtered may never have enough",
        lags, lags > 1 ? "lags" : "lag", npn_percent(found.share), names.text);
}
