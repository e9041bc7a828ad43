/* The setter and the getter that C callers have for each option. */
#include "spec/option_table.h"

#define GETTER(type, name)                                                                         \
    type npn_options_##name(const npn_options *options)                                            \
    {                                                                                              \
        return options != NULL ? options->name : 0;                                                \
    }

/* npn_options_set_NAME() and npn_options_NAME(). The table has the range of the `value`. Here one
 * that is `unset` passes too, where a front end would leave the option out. */
#define ACCESSORS(type, name, value, unset)                                                        \
    npn_status npn_options_set_##name(npn_options *options, type value)                            \
    {                                                                                              \
        NPN_REQUIRE_POINTER(options);                                                              \
        if (!(unset))                                                                              \
            NPN_TRY(npn_option_check(npn_option_find(#name), (double)(value)));                    \
        npn_option_note_given(npn_option_find(#name), options);                                    \
        options->name = value;                                                                     \
        return NPN_OK;                                                                             \
    }                                                                                              \
    GETTER(type, name)

ACCESSORS(size_t, hidden, room, room == NPN_HIDDEN_AUTO)
ACCESSORS(int, compositional, enabled, false)
ACCESSORS(int, robust, enabled, false)
ACCESSORS(size_t, lags, lags, false)
ACCESSORS(int, pilot_scales, enabled, false)
ACCESSORS(int, rescaling, enabled, false)
ACCESSORS(uint64_t, seed, seed, false)
ACCESSORS(size_t, threads, threads, false)
ACCESSORS(size_t, chains, chains, false)
ACCESSORS(size_t, warmup, sweeps, false)
ACCESSORS(size_t, draws, draws, false)
ACCESSORS(double, tolerance, error, false)
ACCESSORS(size_t, latent_interval, sweeps, false)
ACCESSORS(size_t, max_draws, draws, draws == 0)
ACCESSORS(size_t, stored_draws, draws, false)
ACCESSORS(double, time_limit, seconds, seconds == 0)
ACCESSORS(uint64_t, memory_limit, bytes, false)
GETTER(size_t, only_chain)

npn_status npn_options_set_only_chain(npn_options *options, size_t chain)
{
    NPN_REQUIRE_POINTER(options);
    if (chain != NPN_NO_INDEX)
        NPN_REQUIRE_INDEX(chain, NPN_MAX_CHAINS);
    options->only_chain = chain;
    return NPN_OK;
}

npn_transform_options *npn_options_transform(npn_options *options)
{
    return options != NULL ? &options->transform : NULL;
}

const npn_transform_options *npn_options_get_transform(const npn_options *options)
{
    return options != NULL ? &options->transform : NULL;
}

size_t npn_options_setting_count(const npn_options *options)
{
    return options != NULL ? options->settings : 0;
}

npn_prior *npn_options_prior(npn_options *options, size_t setting)
{
    return options != NULL && setting < options->settings ? &options->priors[setting] : NULL;
}

const npn_prior *npn_options_get_prior(const npn_options *options, size_t setting)
{
    return options != NULL && setting < options->settings ? &options->priors[setting] : NULL;
}

size_t npn_options_edge_prior_order(const npn_options *options)
{
    return options != NULL ? options->edge_order : 0;
}

npn_status npn_options_edge_prior(const npn_options *options, double *probabilities, size_t length)
{
    NPN_REQUIRE_POINTER(options);
    const size_t count = options->edge_order * options->edge_order;

    NPN_REQUIRE_BUFFER(probabilities, length, count);
    for (size_t i = 0; i < count; i++)
        probabilities[i] = options->edge_prior[i];
    return NPN_OK;
}

const double *npn_options_edge_matrix(const npn_options *options)
{
    return options->edge_prior;
}

npn_status npn_options_set_progress(npn_options *options, npn_progress progress, void *user)
{
    NPN_REQUIRE_POINTER(options);
    options->progress = progress;
    options->user = user;
    return NPN_OK;
}

npn_status npn_options_progress(const npn_options *options, npn_progress *progress, void **user)
{
    NPN_REQUIRE_POINTER(options);
    NPN_GIVE(progress, options->progress);
    NPN_GIVE(user, options->user);
    return NPN_OK;
}
