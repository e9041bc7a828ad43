/* A result's fields, for this folder alone. */
#ifndef NPN_POSTERIOR_STATE_H
#define NPN_POSTERIOR_STATE_H

#include "posterior/bayes_factor.h"
#include "posterior/contents.h"
#include "posterior/result.h"

/* One group's view of a posterior. */
struct npn_result {
    struct npn_posterior *whole;
    const npn_contents *contents;
    const npn_schema *schema;
    size_t group;
};

typedef struct npn_posterior {
    npn_arena arena;
    npn_contents contents;

    /* These follow from the contents. */
    npn_result views[NPN_MAX_GROUPS];
    npn_curve *curves;
    npn_baseline baseline;
    double diagnostics[NPN_DIAGNOSTIC_ACCEPTANCE + 1];
    npn_warnings warnings;
    size_t first_run_warning;
} npn_posterior;

/* The view's place for a network in the schema, or NPN_NO_INDEX. */
static inline size_t npn_result_network_index(const npn_result *self, npn_network network)
{
    return npn_schema_network(self->schema, network, self->group);
}

/* Fails on NULL, and on a result that lacks a term. */
npn_status npn_require_term(const npn_result *result, npn_term term);

/* Likewise unless it has groups with common factors. */
npn_status npn_require_compared(const npn_result *result);

/* Fills in the diagnostics and the warnings. */
npn_status npn_posterior_diagnose(npn_posterior *self);

#endif
