/* What the chains of a run share, and never change: the options, the order of the rows, the model
 * of each column, the terms and the moves.
 *
 * A plan is worked out from the table with no random numbers, so every seed and every order of the
 * rows samples one posterior. What cannot be had that way, each chain finds for itself. */
#ifndef NPN_PREPARE_PLAN_H
#define NPN_PREPARE_PLAN_H

#include <npn/mean.h>

#include "posterior/schema.h"
#include "precision/moves/moves.h"
#include "prepare/budget.h"
#include "select/factors.h"
#include "spec/frame.h"
#include "transform/transform.h"

/* Chains are joined and resumed only within one revision of a table's model. */
typedef enum npn_revision {
    NPN_REVISION_FIRST = 0,     /* the posterior of release 1.0.0 */
    NPN_REVISION_COLLINEAR = 1, /* nearly collinear columns have their own curves and scales */
    NPN_REVISION_TERMS = 2      /* no pilot run fixes anything for the terms */
} npn_revision;

/* What a run of an earlier revision chose, so that its draws can be read. A plain value. */
typedef struct npn_past {
    size_t revision;
    const size_t *basis_sizes; /* with terms: each column's J */
    size_t factors, factor_room;
} npn_past;

/* How much a column says of its latent variable, and the others of it. A plain value. */
typedef struct npn_column_facts {
    double known_share;  /* of the latent variance, over all rows */
    double hidden_share; /* what the cells that are not empty leave open of theirs */
    double rarity;       /* the rows for each that is neither empty nor of the commonest value */
    bool collinear;      /* the others all but determine it, and its curve allows for that */
} npn_column_facts;

/* What a plan with terms adds. A plain value. */
typedef struct npn_plan_terms {
    size_t count; /* of designs: one for each group, and none without terms */
    npn_mean_design *designs[NPN_MAX_GROUPS];
    bool *unseen;           /* groups × p: the column is constant or empty there */
    double *depth_loadings; /* p for each composition, and 0 outside it */
    npn_factor_fit factors; /* where the chains start, and how their draws are turned */
} npn_plan_terms;

/* A plain value, for the chains and the run to read. */
typedef struct npn_plan {
    npn_arena arena;
    npn_schema schema;
    const npn_options *options; /* the schema's; the run alone may lengthen their warm-up */
    npn_frame *frame;
    npn_sizes sizes;
    npn_transform **transforms; /* of a table of rows */
    npn_column_facts *columns;
    const npn_past *past; /* NULL, unless the plan is only to read a checkpoint */
    npn_moves moves;
    uint32_t *empty_rows; /* the model's row of each of the caller's empty cells */
    npn_plan_terms terms;
    double *scatter;  /* of a table of correlations: p × p, with n − 1 degrees of freedom */
    size_t last_draw; /* the fixed number of draws, or their cap */
} npn_plan;

/* Checks the options and sizes, and fills in a zeroed plan but for its columns. */
npn_status npn_plan_begin(npn_plan *plan, const npn_data *data, const npn_options *given);

/* The units of work that npn_plan_prepare() counts. Modelling a column is one. */
size_t npn_plan_work(const npn_plan *plan);

/* The same of regressing every column on the others, as each chain does at its start. */
size_t npn_plan_stepwise_work(const npn_plan *plan);

/* Examines the table, and models each column. */
npn_status npn_plan_prepare(npn_plan *plan, const npn_data *data, npn_watch *watch);

/* The revision of a prepared plan, but for what the chains find of the scales. */
npn_revision npn_plan_revision(const npn_plan *plan);

/* The draws that a chain needs before it is worth judging, as far as the columns tell. */
double npn_plan_least_draws(const npn_plan *plan);

void npn_plan_free(npn_plan *plan);

#endif
