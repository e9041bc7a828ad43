#include "check/sample.h"

#include "core/linalg.h"

#include <string.h>

enum {
    LEAST_FREEDOM = 8,
    PASSES = 4 /* of a regression in which empty cells stand at their fitted values */
};

/* A column is used up when a term leaves less than this of its variance. */
static const double least_variance = 1e-8;

static bool has_values(const npn_sample *self, size_t row)
{
    for (size_t j = 0; j < self->p; j++)
        if (npn_sample_seen(self, j)[row] > 0)
            return true;
    return false;
}

void npn_sample_settle(npn_sample *self)
{
    const size_t n = self->n;
    size_t p = 0;

    for (size_t j = 0; j < self->p; j++) {
        const double *scores = npn_sample_scores(self, j), *seen = npn_sample_seen(self, j);
        npn_sample_column column = self->columns[j];
        const double count = npn_dot(seen, seen, n), squares = npn_dot(scores, scores, n);
        column.freedom *= count / column.count;
        column.count = count;
        if (column.freedom < LEAST_FREEDOM || squares < least_variance * count)
            continue;
        const double scale = sqrt(count / squares);
        for (size_t i = 0; i < n; i++) {
            self->scores[p * n + i] = scale * scores[i];
            self->seen[p * n + i] = seen[i];
        }
        column.noise *= scale * scale;
        self->columns[p++] = column;
    }
    self->p = p;
    self->used = 0;
    for (size_t i = 0; i < n; i++)
        self->used += has_values(self, i);
    if (p == 0)
        return;
    npn_syrk(NPN_AS_IS, p, n, 1, self->scores, n, 0, self->correlations, p);
    for (size_t j = 0; j < p; j++)
        for (size_t k = 0; k <= j; k++)
            self->correlations[j * p + k] /= sqrt(self->columns[j].count * self->columns[k].count);
    npn_mirror_lower(self->correlations, p, p);
}

void npn_sample_drop(npn_sample *self, size_t node)
{
    for (size_t j = 0; j < self->p; j++)
        if (self->columns[j].node == node)
            self->columns[j].freedom = 0;
    npn_sample_settle(self);
}

void npn_sample_tally(npn_sample *self, size_t column, const size_t *classes, size_t count)
{
    const double *scores = npn_sample_scores(self, column), *seen = npn_sample_seen(self, column);

    NPN_ASSERT(count <= self->n + 1);
    memset(self->class_sums, 0, count * sizeof *self->class_sums);
    memset(self->class_sizes, 0, count * sizeof *self->class_sizes);
    for (size_t i = 0; i < self->n; i++) {
        self->class_sums[classes[i]] += scores[i];
        self->class_sizes[classes[i]] += seen[i];
    }
}

/* The residuals of a class of m values are scaled back to their variance, by √(m / (m − 1)), or a
 * small class would seem to vary less than a large one. A lone value says nothing, and is emptied.
 */
double npn_sample_centre(npn_sample *self, const size_t *classes, size_t count)
{
    double before = 1e-9, after = 0;

    for (size_t j = 0; j < self->p; j++) {
        double *scores = npn_sample_scores(self, j), *seen = npn_sample_seen(self, j);
        npn_sample_column *column = &self->columns[j];
        npn_sample_tally(self, j, classes, count);
        for (size_t c = 0; c < count; c++) {
            column->freedom -= self->class_sizes[c] > 0;
            column->count -= self->class_sizes[c] == 1;
        }
        for (size_t i = 0; i < self->n; i++) {
            const double size = self->class_sizes[classes[i]];
            seen[i] = size > 1 ? seen[i] : 0;
            before += seen[i] * scores[i] * scores[i];
            if (seen[i] > 0)
                scores[i] =
                    (scores[i] - self->class_sums[classes[i]] / size) * sqrt(size / (size - 1));
            else
                scores[i] = 0;
            after += scores[i] * scores[i];
        }
        column->count = fmax(column->count, 1);
    }
    npn_sample_settle(self);
    return after > 0 ? 1 - after / before : 0;
}

void npn_sample_cluster(npn_sample *self, const size_t *classes, size_t count)
{
    self->cluster_count = count;
    for (size_t i = 0; i < self->n; i++) {
        self->clusters[i] = classes[i];
        if (self->history[i] > 0)
            self->history[i] = classes[i] == classes[i - 1] ? self->history[i - 1] + 1 : 0;
    }
    self->between = npn_sample_centre(self, classes, count);
}

void npn_sample_centre_regressor(npn_sample *self, double *values)
{
    double *sums = self->class_sums, *sizes = self->class_sizes;

    memset(sums, 0, self->cluster_count * sizeof *sums);
    memset(sizes, 0, self->cluster_count * sizeof *sizes);
    for (size_t i = 0; i < self->n; i++) {
        if (has_values(self, i)) {
            sums[self->clusters[i]] += values[i];
            sizes[self->clusters[i]]++;
        }
    }
    for (size_t i = 0; i < self->n; i++) {
        const size_t cluster = self->clusters[i];
        values[i] = has_values(self, i) ? values[i] - sums[cluster] / sizes[cluster] : 0;
    }
}

npn_status npn_sample_regress(npn_sample *self, double *regressors, size_t count)
{
    const size_t n = self->n, p = self->p;

    if (count == 0 || p == 0)
        return NPN_OK;
    double *factor = NPN_NEW(self->arena, double, (count * count));
    double *slopes = NPN_NEW(self->arena, double, (p * count));
    if (self->arena->failed)
        return NPN_OUT_OF_MEMORY();

    for (size_t k = 0; k < count; k++)
        npn_sample_centre_regressor(self, regressors + k * n);
    npn_syrk(NPN_AS_IS, count, n, 1, regressors, n, 0, factor, count);
    for (size_t k = 0; k < count; k++) /* they may be collinear, or constant within the clusters */
        factor[k * count + k] += 1e-8 * (factor[k * count + k] + 1);
    if (!npn_cholesky(factor, count, count))
        return NPN_OK;
    for (int pass = 0; pass < PASSES; pass++) {
        npn_gemm(NPN_AS_IS, NPN_TRANSPOSED, p, count, n, 1, self->scores, n, regressors, n, 0,
                 slopes, count);
        npn_trsm(NPN_TRANSPOSED, p, count, factor, count, slopes, count);
        npn_trsm(NPN_AS_IS, p, count, factor, count, slopes, count);
        npn_gemm(NPN_AS_IS, NPN_AS_IS, p, n, count, -1, slopes, count, regressors, n, 1,
                 self->scores, n);
        for (size_t i = 0; i < p * n; i++)
            self->scores[i] *= self->seen[i];
    }
    for (size_t j = 0; j < p; j++)
        self->columns[j].freedom -= (double)count;
    npn_sample_settle(self);
    return NPN_OK;
}

double npn_sample_freedom(const npn_sample *self)
{
    double sum = 0;

    for (size_t j = 0; j < self->p; j++)
        sum += self->columns[j].freedom;
    return sum / (double)self->p;
}
