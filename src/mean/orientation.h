/* Turning the factors changes no row, so draws of the loadings mean something together only once
 * they have been turned alike. The loadings are p × room, and their reference room × p. */
#ifndef NPN_MEAN_ORIENTATION_H
#define NPN_MEAN_ORIENTATION_H

#include <stddef.h>

/* Writes the room × room `turn` whose rows are the new factors in terms of the old. The first comes
 * as near to the `reference`'s first as a factor can, the second as near to its second as is left,
 * and so on; so spare factors at the end do not disturb those in use. A row is 0 where the factors
 * that are on have run out. */
void npn_orient_loadings(const double *loadings, const double *reference, size_t p, size_t room,
                         double *turn);

#endif
