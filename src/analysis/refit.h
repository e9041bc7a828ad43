/* What the analyses that fit again have in common. */
#ifndef NPN_ANALYSIS_REFIT_H
#define NPN_ANALYSIS_REFIT_H

#include <npn/refits.h>

/* Makes the result's own options, with the threads, limits and callback of `work`, if any. */
npn_status npn_refit_options(const npn_result *result, const npn_options *work,
                             npn_options **options);

#endif
