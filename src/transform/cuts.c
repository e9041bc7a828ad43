#include "transform/cuts.h"

#include "core/linalg.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum {
    SLICE_WIDTH = 8 /* in rough standard deviations */
};

/* The variance of the distance between two empirical normal quantiles, over its square, times n. */
static double relative_error(const npn_levels *self, size_t low, size_t high)
{
    const double rows = (double)self->starts[self->count];
    const double below = (double)self->starts[low] / rows;
    const double above = 1 - (double)self->starts[high] / rows;
    const double a = 1 / gsl_ran_ugaussian_pdf(self->cuts[low]);
    const double b = 1 / gsl_ran_ugaussian_pdf(self->cuts[high]);
    const double distance = self->cuts[high] - self->cuts[low];

    return (below * (1 - below) * a * a + above * (1 - above) * b * b - 2 * below * above * a * b) /
           (distance * distance);
}

/* With few cuts all are knots; with many, knots are about evenly spaced on the latent axis. The two
 * that stay are those whose distance the data fix best, so that no step has to change the scale. */
void npn_levels_choose_knots(npn_levels *levels)
{
    const size_t last = levels->count - 1;
    const double *cuts = levels->cuts;
    const double spacing =
        last <= NPN_MAX_CUT_KNOTS ? 0 : (cuts[last] - cuts[1]) / (NPN_MAX_CUT_KNOTS - 2);
    size_t count = 0;
    double least = INFINITY;

    for (size_t cut = 1; cut <= last; cut++)
        if (cut == 1 || cut == last || cuts[cut] - cuts[levels->knots[count - 1]] >= spacing)
            levels->knots[count++] = cut;
    NPN_ASSERT(count <= NPN_MAX_CUT_KNOTS);
    levels->knot_count = count;
    for (size_t high = 1; high < count; high++)
        for (size_t low = 0; low < high; low++) {
            const double error = relative_error(levels, levels->knots[low], levels->knots[high]);
            if (error < least) {
                least = error;
                levels->fixed[0] = low;
                levels->fixed[1] = high;
            }
        }
}

/* Where a piece's cells begin among the sorted rows. The outer pieces take the cells beyond them.
 */
static size_t piece_start(const npn_levels *self, size_t piece)
{
    if (piece == 0)
        return 0;
    return self->starts[piece + 1 == self->knot_count ? self->count : self->knots[piece]];
}

/* A value between two knots keeps its share of the way, and one beyond them all its distance from
 * the nearest. That makes its step linear in the knots', with a matrix B. Finds the shares of a
 * piece, and adds its part of B′g and of B′ diag(Q) B. */
static void project_piece(const npn_levels *self, const npn_row_law *law, const double *latent,
                          const double *places, size_t piece, double *shares, double *gram,
                          double *gradient)
{
    const size_t count = self->knot_count, end = piece_start(self, piece + 1);
    const double low = places[piece], scale = 1 / (places[piece + 1] - low);
    double slopes[2] = {0}, moments[3] = {0};

    for (size_t i = piece_start(self, piece); i < end; i++) {
        const size_t row = self->rows[i];
        const double share = npn_min(npn_max((latent[row] - low) * scale, 0), 1);
        const double slope = law->gradient[row], precision = law->bands[row];
        shares[i] = share;
        slopes[0] += slope;
        slopes[1] += slope * share;
        moments[0] += precision;
        moments[1] += precision * share;
        moments[2] += precision * share * share;
    }
    double *block = gram + piece * (count + 1);
    gradient[piece] += slopes[0] - slopes[1];
    gradient[piece + 1] += slopes[1];
    block[0] += moments[0] - 2 * moments[1] + moments[2];
    block[1] = block[count] = moments[1] - moments[2];
    block[count + 1] += moments[2];
}

static void add_ties(const npn_levels *self, const npn_row_law *law, const npn_cut_work *work,
                     double *gram)
{
    npn_row_basis basis = work->basis;
    double products[NPN_MAX_CUT_KNOTS * NPN_MAX_CUT_KNOTS];

    basis.size = self->knot_count;
    basis.width = 2;
    for (size_t piece = 0, i = 0; piece < self->knot_count; piece++) {
        const bool empty = piece + 1 == self->knot_count;
        for (const size_t end = empty ? law->n : piece_start(self, piece + 1); i < end; i++) {
            const size_t row = self->rows[i];
            basis.first[row] = empty ? 0 : (uint32_t)piece;
            basis.values[row][0] = empty ? 0 : 1 - work->shares[i];
            basis.values[row][1] = empty ? 0 : work->shares[i];
        }
    }
    npn_row_law_add_ties(law, &basis, products, gram);
}

