/* Chooses a small core of variables, without which the graph falls apart into small blocks. */
#ifndef NPN_PRECISION_INVERSE_PARTITION_H
#define NPN_PRECISION_INVERSE_PARTITION_H

#include "precision/omega.h"

typedef struct npn_partition {
    size_t *core, core_size; /* by rising index */

    /* Scratch. The blocks are a forest of disjoint sets, in which the core has the size 0. */
    size_t *queue, *parents, *sizes;
} npn_partition;

void npn_partition_allocate(npn_partition *self, npn_arena *arena, size_t order);

/* Leaves no block of more than `largest` variables. The choice depends on the graph alone. */
void npn_partition_choose(npn_partition *self, const npn_omega *omega, size_t largest);

#endif
