#include "prepare/known_means.h"

#include "core/linalg.h"

#include <string.h>

npn_known_means npn_known_means_new(npn_arena *arena, const npn_frame *frame, size_t least_rows)
{
    const size_t n = npn_frame_row_count(frame), subjects = npn_frame_subject_count(frame);

    return (npn_known_means){.frame = frame,
                             .by_subject = subjects > 0 && n >= least_rows * subjects,
                             .basis =
                                 NPN_NEW(arena, double, (npn_frame_covariate_count(frame) * n))};
}

/* Gives the degrees of freedom that the cells have left. */
static double centre(const npn_known_means *self, double *values)
{
    const npn_frame *frame = self->frame;
    const size_t blocks =
        self->by_subject ? npn_frame_subject_count(frame) : npn_frame_group_count(frame);
    double freedom = 0;

    for (size_t block = 0; block < blocks; block++) {
        const npn_range rows = self->by_subject ? npn_frame_subject_rows(frame, block)
                                                : npn_frame_group_rows(frame, block);
        double sum = 0, count = 0;
        for (size_t i = rows.first; i < rows.end; i++)
            if (!isnan(self->cells[i])) {
                sum += values[i];
                count++;
            }
        for (size_t i = rows.first; i < rows.end; i++)
            values[i] = isnan(self->cells[i]) ? 0 : values[i] - sum / count;
        freedom += npn_max(count - 1, 0);
    }
    return freedom;
}

/* Takes from `values` their parts along the first `count` of the basis, within these rows. */
static void project_out(const npn_known_means *self, size_t count, npn_range rows, double *values)
{
    for (size_t j = 0; j < count; j++) {
        const double *unit = self->basis + j * npn_frame_row_count(self->frame);
        const double part = npn_dot(unit + rows.first, values + rows.first, rows.end - rows.first);
        for (size_t i = rows.first; i < rows.end; i++)
            values[i] -= part * unit[i];
    }
}

/* A covariate that adds nothing in a group becomes 0 there. They have about unit size. */
void npn_known_means_set(npn_known_means *self, const double *cells)
{
    const npn_frame *frame = self->frame;
    const size_t n = npn_frame_row_count(frame);

    self->cells = cells;
    self->rank = 0;
    for (size_t j = 0; j < npn_frame_covariate_count(frame); j++) {
        double *unit =
            memcpy(self->basis + j * n, npn_frame_covariates(frame) + j * n, n * sizeof *unit);
        (void)centre(self, unit);
        for (size_t g = 0; g < npn_frame_group_count(frame); g++) {
            const npn_range rows = npn_frame_group_rows(frame, g);
            project_out(self, j, rows, unit);
            const double square =
                npn_dot(unit + rows.first, unit + rows.first, rows.end - rows.first);
            const double scale = square > 1e-8 ? 1 / sqrt(square) : 0;
            for (size_t i = rows.first; i < rows.end; i++)
                unit[i] *= scale;
            self->rank += scale > 0;
        }
    }
}

double npn_known_means_remove(const npn_known_means *self, double *values)
{
    const double freedom = centre(self, values) - (double)self->rank;

    for (size_t g = 0; g < npn_frame_group_count(self->frame); g++)
        project_out(self, npn_frame_covariate_count(self->frame),
                    npn_frame_group_rows(self->frame, g), values);
    return freedom;
}
