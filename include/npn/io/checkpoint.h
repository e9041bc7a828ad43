/** @file
 *  Seeing a long fit through, with a checkpoint in a file.
 */
#ifndef NPN_IO_CHECKPOINT_H
#define NPN_IO_CHECKPOINT_H

#include <npn/fit.h>

/** As ::npn_progress, with the forecast of npn_run_time_left(). */
typedef int npn_fit_progress(void *user, npn_phase phase, double fraction, double seconds_left,
                             int at_least);

/** Is told that the run resumes, or as a warning that a checkpoint was not written. */
typedef void npn_fit_note(void *user, const char *text, int is_warning);

/** As npn_fit(), within npn_available_cores() and npn_available_memory() unless the options have
 *  limits of their own. `progress` takes the place of their callback; it and `note` may be NULL.
 *
 *  Unless `path` is NULL, the run is saved there when it has been prepared, at the interval of the
 *  option "checkpoint_every", when `progress` stops it, and at its end. If the file exists and is
 *  not empty, the run resumes from it. A path where no file can be made fails before the work, as
 *  npn_file_write() does; after that, a checkpoint that cannot be written is only a warning. */
NPN_API npn_status npn_fit_with_checkpoint(const npn_data *data, const npn_options *options,
                                           const char *path, npn_fit_progress *progress,
                                           npn_fit_note *note, void *user, npn_result **result);

#endif
