/* Each subject's own lags: A_s = A + τ ∘ U_s, where the entries of U_s are standard normal.
 *
 * An entry's spread is τ = |c| r. The typical spread c has one value for the columns' own lags and
 * one for the others, and may be 0; the ratio r lets an entry depart from it. With Z_s a subject's
 * earlier rows, everything is drawn from G_s = Z_s′WZ_s and R_s = Z_s′WV_s, which is kept up to
 * date. */
#include "mean/lags.h"

#include <string.h>

/* c is 0 with probability ½, and otherwise normal with this deviation. */
static const double typical_deviation[NPN_LAG_KINDS] = {
    [NPN_LAG_CROSS] = 0.1, [NPN_LAG_OWN] = 0.15};

/* log r is logistic with this scale, so nineteen entries in twenty are within a factor of two. */
static const double ratio_scale = 0.2;

static size_t entry_count(const npn_mean *self)
{
    return self->design->lags * self->design->p * self->design->p;
}

/* cr, whose sign means nothing. */
static double signed_spread(const npn_mean *self, size_t entry)
{
    return self->terms.typical_spreads[npn_lag_kind_of(self, entry)] *
           exp(self->terms.log_ratios[entry]);
}

double npn_mean_lag_spread(const npn_mean *self, size_t entry)
{
    return self->design->subject_lags ? fabs(signed_spread(self, entry)) : 0;
}

const double *npn_mean_subject_lags(const npn_mean *self)
{
    return self->terms.subject_lags;
}

void npn_start_subject_lags(npn_mean *self)
{
    memcpy(self->terms.typical_spreads, typical_deviation, sizeof typical_deviation);
}

void npn_compose_subject_lags(npn_mean *self)
{
    const size_t entries = entry_count(self), end = self->design->subject_count * entries;
    const npn_mean_terms *terms = &self->terms;

    for (size_t entry = 0; entry < entries; entry++) {
        const double spread = signed_spread(self, entry);
        for (size_t at = entry; at < end; at += entries)
            terms->subject_lags[at] = terms->lags[entry] + spread * terms->departures[at];
    }
}

static double ratio_log_prior(double log_ratio)
{
    const double distance = fabs(log_ratio) / ratio_scale;

    return -distance - 2 * log1p(exp(-distance));
}

/* Leaves each subject's likelihood of its own value e of an entry, exp(be − ge²/2). */
static void read_entry(npn_mean *self, size_t entry)
{
    const size_t p = self->design->p, order = self->design->lags * p, k = entry / p, j = entry % p;
    const struct npn_lag_work *work = &self->lag;
    const double *omega = self->marginal + j * p;
    const double spread = self->design->subject_lags ? signed_spread(self, entry) : 0;

    for (size_t b = 0; b < npn_block_count(self); b++) {
        const double departure = spread != 0 ? self->terms.departures[b * order * p + entry] : 0;
        const double precision = omega[j] * work->grams[(b * order + k) * order + k];
        const double value = work->old_values[b] = self->terms.lags[entry] + spread * departure;
        work->evidence[b] = (npn_lag_evidence){
            precision, npn_dot(work->crosses + (b * order + k) * p, omega, p) + precision * value};
    }
}

/* What the subjects say of the common value, with their own integrated out; and the logarithm of
 * the likelihood where that value is 0. */
static npn_lag_evidence pool_subjects(const npn_mean *self, double spread, double *log_likelihood)
{
    const double variance = spread * spread;
    npn_lag_evidence pooled = {0};
    npn_log_product shares = {0, 1};
    double squares = 0;

    for (size_t b = 0; b < npn_block_count(self); b++) {
        const npn_lag_evidence own = self->lag.evidence[b];
        const double share = 1 / (1 + own.precision * variance);
        pooled.precision += share * own.precision;
        pooled.linear += share * own.linear;
        squares += share * own.linear * own.linear;
        npn_log_multiply(&shares, share);
    }
    *log_likelihood = (npn_log_of(shares) + variance * squares) / 2;
    return pooled;
}

/* Of the entry's present r, given its common value. */
static double ratio_log_density(const npn_mean *self, size_t entry, npn_lag_evidence *pooled)
{
    const double common = self->terms.lags[entry];
    double at_zero = 0;

    *pooled = pool_subjects(self, npn_mean_lag_spread(self, entry), &at_zero);
    return at_zero + common * (pooled->linear - common * pooled->precision / 2) +
           (self->design->subject_lags ? ratio_log_prior(self->terms.log_ratios[entry]) : 0);
}

npn_lag_evidence npn_open_lag_entry(npn_mean *self, size_t entry, npn_rng *rng)
{
    npn_lag_evidence pooled, proposed;

    read_entry(self, entry);
    const double before = ratio_log_density(self, entry, &pooled);
    if (!self->design->subject_lags)
        return pooled;

    const double old = self->terms.log_ratios[entry];
    self->terms.log_ratios[entry] += 2 * ratio_scale * npn_draw_normal(rng);
    if (log(npn_draw_uniform(rng)) < ratio_log_density(self, entry, &proposed) - before)
        return proposed;
    self->terms.log_ratios[entry] = old;
    return pooled;
}

