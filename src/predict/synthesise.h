/* Synthetic rows from any estimate, for the analyses that need them. */
#ifndef NPN_PREDICT_SYNTHESISE_H
#define NPN_PREDICT_SYNTHESISE_H

#include "core/rng.h"
#include "predict/estimate.h"
#include "predict/new_rows.h"

/* A plain value. */
typedef struct npn_synthesis {
    const npn_result *result;
    npn_estimate estimate;
    npn_rng *rng;
    bool latent; /* the rows stay on the standard latent scale */
} npn_synthesis;

/* As npn_result_synthesise_study() and npn_result_synthesise_data(). */
npn_status npn_synthesise_study(npn_synthesis asked, size_t n, double *values, size_t *groups,
                                size_t *subjects);
npn_status npn_synthesise_rows(npn_synthesis asked, const npn_new_rows *rows, double *values);

#endif
