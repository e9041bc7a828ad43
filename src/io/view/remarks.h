/* A result's warnings, as every output words them. */
#ifndef NPN_IO_VIEW_REMARKS_H
#define NPN_IO_VIEW_REMARKS_H

#include "io/view/view.h"

#include <npn/warnings.h>

/* Whether it is about the chains, and not about the table or the model. */
bool npn_warning_is_of_run(const npn_warning *warning);

/* Whether a fault, and no mere choice, says that the model does not suit the table. The
 * probabilities then rest on a wrong model, and no output promises a number of false edges. */
bool npn_model_is_doubted(const npn_result *result);

/* Whether a warning says that the chains have not converged. */
bool npn_run_is_doubted(const npn_result *result);

/* The options that mend it, as the reader writes them; NULL if there are none. */
const char *npn_spell_remedy(const npn_showing *show, const npn_warning *warning);

#endif
