/* What is shown of a result: its graph, and a record of named fields for each node and pair. Every
 * format writes these same records. */
#ifndef CLI_SHOW_FINDINGS_H
#define CLI_SHOW_FINDINGS_H

#include "cli/message.h"

#include <npn/result.h>

#include <stdbool.h>

/* How the user wants a result read. */
typedef struct result_view {
    double threshold, fdr; /* NaN if not given */
    double level;
    int scale; /* an npn_scale */
    bool all_pairs, raw_names;
    const char *title;
    const char *const *groups; /* NULL, or each column's group, which may be NULL */
} result_view;

typedef struct findings {
    const npn_result *result;
    result_view view;
    size_t p;
    npn_graph *graph;
    double threshold;      /* the edges are the pairs above it, whichever rule chose them */
    double expected_false; /* the posterior mean of the number of false edges */

    double *probability, *partial, *lower, *upper, *bayes_factor, *error; /* p × p */
    double *strength, *strength_lower, *strength_upper, *latent_mean;
    size_t *degree;
} findings;

/* Borrows `result`. The caller frees `found`, also after a failure. */
cli_status findings_gather(const npn_result *result, const result_view *view, findings *found);
void findings_free(findings *found);

typedef struct column_pair {
    size_t from, to;
} column_pair;

/* Steps from a zeroed pair through those to be listed; false after the last. */
bool findings_next_pair(const findings *found, column_pair *pair);

typedef enum field_type {
    FIELD_NUMBER,
    FIELD_COUNT,
    FIELD_TEXT
} field_type;

typedef struct field {
    const char *name; /* NULL ends a record */
    field_type type;
    double number;    /* NaN where there is none */
    const char *text; /* NULL where there is none */
} field;

typedef struct record {
    field fields[12];
} record;

/* All records of a sort have the same fields. A node's first is its name; a pair's leave out its
 * ends, since each format has its own way to give those. */
record findings_node(const findings *found, size_t column);
record findings_pair(const findings *found, column_pair pair);

typedef struct setting_figures {
    double spike, slab_shape, slab_scale, bic;
    size_t edges;
} setting_figures;

/* Shorthands for the library's getters, which cannot fail on an index within range. */
setting_figures result_setting(const npn_result *result, size_t setting);
double result_diagnostic(const npn_result *result, npn_diagnostic diagnostic);
npn_kind result_kind(const npn_result *result, size_t column);
size_t result_basis_size(const npn_result *result, size_t column);

const char *kind_name(npn_kind kind);

#endif
