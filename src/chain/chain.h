/* One chain: its samplers, and what is kept of their draws. */
#ifndef NPN_CHAIN_CHAIN_H
#define NPN_CHAIN_CHAIN_H

#include "chain/model.h"
#include "chain/trend.h"
#include "core/rng.h"
#include "posterior/draws.h"
#include "posterior/sums.h"

/* A plain value, which the run lays out and reads. */
typedef struct npn_chain {
    npn_arena arena;
    const npn_plan *plan;
    size_t setting, number;
    npn_sums *sums; /* both lie in the run's set of this setting's chains */
    npn_draws *stored;

    npn_rng rng;
    npn_model *model;
    size_t sweeps;
    npn_trend trend;      /* of its edges in the latter half of a warm-up that may be lengthened */
    npn_status breakdown; /* it failed part way through a sweep */
    npn_snapshot snapshot;
    double *scratch;
    double *centred; /* Σ (Y − μ), column after column; only where BIC needs it */
} npn_chain;

/* The number of draws at the end of the batch that begins after `draws`. */
size_t npn_batch_end(const npn_plan *plan, size_t draws);

/* The first end of a batch at which a chain has at least `draws`, or else the last. */
size_t npn_batch_end_from(const npn_plan *plan, double draws);

/* Starts a chain that is zeroed but for the fields before `rng`. */
npn_status npn_chain_start(npn_chain *chain, size_t threads, npn_watch *watch);

void npn_chain_free(npn_chain *chain);

/* The sweeps since the warm-up. */
size_t npn_chain_draws(const npn_chain *chain);

/* Runs on until it has made `sweeps`. The watch stops it between sweeps, or, if it is `disposable`,
 * at any time. */
npn_status npn_chain_advance(npn_chain *chain, size_t sweeps, npn_watch *watch, bool disposable);

/* Gives sums over all its draws. If a batch is under way they are a copy in `arena`, which holds
 * any failure, with that batch closed early. */
npn_sums npn_chain_sums_so_far(const npn_chain *chain, npn_arena *arena);

/* Reading resumes a chain that has just been started. */
void npn_chain_describe(npn_archive *archive, npn_chain *chain);

#endif
