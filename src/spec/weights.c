/* Sampling weights. Each row's likelihood is raised to its weight, and a group's weights are scaled
 * to add up to Kish's effective size (Σw)²/Σw², so that unequal ones widen the posterior. */
#include "spec/layout.h"

#include "core/kernels.h"

#include <math.h>

/* The size is rounded, since it becomes the degrees of freedom of S. */
static npn_status scale_group(npn_layout *self, size_t group, const npn_descriptor *given)
{
    npn_frame *frame = self->frame;
    const npn_range rows = npn_frame_group_rows(frame, group);
    double largest = 0, sum = 0, squares = 0;

    for (size_t row = rows.first; row < rows.end; row++)
        largest = fmax(largest, frame->weights[row] = given->numbers[npn_frame_source(frame, row)]);
    for (size_t row = rows.first; row < rows.end && largest > 0; row++) {
        sum += frame->weights[row] /= largest;
        squares += frame->weights[row] * frame->weights[row];
    }
    const double size = sum > 0 ? round(sum * sum / squares) : 0;
    if (size < fmin(NPN_MIN_ROWS, (double)(rows.end - rows.first))) {
        const char *name = npn_coding_group_name(frame->coding, group);
        return NPN_FAIL(NPN_ERROR_DATA,
                        "the weights in \"%.200s\" leave%s%.100s%s an effective size of %.0f rows, "
                        "where %d are needed",
                        given->name, name != NULL ? " the group \"" : "", name != NULL ? name : "",
                        name != NULL ? "\"" : "", size, NPN_MIN_ROWS);
    }
    for (size_t row = rows.first; row < rows.end; row++)
        frame->weights[row] *= size / sum;
    frame->coding->effective_size += size;
    return NPN_OK;
}

npn_status npn_layout_weigh(npn_layout *self)
{
    npn_frame *frame = self->frame;
    const npn_descriptor *given = self->data->parts[NPN_PART_WEIGHTS];

    if (given == NULL)
        return NPN_OK;
    frame->weights = NPN_NEW(&frame->arena, double, frame->m + 2 * NPN_PAD);
    frame->coding->names[NPN_PART_WEIGHTS] = npn_word_copy(&frame->arena, given->name);
    if (frame->arena.failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t group = 0; group < frame->group_count; group++)
        NPN_TRY(scale_group(self, group, given));
    return NPN_OK;
}

void npn_coding_describe_weights(npn_archive *archive, npn_coding *coding)
{
    if (!npn_archive_expect(archive, coding != NULL, "weights without rows") || coding == NULL)
        return;
    npn_archive_text(archive, &coding->names[NPN_PART_WEIGHTS]);
    npn_archive_finite(archive, &coding->effective_size, 1);
    npn_archive_expect(archive,
                       coding->names[NPN_PART_WEIGHTS] != NULL && coding->effective_size >= 1,
                       "impossible weights");
}

double npn_coding_effective_size(const npn_coding *coding)
{
    return coding == NULL ? 0 : coding->effective_size;
}
