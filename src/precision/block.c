/* The continuous spike's step: K = U′U for a lower triangular U, found from the last row up so that
 * it reads only the lower triangle of A. Then u = U⁻¹ξ, with ξ = z − U′⁻¹s. */
#include "precision/column.h"

#include <math.h>

void npn_block_allocate(npn_column *column, npn_arena *arena)
{
    const size_t p = column->inverse->order, stride = column->inverse->stride;

    column->block = (struct npn_block_draw){.factor = NPN_NEW(arena, double, (p * stride)),
                                            .diagonal = NPN_NEW(arena, double, stride),
                                            .whitened = NPN_NEW(arena, double, stride),
                                            .entries = NPN_NEW(arena, double, stride)};
}

static void eliminate(npn_column *self, size_t k)
{
    const size_t p = self->inverse->order, stride = self->inverse->stride;
    const double root = sqrt(npn_max(self->pivot[k], self->precision[k])), scale = 1 / root;
    double *row = self->block.factor + k * stride;
    npn_combination sum = self->sum;

    npn_inverse_lower_row(self->inverse, k, self->rate * scale, &sum);
    for (size_t i = p - 1; i > k; i--)
        if (i != self->index)
            npn_combination_add(&sum, -scale * self->block.factor[i * stride + k],
                                self->block.factor + i * stride);
    self->kernels->combine(row, sum.rows, sum.weights, sum.count, 0, k);
    self->block.whitened[k] = scale * self->residual[k];
    self->kernels->fold(self->pivot, self->residual, row, self->block.whitened[k], -1, k);
    self->block.diagonal[k] = root;
}

void npn_draw_block(npn_column *column, npn_rng *rng, double *image)
{
    const size_t p = column->inverse->order, stride = column->inverse->stride, j = column->index;
    double *u = column->block.entries;

    for (size_t k = p; k-- > 0;)
        if (k != j)
            eliminate(column, k);

    u[j] = 0;
    column->sum.count = column->count = 0;
    for (size_t k = 0; k < p; k++) {
        if (k == j)
            continue;
        double *row = column->block.factor + k * stride;
        const double xi = npn_draw_normal(rng) - column->block.whitened[k];
        row[k] = column->block.diagonal[k];
        for (size_t i = k + 1; i % NPN_PAD != 0; i++)
            row[i] = 0;
        u[k] = (xi - npn_dot(row, u, k)) / row[k];
        npn_combination_add(&column->sum, xi / column->rate, row);
        column->members[column->count] = k;
        column->values[column->count++] = u[k];
    }

    /* aAu = Ku − u/v, and Ku = U′ξ. */
    column->kernels->combine(image, column->sum.rows, column->sum.weights, column->sum.count, 0, p);
    for (size_t k = 0; k < p; k++)
        image[k] -= u[k] * column->precision[k] / column->rate;
}