void npn_close_lag_entry(npn_mean *self, size_t entry, double common, npn_rng *rng)
{
    const size_t p = self->design->p, order = self->design->lags * p, k = entry / p, j = entry % p;
    const struct npn_lag_work *work = &self->lag;
    const double spread = self->design->subject_lags ? signed_spread(self, entry) : 0;

    self->terms.lags[entry] = common;
    for (size_t b = 0; b < npn_block_count(self); b++) {
        const npn_lag_evidence own = work->evidence[b];
        const double *gram = work->grams + (b * order + k) * order;
        double *cross = work->crosses + b * order * p + j, change = common - work->old_values[b];
        if (self->design->subject_lags) {
            const double share = 1 / (1 + own.precision * spread * spread);
            const double departure = share * spread * (own.linear - own.precision * common) +
                                     sqrt(share) * npn_draw_normal(rng);
            self->terms.departures[b * order * p + entry] = departure;
            change += spread * departure;
        }
        for (size_t m = 0; m < order && change != 0; m++)
            cross[m * p] -= change * gram[m];
    }
}

/* Adding δ to the two values of c multiplies the likelihood by exp(δ′linear − δ′precision δ/2). */
typedef struct spread_likelihood {
    double linear[NPN_LAG_KINDS], precision[NPN_LAG_KINDS][NPN_LAG_KINDS];
} spread_likelihood;

/* For E = r ∘ U_s in the entries of one kind, the terms are tr E′R_sΩ and tr E′G_sEΩ. Adds G_sE to
 * `moved`, as R falls by δ times that. */
static void add_subject(npn_mean *self, size_t s, spread_likelihood *sums)
{
    const size_t p = self->design->p, order = self->design->lags * p, entries = order * p;
    const struct npn_lag_work *work = &self->lag;
    const npn_kernel_set *kernels = npn_kernels();

    for (size_t kind = 0; kind < NPN_LAG_KINDS; kind++) {
        double *image = work->images[kind];
        kernels->multiply(work->pattern, work->ratios[kind], self->terms.departures + s * entries,
                          entries);
        npn_gemm(NPN_AS_IS, NPN_AS_IS, order, p, order, 1, work->grams + s * order * order, order,
                 work->pattern, p, 0, image, p);
        npn_gemm(NPN_AS_IS, NPN_AS_IS, order, p, p, 1, work->pattern, p, self->marginal, p, 0,
                 work->pull, p);
        sums->linear[kind] += kernels->dot(work->pull, work->crosses + s * entries, entries);
        for (size_t other = 0; other <= kind; other++)
            sums->precision[other][kind] = sums->precision[kind][other] +=
                kernels->dot(work->pull, work->images[other], entries);
        for (size_t i = 0; i < entries; i++)
            work->moved[kind][i] += image[i];
    }
}

/* Given U and r, each c is a coefficient of a regression (Frühwirth-Schnatter and Wagner, 2010). */
static void draw_typical_spreads(npn_mean *self, npn_rng *rng)
{
    const size_t entries = entry_count(self);
    const struct npn_lag_work *work = &self->lag;
    spread_likelihood sums = {0};

    for (size_t kind = 0; kind < NPN_LAG_KINDS; kind++)
        for (size_t i = 0; i < entries; i++) {
            work->ratios[kind][i] =
                npn_lag_kind_of(self, i) == kind ? exp(self->terms.log_ratios[i]) : 0;
            work->moved[kind][i] = 0;
        }
    for (size_t s = 0; s < self->design->subject_count; s++)
        add_subject(self, s, &sums);
    for (size_t kind = 0; kind < NPN_LAG_KINDS; kind++) {
        const double old = self->terms.typical_spreads[kind],
                     precision = sums.precision[kind][kind];
        const npn_lag_evidence evidence = {precision, sums.linear[kind] + precision * old};
        const npn_lag_prior prior = {typical_deviation[kind] * typical_deviation[kind], 1};
        const double change =
            (self->terms.typical_spreads[kind] = npn_draw_spike_or_slab(evidence, prior, rng)) -
            old;
        sums.linear[1 - kind] -= change * sums.precision[1 - kind][kind];
        for (size_t i = 0; i < entries; i++)
            work->cross[i] -= change * work->moved[kind][i];
    }
}

/* Long series fix every τ, and c can then move only if the ratios give way. */
static void trade_with_ratios(npn_mean *self, npn_lag_kind kind, npn_rng *rng)
{
    const size_t entries = entry_count(self), own = self->design->lags * self->design->p;
    const double count = (double)(kind == NPN_LAG_OWN ? own : entries - own);
    const double step = 4 * ratio_scale * npn_draw_normal(rng) / sqrt(count);
    double *typical = &self->terms.typical_spreads[kind], *log_ratios = self->terms.log_ratios;
    const double standard = *typical / typical_deviation[kind];
    double gain = *typical != 0 ? step - standard * standard * expm1(2 * step) / 2 : 0;

    for (size_t i = 0; i < entries; i++)
        if (npn_lag_kind_of(self, i) == kind)
            gain += ratio_log_prior(log_ratios[i] - step) - ratio_log_prior(log_ratios[i]);
    if (log(npn_draw_uniform(rng)) >= gain)
        return;
    *typical *= exp(step);
    for (size_t i = 0; i < entries; i++)
        log_ratios[i] -= npn_lag_kind_of(self, i) == kind ? step : 0;
}

void npn_draw_lag_spreads(npn_mean *self, npn_rng *rng)
{
    draw_typical_spreads(self, rng);
    trade_with_ratios(self, NPN_LAG_CROSS, rng);
    trade_with_ratios(self, NPN_LAG_OWN, rng);
}
