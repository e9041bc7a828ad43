#include "select/stepwise.h"

#include <math.h>
#include <string.h>

static const double usual_floor = 1e-9;

npn_stepwise npn_stepwise_new(npn_arena *arena, size_t order, size_t room)
{
    const size_t length = npn_stride(order);

    return (npn_stepwise){.chosen = NPN_NEW(arena, size_t, room),
                          .weights = NPN_NEW(arena, double, room),
                          .room = room,
                          .totals = NPN_NEW(arena, double, order),
                          .variances = NPN_NEW(arena, double, length),
                          .links = NPN_NEW(arena, double, length),
                          .floors = NPN_NEW(arena, double, order),
                          .factor = NPN_NEW(arena, double, (room * length)),
                          .sum = npn_combination_allocate(arena, room)};
}

void npn_stepwise_set_matrix(npn_stepwise *self, const double *covariances, size_t order,
                             size_t stride)
{
    self->covariances = covariances;
    self->order = order;
    self->stride = stride;
    for (size_t k = 0; k < order; k++) {
        self->totals[k] = covariances[k * stride + k];
        self->floors[k] = usual_floor;
    }
}

/* With zeros for its padding. */
static void copy_covariances(const npn_stepwise *self, size_t variable, double *out)
{
    memset(out + npn_padded(self->order) - NPN_PAD, 0, NPN_PAD * sizeof *out);
    memcpy(out, self->covariances + variable * self->stride, self->order * sizeof *out);
}

void npn_stepwise_begin(npn_stepwise *self, size_t target)
{
    self->target = target;
    self->count = 0;
    self->residual = self->totals[target];
    copy_covariances(self, target, self->links);
    memcpy(self->variances, self->totals, self->order * sizeof *self->totals);
}

void npn_stepwise_add(npn_stepwise *self, size_t variable)
{
    if (self->count == self->room || !(self->variances[variable] > self->floors[variable]))
        return;
    const npn_kernel_set *kernels = npn_kernels();
    const double scale = 1 / sqrt(self->variances[variable]);
    double *column = npn_stepwise_column(self, self->count);
    npn_combination sum = {self->sum.rows, self->sum.weights, 0};

    copy_covariances(self, variable, column);
    npn_combination_add(&sum, scale, column);
    for (size_t i = 0; i < self->count; i++) {
        const double *earlier = npn_stepwise_column(self, i);
        npn_combination_add(&sum, -scale * earlier[variable], earlier);
    }
    kernels->combine(column, sum.rows, sum.weights, sum.count, 0, self->order);
    kernels->fold(self->variances, self->links, column, scale * self->links[variable], -1,
                  self->order);
    self->variances[variable] = 0;
    self->residual = self->variances[self->target];
    self->chosen[self->count++] = variable;
}

size_t npn_stepwise_best(const npn_stepwise *self, size_t first, size_t end, double rows,
                         double price)
{
    double most = -expm1(-price / rows) * self->residual;
    size_t best = end;

    for (size_t k = first; k < end; k++) {
        const double square = self->links[k] * self->links[k], variance = self->variances[k];
        if (square > most * variance && variance > self->floors[k] && k != self->target) {
            most = square / variance;
            best = k;
        }
    }
    return best;
}

void npn_stepwise_search(npn_stepwise *self, size_t first, size_t end, double rows, double price)
{
    while (self->count < self->room && self->residual > self->floors[self->target]) {
        const size_t best = npn_stepwise_best(self, first, end, rows, price);
        if (best == end)
            return;
        npn_stepwise_add(self, best);
    }
}

double npn_stepwise_price(double rows, size_t choices)
{
    return log(rows) + 2 * log((double)choices);
}

void npn_stepwise_solve(npn_stepwise *self)
{
    for (size_t k = self->count; k-- > 0;) {
        const double *column = npn_stepwise_column(self, k);
        double sum = column[self->target];
        for (size_t later = k + 1; later < self->count; later++)
            sum -= column[self->chosen[later]] * self->weights[later];
        self->weights[k] = sum / column[self->chosen[k]];
    }
}
