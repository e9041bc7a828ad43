/* The maps from latent columns to observed ones. */
#ifndef NPN_SIMULATE_MARGINS_H
#define NPN_SIMULATE_MARGINS_H

#include <npn/simulate.h>

/* Replaces the `n` latent `values` of the table's `column` by their images. */
void npn_apply_margin(npn_margin margin, size_t column, npn_rng *rng, double *values, size_t n);

#endif
