/* The true precision matrices. */
#ifndef NPN_SIMULATE_MODELS_H
#define NPN_SIMULATE_MODELS_H

#include <npn/simulate.h>

npn_status npn_check_model(npn_model model, double density);

/* Fills the zeroed p × p `omega`, for arguments that passed the check. */
npn_status npn_draw_model(npn_model model, double density, size_t p, npn_rng *rng, double *omega);

#endif
