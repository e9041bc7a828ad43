/* The checks, in the order in which they run. */
#ifndef NPN_CHECK_LOOKS_H
#define NPN_CHECK_LOOKS_H

#include "check/sample.h"

/* Fails if the rows are those of a correlation or covariance matrix, whole or a triangle. */
npn_status npn_refuse_matrix(const npn_data *data);

/* These read the cells as they were given. */
npn_status npn_look_for_codes(npn_exam *exam);
npn_status npn_look_for_identifiers(npn_exam *exam);
npn_status npn_look_for_weights(npn_exam *exam);
npn_status npn_look_for_copies(npn_exam *exam);
npn_status npn_look_for_dummies(npn_exam *exam);
npn_status npn_look_for_row_sums(npn_exam *exam);
npn_status npn_look_for_totals(npn_exam *exam);
npn_status npn_look_for_skips(npn_exam *exam);
npn_status npn_look_for_unseen_pairs(npn_exam *exam);
npn_status npn_look_for_rare_columns(npn_exam *exam);
npn_status npn_look_for_non_detects(npn_exam *exam);
npn_status npn_look_for_waves(npn_exam *exam);

/* These read normal scores, less the terms that the model has. The first three are for series. */
npn_status npn_look_for_drift(npn_exam *exam, npn_sample *sample);
npn_status npn_look_for_cycles(npn_exam *exam, npn_sample *sample);
npn_status npn_look_beyond_the_lags(npn_exam *exam, npn_sample *sample);
npn_status npn_look_for_replicates(npn_exam *exam, npn_sample *sample);
npn_status npn_look_for_labels(npn_exam *exam, npn_sample *sample);
npn_status npn_look_for_autocorrelation(npn_exam *exam, npn_sample *sample);
npn_status npn_look_for_partial_depth(npn_exam *exam, npn_sample *sample);
npn_status npn_look_for_shallow_counts(npn_exam *exam, npn_sample *sample);
npn_status npn_look_for_depth(npn_exam *exam, npn_sample *sample);
npn_status npn_look_for_low_rank(npn_exam *exam, npn_sample *sample);
npn_status npn_look_for_outliers(npn_exam *exam, npn_sample *sample);

#endif
