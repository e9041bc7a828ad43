#include "chain/samplers.h"

#include "chain/scales.h"
#include "groups/groups.h"
#include "latent/latent.h"
#include "mean/mean.h"
#include "precision/precision.h"
#include "spec/options.h"

/* The sweeps in which terms and curves find their places, before the graphs start in earnest. */
enum {
    TRIAL_SWEEPS = 16
};

static npn_status create_precision(const npn_plan *plan, size_t setting, size_t threads,
                                   npn_precision **precision)
{
    const npn_options *options = plan->options;

    NPN_TRY(
        npn_precision_create(plan->schema.p, npn_options_get_prior(options, setting), precision));
    npn_precision_set_moves(*precision, plan->moves);
    NPN_TRY(npn_precision_set_threads(*precision, threads));
    return npn_precision_set_edge_prior(*precision, npn_options_edge_matrix(options),
                                        npn_options_edge_prior_order(options));
}

static npn_status join_groups(npn_samplers *self)
{
    const size_t p = self->plan->schema.p;

    NPN_TRY(npn_groups_create(self->precisions, self->count, &self->groups));
    if (self->plan->schema.compared)
        npn_groups_allow_factors(self->groups);
    for (size_t i = 0; i < self->count * p; i++)
        if (self->plan->terms.unseen[i])
            NPN_TRY(npn_groups_exclude(self->groups, i / p, i % p));
    return NPN_OK;
}

npn_status npn_samplers_create(npn_samplers *self, const npn_plan *plan, size_t setting,
                               size_t threads)
{
    self->plan = plan;
    self->count = plan->sizes.groups;
    self->scales = NPN_NEW(&self->arena, double, (self->count * plan->schema.p));
    if (self->scales == NULL)
        return NPN_OUT_OF_MEMORY();
    for (size_t g = 0; g < self->count; g++)
        NPN_TRY(create_precision(plan, setting, threads, &self->precisions[g]));
    if (self->count > 1)
        NPN_TRY(join_groups(self));
    if (plan->schema.correlations)
        return NPN_OK;

    NPN_TRY(npn_latent_create((const npn_transform *const *)plan->transforms, plan->schema.p,
                              &self->latent));
    if (!plan->sizes.has_terms)
        return npn_latent_set_rescaling(self->latent, npn_options_rescaling(plan->options));
    for (size_t g = 0; g < self->count; g++)
        NPN_TRY(npn_mean_create(plan->terms.designs[g], &self->means[g]));
    return npn_latent_set_means(self->latent, self->means, self->count);
}

void npn_samplers_free(npn_samplers *self)
{
    npn_latent_destroy(self->latent);
    npn_groups_destroy(self->groups);
    for (size_t g = 0; g < self->count; g++) {
        npn_mean_destroy(self->means[g]);
        npn_precision_destroy(self->precisions[g]);
    }
    npn_arena_free(&self->arena);
}

npn_status npn_samplers_step_table(npn_samplers *self, npn_rng *rng, npn_watch *watch)
{
    return self->plan->schema.correlations
               ? NPN_OK
               : npn_latent_watched_step(self->latent, self->precisions, rng, watch);
}

npn_status npn_samplers_sweep_graphs(npn_samplers *self, npn_rng *rng, npn_watch *watch)
{
    if (self->count > 1)
        return npn_groups_watched_sweep(self->groups, rng, watch);
    return npn_precision_watched_sweep(self->precisions[0], rng, watch);
}

/* Moves each precision sampler near the mode for the S of the present state. */
static npn_status start_graphs(npn_samplers *self, npn_rng *rng, npn_watch *watch)
{
    const npn_plan *plan = self->plan;

    NPN_TRY(plan->schema.correlations
                ? npn_precision_set_scatter(self->precisions[0], plan->scatter, plan->schema.p,
                                            plan->schema.n - 1)
                : npn_latent_watched_scatter(self->latent, self->precisions, true, watch));
    NPN_TRY(npn_watch_poll(watch));
    NPN_TRY(npn_samplers_start_scales(self));
    NPN_TRY(npn_watch_poll(watch));
    if (self->count > 1)
        return npn_groups_start(self->groups, rng);
    return npn_precision_start(self->precisions[0], rng);
}

/* Terms start as if the columns were independent, so the first S is rough, and the graphs that it
 * leads to are only a trial. */
npn_status npn_samplers_start(npn_samplers *self, npn_rng *rng, npn_watch *watch)
{
    const npn_plan_terms *terms = &self->plan->terms;

    for (size_t g = 0; g < terms->count; g++)
        NPN_TRY(npn_mean_start_at(self->means[g], &terms->factors, rng));
    if (npn_coding_is_paired(self->plan->schema.coding))
        npn_mean_pool_levels(self->means, terms->count);
    NPN_TRY(start_graphs(self, rng, watch));
    if (terms->count == 0)
        return NPN_OK;
    for (size_t sweep = 0; sweep < TRIAL_SWEEPS; sweep++) {
        NPN_TRY(npn_watch_poll(watch));
        NPN_TRY(npn_samplers_step_table(self, rng, watch));
        NPN_TRY(npn_samplers_sweep_graphs(self, rng, watch));
    }
    return start_graphs(self, rng, watch);
}

void npn_samplers_describe(npn_archive *archive, npn_samplers *self)
{
    if (self->latent != NULL)
        npn_latent_describe(archive, self->latent);
    if (self->groups != NULL)
        npn_groups_describe(archive, self->groups);
    else
        npn_precision_describe(archive, self->precisions[0]);
    for (size_t g = 0; g < self->plan->terms.count; g++)
        npn_mean_describe(archive, self->means[g]);
}
