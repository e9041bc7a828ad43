/* The moves within a cluster. Each is proposed under the normal law of cluster.c, with the entries
 * that it does not aim at integrated out, and Metropolis accepts on what that law has left out. */
#include "precision/state.h"

#include <math.h>
#include <string.h>

enum {
    SCANNED_PAIRS = 100, /* a small cluster is scanned again until it has had about so many */
    EXCHANGES = 4,       /* that a move tries */
    MOST_EXCHANGED = 4   /* edges in each */
};

void npn_cluster_start_subset(npn_cluster *self)
{
    npn_subset *subset = &self->subset;
    double *rows = npn_subset_begin(subset, self->linear);
    size_t count = 0;

    for (size_t e = self->entries; e-- > 0;)
        if (self->found[e] != 0) {
            npn_cluster_write_row(self, e, rows + count * subset->stride);
            subset->members[count++] = e;
        }
    npn_subset_start(subset, subset->members, count);
}

static void consider_entry(npn_cluster *self, size_t e)
{
    npn_cluster_write_row(self, e, npn_subset_next_row(&self->subset));
    npn_subset_consider(&self->subset);
}

/* Takes the proposed values, or not. The ratio has the further factor exp(`correction`). */
static bool accept(npn_cluster *self, npn_rng *rng, double correction)
{
    const double proposed = npn_cluster_log_posterior(self, self->proposed);

    if (!(log(npn_draw_uniform(rng)) < proposed - self->log_posterior + correction))
        return false;
    memcpy(self->values, self->proposed, self->entries * sizeof *self->values);
    self->log_posterior = proposed;
    return true;
}

/* The scan has passed this flip by the normal law, under which the entry alone is
 * N(−residual/pivot, 1/pivot). The other entries follow it along their regression on it. */
static void try_flip(npn_cluster *self, npn_rng *rng, size_t e)
{
    npn_subset *subset = &self->subset;
    const bool birth = subset->present[e] == 0;
    const double pivot = npn_max(subset->candidates.pivot[e], self->precision[e]);
    const double residual = subset->candidates.residual[e], sign = birth ? 1 : -1;
    const double value =
        birth ? npn_draw_normal(rng) / sqrt(pivot) - residual / pivot : self->values[e];

    if (birth)
        consider_entry(self, e);
    npn_subset_direction(subset, e, self->by_place);
    memcpy(self->proposed, self->values, self->entries * sizeof *self->values);
    for (size_t place = 0; place < npn_subset_count(subset); place++)
        self->proposed[subset->members[place]] += sign * value * self->by_place[place];
    self->proposed[e] = birth ? value : 0;
    if (!accept(self, rng, sign * value * (residual + pivot * value / 2)))
        return;
    if (birth)
        npn_subset_add(subset, e);
    else
        npn_subset_drop(subset, e);
}

static void scan_pairs(npn_cluster *self, npn_rng *rng)
{
    npn_subset *subset = &self->subset;

    npn_cluster_reset_candidates(self);
    npn_kernels()->uniforms(rng, 1, self->uniform, self->pairs);
    npn_subset_rewind(subset);
    for (size_t e = npn_subset_scan(subset); e < self->pairs; e = npn_subset_scan(subset))
        try_flip(self, rng, e);
}

/* Gives the logarithm of their density under the normal law, up to a constant. */
static double hold_values(npn_cluster *self)
{
    for (size_t place = 0; place < npn_subset_count(&self->subset); place++)
        self->by_place[place] = self->values[self->subset.members[place]];
    npn_regression_hold(&self->subset.regression, self->by_place);
    return npn_regression_log_density(&self->subset.regression);
}

/* Likewise. */
static double propose_values(npn_cluster *self, npn_rng *rng, double correlation)
{
    npn_regression_draw(&self->subset.regression, rng, correlation, self->by_place);
    memset(self->proposed, 0, self->entries * sizeof *self->proposed);
    for (size_t place = 0; place < npn_subset_count(&self->subset); place++)
        self->proposed[self->subset.members[place]] = self->by_place[place];
    return npn_regression_log_density(&self->subset.regression);
}

/* The step's length is random, since a large cluster is too far from normal for a whole one. */
static void try_values(npn_cluster *self, npn_rng *rng)
{
    const double before = hold_values(self);
    const double after = propose_values(self, rng, cos(M_PI_2 * npn_draw_uniform(rng)));

    (void)accept(self, rng, before - after);
}

