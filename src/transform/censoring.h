/* Columns whose censored cells each have a limit of their own, as where batches of an assay differ.
 *
 * A cell below the limit c has the latent value f(c) + d, with a depth d < 0. The step of θ holds d
 * fixed, so the cell is a point of the design at c that adds nothing to the Jacobian. That is how a
 * pile is sampled too, and cells that are censored at an end of the column simply are one. */
#ifndef NPN_TRANSFORM_CENSORING_H
#define NPN_TRANSFORM_CENSORING_H

#include "transform/transform.h"

/* As npn_transform_prepare(), where a row's value is a limit if its entry in `sides` is not 0: the
 * cell lies below it for −1, and above it for 1. No limit below may exceed all other values, nor
 * one above be under them all. A column with limits between its ends is always smooth. */
npn_status npn_transform_prepare_censored(const double *values, const signed char *sides, size_t n,
                                          size_t stride, npn_kind kind,
                                          const npn_transform_options *options, npn_watch *watch,
                                          npn_transform **transform);

#endif
