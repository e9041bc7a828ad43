/** @file
 *  libnpngm: Bayesian nonparanormal graphical models. This header includes all the others.
 */
#ifndef NPN_NPN_H
#define NPN_NPN_H

#include <npn/aic.h>
#include <npn/bic.h>
#include <npn/centrality.h>
#include <npn/checks.h>
#include <npn/communities.h>
#include <npn/comparison.h>
#include <npn/data.h>
#include <npn/diagnostics.h>
#include <npn/edges.h>
#include <npn/fit.h>
#include <npn/graph.h>
#include <npn/groups.h>
#include <npn/latent.h>
#include <npn/mean.h>
#include <npn/misfits.h>
#include <npn/options.h>
#include <npn/precision.h>
#include <npn/predict.h>
#include <npn/prior.h>
#include <npn/process.h>
#include <npn/progress.h>
#include <npn/refits.h>
#include <npn/result.h>
#include <npn/rng.h>
#include <npn/simulate.h>
#include <npn/spline.h>
#include <npn/statistics.h>
#include <npn/status.h>
#include <npn/terms.h>
#include <npn/tmvn.h>
#include <npn/transform.h>
#include <npn/transform_options.h>
#include <npn/warnings.h>

#endif
