/* What all chains of a run have in common: the table, the options and the terms of the model, and
 * so which networks and quantities they keep.
 *
 * Its structs are plain values, for any folder to read. */
#ifndef NPN_POSTERIOR_SCHEMA_H
#define NPN_POSTERIOR_SCHEMA_H

#include <npn/edges.h>
#include <npn/options.h>
#include <npn/terms.h>

#include "spec/coding.h"
#include "spec/warnings.h"
#include "transform/curve.h"

typedef struct npn_variable {
    char *name;
    npn_curve curve; /* with the cuts that the chains start from */
    size_t empty_count;
    uint32_t *empty_rows; /* the caller's */
    size_t word_count;    /* of the values that have words */
    double *word_values;
    char **words;
    size_t first_coefficient, first_cut, first_empty; /* among those of all columns */
} npn_variable;

/* A vector that each draw adds to its chain's sums. All are on the model's scale, with rows in the
 * caller's order. One that a model lacks has size 0. A new one needs a line in schema.c. */
typedef enum npn_quantity {
    /* These are also kept in the stored draws. */
    NPN_QUANTITY_MEANS,           /* p: μ of each whole latent column */
    NPN_QUANTITY_DEVIATIONS,      /* p: its σ */
    NPN_QUANTITY_COEFFICIENTS,    /* every column's θ */
    NPN_QUANTITY_EFFECTS,         /* a group: (1 + q) × p, the intercept first; with any term */
    NPN_QUANTITY_LOADINGS,        /* a group: room × p, in one orientation, those in use first */
    NPN_QUANTITY_FACTORS_USED,    /* a group: 1 */
    NPN_QUANTITY_FACTOR_SHARE,    /* a group: 1 */
    NPN_QUANTITY_FREEDOM,         /* a group: 1 */
    NPN_QUANTITY_LAG_SPREADS,     /* a group: lags · p × p, of the subjects' own lags */
    NPN_QUANTITY_STRENGTH_FACTOR, /* a group: 1, on all its edges */
    /* These are only summed. */
    NPN_QUANTITY_CUTS,              /* the inner cuts of every ordinal column; with any term */
    NPN_QUANTITY_CELLS,             /* the latent values of the empty cells */
    NPN_QUANTITY_CELL_SQUARES,      /* their squares */
    NPN_QUANTITY_ROW_WEIGHTS,       /* n */
    NPN_QUANTITY_ROW_DEPTHS,        /* compositions × n */
    NPN_QUANTITY_ROW_SCORES,        /* n × room */
    NPN_QUANTITY_SUBJECT_LEVELS,    /* subjects × p */
    NPN_QUANTITY_SUBJECT_VARIANCES, /* a group: p, of its subjects' levels */
    NPN_QUANTITY_DEPTH_LOADINGS,    /* compositions × p */
    NPN_QUANTITY_DEPTH_MOMENTS,     /* a group: the mean and the variance of each depth */
    NPN_QUANTITY_ANY_DIFFERENCE, /* 1: the probability, given the rest, that groups differ at all */
    NPN_QUANTITY_SUBJECT_LAGS,   /* subjects × lags · p × p; for each group if they are paired */
    NPN_QUANTITY_SUBJECT_LAG_SQUARES, /* their squares */
    NPN_QUANTITY_FACTOR_NOT_ONE,      /* a group: 1, whether its strength factor is not 1 */
    NPN_QUANTITY_LAG_DIFFERENCES, /* lags · p × p: the probability that the groups differ there */
    NPN_QUANTITY_COUNT,
    NPN_STORED_QUANTITIES = NPN_QUANTITY_CUTS
} npn_quantity;

/* Where a quantity lies in the vector of all: `copies` of `size`, one for each group or for all. */
typedef struct npn_place {
    size_t first, size, copies;
} npn_place;

/* A network's pairs lie in rows. Row j of an undirected one has the j pairs (j, k) with k < j. Row
 * l·p + k of the temporal one has p pairs, from column k at lag l + 1 to each column. */
