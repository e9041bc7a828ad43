/* The scales s of the prior, which is on ω_jk/√(s_j s_k).
 *
 * A plain fit reads them off the table, by stepwise regression. With terms the residuals are not
 * known beforehand, so that gives only a start, and each chain moves log s_j towards log ω_jj in
 * ever smaller steps (Robbins and Monro, 1951). All chains converge to the same scales, at which
 * the two agree on average, and until then their differences show in the Monte Carlo error. Equal
 * entries in two groups then mean equal partial correlations, whatever the groups' spreads. */
#ifndef NPN_CHAIN_SCALES_H
#define NPN_CHAIN_SCALES_H

#include "chain/samplers.h"

/* From each sampler's present S. */
npn_status npn_samplers_start_scales(npn_samplers *self);

/* Takes a step, if one is due before this `sweep`. */
npn_status npn_samplers_tune_scales(npn_samplers *self, size_t sweep);

/* Those that a chain tunes. */
void npn_samplers_describe_scales(npn_archive *archive, npn_samplers *self);

#endif
