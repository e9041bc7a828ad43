/* Columns that never change within a subject or a series, as an age or last night's sleep. The
 * subject's level or the row before would leave nothing of them, so Ω would have no bound. */
#ifndef NPN_PREPARE_STEADY_H
#define NPN_PREPARE_STEADY_H

#include "prepare/faults.h"
#include "spec/frame.h"
#include "transform/transform.h"

/* Notes the `fault` of such a column, whose `values` are in the frame's order. */
void npn_find_steady(const npn_frame *frame, const npn_transform *transform, const double *values,
                     npn_fault *fault);

#endif
