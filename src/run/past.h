/* What a checkpoint of release 1.1.0 shows of its pilot run's choices.
 *
 * That run chose each column's J and the number of factors, on which the length of every array
 * depends, and the checkpoint names neither. Its pre-maps are lost. */
#ifndef NPN_RUN_PAST_H
#define NPN_RUN_PAST_H

#include "prepare/plan.h"

/* Fills in `past` from the `bytes` of a fit with terms, whose frame is sound. The `plan` is the
 * present one for its table, and `basis_sizes` has room for its columns. The number of factors may
 * be too low. False if the first chain has no draws, or the bytes are not such a checkpoint. */
bool npn_read_past(const npn_plan *plan, const unsigned char *bytes, size_t count,
                   size_t *basis_sizes, npn_past *past);

#endif
