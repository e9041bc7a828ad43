/** @file
 *  Using a fitted model: empty cells, new rows and synthetic rows.
 *
 *  New rows have the fitted table's p columns, in its order and units. NaN is an empty cell.
 *  A value that is infinite, or has no logarithm where one is taken, fails with ::NPN_ERROR_DATA.
 *
 *  Rows that have covariates, subjects, times or groups come as an ::npn_data, which may be as
 * short as one row. Its covariates are matched by name, and its columns by position. Whatever the
 * rows do not say is averaged over, as the fitted table had it; rows in an array say nothing. Only
 * the group cannot be left out by rows that say anything else. A description that the fit did not
 * use is passed over, but a level or a group that it never saw fails with ::NPN_ERROR_DATA. A
 * subject that it never saw is a new one. The view of a group gives what the whole result gives.
 */
#ifndef NPN_PREDICT_H
#define NPN_PREDICT_H

#include <npn/data.h>
#include <npn/edges.h>
#include <npn/rng.h>

/** The number of empty cells in the table that was fitted. */
NPN_API size_t npn_result_empty_count(const npn_result *result);

/** Writes the row and column of each empty cell, ordered by column and then by row. */
NPN_API npn_status npn_result_empty_cells(const npn_result *result, size_t *rows, size_t *columns,
                                          size_t length);

/** Writes the posterior mean, median and interval of each empty cell, in that order of cells and on
 *  its column's own scale. Any output may be NULL. */
NPN_API npn_status npn_result_impute(const npn_result *result, double level, double *mean,
                                     double *median, double *lower, double *upper, size_t length);

/** Writes `n` new rows on the standard normal scale, n × p. A value that only gives bounds becomes
 *  the mean within them, whatever the rest of its row. Empty cells stay empty. */
NPN_API npn_status npn_result_to_latent(const npn_result *result, const double *values, size_t n,
                                        size_t p, size_t row_stride, size_t column_stride,
                                        double *latent, size_t length);

/** Likewise for `rows` whose cells may be censored. */
NPN_API npn_status npn_result_data_to_latent(const npn_result *result, const npn_data *rows,
                                             double *latent, size_t length);

/** Predicts the empty cells of `n` new rows from the other cells of each. Writes n × p predictive
 *  means, medians and interval ends, in which given cells are repeated. Any output may be NULL. */
NPN_API npn_status npn_result_predict(const npn_result *result, const double *values, size_t n,
                                      size_t p, size_t row_stride, size_t column_stride,
                                      double level, double *mean, double *median, double *lower,
                                      double *upper, size_t length);

/** Likewise for `rows` that may describe themselves. A row of a series is also predicted from the
 *  earlier rows of its subject in `rows`, so empty rows at the end are forecasts. Without times,
 * all of its subject's other rows count. The outputs are in the caller's order of rows. */
NPN_API npn_status npn_result_predict_data(const npn_result *result, const npn_data *rows,
                                           double level, double *mean, double *median,
                                           double *lower, double *upper, size_t length);

/** Likewise, but takes `count` `columns` as empty in every row, whatever they hold. */
NPN_API npn_status npn_result_predict_columns(const npn_result *result, const npn_data *rows,
                                              const size_t *columns, size_t count, double level,
                                              double *mean, double *median, double *lower,
                                              double *upper, size_t length);

/** Likewise, but predicts each cell of those `columns` as if it alone were empty. The cells of the
 *  other columns are repeated, even if they are empty. */
NPN_API npn_status npn_result_predict_each(const npn_result *result, const npn_data *rows,
                                           const size_t *columns, size_t count, double level,
                                           double *mean, double *median, double *lower,
                                           double *upper, size_t length);

/** Writes the part of each row that the graph describes, n × p, on the standard latent scale: what
 *  is expected to remain once its group's mean, covariates, subject, earlier rows, depth and hidden
 *  factors are taken out. Empty cells stay empty. */
NPN_API npn_status npn_result_residuals(const npn_result *result, const npn_data *rows,
                                        double *residuals, size_t length);

/** Writes `n` synthetic rows, n × p, from the model at its posterior mean. They are those of
 *  npn_result_synthesise_study(), so the rows of a fit with times form series. */
NPN_API npn_status npn_result_synthesise(const npn_result *result, size_t n, npn_rng *rng,
                                         double *values, size_t length);

/** Writes `n` synthetic rows in the shape of the fitted study: group after group in the fitted
 *  proportions, and new subjects of the fitted mean size. With times, each subject or else each
 *  group is one series, a row a step. The n `groups` and n `subjects`, either of which may be NULL,
 *  receive each row's numbers; they are 0 without that term. */
NPN_API npn_status npn_result_synthesise_study(const npn_result *result, size_t n, npn_rng *rng,
                                               double *values, size_t length, size_t *groups,
                                               size_t *subjects);

/** Writes a synthetic row for each of `rows`, n × p, at its covariates, group, subject and time.
 * The values of `rows` are not used. A subject of the fit keeps its own level. */
NPN_API npn_status npn_result_synthesise_data(const npn_result *result, const npn_data *rows,
                                              npn_rng *rng, double *values, size_t length);

/** As npn_result_synthesise_study(), or unless `rows` is NULL as npn_result_synthesise_data(),
 * which has no use for `n`, `groups` and `subjects`. But each network has only the edges that
 *  npn_edges_create() lists for this `rule` and `bound`, where the posterior mean gives some weight
 *  to every doubtful pair. The variances, and the covariances on those edges, stay as they were.
 *  ::NPN_RULE_ALL gives the posterior mean. */
NPN_API npn_status npn_result_synthesise_selected(const npn_result *result, npn_rule rule,
                                                  double bound, const npn_data *rows, size_t n,
                                                  npn_rng *rng, double *values, size_t length,
                                                  size_t *groups, size_t *subjects);

#endif
