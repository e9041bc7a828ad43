/* The lags A, a column at a time, with the factors' scores integrated out.
 *
 * With Z the earlier rows and R = Z′WV kept up to date, column j of A is a regression whose
 * likelihood has the precision G = ω_jj Z′WZ and the linear term b = (RΩ)_j + GA_j. Its entries
 * integrate out, as those of Ω do, so that one of two correlated predictors can take the other's
 * place.
 *
 * Where subjects have lags of their own, that regression holds their departures from A fixed. So
 * the first pass is by single entries instead, with the departures integrated out. */
#include "mean/lags.h"

#include <math.h>
#include <string.h>

static const double slab_variance = 0.09;
static const double own_variance = 0.25; /* of a column's own lag */

/* Over the columns, each of which is drawn given the others. A pass costs little beside one over
 * the rows. */
enum {
    PASSES = 2
};

/* The shapes of the density's beta prior, as for the edges of Ω. */
static const double prior_edges = 1, prior_gaps = 10;

npn_lag_prior npn_lag_prior_of(const npn_mean *self, size_t entry, double odds_against)
{
    return npn_lag_kind_of(self, entry) == NPN_LAG_OWN
               ? (npn_lag_prior){own_variance, 0}
               : (npn_lag_prior){slab_variance, odds_against};
}

/* Each block's Z′WZ and Z′WV, a lag at a time. */
static void sum_products(npn_mean *self)
{
    const npn_mean_design *design = self->design;
    const size_t p = design->p, lags = design->lags, stride = design->stride, order = lags * p;

    for (size_t l = 0; l < lags; l++) {
        for (size_t d = 0; d < p; d++)
            npn_kernels()->multiply(npn_table_column(self, self->work_table, d),
                                    npn_table_column(self, self->deviations, d) + lags - 1 - l,
                                    self->follow_weights + lags, design->n - lags);
        for (size_t b = 0; b < npn_block_count(self); b++) {
            const npn_block block = npn_block_after(npn_block_at(self, b), lags);
            const size_t count = block.end - block.first, row = b * order + l * p;
            const double *weighted = self->work_table + block.first - lags;
            for (size_t m = 0; m <= l; m++)
                npn_gemm(NPN_AS_IS, NPN_TRANSPOSED, p, p, count, 1, weighted, stride,
                         self->deviations + block.first - 1 - m, stride, 0,
                         self->lag.grams + row * order + m * p, order);
            npn_gemm(NPN_AS_IS, NPN_TRANSPOSED, p, p, count, 1, weighted, stride,
                     self->innovations + block.first, stride, 0, self->lag.crosses + row * p, p);
        }
    }
    for (size_t b = 0; b < npn_block_count(self); b++)
        npn_mirror_lower(self->lag.grams + b * order * order, order, order);
}

/* Writes the sum of `count` arrays that lie one after another. */
static void add_arrays(const double *arrays, size_t count, size_t size, double *total)
{
    memcpy(total, arrays, size * sizeof *total);
    for (size_t b = 1; b < count; b++)
        for (size_t i = 0; i < size; i++)
            total[i] += arrays[b * size + i];
}

/* One column's regression on the earlier rows, whose linear term −b is left in `linear`. Lists the
 * predictors that are in, and their entries. */
static size_t read_column(npn_mean *self, size_t j, double odds_against)
{
    const size_t p = self->design->p, order = self->design->lags * p;
    const struct npn_lag_work *work = &self->lag;
    const npn_candidates *candidates = &work->predictors.candidates;
    const double *omega = self->marginal + j * p;
    size_t count = 0;

    for (size_t k = 0; k < order; k++) {
        const npn_lag_prior prior = npn_lag_prior_of(self, k * p + j, odds_against);
        work->linear[k] = -npn_kernels()->dot(work->cross + k * p, omega, p);
        work->precision[k] = 1 / prior.variance;
        work->odds_against[k] = prior.odds_against;
        if (self->terms.lags[k * p + j] != 0) {
            work->predictors.members[count] = k;
            work->values[count++] = self->terms.lags[k * p + j];
        }
    }
    for (size_t k = 0; k < order; k++) {
        const double *gram = work->gram + k * order;
        for (size_t i = 0; i < count; i++)
            work->linear[k] -= omega[j] * work->values[i] * gram[work->predictors.members[i]];
        candidates->pivot[k] = omega[j] * gram[k] + work->precision[k];
        candidates->residual[k] = work->linear[k];
    }
    return count;
}

/* Row k of G. */
static void write_row(const npn_mean *self, size_t j, size_t k, double *row)
{
    const size_t p = self->design->p, order = self->design->lags * p;

    for (size_t m = 0; m < order; m++)
        row[m] = self->marginal[j * p + j] * self->lag.gram[k * order + m];
}

static void set_entry(npn_mean *self, size_t k, size_t j, double value)
{
    const size_t p = self->design->p, order = self->design->lags * p;
    double *entry = self->terms.lags + k * p + j;

    for (size_t m = 0; m < order && value != *entry; m++)
        self->lag.cross[m * p + j] -= (value - *entry) * self->lag.gram[k * order + m];
    *entry = value;
}

