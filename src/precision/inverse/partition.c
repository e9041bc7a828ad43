/* All variables begin in the core, and leave it, those with the fewest edges first, if the block
 * that they would join up is small enough. That bound rises in stages, so that cheap moves come
 * before dear ones. On a random graph with three edges a node a fifth of the variables stay. */
#include "precision/inverse/partition.h"

#include <string.h>

enum {
    STAGES = 4
};

void npn_partition_allocate(npn_partition *self, npn_arena *arena, size_t order)
{
    *self = (npn_partition){.core = NPN_NEW(arena, size_t, order),
                            .queue = NPN_NEW(arena, size_t, order),
                            .parents = NPN_NEW(arena, size_t, order),
                            .sizes = NPN_NEW(arena, size_t, order)};
}

static void sort_by_degree(const npn_omega *omega, size_t *starts, size_t *sorted)
{
    memset(starts, 0, omega->order * sizeof *starts);
    for (size_t j = 0; j < omega->order; j++)
        starts[omega->counts[j]]++;
    for (size_t degree = 1; degree < omega->order; degree++)
        starts[degree] += starts[degree - 1];
    for (size_t j = omega->order; j-- > 0;)
        sorted[--starts[omega->counts[j]]] = j;
}

static size_t root_of(npn_partition *self, size_t j)
{
    while (self->parents[j] != j)
        j = self->parents[j] = self->parents[self->parents[j]];
    return j;
}

static void try_release(npn_partition *self, const npn_omega *omega, size_t j, size_t largest)
{
    const npn_omega_entry *row = npn_omega_row(omega, j);
    size_t *roots = self->core, count = 0, size = 1;

    for (size_t i = 0; i < omega->counts[j] && size <= largest; i++) {
        const size_t root = root_of(self, row[i].index);
        bool counted = self->sizes[root] == 0;
        for (size_t earlier = 0; earlier < count; earlier++)
            counted |= roots[earlier] == root;
        if (!counted) {
            roots[count++] = root;
            size += self->sizes[root];
        }
    }
    if (size > largest)
        return;
    self->sizes[j] = size;
    for (size_t i = 0; i < count; i++)
        self->parents[roots[i]] = j;
}

void npn_partition_choose(npn_partition *self, const npn_omega *omega, size_t largest)
{
    sort_by_degree(omega, self->sizes, self->queue);
    for (size_t j = 0; j < omega->order; j++) {
        self->parents[j] = j;
        self->sizes[j] = 0;
    }
    for (size_t stage = 1; stage <= STAGES; stage++)
        for (size_t i = 0; i < omega->order; i++)
            if (self->sizes[self->queue[i]] == 0)
                try_release(self, omega, self->queue[i], largest * stage / STAGES);

    self->core_size = 0;
    for (size_t j = 0; j < omega->order; j++)
        if (self->sizes[j] == 0)
            self->core[self->core_size++] = j;
}
