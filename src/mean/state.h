/* The mean model's state, and the steps that its files share. step.c has their order.
 *
 * Tables are held column after column, the design's stride apart. Other matrices are contiguous
 * and row-major. The innovation of a row is v_i = x_i − Σ A_l′ x_(i−l) if it follows others, and
 * x_i itself if not. */
#ifndef NPN_MEAN_STATE_H
#define NPN_MEAN_STATE_H

#include "core/kernels.h"
#include "core/linalg.h"
#include "core/scatter.h"
#include "mean/design.h"
#include "mean/mean.h"
#include "precision/subset.h"

/* The prior variance of μ and of each effect. */
#define NPN_EFFECT_VARIANCE 9.0

/* Scores and depths are drawn on the far side of their mean from where they were (Adler, 1981). Ω
 * is drawn given them, and would otherwise be held near its last value. */
#define NPN_OVERRELAXATION (-0.8)

/* The bounds on ν − 2. */
#define NPN_LEAST_FREEDOM 0.25
#define NPN_MOST_FREEDOM 400.0

/* All that a chain carries from step to step, in one block of `size` numbers. */
typedef struct npn_mean_terms {
    size_t size;
    double *effects;         /* of the design's regressors: count × p */
    double *levels;          /* a: subjects × p */
    double *depths;          /* d: a padded n for each composition */
    double *lags;            /* A: (lags · p) × p */
    double *lag_probability; /* of each entry, in the last step */
    double *lag_density;     /* one */
    double *directions;      /* p × room: loadings over √ψ, each N(0, Ω⁻¹) in the prior */
    double *strengths;       /* ψ */
    double *scores;          /* u: a table of `room` columns, and 0 in a row that follows none */
    double *factors_used;    /* one; no step reads it */
    double *weights;         /* w, and 1 without wild rows */
    double *freedom;         /* ν: one */
    double *covariate_cells; /* each empty one's number or level */

    /* Where subjects have lags of their own; subject_lags.c has the symbols. */
    double *typical_spreads, *log_ratios; /* c by npn_lag_kind, and log r by entry */
    double *departures, *subject_lags;    /* each subject's U_s and A_s */

    double *lag_differences; /* of tied lags: like `lag_probability` */
} npn_mean_terms;

/* Whether an entry of A joins two columns, or a column to itself. */
typedef enum npn_lag_kind {
    NPN_LAG_CROSS,
    NPN_LAG_OWN,
    NPN_LAG_KINDS
} npn_lag_kind;

/* The likelihood exp(linear · a − precision · a²/2) of one number a. */
typedef struct npn_lag_evidence {
    double precision, linear;
} npn_lag_evidence;

/* A precision sampler beside the main one, and its present matrix. */
typedef struct npn_side_sampler {
    npn_precision *sampler; /* or NULL */
    double *omega;
} npn_side_sampler;

struct npn_mean {
    npn_arena arena;
    const npn_mean_design *design;
    npn_mean_terms terms;
    npn_side_sampler between, opening; /* Ω_b and Γ⁻¹ */
    double *variances;                 /* of each column's x, as tuned: the law of an idle row */

    /* These follow from the table and the terms. */
    double *table;       /* Y */
    double *deviations;  /* X */
    double *innovations; /* V; from the end of a step to the next refresh, less the factors */
    double *follows, *follow_weights, *root_weights; /* 1, w and √w in a row that follows others */
    double *counted_weights,
        *counted_roots;          /* the last two times the sampling weights, or those themselves */
    double *regressors;          /* the design's, or a copy with the empty cells filled */
    size_t other_count, *others; /* the rows that follow none */
    double *omega;
    double *marginal; /* the precision of an innovation, with the scores integrated out */

