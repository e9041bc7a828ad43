/* A chain's first Ω: a rough estimate from S, which under a point mass differs between chains. */
#include "precision/pilot.h"
#include "precision/state.h"

#include <math.h>
#include <string.h>

/* Regression j estimates row j of Ω, and an entry that both of its ends find is their mean. One
 * that only one finds is kept half of the time, which spreads the chains over the graphs in doubt.
 */
static void sketch_omega(npn_precision *self, npn_rng *rng)
{
    npn_stepwise *regression = &self->stepwise;
    npn_omega *omega = &self->omega;

    npn_omega_clear(omega);
    for (size_t j = 0; j < self->p; j++) {
        npn_omega_set(omega, j, j, npn_pilot_regress(self, j, NULL));
        npn_stepwise_solve(regression);
        for (size_t i = 0; i < regression->count; i++) {
            const size_t k = regression->chosen[i];
            const npn_omega_entry *found = npn_omega_find(omega, j, k);
            const double value = -regression->weights[i] * omega->diagonal[j];
            npn_omega_put(
                omega, j,
                (npn_omega_entry){.value = found != NULL ? (value + found->value) / 2 : value,
                                  .index = (uint32_t)k,
                                  .edge = found != NULL});
        }
    }
    for (size_t j = 0; j < self->p; j++)
        for (size_t i = 0; i < omega->counts[j] && npn_omega_row(omega, j)[i].index < j;) {
            npn_omega_entry entry = npn_omega_row(omega, j)[i];
            entry.edge = entry.edge || npn_draw_uniform(rng) < 0.5;
            if (entry.edge)
                npn_omega_put(omega, j, entry);
            else
                npn_omega_remove(omega, j, entry.index);
            i += entry.edge;
        }
}

/* In a nearly collinear table that sketch is far off, since its entries must all but cancel. Here
 * each variable is regressed on those before it in a random order, and Ω is the sum of vv′/σ² over
 * the residuals v′x (Vecchia, 1988). That is positive definite, and keeps their small variances. */
static void chain_regressions(npn_precision *self, npn_rng *rng)
{
    npn_stepwise *regression = &self->stepwise;
    double *barred = memset(self->scratch.vectors[0], 0, self->p * sizeof *barred);

    npn_omega_clear(&self->omega);
    for (size_t left = self->p; left > 0; left--) {
        size_t j = 0;
        for (size_t skipped = npn_draw_index(rng, left); barred[j] != 0 || skipped-- > 0;)
            j++;
        barred[j] = 1;
        const double precision = npn_pilot_regress(self, j, barred);
        npn_stepwise_solve(regression);

        npn_omega_add(&self->omega, j, j, precision);
        for (size_t a = 0; a < regression->count; a++) {
            const size_t k = regression->chosen[a];
            const double entry = precision * regression->weights[a];
            npn_omega_add(&self->omega, j, k, -entry);
            for (size_t b = 0; b < regression->count; b++)
                if (regression->chosen[b] <= k)
                    npn_omega_add(&self->omega, k, regression->chosen[b],
                                  entry * regression->weights[b]);
        }
    }
}

/* Ω = (S/n + ridge)⁻¹; false if that fails. */
static bool invert_covariance(npn_precision *self, double ridge)
{
    double *matrix = self->scratch.matrix;

    for (size_t j = 0; j < self->p; j++)
        for (size_t k = 0; k <= j; k++)
            matrix[j * self->stride + k] =
                self->scatter[j * self->stride + k] / (double)self->n * (k == j ? 1 + ridge : 1);
    if (!npn_cholesky(matrix, self->p, self->stride))
        return false;
    for (size_t j = 0; j < self->p; j++) {
        const double root = matrix[j * self->stride + j];
        if (root * root * (double)self->n < 1e-8 * self->scatter[j * self->stride + j])
            return false;
    }
    npn_cholesky_invert(matrix, self->p, self->stride);
    npn_omega_clear(&self->omega);
    for (size_t j = 0; j < self->p; j++)
        npn_omega_take_row(&self->omega, j, matrix + j * self->stride, true);
    return npn_precision_adopt_omega(self);
}

/* Raises the diagonal by ever larger steps until Ω is positive definite. */
static bool stiffen(npn_precision *self)
{
    for (int step = 0; step < 12; step++) {
        if (npn_precision_adopt_omega(self))
            return true;
        for (size_t j = 0; j < self->p; j++)
            npn_omega_set(&self->omega, j, j, self->omega.diagonal[j] * (1 + ldexp(0.02, step)));
    }
    return false;
}

npn_status npn_precision_start(npn_precision *precision, npn_rng *rng)
{
    NPN_REQUIRE_POINTER(precision);
    NPN_REQUIRE_POINTER(rng);
    NPN_TRY(npn_pilot_prepare(precision));
    if (precision->point_mass) {
        double *inflations = precision->focus.inflations;
        npn_pilot_survey(precision, inflations);
        for (size_t j = 0; j < precision->p; j++)
            inflations[j] *= precision->stepwise.totals[j] / (double)precision->n;
        if (precision->collinear)
            chain_regressions(precision, rng);
        else
            sketch_omega(precision, rng);
        precision->broken = !stiffen(precision);
        precision->settling = NPN_SETTLING_SWEEPS;
        npn_precision_guess_focus(precision);
    } else {
        precision->broken = !(precision->n > precision->p && invert_covariance(precision, 0)) &&
                            !invert_covariance(precision, 0.1);
    }
    if (precision->broken)
        return NPN_FAIL(NPN_ERROR_NUMERIC, "scatter is not positive semidefinite");
    return NPN_OK;
}
