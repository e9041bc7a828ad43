/** @file
 *  What a fit found. A result never changes; its figures are those of the chosen setting.
 *
 *  A `level`, in (0, 1), is the probability of an equal-tailed interval.
 */
#ifndef NPN_RESULT_H
#define NPN_RESULT_H

#include <npn/graph.h>
#include <npn/options.h>

/** The posterior of a fit. */
typedef struct npn_result npn_result;

/** Frees a result. */
NPN_API void npn_result_destroy(npn_result *result);

/** @name The table
 *  @{ */

/** The number n of rows that were fitted. */
NPN_API size_t npn_result_row_count(const npn_result *result);

/** The number p of columns. */
NPN_API size_t npn_result_column_count(const npn_result *result);

/** A column's name, which lives as long as `result`; NULL if there is no such column. */
NPN_API const char *npn_result_column_name(const npn_result *result, size_t column);

/** Gives a column's `kind`, its number J of basis functions (0 if it is ordinal or binary), and its
 *  lowest and highest value. Any output may be NULL. */
NPN_API npn_status npn_result_column(const npn_result *result, size_t column, npn_kind *kind,
                                     size_t *basis_size, double *lowest, double *highest);

/** The number of levels of an ordinal or binary column; 0 for any other. */
NPN_API size_t npn_result_level_count(const npn_result *result, size_t column);

/** Gives the `value` of one of them, from the lowest up, and its `name`. That is NULL unless the
 * data gave one, and lives as long as `result`. Either output may be NULL. */
NPN_API npn_status npn_result_level(const npn_result *result, size_t column, size_t level,
                                    double *value, const char **name);

/** 1 if the table was a correlation or covariance matrix, and otherwise 0. Each column then stands
 *  for a standard normal variable, whose transformation is a straight line. */
NPN_API int npn_result_is_of_correlations(const npn_result *result);

/** @}
 *  @name Groups
 *  @{ */

/** The number of groups; 1 if the rows were not grouped. */
NPN_API size_t npn_result_group_count(const npn_result *result);

/** A group's label, which lives as long as `result`; NULL without groups, or if there is no such
 *  group. */
NPN_API const char *npn_result_group_name(const npn_result *result, size_t group);

/** A group's number of rows; 0 if there is no such group. */
NPN_API size_t npn_result_group_size(const npn_result *result, size_t group);

/** A view of the result in which every graph, effect and loading is that of one group; NULL if
 * there is no such group. It belongs to `result`, which is itself the view of group 0. What the
 * groups share is the same in every view, and saving any of them saves the whole. */
NPN_API const npn_result *npn_result_group(const npn_result *result, size_t group);

/** @}
 *  @name Pairs and nodes
 *  @{ */

/** A symmetric p × p summary. */
typedef enum npn_matrix {
    NPN_MATRIX_PROBABILITY = 0,       /**< Of each edge; 0 on the diagonal. */
    NPN_MATRIX_PROBABILITY_ERROR = 1, /**< Its Monte Carlo standard error; NaN if too few draws. */
    NPN_MATRIX_BAYES_FACTOR = 2, /**< For each edge, given the rest of the graph; may be infinite,
                                      and is NaN on the diagonal and for a forced pair. */
    NPN_MATRIX_PARTIAL_CORRELATION = 3, /**< Posterior mean; 1 on the diagonal. */
    NPN_MATRIX_PRECISION = 4            /**< Posterior mean of Ω. */
} npn_matrix;

/** Writes a p × p summary. */
NPN_API npn_status npn_result_matrix(const npn_result *result, npn_matrix matrix, double *values,
                                     size_t length);

/** Writes the p × p ends of the partial correlations' credible intervals. */
NPN_API npn_status npn_result_partial_intervals(const npn_result *result, double level,
                                                double *lower, double *upper, size_t length);

/** Makes the median probability model, which the caller destroys. For another rule, pass
 *  ::NPN_MATRIX_PROBABILITY to npn_graph_create_by_threshold() or npn_graph_create_by_fdr(). */
NPN_API npn_status npn_result_create_graph(const npn_result *result, npn_graph **graph);

/** Writes the posterior mean and interval of each node's strength, the sum of its absolute partial
 *  correlations. Any output may be NULL. */
NPN_API npn_status npn_result_strengths(const npn_result *result, double level, double *mean,
                                        double *lower, double *upper, size_t length);

/** @}
 *  @name Transformations
 *  @{ */

/** The scale of latent values. */
typedef enum npn_scale {
    NPN_SCALE_STANDARD = 0, /**< (f(x) − μ) / σ, which is standard normal. */
    NPN_SCALE_MODEL = 1     /**< f(x) itself, the scale of μ; of Ω too unless S is rescaled. */
} npn_scale;

/** Writes the posterior mean of the p latent means μ. */
NPN_API npn_status npn_result_latent_means(const npn_result *result, double *means, size_t length);

/** Writes the posterior mean and credible band of a column's transformation at `count` finite
 *  points `x`; any output may be NULL, and each holds `count`. The curve stays finite and
 *  increasing beyond the data. An ordinal level stands for a range of latent values: `mean` is its
 *  mean and the band its central part, and an `x` that is no level counts as the nearest. At a
 *  censored column's limit the curve gives the bound on the pile, not the pile's mean. */
NPN_API npn_status npn_result_transform(const npn_result *result, size_t column, npn_scale scale,
                                        const double *x, size_t count, double level, double *mean,
                                        double *lower, double *upper);

/** Writes the `count` values `x` that the mean transformation sends to the finite `latent` values.
 *  An ordinal column gives its levels, and a censored one stops at its limits. */
