#include "predict/new_rows.h"

npn_interval npn_new_cell_bounds(const npn_new_rows *self, const npn_column_scale *scale,
                                 size_t source, size_t column)
{
    const npn_side side = npn_new_cell_side(self, source, column);

    if (side == NPN_SIDE_NONE)
        return npn_scale_bounds(scale, npn_new_cell(self, source, column));
    return npn_standardise(scale->margin,
                           npn_curve_beyond(scale->curve, scale->coefficients,
                                            npn_data_limit(self->data, source, column),
                                            side == NPN_SIDE_ABOVE));
}

npn_status npn_new_rows_check_shape(const npn_new_rows *self, const npn_result *result,
                                    size_t length)
{
    const size_t n = self->n, p = self->p;

    NPN_REQUIRE_POINTER(result);
    NPN_REQUIRE(p == npn_result_schema(result)->p, "p is %zu, but the fitted table has %zu columns",
                p, npn_result_schema(result)->p);
    NPN_REQUIRE_RANGE(n, 0, NPN_MAX_ROWS);
    NPN_TRY(npn_check_table("values", self->values, n, p, self->row_stride, self->column_stride));
    return npn_check_length("each output", length, n * p);
}

npn_status npn_new_rows_check_cells(const npn_new_rows *self, const npn_result *result)
{
    const npn_variable *columns = npn_result_schema(result)->columns;

    for (size_t i = 0; i < self->n; i++)
        for (size_t d = 0; d < self->p; d++) {
            const double x = npn_new_cell_side(self, i, d) == NPN_SIDE_NONE
                                 ? npn_new_cell(self, i, d)
                                 : npn_data_limit(self->data, i, d);
            if (isnan(x) || npn_curve_takes(&columns[d].curve, x))
                continue;
            npn_record("has %g in row %zu, which %s", x, i + 1,
                       isinf(x) ? "is infinite" : "has no logarithm");
            return npn_blame_row(npn_blame_column(d, columns[d].name), i);
        }
    return NPN_OK;
}

/* Each group has its own effects, memory and subjects, so a row cannot use them without one. */
static npn_status check_group_is_known(const npn_new_rows *self, const npn_result *result)
{
    bool described = npn_new_rows_are_tied(self, result);

    for (size_t e = 0; e < npn_frame_covariate_count(self->frame); e++)
        described = described || npn_frame_has_effect(self->frame, e);
    if (!described || npn_new_rows_group(self, result, 0) != NPN_NO_INDEX)
        return NPN_OK;
    return NPN_FAIL(NPN_ERROR_DATA,
                    "rows with covariates, subjects or times also need their group, which the fit "
                    "took from \"%.200s\"",
                    npn_coding_part_name(npn_result_schema(result)->coding, NPN_PART_GROUPS));
}

npn_status npn_new_rows_borrow(npn_new_rows *self, const npn_result *result, const npn_data *rows,
                               size_t length)
{
    NPN_REQUIRE_POINTER(rows);
    NPN_REQUIRE(npn_data_correlations(rows) == NULL, "a correlation matrix has no rows");
    const size_t n = npn_data_row_count(rows);

    *self = (npn_new_rows){
        npn_data_values(rows), n, npn_data_column_count(rows), 1, n, NULL, NULL, rows};
    return npn_new_rows_check_shape(self, result, length);
}

npn_status npn_new_rows_open(npn_new_rows *self, const npn_result *result, const npn_data *rows,
                             size_t length)
{
    NPN_TRY(npn_new_rows_borrow(self, result, rows, length));
    NPN_TRY(npn_frame_create_for(rows, npn_result_schema(result)->coding, &self->frame));
    const npn_status status = check_group_is_known(self, result);
    if (status != NPN_OK)
        npn_new_rows_close(self);
    return status;
}

void npn_new_rows_close(npn_new_rows *self)
{
    npn_frame_destroy(self->frame);
    self->frame = NULL;
}

size_t npn_new_rows_part_count(const npn_new_rows *self)
{
    return self->frame == NULL ? 1 : npn_frame_group_count(self->frame);
}

npn_range npn_new_rows_part(const npn_new_rows *self, size_t part)
{
    return self->frame == NULL ? (npn_range){0, self->n} : npn_frame_group_rows(self->frame, part);
}

size_t npn_new_rows_group(const npn_new_rows *self, const npn_result *result, size_t part)
{
    if (self->frame != NULL)
        return npn_frame_fitted_group(self->frame, part);
    return npn_result_schema(result)->groups == 1 ? 0 : NPN_NO_INDEX;
}

bool npn_new_rows_continue(const npn_new_rows *self, size_t row)
{
    return self->frame != NULL && npn_frame_lags(self->frame) > 0 &&
           npn_frame_roles(self->frame)[row] != NPN_ROW_IDLE &&
           !npn_frame_starts_series(self->frame, row);
}

bool npn_new_rows_are_tied(const npn_new_rows *self, const npn_result *result)
{
    if (self->frame == NULL)
        return false;
    return npn_frame_lags(self->frame) > 0 ||
           (npn_frame_subject_count(self->frame) > 0 && npn_result_schema(result)->subjects > 0);
}

size_t npn_new_rows_subject_count(const npn_new_rows *self, size_t part)
{
    const npn_range subjects = npn_frame_group_subjects(self->frame, part);

    return subjects.end > subjects.first ? subjects.end - subjects.first : 1;
}

npn_new_subject npn_new_rows_subject(const npn_new_rows *self, size_t part, size_t subject)
{
    if (npn_frame_subject_count(self->frame) == 0)
        return (npn_new_subject){npn_new_rows_part(self, part), NPN_NO_INDEX, part};
    subject += npn_frame_group_subjects(self->frame, part).first;
    return (npn_new_subject){npn_frame_subject_rows(self->frame, subject),
                             npn_frame_fitted_subject(self->frame, subject),
                             npn_frame_subject_label(self->frame, subject)};
}
