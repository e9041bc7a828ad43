/* The intercept, the covariates' effects and the subjects' levels, by one kind of step.
 *
 * Each is a vector that row i's level holds r_i times, for a regressor r. Adding δ to it moves the
 * innovation v_i by −Σ_l r_(i−l) Φ_l′δ, with Φ_0 = I and Φ_l = −A_l, so δ has a normal law. The
 * factors' scores are integrated out. */
#include "mean/state.h"

#include <string.h>

/* A regressor that is 0 outside these rows. */
typedef struct regressor {
    const double *values;
    size_t first, end;
} regressor;

/* Φ, ΦΩ̃ and ΦΩ̃Φ′, with the lags' blocks one below another. */
static void prepare_filter(npn_mean *self)
{
    const size_t p = self->design->p, order = (self->design->lags + 1) * p;
    const struct npn_level_work *work = &self->level;

    if (order == p) {
        memcpy(work->pulls, self->marginal, p * p * sizeof *work->pulls);
        memcpy(work->blocks, self->marginal, p * p * sizeof *work->blocks);
        return;
    }
    for (size_t i = p * p; i < order * p; i++)
        work->filter[i] = -self->terms.lags[i - p * p];
    npn_gemm(NPN_AS_IS, NPN_AS_IS, order, p, p, 1, work->filter, p, self->marginal, p, 0,
             work->pulls, p);
    npn_gemm(NPN_AS_IS, NPN_TRANSPOSED, order, order, p, 1, work->pulls, p, work->filter, p, 0,
             work->blocks, order);
}

/* Row l of `shifted` is r_(i−l) wherever that enters v_i, from the regressor's first row on. */
static void shift_regressor(const npn_mean *self, regressor r)
{
    const npn_mean_design *design = self->design;
    const size_t count = r.end - r.first;

    for (size_t lag = 0; lag <= design->lags; lag++) {
        double *shifted = self->level.shifted + lag * design->stride;
        for (size_t i = r.first; i < r.end; i++)
            shifted[i - r.first] =
                lag == 0 || design->roles[i] == NPN_MEAN_FOLLOWS ? r.values[i - lag] : 0;
        memset(shifted + count, 0, NPN_PAD * sizeof *shifted);
    }
}

/* Adds the following rows' part of the gradient, and writes Σ w_i r_(i−l) r_(i−m). */
static void sum_following_rows(npn_mean *self, regressor r)
{
    const size_t p = self->design->p, terms = self->design->lags + 1, count = r.end - r.first;
    const size_t stride = self->design->stride;
    const npn_kernel_set *kernels = npn_kernels();
    const struct npn_level_work *work = &self->level;

    for (size_t lag = 0; lag < terms; lag++) {
        kernels->multiply(work->weighted, self->follow_weights + r.first,
                          work->shifted + lag * stride, count);
        for (size_t other = 0; other < terms; other++)
            work->products[lag * terms + other] =
                kernels->dot(work->weighted, work->shifted + other * stride, count);
        for (size_t j = 0; j < p; j++)
            work->sums[j] = kernels->dot(
                work->weighted, npn_table_column(self, self->innovations, j) + r.first, count);
        for (size_t j = 0; j < p; j++)
            work->gradient[j] += npn_dot(work->pulls + (lag * p + j) * p, work->sums, p);
    }
}

/* Adds the opening rows' part of the gradient, and gives their Σ w_i r_i². */
static double sum_opening_rows(npn_mean *self, regressor r)
{
    const size_t p = self->design->p;
    const struct npn_level_work *work = &self->level;
    double squares = 0;

    if (self->design->lags == 0)
        return 0;
    memset(work->sums, 0, p * sizeof *work->sums);
    for (size_t i = r.first; i < r.end; i++) {
        if (!npn_row_opens(self, i))
            continue;
        const double weight = self->terms.weights[i] * r.values[i];
        squares += weight * r.values[i];
        for (size_t j = 0; j < p; j++)
            work->sums[j] += weight * npn_table_column(self, self->innovations, j)[i];
    }
    for (size_t j = 0; j < p; j++)
        work->gradient[j] += npn_dot(self->opening.omega + j * p, work->sums, p);
    return squares;
}

static void add_lower(double *matrix, size_t order, double weight, const double *term,
                      size_t term_stride)
{
    for (size_t j = 0; j < order && weight != 0; j++)
        for (size_t k = 0; k <= j; k++)
            matrix[j * order + k] += weight * term[j * term_stride + k];
}

static npn_status factorise(npn_mean *self, const double *prior)
{
    const size_t p = self->design->p, terms = self->design->lags + 1;
    const struct npn_level_work *work = &self->level;

    memcpy(work->precision, prior, p * p * sizeof *prior);
    for (size_t l = 0; l < terms; l++)
        for (size_t m = 0; m < terms; m++)
            add_lower(work->precision, p, work->products[l * terms + m],
                      work->blocks + (l * terms * p + m) * p, terms * p);
    add_lower(work->precision, p, work->products[terms * terms], self->opening.omega, p);
    memcpy(work->factored_products, work->products, (terms * terms + 1) * sizeof *work->products);
    if (!npn_cholesky(work->precision, p, p))
        return NPN_FAIL(NPN_ERROR_NUMERIC, "the precision of the rows' levels is singular");
    return NPN_OK;
}

