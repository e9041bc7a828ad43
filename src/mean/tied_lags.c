/* The lags of several groups, an entry at a time. An entry is absent from all, equal in all, or
 * different. Where it differs each group has a value of its own from the slab, or, if it joins two
 * columns, 0: every set of groups but the empty one is then equally likely to have it. */
#include "mean/lags.h"

#include <npn/data.h>

/* The shapes of the beta prior on the share of entries that differ, among those that are present.
 */
static const double prior_different = 1, prior_equal = 10;

/* Over the entries. With subjects' own lags a pass costs as much as one over the rows. */
enum {
    PASSES = 4,
    PASSES_WITH_SUBJECTS = 1
};

typedef enum agreement {
    ABSENT,
    EQUAL,
    DIFFERENT,
    AGREEMENTS
} agreement;

typedef struct tie {
    npn_mean *const *groups;
    size_t count, passes;
    double odds_against; /* an entry between two columns */
    double share;        /* of those that differ */
} tie;

static agreement agreement_at(const tie *self, size_t entry)
{
    const double first = self->groups[0]->terms.lags[entry];

    for (size_t g = 1; g < self->count; g++)
        if (self->groups[g]->terms.lags[entry] != first)
            return DIFFERENT;
    return first != 0 ? EQUAL : ABSENT;
}

static void draw_shares(tie *self, size_t entries, npn_rng *rng)
{
    size_t counts[AGREEMENTS] = {0}, edges = 0;

    for (size_t entry = 0; entry < entries; entry++) {
        const agreement found = agreement_at(self, entry);
        counts[found]++;
        edges += found != ABSENT && npn_lag_kind_of(self->groups[0], entry) == NPN_LAG_CROSS;
    }
    const double different = npn_draw_gamma(rng, prior_different + (double)counts[DIFFERENT]);
    self->share =
        different / (different + npn_draw_gamma(rng, prior_equal + (double)counts[EQUAL]));
    self->odds_against = npn_draw_lag_density(self->groups[0], edges, rng);
}

/* What the groups say of one entry. */
typedef struct entry_law {
    npn_lag_evidence own[NPN_MAX_GROUPS], pooled;
    npn_lag_prior apart; /* of a group's value where they differ, but that all may not be 0 */
    double some;         /* the probability, under that, that some value is not 0 */
    double chances[AGREEMENTS];
} entry_law;

static void weigh_agreements(const tie *self, entry_law *law)
{
    const bool optional = law->apart.odds_against > 0;
    double apart = 0, *chances = law->chances;

    for (size_t g = 0; g < self->count; g++) {
        const double factor = npn_slab_log_factor(law->own[g], law->apart.variance);
        apart += optional ? npn_max(factor, 0) + log1p(exp(-fabs(factor))) : factor;
    }
    law->some = optional ? -expm1(-apart) : 1;
    if (optional)
        apart += log(law->some / (double)((1U << self->count) - 1));

    const double equal = npn_slab_log_factor(law->pooled, law->apart.variance);
    const double most = npn_max(equal, apart);
    chances[ABSENT] = optional ? self->odds_against * exp(-most) : 0;
    chances[EQUAL] = (1 - self->share) * exp(equal - most);
    chances[DIFFERENT] = self->share * exp(apart - most);
    const double total = chances[ABSENT] + chances[EQUAL] + chances[DIFFERENT];
    for (size_t i = 0; i < AGREEMENTS; i++)
        chances[i] /= total;
}

static void draw_values(const tie *self, const entry_law *law, npn_rng *rng, double *values)
{
    const double uniform = npn_draw_uniform(rng);

    if (uniform < law->chances[DIFFERENT]) {
        for (bool some = false; !some;)
            for (size_t g = 0; g < self->count; g++) {
                values[g] = npn_draw_spike_or_slab(law->own[g], law->apart, rng);
                some |= values[g] != 0;
            }
    } else if (uniform >= law->chances[DIFFERENT] + law->chances[ABSENT]) {
        values[0] =
            npn_draw_spike_or_slab(law->pooled, (npn_lag_prior){law->apart.variance, 0}, rng);
        for (size_t g = 1; g < self->count; g++)
            values[g] = values[0];
    }
}

static void draw_entry(const tie *self, size_t entry, npn_rng *rng)
{
    entry_law law = {.apart = npn_lag_prior_of(self->groups[0], entry, 1)};
    double values[NPN_MAX_GROUPS] = {0};

    for (size_t g = 0; g < self->count; g++) {
        law.own[g] = npn_open_lag_entry(self->groups[g], entry, rng);
        law.pooled.precision += law.own[g].precision;
        law.pooled.linear += law.own[g].linear;
    }
    weigh_agreements(self, &law);
    draw_values(self, &law, rng, values);
    for (size_t g = 0; g < self->count; g++) {
        const npn_mean_terms *terms = &self->groups[g]->terms;
        const double held = npn_slab_probability(law.own[g], law.apart) / law.some;
        terms->lag_probability[entry] +=
            (law.chances[EQUAL] + law.chances[DIFFERENT] * held) / (double)self->passes;
        terms->lag_differences[entry] += law.chances[DIFFERENT] / (double)self->passes;
        npn_close_lag_entry(self->groups[g], entry, values[g], rng);
    }
}

void npn_draw_tied_lags(npn_mean *const *groups, size_t count, npn_rng *rng)
{
    const npn_mean_design *design = groups[0]->design;
    const size_t entries = design->lags * design->p * design->p;
    tie self = {groups, count, .passes = design->subject_lags ? PASSES_WITH_SUBJECTS : PASSES};

    draw_shares(&self, entries, rng);
    for (size_t g = 0; g < count; g++) {
        *groups[g]->terms.lag_density = *groups[0]->terms.lag_density;
        npn_begin_lags(groups[g]);
    }
    for (size_t turn = 0; turn < self.passes * entries; turn++)
        draw_entry(&self, turn % entries, rng);
    for (size_t g = 0; g < count; g++) {
        if (design->subject_lags)
            npn_draw_lag_spreads(groups[g], rng);
        npn_end_lags(groups[g]);
    }
}

const double *npn_mean_lag_differences(const npn_mean *self)
{
    return self->terms.lag_differences;
}