/* The law of one knot's step: a normal factor, times the Jacobian of the two pieces beside it. An
 * outer knot has no rows and an infinite gap on one side. */
typedef struct knot_law {
    double gradient, precision;
    double rows[2], gaps[2]; /* below and above */
    double deviation;        /* roughly, whatever the knot's place */
} knot_law;

/* The cells between two cuts, by their sampling weights. */
static double count_cells(const npn_levels *self, size_t low, size_t high)
{
    double sum = 0;

    if (self->weights == NULL)
        return (double)(self->starts[high] - self->starts[low]);
    for (size_t i = self->starts[low]; i < self->starts[high]; i++)
        sum += self->weights[self->rows[i]];
    return sum;
}

static knot_law law_of_knot(const npn_levels *self, const double *places, size_t knot,
                            double gradient, double precision)
{
    knot_law law = {.gradient = gradient, .precision = precision, .gaps = {INFINITY, INFINITY}};
    double curvature = precision;

    for (size_t side = 0; side < 2; side++) {
        if (knot + side == 0 || knot + side == self->knot_count)
            continue;
        const size_t piece = knot + side - 1;
        const size_t low = self->knots[piece], high = self->knots[piece + 1];
        const double usual_gap = self->cuts[high] - self->cuts[low];
        law.rows[side] = count_cells(self, low, high);
        law.gaps[side] = places[piece + 1] - places[piece];
        curvature += law.rows[side] / (usual_gap * usual_gap);
    }
    law.deviation = 1 / sqrt(curvature);
    return law;
}

/* Relative to that of no step. */
static double log_density(const void *knot, double step)
{
    const knot_law *law = knot;

    if (!(step > -law->gaps[0] && step < law->gaps[1]))
        return -INFINITY;
    return law->rows[0] * log1p(step / law->gaps[0]) + law->rows[1] * log1p(-step / law->gaps[1]) -
           step * (law->gradient + step * law->precision / 2);
}

static void stretch_cuts(const npn_levels *self, const double *places, double *cuts)
{
    for (size_t piece = 0; piece + 1 < self->knot_count; piece++) {
        const size_t low = self->knots[piece], high = self->knots[piece + 1];
        const double slope =
            (places[piece + 1] - places[piece]) / (self->cuts[high] - self->cuts[low]);
        for (size_t cut = low; cut < high; cut++)
            cuts[cut] = places[piece] + slope * (self->cuts[cut] - self->cuts[low]);
        cuts[high] = places[piece + 1];
    }
}

void npn_draw_cuts(const npn_levels *levels, const npn_row_law *law, const double *latent,
                   const npn_cut_work *work, npn_rng *rng, double *cuts)
{
    const size_t count = levels->knot_count;
    double gram[NPN_MAX_CUT_KNOTS * NPN_MAX_CUT_KNOTS] = {0}, gradient[NPN_MAX_CUT_KNOTS] = {0};
    double places[NPN_MAX_CUT_KNOTS], changes[NPN_MAX_CUT_KNOTS] = {0};

    if (count <= 2)
        return;
    for (size_t knot = 0; knot < count; knot++)
        places[knot] = cuts[levels->knots[knot]];
    for (size_t piece = 0; piece + 1 < count; piece++)
        project_piece(levels, law, latent, places, piece, work->shares, gram, gradient);
    if (law->reach > 0)
        add_ties(levels, law, work, gram);

    for (size_t knot = 0; knot < count; knot++) {
        if (knot == levels->fixed[0] || knot == levels->fixed[1])
            continue;
        const double *row = gram + knot * count;
        const knot_law own = law_of_knot(levels, places, knot,
                                         gradient[knot] + npn_dot(row, changes, count), row[knot]);
        const double step =
            npn_draw_slice_step(rng, SLICE_WIDTH * own.deviation, log_density, &own);
        places[knot] += step;
        changes[knot] += step;
    }
    for (size_t piece = 0, i = 0; piece + 1 < count; piece++) {
        const double low = changes[piece], rise = changes[piece + 1] - low;
        for (const size_t end = piece_start(levels, piece + 1); i < end; i++)
            work->steps[levels->rows[i]] = low + rise * work->shares[i];
    }
    stretch_cuts(levels, places, cuts);
}
