/* What a table shows that the model does not allow for: see docs/reference/warnings.md. */
#ifndef NPN_CHECK_CHECK_H
#define NPN_CHECK_CHECK_H

#include "core/watch.h"
#include "spec/frame.h"
#include "spec/warnings.h"

/* Adds a warning for each thing that it finds. These depend on the data and on the terms that were
 * asked for, and on no seed. It takes any table, even one that a fit will refuse, and itself
 * refuses only a matrix of correlations that was given as rows. */
npn_status npn_examine(const npn_data *data, const npn_options *options, const npn_frame *frame,
                       npn_watch *watch, npn_warnings *warnings);

#endif
