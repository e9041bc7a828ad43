#include "analysis/refit.h"

#include <npn/fit.h>

#include "posterior/result.h"
#include "spec/data.h"

#include <math.h>

static const double width_factor = 2, odds_factor = 3;

/* A Beta prior that weighs as much as this many pairs leaves no table a say in π. */
static const double fixing_pairs = 1e10;

static npn_status take_work(npn_options *options, const npn_options *work)
{
    npn_progress progress = NULL;
    void *user = NULL;

    NPN_TRY(npn_options_progress(work, &progress, &user));
    NPN_TRY(npn_options_set_progress(options, progress, user));
    NPN_TRY(npn_options_set_threads(options, npn_options_threads(work)));
    NPN_TRY(npn_options_set_memory_limit(options, npn_options_memory_limit(work)));
    return npn_options_set_time_limit(options, npn_options_time_limit(work));
}

npn_status npn_refit_options(const npn_result *result, const npn_options *work,
                             npn_options **options)
{
    npn_status status = npn_result_create_options(result, options);

    if (status == NPN_ERROR_STATE)
        return NPN_FAIL(status, "%s; fit its table again first", npn_error_message());
    NPN_TRY(status);
    if (work != NULL)
        status = take_work(*options, work);
    if (status != NPN_OK)
        npn_options_destroy(*options);
    return status;
}

/* Over the stored draws of all groups. */
typedef struct learned_prior {
    double square;  /* the mean square of an edge, on the scale of the prior */
    double density; /* π */
} learned_prior;

static learned_prior learned_by(const npn_result *result)
{
    const npn_schema *schema = npn_result_schema(result);
    const bool scaled = npn_options_pilot_scales(schema->options);
    const size_t draws = npn_result_sample_size(result);
    double squares = 0, edges = 0, densities = 0;

    for (size_t g = 0; g < schema->groups; g++) {
        const npn_result *group = npn_result_group(result, g);
        const npn_network_shape *shape = npn_result_shape(group, NPN_NETWORK_MAIN);
        for (size_t i = 0; i < draws; i++) {
            const npn_drawn_network *drawn = npn_result_drawn_network(group, NPN_NETWORK_MAIN, i);
            for (size_t e = 0; e < drawn->entry_count; e++)
                squares += pow(scaled ? npn_drawn_weight(drawn, shape, e) : drawn->entries[e], 2);
            edges += drawn->traces[NPN_TRACE_EDGES];
            densities += drawn->traces[NPN_TRACE_DENSITY];
        }
    }
    return (learned_prior){squares / fmax(edges, 1), densities / (double)(schema->groups * draws)};
}

/* A result does not keep a learned b1. The slab's variance is b1 / (b0 − 1), so the edges tell it.
 */
static npn_status change_slab(npn_prior *prior, learned_prior learned, double factor)
{
    double shape = 0, scale = 0, floor = 0;

    NPN_TRY(npn_prior_spike_and_slab(prior, NULL, &shape, &scale));
    NPN_TRY(npn_prior_learned_slab(prior, NULL, NULL, &floor));
    if (isnan(scale))
        scale = fmax(floor, (shape > 1 ? shape - 1 : shape) * learned.square);
    return npn_prior_set_slab(prior, shape, factor * factor * scale);
}

static npn_status change_density(npn_prior *prior, learned_prior learned, double factor)
{
    return npn_prior_set_density(prior, fixing_pairs * factor * learned.density,
                                 fixing_pairs * (1 - learned.density));
}

static npn_status change_priors(npn_options *options, learned_prior learned,
                                npn_prior_change change)
{
    for (size_t s = 0; s < npn_options_setting_count(options); s++) {
        npn_prior *prior = npn_options_prior(options, s);
        if (change == NPN_PRIOR_NARROWER || change == NPN_PRIOR_WIDER)
            NPN_TRY(change_slab(prior, learned,
                                change == NPN_PRIOR_WIDER ? width_factor : 1 / width_factor));
        else
            NPN_TRY(change_density(prior, learned,
                                   change == NPN_PRIOR_DENSER ? odds_factor : 1 / odds_factor));
    }
    return NPN_OK;
}

npn_status npn_result_refit(const npn_result *result, const npn_data *data, npn_prior_change change,
                            const npn_options *work, npn_result **refit)
{
    NPN_REQUIRE_POINTER(result);
    NPN_REQUIRE_POINTER(data);
    NPN_REQUIRE_ENUMERATOR(change, NPN_PRIOR_DENSER);
    NPN_REQUIRE_POINTER(refit);
    if (npn_data_digest(data) != npn_result_schema(result)->data_digest)
        return NPN_FAIL(NPN_ERROR_MISMATCH, "this is not the table that was fitted");

    npn_options *options = NULL;
    NPN_TRY(npn_refit_options(result, work, &options));
    npn_status status = change_priors(options, learned_by(result), change);
    if (status == NPN_OK)
        status = npn_fit(data, options, refit);
    npn_options_destroy(options);
    return status;
}
