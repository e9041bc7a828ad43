#include "spec/layout.h"

#include <math.h>

void npn_frame_destroy(npn_frame *frame)
{
    if (frame != NULL)
        npn_arena_free(&frame->arena);
}

size_t npn_frame_row_count(const npn_frame *frame)
{
    return frame->m;
}

bool npn_frame_is_identity(const npn_frame *frame)
{
    for (size_t row = 0; frame->sources != NULL && row < frame->m; row++)
        if (frame->sources[row] != row)
            return false;
    return true;
}

size_t npn_frame_source(const npn_frame *frame, size_t row)
{
    NPN_ASSERT(row < frame->m);
    return frame->sources == NULL ? row : frame->sources[row];
}

size_t npn_frame_row(const npn_frame *frame, size_t source)
{
    NPN_ASSERT(source < frame->n);
    return frame->rows == NULL ? source : frame->rows[source];
}

void npn_frame_column(const npn_frame *frame, const npn_data *data, size_t column, double *values)
{
    const double *given = npn_data_column(data, column);

    NPN_ASSERT(data->n == frame->n);
    for (size_t row = 0; row < frame->m; row++) {
        const size_t source = npn_frame_source(frame, row);
        values[row] = source == NPN_NO_INDEX ? NAN : given[source];
    }
}

const unsigned char *npn_frame_roles(const npn_frame *frame)
{
    return frame->roles;
}

bool npn_frame_starts_series(const npn_frame *frame, size_t row)
{
    NPN_ASSERT(row < frame->m);
    return frame->starts != NULL && frame->starts[row];
}

size_t npn_frame_lags(const npn_frame *frame)
{
    return frame->lags;
}

size_t npn_frame_group_count(const npn_frame *frame)
{
    return frame->group_count;
}

npn_range npn_frame_group_rows(const npn_frame *frame, size_t group)
{
    NPN_ASSERT(group < frame->group_count);
    return (npn_range){frame->group_rows[group], frame->group_rows[group + 1]};
}

npn_range npn_frame_group_subjects(const npn_frame *frame, size_t group)
{
    NPN_ASSERT(group < frame->group_count);
    return (npn_range){frame->group_subjects[group], frame->group_subjects[group + 1]};
}

size_t npn_frame_subject_count(const npn_frame *frame)
{
    return frame->subject_count;
}

npn_range npn_frame_subject_rows(const npn_frame *frame, size_t subject)
{
    NPN_ASSERT(subject < frame->subject_count);
    return (npn_range){frame->subject_rows[subject], frame->subject_rows[subject + 1]};
}

size_t npn_frame_subject_label(const npn_frame *frame, size_t subject)
{
    NPN_ASSERT(subject < frame->subject_count);
    return frame->subject_labels[subject];
}

size_t npn_frame_covariate_count(const npn_frame *frame)
{
    return frame->covariate_count;
}

const double *npn_frame_covariates(const npn_frame *frame)
{
    return frame->covariates;
}

const double *npn_frame_weights(const npn_frame *frame)
{
    return frame->weights;
}

const npn_coding *npn_frame_coding(const npn_frame *frame)
{
    return frame->coding;
}

size_t npn_frame_fitted_group(const npn_frame *frame, size_t group)
{
    NPN_ASSERT(group < frame->group_count);
    return frame->fitted_groups[group];
}

size_t npn_frame_fitted_subject(const npn_frame *frame, size_t subject)
{
    NPN_ASSERT(subject < frame->subject_count);
    return frame->fitted_subjects[subject];
}

bool npn_frame_has_effect(const npn_frame *frame, size_t effect)
{
    NPN_ASSERT(effect < frame->covariate_count);
    return frame->given[effect];
}
