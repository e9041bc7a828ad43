/* Writing the samplers' state to a snapshot. */
#ifndef NPN_CHAIN_SHOW_H
#define NPN_CHAIN_SHOW_H

#include "chain/samplers.h"
#include "posterior/snapshot.h"

typedef struct npn_show_work {
    size_t *support;         /* p */
    double *loadings, *turn; /* p × room, and room × room */
    double *scores;          /* the model's rows × room */
    double *depths;          /* over the model's rows */
} npn_show_work;

void npn_show_work_allocate(npn_show_work *work, npn_arena *arena, const npn_sizes *sizes);

/* The precision sampler behind one of the schema's undirected networks. */
const npn_precision *npn_sampler_of(const npn_samplers *samplers, const npn_network_shape *shape);

/* Every network, and the quantities of the columns. */
void npn_show_networks(const npn_samplers *samplers, npn_show_work *work, npn_snapshot *snapshot);

/* After that, the quantities of the mean models. They change only with a step of the table. */
void npn_show_terms(const npn_samplers *samplers, npn_show_work *work, npn_snapshot *snapshot);

#endif
