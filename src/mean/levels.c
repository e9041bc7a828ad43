/* The intercept, the covariates' effects and the subjects' levels, by one kind of step.
 *
 * Each is a vector that row i's level holds r_i times, for a regressor r. Adding δ to it moves the
 * innovation v_i by −Σ_l r_(i−l) Φ_l′δ, with Φ_0 = I and Φ_l = −A_l, so δ has a normal law. The
 * factors' scores are integrated out. A subject's level, and so its step, may span several groups.
 */
#include "mean/state.h"

#include <npn/data.h>

#include <string.h>

/* A regressor that is 0 outside these rows of a group, which lie in these blocks. */
typedef struct regressor {
    const double *values;
    size_t first, end;
    size_t first_block, end_block;
} regressor;

static regressor over_all_rows(const npn_mean *self, const double *values)
{
    return (regressor){values, 0, self->design->n, 0, npn_block_count(self)};
}

static regressor of_subject(const npn_mean *self, size_t s)
{
    const npn_mean_design *design = self->design;
    const size_t b = design->subject_lags ? s : 0;

    return (regressor){design->ones, npn_subject_first(design, s), design->subject_ends[s], b,
                       b + (npn_subject_size(design, s) > 0)};
}

static regressor within_block(const npn_mean *self, regressor r, size_t b)
{
    const npn_block block = npn_block_at(self, b);

    return (regressor){r.values, r.first > block.first ? r.first : block.first,
                       r.end < block.end ? r.end : block.end, b, b + 1};
}

