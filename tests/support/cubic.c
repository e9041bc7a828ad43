#include "support/cubic.h"

#include "support/suite.h"
#include "transform/censoring.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

double cubic_value(const double theta[4], double x)
{
    const double y = 1 - x;
    return theta[0] * y * y * y + 3 * x * y * (theta[1] * y + theta[2] * x) + theta[3] * x * x * x;
}

static double cubic_slope(const double theta[4], double x)
{
    const double y = 1 - x;
    return 3 * ((theta[1] - theta[0]) * y * y + 2 * (theta[2] - theta[1]) * x * y +
                (theta[3] - theta[2]) * x * x);
}

typedef struct ranking {
    double below, equal, above;
} ranking;

static ranking rank_of(const cubic_column *column, size_t row)
{
    ranking rank = {0};

    for (size_t i = 0; i < column->n; i++) {
        rank.below += column->x[i] < column->x[row];
        rank.equal += column->x[i] == column->x[row];
        rank.above += column->x[i] > column->x[row];
    }
    return rank;
}

static int pile_of(const cubic_column *column, size_t row)
{
    const ranking rank = rank_of(column, row);
    return rank.equal < 2 ? 0 : rank.below == 0 ? -1 : 1;
}

static bool is_exact(const cubic_column *column, size_t row)
{
    return column->piles[row] == 0 && !isnan(column->x[row]);
}

/* The line of f on the normal scores, or that which the paper's constraints speak of. */
static void find_line(const cubic_column *column, const double theta[4], double *intercept,
                      double *slope)
{
    double count = 0, z = 0, f = 0, zz = 0, zf = 0;

    if (column->preset == NPN_PRESET_PAPER || column->sides != NULL) {
        *intercept = cubic_value(theta, 0.5);
        *slope = cubic_value(theta, 0.75) - cubic_value(theta, 0.25);
        return;
    }
    for (size_t i = 0; i < column->n; i++) {
        if (!is_exact(column, i))
            continue;
        const ranking rank = rank_of(column, i);
        const double score =
            gsl_cdf_ugaussian_Pinv((rank.below + 0.5) / (rank.below + 1 + rank.above));
        count++;
        z += score;
        zz += score * score;
        f += cubic_value(theta, column->x[i]);
        zf += score * cubic_value(theta, column->x[i]);
    }
    *slope = (count * zf - z * f) / (count * zz - z * z);
    *intercept = (f - *slope * z) / count;
}

static void meet_constraints(const cubic_column *column, double theta[4])
{
    double intercept = NAN, slope = NAN;

    find_line(column, theta, &intercept, &slope);
    for (size_t j = 0; j < 4; j++)
        theta[j] = (theta[j] - intercept) / slope;
}

static cubic_column column_of(const double *x, const signed char *sides, size_t n,
                              npn_preset preset)
{
    cubic_column column = {
        x, n, preset, {{0, 1, 1, 1}, {0, 0, 1, 1}, {0, 0, 0, 1}}, {0, 1, 2, 3}, {0}, sides};

    for (size_t i = 0; i < n; i++)
        column.piles[i] = sides != NULL ? sides[i] : pile_of(&column, i);
    for (size_t corner = 0; corner < 3; corner++)
        meet_constraints(&column, column.corners[corner]);
    meet_constraints(&column, column.centre);
    for (size_t j = 0; j < 4 && preset == NPN_PRESET_PAPER; j++)
        column.centre[j] = 1 + 0.5 * gsl_cdf_ugaussian_Pinv(((double)j + 1 - 0.375) / (4 + 0.25));
    return column;
}

cubic_column cubic_column_of(const double *x, size_t n, npn_preset preset)
{
    return column_of(x, NULL, n, preset);
}

cubic_column cubic_censored_column_of(const double *x, const signed char *sides, size_t n)
{
    return column_of(x, sides, n, NPN_PRESET_DEFAULT);
}

npn_transform *cubic_transform(const cubic_column *column)
{
    const npn_kind kind =
        column->preset == NPN_PRESET_PAPER ? NPN_KIND_CONTINUOUS : NPN_KIND_CENSORED;
    npn_transform_options *options = NULL;
    npn_transform *transform = NULL;

    ASSERT_OK(npn_transform_options_create(column->preset, &options));
    ASSERT_OK(npn_transform_options_set_premap(options, NPN_PREMAP_UNIT));
    ASSERT_OK(npn_transform_options_set_basis_sizes(options, 4, 4));
    if (column->sides == NULL) {
        ASSERT_OK(npn_transform_create(column->x, column->n, 1, kind, options, &transform));
    } else {
        ASSERT_OK(npn_transform_options_set_constraints(options, NPN_CONSTRAINTS_QUARTILES));
        ASSERT_OK(npn_transform_prepare_censored(column->x, column->sides, column->n, 1, kind,
                                                 options, NULL, &transform));
    }
    npn_transform_options_destroy(options);
    return transform;
}

void cubic_coefficients(const cubic_column *column, double first, double second, double theta[4])
{
    for (size_t j = 0; j < 4; j++)
        theta[j] = first * column->corners[0][j] + second * column->corners[1][j] +
                   (1 - first - second) * column->corners[2][j];
}

double cubic_log_weight(const cubic_column *column, const double theta[4])
{
    double squares = 0, jacobian = 1;

    for (size_t j = 0; j < 4; j++)
        squares += (theta[j] - column->centre[j]) * (theta[j] - column->centre[j]);
    for (size_t i = 0; i < column->n && column->preset == NPN_PRESET_DEFAULT; i++)
        jacobian *= is_exact(column, i) ? cubic_slope(theta, column->x[i]) : 1;
    return log(jacobian) - squares / 2;
}