static void update_innovations(npn_mean *self, regressor r, const double *change)
{
    const size_t p = self->design->p;
    npn_combination sum = self->sum;

    for (size_t j = 0; j < p; j++, sum.count = 0) {
        double *v = npn_table_column(self, self->innovations, j) + r.first;
        npn_combination_add(&sum, 1, v);
        npn_combination_add(&sum, -change[j], self->level.shifted);
        for (size_t lag = 1; lag <= self->design->lags; lag++) {
            double carried = 0;
            for (size_t k = 0; k < p; k++)
                carried += change[k] * self->terms.lags[((lag - 1) * p + k) * p + j];
            npn_combination_add(&sum, carried, self->level.shifted + lag * self->design->stride);
        }
        npn_kernels()->combine(v, sum.rows, sum.weights, sum.count, 0, r.end - r.first);
    }
}

/* Draws δ, adds it to `vector`, and leaves it in place of the gradient. The caller has put the
 * prior's part of the gradient there. With the `same_prior` as in the last call, a regressor of the
 * same products needs no new factor, as among subjects of equally many rows. */
static npn_status draw_change(npn_mean *self, regressor r, const double *prior, bool same_prior,
                              npn_rng *rng, double *vector)
{
    const size_t p = self->design->p, terms = self->design->lags + 1;
    const struct npn_level_work *work = &self->level;
    bool reuse = same_prior;

    shift_regressor(self, r);
    sum_following_rows(self, r);
    work->products[terms * terms] = sum_opening_rows(self, r);
    for (size_t i = 0; i <= terms * terms; i++)
        reuse &= work->products[i] == work->factored_products[i];
    if (!reuse)
        NPN_TRY(factorise(self, prior));

    double *change = work->gradient;
    npn_draw_normal_step(work->precision, p, 0, rng, change);
    for (size_t j = 0; j < p; j++)
        vector[j] += change[j];
    update_innovations(self, r, change);
    return NPN_OK;
}

static void set_effect_prior(npn_mean *self, const double *effect)
{
    const size_t p = self->design->p;

    memset(self->level.prior, 0, p * p * sizeof *self->level.prior);
    for (size_t j = 0; j < p; j++) {
        self->level.prior[j * p + j] = 1 / NPN_EFFECT_VARIANCE;
        self->level.gradient[j] = -effect[j] / NPN_EFFECT_VARIANCE;
    }
}

/* Where subjects have many rows, an effect can move far only if their levels give way. So this step
 * takes r̄_s δ from the level of each, for the regressor's mean r̄_s over its rows. */
static npn_status trade_with_subjects(npn_mean *self, const double *values, npn_rng *rng,
                                      double *effect)
{
    const npn_mean_design *design = self->design;
    const size_t p = design->p, subjects = design->subject_count;
    const struct npn_level_work *work = &self->level;
    double *means = work->subject_means, *levels = self->terms.levels;

    memset(work->sums, 0, p * sizeof *work->sums);
    for (size_t s = 0; s < subjects; s++) {
        const size_t first = npn_subject_first(design, s), count = design->subject_ends[s] - first;
        means[s] = npn_dot(values + first, design->ones, count) / (double)count;
        for (size_t i = first; i < first + count; i++)
            work->regressor[i] = values[i] - means[s];
        for (size_t j = 0; j < p; j++)
            work->sums[j] += means[s] * levels[s * p + j];
    }
    set_effect_prior(self, effect);
    add_lower(work->prior, p, npn_dot(means, means, subjects), self->between.omega, p);
    for (size_t j = 0; j < p; j++)
        work->gradient[j] += npn_dot(self->between.omega + j * p, work->sums, p);

    NPN_TRY(draw_change(self, (regressor){work->regressor, 0, design->n}, work->prior, false, rng,
                        effect));
    for (size_t s = 0; s < subjects; s++)
        for (size_t j = 0; j < p; j++)
            levels[s * p + j] -= means[s] * work->gradient[j];
    return NPN_OK;
}

npn_status npn_draw_levels(npn_mean *self, npn_rng *rng)
{
    const npn_mean_design *design = self->design;
    const size_t p = design->p;

    prepare_filter(self);
    for (size_t k = design->regressor_count; k-- > 0;) {
        const regressor r = {design->regressors + k * design->stride, 0, design->n};
        double *effect = self->terms.effects + k * p;
        set_effect_prior(self, effect);
        NPN_TRY(draw_change(self, r, self->level.prior, false, rng, effect));
        if (design->subject_count > 0)
            NPN_TRY(trade_with_subjects(self, r.values, rng, effect));
    }
    for (size_t s = 0; s < design->subject_count; s++) {
        const regressor r = {design->ones, npn_subject_first(design, s), design->subject_ends[s]};
        double *level = self->terms.levels + s * p;
        for (size_t j = 0; j < p; j++)
            self->level.gradient[j] = -npn_dot(self->between.omega + j * p, level, p);
        NPN_TRY(draw_change(self, r, self->between.omega, s > 0, rng, level));
    }
    return NPN_OK;
}
