#ifndef NPN_SPEC_OPTIONS_H
#define NPN_SPEC_OPTIONS_H

#include <npn/options.h>

#include "prior/prior.h"
#include "transform/options.h"

enum {
    NPN_LEAST_STORED = 16,
    NPN_MOST_SWEEPS = 1000000000 /* no run would end, and sums of two counts stay inside 32 bits */
};

/* A plain struct, so that a stage can read an option that has no getter. */
struct npn_options {
    npn_arena arena; /* empty unless it is a handle of its own */
    npn_transform_options transform;
    size_t settings;
    npn_prior priors[NPN_MAX_SETTINGS];
    npn_arena edge_arena;
    double *edge_prior; /* or NULL */
    size_t edge_order;
    bool pilot_scales, rescaling;
    size_t latent_interval;
    size_t hidden, lags;
    bool compositional, robust, shared_lags;
    uint64_t seed;
    size_t chains, warmup, draws, max_draws, stored_draws;
    double tolerance;

    /* A run may depart from a default, but never from what its caller gave. */
    bool tolerance_given, warmup_given;
    double minute_of_work; /* in the units of run/work.h; only tests change it */

    /* No chain depends on these. */
    npn_preset preset; /* that they began as */
    size_t threads, only_chain;
    uint64_t memory_limit;
    double time_limit, checkpoint_every;
    npn_progress progress;
    void *user;
};

/* Gives every option the value of a preset. It must have no edge prior of its own. */
npn_status npn_options_reset(npn_options *self, npn_preset preset);

/* A copy that borrows the edge prior; the default preset for NULL. */
void npn_options_borrow(npn_options *copy, const npn_options *options);

/* Fails on options that contradict each other, or a table of `p` columns. */
npn_status npn_options_check(const npn_options *options, size_t p);

/* The number of chains that are run for each setting. */
static inline size_t npn_options_chains_run(const npn_options *options)
{
    return options->only_chain == NPN_NO_INDEX ? options->chains : 1;
}

/* Whether a long run may end before every pair meets the tolerance. Its graph is judged by
 * comparing chains. */
static inline bool npn_options_may_settle(const npn_options *options)
{
    return !options->tolerance_given && options->draws == 0 && options->max_draws == 0 &&
           options->chains > 1;
}

/* Whether the warm-up may be lengthened. Chains of a fixed length may be run apart, and could not
 * agree on that. */
static inline bool npn_options_may_warm_longer(const npn_options *options)
{
    return !options->warmup_given && options->draws == 0;
}

/* The prior on single edges, or NULL. */
const double *npn_options_edge_matrix(const npn_options *options);

/* Of all that a chain depends on. Options that 1.0.0 could express have the digest that it gave. */
uint64_t npn_options_digest(const npn_options *options);

/* All that a chain depends on, for a table of `p` columns. Reading changes options that have been
 * made with npn_options_create(). */
void npn_options_describe(npn_archive *archive, npn_options *options, size_t p);

#endif
