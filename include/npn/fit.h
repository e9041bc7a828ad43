/** @file
 *  Fitting a table: in one call, or as a run that can be paused, stored and resumed.
 */
#ifndef NPN_FIT_H
#define NPN_FIT_H

#include <npn/data.h>
#include <npn/options.h>
#include <npn/result.h>

/** Fits the model. NULL `options` are the default preset. A column that cannot be fitted fails with
 *  ::NPN_ERROR_DATA, and npn_error_column() gives it. Chains that do not agree are no failure: see
 *  npn_result_warning(). The result does not refer to `data` or `options`. */
NPN_API npn_status npn_fit(const npn_data *data, const npn_options *options, npn_result **result);

/** Estimates the peak memory of fitting `n` rows of `p` columns. */
NPN_API npn_status npn_fit_memory(size_t n, size_t p, const npn_options *options, uint64_t *bytes);

/** The same for a table, with the terms that its description brings. It fails as npn_fit() would if
 *  that description cannot be fitted. */
NPN_API npn_status npn_data_fit_memory(const npn_data *data, const npn_options *options,
                                       uint64_t *bytes);

/** A fit under way. It does not refer to the data or options that it was made from. */
typedef struct npn_run npn_run;

/** Checks the table, prepares its columns and starts the chains. */
NPN_API npn_status npn_run_create(const npn_data *data, const npn_options *options, npn_run **run);

/** Frees a run. */
NPN_API void npn_run_destroy(npn_run *run);

/** Samples until the run is finished. If the progress callback stops it, each chain ends its sweep
 *  and the call gives ::NPN_ERROR_CANCELLED; the run can then be stored or advanced again, and
 *  pauses never change its result. After ::NPN_ERROR_NUMERIC or ::NPN_ERROR_MEMORY it can only be
 *  destroyed. */
NPN_API npn_status npn_run_advance(npn_run *run);

/** Like npn_run_advance(), but takes no chain more than `sweeps` ≥ 1 sweeps further. */
NPN_API npn_status npn_run_step(npn_run *run, size_t sweeps);

/** 1 once the run has nothing left to sample, or no time left for it, and otherwise 0. */
NPN_API int npn_run_is_finished(const npn_run *run);

/** Forecasts the `seconds` of sampling that are left, from the recent pace, the draws that the
 *  tolerance will need and any time limit; NaN until the pace is known. `at_least` is 1 while the
 *  errors seen so far put no bound on those draws, and otherwise 0. The run's progress callback may
 *  call this. Either output may be NULL. */
NPN_API npn_status npn_run_time_left(const npn_run *run, double *seconds, int *at_least);

/** Makes the result of the draws so far, with their true errors, and leaves the run as it is.
 * Unless the run is finished, the result has the warning ::NPN_WARNING_PARTIAL_RUN and cannot be
 * merged. Fails with ::NPN_ERROR_STATE while every chain is still warming up. */
NPN_API npn_status npn_run_result_so_far(const npn_run *run, npn_result **result);

/** Makes the result of a finished run. If the time limit ended it, that is the result so far with
 *  ::NPN_WARNING_TIME_LIMIT, or ::NPN_ERROR_LIMIT if it fell in the warm-up; either way the run's
 *  checkpoint goes on from there. */
NPN_API npn_status npn_run_result(const npn_run *run, npn_result **result);

/** The number of bytes that npn_run_to_bytes() would write now. */
NPN_API size_t npn_run_byte_count(const npn_run *run);

/** Writes a checkpoint. */
NPN_API npn_status npn_run_to_bytes(const npn_run *run, void *bytes, size_t length);

/** Resumes from a checkpoint of `count` bytes. Other data or options fail with
 *  ::NPN_ERROR_MISMATCH; only the threads, the limits on memory and time, and the callback may
 *  differ. It repeats the work of npn_run_create(), so it needs the same kind of processor. The
 *  time limit counts that work, but stops neither it nor the first sweep after it.
 *
 *  An earlier release's checkpoint resumes too. If this release models the table otherwise, the run
 *  is finished at once, and its result is that of the draws so far, with the warning
 *  ::NPN_WARNING_OLD_CHECKPOINT. */
NPN_API npn_status npn_run_from_bytes(const npn_data *data, const npn_options *options,
                                      const void *bytes, size_t count, npn_run **run);

#endif
