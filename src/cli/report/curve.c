#include "cli/report/curve.h"

#include <math.h>
#include <stdlib.h>

enum {
    HALF = CURVE_POINTS / 2
};

/* In a form that cannot overflow. */
static void space_evenly(double first, double last, double *values)
{
    for (size_t k = 0; k < HALF; k++) {
        const double share = (double)k / (HALF - 1);
        values[k] = (1 - share) * first + share * last;
    }
}

static int ascending(const void *left, const void *right)
{
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static void keep_distinct(curve *out)
{
    qsort(out->x, CURVE_POINTS, sizeof *out->x, ascending);
    out->count = 0;
    for (size_t k = 0; k < CURVE_POINTS; k++) {
        const double x = fmin(fmax(out->x[k], out->lowest), out->highest);
        if (out->count == 0 || x > out->x[out->count - 1])
            out->x[out->count++] = x;
    }
}

/* Half the points are even along each axis, so that both the steep and the flat parts get some.
 * All come back through the inverse, which turns them into levels where the column has levels. */
cli_status curve_sample(curve *out, const npn_result *result, size_t column, double level)
{
    const npn_scale scale = NPN_SCALE_STANDARD;
    double latent[CURVE_POINTS];

    CLI_TRY(cli_check(
        npn_result_column(result, column, &out->kind, NULL, &out->lowest, &out->highest)));
    space_evenly(out->lowest, out->highest, out->x);
    CLI_TRY(cli_check(
        npn_result_transform(result, column, scale, out->x, HALF, level, latent, NULL, NULL)));
    space_evenly(latent[0], latent[HALF - 1], latent + HALF);
    CLI_TRY(cli_check(npn_result_inverse(result, column, scale, latent, CURVE_POINTS, out->x)));
    keep_distinct(out);
    return cli_check(npn_result_transform(result, column, scale, out->x, out->count, level,
                                          out->mean, out->lower, out->upper));
}
