/* Rows that are copies but for a few cells, as when the imputations of one table are stacked. */
#ifndef NPN_CHECK_NEAR_COPIES_H
#define NPN_CHECK_NEAR_COPIES_H

#include "check/exam.h"

/* If most of the rows that are not set aside have a near copy, the share of its cells in which a
 * row agrees with the nearest; otherwise 0. */
double npn_near_copy_agreement(const npn_exam *exam);

#endif
