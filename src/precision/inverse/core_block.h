/* The dense block Σ_CC of a core whose variables come and go, and the updates held back from it.
 * Both triangles are kept, since a product with a sparse vector reads whole rows. */
#ifndef NPN_PRECISION_INVERSE_CORE_BLOCK_H
#define NPN_PRECISION_INVERSE_CORE_BLOCK_H

#include "core/kernels.h"

/* The entries that are not 0 of a vector over the core. */
typedef struct npn_core_vector {
    size_t count, *places;
    double *weights;
} npn_core_vector;

typedef struct npn_core_block {
    double *matrix;
    size_t size, room, stride;
    double *vectors, *weights; /* held back, and 0 past `size` */
    size_t rank, capacity;

    /* Scratch for a product: the rows to sum, each with NPN_QUAD weights. */
    const double **terms;
    double *term_weights;
    size_t *term_places, *term_numbers; /* the second is by place, and is left 0 */
} npn_core_block;

/* The `matrix` has room for all `order` variables. */
void npn_core_block_allocate(npn_core_block *self, npn_arena *arena, size_t order, double *matrix);

/* Lays out a block of `size` variables, with room for up to `room`, for the caller to fill. */
void npn_core_block_reset(npn_core_block *self, size_t size, size_t room);

/* In these two, `core` lists the variable at each place, and the vector is by variable. The first
 * adds a last variable from its row of Σ. The second makes Σ_CC += weight · vv′. */
void npn_core_block_append(npn_core_block *self, const size_t *core, const double *row);
void npn_core_block_update(npn_core_block *self, const size_t *core, const double *vector,
                           double weight, size_t threads);

/* The last variable takes the place. */
void npn_core_block_remove(npn_core_block *self, size_t place);

double npn_core_block_entry(const npn_core_block *self, size_t a, size_t b);

/* w′Σ_CC w, while no update is held back. */
double npn_core_block_form(const npn_core_block *self, const npn_core_vector *w);

/* Writes Σ_CC w for 1 to NPN_QUAD vectors, `stride` apart, in room for NPN_QUAD. */
void npn_core_block_multiply(npn_core_block *self, const npn_core_vector *w, size_t count,
                             double *products);

#endif