typedef struct npn_network_shape {
    npn_network kind;
    size_t group; /* 0 for the differences */
    size_t p, rows, pairs;
    size_t departures; /* for each pair: the number of groups in the differences, and otherwise 0 */
} npn_network_shape;

/* The differences have only probabilities; their sizes follow from the groups' networks. */
static inline bool npn_has_entries(const npn_network_shape *shape)
{
    return shape->kind != NPN_NETWORK_DIFFERENCES;
}

static inline size_t npn_row_width(const npn_network_shape *shape, size_t row)
{
    return shape->kind == NPN_NETWORK_TEMPORAL ? shape->p : row;
}

/* A pair's number, counting row by row. */
static inline size_t npn_pair_at(const npn_network_shape *shape, size_t row, size_t column)
{
    return (shape->kind == NPN_NETWORK_TEMPORAL ? row * shape->p : row * (row - 1) / 2) + column;
}

enum {
    NPN_MAX_NETWORKS = 3 * NPN_MAX_GROUPS + 1,
    NPN_MAX_NETWORK_ROWS = UINT16_MAX /* which bounds lags · p */
};

typedef struct npn_schema {
    npn_arena arena;
    uint64_t data_digest, options_digest;
    size_t revision;      /* of the model of this table: 0 while its posterior is that of 1.0.0 */
    npn_options *options; /* owned */
    size_t n, p;          /* n counts the caller's rows */
    npn_variable *columns;
    bool correlations;           /* the table was a matrix of them; its curves are the identity */
    npn_coding *coding;          /* NULL if nothing describes the rows */
    unsigned char *row_groups;   /* n, if there are several groups */
    unsigned char *compositions; /* p, if the table named any: each column's from 1, or 0 */
    size_t factor_room;
    bool between;          /* each group has a graph among its subjects */
    bool compared;         /* the groups have common factors, and tied lags if any */
    npn_warnings warnings; /* about the table */

    /* npn_schema_complete() derives these from the above. */
    bool has_terms;
    size_t groups, effects, depths, lags, subjects;
    size_t coefficients, cuts, empties; /* of all columns */
    size_t network_count;
    npn_network_shape networks[NPN_MAX_NETWORKS]; /* by kind, and then by group */
    npn_place places[NPN_QUANTITY_COUNT];
    size_t stored_size, summed_size; /* of the stored quantities, which come first, and of all */
} npn_schema;

void npn_schema_complete(npn_schema *schema);

bool npn_schema_has_term(const npn_schema *schema, npn_term term);

/* The composition that holds a column, or NPN_NO_INDEX. */
size_t npn_schema_composition(const npn_schema *schema, size_t column);

/* A network's place in `networks`, or NPN_NO_INDEX. All groups share the differences. */
size_t npn_schema_network(const npn_schema *schema, npn_network kind, size_t group);

/* Where a group's copy of a quantity begins. All groups share one that is of the whole table. */
static inline size_t npn_schema_place(const npn_schema *schema, npn_quantity quantity, size_t group)
{
    const npn_place *place = &schema->places[quantity];
    return place->first + (place->copies > 1 ? group * place->size : 0);
}

/* The tag of a quantity's section in a file. */
const char *npn_quantity_tag(npn_quantity quantity);

/* Of each column's kind, pre-map family and J, and with terms the shape of its curve. Rounding on
 * another processor can tip one of those choices, and chains that differ in one cannot be joined or
 * resumed. */
uint64_t npn_schema_choices(const npn_schema *schema);

/* Whether the chains of one could be added to those of the other. */
bool npn_schema_same_shape(const npn_schema *a, const npn_schema *b);

/* Reading fills a zeroed schema, which must be freed even after a failure. */
void npn_schema_describe(npn_archive *archive, npn_schema *schema);

/* Likewise. The copy borrows nothing. */
npn_status npn_schema_copy(npn_schema *copy, const npn_schema *schema);

void npn_schema_free(npn_schema *schema);

#endif
