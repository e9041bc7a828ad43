/** @file
 *  The options of a whole fit.
 */
#ifndef NPN_OPTIONS_H
#define NPN_OPTIONS_H

#include <npn/prior.h>
#include <npn/progress.h>
#include <npn/transform_options.h>

#define NPN_MAX_SETTINGS 64 /**< The most settings of the prior in one fit. */
#define NPN_MAX_CHAINS 1024 /**< The most chains for a setting. */
#define NPN_MAX_HIDDEN 256  /**< The most room for hidden factors. */
#define NPN_MAX_LAGS 32     /**< The most lags of a series. */

/** Leaves the room for hidden factors to the fit. */
#define NPN_HIDDEN_AUTO ((size_t)-1)

/** The options of a fit. */
typedef struct npn_options npn_options;

/** Makes the options of a preset. Below, "x / y" gives the default preset's value, then the
 *  paper's. */
NPN_API npn_status npn_options_create(npn_preset preset, npn_options **options);

/** Makes a copy that shares nothing with `options` but the callback and its argument. */
NPN_API npn_status npn_options_copy(const npn_options *options, npn_options **copy);

/** Frees options. */
NPN_API void npn_options_destroy(npn_options *options);

/** The options of the transformations, to read or change in place; NULL for a NULL handle. */
NPN_API npn_transform_options *npn_options_transform(npn_options *options);

/** The number of settings of the prior, among which BIC chooses: 1 / 4. */
NPN_API size_t npn_options_setting_count(const npn_options *options);

/** Keeps the first `count` ≥ 1 settings, or adds copies of the last. */
NPN_API npn_status npn_options_set_setting_count(npn_options *options, size_t count);

/** One setting's prior, to read or change in place; NULL if there is no such setting. */
NPN_API npn_prior *npn_options_prior(npn_options *options, size_t setting);

/** Copies a symmetric p × p matrix of prior probabilities, whose diagonal is not read. 1 forces an
 *  edge in, 0 forces it out, and NaN leaves it to the learned π. NULL with p = 0 removes it. */
NPN_API npn_status npn_options_set_edge_prior(npn_options *options, const double *probabilities,
                                              size_t p);

/** Puts the prior on the scale of partial correlations, by a pilot estimate of the diagonal of Ω,
 *  if `enabled` is not 0: on / off. */
NPN_API npn_status npn_options_set_pilot_scales(npn_options *options, int enabled);

/** Rescales S to n times a correlation matrix before each update of Ω, if `enabled` is not 0:
 *  off / on. The steps are then no longer the conditionals of one posterior. */
NPN_API npn_status npn_options_set_rescaling(npn_options *options, int enabled);

/** Redraws the latent table before every `sweeps`-th sweep of Ω: 2 / 1. The posterior is the same
 *  for any value; the graph is what needs the most sweeps. */
NPN_API npn_status npn_options_set_latent_interval(npn_options *options, size_t sweeps);

/** Makes `room` for that many hidden factors, of which the fit uses those that it needs. With
 *  ::NPN_HIDDEN_AUTO it also chooses the room. 0, the default, is for none. */
NPN_API npn_status npn_options_set_hidden(npn_options *options, size_t room);

/** Takes only the ratios within a row to mean anything, as in counts of reads, if `enabled` is not
 *  0. Off by default. */
NPN_API npn_status npn_options_set_compositional(npn_options *options, int enabled);

/** Gives the rows a Student t law, which weights wild ones down, if `enabled` is not 0. Off by
 *  default. */
NPN_API npn_status npn_options_set_robust(npn_options *options, int enabled);

/** Sets the number of earlier rows that each row depends on: 1. It is read only if the data have
 *  times. */
NPN_API npn_status npn_options_set_lags(npn_options *options, size_t lags);

/** Sets the seed: 1. Chain c of setting s draws from stream s · 2³² + c. */
NPN_API npn_status npn_options_set_seed(npn_options *options, uint64_t seed);

/** Sets the most threads to use, the caller's among them; 0, the default, is one for each core that
 *  the process may use. The result does not depend on it. */
NPN_API npn_status npn_options_set_threads(npn_options *options, size_t threads);

/** Sets the number of chains for each setting: 4 / 1. */
NPN_API npn_status npn_options_set_chains(npn_options *options, size_t chains);

/** Runs only this chain of each setting, for npn_result_merge() to join with the others; the number
 *  of draws must be fixed. ::NPN_NO_INDEX, the default, runs them all. */
NPN_API npn_status npn_options_set_only_chain(npn_options *options, size_t chain);

/** Sets the number of sweeps that each chain discards: 50 / 5,000. Unless this or the draws
 *  are set, a large fit lengthens its warm-up while the chains drift. */
NPN_API npn_status npn_options_set_warmup(npn_options *options, size_t sweeps);

/** Fixes the number of sweeps that each chain averages: 0 / 10,000. With 0, the chains run until
 *  they meet the tolerance or reach the cap. */
NPN_API npn_status npn_options_set_draws(npn_options *options, size_t draws);

/** Sets the Monte Carlo standard error, in (0, 1), that every edge probability must reach: 0.03.
 *  Unless this, the draws or their cap is set, a long run ends sooner if its graph has settled,
 *  with the note ::NPN_WARNING_SETTLED. */
NPN_API npn_status npn_options_set_tolerance(npn_options *options, double error);

/** Caps the draws of each chain when they are not fixed. With 0, the default, the cap falls from
 *  100,000 as the table grows. */
NPN_API npn_status npn_options_set_max_draws(npn_options *options, size_t draws);

/** Sets the most draws, at least 16, that each chain stores: 256. A full store drops every other
 *  one, so they stay evenly spaced. They give the intervals, bands and traces; means use all. */
