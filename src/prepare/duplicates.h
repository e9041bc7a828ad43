#ifndef NPN_PREPARE_DUPLICATES_H
#define NPN_PREPARE_DUPLICATES_H

#include "spec/data.h"
#include "transform/transform.h"

/* Blames the first column that repeats an earlier one, as it is or through a monotone map. `table`
 * has the values that the transforms were made from, column after column. */
npn_status npn_check_duplicates(const npn_data *data, const double *table,
                                npn_transform *const *transforms, size_t threads, npn_watch *watch);

#endif
