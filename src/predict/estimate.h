/* Which estimate of its networks a law is made from. */
#ifndef NPN_PREDICT_ESTIMATE_H
#define NPN_PREDICT_ESTIMATE_H

#include "posterior/result.h"

typedef enum npn_estimate_kind {
    NPN_ESTIMATE_MEAN,     /* in which every pair that was ever drawn has some weight */
    NPN_ESTIMATE_SELECTED, /* in which only the pairs that meet the rule have any */
    NPN_ESTIMATE_DRAWN     /* a stored draw of the main network, and the means of the others */
} npn_estimate_kind;

/* A plain value, which as zero is the posterior mean. */
typedef struct npn_estimate {
    npn_estimate_kind kind;
    npn_rule rule;
    double bound;
    size_t draw;
    bool fixed_covariates; /* those that the rows lack stay at their means */
    bool known_waves;      /* the caller will add each row's wave */
} npn_estimate;

/* As npn_result_mean_entries(), for any estimate. */
npn_status npn_estimate_entries(npn_estimate self, const npn_result *result, npn_network network,
                                double *values);

#endif
