/* Σ for a sparse Ω, of which only the block Σ_CC of a core is kept. Row k is Σ_CC w there, and the
 * periphery extends it to the other variables. An update then costs |C|², and not p². */
#ifndef NPN_PRECISION_INVERSE_SPARSE_INVERSE_H
#define NPN_PRECISION_INVERSE_SPARSE_INVERSE_H

#include "core/kernels.h"
#include "precision/omega.h"

enum {
    NPN_ROWS_AT_HAND = 4 * NPN_QUAD
};

typedef struct npn_sparse_inverse npn_sparse_inverse;

/* Σ_CC goes in `matrix`, which has room for all of Σ. NULL on failure. */
npn_sparse_inverse *npn_sparse_inverse_create(npn_arena *arena, const npn_omega *omega,
                                              double *matrix);

/* Chooses a core for the present graph. Gives the predicted cost of a column's step, in
 * multiplications at the speed of a matrix product; or infinity if the graph has too many edges. */
double npn_sparse_inverse_plan(npn_sparse_inverse *self);

/* After that, computes all from Ω, and writes the diagonal of Σ. False unless Ω is positive
 * definite; the rows are then worthless, but safe to read. */
bool npn_sparse_inverse_build(npn_sparse_inverse *self, double *diagonal);

/* Finds up to NPN_ROWS_AT_HAND rows together, which costs much less than one by one. */
void npn_sparse_inverse_prepare(npn_sparse_inverse *self, const size_t *indices, size_t count);

/* Row k, with its padding. It is valid until the next call. */
const double *npn_sparse_inverse_row(npn_sparse_inverse *self, size_t k);

/* Takes in the changes of Ω, and the `updates` that they make to Σ, whose matrix is not read. If
 * false, the state must be built anew. */
bool npn_sparse_inverse_follow(npn_sparse_inverse *self, const npn_rank_update *updates,
                               size_t threads);

/* Writes all of Σ, contiguous. */
void npn_sparse_inverse_write(const npn_sparse_inverse *self, double *sigma);

/* As npn_inverse_correlate(). */
bool npn_sparse_inverse_correlate(npn_sparse_inverse *self, double *scratch, double *noise);

double npn_sparse_inverse_bytes(size_t order);

#endif
