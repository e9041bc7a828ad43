/* Turns a chain's effort to the pairs that its closed batches show to be slow.
 *
 * Between two batches the sampler is fixed, and leaves the posterior exactly as it is. The batches
 * grow geometrically, so the focus is revised ever more rarely, from means that settle; averages
 * then converge as those of a fixed chain do (Chimisov, Łatuszyński and Roberts, 2018). The focus
 * depends on the sums alone, so a checkpoint need not hold it. */
#ifndef NPN_CHAIN_FOCUS_H
#define NPN_CHAIN_FOCUS_H

#include "chain/samplers.h"
#include "posterior/sums.h"

/* Does nothing unless the plan has NPN_FOCUSED_MOVES. */
void npn_samplers_focus(npn_samplers *self, const npn_sums *sums);

#endif
