/* A run as bytes. It holds only what sampling has changed; the rest is made again from the table.
 */
#include "run/past.h"
#include "run/warmup.h"

enum {
    WARMUP_VERSION = 3,  /* the first that has the warm-up's length and trends */
    FIRST_RELEASE = 1000 /* version 1 holds this where later ones hold the model's revision */
};

static void expect_same(npn_archive *archive, uint64_t ours, const char *what)
{
    uint64_t theirs = ours;

    NPN_ARCHIVE(archive, &theirs, 1);
    if (npn_archive_ok(archive) && theirs != ours)
        (void)npn_archive_fail(archive,
                               NPN_FAIL(NPN_ERROR_MISMATCH, "the checkpoint is of %s", what));
}

static size_t describe_revision(npn_archive *archive, const npn_run *self)
{
    if (npn_archive_version(archive) > 1)
        return npn_archive_integer(archive, self->plan.schema.revision, UINT32_MAX);
    expect_same(archive, FIRST_RELEASE, "another release");
    return NPN_REVISION_FIRST;
}

/* A run with terms that is stranded had curves that cannot be made again. */
static void describe_choices(npn_archive *archive, const npn_run *self)
{
    uint64_t theirs = 0;

    if (self->stranded && self->plan.sizes.has_terms && npn_archive_reads(archive))
        NPN_ARCHIVE(archive, &theirs, 1);
    else
        expect_same(archive, npn_schema_choices(&self->plan.schema),
                    "a processor or build that modelled the columns differently");
}

static void describe(npn_archive *archive, void *object)
{
    npn_run *self = object;
    const npn_plan *plan = &self->plan;

    const size_t revision = describe_revision(archive, self);
    expect_same(archive, plan->schema.data_digest, "other data");
    expect_same(archive, plan->schema.options_digest, "other options");
    expect_same(archive, npn_options_only_chain(plan->options) + 1, "another choice of chains");
    if (npn_archive_reads(archive) && npn_archive_ok(archive)) {
        self->stranded = revision != plan->schema.revision || plan->past != NULL;
        self->plan.schema.revision = revision; /* which the run keeps */
    }
    describe_choices(archive, self);
    NPN_ARCHIVE_INTEGER(archive, self->target, plan->last_draw);
    /* A run that has settled goes on if it is resumed with a tolerance. */
    const bool finished = npn_archive_integer(archive, self->finished && !self->settled, 1) == 1;
    if (npn_archive_reads(archive))
        self->finished = finished;
    const bool has_warmup = npn_archive_version(archive) >= WARMUP_VERSION;
    if (has_warmup)
        npn_describe_warmup(archive, self);
    else
        NPN_ARCHIVE(archive, &self->forecast.draws, 1);
    for (size_t i = 0; i < self->count && npn_archive_ok(archive); i++) {
        npn_chain *chain = &self->chains[i];
        const size_t end = npn_options_warmup(plan->options) + self->target;
        npn_chain_describe(archive, chain);
        npn_archive_expect(archive,
                           chain->sweeps <= end && (chain->sweeps == end || !self->finished),
                           "a chain out of step");
    }
    for (size_t i = 0; i < self->count && has_warmup; i++)
        npn_trend_describe(archive, &self->chains[i].trend);
    npn_archive_expect(
        archive, self->target > 0 && self->target == npn_batch_end_from(plan, (double)self->target),
        "a round that ends within a batch");
}

static const npn_format checkpoint = {.name = "checkpoint",
                                      .signature = "\x89NPNRUN\n",
                                      .version = WARMUP_VERSION,
                                      .describe = describe};

size_t npn_run_byte_count(const npn_run *run)
{
    return run != NULL ? npn_format_size(&checkpoint, run) : 0;
}

npn_status npn_run_to_bytes(const npn_run *run, void *bytes, size_t length)
{
    NPN_TRY(npn_run_check_sound(run));
    return npn_format_write(&checkpoint, run, bytes, length);
}

/* A stranded run without draws has nothing to give, and nothing but its warm-up to lose. */
static npn_status begin_anew(const npn_data *data, const npn_options *options, npn_set_up how,
                             npn_run **run)
{
    npn_run *self = NULL;

    NPN_TRY(npn_run_make(data, options, how, &self));
    const npn_status status = npn_warnings_add(
        &self->plan.schema.warnings, NPN_WARNING_OLD_CHECKPOINT, NULL, NULL, NULL, 0,
        "the checkpoint came from a release that modelled this table otherwise, and held no draws "
        "yet, so the run was begun anew");
    return npn_run_hand_over(self, status, run);
}

/* What a run is resumed from. */
typedef struct source {
    const npn_data *data;
    const npn_options *options;
    const void *bytes;
    size_t count;
} source;

/* Replaces `run` by one that is set up so and has read the bytes, or as much as it could. */
static npn_status read_run(const source *from, npn_set_up how, npn_run **run)
{
    npn_run_destroy(*run);
    *run = NULL;
    NPN_TRY(npn_run_make(from->data, from->options, how, run));
    return npn_format_read(&checkpoint, *run, &(*run)->arena, from->bytes, from->count);
}

/* Draws mean something only with the curves and factors that they were drawn for, so a stranded run
 * is read again under the choices of its own revision. Leaves no `run` if there are no draws. */
static npn_status read_as_then(const source *from, npn_set_up how, npn_arena *arena, npn_run **run)
{
    const npn_plan *plan = &(*run)->plan;
    size_t *basis_sizes = NPN_NEW(arena, size_t, plan->schema.p);
    npn_past past = {.revision = plan->schema.revision};

    if (basis_sizes == NULL)
        return NPN_OUT_OF_MEMORY();
    if (plan->sizes.has_terms &&
        !npn_read_past(plan, from->bytes, from->count, basis_sizes, &past)) {
        npn_run_destroy(*run);
        *run = NULL;
        return NPN_OK;
    }
    how.past = &past;
    npn_status status = read_run(from, how, run);
    while (status == NPN_ERROR_FORMAT && past.factors++ < past.factor_room)
        status = read_run(from, how, run);
    return status;
}

npn_status npn_run_from_bytes(const npn_data *data, const npn_options *options, const void *bytes,
                              size_t count, npn_run **run)
{
    const npn_set_up how = npn_begin_set_up(options, true);
    const source from = {data, options, bytes, count};
    npn_arena arena = {0};
    npn_run *self = NULL;

    NPN_REQUIRE_POINTER(data);
    NPN_REQUIRE_POINTER(bytes);
    NPN_REQUIRE_POINTER(run);
    npn_status status = read_run(&from, how, &self);
    if (self != NULL && self->stranded)
        status = read_as_then(&from, how, &arena, &self);
    npn_arena_free(&arena);

    if (status == NPN_OK && (self == NULL || (self->stranded && !npn_run_has_draws(self)))) {
        npn_run_destroy(self);
        return begin_anew(data, options, how, run);
    }
    if (status == NPN_OK && !npn_run_is_finished(self))
        status = npn_run_end_round(self);
    if (status == NPN_OK)
        npn_run_foresee(self);
    return npn_run_hand_over(self, status, run);
}
