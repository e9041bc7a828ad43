#include "chain/chain.h"

#include "core/linalg.h"
#include "spec/options.h"
#include "store/format1.h"

#include <string.h>

enum {
    LEAST_BATCH = 25
};

/* Batches grow with the chain, so they come to outlast any autocorrelation, and a handful of them
 * always carries the estimate of the error. */
size_t npn_batch_end(const npn_plan *plan, size_t draws)
{
    const size_t end = draws + (draws / 4 > LEAST_BATCH ? draws / 4 : LEAST_BATCH);
    return end < plan->last_draw ? end : plan->last_draw;
}

size_t npn_batch_end_from(const npn_plan *plan, double draws)
{
    size_t end = 0;

    while ((double)end < draws && end < plan->last_draw)
        end = npn_batch_end(plan, end);
    return end;
}

static size_t capacity_of(const npn_plan *plan)
{
    const size_t wanted = npn_options_stored_draws(plan->options);
    return wanted < plan->last_draw ? wanted : plan->last_draw;
}

/* Room for an npn_batch_row. */
static size_t scratch_size(const npn_schema *schema)
{
    return (2 + schema->groups) * schema->p;
}

npn_status npn_chain_start(npn_chain *chain, size_t threads, npn_watch *watch)
{
    const npn_plan *plan = chain->plan;
    const npn_schema *schema = &plan->schema;
    npn_arena *arena = &chain->arena;

    npn_sums_allocate(chain->sums, arena, schema);
    npn_snapshot_allocate(&chain->snapshot, arena, schema);
    *chain->stored =
        (npn_draws){.spacing = 1, .draws = NPN_NEW(arena, npn_draw, capacity_of(plan))};
    chain->scratch = NPN_NEW(arena, double, scratch_size(schema));
    if (npn_options_setting_count(plan->options) > 1 && !schema->correlations)
        chain->centred = NPN_NEW(arena, double, (plan->sizes.n * schema->p));
    if (arena->failed)
        return NPN_OUT_OF_MEMORY();

    npn_rng_seed(&chain->rng, npn_options_seed(plan->options),
                 (uint64_t)chain->setting << 32 | chain->number);
    NPN_TRY(npn_model_create(plan, chain->setting, threads, &chain->model));
    return npn_model_start(chain->model, &chain->rng, watch);
}

void npn_chain_free(npn_chain *chain)
{
    npn_draws_free(chain->stored);
    npn_model_destroy(chain->model);
    npn_arena_free(&chain->arena);
}

size_t npn_chain_draws(const npn_chain *chain)
{
    const size_t warmup = npn_options_warmup(chain->plan->options);
    return chain->sweeps > warmup ? chain->sweeps - warmup : 0;
}

/* The draws of the batches that have been closed. */
static size_t closed_draws(const npn_chain *self)
{
    return (size_t)self->sums->totals[NPN_SUM_DRAWS];
}

/* BIC takes S = Z̄′Z̄ for the posterior mean Z̄ of Y − μ. Like every sum it is kept times M. */
static void set_scatter(const npn_chain *self, npn_sums *sums)
{
    const size_t n = self->plan->sizes.n, p = self->plan->schema.p;
    const double draws = sums->totals[NPN_SUM_DRAWS];

    if (self->centred == NULL) {
        for (size_t i = 0; i < p * p; i++)
            sums->scatter[i] = draws * self->plan->scatter[i];
        return;
    }
    npn_syrk(NPN_AS_IS, p, n, 1 / draws, self->centred, n, 0, sums->scatter, p);
    npn_mirror_lower(sums->scatter, p, p);
}

/* Adds what the samplers have summed since the last batch to `sums`. */
static void add_batch(const npn_chain *self, npn_sums *sums, npn_arena *arena, double *scratch)
{
    const npn_schema *schema = &self->plan->schema;
    const npn_batch_row batch = {scratch, scratch + schema->p, scratch + 2 * schema->p};
    const double draws = (double)(npn_chain_draws(self) - closed_draws(self));

    for (size_t i = 0; i < schema->network_count; i++)
        for (size_t row = 0; row < schema->networks[i].rows; row++) {
            memset(scratch, 0, scratch_size(schema) * sizeof *scratch);
            npn_model_show_batch(self->model, i, row, &batch);
            npn_sums_add_batch_row(sums, arena, schema, i, row, &batch, draws);
        }
    npn_sums_count_batch(sums, draws);
    npn_model_count_proposals(self->model, &sums->totals[NPN_SUM_PROPOSED],
                              &sums->totals[NPN_SUM_ACCEPTED]);
    if (npn_options_setting_count(schema->options) > 1)
        set_scatter(self, sums);
}

