/** @file
 *  The checks of a table against the model, without a fit. Every fit makes them too, and keeps
 * their warnings in its result; this is for a look before a long run.
 */
#ifndef NPN_CHECKS_H
#define NPN_CHECKS_H

#include <npn/data.h>
#include <npn/options.h>
#include <npn/warnings.h>

/** The warnings that a table draws. */
typedef struct npn_checks npn_checks;

/** Checks `data` against the model that `options` ask for, which may be NULL for the defaults. A
 *  correlation matrix that was given as rows fails with ::NPN_ERROR_DATA, as it does in a fit. */
NPN_API npn_status npn_checks_create(const npn_data *data, const npn_options *options,
                                     npn_checks **checks);

/** Frees the checks and their warnings. */
NPN_API void npn_checks_destroy(npn_checks *checks);

/** The number of warnings. */
NPN_API size_t npn_checks_warning_count(const npn_checks *checks);

/** One of them, which lives as long as `checks`; NULL if there is no such warning. */
NPN_API const npn_warning *npn_checks_warning_at(const npn_checks *checks, size_t index);

#endif
