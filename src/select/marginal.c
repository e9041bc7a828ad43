#include "select/marginal.h"

#include "core/linalg.h"
#include "select/quadratic.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    BAND = 3, /* cubic B-splines further apart than this never overlap */
    MOST_STEPS = 100,
    MOST_HALVINGS = 30
};

void npn_marginal_allocate(npn_marginal *marginal, npn_arena *arena, const npn_sample *sample,
                           size_t size)
{
    marginal->sample = sample;
    npn_design_allocate(&marginal->design, arena, sample->count, size);
    marginal->smooth.starts = NPN_NEW(arena, size_t, size - 2);
    marginal->values = NPN_NEW(arena, double, sample->count + NPN_PAD);
    marginal->gram = NPN_NEW(arena, double, size *size);
    marginal->linear = NPN_NEW(arena, double, size);
    marginal->work = NPN_NEW(arena, double, NPN_DESIGN_WORK *size + NPN_PAD);
    marginal->hessian = NPN_NEW(arena, double, size *size);
    marginal->gradient = NPN_NEW(arena, double, size);
    marginal->step = NPN_NEW(arena, double, size);
    marginal->trial = NPN_NEW(arena, double, size);
    marginal->duals = NPN_NEW(arena, double, size);
}

npn_status npn_marginal_fit_working(npn_marginal *marginal, const npn_basis *basis,
                                    double *coefficients, double *deviance)
{
    const size_t size = basis->size, count = marginal->sample->count;
    double *gram = marginal->gram, *sums = marginal->work, mean = 0, squares = 0;

    npn_design_place(&marginal->design, basis, marginal->sample->points);
    npn_design_gram(&marginal->design, gram);
    /* The functions sum to one, so the rows of B′B sum to the columns of B. */
    memset(sums, 0, size * sizeof *sums);
    for (size_t j = 0; j < size; j++)
        for (size_t k = 0; k < size; k++)
            sums[j] += gram[j * size + k];
    /* The ridge stands above the rounding error of centring, however crowded the points are. */
    for (size_t j = 0; j < size; j++)
        for (size_t k = 0; k < size; k++)
            gram[j * size + k] +=
                (j == k ? 1e-14 : 0) * (double)count - sums[j] * sums[k] / (double)count;
    memset(marginal->linear, 0, size * sizeof *marginal->linear);
    NPN_TRY(npn_solve_quadratic(basis, gram, marginal->linear, coefficients));

    npn_design_values(&marginal->design, coefficients, marginal->values, marginal->work);
    for (size_t i = 0; i < count; i++)
        mean += marginal->values[i] / (double)count;
    for (size_t i = 0; i < count; i++)
        squares += (marginal->values[i] - mean) * (marginal->values[i] - mean);
    *deviance = (double)count * log(fmax(squares, DBL_MIN));
    return NPN_OK;
}

static size_t band_begin(size_t j)
{
    return j > BAND ? j - BAND : 0;
}

/* Entry j of B′Bθ. */
static double gram_times(const npn_marginal *self, const double *coefficients, size_t j)
{
    const size_t size = self->design.basis->size, begin = band_begin(j);
    const size_t end = j + BAND < size ? j + BAND + 1 : size;

    return npn_dot(self->gram + j * size + begin, coefficients + begin, end - begin);
}

/* Replaces `vector` by A⁻¹ times it, and the lower band of A by L and 1/D of A = LDL′. A pivot that
 * is lost in rounding is raised, which still gives a direction of descent. */
static void solve_banded(double *matrix, size_t size, double *vector)
{
    for (size_t j = 0; j < size; j++) {
        double *row = matrix + j * size, pivot = row[j], scaled[BAND];
        const size_t begin = band_begin(j);
        for (size_t k = begin; k < j; k++) {
            const double *above = matrix + k * size;
            scaled[k - begin] = row[k] - npn_dot(scaled, above + begin, k - begin);
            row[k] = scaled[k - begin] * above[k];
            pivot -= row[k] * scaled[k - begin];
            vector[j] -= row[k] * vector[k];
        }
        row[j] = 1 / (pivot > 1e-15 * row[j] ? pivot : 1e-15 * row[j]);
    }
    for (size_t j = 0; j < size; j++)
        vector[j] *= matrix[j * size + j];
    for (size_t j = size; j-- > 0;)
        for (size_t k = band_begin(j); k < j; k++)
            vector[k] -= matrix[j * size + k] * vector[j];
}

/* Up to a constant. */
static double objective(const npn_marginal *self, const double *coefficients)
{
    const size_t size = self->design.basis->size;
    double sum = -npn_design_log_jacobian(&self->smooth, coefficients, self->work);
    double *logs = self->work;

    for (size_t j = 0; j < size; j++)
        sum += coefficients[j] * (gram_times(self, coefficients, j) / 2 + self->linear[j]);
    for (size_t k = 0; k + 1 < size; k++)
        logs[k] = coefficients[k + 1] - coefficients[k];
    npn_kernels()->logs(logs, size - 1);
    for (size_t k = 0; k + 1 < size; k++)
        sum -= NPN_BARRIER * logs[k];
    return sum + NPN_BARRIER * (coefficients[size - 1] - coefficients[0]);
}

