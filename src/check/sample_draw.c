/* Which rows and columns make the sample, and the terms that were asked for. */
#include "check/sample.h"

#include "core/linalg.h"
#include "core/sort.h"
#include "transform/normal.h"

#include <gsl/gsl_cdf.h>

enum {
    MOST_LAGGED_COLUMNS = 512, /* counting each column once for each lag, and once for itself */
    MOST_LAGGED_CELLS = 1 << 20,
    RUN = 256, /* rows together, which outlast the lags */

    /* A column with fewer values than this beside its commonest is too lumpy for normal theory. */
    LEAST_UNUSUAL = 10
};

/* Over n, about the mean squared error of a normal score that is read from its rank. */
static const double rank_noise = 3;

static void choose_rows(npn_sample *self, const npn_exam *exam)
{
    const npn_frame *frame = exam->frame;
    const size_t m = npn_frame_row_count(frame);
    const bool timed = npn_frame_lags(frame) > 0;

    for (size_t i = 0; i < self->n; i++) {
        const size_t row = self->n == m ? i : npn_spaced(i / RUN, self->n / RUN, m) + i % RUN;
        const size_t source = npn_frame_source(frame, row);
        const bool opens = timed && (npn_frame_starts_series(frame, row) ||
                                     npn_frame_roles(frame)[row] == NPN_ROW_IDLE);
        self->rows[i] = row;
        self->sources[i] =
            source == NPN_NO_INDEX || exam->row_aside[source] ? NPN_NO_INDEX : source;
        if (i > 0 && row == self->rows[i - 1] + 1 && !opens)
            self->history[i] = self->history[i - 1] + 1;
    }
}

/* Of the standard normal values whose ranks are from `first` to before `end`, among `count`. */
static npn_moments score_of(size_t first, size_t end, size_t count)
{
    const double lower = (double)first / (double)count, upper = (double)end / (double)count;

    if (end - first == 1)
        return (npn_moments){gsl_cdf_ugaussian_Pinv((lower + upper) / 2), 0};
    return npn_truncated_moments(
        (npn_interval){gsl_cdf_ugaussian_Pinv(lower), gsl_cdf_ugaussian_Pinv(upper)});
}

static void add_column(npn_sample *self, const npn_exam *exam, size_t node, npn_item *entries)
{
    double *scores = npn_sample_scores(self, self->p), *seen = npn_sample_seen(self, self->p);
    size_t count = 0, commonest = 0;
    double noise = 0;

    for (size_t i = 0; i < self->n; i++) {
        const size_t source = self->sources[i];
        entries[count] =
            (npn_item){source == NPN_NO_INDEX ? NAN : npn_exam_cell(exam, source, node), i};
        scores[i] = 0;
        seen[i] = !isnan(entries[count].value);
        count += seen[i] > 0;
    }
    npn_sort_items(entries, count);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && entries[end].value == entries[first].value)
            end++;
        const npn_moments score = score_of(first, end, count);
        noise += score.variance * (double)(end - first) / (double)count;
        for (size_t k = first; k < end; k++)
            scores[entries[k].index] = score.mean;
        commonest = end - first > commonest ? end - first : commonest;
    }
    if (count >= commonest + LEAST_UNUSUAL)
        self->columns[self->p++] =
            (npn_sample_column){node, (double)count, (double)count,
                                noise + rank_noise / (double)count, 2 * commonest > count};
}

/* Numbers the ranges of the frame in which the sample has rows. */
static size_t classify(const npn_sample *self, const npn_frame *frame,
                       npn_range (*range_of)(const npn_frame *, size_t), size_t *classes)
{
    size_t range = 0, count = 0;

    for (size_t i = 0; i < self->n; i++) {
        const size_t before = range;
        while (self->rows[i] >= range_of(frame, range).end)
            range++;
        count += i == 0 || range != before;
        classes[i] = count - 1;
    }
    return count;
}

