/* New rows on the standard latent scale, each cell by itself. */
#include <npn/predict.h>

#include "predict/new_rows.h"
#include "predict/scale.h"

#include <math.h>

static npn_status take_to_latent(const npn_result *result, const npn_new_rows *rows, double *latent)
{
    npn_arena arena = {0};

    NPN_TRY(npn_new_rows_check_cells(rows, result));
    const npn_column_scale *scales = npn_scales_of(result, &arena);
    if (scales == NULL)
        return npn_arena_abandon(&arena);

    for (size_t i = 0; i < rows->n; i++)
        for (size_t d = 0; d < rows->p; d++)
            latent[i * rows->p + d] =
                npn_new_cell_is_empty(rows, i, d)
                    ? NAN
                    : npn_truncated_moments(npn_new_cell_bounds(rows, &scales[d], i, d)).mean;
    npn_arena_free(&arena);
    return NPN_OK;
}

npn_status npn_result_to_latent(const npn_result *result, const double *values, size_t n, size_t p,
                                size_t row_stride, size_t column_stride, double *latent,
                                size_t length)
{
    const npn_new_rows rows = {values, n, p, row_stride, column_stride, NULL, NULL, NULL};

    NPN_REQUIRE_POINTER(latent);
    NPN_TRY(npn_new_rows_check_shape(&rows, result, length));
    return take_to_latent(result, &rows, latent);
}

npn_status npn_result_data_to_latent(const npn_result *result, const npn_data *rows, double *latent,
                                     size_t length)
{
    npn_new_rows borrowed;

    NPN_REQUIRE_POINTER(latent);
    NPN_TRY(npn_new_rows_borrow(&borrowed, result, rows, length));
    return take_to_latent(result, &borrowed, latent);
}
