#ifndef NPN_PREPARE_DUPLICATES_H
#define NPN_PREPARE_DUPLICATES_H

#include "prepare/faults.h"
#include "transform/transform.h"

/* Notes the fault of each column that repeats an earlier one, as it is or through a monotone map.
 * `table` has the `n` values that each transform was made from, column after column. Columns whose
 * transform is NULL are passed over. */
npn_status npn_find_duplicates(const npn_data *data, const double *table, size_t n,
                               npn_transform *const *transforms, size_t threads, npn_watch *watch,
                               npn_fault *faults);

#endif
