#include "chain/model.h"

#include "chain/focus.h"
#include "chain/scales.h"
#include "chain/show.h"
#include "groups/groups.h"
#include "latent/latent.h"
#include "mean/mean.h"
#include "precision/precision.h"
#include "spec/options.h"

#include <string.h>

struct npn_model {
    npn_arena arena;
    const npn_plan *plan;
    npn_samplers samplers;
    double *lag_sums; /* the batch's probabilities of each group's temporal edges */
    npn_show_work work;
    bool terms_shown; /* since they last changed */
};

/* The entries of one group's A. */
static size_t lag_entries(const npn_model *self)
{
    return self->plan->sizes.lags * self->plan->sizes.p * self->plan->sizes.p;
}

npn_status npn_model_create(const npn_plan *plan, size_t setting, size_t threads, npn_model **model)
{
    npn_model *self = NPN_NEW_HANDLE(npn_model);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();

    self->plan = plan;
    self->lag_sums = NPN_NEW(&self->arena, double, (plan->sizes.groups * lag_entries(self)));
    npn_show_work_allocate(&self->work, &self->arena, &plan->sizes);
    if (self->arena.failed)
        return npn_arena_abandon(&self->arena);
    const npn_status status = npn_samplers_create(&self->samplers, plan, setting, threads);
    if (status == NPN_OK)
        *model = self;
    else
        npn_model_destroy(self);
    return status;
}

void npn_model_destroy(npn_model *model)
{
    if (model == NULL)
        return;
    npn_samplers_free(&model->samplers);
    npn_arena_free(&model->arena);
}

npn_status npn_model_start(npn_model *model, npn_rng *rng, npn_watch *watch)
{
    return npn_samplers_start(&model->samplers, rng, watch);
}

npn_revision npn_model_revision(const npn_model *model)
{
    const npn_revision planned = npn_plan_revision(model->plan);
    const bool lifted = npn_precision_is_collinear(model->samplers.precisions[0]);

    return planned == NPN_REVISION_FIRST && lifted ? NPN_REVISION_COLLINEAR : planned;
}

/* Every network gains one draw's probabilities with each sweep. A step of the table sweeps the
 * graph between subjects, so it takes a sweep of its own when there is none. */
static npn_status follow_other_networks(npn_model *self, size_t group, bool stepped, npn_rng *rng)
{
    npn_mean *mean = self->samplers.means[group];
    const double *probabilities = npn_mean_view(mean, NPN_MEAN_MEMORY_PROBABILITY);
    const size_t size = lag_entries(self);

    for (size_t i = 0; i < size; i++)
        self->lag_sums[group * size + i] += probabilities[i];
    if (stepped || !self->plan->schema.between || npn_mean_between(mean) == NULL)
        return NPN_OK;
    return npn_precision_sweep(npn_mean_between_sampler(mean), rng);
}

npn_status npn_model_sweep(npn_model *model, size_t sweep, npn_rng *rng, npn_watch *watch)
{
    const bool stepped = sweep % npn_options_latent_interval(model->plan->options) == 0;

    if (stepped) {
        model->terms_shown = false;
        NPN_TRY(npn_samplers_step_table(&model->samplers, rng, watch));
    }
    for (size_t g = 0; g < model->plan->terms.count; g++)
        NPN_TRY(follow_other_networks(model, g, stepped, rng));
    NPN_TRY(npn_samplers_tune_scales(&model->samplers, sweep));
    return npn_samplers_sweep_graphs(&model->samplers, rng, watch);
}

void npn_model_show_networks(npn_model *model, npn_snapshot *snapshot)
{
    npn_show_networks(&model->samplers, &model->work, snapshot);
}

void npn_model_show(npn_model *model, npn_snapshot *snapshot)
{
    npn_model_show_networks(model, snapshot);
    if (model->plan->sizes.has_terms && !model->terms_shown)
        npn_show_terms(&model->samplers, &model->work, snapshot);
    model->terms_shown = true;
}

void npn_model_show_batch(const npn_model *model, size_t network, size_t row,
                          const npn_batch_row *sums)
{
    const npn_network_shape *shape = &model->plan->schema.networks[network];

    if (shape->kind == NPN_NETWORK_TEMPORAL) {
        memcpy(sums->probability,
               model->lag_sums + shape->group * lag_entries(model) + row * shape->p,
               shape->p * sizeof *sums->probability);
    } else if (shape->kind == NPN_NETWORK_DIFFERENCES) {
        npn_groups_summed_row(model->samplers.groups, row, sums->probability, sums->evidence,
                              sums->departures);
    } else {
        const npn_precision *precision = npn_sampler_of(&model->samplers, shape);
        for (size_t k = 0; k < row; k++)
            sums->probability[k] = npn_precision_probability_sum(precision, row, k);
    }
}

void npn_model_begin_batch(npn_model *model)
{
    npn_samplers *samplers = &model->samplers;

    if (samplers->groups != NULL)
        (void)npn_groups_reset_probabilities(samplers->groups);
    else
        (void)npn_precision_reset_probabilities(samplers->precisions[0]);
    for (size_t g = 0; g < samplers->count && model->plan->schema.between; g++)
        if (npn_mean_between(samplers->means[g]) != NULL)
            (void)npn_precision_reset_probabilities(npn_mean_between_sampler(samplers->means[g]));
    memset(model->lag_sums, 0, samplers->count * lag_entries(model) * sizeof(double));
}

void npn_model_focus(npn_model *model, const npn_sums *sums)
{
    npn_samplers_focus(&model->samplers, sums);
}

void npn_model_count_proposals(const npn_model *model, double *proposed, double *accepted)
{
    *proposed = *accepted = 0;
    if (model->samplers.latent != NULL)
        npn_latent_count_proposals(model->samplers.latent, proposed, accepted);
}

void npn_model_add_centred(const npn_model *model, double *sums)
{
    const npn_latent *latent = model->samplers.latent;
    const size_t n = model->plan->sizes.n;

    for (size_t d = 0; d < model->plan->schema.p; d++) {
        const double *values = npn_latent_column(latent, d), mean = npn_latent_mean(latent, d);
        for (size_t i = 0; i < n; i++)
            sums[d * n + i] += values[i] - mean;
    }
}

void npn_model_describe(npn_archive *archive, npn_model *model)
{
    npn_samplers_describe(archive, &model->samplers);
    npn_archive_finite(archive, model->lag_sums, model->samplers.count * lag_entries(model));
    if (model->plan->past == NULL)
        npn_samplers_describe_scales(archive, &model->samplers);
}