/* Sets Newton's step and gives the rate at which the objective falls along it. The barrier's
 * curvature κ/δ² is taken as λ/δ, with a dual λ that tends to κ/δ: so weak a barrier would
 * otherwise go unseen until a step had run into it. */
static double find_step(npn_marginal *self, const double *coefficients)
{
    const size_t size = self->design.basis->size;
    double *descent = self->gradient, *hessian = self->hessian;

    npn_design_expand_jacobian(&self->smooth, coefficients, descent, hessian, self->work);
    for (size_t j = 0; j < size; j++) {
        descent[j] -= gram_times(self, coefficients, j) + self->linear[j];
        for (size_t k = band_begin(j); k <= j; k++)
            hessian[j * size + k] += self->gram[j * size + k];
    }
    for (size_t k = 0; k + 1 < size; k++) {
        const double inverse = 1 / (coefficients[k + 1] - coefficients[k]);
        const double slope = NPN_BARRIER * (1 - inverse), curvature = self->duals[k] * inverse;
        descent[k] += slope;
        descent[k + 1] -= slope;
        hessian[k * size + k] += curvature;
        hessian[(k + 1) * size + k] -= curvature;
        hessian[(k + 1) * size + k + 1] += curvature;
    }
    memcpy(self->step, descent, size * sizeof *descent);
    solve_banded(hessian, size, self->step);
    return npn_dot(descent, self->step, size);
}

/* Takes Newton's step on λδ = κ, and gives the share of the step in θ that leaves every rise a
 * hundredth of itself. */
static double update_duals(npn_marginal *self, const double *coefficients)
{
    double share = 1;

    for (size_t k = 0; k + 1 < self->design.basis->size; k++) {
        const double rise = coefficients[k + 1] - coefficients[k];
        const double fall = self->step[k] - self->step[k + 1];
        const double dual = (NPN_BARRIER + self->duals[k] * fall) / rise;
        self->duals[k] = dual > self->duals[k] / 10 ? dual : self->duals[k] / 10;
        if (share * fall > 0.99 * rise)
            share = 0.99 * rise / fall;
    }
    return share;
}

/* Moves as far as lowers the `*value` of the objective enough; false if no share does. */
static bool backtrack(npn_marginal *self, double *coefficients, double share, double rate,
                      double *value)
{
    const size_t size = self->design.basis->size;

    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, share /= 2) {
        for (size_t j = 0; j < size; j++)
            self->trial[j] = coefficients[j] + share * self->step[j];
        const double next = objective(self, self->trial);
        if (next <= *value - 0.01 * share * rate) {
            memcpy(coefficients, self->trial, size * sizeof *coefficients);
            *value = next;
            return true;
        }
    }
    return false;
}

static void minimise(npn_marginal *self, double *coefficients)
{
    double value = objective(self, coefficients);

    for (size_t k = 0; k + 1 < self->design.basis->size; k++)
        self->duals[k] = NPN_BARRIER / (coefficients[k + 1] - coefficients[k]);
    for (int steps = 0; steps < MOST_STEPS; steps++) {
        const double rate = find_step(self, coefficients), share = update_duals(self, coefficients);
        if (!backtrack(self, coefficients, share, rate, &value) || (rate < 1e-4 && share == 1))
            return;
    }
}

static void place(npn_marginal *self, const npn_basis *basis)
{
    const npn_sample *sample = self->sample;
    const size_t first = sample->below, end = sample->count - sample->above;

    npn_design_place(&self->design, basis, sample->points);
    npn_design_gram(&self->design, self->gram);
    self->smooth.basis = basis;
    self->smooth.t = self->design.t;
    for (size_t piece = 0; piece <= basis->pieces; piece++) {
        const size_t start = self->design.starts[piece];
        self->smooth.starts[piece] = start < first ? first : start > end ? end : start;
    }
    memset(self->linear, 0, basis->size * sizeof *self->linear);
    if (sample->offsets != NULL) {
        memcpy(self->values, sample->offsets, sample->count * sizeof *self->values);
        npn_design_project(&self->design, self->values, self->linear, self->work);
    }
}

double npn_marginal_fit_exact(npn_marginal *marginal, const npn_basis *basis, double *coefficients)
{
    const npn_sample *sample = marginal->sample;
    const double smooth = (double)(sample->count - sample->below - sample->above);
    double squares = 0, constant = -(double)sample->count;

    place(marginal, basis);
    minimise(marginal, coefficients);

    /* The best factor s solves s² Σf² + s Σ f·offset = the number of slopes. */
    const double cross = npn_dot(coefficients, marginal->linear, basis->size);
    for (size_t j = 0; j < basis->size; j++)
        squares += coefficients[j] * gram_times(marginal, coefficients, j);
    const double best = 2 * smooth / (cross + sqrt(cross * cross + 4 * squares * smooth));
    const double scale = best > 0 && best < 1e6 ? best : 1; /* f is flat to within rounding */
    for (size_t j = 0; j < basis->size; j++)
        coefficients[j] *= scale;

    if (sample->offsets != NULL)
        constant += npn_dot(sample->offsets, sample->offsets, sample->count);
    return scale * (scale * squares + 2 * cross) + constant -
           2 * (npn_design_log_jacobian(&marginal->smooth, coefficients, marginal->work) +
                npn_design_log_widths(&marginal->smooth));
}
