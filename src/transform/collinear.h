/* Models of a continuous column that others all but determine. What they leave of it may be far
 * smaller than the error of its usual curve, which would then pass for dependence. */
#ifndef NPN_TRANSFORM_COLLINEAR_H
#define NPN_TRANSFORM_COLLINEAR_H

#include "transform/transform.h"

/* Whether the options leave the choice of pre-map and J to the library. */
bool npn_transform_options_are_open(const npn_transform_options *options);

/* Whether the starting curve is close to a straight line in the `values`, or else in their
 * `logarithm`. If so, the latent values may be exactly that. */
bool npn_transform_looks_straight(const npn_transform *self, const double *values, bool *logarithm);

/* Models the same values with a cubic in them or in their logarithms, which starts as the straight
 * line. Columns that are linear in each other are then so to the last bit. */
npn_status npn_transform_prepare_straight(const npn_transform *before, const double *values,
                                          bool logarithm, const npn_transform_options *options,
                                          npn_transform **transform);

/* Models them with more knots than the column alone would ask for. */
npn_status npn_transform_prepare_fine(const npn_transform *before, const double *values,
                                      const npn_transform_options *options, npn_watch *watch,
                                      npn_transform **transform);

/* Moves the start of an empty cell. Each has this `variance` about its start. */
void npn_transform_start_empty_cell(npn_transform *self, size_t row, double value, double variance);

#endif
