/* How a table reaches the sampler. */
#include "precision/state.h"

/* With fewer, S is too small a part of a step for single precision to pay. */
enum {
    LEAST_SINGLE_COLUMNS = 32
};

/* Rounding S to single precision moves a coefficient by about 3 · 10⁻⁶ of its standard error for
 * each unit of ω_jj σ_j², whatever the number of rows. */
static const double most_single_inflation = 100;

static bool single_precision_suffices(const npn_precision *self)
{
    bool suffices = self->p >= LEAST_SINGLE_COLUMNS && !self->collinear;

    for (size_t j = 0; j < self->p && suffices; j++)
        suffices = self->omega.diagonal[j] * self->inverse.diagonal[j] < most_single_inflation;
    return suffices;
}

npn_status npn_precision_take_table(npn_precision *self, npn_scatter *table, size_t freedom,
                                    bool exact, npn_watch *watch)
{
    for (size_t j = 0; j < self->p; j++)
        table->factors[j] *= self->roots[j];
    table->single = !exact && single_precision_suffices(self);
    self->n = freedom;
    return npn_scatter_write(table, self->scatter, self->stride, self->inverse.threads, watch);
}

void npn_precision_add_squares(npn_precision *self, size_t j, double squares)
{
    self->scatter[j * self->stride + j] += npn_precision_scale(self, j) * squares;
}

void npn_precision_lower_scatter(npn_precision *self, double *matrix, size_t rank)
{
    for (size_t j = 0; j < self->p; j++)
        for (size_t k = 0; k < rank; k++)
            matrix[j * rank + k] *= self->roots[j];
    npn_syrk(NPN_AS_IS, self->p, rank, -1, matrix, rank, 1, self->scatter, self->stride);
    npn_mirror_lower(self->scatter, self->p, self->stride);
}
