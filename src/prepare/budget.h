/* What a fit will cost, from its sizes alone. Each stage states its own need; this adds them up. */
#ifndef NPN_PREPARE_BUDGET_H
#define NPN_PREPARE_BUDGET_H

#include <npn/options.h>

#include "core/error.h"

/* A plain value. */
typedef struct npn_sizes {
    size_t n, p; /* n counts the model's rows, and is 0 for a table of correlations */
    size_t groups, effects, depths, factors, lags, subjects;
    size_t subject_lags; /* the sets of lags that subjects have for themselves */
    bool has_terms;      /* of the mean model */
} npn_sizes;

/* The fixed number of draws of each chain, or else their cap. */
size_t npn_last_draw(const npn_sizes *sizes, const npn_options *options);

/* The peak memory of a fit. */
uint64_t npn_fit_bytes(const npn_sizes *sizes, const npn_options *options);

/* Fails with NPN_ERROR_LIMIT if the fit would not fit in memory. */
npn_status npn_check_memory(const npn_sizes *sizes, const npn_options *options);

#endif
