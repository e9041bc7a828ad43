/* The numbers in this file affect only the speed of mixing, which bench/moves.py measures. */
#include "precision/state.h"

#include <math.h>

/* A pair this slow would not keep a default run beyond its least length. */
static const double usual_slowness = 0.4;

/* The most extra visits in a sweep, for each column and for each slow pair. */
static const double visits_per_column = 0.4, visits_per_pair = 4;

/* What a variable's inflation is divided by, for a guess at its slowness. */
static const double inflation_per_slowness = 50;

/* The extra time, in plain sweeps, grows with the root of the total weight. Clusters get at most so
 * much for each doubling of the inflation. */
static const double effort_per_root = 1.0 / 3, effort_per_doubling = 0.25;

/* Rough times, in microseconds. They rest on sizes alone, since the number of moves must not depend
 * on Ω. */
static const struct {
    double row, row_entry;       /* a row of Σ that a column's step reads, and each entry of it */
    double cell;                 /* of the latent table */
    double cluster;              /* any cluster's move */
    double member;               /* each entry of the cluster that is not 0 */
    double elimination;          /* each such two, against each of its pairs */
    double update, update_entry; /* Σ's change by rank one, for each variable and each entry */
} costs = {.row = 0.4,
           .row_entry = 1.0 / 200,
           .cell = 1.0 / 128,
           .cluster = 5,
           .member = 0.5,
           .elimination = 1.0 / 12000,
           .update = 1.0 / 200,
           .update_entry = 1.0 / 40000};

/* A cluster's edges for each of its variables, over the mean degree. */
static const double inner_share = 0.4;

enum {
    PAIRS_PER_VARIABLE = 16, /* more slow pairs than this get no extra effort */
    CLUSTERS_PER_PAIR = 3    /* at most, in a sweep */
};

void npn_focus_allocate(npn_focus *self, npn_arena *arena, size_t p)
{
    *self = (npn_focus){.inflations = NPN_NEW(arena, double, p),
                        .pairs = NPN_NEW(arena, npn_slow_pair, (PAIRS_PER_VARIABLE * p)),
                        .capacity = PAIRS_PER_VARIABLE * p};
}

void npn_precision_clear_focus(npn_precision *self, double edges)
{
    self->focus.degree = 2 * edges / (double)self->p;
    self->focus.count = 0;
    self->focus.inflation_sum = 0;
}

static double total_weight(const npn_focus *self)
{
    return self->count > 0 ? self->pairs[self->count - 1].cumulative_weight : 0;
}

/* Without inflation a column's step is as good as an independent draw, and more would not help. */
void npn_precision_note_slowness(npn_precision *self, size_t j, size_t k, double slowness)
{
    npn_focus *focus = &self->focus;
    const double inflation = fmax(focus->inflations[j], focus->inflations[k]);
    const double excess = fmin(slowness, inflation - 1) - usual_slowness;

    if (!(excess > 0) || focus->count == focus->capacity)
        return;
    focus->pairs[focus->count] = (npn_slow_pair){{j, k}, total_weight(focus) + excess * excess};
    focus->count++;
    focus->inflation_sum += excess * excess * inflation;
}

double npn_precision_inflation(const npn_precision *self, size_t j)
{
    return self->focus.inflations[j];
}

void npn_precision_guess_focus(npn_precision *self)
{
    npn_precision_clear_focus(self, self->tally.slabs);
    for (size_t j = 0; j < self->p && self->collinear; j++)
        npn_precision_note_slowness(self, j, j, self->focus.inflations[j] / inflation_per_slowness);
}

static const size_t *draw_slow_pair(const npn_focus *self, npn_rng *rng)
{
    const double drawn = total_weight(self) * npn_draw_uniform(rng);
    size_t first = 0;

    for (size_t count = self->count; count > 1; count -= count / 2)
        first += self->pairs[first + count / 2 - 1].cumulative_weight < drawn ? count / 2 : 0;
    return self->pairs[first].ends;
}

/* Extra time over that of a plain sweep. It grows with the weights, up to the `most` that pays.
 */
static double effort(const npn_focus *self, double most)
{
    return fmin(effort_per_root * sqrt(total_weight(self)), most);
}

size_t npn_precision_extra_column(const npn_precision *self, npn_rng *rng)
{
    const npn_focus *focus = &self->focus;

    if (focus->count == 0 || !npn_precision_makes(self, NPN_MOVE_EXTRA_VISITS))
        return self->p;
    const double useful = visits_per_pair * (double)focus->count / (double)self->p;
    if (npn_draw_uniform(rng) > effort(focus, fmin(visits_per_column, useful)))
        return self->p;
    const size_t *ends = draw_slow_pair(focus, rng);
    return ends[npn_draw_index(rng, 2)];
}

static double sweep_cost(const npn_precision *self)
{
    const double p = (double)self->p;

    return p * ((1 + self->focus.degree) * (costs.row + p * costs.row_entry) +
                (double)self->n * costs.cell);
}

static double cluster_cost(const npn_precision *self)
{
    const double size = (double)self->cluster.size, p = (double)self->p;
    const double pairs = size * (size - 1) / 2;
    const double members = size + fmin(pairs, inner_share * size * self->focus.degree);

    return costs.cluster + members * (costs.member + members * pairs * costs.elimination) +
           size * p * (costs.update + p * costs.update_entry);
}

/* Clusters gain more over the columns' steps the larger the inflation is. The last of a sweep is
 * moved with the probability that keeps the mean cost to the budget. */
void npn_precision_move_slow_clusters(npn_precision *self, npn_rng *rng)
{
    const npn_focus *focus = &self->focus;

    if (focus->count == 0)
        return;
    const double inflation = focus->inflation_sum / total_weight(focus);
    double budget = effort(focus, effort_per_doubling * log2(1 + inflation)) * sweep_cost(self);
    for (size_t moves = 0; budget > 0 && moves < CLUSTERS_PER_PAIR * focus->count; moves++) {
        const size_t *ends = draw_slow_pair(focus, rng);
        npn_precision_grow_cluster(self, ends[0], ends[1]);
        const double cost = cluster_cost(self);
        if (npn_draw_uniform(rng) * cost < budget)
            npn_precision_move_cluster(self, rng);
        budget -= cost;
    }
}
