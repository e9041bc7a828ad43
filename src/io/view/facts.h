/* Shorthands for the getters of a result that cannot fail on an index within range. */
#ifndef NPN_IO_VIEW_FACTS_H
#define NPN_IO_VIEW_FACTS_H

#include "io/base/base.h"

#include <npn/edges.h>

typedef struct npn_column_facts {
    npn_kind kind;
    size_t basis_size;
    double lowest, highest;
} npn_column_facts;

typedef struct npn_setting_facts {
    double spike, slab_shape, slab_scale, bic;
    size_t edges;
} npn_setting_facts;

npn_column_facts npn_facts_of_column(const npn_result *result, size_t column);
npn_setting_facts npn_facts_of_setting(const npn_result *result, size_t setting);
double npn_diagnostic_of(const npn_result *result, npn_diagnostic diagnostic);

size_t npn_count_of_kind(const npn_result *result, npn_kind kind);

/* The names of the covariates with `joint` between them, or NULL if there are none. */
const char *npn_covariate_list(const npn_result *result, const char *joint, npn_arena *arena);

/* The word for the level of a column that has this value, or NULL. */
const char *npn_level_name(const npn_result *result, size_t column, double value);

/* Whether the levels of any column have words. */
bool npn_has_level_names(const npn_result *result);

const char *npn_kind_word(npn_kind kind);
const char *npn_evidence_word(npn_evidence evidence);

#endif
