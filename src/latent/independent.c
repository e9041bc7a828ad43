/* The fast case of the table's step, where the rows are independent draws from N(μ, Ω⁻¹). */
#include "latent/state.h"

#include "precision/precision.h"

#include <math.h>

static double centre_of(const npn_latent *self, size_t d)
{
    return self->integrated ? self->columns[d].mean : self->means[d];
}

static npn_combination new_sum(const npn_latent *self)
{
    return (npn_combination){self->sum.rows, self->sum.weights, 0};
}

/* Writes `constant` plus the `sum` to `conditional`, and uses it up. */
static void combine_columns(const npn_latent *self, npn_combination sum, double constant)
{
    npn_combination_add(&sum, constant, self->ones);
    for (size_t first = 0; first < self->n; first += NPN_RUN_ROWS) {
        const size_t count = self->n - first < NPN_RUN_ROWS ? self->n - first : NPN_RUN_ROWS;
        npn_kernels()->combine(self->conditional + first, sum.rows, sum.weights, sum.count, 0,
                               count);
        for (size_t k = 0; k + 1 < sum.count; k++)
            sum.rows[k] += count;
    }
}

/* Column d has the means α − Σ (ω_dk / ω_dd) y_k. With μ integrated out, the intercept α is drawn
 * for this step alone, from its conditional law. */
double npn_latent_find_means(npn_latent *self, const npn_precision *precision, size_t d,
                             npn_rng *rng)
{
    const size_t count = npn_precision_support(precision, d, self->p, self->support);
    const double variance = 1 / npn_precision_entry(precision, d, d);
    npn_combination sum = new_sum(self);
    double intercept = centre_of(self, d);

    for (size_t i = 0; i < count; i++) {
        const size_t k = self->support[i];
        const double slope = -variance * npn_precision_entry(precision, d, k);
        npn_combination_add(&sum, slope, self->columns[k].latent);
        intercept -= slope * centre_of(self, k);
    }
    if (self->integrated)
        intercept += sqrt(variance / (double)self->n) * npn_draw_normal(rng);
    combine_columns(self, sum, intercept);
    return variance;
}

/* μ ~ N(ȳ, Ω⁻¹/n). Where it is integrated out, no step reads it, and its margins will do. */
npn_status npn_latent_draw_means(npn_latent *self, npn_precision *precision, npn_rng *rng)
{
    for (size_t d = 0; d < self->p; d++)
        self->means[d] = npn_draw_normal(rng) / sqrt((double)self->n);
    if (self->integrated)
        npn_precision_spread(precision, self->means);
    else
        NPN_TRY(npn_precision_correlate(precision, self->means));
    for (size_t d = 0; d < self->p; d++)
        self->means[d] += self->columns[d].mean;
    return NPN_OK;
}

static double sum_of_squares(const npn_latent *self, size_t d)
{
    npn_combination sum = new_sum(self);

    npn_combination_add(&sum, 1, self->columns[d].latent);
    combine_columns(self, sum, -centre_of(self, d));
    return npn_kernels()->power_sums(self->conditional, self->n).second +
           npn_latent_lacking_squares(self, d);
}

npn_status npn_latent_independent_scatter(npn_latent *self, npn_precision *precision, bool exact,
                                          npn_watch *watch)
{
    const size_t freedom = self->integrated ? self->n - 1 : self->n;

    for (size_t d = 0; d < self->p; d++) {
        self->units[d] = self->rescaled ? sqrt(sum_of_squares(self, d) / (double)freedom) : 1;
        self->scatter.centres[d] = centre_of(self, d);
        self->scatter.factors[d] = 1 / self->units[d];
    }
    NPN_TRY(npn_precision_take_table(precision, &self->scatter, freedom, exact, watch));
    for (size_t d = 0; d < self->p; d++)
        npn_precision_add_squares(
            precision, d, npn_latent_lacking_squares(self, d) / (self->units[d] * self->units[d]));
    return NPN_OK;
}
