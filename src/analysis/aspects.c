#include "analysis/aspects.h"

#include "predict/matrix.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <string.h>

/* Adding this rounds a standard normal value to 1/4096, which leaves only two of its bytes to sort
 * by. The order of values as close as that tells nothing. */
static const double rounding = 0x1p40 + 8;

/* Sorts the cells of a column that the caller's table has filled, and counts them. */
static size_t sort_column(npn_aspects *self, const double *table, size_t column)
{
    size_t count = 0;

    for (size_t i = 0; i < self->rows->n; i++) {
        const double given = npn_new_cell(self->rows, i, column);
        if (!isnan(given))
            self->items[count++] =
                (npn_item){table != NULL ? table[i * self->rows->p + column] + rounding : given, i};
    }
    npn_sort_items(self->items, count);
    return count;
}

/* Scores that are constant but for rounding, as a binary column's quadratic ones are, become 0. */
static void standardise(double *scores, size_t count)
{
    const double mean = gsl_stats_mean(scores, 1, count);

    for (size_t i = 0; i < count; i++)
        scores[i] -= mean;
    const double length = sqrt(npn_dot(scores, scores, count));
    for (size_t i = 0; i < count; i++)
        scores[i] = length > 1e-9 ? scores[i] / length : 0;
}

static void score_column(npn_aspects *self, size_t column)
{
    const size_t count = sort_column(self, NULL, column), at = column * self->rows->n;
    double *linear = self->linear + at, *quadratic = self->quadratic + at;

    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && self->items[end].value == self->items[first].value)
            end++;
        const double share = (double)(first + end) / 2 / (double)count;
        for (size_t i = first; i < end; i++) {
            linear[i] = share;
            quadratic[i] = (share - 0.5) * (share - 0.5);
            self->normal[at + i] = gsl_cdf_ugaussian_Pinv(share);
            self->filled[self->items[i].index]++;
        }
    }
    standardise(linear, count);
    npn_add_multiple(quadratic, -npn_dot(linear, quadratic, count), linear, count);
    standardise(quadratic, count);
}

npn_status npn_aspects_prepare(npn_aspects *self, npn_arena *arena, const npn_new_rows *rows)
{
    const size_t n = rows->n, p = rows->p;

    *self = (npn_aspects){.rows = rows,
                          .linear = NPN_NEW(arena, double, (p * n)),
                          .quadratic = NPN_NEW(arena, double, (p * n)),
                          .normal = NPN_NEW(arena, double, (p * n)),
                          .filled = NPN_NEW(arena, double, n),
                          .placed_linear = NPN_NEW(arena, double, (p * n)),
                          .placed_quadratic = NPN_NEW(arena, double, (p * n)),
                          .items = NPN_NEW(arena, npn_item, 2 * n)};
    if (arena->failed)
        return NPN_OUT_OF_MEMORY();
    for (npn_aspect a = 0; a <= NPN_ASPECT_TAILS; a++)
        self->starts[a + 1] = self->starts[a] + (a == NPN_ASPECT_TAILS ? 1
                                                 : a == NPN_ASPECT_ROW ? n
                                                                       : p * p);
    for (size_t j = 0; j < p; j++)
        score_column(self, j);
    return npn_blas_prepare();
}

void npn_aspects_measure(npn_aspects *self, const double *table, double *figures)
{
    const size_t n = self->rows->n, p = self->rows->p;
    double *ranks = figures + self->starts[NPN_ASPECT_RANK_CORRELATION];
    double *bends = figures + self->starts[NPN_ASPECT_U_SHAPE];
    double *spreads = figures + self->starts[NPN_ASPECT_SPREAD];
    double *rows = figures + self->starts[NPN_ASPECT_ROW];

    memset(rows, 0, n * sizeof *rows);
    for (size_t j = 0; j < p; j++) {
        const size_t count = sort_column(self, table, j), at = j * n;
        for (size_t k = 0; k < count; k++) {
            const size_t row = self->items[k].index;
            self->placed_linear[at + row] = self->linear[at + k];
            self->placed_quadratic[at + row] = self->quadratic[at + k];
            rows[row] += self->normal[at + k] * self->normal[at + k] / self->filled[row];
        }
    }
    figures[self->starts[NPN_ASPECT_TAILS]] = gsl_stats_variance(rows, 1, n);

    npn_syrk(NPN_AS_IS, p, n, 1, self->placed_linear, n, 0, ranks, p);
    npn_syrk(NPN_AS_IS, p, n, 1, self->placed_quadratic, n, 0, spreads, p);
    npn_gemm(NPN_AS_IS, NPN_TRANSPOSED, p, p, n, 1, self->placed_quadratic, n, self->placed_linear,
             n, 0, bends, p);
    for (size_t j = 0; j < p; j++)
        ranks[j * p + j] = bends[j * p + j] = spreads[j * p + j] = 0;
}

double npn_aspects_locate(const npn_aspects *self, npn_aspect aspect, size_t figure, size_t *first,
                          size_t *second)
{
    const size_t place = figure - self->starts[aspect], p = self->rows->p;
    double with_first = 0, with_second = 0, with_both = 0;

    if (aspect >= NPN_ASPECT_ROW) {
        *first = aspect == NPN_ASPECT_ROW ? place : NPN_NO_INDEX;
        *second = NPN_NO_INDEX;
        return 1;
    }
    *first = aspect == NPN_ASPECT_U_SHAPE ? place / p : place % p;
    *second = aspect == NPN_ASPECT_U_SHAPE ? place % p : place / p;
    for (size_t i = 0; i < self->rows->n; i++) {
        const bool has_first = !isnan(npn_new_cell(self->rows, i, *first));
        const bool has_second = !isnan(npn_new_cell(self->rows, i, *second));
        with_first += has_first;
        with_second += has_second;
        with_both += has_first && has_second;
    }
    return sqrt(with_first * with_second) / with_both;
}
