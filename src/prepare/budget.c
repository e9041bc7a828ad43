#include "prepare/budget.h"

#include <npn/fit.h>
#include <npn/process.h>

#include "groups/groups.h"
#include "latent/latent.h"
#include "mean/mean.h"
#include "posterior/draws.h"
#include "posterior/sums.h"
#include "precision/precision.h"
#include "prior/prior.h"
#include "spec/options.h"
#include "transform/transform.h"

#include <math.h>

/* The default cap allows a chain this many multiplications: some minutes of one core. */
static const double most_work = 5e12;

/* What is not known before the fit: a column's J, and the edges of a node under a point mass. */
static const double usual_basis = 12, usual_degree = 8;

size_t npn_last_draw(const npn_sizes *sizes, const npn_options *options)
{
    const double n = (double)sizes->n, p = (double)sizes->p;
    const double sweep = p * (p * (p + n / 4 + 200) + 100 * n);

    if (npn_options_draws(options) > 0)
        return npn_options_draws(options);
    if (npn_options_max_draws(options) > 0)
        return npn_options_max_draws(options);
    return (size_t)fmin(fmax(most_work / sweep, 500), 100000);
}

/* Under a point mass, each draw brings up to about this many pairs a node that were never drawn. */
static const double usual_turnover = 0.3;

/* Of the sums of this many chains, pooled. */
static double sums_bytes(const npn_sizes *sizes, const npn_options *options, const npn_prior *prior,
                         double chains)
{
    const double n = (double)sizes->n, p = (double)sizes->p, groups = (double)sizes->groups;
    const double triangles =
        groups * (1 + (sizes->subjects > 0) + 2 * (double)sizes->lags) + (groups > 1);
    const double quantities = n * (double)sizes->factors + p * (double)sizes->subjects +
                              2 * p * p * (double)(sizes->lags * sizes->subject_lags);
    const double draws = chains * (double)npn_last_draw(sizes, options), pairs = p * (p - 1) / 2;
    const double drawn =
        npn_prior_has_point_mass(prior) ? p * (usual_degree + usual_turnover * draws) : pairs;

    return triangles * npn_pair_store_bytes(pairs, drawn) +
           (groups > 1 ? npn_difference_sums_bytes(pairs, groups) : 0) +
           (npn_options_setting_count(options) > 1 ? npn_scatter_sums_bytes(p) : 0) +
           quantities * sizeof(double);
}

/* A chain's snapshot, and its stored draws with the result's copy of them. */
static double draws_bytes(const npn_sizes *sizes, const npn_options *options,
                          const npn_prior *prior)
{
    const double p = (double)sizes->p, groups = (double)sizes->groups;
    const double networks = groups * (1 + (sizes->subjects > 0) + (double)sizes->lags);
    const double entries = p * (npn_prior_has_point_mass(prior) ? fmin(p, usual_degree) : p) / 2;
    const double numbers =
        p * (2 + usual_basis + networks + groups * (double)(sizes->effects + sizes->factors)) +
        (sizes->subject_lags > 0 ? groups * (double)sizes->lags * p * p : 0);
    const double stored =
        fmin((double)npn_options_stored_draws(options), (double)npn_last_draw(sizes, options));

    return networks * npn_network_state_bytes(p, entries) +
           2 * stored * npn_draw_bytes(numbers, networks, networks * entries);
}

/* A plan, and the table that it is made from. */
static double plan_bytes(const npn_sizes *sizes)
{
    const double n = (double)sizes->n, p = (double)sizes->p;
    const double table = (sizes->n > 0 ? n : 2 * p) * p * sizeof(double);
    const double scratch = 16 * n * sizeof(double); /* while a column is prepared */

    /* Terms may need the table in another order. */
    return scratch + (1 + sizes->has_terms) * table + p * npn_transform_bytes(n);
}

/* The samplers of one chain. */
static double model_bytes(const npn_sizes *sizes, const npn_options *options,
                          const npn_prior *prior)
{
    const double n = (double)sizes->n, p = (double)sizes->p, groups = (double)sizes->groups;
    const double lags = (double)sizes->lags;
    double bytes =
        npn_latent_bytes(n, p) +
        groups * npn_precision_bytes(sizes->p, prior, npn_options_edge_matrix(options) != NULL);

    if (sizes->has_terms)
        bytes += groups * (npn_mean_bytes(n / groups, p, (double)sizes->effects, lags,
                                          (double)sizes->factors, sizes->subjects > 0) +
                           lags * p * p * sizeof(double));
    bytes += npn_subject_lags_bytes(p, lags, (double)sizes->subject_lags);
    return bytes + (sizes->groups > 1 ? npn_groups_bytes(sizes->p, sizes->groups) : 0);
}

static double fit_bytes(const npn_sizes *sizes, const npn_options *options)
{
    const size_t settings = npn_options_setting_count(options);
    const double chains = (double)npn_options_chains_run(options);
    /* The result pools the sums, and keeps each chain's too if it is to be merged. */
    const double copies = npn_options_only_chain(options) != NPN_NO_INDEX ? 2 : 1;
    const double centred = settings > 1 ? (double)sizes->n * (double)sizes->p * sizeof(double) : 0;
    double bytes = plan_bytes(sizes), pooled = 0;

    for (size_t setting = 0; setting < settings; setting++) {
        const npn_prior *prior = npn_options_get_prior(options, setting);
        bytes += chains * (model_bytes(sizes, options, prior) + centred +
                           copies * sums_bytes(sizes, options, prior, 1) +
                           draws_bytes(sizes, options, prior));
        pooled = fmax(pooled, sums_bytes(sizes, options, prior, chains));
    }
    return bytes + pooled;
}

uint64_t npn_fit_bytes(const npn_sizes *sizes, const npn_options *options)
{
    return (uint64_t)fmin(fit_bytes(sizes, options), 0x1p63);
}

npn_status npn_fit_memory(size_t n, size_t p, const npn_options *options, uint64_t *bytes)
{
    npn_options chosen;

    NPN_REQUIRE_RANGE(n, 1, NPN_MAX_ROWS);
    NPN_REQUIRE_RANGE(p, 2, NPN_MAX_COLUMNS);
    NPN_REQUIRE_POINTER(bytes);
    npn_options_borrow(&chosen, options);
    const size_t hidden = npn_options_hidden(&chosen);
    const npn_sizes sizes = {.n = n,
                             .p = p,
                             .groups = 1,
                             .factors = hidden != NPN_HIDDEN_AUTO ? hidden : 0,
                             .has_terms = hidden > 0 || npn_options_robust(&chosen) ||
                                          npn_options_compositional(&chosen)};
    *bytes = npn_fit_bytes(&sizes, &chosen);
    return NPN_OK;
}

npn_status npn_check_memory(const npn_sizes *sizes, const npn_options *options)
{
    const uint64_t asked = npn_options_memory_limit(options);
    const double limit = (double)(asked > 0 ? asked : npn_process_memory());
    const double needed = fit_bytes(sizes, options), mebibyte = 0x1p20;

    if (limit > 0 && needed > limit)
        return NPN_FAIL(NPN_ERROR_LIMIT,
                        "fitting %zu rows of %zu columns needs about %.0f MiB of memory, but the "
                        "limit is %.0f MiB; use fewer chains, stored draws or columns",
                        sizes->n, sizes->p, ceil(needed / mebibyte), floor(limit / mebibyte));
    return NPN_OK;
}
