/* A series that does not stay about one level: it has a trend, or wanders like a random walk. */
#include "check/effect.h"
#include "check/lags.h"
#include "check/looks.h"
#include "core/linalg.h"

/* A series is said to wander only if its autocorrelation is shown to be above this. */
static const double stationary_autocorrelation = 0.8;

/* The largest factor a row by which a column's autocorrelation decays, over a few lags, once a
 * trend with this `share` of its variance is taken out. The later lags count only beyond their
 * standard error. */
static double slowest_decay(npn_sample *sample, size_t j, double share)
{
    double slowest = 0;

    for (size_t lag = 1; lag <= 4; lag++) {
        const npn_autocorrelation found = npn_autocorrelate(sample, j, lag);
        const double error = lag > 1 ? 1 / sqrt(found.pairs + 1) : 0;
        const double left = (found.value - share) / (1 - share) - error;
        slowest = fmax(slowest, pow(fmax(left, 0), 1 / (double)lag));
    }
    return slowest;
}

/* A least-squares autocorrelation of T rows falls short by about (2 + 4ρ) / T once a line is taken
 * out. An autocorrelation ρ leaves (1 − ρ) / (1 + ρ) of the rows' worth for a slope, but a subject
 * is worth one. */
static npn_column_effect weigh_trend(npn_sample *sample, size_t j, const double *clock)
{
    const double *seen = npn_sample_seen(sample, j), clusters = (double)sample->cluster_count;
    const npn_sample_column column = sample->columns[j];
    const double product = npn_dot(npn_sample_scores(sample, j), clock, sample->n);
    double squares = 1e-9;

    for (size_t i = 0; i < sample->n; i++)
        squares += seen[i] * clock[i] * clock[i];
    const double share = fmin(product * product / squares / column.count, 1 - 1e-9);
    const double found = slowest_decay(sample, j, share);
    const double rho = fmin(found + (1 + 4 * found) * clusters / column.count, 1);
    return npn_effect_of(share, 1, fmax(column.freedom * (1 - rho) / (1 + rho), clusters));
}

/* In N random walks of T steps, 1 − ρ is about 3 / T (Harris and Tzavalis 1999), and for one walk
 * it is below 12 / T in nine of ten (Dickey and Fuller 1979). A short
 * series cannot be told from a walk, so a stationary one must be ruled out too: arcsin ρ has a
 * variance of 1 / pairs. */
static bool wanders(const npn_exam *exam, npn_sample *sample, size_t j)
{
    const npn_autocorrelation found = npn_autocorrelate(sample, j, 1);
    const double series = fmax((double)npn_frame_subject_count(exam->frame),
                               (double)npn_frame_group_count(exam->frame));
    const double steps = (double)npn_frame_row_count(exam->frame) / series;
    const double excess = asin(fmax(found.value, 0)) - asin(stationary_autocorrelation);

    return (1 - found.value) * steps < 4 + 8 / sqrt(series) &&
           excess * sqrt(found.pairs) > npn_z_score_needed((double)sample->p);
}

static npn_status warn_of_trends(npn_exam *exam, size_t count, double share)
{
    const npn_phrase names = npn_name_columns(exam, exam->blamed, count);

    return npn_warnings_add(
        exam->warnings, NPN_WARNING_TREND, "covariates", NULL, exam->blamed, count,
        "a steady rise or fall over time explains %d%% of the variance of %s; "
        "a trend passes for autocorrelation and joins the columns that share it, so add "
        "a covariate that counts the time, or fit the changes from row to row",
        npn_percent(share), names.text);
}

static npn_status warn_of_walks(npn_exam *exam, const size_t *walks, size_t count)
{
    const npn_phrase names = npn_name_columns(exam, walks, count);

    return npn_warnings_add(
        exam->warnings, NPN_WARNING_NOT_STATIONARY, NULL, NULL, walks, count,
        "the series is not stationary in %s: like a price or a running total, it "
        "has no level that it returns to; fit the changes from row to row",
        names.text);
}

npn_status npn_look_for_drift(npn_exam *exam, npn_sample *sample)
{
    size_t trend_count = 0, walk_count = 0;
    double shares = 0;

    if (npn_frame_lags(exam->frame) == 0)
        return NPN_OK;
    double *clock = NPN_NEW(&exam->arena, double, sample->n);
    size_t *walks = NPN_NEW(&exam->arena, size_t, sample->p);
    if (exam->arena.failed)
        return NPN_OUT_OF_MEMORY();

    for (size_t i = 0; i < sample->n; i++)
        clock[i] = (double)sample->rows[i];
    npn_sample_centre_regressor(sample, clock);
    for (size_t j = 0; j < sample->p; j++) {
        const npn_column_effect trend = weigh_trend(sample, j, clock);
        if (npn_effect_is_strong(trend, (double)sample->p)) {
            exam->blamed[trend_count++] = sample->columns[j].node;
            shares += trend.share;
        } else if (wanders(exam, sample, j)) {
            walks[walk_count++] = sample->columns[j].node;
        }
    }
    if (walk_count > 0)
        NPN_TRY(warn_of_walks(exam, walks, walk_count));
    if (trend_count == 0)
        return NPN_OK;
    NPN_TRY(warn_of_trends(exam, trend_count, shares / (double)trend_count));
    return npn_sample_regress(sample, clock, 1);
}
