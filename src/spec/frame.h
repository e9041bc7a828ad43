/* The rows as the model sees them.
 *
 * They are sorted by group, subject, day and time, and otherwise keep the caller's order. A short
 * gap in a series is filled with rows of empty cells. "Row" means a row of the model here, and
 * "source" one of the caller's. A frame borrows nothing, and that of a plain table is the identity.
 */
#ifndef NPN_SPEC_FRAME_H
#define NPN_SPEC_FRAME_H

#include <npn/options.h>

#include "spec/coding.h"

typedef struct npn_frame npn_frame;
struct npn_warnings;

typedef enum npn_row_role {
    NPN_ROW_FOLLOWS = 0, /* its earlier rows are the `lags` before it; all rows, without times */
    NPN_ROW_OPENS = 1,   /* one of the first `lags` rows of a series */
    NPN_ROW_IDLE = 2     /* wholly empty, and in no series: it is only imputed */
} npn_row_role;

/* A plain value: from `first` up to, but not including, `end`. */
typedef struct npn_range {
    size_t first, end;
} npn_range;

/* Checks the descriptions of the rows against each other and the options, and adds to `warnings`
 * whatever it had to decide. */
npn_status npn_frame_create(const npn_data *data, const npn_options *options,
                            struct npn_warnings *warnings, npn_frame **frame);

/* Likewise, as a checkpoint of an earlier revision had it: with no means for the waves, levels for
 * all subjects, and one set of lags. */
npn_status npn_frame_create_as_before(const npn_data *data, const npn_options *options,
                                      struct npn_warnings *warnings, npn_frame **frame);

void npn_frame_destroy(npn_frame *frame);

/* m, the number of rows. */
size_t npn_frame_row_count(const npn_frame *frame);

/* Whether the rows are just the caller's, in the caller's order. */
bool npn_frame_is_identity(const npn_frame *frame);

/* A row's source, or NPN_NO_INDEX for an inserted one; and a source's row. */
size_t npn_frame_source(const npn_frame *frame, size_t row);
size_t npn_frame_row(const npn_frame *frame, size_t source);

/* Writes the m values of a node's column, with NaN in the inserted rows. */
void npn_frame_column(const npn_frame *frame, const npn_data *data, size_t column, double *values);

/* An npn_row_role for each row. */
const unsigned char *npn_frame_roles(const npn_frame *frame);

/* Whether a row is the first of its series, which goes on to the next such row or idle one. */
bool npn_frame_starts_series(const npn_frame *frame, size_t row);

/* 0 without times. */
size_t npn_frame_lags(const npn_frame *frame);

/* At least 1. The groups' rows cover the frame, and their subjects cover the subjects. */
size_t npn_frame_group_count(const npn_frame *frame);
npn_range npn_frame_group_rows(const npn_frame *frame, size_t group);
npn_range npn_frame_group_subjects(const npn_frame *frame, size_t group);

/* 0 without subjects, and where no group has more than one. Otherwise their rows cover the frame;
 * a subject's rows may all be empty. One with rows in several groups counts here once for each, and
 * has the same label in all. */
size_t npn_frame_subject_count(const npn_frame *frame);
npn_range npn_frame_subject_rows(const npn_frame *frame, size_t subject);
size_t npn_frame_subject_label(const npn_frame *frame, size_t subject);

/* The q coded covariates, without an intercept: m finite values of each, one after another. */
size_t npn_frame_covariate_count(const npn_frame *frame);
const double *npn_frame_covariates(const npn_frame *frame);

/* The m sampling weights, padded, or NULL. Each group's add up to its effective size. */
const double *npn_frame_weights(const npn_frame *frame);

/* It lives as long as the frame. NULL if nothing describes the rows. */
const npn_coding *npn_frame_coding(const npn_frame *frame);

/* Lays out new rows as `coding` prescribes; the frame has no coding of its own. Any description may
 * be absent, and one that the fit did not use is passed over. The groups and subjects are those of
 * the new rows, and a row is idle only if it has no time. */
npn_status npn_frame_create_for(const npn_data *rows, const npn_coding *coding, npn_frame **frame);

/* Of such a frame: the number that the fit gave a group or a subject. It is NPN_NO_INDEX if the
 * rows do not say their group, or the subject is new. */
size_t npn_frame_fitted_group(const npn_frame *frame, size_t group);
size_t npn_frame_fitted_subject(const npn_frame *frame, size_t subject);

/* Whether the rows gave an effect's covariate. If not, its coded values are 0. */
bool npn_frame_has_effect(const npn_frame *frame, size_t effect);

#endif
