#ifndef NPN_PREPARE_COLLINEAR_H
#define NPN_PREPARE_COLLINEAR_H

#include <npn/options.h>

#include "transform/transform.h"

/* If the `p` columns of a `table`, which lie one after another, are nearly collinear, models those
 * that are anew, so that their curves' own errors are not taken for dependence. Tells whether it
 * `changed` any. */
npn_status npn_refine_collinear(const double *table, npn_transform **transforms, size_t p,
                                const npn_options *options, npn_watch *watch, bool *changed);

#endif
