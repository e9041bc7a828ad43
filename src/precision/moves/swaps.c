/* Where either of two variables explains a column, single flips get from the one edge to the other
 * only through the graph with both, which a wide table's prior makes very rare. So a neighbour may
 * also give its place to another variable at once. That is drawn from the conditional law of the
 * place's other holders, and Metropolis accepts it (Liu, 1996), so that a close pair alternates. */
#include "precision/column.h"

#include <math.h>
#include <string.h>

/* Only variables whose t², given the other neighbours, is between these take part. A weaker one
 * flips out by itself, and a stronger one has no rival but a twin. */
static const double least_square = 8, most_square = 60;

static bool takes_part(double pivot, double residual)
{
    const double square = residual * residual;

    return square > least_square * pivot && square < most_square * pivot;
}

/* The odds of an edge to k. */
static double odds_of(const npn_column *self, size_t k, double pivot, double residual)
{
    return sqrt(self->precision[k] / pivot) * exp(residual * residual / (2 * pivot)) /
           self->odds_against[k];
}

/* Every variable's pivot and residual, given all the neighbours. */
static void explain_all(npn_column *self)
{
    const npn_subset *neighbours = &self->neighbourhood;
    const npn_root root = npn_regression_root(&neighbours->regression);
    const size_t p = self->inverse->order;

    memcpy(self->swaps.pivot, self->pivot, npn_padded(p) * sizeof *self->pivot);
    memcpy(self->swaps.residual, self->residual, npn_padded(p) * sizeof *self->residual);
    self->kernels->explain(&root, (const double *const *)neighbours->rows, self->swaps.pivot,
                           self->swaps.residual, 0, p);
}

/* The variable that is to hold the `place`, which may be the one that does. */
static size_t choose_holder(npn_column *self, npn_rng *rng, size_t place)
{
    npn_subset *neighbours = &self->neighbourhood;
    const struct npn_swaps *swaps = &self->swaps;
    const size_t k = neighbours->members[place];
    const double variance = neighbours->variances[place], mean = neighbours->means[place];
    double rivals = 0, chosen_odds = 0;
    size_t chosen = k;

    npn_subset_direction(neighbours, k, swaps->direction);
    npn_subset_image(neighbours, swaps->direction, swaps->image);
    for (size_t l = 0; l < self->inverse->order; l++) {
        const double pivot = swaps->pivot[l] + variance * swaps->image[l] * swaps->image[l];
        const double residual = swaps->residual[l] + mean * swaps->image[l];
        if (!takes_part(pivot, residual) || neighbours->present[l] != 0)
            continue;
        const double odds = odds_of(self, l, pivot, residual);
        rivals += odds;
        if (npn_draw_uniform(rng) * rivals < odds) {
            chosen = l;
            chosen_odds = odds;
        }
    }
    const double own = odds_of(self, k, 1 / variance, mean / variance);
    return npn_draw_uniform(rng) * (rivals - chosen_odds + own) < rivals ? chosen : k;
}

/* The places come in a random order, since a swap changes the order of the neighbours. */
void npn_swap_neighbours(npn_column *column, npn_rng *rng)
{
    npn_subset *neighbours = &column->neighbourhood;
    size_t *waiting = column->members;
    bool explained = false;

    for (size_t left = npn_subset_count(neighbours); left > 0; left--) {
        const size_t drawn = npn_draw_index(rng, left), k = waiting[drawn];
        const size_t place = npn_subset_place(neighbours, k);
        const double pivot = 1 / neighbours->variances[place];
        waiting[drawn] = waiting[left - 1];
        if (!takes_part(pivot, neighbours->means[place] * pivot))
            continue;
        if (!explained)
            explain_all(column);
        const size_t holder = choose_holder(column, rng, place);
        explained = holder == k;
        if (holder != k) {
            npn_subset_drop(neighbours, k);
            npn_add_neighbour(column, rng, holder);
        }
    }
}
