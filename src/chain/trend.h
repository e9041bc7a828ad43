/* The least-squares line through a series y_0, y_1, ..., from running sums. */
#ifndef NPN_CHAIN_TREND_H
#define NPN_CHAIN_TREND_H

#include "core/archive.h"

/* A plain value, which starts as 0. */
typedef struct npn_trend {
    double count, sum, moment, squares; /* m, Σ y, Σ t y and Σ y² */
} npn_trend;

/* A plain value. */
typedef struct npn_line_fit {
    double mean, rise; /* the rise is over the whole series */
    double variance;   /* about the line */
} npn_line_fit;

void npn_trend_add(npn_trend *trend, double value);

/* All 0 for fewer than three values. */
npn_line_fit npn_trend_fit(npn_trend trend);

void npn_trend_describe(npn_archive *archive, npn_trend *trend);

#endif
