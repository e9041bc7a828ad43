/** @file
 *  What a result says of the terms beside the graph: covariates, hidden factors, depths, wild rows,
 *  time and subjects.
 *
 *  Effects and loadings are on the standard latent scale, where each whole column has variance 1,
 *  and belong to the group whose view is passed. Rows are in the caller's order. Any `mean`,
 *  `lower` or `upper` may be NULL. Asking about a term that the result lacks fails with
 *  ::NPN_ERROR_STATE, and its counts are 0. Names live as long as the result.
 */
#ifndef NPN_TERMS_H
#define NPN_TERMS_H

#include <npn/data.h>
#include <npn/result.h>

/** An optional part of the model. */
typedef enum npn_term {
    NPN_TERM_COVARIATES = 0,    /**< The effects of recorded covariates. */
    NPN_TERM_HIDDEN = 1,        /**< Hidden factors. */
    NPN_TERM_COMPOSITIONAL = 2, /**< An unknown depth of each row. */
    NPN_TERM_ROBUST = 3,        /**< A weight of each row. */
    NPN_TERM_TIME = 4,          /**< Memory of earlier rows. */
    NPN_TERM_SUBJECTS = 5,      /**< Each subject's own levels. */
    NPN_TERM_GROUPS = 6,        /**< A graph for each group. */
    NPN_TERM_WEIGHTS = 7        /**< Sampling weights. */
} npn_term;

/** 1 if the model has this term, and otherwise 0. */
NPN_API int npn_result_has_term(const npn_result *result, npn_term term);

/** What a column that is no node says of the rows. */
typedef enum npn_role {
    NPN_ROLE_TIME = 0,    /**< When each was taken. */
    NPN_ROLE_DAY = 1,     /**< On which day. */
    NPN_ROLE_SUBJECT = 2, /**< Whose it is. */
    NPN_ROLE_GROUP = 3,   /**< Which group it is in. */
    NPN_ROLE_WEIGHT = 4   /**< How many of the population it stands for. */
} npn_role;

/** The name of the column that had this role, or NULL. */
NPN_API const char *npn_result_role_name(const npn_result *result, npn_role role);

/** @name Covariates
 *  @{ */

/** The number of effects on each column: one for a number, and one for each level of a category but
 *  its reference. */
NPN_API size_t npn_result_effect_count(const npn_result *result);

/** The name of an effect's covariate; NULL if there is no such effect. */
NPN_API const char *npn_result_effect_covariate(const npn_result *result, size_t effect);

/** Its level; NULL for a number. */
NPN_API const char *npn_result_effect_level(const npn_result *result, size_t effect);

/** The level that it is compared with; NULL for a number. */
NPN_API const char *npn_result_effect_reference(const npn_result *result, size_t effect);

/** The rise in the covariate that has this effect: a number's standard deviation, and 1 for a
 *  level. */
NPN_API double npn_result_effect_unit(const npn_result *result, size_t effect);

/** The rise from the lower to the higher value of a number that has just two, 1 for a level, and
 *  otherwise NaN. The effect times this over its unit is the contrast between the two. */
NPN_API double npn_result_effect_span(const npn_result *result, size_t effect);

/** Writes the effects and their intervals, a row of p for each effect. */
NPN_API npn_status npn_result_effects(const npn_result *result, double level, double *mean,
                                      double *lower, double *upper, size_t length);

/** @}
 *  @name Hidden factors
 *  @{ */

/** The number of factors that there was room for. */
NPN_API size_t npn_result_factor_room(const npn_result *result);

/** The number that are used: the posterior median, and the largest of any group. */
NPN_API size_t npn_result_factor_count(const npn_result *result);

/** Writes the loadings and their intervals, a row of p for each factor that is used. */
NPN_API npn_status npn_result_loadings(const npn_result *result, double level, double *mean,
                                       double *lower, double *upper, size_t length);

/** Writes the mean scores of the n rows, a column for each factor that is used. A row's scores are
 *  on the factors of its own group. */