/* The variable most closely correlated with `a`, of those not yet `taken`, which it then is. */
static size_t take_closest(const npn_cluster *self, size_t a, bool *taken)
{
    size_t closest = 0;
    double most = -1;

    for (size_t b = 0; b < self->size; b++) {
        const double product = self->rate[a * self->size + b];
        const double square = product * product / self->rate[b * self->size + b];
        if (!taken[b] && square > most) {
            most = square;
            closest = b;
        }
    }
    taken[closest] = true;
    return closest;
}

/* Edges that go to the other of two twins, together with their slab variances. */
typedef struct exchange {
    size_t count, ends[2][MOST_EXCHANGED]; /* each edge's entry before and after */
} exchange;

/* The variable that is closest to `a`, or now and then a later one, but for the first pair. */
static size_t choose_twin(const npn_cluster *self, npn_rng *rng, size_t a)
{
    bool taken[NPN_MOST_CLUSTER] = {true, true};
    size_t twin = take_closest(self, a, taken);

    for (size_t left = self->size - 3; left > 0 && npn_draw_index(rng, 3) == 0; left--)
        twin = take_closest(self, a, taken);
    return twin;
}

/* The twins are one of the first pair and a variable close to it. The edges are theirs with the
 * other of the pair, and with none, half or all of that one's neighbours. Those keep their edges to
 * it, so the choice undoes itself when it is made again. */
static exchange choose_exchange(const npn_cluster *self, npn_rng *rng)
{
    const double *present = self->subset.present;
    const size_t first = npn_draw_index(rng, 2), other = 1 - first;
    const size_t twin = choose_twin(self, rng, first);
    const double share = (double)npn_draw_index(rng, 3) / 2;
    exchange chosen = {0};

    for (size_t third = 0; third < self->size; third++) {
        if (third == first || third == twin)
            continue;
        const size_t own = npn_cluster_pair(first, third), twins = npn_cluster_pair(twin, third);
        const bool wanted = third == other || (present[npn_cluster_pair(other, third)] != 0 &&
                                               npn_draw_uniform(rng) < share);
        if (!wanted || present[own] == present[twins])
            continue;
        if (chosen.count == MOST_EXCHANGED)
            return (exchange){0};
        chosen.ends[0][chosen.count] = present[own] != 0 ? own : twins;
        chosen.ends[1][chosen.count++] = present[own] != 0 ? twins : own;
    }
    return chosen;
}

/* The values that are held keep their residuals given the edges that go, and the new edges get a
 * draw. All go before any comes, so that the way back is the same in any order. */
static void move_edges(npn_cluster *self, npn_rng *rng, const size_t *from, const size_t *to,
                       size_t count)
{
    npn_subset *subset = &self->subset;

    for (size_t i = 0; i < count; i++) {
        const double precision = self->precision[from[i]];
        npn_subset_drop(subset, from[i]);
        self->precision[from[i]] = self->precision[to[i]];
        self->precision[to[i]] = precision;
    }
    for (size_t i = 0; i < count; i++) {
        subset->regression.standard[npn_subset_count(subset)] = npn_draw_normal(rng);
        consider_entry(self, to[i]);
        npn_subset_add(subset, to[i]);
    }
}

/* Where several edges can belong to either of two twins but must stay together, single flips would
 * have to pass through a graph that has them all twice. The other entries only follow: a large
 * cluster is too far from normal for them all to be drawn afresh. */
void npn_cluster_try_exchange(npn_cluster *self, npn_rng *rng)
{
    const exchange edges = choose_exchange(self, rng);

    if (edges.count == 0)
        return;
    double correction = hold_values(self);
    for (size_t i = 0; i < edges.count; i++)
        correction +=
            log(self->odds_against[edges.ends[0][i]] / self->odds_against[edges.ends[1][i]]);
    move_edges(self, rng, edges.ends[0], edges.ends[1], edges.count);
    correction -= propose_values(self, rng, 1);
    if (!accept(self, rng, correction))
        move_edges(self, rng, edges.ends[1], edges.ends[0], edges.count);
}

void npn_precision_move_cluster(npn_precision *sampler, npn_rng *rng)
{
    npn_cluster *self = &sampler->cluster;

    if (self->size < 2 || !npn_cluster_open(sampler, rng))
        return;
    npn_cluster_start_subset(self);
    const bool exchanging = self->size > 2 && npn_precision_makes(sampler, NPN_MOVE_EXCHANGES);
    for (int turn = 0; turn < EXCHANGES && exchanging; turn++)
        npn_cluster_try_exchange(self, rng);
    for (size_t scanned = 0; scanned < SCANNED_PAIRS; scanned += self->entries + NPN_PAD)
        scan_pairs(self, rng);
    try_values(self, rng);
    npn_cluster_close(sampler);
}
