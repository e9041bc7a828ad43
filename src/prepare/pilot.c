#include "prepare/pilot.h"

#include "core/rng.h"
#include "latent/latent.h"
#include "mean/mean.h"
#include "mean/orientation.h"
#include "precision/precision.h"
#include "prepare/designs.h"
#include "prepare/tuning.h"

enum {
    STAGES = 3,          /* after each, the scales and the depth's loadings are estimated anew */
    STAGE_SWEEPS = 16,   /* each with a step of the table */
    TUNING_SWEEPS = 100, /* that bring the scales of several groups in line */
    FIRST_ROOM = 6,
    MOST_ROOM = 96
};

/* A cluster of edges makes a principal component too, and a factor that starts there can keep the
 * edges out for thousands of sweeps. So after the first stage, each factor that is weak enough to
 * be one has to win its place back from the graph. */
static const double local_strength = 4;

/* No setting has this number, so no chain has this stream. */
static const uint64_t pilot_stream = UINT64_C(1) << 63;

typedef struct pilot {
    npn_plan *plan;
    const double *table;
    npn_watch *watch;
    npn_rng rng;
    npn_samplers samplers;
    size_t used; /* the fewest factors that the fullest group used during the last stage */
} pilot;

size_t npn_pilot_length(const npn_sizes *sizes)
{
    return sizes->has_terms ? STAGES * STAGE_SWEEPS + (sizes->groups > 1) * TUNING_SWEEPS : 0;
}

static npn_status create_samplers(pilot *self)
{
    npn_samplers_free(&self->samplers);
    return npn_samplers_create(&self->samplers, self->plan, 0,
                               npn_options_threads(self->plan->options));
}

static size_t factors_used(const npn_samplers *samplers)
{
    size_t most = 0;

    for (size_t g = 0; g < samplers->count; g++) {
        const size_t used = npn_mean_factors_used(samplers->means[g]);
        most = used > most ? used : most;
    }
    return most;
}

static npn_status run_sweeps(pilot *self, size_t sweeps, size_t latent_interval, bool tuning)
{
    self->used = SIZE_MAX;
    for (size_t sweep = 0; sweep < sweeps; sweep++) {
        NPN_TRY(npn_watch_poll(self->watch));
        if (sweep % latent_interval == 0)
            NPN_TRY(npn_samplers_step_table(&self->samplers, &self->rng, self->watch));
        NPN_TRY(npn_samplers_sweep_graphs(&self->samplers, tuning, &self->rng, self->watch));
        const size_t used = factors_used(&self->samplers);
        self->used = used < self->used ? used : self->used;
        npn_watch_count(self->watch);
    }
    return NPN_OK;
}

/* The designs must have a depth before a mean model is made of them. */
static npn_status set_first_depth(pilot *self)
{
    npn_plan *plan = self->plan;
    npn_latent *latent = NULL;

    plan->terms.depth_loadings = NPN_NEW(&plan->arena, double, plan->sizes.p);
    if (plan->terms.depth_loadings == NULL)
        return NPN_OUT_OF_MEMORY();
    NPN_TRY(
        npn_latent_create((const npn_transform *const *)plan->transforms, plan->sizes.p, &latent));
    const npn_status status = npn_plan_set_depth(plan, self->table, latent);
    npn_latent_destroy(latent);
    return status;
}

/* If the room is not `settled`, the factors are put to the test, which takes a further stage. */
static npn_status run_stages(pilot *self, size_t room, bool settled)
{
    npn_plan *plan = self->plan;
    npn_samplers *samplers = &self->samplers;

    npn_samplers_free(samplers);
    for (size_t g = 0; g < plan->sizes.groups; g++)
        NPN_TRY(npn_mean_design_set_factors(plan->terms.designs[g], room));
    plan->sizes.factors = room;
    NPN_TRY(npn_check_memory(&plan->sizes, plan->options));
    NPN_TRY(create_samplers(self));
    for (size_t g = 0; g < samplers->count; g++)
        NPN_TRY(npn_mean_start(samplers->means[g], &self->rng));

    for (size_t stage = 0; stage < (settled ? STAGES - 1 : STAGES); stage++) {
        for (size_t g = 0; g < samplers->count && stage == 1 && !settled; g++)
            npn_mean_weaken_factors(samplers->means[g], local_strength);
        if (stage > 0 && plan->terms.depth_loadings != NULL)
            NPN_TRY(npn_plan_set_depth(plan, self->table, samplers->latent));
        NPN_TRY(npn_samplers_start_graphs(samplers, NULL, &self->rng, self->watch));
        NPN_TRY(run_sweeps(self, STAGE_SWEEPS, 1, false));
    }
    return NPN_OK;
}

static size_t most_room(const npn_sizes *sizes)
{
    const size_t supported = npn_supported_factors(sizes->n / sizes->groups, sizes->p);

    return supported < MOST_ROOM ? supported : MOST_ROOM;
}

/* Where the room is left to it, doubles that for as long as all of it is in use. The chains then
 * get only the factors that stayed in use: a spare one comes and goes in place of a cluster of true
 * edges, which lengthens the run several times over. */
