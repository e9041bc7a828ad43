/** @file
 *  How well a fitted model suits a table: a posterior predictive check.
 *
 *  Tables like the caller's are drawn, each from a stored draw of the network, with the same
 *  covariates, groups, subjects, times, empty cells and ties. Some give the mean and the deviation
 *  of many figures, and so a z-score for each. Another 99 tell how large the largest z-score of an
 *  aspect gets by chance.
 */
#ifndef NPN_MISFITS_H
#define NPN_MISFITS_H

#include <npn/data.h>
#include <npn/result.h>

/** A figure is flagged if its p-value is at most this. With five aspects, at most one table in
 *  twenty that fits the model has any flagged. */
#define NPN_MISFIT_LEVEL 0.01

/** A kind of figure. A column's *extremity* is its squared distance from its middle rank. */
typedef enum npn_aspect {
    NPN_ASPECT_RANK_CORRELATION = 0, /**< Of two columns. */
    NPN_ASPECT_U_SHAPE = 1, /**< The correlation of the first's extremity with the second's rank. */
    NPN_ASPECT_SPREAD = 2,  /**< The correlation of two columns' extremities. */
    NPN_ASPECT_ROW = 3,     /**< The mean squared normal score of a row, which is `first`. */
    NPN_ASPECT_TAILS = 4    /**< The variance of that over all rows. */
} npn_aspect;

/** The figures that fit worst: all that are flagged, and at least five of each aspect that has as
 *  many. They are in order of their absolute z-scores, the largest first. */
typedef struct npn_misfits npn_misfits;

/** Checks `rows`, which are usually the fitted table, and are matched to the fit as in predict.h.
 *  Of `work`, which may be NULL, only the seed and the callback are read. */
NPN_API npn_status npn_misfits_create(const npn_result *result, const npn_data *rows,
                                      const npn_options *work, npn_misfits **misfits);

/** Frees misfits. */
NPN_API void npn_misfits_destroy(npn_misfits *misfits);

/** The number of figures listed. */
NPN_API size_t npn_misfits_count(const npn_misfits *misfits);

/** Gives a figure's `aspect`, and the `first` and `second` column that it is of, or
 *  ::NPN_NO_INDEX. Any output may be NULL. */
NPN_API npn_status npn_misfits_place(const npn_misfits *misfits, size_t index, npn_aspect *aspect,
                                     size_t *first, size_t *second);

/** Gives its `observed` and `expected` value, its `z_score`, and its `p_value`: the share of
 * tables, the caller's among them, in which any figure of that aspect lies as far out. Any output
 * may be NULL. */
NPN_API npn_status npn_misfits_figures(const npn_misfits *misfits, size_t index, double *observed,
                                       double *expected, double *z_score, double *p_value);

#endif