NPN_API npn_status npn_options_set_stored_draws(npn_options *options, size_t draws);

/** Refuses, before any work, a fit that would need more than `bytes`. With 0, the default, the
 *  limit is the machine's physical memory. */
NPN_API npn_status npn_options_set_memory_limit(npn_options *options, uint64_t bytes);

/** Ends the run once `seconds` of the wall clock have passed since npn_fit(), npn_run_create() or
 *  npn_run_from_bytes() was called; 0, the default, is for no limit. The chains then end the same
 *  sweep, and the result is that of the draws so far, with ::NPN_WARNING_TIME_LIMIT. If there are
 *  none yet, the call that finds it out fails with ::NPN_ERROR_LIMIT. A limit that is not reached
 *  changes nothing. */
NPN_API npn_status npn_options_set_time_limit(npn_options *options, double seconds);

/** Sets the callback and its first argument; NULL removes it. */
NPN_API npn_status npn_options_set_progress(npn_options *options, npn_progress progress,
                                            void *user);

/** @name Options by name
 *  The command and the packages share these names, such as "max_draws", and the texts of their
 *  values: "on", "4-20", "1,0.5,1", "8G". In a message or a help, a name stands between backticks,
 *  perhaps with a value after it, for the caller to spell in its own way.
 *  @{ */

/** Room for the text of any option's value, with its NUL. */
#define NPN_OPTION_VALUE_SIZE 64

/** What there is to know of an option. */
typedef enum npn_option_part {
    NPN_OPTION_NAME = 0,    /**< Such as "max_draws". */
    NPN_OPTION_SECTION = 1, /**< The heading under which a help lists it. */
    NPN_OPTION_FORM = 2,    /**< Of its value: "N", "A,B", "even|quantiles"; "" for a switch. */
    NPN_OPTION_DEFAULT = 3, /**< Such as "4", or "4 / 1" if the paper's differs; or "". */
    NPN_OPTION_HELP = 4     /**< What it does. */
} npn_option_part;

/** A static text about the option at `index`; NULL past the last. */
NPN_API const char *npn_option_text(size_t index, npn_option_part part);

/** Makes options from `count` names and values, in any order. A name that is unknown, a bad value,
 *  and an option that another would leave without effect all fail, and npn_error_option() gives it.
 *  Of a name that is repeated the last value counts, but each "setting" adds one.
 *
 *  A NULL value marks an option of the caller's own that was given, such as the "time" that "lags"
 *  needs. The path of "checkpoint" is not kept. */
NPN_API npn_status npn_options_parse(const char *const *names, const char *const *values,
                                     size_t count, npn_options **options);

/** Writes an option's value, with six digits of each number, in at least ::NPN_OPTION_VALUE_SIZE
 *  bytes. That of the prior is the first setting's, and "" if that setting has none. */
NPN_API npn_status npn_options_get(const npn_options *options, const char *name, char *text,
                                   size_t length);

/** @} */

/** @name Getters
 *  @{ */

/** npn_options_transform() for options that may only be read. */
NPN_API const npn_transform_options *npn_options_get_transform(const npn_options *options);

/** npn_options_prior() for options that may only be read. */
NPN_API const npn_prior *npn_options_get_prior(const npn_options *options, size_t setting);

/** The order p of the matrix of prior probabilities; 0 if there is none. */
NPN_API size_t npn_options_edge_prior_order(const npn_options *options);

/** Writes that p × p matrix, with NaN on its diagonal. */
NPN_API npn_status npn_options_edge_prior(const npn_options *options, double *probabilities,
                                          size_t length);

/** Whether the prior is on the scale of partial correlations. */
NPN_API int npn_options_pilot_scales(const npn_options *options);

/** Whether S is rescaled. */
NPN_API int npn_options_rescaling(const npn_options *options);

/** The sweeps of Ω to each draw of the latent table. */
NPN_API size_t npn_options_latent_interval(const npn_options *options);

/** The room for hidden factors, or ::NPN_HIDDEN_AUTO. */
NPN_API size_t npn_options_hidden(const npn_options *options);

/** Whether only the ratios within a row count. */
NPN_API int npn_options_compositional(const npn_options *options);

/** Whether rows may be wild. */
NPN_API int npn_options_robust(const npn_options *options);

/** The number of lags. */
NPN_API size_t npn_options_lags(const npn_options *options);

/** The seed. */
NPN_API uint64_t npn_options_seed(const npn_options *options);

/** The most threads, or 0 for one a core. */
NPN_API size_t npn_options_threads(const npn_options *options);

/** The number of chains for each setting. */
NPN_API size_t npn_options_chains(const npn_options *options);

/** The one chain to run, or ::NPN_NO_INDEX. */
NPN_API size_t npn_options_only_chain(const npn_options *options);

/** The sweeps that each chain discards. */
NPN_API size_t npn_options_warmup(const npn_options *options);

/** The fixed number of draws, or 0. */
NPN_API size_t npn_options_draws(const npn_options *options);

/** The Monte Carlo error to reach. */
NPN_API double npn_options_tolerance(const npn_options *options);

/** The cap on the draws, or 0. */
NPN_API size_t npn_options_max_draws(const npn_options *options);

/** The most draws that each chain stores. */
NPN_API size_t npn_options_stored_draws(const npn_options *options);

/** The limit on memory in bytes, or 0. */
NPN_API uint64_t npn_options_memory_limit(const npn_options *options);

/** The limit on time in seconds, or 0. */
NPN_API double npn_options_time_limit(const npn_options *options);

/** Gives the callback and its first argument. Either output may be NULL. */
NPN_API npn_status npn_options_progress(const npn_options *options, npn_progress *progress,
                                        void **user);

/** @} */

#endif