NPN_API npn_status npn_result_inverse(const npn_result *result, size_t column, npn_scale scale,
                                      const double *latent, size_t count, double *x);

/** @}
 *  @name Settings of the prior
 *  @{ */

/** The number of settings that were run. */
NPN_API size_t npn_result_setting_count(const npn_result *result);

/** The setting with the lowest BIC; the one with the fewest edges if none has a BIC. */
NPN_API size_t npn_result_chosen_setting(const npn_result *result);

/** Gives a setting's `prior`, which lives as long as `result`, the number of `edges` of its median
 *  probability model, and its `bic`. That is infinite where the estimate does not exist, and NaN
 *  for a lone setting, which needs none. Any output may be NULL. */
NPN_API npn_status npn_result_setting(const npn_result *result, size_t setting,
                                      const npn_prior **prior, size_t *edges, double *bic);

/** @}
 *  @name The run
 *  @{ */

/** The release that made the result, such as "1.0.0"; NULL for a NULL handle. */
NPN_API const char *npn_result_release(const npn_result *result);

/** Makes the options that the result was fitted with. The threads, the limits on memory and time,
 *  the callback and the choice of one chain, which change no draw, are at their defaults. Release
 *  1.0.0 recorded only some options; where those do not tell the rest, the call fails with
 *  ::NPN_ERROR_STATE. */
NPN_API npn_status npn_result_create_options(const npn_result *result, npn_options **options);

/** The seed. */
NPN_API uint64_t npn_result_seed(const npn_result *result);

/** The number of chains held for each setting. */
NPN_API size_t npn_result_chain_count(const npn_result *result);

/** The number of chains of the whole run: more, until all have been merged. */
NPN_API size_t npn_result_planned_chain_count(const npn_result *result);

/** The number of sweeps that each chain discarded. */
NPN_API size_t npn_result_warmup_count(const npn_result *result);

/** The number of sweeps that each chain averaged. */
NPN_API size_t npn_result_draw_count(const npn_result *result);

/** A figure of convergence; NaN where the run is too short to tell. */
typedef enum npn_diagnostic {
    NPN_DIAGNOSTIC_ERROR = 0,     /**< The largest Monte Carlo error of an edge probability. */
    NPN_DIAGNOSTIC_TOLERANCE = 1, /**< The error that was asked for. */
    NPN_DIAGNOSTIC_RHAT = 2,      /**< The largest rank-normalised split R-hat of a trace. */
    NPN_DIAGNOSTIC_BULK_ESS = 3,  /**< The smallest bulk effective sample size of a trace. */
    NPN_DIAGNOSTIC_TAIL_ESS = 4,  /**< The smallest tail effective sample size of a trace. */
    NPN_DIAGNOSTIC_ACCEPTANCE = 5 /**< The share of HMC proposals accepted; NaN with none. */
} npn_diagnostic;

/** Gives a figure of convergence. */
NPN_API npn_status npn_result_diagnostic(const npn_result *result, npn_diagnostic diagnostic,
                                         double *value);

/** NULL if all chains are there and converged, or their graph has settled. Otherwise a sentence
 * that says what is wrong and what to do, which lives as long as `result`. npn_result_warning_at()
 * has this and all other warnings. */
NPN_API const char *npn_result_warning(const npn_result *result);

/** @}
 *  @name Stored draws
 *  @{ */

/** The number of evenly spaced draws stored for each chain. */
NPN_API size_t npn_result_stored_count(const npn_result *result);

/** A scalar that is followed through the stored draws. */
typedef enum npn_trace {
    NPN_TRACE_EDGES = 0,    /**< The number of edges. */
    NPN_TRACE_STRENGTH = 1, /**< The mean of the nodes' strengths. */
    NPN_TRACE_DENSITY = 2   /**< π, the prior probability of an edge. */
} npn_trace;

/** Writes a trace, a row for each chain and a column for each stored draw. */
NPN_API npn_status npn_result_trace(const npn_result *result, npn_trace trace, double *values,
                                    size_t length);

/** Writes the p × p Ω of one stored draw, which was kept in single precision. */
NPN_API npn_status npn_result_stored_precision(const npn_result *result, size_t chain, size_t draw,
                                               double *omega, size_t length);

/** Writes a column's transformation in one stored draw, at `count` finite points `x`. */
NPN_API npn_status npn_result_stored_transform(const npn_result *result, size_t chain, size_t draw,
                                               size_t column, npn_scale scale, const double *x,
                                               size_t count, double *latent);

/** @}
 *  @name Keeping and joining results
 *  @{ */

/** The number of bytes that npn_result_to_bytes() writes. */
NPN_API size_t npn_result_byte_count(const npn_result *result);

/** Writes the result in a checksummed format that every platform and later release reads. */
NPN_API npn_status npn_result_to_bytes(const npn_result *result, void *bytes, size_t length);

/** Reads a result from `count` bytes; fails with ::NPN_ERROR_FORMAT or ::NPN_ERROR_VERSION. */
NPN_API npn_status npn_result_from_bytes(const void *bytes, size_t count, npn_result **result);

/** Joins `count` results, in any order, that hold different chains of one run. With all its chains,
 *  `merged` is the result of the single run. Other data, other options or a repeated chain fail
 *  with ::NPN_ERROR_MISMATCH. Chains that a time limit ended weigh as much as they have draws. */
NPN_API npn_status npn_result_merge(const npn_result *const *results, size_t count,
                                    npn_result **merged);

/** @} */

#endif
