#include "precision/pilot.h"

#include "precision/state.h"

#include <math.h>

/* The least share of a variable's variance that the pilot leaves unexplained, and the least that a
 * predictor must have left of its own: in most tables, and in one that is nearly collinear, where
 * only rounding sets a bound. */
typedef struct limits {
    double unexplained, predictor;
} limits;

static const limits collinear_limits = {1e-12, 1e-13};

/* With rows as few as 2 log p, chance alone makes some columns nearly collinear, and their wide
 * slabs would then confirm the false edges. */
static limits usual_limits(const npn_precision *self)
{
    const double chance = 2 * log((double)self->p) / (double)self->n;
    return (limits){fmin(fmax(chance * chance, 0.01), 1), 1e-6};
}

double npn_precision_most_inflation(const npn_precision *self)
{
    return 1 / (self->collinear ? collinear_limits : usual_limits(self)).unexplained;
}

npn_status npn_pilot_prepare(npn_precision *self)
{
    if (self->n == 0)
        return NPN_FAIL(NPN_ERROR_STATE, "the sampler has no data; set a scatter matrix first");
    npn_stepwise_set_matrix(&self->stepwise, self->scatter, self->p, self->stride);
    for (size_t j = 0; j < self->p; j++) {
        const double total = self->stepwise.totals[j];
        if (!(total > 1e-100 && total < 1e100))
            return NPN_FAIL(NPN_ERROR_DATA, "variable %zu has a sum of squares of %g", j + 1,
                            total / npn_precision_scale(self, j));
    }
    return NPN_OK;
}

/* Adds predictors while the extended BIC falls; its penalty stays above the 2 log p that the best
 * of p useless ones would gain. Gives the residual precision. */
static double regress_within(npn_precision *self, size_t j, const double *barred, limits bounds)
{
    npn_stepwise *fit = &self->stepwise;
    const size_t p = self->p;
    const double n = (double)self->n, least = bounds.unexplained * fit->totals[j];
    const double log_p = log((double)p), penalty = fmax(log(n) + log_p, 2 * log_p + 2);

    for (size_t k = 0; k < p; k++)
        fit->floors[k] =
            barred != NULL && barred[k] != 0 ? INFINITY : bounds.predictor * fit->totals[k];
    npn_stepwise_begin(fit, j);
    while (fit->count < fit->room && 4 * fit->count + 4 < self->n && fit->residual >= least) {
        const size_t k = npn_stepwise_best(fit, 0, p, n - (double)fit->count - 1, penalty);
        if (k == p)
            break;
        npn_stepwise_add(fit, k);
    }
    return fmin((n - (double)fit->count) / fmax(fit->residual, 0), n / least);
}

/* The share of its variance that the last regression left, or 1 if that may be chance. The best m
 * of p useless predictors leave a share u with a probability of about p^m · u^((n − m)/2), and p
 * variables are tried. */
static double proven_share(const npn_precision *self)
{
    const npn_stepwise *fit = &self->stepwise;
    const double share =
        fmax(fit->residual / fit->totals[fit->target], collinear_limits.unexplained);
    const double m = (double)fit->count, n = (double)self->n;
    const double log_chance = (m + 1) * log((double)self->p) + (n - m) / 2 * log(share);

    return log_chance < log(1e-3) ? share : 1;
}

double npn_pilot_regress(npn_precision *self, size_t j, const double *barred)
{
    if (self->collinear) {
        const double precision = regress_within(self, j, barred, collinear_limits);
        if (proven_share(self) < 1)
            return precision;
    }
    return regress_within(self, j, barred, usual_limits(self));
}

static double unexplained_share(npn_precision *self, size_t j)
{
    (void)regress_within(self, j, NULL, collinear_limits);
    return proven_share(self);
}

npn_status npn_precision_unexplained(npn_precision *self, double *shares)
{
    NPN_TRY(npn_pilot_prepare(self));
    for (size_t j = 0; j < self->p; j++)
        shares[j] = unexplained_share(self, j);
    return NPN_OK;
}

void npn_pilot_survey(npn_precision *self, double *precisions)
{
    const limits usual = usual_limits(self);
    double least = 1;

    for (size_t j = 0; j < self->p; j++) {
        precisions[j] = regress_within(self, j, NULL, usual);
        if (self->stepwise.residual < usual.unexplained * self->stepwise.totals[j])
            least = fmin(least, unexplained_share(self, j));
    }
    self->collinear = npn_is_nearly_collinear(least);
}

npn_status npn_precision_set_pilot_scales(npn_precision *precision)
{
    NPN_REQUIRE_POINTER(precision);
    NPN_TRY(npn_pilot_prepare(precision));
    /* npn_precision_set_scales() itself uses the first two. */
    double *scales = precision->scratch.vectors[2];
    npn_pilot_survey(precision, scales);
    for (size_t j = 0; j < precision->p; j++) {
        if (precision->collinear)
            scales[j] = npn_pilot_regress(precision, j, NULL);
        scales[j] = scales[j] * precision->roots[j] * precision->roots[j];
    }
    return npn_precision_set_scales(precision, scales, precision->p);
}