static npn_status explore(pilot *self)
{
    npn_plan *plan = self->plan;
    const size_t asked = npn_options_hidden(plan->options), most = most_room(&plan->sizes);
    size_t room = 0;

    if (asked != NPN_HIDDEN_AUTO) {
        plan->schema.factor_room = asked;
        return run_stages(self, asked, false);
    }
    do {
        room = room == 0 ? FIRST_ROOM : 2 * room;
        plan->schema.factor_room = room = room < most ? room : most;
        NPN_TRY(run_stages(self, room, false));
    } while (self->used == room && room < most);
    return self->used < room ? run_stages(self, self->used, true) : NPN_OK;
}

/* Keeps the terms and the scales, where the chains will start. */
static npn_status keep_state(pilot *self)
{
    npn_plan *plan = self->plan;
    const size_t p = plan->sizes.p;

    if (plan->terms.scales == NULL)
        plan->terms.scales = NPN_NEW(&plan->arena, double, (plan->sizes.groups * p));
    for (size_t g = 0; g < plan->sizes.groups; g++) {
        const npn_mean *mean = self->samplers.means[g];
        if (plan->terms.starts[g] == NULL)
            plan->terms.starts[g] = NPN_NEW(&plan->arena, double, npn_mean_term_count(mean));
        if (plan->arena.failed)
            return NPN_OUT_OF_MEMORY();
        npn_mean_save_terms(mean, plan->terms.starts[g]);
        for (size_t d = 0; d < p; d++)
            plan->terms.scales[g * p + d] = npn_precision_scale(self->samplers.precisions[g], d);
    }
    return NPN_OK;
}

/* The loadings' present principal axes are the orientation to which every draw is turned. */
static npn_status keep_orientation(pilot *self)
{
    npn_plan *plan = self->plan;
    const size_t size = plan->sizes.p * plan->sizes.factors;
    double *loadings = NPN_NEW(&plan->arena, double, size);

    plan->terms.orientations = NPN_NEW(&plan->arena, double, (plan->sizes.groups * size));
    if (plan->arena.failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t g = 0; g < plan->sizes.groups; g++) {
        NPN_TRY(npn_mean_state(self->samplers.means[g], NPN_MEAN_LOADINGS, loadings, size));
        NPN_TRY(npn_principal_loadings(loadings, plan->sizes.p, plan->sizes.factors,
                                       plan->terms.orientations + g * size));
    }
    return NPN_OK;
}

/* Ends with no samplers, since they borrowed the old transforms. */
static npn_status refit_columns(pilot *self)
{
    npn_plan *plan = self->plan;
    npn_samplers *samplers = &self->samplers;
    npn_transform **before = plan->transforms;
    npn_transform **after = NPN_NEW(&plan->arena, npn_transform *, plan->sizes.p);

    if (after == NULL)
        return NPN_OUT_OF_MEMORY();
    NPN_TRY(npn_latent_watched_refit(samplers->latent, samplers->precisions, self->table, 1,
                                     plan->sizes.n, npn_options_get_transform(plan->options),
                                     &self->rng, self->watch, after));
    const npn_status status = keep_state(self);
    npn_samplers_free(samplers);
    for (size_t d = 0; d < plan->sizes.p; d++)
        npn_transform_destroy(before[d]);
    plan->transforms = after;
    return status;
}

static npn_status restore_terms(npn_samplers *samplers, npn_rng *rng)
{
    for (size_t g = 0; g < samplers->count; g++) {
        npn_mean_load_terms(samplers->means[g], samplers->plan->terms.starts[g]);
        NPN_TRY(npn_mean_calibrate(samplers->means[g], rng));
    }
    return NPN_OK;
}

npn_status npn_start_after_pilot(npn_samplers *samplers, npn_rng *rng, npn_watch *watch)
{
    NPN_TRY(restore_terms(samplers, rng));
    return npn_samplers_start_graphs(samplers, samplers->plan->terms.scales, rng, watch);
}

static npn_status run(pilot *self)
{
    npn_plan *plan = self->plan;

    if (npn_options_compositional(plan->options))
        NPN_TRY(set_first_depth(self));
    NPN_TRY(explore(self));
    if (plan->sizes.factors > 0)
        NPN_TRY(keep_orientation(self));
    NPN_TRY(refit_columns(self));

    /* The scales are estimated once more, on the new curves. */
    NPN_TRY(create_samplers(self));
    NPN_TRY(restore_terms(&self->samplers, &self->rng));
    NPN_TRY(npn_samplers_start_graphs(&self->samplers, NULL, &self->rng, self->watch));
    if (plan->sizes.groups > 1)
        NPN_TRY(run_sweeps(self, npn_tuning_sweeps(plan, self->table, TUNING_SWEEPS), 2, true));
    return keep_state(self);
}

npn_status npn_run_pilot(npn_plan *plan, const double *table, npn_watch *watch)
{
    pilot self = {.plan = plan, .table = table, .watch = watch};

    npn_rng_seed(&self.rng, npn_options_seed(plan->options), pilot_stream);
    const npn_status status = run(&self);
    npn_samplers_free(&self.samplers);
    return status;
}
