/* The length of the warm-up. A dense, wide table sheds edges for hundreds of sweeps, and its run is
 * too short to outweigh them. So its warm-up is doubled until its latter half shows no drift.
 *
 * The length lies in the plan's options, where the chains and the result find it. */
#ifndef NPN_RUN_WARMUP_H
#define NPN_RUN_WARMUP_H

#include "run/run.h"

/* Doubles the warm-up if it may be, and all chains stand at its end and drift. */
void npn_review_warmup(npn_run *run);

/* Its length, in a checkpoint. */
void npn_describe_warmup(npn_archive *archive, npn_run *run);

#endif
