#include "precision/sweep.h"

#include "precision/state.h"

#include <float.h>
#include <math.h>

/* With lower odds against an edge, flips pass quickly enough through a graph with one to spare. */
static const double least_odds_for_swaps = 64;

bool npn_precision_invert(npn_precision *self)
{
    self->broken = !npn_inverse_invert(&self->inverse);
    return !self->broken;
}

void npn_precision_commit(npn_precision *self)
{
    self->drifted |= !npn_inverse_follow(&self->inverse);
}

void npn_precision_recount(npn_precision *self)
{
    const size_t p = self->p, free_pairs = p * (p - 1) / 2 - self->given_pairs;
    size_t free_edges = 0, slabs = 0;
    double slab_precision = 0;

    for (size_t j = 0; j < p; j++) {
        const npn_omega_entry *row = npn_omega_row(&self->omega, j);
        const double *given = self->given_pairs > 0 ? self->given_odds + j * p : NULL;
        for (size_t i = 0; i < self->omega.counts[j] && row[i].index < j; i++, slabs++) {
            free_edges += row[i].edge && (given == NULL || isnan(given[row[i].index]));
            slab_precision += row[i].slab_precision;
        }
    }
    self->tally = (npn_tally){.free_pairs = (double)free_pairs,
                              .free_edges = (double)free_edges,
                              .slabs = (double)slabs,
                              .slab_precision = slab_precision};
}

void npn_precision_reset_slabs(npn_precision *self)
{
    for (size_t j = 0; j < self->p; j++)
        for (size_t i = 0; i < self->omega.counts[j]; i++)
            npn_omega_row(&self->omega, j)[i].slab_precision =
                self->learned.slab_shape / self->learned.slab_scale;
    npn_precision_recount(self);
}

bool npn_precision_adopt_omega(npn_precision *self)
{
    npn_precision_reset_slabs(self);
    return npn_precision_invert(self);
}

npn_status npn_precision_renew_inverse(npn_precision *self)
{
    if (!npn_precision_invert(self))
        return NPN_FAIL(NPN_ERROR_NUMERIC,
                        "the precision matrix is singular to rounding: some columns are all but "
                        "collinear, or the prior is too extreme");
    return NPN_OK;
}

/* Counts the sweep, and brings the tally and Σ up to date. */
static npn_status finish_sweep(npn_precision *self)
{
    bool drifted = self->drifted;

    self->drifted = false;
    self->summed++;
    npn_pair_sums_settle(&self->probability_sums);
    npn_precision_recount(self);
    drifted |= !npn_inverse_settle(&self->inverse);
    for (size_t j = 0; j < self->p; j++)
        drifted |= !(self->inverse.diagonal[j] > 0 && self->omega.diagonal[j] <= DBL_MAX);
    return drifted ? npn_precision_renew_inverse(self) : NPN_OK;
}

/* A chain's first sweeps may add many edges that later go. If π and b1 followed those at full
 * speed, they would draw in more, and some would stay for long. */
static npn_learned draw_learned(const npn_ensemble *ensemble, npn_rng *rng)
{
    const npn_precision *first = ensemble->samplers[0];
    const bool settled = first->settling == 0;
    const bool overrelaxed = settled && npn_precision_makes(first, NPN_MOVE_DENSITY);
    npn_learned learned = npn_learned_draw(
        &first->prior, overrelaxed ? first->learned.density : NAN, ensemble->tally, rng);

    if (settled && npn_precision_makes(first, NPN_MOVE_SLAB_SCALE))
        learned.slab_scale = npn_ensemble_draw_slab_scale(ensemble, rng, learned.slab_scale);
    return learned;
}

static void begin_sweep(npn_precision *self, npn_learned learned)
{
    self->settling -= self->settling > 0;
    self->learned = learned;
    for (size_t k = 0; k < self->p; k++)
        self->column.odds_against[k] = learned.odds_against;
    self->column.overrelaxed = npn_precision_makes(self, NPN_MOVE_OVERRELAXATION);
    self->column.swapping =
        npn_precision_makes(self, NPN_MOVE_SWAPS) && learned.odds_against > least_odds_for_swaps;
}

npn_status npn_ensemble_sweep(const npn_ensemble *ensemble, npn_rng *rng, npn_watch *watch)
{
    npn_precision *first = ensemble->samplers[0];
    const bool alone = ensemble->count == 1;
    const size_t columns_per_poll = first->p < 100 ? 100 : alone && first->point_mass ? 32 : 1;
    npn_status status = NPN_OK;

    for (size_t g = 0; g < ensemble->count; g++)
        if (ensemble->samplers[g]->broken)
            return NPN_FAIL(NPN_ERROR_STATE,
                            "the chain broke down, and must be moved to a new start");
    const npn_learned learned = draw_learned(ensemble, rng);
    for (size_t g = 0; g < ensemble->count; g++)
        begin_sweep(ensemble->samplers[g], learned);

    if (npn_precision_makes(first, NPN_MOVE_TWINS))
        npn_ensemble_move_twins(ensemble, rng);
    /* A cluster's move would part the entries that several samplers share. */
    if (alone && npn_precision_makes(first, NPN_MOVE_CLUSTERS))
        npn_precision_move_slow_clusters(first, rng);
    for (size_t j = 0; j < first->p; j++) {
        if (j % columns_per_poll == 0)
            NPN_TRY(npn_watch_poll(watch));
        ensemble->draw_column(ensemble->owner, rng, j);
    }

    for (size_t g = 0; g < ensemble->count; g++)
        if (finish_sweep(ensemble->samplers[g]) != NPN_OK)
            status = alone
                         ? NPN_ERROR_NUMERIC
                         : NPN_FAIL(NPN_ERROR_NUMERIC, "group %zu: %s", g + 1, npn_error_message());
    return status;
}

static void draw_lone_column(void *owner, npn_rng *rng, size_t j)
{
    npn_precision *self = owner;

    npn_precision_draw_column(self, rng, j);
    npn_pair_sums_add(&self->probability_sums, j, self->column.probability);
    const size_t extra = npn_precision_extra_column(self, rng);
    if (extra < self->p)
        npn_precision_draw_column(self, rng, extra);
}

static size_t list_lone_slabs(const void *owner, npn_slab *slabs)
{
    const npn_precision *self = owner;
    size_t count = 0;

    for (size_t j = 0; j < self->p; j++) {
        const npn_omega_entry *row = npn_omega_row(&self->omega, j);
        for (size_t i = 0; i < self->omega.counts[j] && row[i].index < j; i++)
            slabs[count++] = (npn_slab){1, row[i].value * row[i].value};
    }
    return count;
}

npn_status npn_precision_watched_sweep(npn_precision *self, npn_rng *rng, npn_watch *watch)
{
    const npn_ensemble alone = {.samplers = &self,
                                .count = 1,
                                .tally = self->tally,
                                .owner = self,
                                .draw_column = draw_lone_column,
                                .move_twins = npn_twins_move_alone,
                                .list_slabs = list_lone_slabs};

    return npn_ensemble_sweep(&alone, rng, watch);
}

npn_status npn_precision_sweep(npn_precision *precision, npn_rng *rng)
{
    NPN_REQUIRE_POINTER(precision);
    NPN_REQUIRE_POINTER(rng);
    return npn_precision_watched_sweep(precision, rng, NULL);
}
