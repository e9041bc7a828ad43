/* The point-mass step: a regression on the neighbours, with M = aA. */
#include "precision/column.h"

#include <string.h>

void npn_neighbourhood_allocate(npn_column *column, npn_arena *arena)
{
    const size_t stride = column->inverse->stride;
    const npn_candidates candidates = {.pivot = column->pivot,
                                       .residual = column->residual,
                                       .precision = column->precision,
                                       .odds_against = column->odds_against,
                                       .uniform = column->uniform,
                                       .probability = column->probability,
                                       .count = column->inverse->order};

    npn_subset_allocate(&column->neighbourhood, arena, candidates.count, candidates);
    column->swaps = (struct npn_swaps){.pivot = NPN_NEW(arena, double, stride),
                                       .residual = NPN_NEW(arena, double, stride),
                                       .direction = NPN_NEW(arena, double, stride),
                                       .image = NPN_NEW(arena, double, stride)};
}

void npn_add_neighbour(npn_column *column, npn_rng *rng, size_t k)
{
    npn_subset *neighbours = &column->neighbourhood;
    npn_combination *sum = &column->sum;

    npn_inverse_row(column->inverse, k, column->rate, sum);
    column->kernels->combine(npn_subset_next_row(neighbours), sum->rows, sum->weights, sum->count,
                             0, column->inverse->order);
    neighbours->regression.standard[npn_subset_count(neighbours)] = npn_draw_normal(rng);
    npn_subset_consider(neighbours);
    npn_subset_add(neighbours, k);
}

static void flip_edges(npn_column *self, npn_rng *rng)
{
    npn_subset *neighbours = &self->neighbourhood;
    const size_t p = self->inverse->order;

    self->kernels->uniforms(rng, 1, self->uniform, p);
    for (size_t k = npn_subset_scan(neighbours); k < p; k = npn_subset_scan(neighbours))
        if (neighbours->present[k] != 0)
            npn_subset_drop(neighbours, k);
        else
            npn_add_neighbour(self, rng, k);
}

void npn_draw_neighbourhood(npn_column *column, const double *scatter, npn_rng *rng, double *image)
{
    npn_subset *neighbours = &column->neighbourhood;
    double *rows = npn_subset_begin(neighbours, scatter), *weights = column->sum.weights;

    npn_inverse_rows(column->inverse, column->members, column->count, column->rate, rows,
                     neighbours->stride);
    npn_subset_start(neighbours, column->members, column->count);
    npn_regression_hold(&neighbours->regression, column->values);
    if (column->swapping)
        npn_swap_neighbours(column, rng);
    flip_edges(column, rng);
    npn_regression_draw(&neighbours->regression, rng,
                        column->overrelaxed ? npn_regression_overrelaxation(&neighbours->regression)
                                            : 0,
                        column->values);

    column->count = npn_subset_count(neighbours);
    memcpy(column->members, neighbours->members, column->count * sizeof *column->members);
    for (size_t i = 0; i < column->count; i++)
        weights[i] = column->values[i] / column->rate;
    npn_subset_image(neighbours, weights, image);
}
