/** @file
 *  Convergence diagnostics for the draws of any scalar.
 */
#ifndef NPN_DIAGNOSTICS_H
#define NPN_DIAGNOSTICS_H

#include <npn/status.h>

/** Gives the rank-normalised split R-hat and the bulk and tail effective sample sizes of Vehtari et
 *  al. (2021). `values` holds `chains` runs of `draws` ≤ 2³⁰ finite values, one run after another.
 * A figure is NaN where the draws are constant or too few. Any output may be NULL. */
NPN_API npn_status npn_diagnose(const double *values, size_t chains, size_t draws, double *rhat,
                                double *bulk_ess, double *tail_ess);

#endif
