/* Options as a whole: the presets, copies, the prior's settings, and the stored form. */
#include "spec/option_table.h"

#include <npn/data.h>

#include <stdio.h>
#include <string.h>

static void set_paper_priors(npn_options *self)
{
    self->settings = 4;
    for (size_t i = 0; i < self->settings; i++)
        self->priors[i] =
            npn_fixed_prior(i < 2 ? 0.02 : 0.005, i % 2 == 0 ? 1 : 10, i % 2 == 0 ? 1 : 30);
}

npn_status npn_options_reset(npn_options *self, npn_preset preset)
{
    const npn_option *option = NULL;

    NPN_REQUIRE_ENUMERATOR(preset, NPN_PRESET_PAPER);
    *self = (npn_options){.arena = self->arena,
                          .settings = 1,
                          .priors = {npn_default_prior()},
                          .minute_of_work = 1e10,
                          .only_chain = NPN_NO_INDEX};
    for (size_t k = 0; (option = npn_option_at(k)) != NULL; k++) {
        const char *other = strstr(option->usual, " / ");
        const char *value = preset == NPN_PRESET_PAPER && other != NULL ? other + 3 : option->usual;
        char text[NPN_OPTION_VALUE_SIZE];
        (void)snprintf(text, sizeof text, "%.*s", (int)strcspn(value, " "), value);
        if (*text != '\0')
            NPN_TRY(npn_option_read(option, text, 0, self));
    }
    if (preset == NPN_PRESET_PAPER)
        set_paper_priors(self);
    return NPN_OK;
}

void npn_options_borrow(npn_options *copy, const npn_options *options)
{
    if (options != NULL)
        *copy = *options;
    copy->arena = copy->edge_arena = (npn_arena){0};
    if (options == NULL)
        (void)npn_options_reset(copy, NPN_PRESET_DEFAULT);
}

npn_status npn_options_create(npn_preset preset, npn_options **options)
{
    NPN_REQUIRE_POINTER(options);
    npn_options *self = NPN_NEW_HANDLE(npn_options);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();
    NPN_TRY(npn_arena_keep_if(&self->arena, npn_options_reset(self, preset)));
    *options = self;
    return NPN_OK;
}

npn_status npn_options_copy(const npn_options *options, npn_options **copy)
{
    NPN_REQUIRE_POINTER(options);
    NPN_REQUIRE_POINTER(copy);
    npn_options *self = NPN_NEW_HANDLE(npn_options);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();

    const npn_arena arena = self->arena;
    npn_options_borrow(self, options);
    self->arena = arena;
    NPN_TRY(npn_arena_keep_if(
        &self->arena, npn_options_set_edge_prior(self, options->edge_prior, options->edge_order)));
    *copy = self;
    return NPN_OK;
}

void npn_options_destroy(npn_options *options)
{
    if (options == NULL)
        return;
    npn_arena_free(&options->edge_arena);
    npn_arena_free(&options->arena);
}

npn_status npn_options_set_setting_count(npn_options *options, size_t count)
{
    NPN_REQUIRE_POINTER(options);
    NPN_REQUIRE_RANGE(count, 1, NPN_MAX_SETTINGS);
    for (size_t i = options->settings; i < count; i++)
        options->priors[i] = options->priors[i - 1];
    options->settings = count;
    return NPN_OK;
}

npn_status npn_options_set_edge_prior(npn_options *options, const double *probabilities, size_t p)
{
    npn_arena arena = {0};
    double *copy = NULL;

    NPN_REQUIRE_POINTER(options);
    if (probabilities != NULL || p != 0) {
        NPN_REQUIRE_RANGE(p, 2, NPN_MAX_COLUMNS);
        NPN_REQUIRE_POINTER(probabilities);
        NPN_TRY(npn_check_edge_prior(probabilities, p));
        copy = NPN_NEW(&arena, double, (p * p));
        if (copy == NULL)
            return NPN_OUT_OF_MEMORY();
        for (size_t i = 0; i < p * p; i++)
            copy[i] = i % (p + 1) == 0 || isnan(probabilities[i]) ? NAN : fabs(probabilities[i]);
    }
    npn_arena_free(&options->edge_arena);
    options->edge_arena = arena;
    options->edge_prior = copy;
    options->edge_order = p;
    return NPN_OK;
}

