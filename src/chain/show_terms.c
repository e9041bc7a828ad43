/* The mean models' part of a snapshot: in the caller's order of rows, and with all that the rows
 * cannot tell apart settled in one way. */
#include "chain/show.h"

#include "core/linalg.h"
#include "mean/mean.h"
#include "mean/orientation.h"

#include <math.h>
#include <string.h>

/* One group's mean model, and where it is shown. */
typedef struct showing {
    const npn_plan *plan;
    const npn_mean *mean;
    size_t group;
    npn_range rows;
    npn_show_work *work;
    npn_snapshot *snapshot;
} showing;

static double *place_of(const showing *self, npn_quantity quantity)
{
    return npn_snapshot_quantity(self->snapshot, quantity, self->group);
}

/* `values` are over the group's rows. */
static void show_rows(const showing *self, const double *values, double *shown)
{

    for (size_t row = self->rows.first; row < self->rows.end; row++) {
        const size_t source = npn_frame_source(self->plan->frame, row);
        if (source != NPN_NO_INDEX)
            shown[source] = values[row - self->rows.first];
    }
}

/* The schema's room may be for more factors than the chains have; the others stay 0. */
static void show_factors(const showing *self)
{
    const size_t p = self->plan->sizes.p, room = self->plan->sizes.factors;
    const size_t count = self->rows.end - self->rows.first;
    const double *deviations = place_of(self, NPN_QUANTITY_DEVIATIONS);
    double *loadings = self->work->loadings, *turn = self->work->turn, share = 0;
    double *scores = self->work->scores, *shown = place_of(self, NPN_QUANTITY_ROW_SCORES);

    (void)npn_mean_state(self->mean, NPN_MEAN_LOADINGS, loadings, p * room);
    (void)npn_mean_state(self->mean, NPN_MEAN_SCORES, scores, count * room);
    npn_orient_loadings(loadings, self->plan->terms.factors.loadings, p, room, turn);
    npn_gemm(NPN_AS_IS, NPN_TRANSPOSED, room, p, room, 1, turn, room, loadings, room, 0,
             place_of(self, NPN_QUANTITY_LOADINGS), p);
    for (size_t i = 0; i < count; i++) {
        const size_t source = npn_frame_source(self->plan->frame, self->rows.first + i);
        for (size_t k = 0; k < room && source != NPN_NO_INDEX; k++)
            shown[source * self->plan->schema.factor_room + k] =
                npn_dot(turn + k * room, scores + i * room, room);
    }
    for (size_t d = 0; d < p; d++)
        share += npn_dot(loadings + d * room, loadings + d * room, room) /
                 (deviations[d] * deviations[d]);
    *place_of(self, NPN_QUANTITY_FACTOR_SHARE) = fmin(share / (double)p, 1);
    *place_of(self, NPN_QUANTITY_FACTORS_USED) = (double)npn_mean_factors_used(self->mean);
}

/* Whether a row has cells from which its depth could be told. */
static bool has_depth(const npn_frame *frame, size_t row)
{
    return npn_frame_roles(frame)[row] != NPN_ROW_IDLE &&
           npn_frame_source(frame, row) != NPN_NO_INDEX;
}

/* A covariate that multiplies every cell of a row has changed no ratio. So the part of its effects
 * along λ is handed to the depths, and their mean to the intercept. */
