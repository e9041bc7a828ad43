/* A column's transformation at the few points that it takes to draw it. */
#ifndef CLI_REPORT_CURVE_H
#define CLI_REPORT_CURVE_H

#include "cli/message.h"

#include <npn/result.h>

enum {
    CURVE_POINTS = 34
};

typedef struct curve {
    npn_kind kind;
    double lowest, highest;
    size_t count;
    double x[CURVE_POINTS]; /* increasing; for an ordinal column, some or all of its levels */
    double mean[CURVE_POINTS], lower[CURVE_POINTS], upper[CURVE_POINTS];
} curve;

/* On the standard normal scale, with a band of that level. */
cli_status curve_sample(curve *out, const npn_result *result, size_t column, double level);

#endif
