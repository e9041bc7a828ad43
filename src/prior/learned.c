#include "prior/learned.h"

#include "core/linalg.h"

npn_learned npn_learned_start(const npn_prior *prior)
{
    const double typical = fmax(prior->scale_shape / prior->scale_rate, prior->scale_floor);

    return (npn_learned){.density = prior->edges / (prior->edges + prior->gaps),
                         .odds_against = npn_prior_odds_against(prior, NAN, 0, 0),
                         .slab_shape = prior->shape,
                         .slab_scale = isnan(prior->scale) ? typical : prior->scale};
}

/* π is the share of one of two gamma variables in their sum, on which it does not depend. */
npn_learned npn_learned_draw(const npn_prior *prior, double last_density, npn_tally tally,
                             npn_rng *rng)
{
    NPN_ASSERT(tally.free_edges <= tally.free_pairs);
    const double edge_shape = prior->edges + tally.free_edges;
    const double gap_shape = prior->gaps + (tally.free_pairs - tally.free_edges);
    const double sum = isnan(last_density) ? NAN : npn_draw_gamma(rng, edge_shape + gap_shape);
    const double edges = npn_overrelax_gamma(rng, edge_shape, sum * last_density);
    const double gaps = npn_overrelax_gamma(rng, gap_shape, sum * (1 - last_density));
    npn_learned learned = {.density = edges / (edges + gaps),
                           .odds_against = gaps / edges,
                           .slab_shape = prior->shape,
                           .slab_scale = prior->scale};

    if (isnan(prior->scale)) {
        const double rate = prior->scale_rate + tally.slab_precision;
        const double shape = prior->scale_shape + prior->shape * tally.slabs;
        const double drawn = npn_draw_gamma_above(rng, shape, prior->scale_floor * rate) / rate;
        learned.slab_scale = npn_max(drawn, 1e-100);
    }
    return learned;
}

double npn_draw_slab_precision(const npn_learned *learned, npn_rng *rng, npn_slab slab)
{
    return npn_draw_gamma(rng, learned->slab_shape + (double)slab.entries / 2) /
           (learned->slab_scale + slab.squares / 2);
}

/* These become the shapes of gamma draws, and GSL does not return from a negative one. */
static bool is_possible(const npn_tally *tally, size_t p)
{
    const double most = (double)(p * p);

    return tally->free_edges >= 0 && tally->free_edges <= tally->free_pairs &&
           tally->free_pairs <= most && tally->slabs >= 0 && tally->slabs <= most &&
           tally->slab_precision >= 0;
}

void npn_learned_describe(npn_archive *archive, npn_learned *learned, npn_tally *tally, size_t p)
{
    double *const numbers[] = {&learned->density,  &learned->slab_scale, &tally->free_pairs,
                               &tally->free_edges, &tally->slabs,        &tally->slab_precision};

    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++)
        npn_archive_finite(archive, numbers[i], 1);
    npn_archive_expect(archive, is_possible(tally, p) && learned->slab_scale > 0,
                       "an impossible count of edges");
}