static void show_depths(const showing *self, size_t composition)
{
    const npn_plan *plan = self->plan;
    const size_t p = plan->sizes.p, first = self->rows.first, count = self->rows.end - first;
    const double *loadings = plan->terms.depth_loadings + composition * p;
    double *moments = place_of(self, NPN_QUANTITY_DEPTH_MOMENTS) + 2 * composition;
    double *effects = place_of(self, NPN_QUANTITY_EFFECTS), *depths = self->work->depths;
    double rows = 0, mean = 0, squares = 0;

    memcpy(depths, npn_mean_depths(self->mean, composition), count * sizeof *depths);
    for (size_t j = 0; j < plan->sizes.effects; j++) {
        const double *covariate = npn_frame_covariates(plan->frame) + j * plan->sizes.n + first;
        double *effect = effects + (1 + j) * p;
        const double along = npn_dot(effect, loadings, p) / npn_dot(loadings, loadings, p);
        for (size_t d = 0; d < p; d++)
            effect[d] -= along * loadings[d];
        for (size_t i = 0; i < count; i++)
            depths[i] += along * covariate[i];
    }
    for (size_t i = 0; i < count; i++)
        if (has_depth(plan->frame, first + i))
            mean += (depths[i] - mean) / ++rows;
    for (size_t i = 0; i < count; i++) {
        depths[i] = has_depth(plan->frame, first + i) ? depths[i] - mean : 0;
        squares += depths[i] * depths[i];
    }
    for (size_t d = 0; d < p; d++)
        effects[d] += mean * loadings[d];

    show_rows(self, depths, place_of(self, NPN_QUANTITY_ROW_DEPTHS) + composition * plan->schema.n);
    memcpy(place_of(self, NPN_QUANTITY_DEPTH_LOADINGS) + composition * p, loadings,
           p * sizeof *loadings);
    moments[0] = 0;
    moments[1] = squares / fmax(rows, 1);
}

/* The subjects that a group's mean model has. */
static npn_range subjects_of(const showing *self)
{
    if (npn_coding_is_paired(self->plan->schema.coding))
        return (npn_range){0, self->plan->sizes.subjects};
    return npn_frame_group_subjects(self->plan->frame, self->group);
}

static void show_subjects(const showing *self)
{
    const size_t p = self->plan->sizes.p;
    const npn_range subjects = subjects_of(self);

    memcpy(place_of(self, NPN_QUANTITY_SUBJECT_LEVELS) + subjects.first * p,
           npn_mean_view(self->mean, NPN_MEAN_LEVELS),
           (subjects.end - subjects.first) * p * sizeof(double));
}

static void show_subject_lags(const showing *self)
{
    const size_t entries = self->plan->sizes.lags * self->plan->sizes.p * self->plan->sizes.p;
    const npn_range subjects = subjects_of(self);
    const double *own = npn_mean_subject_lags(self->mean);
    double *lags = place_of(self, NPN_QUANTITY_SUBJECT_LAGS) + subjects.first * entries;
    double *squares = place_of(self, NPN_QUANTITY_SUBJECT_LAG_SQUARES) + subjects.first * entries;

    for (size_t i = 0; i < entries; i++)
        place_of(self, NPN_QUANTITY_LAG_SPREADS)[i] = npn_mean_lag_spread(self->mean, i);
    for (size_t i = 0; i < (subjects.end - subjects.first) * entries; i++) {
        lags[i] = own[i];
        squares[i] = own[i] * own[i];
    }
}

void npn_show_terms(const npn_samplers *samplers, npn_show_work *work, npn_snapshot *snapshot)
{
    const npn_plan *plan = samplers->plan;

    for (size_t g = 0; g < samplers->count; g++) {
        const npn_mean *mean = samplers->means[g];
        const showing self = {plan, mean, g, npn_frame_group_rows(plan->frame, g), work, snapshot};
        (void)npn_mean_state(mean, NPN_MEAN_EFFECTS, place_of(&self, NPN_QUANTITY_EFFECTS),
                             (1 + plan->sizes.effects) * plan->sizes.p);
        if (plan->sizes.factors > 0)
            show_factors(&self);
        for (size_t composition = 0; composition < plan->sizes.depths; composition++)
            show_depths(&self, composition);
        if (plan->sizes.subjects > 0)
            show_subjects(&self);
        if (plan->sizes.subject_lags > 0)
            show_subject_lags(&self);
        if (plan->schema.compared)
            memcpy(place_of(&self, NPN_QUANTITY_LAG_DIFFERENCES), npn_mean_lag_differences(mean),
                   plan->schema.places[NPN_QUANTITY_LAG_DIFFERENCES].size * sizeof(double));
        if (npn_options_robust(plan->options)) {
            show_rows(&self, npn_mean_view(mean, NPN_MEAN_WEIGHTS),
                      place_of(&self, NPN_QUANTITY_ROW_WEIGHTS));
            *place_of(&self, NPN_QUANTITY_FREEDOM) = *npn_mean_view(mean, NPN_MEAN_FREEDOM);
        }
    }
}
