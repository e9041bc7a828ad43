#include "chain/trend.h"

#include <math.h>

void npn_trend_add(npn_trend *trend, double value)
{
    trend->sum += value;
    trend->moment += trend->count * value;
    trend->squares += value * value;
    trend->count++;
}

npn_line_fit npn_trend_fit(npn_trend trend)
{
    const double m = trend.count;

    if (m < 3)
        return (npn_line_fit){0};
    const double mean = trend.sum / m, product = trend.moment - trend.sum * (m - 1) / 2;
    const double slope = product / (m * (m * m - 1) / 12);
    const double residual = trend.squares - mean * trend.sum - slope * product;
    return (npn_line_fit){mean, slope * (m - 1), fmax(residual, 0) / (m - 2)};
}

void npn_trend_describe(npn_archive *archive, npn_trend *trend)
{
    npn_archive_finite(archive, &trend->count, 1);
    npn_archive_finite(archive, &trend->sum, 1);
    npn_archive_finite(archive, &trend->moment, 1);
    npn_archive_finite(archive, &trend->squares, 1);
}