static void draw_column(npn_mean *self, size_t j, double odds_against, npn_rng *rng)
{
    const size_t p = self->design->p, order = self->design->lags * p;
    struct npn_lag_work *work = &self->lag;
    npn_subset *predictors = &work->predictors;
    double *rows = npn_subset_begin(predictors, work->linear);
    const size_t count = read_column(self, j, odds_against);

    for (size_t i = 0; i < count; i++)
        write_row(self, j, predictors->members[i], rows + i * predictors->stride);
    npn_subset_start(predictors, predictors->members, count);

    npn_kernels()->uniforms(rng, 1, work->uniform, order);
    for (size_t k = npn_subset_scan(predictors); k < order; k = npn_subset_scan(predictors)) {
        if (predictors->present[k] != 0) {
            npn_subset_drop(predictors, k);
            set_entry(self, k, j, 0);
            continue;
        }
        write_row(self, j, k, npn_subset_next_row(predictors));
        npn_subset_consider(predictors);
        npn_subset_add(predictors, k);
    }

    npn_regression_draw(&predictors->regression, rng, 0, work->values);
    for (size_t i = 0; i < npn_subset_count(predictors); i++)
        set_entry(self, predictors->members[i], j, work->values[i]);
    for (size_t k = 0; k < order; k++)
        self->terms.lag_probability[k * p + j] += predictors->candidates.probability[k] / PASSES;
}

static void draw_entries(npn_mean *self, double odds_against, npn_rng *rng)
{
    const size_t p = self->design->p, order = self->design->lags * p;

    for (size_t entry = 0; entry < order * p; entry++) {
        const npn_lag_prior prior = npn_lag_prior_of(self, entry, odds_against);
        const npn_lag_evidence evidence = npn_open_lag_entry(self, entry, rng);
        self->terms.lag_probability[entry] += npn_slab_probability(evidence, prior) / PASSES;
        npn_close_lag_entry(self, entry, npn_draw_spike_or_slab(evidence, prior, rng), rng);
    }
}

static void allocate_for_subjects(struct npn_lag_work *work, npn_arena *arena, size_t subjects,
                                  size_t order, size_t p)
{
    double **const like_lags[] = {work->ratios, work->ratios + 1, work->images,   work->images + 1,
                                  work->moved,  work->moved + 1,  &work->pattern, &work->pull};

    work->grams = NPN_NEW(arena, double, (subjects * order * order));
    work->crosses = NPN_NEW(arena, double, (subjects * order * p + NPN_PAD));
    for (size_t i = 0; i < sizeof like_lags / sizeof *like_lags; i++)
        *like_lags[i] = NPN_NEW(arena, double, (order * p + NPN_PAD));
}

void npn_lag_work_allocate(npn_mean *self)
{
    struct npn_lag_work *work = &self->lag;
    npn_arena *arena = &self->arena;
    const size_t p = self->design->p, order = self->design->lags * p;
    const size_t room = npn_stride(order) + NPN_PAD;
    double **const vectors[] = {&work->linear, &work->precision, &work->odds_against,
                                &work->uniform, &work->values};

    work->grams = work->gram = NPN_NEW(arena, double, (order * order));
    work->crosses = work->cross = NPN_NEW(arena, double, order *p + NPN_PAD);
    work->evidence = NPN_NEW(arena, npn_lag_evidence, npn_block_count(self));
    work->old_values = NPN_NEW(arena, double, npn_block_count(self));
    if (self->design->subject_lags)
        allocate_for_subjects(work, arena, self->design->subject_count, order, p);
    for (size_t i = 0; i < sizeof vectors / sizeof *vectors; i++)
        *vectors[i] = NPN_NEW(arena, double, room);
    npn_subset_allocate(&work->predictors, arena, order,
                        (npn_candidates){.pivot = NPN_NEW(arena, double, room),
                                         .residual = NPN_NEW(arena, double, room),
                                         .probability = NPN_NEW(arena, double, room),
                                         .precision = work->precision,
                                         .odds_against = work->odds_against,
                                         .uniform = work->uniform,
                                         .count = order});
}

double npn_draw_lag_density(npn_mean *self, size_t present, npn_rng *rng)
{
    const size_t p = self->design->p, possible = self->design->lags * p * (p - 1);
    const double edges = npn_draw_gamma(rng, prior_edges + (double)present);
    const double gaps = npn_draw_gamma(rng, prior_gaps + (double)(possible - present));

    *self->terms.lag_density = edges / (edges + gaps);
    return gaps / edges;
}

void npn_begin_lags(npn_mean *self)
{
    const size_t bytes = self->design->lags * self->design->p * self->design->p * sizeof(double);

    npn_mean_refresh(self);
    sum_products(self);
    memset(self->terms.lag_probability, 0, bytes);
    if (self->design->tied_lags)
        memset(self->terms.lag_differences, 0, bytes);
}

void npn_end_lags(npn_mean *self)
{
    if (self->design->subject_lags)
        npn_compose_subject_lags(self);
    npn_mean_refresh(self);
}

void npn_draw_lags(npn_mean *self, npn_rng *rng)
{
    const size_t p = self->design->p, order = self->design->lags * p;
    const bool varied = self->design->subject_lags;
    size_t present = 0;

    for (size_t entry = 0; entry < order * p; entry++)
        present += npn_lag_kind_of(self, entry) == NPN_LAG_CROSS && self->terms.lags[entry] != 0;
    const double odds_against = npn_draw_lag_density(self, present, rng);

    npn_begin_lags(self);
    if (varied) {
        draw_entries(self, odds_against, rng);
        add_arrays(self->lag.grams, npn_block_count(self), order * order, self->lag.gram);
        add_arrays(self->lag.crosses, npn_block_count(self), order * p, self->lag.cross);
        npn_draw_lag_spreads(self, rng);
    }
    for (size_t pass = varied; pass < PASSES; pass++)
        for (size_t j = 0; j < p; j++)
            draw_column(self, j, odds_against, rng);
    npn_end_lags(self);
}