npn_sums npn_chain_sums_so_far(const npn_chain *chain, npn_arena *arena)
{
    const npn_schema *schema = &chain->plan->schema;
    npn_sums sums = *chain->sums;

    if (npn_chain_draws(chain) == closed_draws(chain))
        return sums;
    npn_sums_allocate(&sums, arena, schema);
    double *scratch = NPN_NEW(arena, double, scratch_size(schema));
    if (!arena->failed)
        npn_sums_pool(&sums, arena, schema, chain->sums, 1);
    if (!arena->failed)
        add_batch(chain, &sums, arena, scratch);
    return sums;
}

static npn_status keep_draw(npn_chain *self)
{
    const size_t draws = npn_chain_draws(self);

    npn_model_show(self->model, &self->snapshot);
    npn_sums_add_draw(self->sums, &self->arena, &self->snapshot, self->scratch);
    if (self->centred != NULL)
        npn_model_add_centred(self->model, self->centred);
    if (draws == npn_batch_end(self->plan, closed_draws(self))) {
        add_batch(self, self->sums, &self->arena, self->scratch);
        npn_model_begin_batch(self->model);
        npn_model_focus(self->model, self->sums);
    }
    if (self->arena.failed)
        return NPN_OUT_OF_MEMORY();
    return npn_draws_offer(self->stored, capacity_of(self->plan), draws - 1, &self->snapshot);
}

static npn_status follow_trend(npn_chain *self, size_t warmup)
{
    double edges = 0;

    if (self->sweeps <= warmup / 2 || !npn_options_may_warm_longer(self->plan->options))
        return NPN_OK;
    npn_model_show_networks(self->model, &self->snapshot);
    for (size_t i = 0; i < self->plan->schema.network_count; i++)
        edges += self->snapshot.networks[i].edges;
    npn_trend_add(&self->trend, edges);
    return self->arena.failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

npn_status npn_chain_advance(npn_chain *chain, size_t sweeps, npn_watch *watch, bool disposable)
{
    const size_t warmup = npn_options_warmup(chain->plan->options);

    while (chain->sweeps < sweeps) {
        NPN_TRY(npn_watch_poll(watch));
        if (chain->sweeps == warmup)
            npn_model_begin_batch(chain->model);
        NPN_TRY(
            npn_model_sweep(chain->model, chain->sweeps, &chain->rng, disposable ? watch : NULL));
        NPN_TRY(++chain->sweeps > warmup ? keep_draw(chain) : follow_trend(chain, warmup));
        npn_watch_count(watch);
    }
    return NPN_OK;
}

/* The spacing is the least power of two at which the draws so far fit in the store. */
static bool has_stored_its_share(const npn_chain *self)
{
    size_t count = npn_chain_draws(self), spacing = 1;

    for (; count > capacity_of(self->plan); spacing *= 2)
        count = (count + 1) / 2;
    return self->stored->count == count && self->stored->spacing == spacing;
}

/* Those that a chain of its length has closed, but for their squares. */
static npn_batches batches_due(const npn_chain *self)
{
    const npn_plan *plan = self->plan;
    size_t closed = 0, count = 0;

    for (; closed < plan->last_draw && npn_batch_end(plan, closed) <= npn_chain_draws(self);
         count++)
        closed = npn_batch_end(plan, closed);
    return (npn_batches){.draws = (double)closed, .count = (double)count};
}

void npn_chain_describe(npn_archive *archive, npn_chain *chain)
{
    const npn_plan *plan = chain->plan;
    const npn_schema *schema = &plan->schema;

    NPN_ARCHIVE_INTEGER(archive, chain->sweeps,
                        npn_options_warmup(plan->options) + plan->last_draw);
    npn_rng_describe(archive, &chain->rng);
    npn_model_describe(archive, chain->model);
    if (chain->centred != NULL)
        npn_archive_finite(archive, chain->centred, plan->sizes.n * schema->p);
    if (npn_archive_version(archive) == 1) {
        npn_format1_read_sums(archive, chain->sums, schema);
        npn_draws_describe(archive, chain->stored, capacity_of(plan), schema,
                           npn_format1_read_draw);
    } else {
        npn_sums_describe(archive, chain->sums, schema);
        npn_draws_describe(archive, chain->stored, capacity_of(plan), schema, npn_draw_describe);
    }
    const npn_batches due = batches_due(chain);
    if (npn_archive_reads(archive)) /* format 1 has no count */
        chain->sums->totals[NPN_SUM_BATCHES] = due.count;
    npn_archive_expect(archive, chain->sums->totals[NPN_SUM_DRAWS] == due.draws,
                       "sums out of step");
    npn_archive_expect(archive, has_stored_its_share(chain), "stored draws out of step");
    if (npn_archive_reads(archive) && npn_archive_ok(archive))
        npn_model_focus(chain->model, chain->sums);
}