    /* Work space, by the file that uses it. */
    npn_combination sum;
    double *work_table;
    npn_scatter scatter;
    struct npn_along_work {
        double *images, *pulls; /* (lags + 1) × p */
        double *opening_pull, *row;
    } along;
    struct npn_level_work {
        double *filter, *pulls, *blocks; /* Φ = [I; −A], and each block's ΦΩ̃ and ΦΩ̃Φ′ */
        double *regressor, *shifted, *weighted; /* over the rows */
        double *sums, *gradient, *precision;
        double *factor, *factored; /* the last Cholesky factor, and its matrix */
        double *subject_means;
        double *table; /* the subjects' levels, column after column */
    } level;
    struct npn_lag_work {
        double *gram, *cross;       /* Z′WZ and Z′WV */
        double *grams, *crosses;    /* those of each block */
        npn_lag_evidence *evidence; /* of one entry, by block */
        double *old_values;
        double *ratios[NPN_LAG_KINDS], *images[NPN_LAG_KINDS], *moved[NPN_LAG_KINDS]; /* like A */
        double *pattern, *pull;
        npn_subset predictors; /* one column's regression, and its arrays by predictor */
        double *linear, *precision, *odds_against, *uniform, *values;
    } lag;
    struct npn_factor_work {
        double *statistics, *rows, *held; /* tables of `room` columns */
        double *columns, *noise;          /* p × room */
        double *pulls;                    /* Ω times the directions */
        double *overlaps, *factor;        /* room × room */
        double *omega_factor;
        double *residuals; /* over the rows */
    } factor;
    double *distances, *logarithms; /* over the rows, for the weights */
    npn_row_law row_law;            /* of moving the rows along one direction */
    double *direction;
    double *changes; /* for npn_mean_move_along() */
    double *side_scales;
};

static inline double *npn_table_column(const npn_mean *self, double *table, size_t d)
{
    return table + d * self->design->stride;
}

static inline size_t npn_level_stride(const npn_mean_design *design)
{
    return design->has_between ? npn_stride(design->subject_count + NPN_PAD) : 0;
}

static inline bool npn_row_opens(const npn_mean *self, size_t row)
{
    return self->design->roles[row] == NPN_MEAN_OPENS;
}

/* Rows that have the same lags: those of a subject, or all. */
typedef struct npn_block {
    size_t first, end;
    const double *lags;
} npn_block;

static inline size_t npn_block_count(const npn_mean *self)
{
    return self->design->subject_lags ? self->design->subject_count : 1;
}

static inline npn_block npn_block_at(const npn_mean *self, size_t b)
{
    const npn_mean_design *design = self->design;

    if (!design->subject_lags)
        return (npn_block){0, design->n, self->terms.lags};
    return (npn_block){npn_subject_first(design, b), design->subject_ends[b],
                       self->terms.subject_lags + b * design->lags * design->p * design->p};
}

/* The same without the first `lag` rows of the table, which have none so far before them. */
static inline npn_block npn_block_after(npn_block block, size_t lag)
{
    block.first = block.first > lag ? block.first : lag;
    block.end = block.end > lag ? block.end : lag;
    return block;
}

/* The rows that follow others, or their effective size. */
static inline size_t npn_counted_rows(const npn_mean *self)
{
    const npn_mean_design *design = self->design;

    return design->sampling != NULL ? (size_t)design->effective_size
                                    : design->n - self->other_count;
}

/* Σ values[i] over the rows, with their sampling weights. */
static inline double npn_counted_sum(const npn_mean *self, const double *values)
{
    const npn_mean_design *design = self->design;

    return npn_kernels()->dot(values, design->sampling != NULL ? design->sampling : design->ones,
                              design->n);
}

/* Writes the sum of the terms that have been added to `sum`, over `count` rows, and empties it. */
static inline void npn_add_up(npn_mean *self, double *out, size_t count)
{
    npn_kernels()->combine(out, self->sum.rows, self->sum.weights, self->sum.count, 0, count);
    self->sum.count = 0;
}

/* Replaces the gradient b of a normal log density by a step that lands with this `correlation` to
 * where it began, given the `factor` of the precision K. With none, that is a draw from N(K⁻¹b,
 * K⁻¹). */
static inline void npn_draw_normal_step(const double *factor, size_t order, double correlation,
                                        npn_rng *rng, double *vector)
{
    const double noise = sqrt(1 - correlation * correlation);

    for (size_t j = 0; j < order; j++)
        vector[j] = (vector[j] - npn_dot(factor + j * order, vector, j)) / factor[j * order + j];
    for (size_t j = 0; j < order; j++)
        vector[j] = (1 - correlation) * vector[j] + noise * npn_draw_normal(rng);
    npn_cholesky_unwhiten(factor, order, order, vector);
}

/* rows.c */

/* Computes X, V and the rows' weights anew. */
void npn_mean_refresh(npn_mean *self);

/* Writes the law of moving each x_i along the vector `along`, when a following row's innovation has
 * the precision `omega` times its weight. Idle rows get zeros. */
void npn_mean_law_along(npn_mean *self, const double *along, const double *omega,
                        const npn_row_law *law);

