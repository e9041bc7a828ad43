/* The state of a series, (x_i, x_(i−1), …), and its step x_(i+1) = Σ_l A_l′ x_(i+1−l). */
#ifndef NPN_PREDICT_MEMORY_H
#define NPN_PREDICT_MEMORY_H

#include "predict/law.h"

/* Moves each of the `count` contiguous columns of `states` one step on, without an innovation.
 * `scratch` holds p × count. */
void npn_memory_step(const npn_law *law, double *states, size_t count, double *scratch);

/* Finds the law's stationary covariance. A memory that does not die away has none, and is first
 * damped until it just does. */
npn_status npn_memory_settle(npn_law *law, npn_arena *arena);

/* The same once the law's lags have changed, which needs no more memory; and without damping. */
npn_status npn_memory_settle_again(npn_law *law);
bool npn_memory_dies_away(npn_law *law);

#endif