/* Each group has a spread of its own. */
static void scale_groups(npn_sample *self, const size_t *groups)
{
    for (size_t first = 0, end = 0; first < self->n; first = end) {
        while (end < self->n && groups[end] == groups[first])
            end++;
        for (size_t j = 0; j < self->p; j++) {
            double *scores = npn_sample_scores(self, j), *seen = npn_sample_seen(self, j);
            const double count = npn_dot(seen + first, seen + first, end - first);
            const double squares = npn_dot(scores + first, scores + first, end - first);
            for (size_t i = first; i < end; i++) {
                seen[i] = squares > 1e-8 * count ? seen[i] : 0;
                scores[i] = seen[i] > 0 ? scores[i] * sqrt(count / squares) : 0;
            }
        }
    }
    npn_sample_settle(self);
}

static npn_status take_out_terms(npn_sample *self, const npn_frame *frame)
{
    const size_t n = self->n, q = npn_frame_covariate_count(frame);
    size_t *classes = NPN_NEW(self->arena, size_t, n);
    double *covariates = NPN_NEW(self->arena, double, (q * n));

    if (self->arena->failed)
        return NPN_OUT_OF_MEMORY();
    /* Paired subjects may have one row in each group, and centring those would leave nothing. */
    if (npn_frame_subject_count(frame) > 0 &&
        (!npn_coding_is_paired(npn_frame_coding(frame)) ||
         2 * npn_frame_subject_count(frame) <= npn_frame_row_count(frame)))
        npn_sample_cluster(self, classes, classify(self, frame, npn_frame_subject_rows, classes));
    else
        npn_sample_cluster(self, classes, classify(self, frame, npn_frame_group_rows, classes));

    for (size_t k = 0; k < q; k++) {
        const double *covariate = npn_frame_covariates(frame) + k * npn_frame_row_count(frame);
        for (size_t i = 0; i < n; i++)
            covariates[k * n + i] = covariate[self->rows[i]];
    }
    NPN_TRY(npn_sample_regress(self, covariates, q));
    if (classify(self, frame, npn_frame_group_rows, classes) > 1)
        scale_groups(self, classes);
    return NPN_OK;
}

npn_status npn_sample_draw(npn_sample *self, npn_exam *exam)
{
    const size_t lags = npn_frame_lags(exam->frame), copies = lags > 0 ? lags + 1 : 2;
    npn_arena *arena = &exam->arena;
    size_t nodes = 0;

    for (size_t d = 0; d < exam->p; d++)
        if (!exam->profiles[d].aside)
            exam->blamed[nodes++] = d;
    const size_t p = npn_fewer(nodes, MOST_LAGGED_COLUMNS / copies);
    if (p == 0)
        return NPN_OK;
    const size_t n =
        npn_fewer(npn_frame_row_count(exam->frame), MOST_LAGGED_CELLS / (p * copies) / RUN * RUN);

    *self = (npn_sample){.arena = arena, .n = n};
    self->columns = NPN_NEW(arena, npn_sample_column, p);
    self->scores = NPN_NEW(arena, double, (p * n));
    self->seen = NPN_NEW(arena, double, (p * n));
    self->correlations = NPN_NEW(arena, double, (p * p));
    self->rows = NPN_NEW(arena, size_t, n);
    self->sources = NPN_NEW(arena, size_t, n);
    self->history = NPN_NEW(arena, size_t, n);
    self->clusters = NPN_NEW(arena, size_t, n);
    self->class_sums = NPN_NEW(arena, double, n + 1);
    self->class_sizes = NPN_NEW(arena, double, n + 1);
    npn_item *entries = NPN_NEW(arena, npn_item, 2 * n);
    if (arena->failed)
        return NPN_OUT_OF_MEMORY();

    choose_rows(self, exam);
    for (size_t j = 0; j < p; j++)
        add_column(self, exam, exam->blamed[npn_spaced(j, p, nodes)], entries);
    return take_out_terms(self, exam->frame);
}