/* For a term that gives each row a number of its own, by which its level moves `along` a vector.
 * The steps gather in `changes`, for npn_mean_move_along(). The factors' scores are integrated out.
 */
void npn_begin_row_steps(npn_mean *self, const double *along);

/* The overrelaxed step of one row's number, which lies so far from its prior's mean. */
double npn_step_row(npn_mean *self, size_t row, double excess, double prior_precision,
                    npn_rng *rng);

/* Adds changes[i] times `along` to each x_i, and updates V. */
void npn_mean_move_along(npn_mean *self, const double *along, const double *changes);

/* A row's innovation times `vector`. */
double npn_mean_innovation_dot(const npn_mean *self, size_t row, const double *vector);

/* Writes the innovations times √w, which are 0 in a row that follows none, to `work_table`. */
void npn_weigh_innovations(npn_mean *self);

/* Gives `precision` the scatter matrix of the first `rows` of a `table`, as
 * npn_precision_take_table() does. */
npn_status npn_give_table(npn_mean *self, const double *table, size_t stride, size_t rows,
                          size_t freedom, npn_precision *precision, bool exact, npn_watch *watch);

/* Makes the rows' weights follow w. */
void npn_mean_reweigh(npn_mean *self);

/* Each of these draws one term, and keeps V true, but not X. */

/* μ, B and a, in one group or in several that have the same subjects. */
npn_status npn_draw_levels(npn_mean *const *groups, size_t count, npn_rng *rng);
void npn_draw_depths(npn_mean *self, npn_rng *rng);
void npn_draw_covariates(npn_mean *self, npn_rng *rng); /* their empty cells */
void npn_draw_lags(npn_mean *self, npn_rng *rng);
void npn_draw_tied_lags(npn_mean *const *groups, size_t count, npn_rng *rng);
void npn_draw_weights(npn_mean *self, npn_rng *rng); /* ν and w */

/* lags.c */

void npn_lag_work_allocate(npn_mean *self);

/* subject_lags.c */

void npn_start_subject_lags(npn_mean *self);

/* empty_covariates.c */

/* Draws the empty cells near their prior's mean. */
void npn_start_covariates(npn_mean *self, npn_rng *rng);

/* Makes the regressors follow the cells. */
void npn_fill_covariates(npn_mean *self);

/* start.c */

/* Sets every term to 0, and the weights and the matrices to 1. */
void npn_mean_clear(npn_mean *self);

/* factors.c */

/* Leaves U′U in `overlaps`, and Z′F in `columns`. */
void npn_sum_scores(npn_mean *self);

npn_status npn_draw_directions(npn_mean *self, npn_rng *rng);

/* Sets `marginal` from `omega`. */
npn_status npn_integrate_scores(npn_mean *self);

/* After npn_integrate_scores(): keeps, in place of the scores, how far they are from their
 * conditional mean in units of their spread. That is independent of all else, and is redrawn with
 * this `correlation`. */
void npn_hold_scores(npn_mean *self, double correlation, npn_rng *rng);

/* Puts the scores that far from their present conditional mean. */
void npn_release_scores(npn_mean *self);

/* Takes Λ′u/√w from V. */
void npn_subtract_factors(npn_mean *self);

/* Takes from the V′WV of `precision` what integrating the directions out removes. */
npn_status npn_integrate_directions(npn_mean *self, npn_precision *precision);

/* shared.c */

npn_status npn_draw_shared_directions(npn_mean *const *groups, size_t count, npn_rng *rng);

/* strengths.c */

/* After npn_release_scores(), draws each strength, and its factor's scores with it. */
void npn_draw_strengths(npn_mean *self, npn_rng *rng);

/* After that, trades each direction's length against its strengths in the groups that have it. */
void npn_rescale_directions(npn_mean *const *groups, size_t count, npn_rng *rng);

/* The point of the strengths' grid that is nearest to ψ. */
double npn_nearest_strength(const npn_mean *self, double strength);

/* sides.c */

/* Sets the scales from the present terms, and starts both samplers. */
npn_status npn_start_side_samplers(npn_mean *self, npn_rng *rng);

/* One sweep of Γ⁻¹ and one of Ω_b, given the opening rows and the levels. */
npn_status npn_draw_side_samplers(npn_mean *self, npn_rng *rng);

/* Copies their matrices to `omega`. */
void npn_read_side_samplers(npn_mean *self);

#endif