npn_status npn_options_check(const npn_options *options, size_t p)
{
    NPN_REQUIRE(options->edge_prior == NULL || options->edge_order == p,
                "the prior on the edges is for %zu columns, but the table has %zu",
                options->edge_order, p);
    if (options->only_chain == NPN_NO_INDEX)
        return NPN_OK;
    NPN_REQUIRE(options->only_chain < options->chains, "chain %zu is to be run, but there are %zu",
                options->only_chain + 1, options->chains);
    NPN_REQUIRE(options->draws > 0, "a chain that is run alone needs a fixed number of draws");
    return NPN_OK;
}

/* The options that 1.0.0 had, in the order of its digest. */
static void describe_sampling(npn_archive *archive, npn_options *self)
{
    NPN_ARCHIVE_INTEGER(archive, self->settings, NPN_MAX_SETTINGS);
    NPN_ARCHIVE_INTEGER(archive, self->pilot_scales, 1);
    NPN_ARCHIVE_INTEGER(archive, self->rescaling, 1);
    NPN_ARCHIVE_INTEGER(archive, self->latent_interval, NPN_MOST_SWEEPS);
    NPN_ARCHIVE(archive, &self->seed, 1);
    NPN_ARCHIVE_INTEGER(archive, self->chains, NPN_MAX_CHAINS);
    NPN_ARCHIVE_INTEGER(archive, self->warmup, NPN_MOST_SWEEPS);
    NPN_ARCHIVE_INTEGER(archive, self->draws, NPN_MOST_SWEEPS);
    NPN_ARCHIVE_INTEGER(archive, self->max_draws, NPN_MOST_SWEEPS);
    NPN_ARCHIVE_INTEGER(archive, self->stored_draws, NPN_MOST_SWEEPS);
    NPN_ARCHIVE(archive, &self->tolerance, 1);
    npn_archive_expect(archive,
                       self->settings > 0 && self->latent_interval > 0 && self->chains > 0 &&
                           self->stored_draws >= NPN_LEAST_STORED && self->tolerance > 0 &&
                           self->tolerance < 1,
                       "impossible options");
    npn_transform_options_describe(archive, &self->transform);
    for (size_t i = 0; i < self->settings; i++)
        npn_prior_describe(archive, &self->priors[i]);
}

static void describe_terms(npn_archive *archive, npn_options *self)
{
    size_t hidden = self->hidden + 1; /* NPN_HIDDEN_AUTO is 0, whatever the size of size_t */

    NPN_ARCHIVE_INTEGER(archive, hidden, NPN_MAX_HIDDEN + 1);
    if (npn_archive_reads(archive))
        self->hidden = hidden - 1;
    NPN_ARCHIVE_INTEGER(archive, self->compositional, 1);
    NPN_ARCHIVE_INTEGER(archive, self->robust, 1);
    NPN_ARCHIVE_INTEGER(archive, self->lags, NPN_MAX_LAGS);
    npn_archive_expect(archive, self->lags > 0, "no lags");
}

uint64_t npn_options_digest(const npn_options *options)
{
    npn_archive archive = npn_archive_for_digest();
    npn_options *self = (npn_options *)options; /* which a digest does not change */

    describe_sampling(&archive, self);
    NPN_ARCHIVE(&archive, self->edge_prior, self->edge_order * self->edge_order);
    if (self->hidden != 0 || self->compositional || self->robust || self->lags != 1)
        describe_terms(&archive, self);
    if (self->shared_lags)
        (void)npn_archive_integer(&archive, NPN_MAX_LAGS + 1, SIZE_MAX); /* like no other option */
    return npn_archive_digest(&archive);
}

static void describe_edge_prior(npn_archive *archive, npn_options *self, size_t p)
{
    NPN_ARCHIVE_INTEGER(archive, self->edge_order, p);
    if (self->edge_order == 0 ||
        !npn_archive_expect(archive, self->edge_order == p, "a prior on other edges"))
        return;
    npn_arena *shared = npn_archive_use_arena(archive, &self->edge_arena);
    NPN_ARCHIVE_ARRAY(archive, self->edge_prior, p * p);
    (void)npn_archive_use_arena(archive, shared);
    if (npn_archive_reads(archive) && npn_archive_ok(archive))
        npn_archive_expect(archive, npn_check_edge_prior(self->edge_prior, p) == NPN_OK,
                           "an impossible prior on the edges");
}

void npn_options_describe(npn_archive *archive, npn_options *options, size_t p)
{
    describe_sampling(archive, options);
    describe_terms(archive, options);
    describe_edge_prior(archive, options, p);
}
