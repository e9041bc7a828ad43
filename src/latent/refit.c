/* Modelling the columns anew, given where a chain under mean models has got to. */
#include "latent/state.h"

#include "core/parallel.h"
#include "mean/mean.h"
#include "precision/precision.h"

#include <string.h>

typedef struct refit {
    const double *values;
    size_t row_stride, column_stride;
    const npn_transform_options *options;
    npn_guide *guides;
    npn_transform **transforms;
} refit;

static npn_guide find_guide(npn_latent *self, size_t d, double *gradient)
{
    const npn_transform_state *state = &self->columns[d];

    npn_latent_find_law(self, d);
    return (npn_guide){.transform = state->transform,
                       .coefficients = state->coefficients,
                       .cuts = state->cuts,
                       .latent = state->latent,
                       .gradient = memcpy(gradient, self->law.gradient, self->n * sizeof *gradient),
                       .precision = npn_kernels()->power_sums(self->law.bands, self->n).first /
                                    (double)self->n};
}

static npn_status refit_column(void *context, size_t d)
{
    const refit *self = context;

    return npn_transform_prepare_again(self->values + d * self->column_stride, self->row_stride,
                                       &self->guides[d], self->options, NULL, &self->transforms[d]);
}

static npn_status refit_all(npn_latent *self, npn_precision *const *precisions,
                            const double *values, size_t row_stride, size_t column_stride,
                            const npn_transform_options *options, npn_rng *rng,
                            npn_transform **transforms)
{
    const size_t n = self->n, p = self->p;
    npn_arena arena = {0};
    double *gradients = NPN_NEW(&arena, double, (n * p));
    refit work = {.values = values,
                  .row_stride = row_stride,
                  .column_stride = column_stride,
                  .options = options,

                  .guides = NPN_NEW(&arena, npn_guide, p),
                  .transforms = NPN_NEW(&arena, npn_transform *, p)};
    if (arena.failed)
        return npn_arena_abandon(&arena);

    npn_status status = npn_mean_draw_terms(self->group_means, precisions, self->group_count, rng);
    for (size_t d = 0; d < p && status == NPN_OK; d++)
        work.guides[d] = find_guide(self, d, gradients + d * n);
    if (status == NPN_OK)
        status = npn_parallel(npn_precision_threads(precisions[0]), p, refit_column, &work, NULL);
    for (size_t d = 0; d < p; d++)
        if (status == NPN_OK)
            transforms[d] = work.transforms[d];
        else
            npn_transform_destroy(work.transforms[d]);
    npn_arena_free(&arena);
    return status;
}

npn_status npn_latent_refit(npn_latent *latent, npn_precision *const *precisions, size_t count,
                            const double *values, size_t row_stride, size_t column_stride,
                            const npn_transform_options *options, npn_rng *rng,
                            npn_transform **transforms, size_t length)
{
    npn_transform_options defaults = {0};

    NPN_TRY(npn_latent_check_groups(latent, precisions, count));
    NPN_TRY(npn_check_table("values", values, latent->n, latent->p, row_stride, column_stride));
    NPN_REQUIRE_POINTER(rng);
    NPN_REQUIRE_BUFFER(transforms, length, latent->p);
    for (size_t d = 0; d < latent->p; d++)
        NPN_REQUIRE(npn_transform_matches(latent->columns[d].transform, values + d * column_stride,
                                          row_stride),
                    "column %zu of values is not the one that was modelled", d + 1);
    NPN_TRY(npn_transform_options_reset(&defaults, NPN_PRESET_DEFAULT));
    return refit_all(latent, precisions, values, row_stride, column_stride,
                     options != NULL ? options : &defaults, rng, transforms);
}
