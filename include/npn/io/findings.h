/** @file
 *  The analyses that need more than a result: its table, or further fits. Each call does the work,
 *  by the view's settings at that time, and keeps its table in the view as an output. The summary
 *  then has lines on the first two. A second call replaces the table, and ends the life of its
 *  listings.
 *
 *  `work` may be NULL. It gives the seed of any synthetic tables, the threads, the limits on memory
 *  and time for each fit, and the callback.
 */
#ifndef NPN_IO_FINDINGS_H
#define NPN_IO_FINDINGS_H

#include <npn/data.h>
#include <npn/io/view.h>

/** Adds ::NPN_OUTPUT_CHECK: how well the model suits `rows`, as by npn_misfits_create(). */
NPN_API npn_status npn_view_add_check(npn_view *view, const npn_data *rows,
                                      const npn_options *work);

/** Adds ::NPN_OUTPUT_SENSITIVITY: each pair under the four other priors of npn_result_refit(). */
NPN_API npn_status npn_view_add_sensitivity(npn_view *view, const npn_data *data,
                                            const npn_options *work);

/** Adds ::NPN_OUTPUT_PLAN: npn_result_recovery() for each of `count` numbers of `rows`. */
NPN_API npn_status npn_view_add_plan(npn_view *view, const size_t *rows, size_t count,
                                     size_t replicates, const npn_options *work);

#endif