NPN_API npn_status npn_result_factor_scores(const npn_result *result, double *values,
                                            size_t length);

/** A single number of a term. */
typedef enum npn_term_figure {
    NPN_TERM_FACTORS_USED = 0, /**< The number of hidden factors that are switched on. */
    NPN_TERM_FACTOR_SHARE = 1, /**< The share of the latent variance that they explain. */
    NPN_TERM_FREEDOM = 2       /**< The degrees of freedom of the rows' t law. */
} npn_term_figure;

/** Gives such a number's posterior mean and interval. */
NPN_API npn_status npn_result_term_figure(const npn_result *result, npn_term_figure figure,
                                          double level, double *mean, double *lower, double *upper);

/** @}
 *  @name Rows
 *  @{ */

/** Writes the n mean weights of the rows. A wild row has one far below the others. */
NPN_API npn_status npn_result_row_weights(const npn_result *result, double *values, size_t length);

/** The effective size of the rows under their sampling weights, in all groups; without any, n. */
NPN_API size_t npn_result_effective_size(const npn_result *result);

/** The number of compositions. */
NPN_API size_t npn_result_composition_count(const npn_result *result);

/** The composition that holds a column, or ::NPN_NO_INDEX. */
NPN_API size_t npn_result_composition(const npn_result *result, size_t column);

/** Writes the n mean depths of the rows in one composition. */
NPN_API npn_status npn_result_composition_depths(const npn_result *result, size_t composition,
                                                 double *values, size_t length);

/** The same for the first composition. */
NPN_API npn_status npn_result_row_depths(const npn_result *result, double *values, size_t length);

/** Writes the group of each of the n rows; all are 0 without groups. */
NPN_API npn_status npn_result_row_groups(const npn_result *result, size_t *groups, size_t length);

/** @}
 *  @name Time and subjects
 *  @{ */

/** Gives the `clock` of the times, one `step` in its unit, the number of `lags`, and the number of
 *  `pairs` of rows that are one step apart. Any output may be NULL. */
NPN_API npn_status npn_result_series(const npn_result *result, npn_clock *clock, double *step,
                                     size_t *lags, size_t *pairs);

/** The number of subjects, in all groups. */
NPN_API size_t npn_result_subject_count(const npn_result *result);

/** A subject's label; NULL if there is no such subject. */
NPN_API const char *npn_result_subject_name(const npn_result *result, size_t subject);

/** Writes how far each subject's mean levels lie from its group's, a row of p for each subject. */
NPN_API npn_status npn_result_subject_levels(const npn_result *result, double *values,
                                             size_t length);

/** 1 if a subject has rows in the group whose view is passed, and otherwise 0. */
NPN_API int npn_result_has_subject(const npn_result *result, size_t subject);

/** 1 if the subjects have lags of their own, about those of the temporal graph, and otherwise 0. */
NPN_API int npn_result_has_subject_lags(const npn_result *result);

/** Writes the own standardised lags of one of the view's subjects, and their intervals: lags · p
 *  rows of p. Row l·p + k leads from column k, l + 1 steps earlier, to each column. */
NPN_API npn_status npn_result_subject_lags(const npn_result *result, size_t subject, double level,
                                           double *mean, double *lower, double *upper,
                                           size_t length);

/** Writes the standard deviation of each lag over the subjects, and its interval, laid out as by
 *  npn_result_subject_lags(). */
NPN_API npn_status npn_result_lag_spreads(const npn_result *result, double level, double *mean,
                                          double *lower, double *upper, size_t length);

/** Which of a column's temporal edges count. */
typedef enum npn_direction {
    NPN_DIRECTION_IN = 0, /**< Those that lead to it. */
    NPN_DIRECTION_OUT = 1 /**< Those that lead from it. */
} npn_direction;

/** Writes each column's sum of absolute standardised lags from or to the other columns, over the
 *  stored draws, and its interval. */
NPN_API npn_status npn_result_temporal_strengths(const npn_result *result, npn_direction direction,
                                                 double level, double *mean, double *lower,
                                                 double *upper, size_t length);

/** @} */

#endif