/* Each block's ΦΩ̃ and ΦΩ̃Φ′, with the lags one below another. */
static void prepare_filters(npn_mean *self)
{
    const size_t p = self->design->p, order = (self->design->lags + 1) * p;
    const struct npn_level_work *work = &self->level;

    if (order == p) {
        memcpy(work->pulls, self->marginal, p * p * sizeof *work->pulls);
        memcpy(work->blocks, self->marginal, p * p * sizeof *work->blocks);
        return;
    }
    for (size_t b = 0; b < npn_block_count(self); b++) {
        const double *lags = npn_block_at(self, b).lags;
        double *pulls = work->pulls + b * order * p;
        for (size_t i = p * p; i < order * p; i++)
            work->filter[i] = -lags[i - p * p];
        npn_gemm(NPN_AS_IS, NPN_AS_IS, order, p, p, 1, work->filter, p, self->marginal, p, 0, pulls,
                 p);
        npn_gemm(NPN_AS_IS, NPN_TRANSPOSED, order, order, p, 1, pulls, p, work->filter, p, 0,
                 work->blocks + b * order * order, order);
    }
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

static void add_lower(double *matrix, size_t order, double weight, const double *term,
                      size_t term_stride)
{
    for (size_t j = 0; j < order && weight != 0; j++)
        for (size_t k = 0; k <= j; k++)
            matrix[j * order + k] += weight * term[j * term_stride + k];
}

/* Adds to the `law` of δ what the following rows of one block say. */
static void add_following_rows(npn_mean *self, regressor r, const struct npn_level_work *law)
{
    const size_t p = self->design->p, terms = self->design->lags + 1, count = r.end - r.first;
    const size_t stride = self->design->stride, order = terms * p;
    const npn_kernel_set *kernels = npn_kernels();
    const struct npn_level_work *work = &self->level;

    for (size_t lag = 0; lag < terms; lag++) {
        const size_t row = r.first_block * order + lag * p;
        kernels->multiply(work->weighted, self->counted_weights + r.first,
                          work->shifted + lag * stride, count);
        for (size_t other = 0; other < terms; other++)
            add_lower(law->precision, p,
                      kernels->dot(work->weighted, work->shifted + other * stride, count),
                      work->blocks + row * order + other * p, order);
        for (size_t j = 0; j < p; j++)
            work->sums[j] = kernels->dot(
                work->weighted, npn_table_column(self, self->innovations, j) + r.first, count);
        for (size_t j = 0; j < p; j++)
            law->gradient[j] += npn_dot(work->pulls + (row + j) * p, work->sums, p);
    }
}

static void add_opening_rows(npn_mean *self, regressor r, const struct npn_level_work *law)
{
    const size_t p = self->design->p;
    double *sums = self->level.sums, squares = 0;

    memset(sums, 0, p * sizeof *sums);
    for (size_t i = r.first; i < r.end; i++) {
        if (!npn_row_opens(self, i))
            continue;
        const double weight = self->terms.weights[i] * r.values[i];
        squares += weight * r.values[i];
        for (size_t j = 0; j < p; j++)
            sums[j] += weight * npn_table_column(self, self->innovations, j)[i];
    }
    for (size_t j = 0; j < p; j++)
        law->gradient[j] += npn_dot(self->opening.omega + j * p, sums, p);
    add_lower(law->precision, p, squares, self->opening.omega, p);
}

static void add_rows(npn_mean *self, regressor r, const struct npn_level_work *law)
{
    for (size_t b = r.first_block; b < r.end_block; b++) {
        const regressor part = within_block(self, r, b);
        shift_regressor(self, part);
        add_following_rows(self, part, law);
    }
    if (self->design->lags > 0)
        add_opening_rows(self, r, law);
}

/* Subjects of equally many rows may have the same precision, which then needs no new factor. */
static npn_status factorise(const struct npn_level_work *law, size_t p)
{
    bool same = true;

    for (size_t j = 0; j < p && same; j++)
        for (size_t k = 0; k <= j; k++)
            same &= law->precision[j * p + k] == law->factored[j * p + k];
    if (same)
        return NPN_OK;
    memcpy(law->factor, law->precision, p * p * sizeof *law->factor);
    memcpy(law->factored, law->precision, p * p * sizeof *law->factored);
    if (npn_cholesky(law->factor, p, p))
        return NPN_OK;
    law->factored[0] = NAN;
    return NPN_FAIL(NPN_ERROR_NUMERIC, "the precision of the rows' levels is singular");
}

/* For a regressor within one block, which has been shifted. */
static void update_innovations(npn_mean *self, regressor r, const double *change)
{
    const size_t p = self->design->p;
    const double *lags = npn_block_at(self, r.first_block).lags;
    npn_combination sum = self->sum;

    for (size_t j = 0; j < p; j++, sum.count = 0) {
        double *v = npn_table_column(self, self->innovations, j) + r.first;
        npn_combination_add(&sum, 1, v);
        npn_combination_add(&sum, -change[j], self->level.shifted);
        for (size_t lag = 1; lag <= self->design->lags; lag++) {
            double carried = 0;
            for (size_t k = 0; k < p; k++)
                carried += change[k] * lags[((lag - 1) * p + k) * p + j];
            npn_combination_add(&sum, carried, self->level.shifted + lag * self->design->stride);
        }
        npn_kernels()->combine(v, sum.rows, sum.weights, sum.count, 0, r.end - r.first);
    }
}

/* Draws δ for a regressor in each group, and updates V. The caller has put the prior's precision
 * and gradient in the first group's work, and δ takes the gradient's place. */
static npn_status draw_change(npn_mean *const *groups, const regressor *r, size_t count,
                              npn_rng *rng)
{
    const size_t p = groups[0]->design->p;
    const struct npn_level_work *law = &groups[0]->level;

    for (size_t g = 0; g < count; g++)
        add_rows(groups[g], r[g], law);
    NPN_TRY(factorise(law, p));
    npn_draw_normal_step(law->factor, p, 0, rng, law->gradient);
    for (size_t g = 0; g < count; g++)
        for (size_t b = r[g].first_block; b < r[g].end_block; b++) {
            const regressor part = within_block(groups[g], r[g], b);
            if (r[g].end_block > r[g].first_block + 1)
                shift_regressor(groups[g], part);
            update_innovations(groups[g], part, law->gradient);
        }
    return NPN_OK;
}

static void add_multiple(double *sum, double weight, const double *term, size_t p)
{
    for (size_t j = 0; j < p && weight != 0; j++)
        sum[j] += weight * term[j];
}

static void clear_law(const struct npn_level_work *law, size_t p)
{
    memset(law->precision, 0, p * p * sizeof *law->precision);
    memset(law->gradient, 0, p * sizeof *law->gradient);
}

/* Of an effect that is to gain `weight` times δ. */
static void add_effect_prior(const struct npn_level_work *law, size_t p, double weight,
                             const double *effect)
{
    for (size_t j = 0; j < p && weight != 0; j++)
        law->precision[j * p + j] += weight * weight / NPN_EFFECT_VARIANCE;
    add_multiple(law->gradient, -weight / NPN_EFFECT_VARIANCE, effect, p);
}

static npn_status draw_effect(npn_mean *self, size_t k, npn_rng *rng)
{
    const npn_mean_design *design = self->design;
    const regressor r = over_all_rows(self, self->regressors + k * design->stride);
    double *effect = self->terms.effects + k * design->p;

    clear_law(&self->level, design->p);
    add_effect_prior(&self->level, design->p, 1, effect);
    NPN_TRY(draw_change(&self, &r, 1, rng));
    add_multiple(effect, 1, self->level.gradient, design->p);
    return NPN_OK;
}

/* Each group turns its covariates in its own way. This is the weight of a group's regressor m in
 * the mixture of covariates that is the `first` group's regressor k. */
static double weight_in(const npn_mean *first, size_t k, const npn_mean *group, size_t m)
{
    const size_t count = first->design->regressor_count;

    if (group == first)
        return m == k;
    return npn_dot(first->design->rotation + k * count, group->design->rotation + m * count, count);
}

/* Leaves that mixture in each group's `regressor`, less each subject's mean of it over all groups,
 * and those means in the first group's `subject_means`. */
static void centre_on_subjects(npn_mean *const *groups, size_t count, size_t k)
{
    double *means = groups[0]->level.subject_means;

    for (size_t g = 0; g < count; g++) {
        const npn_mean_design *design = groups[g]->design;
        for (size_t m = 0; m < design->regressor_count; m++)
            if (g > 0 || m == k)
                npn_combination_add(&groups[g]->sum, weight_in(groups[0], k, groups[g], m),
                                    groups[g]->regressors + m * design->stride);
        npn_add_up(groups[g], groups[g]->level.regressor, design->n);
    }
    for (size_t s = 0; s < groups[0]->design->subject_count; s++) {
        double sum = 0, rows = 0;
        for (size_t g = 0; g < count; g++) {
            const regressor own = of_subject(groups[g], s);
            sum += npn_dot(groups[g]->level.regressor + own.first, own.values, own.end - own.first);
            rows += (double)(own.end - own.first);
        }
        means[s] = sum / npn_max(rows, 1);
        for (size_t g = 0; g < count; g++) {
            const regressor own = of_subject(groups[g], s);
            for (size_t i = own.first; i < own.end; i++)
                groups[g]->level.regressor[i] -= means[s];
        }
    }
}

/* Where subjects have many rows, an effect can move far only if their levels give way. So this step
 * takes r̄_s δ from the level of each, for the regressor's mean r̄_s over its rows. */
static npn_status trade_with_subjects(npn_mean *const *groups, size_t count, size_t k, npn_rng *rng)
{
    const npn_mean *first = groups[0];
    const size_t p = first->design->p, subjects = first->design->subject_count;
    const size_t effects = first->design->regressor_count;
    const struct npn_level_work *law = &first->level;
    regressor r[NPN_MAX_GROUPS] = {0};

    centre_on_subjects(groups, count, k);
    clear_law(law, p);
    memset(law->sums, 0, p * sizeof *law->sums);
    for (size_t s = 0; s < subjects; s++)
        add_multiple(law->sums, law->subject_means[s], first->terms.levels + s * p, p);
    add_lower(law->precision, p, npn_dot(law->subject_means, law->subject_means, subjects),
              first->between.omega, p);
    for (size_t j = 0; j < p; j++)
        law->gradient[j] = npn_dot(first->between.omega + j * p, law->sums, p);
    for (size_t g = 0; g < count; g++) {
        r[g] = over_all_rows(groups[g], groups[g]->level.regressor);
        for (size_t m = 0; m < effects; m++)
            add_effect_prior(law, p, weight_in(first, k, groups[g], m),
                             groups[g]->terms.effects + m * p);
    }

    NPN_TRY(draw_change(groups, r, count, rng));
    for (size_t g = 0; g < count; g++) {
        for (size_t m = 0; m < effects; m++)
            add_multiple(groups[g]->terms.effects + m * p, weight_in(first, k, groups[g], m),
                         law->gradient, p);
        for (size_t s = 0; s < subjects; s++)
            add_multiple(groups[g]->terms.levels + s * p, -law->subject_means[s], law->gradient, p);
    }
    return NPN_OK;
}

static npn_status draw_level(npn_mean *const *groups, size_t count, size_t s, npn_rng *rng)
{
    const npn_mean *first = groups[0];
    const size_t p = first->design->p;
    regressor r[NPN_MAX_GROUPS] = {0};

    memcpy(first->level.precision, first->between.omega, p * p * sizeof(double));
    for (size_t j = 0; j < p; j++)
        first->level.gradient[j] =
            -npn_dot(first->between.omega + j * p, first->terms.levels + s * p, p);
    for (size_t g = 0; g < count; g++)
        r[g] = of_subject(groups[g], s);
    NPN_TRY(draw_change(groups, r, count, rng));
    for (size_t g = 0; g < count; g++)
        add_multiple(groups[g]->terms.levels + s * p, 1, first->level.gradient, p);
    return NPN_OK;
}

npn_status npn_draw_levels(npn_mean *const *groups, size_t count, npn_rng *rng)
{
    const npn_mean_design *design = groups[0]->design;

    for (size_t g = 0; g < count; g++)
        prepare_filters(groups[g]);
    for (size_t k = design->regressor_count; k-- > 0;) {
        for (size_t g = 0; g < count; g++)
            NPN_TRY(draw_effect(groups[g], k, rng));
        if (design->subject_count > 0)
            NPN_TRY(trade_with_subjects(groups, count, k, rng));
    }
    for (size_t s = 0; s < design->subject_count; s++)
        NPN_TRY(draw_level(groups, count, s, rng));
    return NPN_OK;
}
