/* The paper's quadratic programme over the coefficients θ of a spline f on [0, 1]:
 *
 *     minimise θ′Qθ/2 − b′θ  where  f(1/2) = 0, f(3/4) − f(1/4) = 1 and θ_{j+1} − θ_j ≥ 1e-4. */
#ifndef NPN_SELECT_QUADRATIC_H
#define NPN_SELECT_QUADRATIC_H

#include "spline/basis.h"

#define NPN_LEAST_RISE 1e-4

/* Q is J × J, positive semidefinite and not 0; it is destroyed, and so is b. Where Q leaves the
 * solution open, the smallest rises are taken. */
npn_status npn_solve_quadratic(const npn_basis *basis, double *quadratic, double *linear,
                               double *coefficients);

#endif
