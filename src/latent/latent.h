/* What other folders may ask of a latent table, beyond its public calls. */
#ifndef NPN_LATENT_LATENT_H
#define NPN_LATENT_LATENT_H

#include <npn/latent.h>

#include "core/archive.h"
#include "core/watch.h"

/* The present σ of a column. With mean models μ and σ are those of its n values. */
double npn_latent_deviation(const npn_latent *self, const npn_precision *precision, size_t d);

/* A column's present μ, its n values and its θ. */
double npn_latent_mean(const npn_latent *self, size_t d);
const double *npn_latent_column(const npn_latent *self, size_t d);
const double *npn_latent_theta(const npn_latent *self, size_t d);

/* An ordinal column's present cuts, the infinite ones among them. */
const double *npn_latent_column_cuts(const npn_latent *self, size_t d);

/* The numbers of proposals for θ so far, over all columns, and of those accepted. */
void npn_latent_count_proposals(const npn_latent *self, double *proposed, double *accepted);

/* The memory of a table. */
double npn_latent_bytes(double n, double p);

/* A step that the watch may abandon part way, with a sampler for each mean model, or else one. */
npn_status npn_latent_watched_step(npn_latent *self, npn_precision *const *precisions, npn_rng *rng,
                                   npn_watch *watch);

/* Its last part. Unless S must be `exact`, it may be summed in single precision. */
npn_status npn_latent_watched_scatter(npn_latent *self, npn_precision *const *precisions,
                                      bool exact, npn_watch *watch);

/* All that the next step depends on. */
void npn_latent_describe(npn_archive *archive, npn_latent *self);

#endif
