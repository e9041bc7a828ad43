/* The samplers that a plan calls for, and the order in which they take turns. */
#ifndef NPN_CHAIN_SAMPLERS_H
#define NPN_CHAIN_SAMPLERS_H

#include <npn/groups.h>
#include <npn/latent.h>

#include "prepare/plan.h"

typedef struct npn_samplers {
    npn_arena arena;
    const npn_plan *plan;
    size_t count;       /* of groups */
    npn_latent *latent; /* NULL for a table of correlations */
    npn_precision *precisions[NPN_MAX_GROUPS];
    npn_mean *means[NPN_MAX_GROUPS]; /* NULL without terms */
    npn_groups *groups;              /* NULL for a single one */
    double *scales;                  /* scratch, for those of every group */
} npn_samplers;

/* Fills a zeroed set, which must be freed even after a failure. */
npn_status npn_samplers_create(npn_samplers *self, const npn_plan *plan, size_t setting,
                               size_t threads);

void npn_samplers_free(npn_samplers *self);

/* Moves the samplers near the mode, each chain to a place of its own. */
npn_status npn_samplers_start(npn_samplers *self, npn_rng *rng, npn_watch *watch);

/* Redraws the terms and the latent table. */
npn_status npn_samplers_step_table(npn_samplers *self, npn_rng *rng, npn_watch *watch);

/* Sweeps each group's Ω.  */
npn_status npn_samplers_sweep_graphs(npn_samplers *self, npn_rng *rng, npn_watch *watch);

void npn_samplers_describe(npn_archive *archive, npn_samplers *self);

#endif
