/* The samplers of one chain, and what they show of their state. */
#ifndef NPN_CHAIN_MODEL_H
#define NPN_CHAIN_MODEL_H

#include <npn/rng.h>

#include "posterior/sums.h"

#include "prepare/plan.h"

typedef struct npn_model npn_model;

/* The model borrows the plan. */
npn_status npn_model_create(const npn_plan *plan, size_t setting, size_t threads,
                            npn_model **model);

void npn_model_destroy(npn_model *model);

npn_status npn_model_start(npn_model *model, npn_rng *rng, npn_watch *watch);

/* Of a model that has been started. */
npn_revision npn_model_revision(const npn_model *model);

/* Makes the chain's sweep number `sweep`, which the watch may abandon part way. */
npn_status npn_model_sweep(npn_model *model, size_t sweep, npn_rng *rng, npn_watch *watch);

/* Fills every network and quantity of a snapshot. */
void npn_model_show(npn_model *model, npn_snapshot *snapshot);

/* Fills its networks alone. */
void npn_model_show_networks(npn_model *model, npn_snapshot *snapshot);

/* Writes what a row of one of the schema's networks has summed since the batch began. */
void npn_model_show_batch(const npn_model *model, size_t network, size_t row,
                          const npn_batch_row *sums);

void npn_model_begin_batch(npn_model *model);

/* Gives more effort to the pairs that the chain's closed batches show to be slow. */
void npn_model_focus(npn_model *model, const npn_sums *sums);

/* The numbers of proposals for the curves so far, and of those accepted. */
void npn_model_count_proposals(const npn_model *model, double *proposed, double *accepted);

/* Adds Y − μ to n × p sums, column after column. BIC asks for it where there are several settings.
 */
void npn_model_add_centred(const npn_model *model, double *sums);

/* All that the next sweep depends on. Reading resumes a model that has just been started; where
 * npn_archive_version() is 1, from what 1.0.0 wrote. */
void npn_model_describe(npn_archive *archive, npn_model *model);

#endif
