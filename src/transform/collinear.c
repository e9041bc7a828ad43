#include "transform/collinear.h"

#include <math.h>

enum {
    CUBIC = 4,
    FINE_SIZE = 16, /* follows the usual margins to about 1% of their spread, tails included */
    ROWS_PER_COEFFICIENT = 4
};

bool npn_transform_options_are_open(const npn_transform_options *options)
{
    return options->likelihood == NPN_LIKELIHOOD_EXACT && options->premap == NPN_PREMAP_SMOOTH &&
           options->smallest == CUBIC && options->largest >= FINE_SIZE;
}

static double argument_of(double value, bool logarithm)
{
    return logarithm ? log(value) : value;
}

/* Where a value lies in the column's range, from 0 to 1. Halving keeps the differences finite. */
static double position_of(const npn_transform *self, double value, bool logarithm)
{
    const double lowest = argument_of(self->curve.lowest, logarithm) / 2;

    return (argument_of(value, logarithm) / 2 - lowest) /
           (argument_of(self->curve.highest, logarithm) / 2 - lowest);
}

/* The share of the starting values' variance that the best line misses. */
static double bend_of(const npn_transform *self, const double *values, bool logarithm)
{
    double x = 0, y = 0, xx = 0, xy = 0, yy = 0;

    for (size_t i = 0; i < self->observed; i++) {
        const double u = position_of(self, values[self->rows[i]], logarithm);
        const double f = self->start[self->rows[i]];
        x += u;
        y += f;
        xx += u * u;
        xy += u * f;
        yy += f * f;
    }
    const double n = (double)self->observed, product = n * xy - x * y;
    return 1 - product * product / ((n * xx - x * x) * (n * yy - y * y));
}

/* Sampling noise alone bends the curve of a normal column by about 2/n. */
bool npn_transform_looks_straight(const npn_transform *self, const double *values, bool *logarithm)
{
    const double noise = 2 / (double)self->observed;
    const double plain = self->curve.logarithm ? INFINITY : bend_of(self, values, false);
    const double logged = self->curve.lowest > 0 ? bend_of(self, values, true) : INFINITY;

    *logarithm = logged < plain - 2 * noise;
    return (*logarithm ? logged : plain) < 0.02 + 5 * noise;
}

/* The column was modelled on its positions, so the map from its own values is put in front. */
static npn_status start_on_line(npn_transform *self, const npn_curve *before, bool logarithm)
{
    double work[NPN_DESIGN_WORK * CUBIC];

    self->curve.lowest = before->lowest;
    self->curve.highest = before->highest;
    self->curve.logarithm = logarithm;
    npn_map_set_line(&self->curve.map, argument_of(before->lowest, logarithm),
                     argument_of(before->highest, logarithm));
    npn_design_values_by_row(&self->smooth.design, self->smooth.rows, self->smooth.centre,
                             self->start, work);
    return npn_proposal_set(&self->proposal, &self->smooth, self->smooth.centre);
}

npn_status npn_transform_prepare_straight(const npn_transform *before, const double *values,
                                          bool logarithm, const npn_transform_options *options,
                                          npn_transform **transform)
{
    npn_transform_options cubic = *options;
    npn_transform *self = NULL;
    npn_arena scratch = {0};
    double *positions = NPN_NEW(&scratch, double, before->n);
    if (positions == NULL)
        return NPN_OUT_OF_MEMORY();

    for (size_t row = 0; row < before->n; row++)
        positions[row] = position_of(before, values[row], logarithm);
    cubic.logarithm = false;
    cubic.premap = NPN_PREMAP_UNIT;
    cubic.centre = NPN_CENTRE_LINE;
    cubic.smallest = cubic.largest = CUBIC;
    npn_status status =
        npn_transform_prepare(positions, before->n, 1, NPN_KIND_CONTINUOUS, &cubic, NULL, &self);
    if (status == NPN_OK)
        status = start_on_line(self, &before->curve, logarithm);
    npn_arena_free(&scratch);
    if (status == NPN_OK)
        *transform = self;
    else
        npn_transform_destroy(self);
    return status;
}

npn_status npn_transform_prepare_fine(const npn_transform *before, const double *values,
                                      const npn_transform_options *options, npn_watch *watch,
                                      npn_transform **transform)
{
    const size_t most = before->informative / ROWS_PER_COEFFICIENT;
    const size_t size = most < FINE_SIZE ? most : FINE_SIZE;
    npn_transform_options fine = *options;

    fine.smallest = fine.largest =
        size > before->curve.basis.size ? size : before->curve.basis.size;
    return npn_transform_prepare(values, before->n, 1, NPN_KIND_CONTINUOUS, &fine, watch,
                                 transform);
}

void npn_transform_start_empty_cell(npn_transform *self, size_t row, double value, double variance)
{
    self->start[row] = value;
    self->start_variance = variance * (double)(self->n - self->observed);
}
