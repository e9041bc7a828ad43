/* What the chains of a run share: the options, the order of the rows, and the model of each column.
 */
#ifndef NPN_PREPARE_PLAN_H
#define NPN_PREPARE_PLAN_H

#include <npn/mean.h>

#include "posterior/schema.h"
#include "prepare/budget.h"
#include "spec/frame.h"
#include "transform/transform.h"

/* What a plan with terms adds, group by group. All but the first three comes from the pilot. */
typedef struct npn_plan_terms {
    npn_mean_design *designs[NPN_MAX_GROUPS];
    bool *unseen;           /* groups × p: the column is constant or empty there */
    double *unknown_shares; /* p: of a latent column's variance, what its cells leave open */
    double *depth_loadings; /* p, or NULL */
    double *starts[NPN_MAX_GROUPS]; /* the mean models' terms */
    double *scales;                 /* groups × p, of the prior */
    double *orientations;           /* groups × p × room, of the loadings */
} npn_plan_terms;

typedef struct npn_plan {
    npn_arena arena;
    npn_schema schema;
    const npn_options *options; /* the schema's, with the number of threads settled */
    npn_frame *frame;
    npn_sizes sizes;
    npn_transform **transforms; /* of a table of rows */
    bool refined;               /* some are modelled as nearly collinear */
    bool first_curves;          /* none may be: the curves are to be those of revision 0 */
    uint32_t *empty_rows;       /* the model's row of each of the caller's empty cells */
    npn_plan_terms terms;
    double *scatter;  /* of a table of correlations: p × p, with n − 1 degrees of freedom */
    size_t last_draw; /* the fixed number of draws, or their cap */
} npn_plan;

/* Checks the options and sizes, and fills in a zeroed plan but for its columns. */
npn_status npn_plan_begin(npn_plan *plan, const npn_data *data, const npn_options *given);

/* The units of work that npn_plan_prepare() counts. Modelling a column is one. */
size_t npn_plan_work(const npn_plan *plan);

/* The same of regressing every column on the others, as each chain does at its start. */
size_t npn_plan_pilot_work(const npn_plan *plan);

/* Examines the table, and models each column. */
npn_status npn_plan_prepare(npn_plan *plan, const npn_data *data, npn_watch *watch);

/* The draws that a chain needs before it is worth judging, as far as the columns tell. */
double npn_plan_least_draws(const npn_plan *plan);

/* The memory of a plan, and of the table that it is made from. */
double npn_plan_bytes(const npn_sizes *sizes);

void npn_plan_free(npn_plan *plan);

#endif
