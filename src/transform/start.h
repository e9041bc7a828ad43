/* The paper's starting coefficients. */
#ifndef NPN_TRANSFORM_START_H
#define NPN_TRANSFORM_START_H

#include "spline/basis.h"

/* Writes the increasing spline on [0, 1] nearest to Φ⁻¹ by 20-point Gauss–Hermite quadrature, with
 * f(1/2) = 0 and f(3/4) − f(1/4) = 1. */
npn_status npn_start_by_quadrature(const npn_basis *basis, double *coefficients);

#endif
