/* The caller's new rows, from an array or from a table with descriptions. */
#ifndef NPN_PREDICT_NEW_ROWS_H
#define NPN_PREDICT_NEW_ROWS_H

#include "predict/scale.h"
#include "spec/frame.h"

#include <math.h>

/* A plain value, for any folder to read. */
typedef struct npn_new_rows {
    const double *values;
    size_t n, p, row_stride, column_stride;
    npn_frame *frame;     /* owned; NULL for an array, whose rows say nothing of themselves */
    const bool *hidden;   /* for each column, whether to take it as empty; or NULL */
    const npn_data *data; /* NULL for an array */
} npn_new_rows;

static inline bool npn_new_cell_is_hidden(const npn_new_rows *self, size_t column)
{
    return self->hidden != NULL && self->hidden[column];
}

static inline npn_side npn_new_cell_side(const npn_new_rows *self, size_t source, size_t column)
{
    const signed char *sides = self->data != NULL ? npn_data_sides(self->data, column) : NULL;

    return sides == NULL || npn_new_cell_is_hidden(self, column) ? NPN_SIDE_NONE
                                                                 : (npn_side)sides[source];
}

/* NaN for a cell that is to be predicted: an empty, hidden or censored one. */
static inline double npn_new_cell(const npn_new_rows *self, size_t source, size_t column)
{
    if (npn_new_cell_is_hidden(self, column) ||
        npn_new_cell_side(self, source, column) != NPN_SIDE_NONE)
        return NAN;
    return self->values[source * self->row_stride + column * self->column_stride];
}

static inline bool npn_new_cell_is_empty(const npn_new_rows *self, size_t source, size_t column)
{
    return isnan(npn_new_cell(self, source, column)) &&
           npn_new_cell_side(self, source, column) == NPN_SIDE_NONE;
}

/* The latent values that a cell allows, on its column's `scale`. */
npn_interval npn_new_cell_bounds(const npn_new_rows *self, const npn_column_scale *scale,
                                 size_t source, size_t column);

/* Checks an array's shape, and the `length` of outputs with a number for each of its cells. */
npn_status npn_new_rows_check_shape(const npn_new_rows *self, const npn_result *result,
                                    size_t length);

/* Refuses a cell that its column's curve cannot take. */
npn_status npn_new_rows_check_cells(const npn_new_rows *self, const npn_result *result);

/* Borrows the cells of `rows`, and checks their shape. */
npn_status npn_new_rows_borrow(npn_new_rows *self, const npn_result *result, const npn_data *rows,
                               size_t length);

/* Likewise, and lays them out. */
npn_status npn_new_rows_open(npn_new_rows *self, const npn_result *result, const npn_data *rows,
                             size_t length);

void npn_new_rows_close(npn_new_rows *self);

/* The rows in the frame's order fall into parts, one for each group that they are in. */
size_t npn_new_rows_part_count(const npn_new_rows *self);
npn_range npn_new_rows_part(const npn_new_rows *self, size_t part);

/* A part's group in the fit; NPN_NO_INDEX if the fit has several and the rows do not say. */
size_t npn_new_rows_group(const npn_new_rows *self, const npn_result *result, size_t part);

/* The caller's number of a row, or NPN_NO_INDEX for a missed step. */
static inline size_t npn_new_rows_source(const npn_new_rows *self, size_t row)
{
    return self->frame == NULL ? row : npn_frame_source(self->frame, row);
}

/* Whether a row goes on with the series of the row before it. */
bool npn_new_rows_continue(const npn_new_rows *self, size_t row);

/* Whether the rows are tied to each other, by time or by the level of a subject. */
bool npn_new_rows_are_tied(const npn_new_rows *self, const npn_result *result);

/* The rows of a tied part fall into those of its subjects; without any, it is one new subject. */
typedef struct npn_new_subject {
    npn_range rows;
    size_t fitted; /* NPN_NO_INDEX if the fit does not know it */
    size_t label;  /* below the number of rows, and the same in every part */
} npn_new_subject;

size_t npn_new_rows_subject_count(const npn_new_rows *self, size_t part);
npn_new_subject npn_new_rows_subject(const npn_new_rows *self, size_t part, size_t subject);

#endif
