#include "prepare/designs.h"

#include "mean/mean.h"

#include <math.h>

enum {
    LEAST_SUBJECTS = 10 /* of each group, for a graph between them */
};

/* `firsts` and `ends` have room for the group's rows. */
static npn_status set_series(npn_mean_design *design, const npn_frame *frame, npn_range rows,
                             size_t *firsts, size_t *ends)
{
    const unsigned char *roles = npn_frame_roles(frame);
    size_t count = 0;

    for (size_t row = rows.first; row < rows.end; row++) {
        if (npn_frame_starts_series(frame, row))
            firsts[count++] = row - rows.first;
        if (roles[row] != NPN_ROW_IDLE)
            ends[count - 1] = row + 1 - rows.first;
    }
    return npn_mean_design_set_series(design, npn_frame_lags(frame), firsts, ends, count);
}

/* Paired groups each list every subject, with or without rows. `ends` has room for all. */
static npn_status set_subjects(npn_mean_design *design, const npn_plan *plan, size_t group,
                               size_t *ends)
{
    const npn_frame *frame = plan->frame;
    const npn_range own = npn_frame_group_subjects(frame, group);
    const size_t first_row = npn_frame_group_rows(frame, group).first;
    const bool paired = npn_coding_is_paired(plan->schema.coding);
    const size_t count = paired ? plan->sizes.subjects : own.end - own.first;

    for (size_t s = 0, next = own.first, end = 0; s < count; s++) {
        if (!paired || (next < own.end && npn_frame_subject_label(frame, next) == s))
            end = npn_frame_subject_rows(frame, next++).end - first_row;
        ends[s] = end;
    }
    return paired ? npn_mean_design_pair_subjects(design, ends, count, group == 0)
                  : npn_mean_design_set_subjects(design, ends, count);
}

static npn_status design_group(npn_plan *plan, size_t group, size_t *firsts, size_t *ends)
{
    const npn_frame *frame = plan->frame;
    const npn_range rows = npn_frame_group_rows(frame, group);
    const size_t n = rows.end - rows.first;

    NPN_TRY(npn_mean_design_create(n, plan->sizes.p, &plan->terms.designs[group]));
    npn_mean_design *design = plan->terms.designs[group];
    if (plan->sizes.effects > 0)
        NPN_TRY(npn_mean_design_set_covariates(design, npn_frame_covariates(frame) + rows.first, n,
                                               plan->sizes.effects, 1, plan->sizes.n));
    if (plan->sizes.lags > 0)
        NPN_TRY(set_series(design, frame, rows, firsts, ends));
    if (plan->sizes.subjects > 0)
        NPN_TRY(set_subjects(design, plan, group, ends));
    if (plan->sizes.lags > 0 && plan->schema.compared)
        npn_mean_design_tie_lags(design);
    if (plan->sizes.subject_lags > 0)
        npn_mean_design_vary_lags(design);
    if (npn_frame_weights(frame) != NULL)
        npn_mean_design_set_sampling(design, npn_frame_weights(frame) + rows.first);
    return npn_mean_design_set_robust(design, npn_options_robust(plan->options));
}

static bool varies(const double *values, npn_range rows)
{
    double first = NAN;

    for (size_t row = rows.first; row < rows.end; row++) {
        if (isnan(first))
            first = values[row];
        if (!isnan(values[row]) && values[row] != first)
            return true;
    }
    return false;
}

/* `columns` has room for p. */
static void find_unseen(npn_plan *plan, const npn_data *data, const double *table, size_t group,
                        size_t *columns)
{
    const size_t p = plan->sizes.p;
    size_t count = 0;

    for (size_t d = 0; d < p; d++)
        if (!varies(table + d * plan->sizes.n, npn_frame_group_rows(plan->frame, group))) {
            plan->terms.unseen[group * p + d] = true;
            columns[count++] = d;
        }
    if (count > 0)
        (void)npn_warnings_add(
            &plan->schema.warnings, NPN_WARNING_UNSEEN_IN_GROUP, NULL, NULL, columns, count,
            "in group \"%.100s\", column \"%.100s\"%s constant or empty; such a "
            "column has no edges there, and the group has no say in whether its "
            "pairs differ",
            npn_coding_group_name(plan->schema.coding, group), npn_data_name(data, columns[0]),
            count > 1 ? " and others are" : " is");
}

static void decide_between(npn_plan *plan)
{
    const bool apart = plan->sizes.groups > 1 && !npn_coding_is_paired(plan->schema.coding);
    size_t fewest = plan->sizes.subjects;

    for (size_t g = 0; g < plan->sizes.groups && apart; g++) {
        const npn_range subjects = npn_frame_group_subjects(plan->frame, g);
        fewest = subjects.end - subjects.first < fewest ? subjects.end - subjects.first : fewest;
    }
    plan->schema.between = fewest >= LEAST_SUBJECTS;
    if (!plan->schema.between)
        (void)npn_warnings_add(&plan->schema.warnings, NPN_WARNING_FEW_SUBJECTS, NULL, NULL, NULL,
                               0,
                               "each subject has a level of its own, but a graph between subjects "
                               "needs %d of them%s, and there are only %zu",
                               LEAST_SUBJECTS, apart ? " in each group" : "", fewest);
}

npn_status npn_plan_design(npn_plan *plan, const npn_data *data, const double *table)
{
    const npn_sizes *sizes = &plan->sizes;
    npn_arena arena = {0};
    size_t *firsts = NPN_NEW(&arena, size_t, sizes->n), *ends = NPN_NEW(&arena, size_t, sizes->n);
    size_t *columns = NPN_NEW(&arena, size_t, sizes->p);
    npn_status status = NPN_OK;

    plan->terms.unseen = NPN_NEW(&plan->arena, bool, (sizes->groups * sizes->p));
    plan->terms.count = sizes->groups;
    if (arena.failed || plan->arena.failed)
        return npn_arena_abandon(&arena);

    for (size_t g = 0; g < sizes->groups && status == NPN_OK; g++) {
        find_unseen(plan, data, table, g, columns);
        status = design_group(plan, g, firsts, ends);
    }
    if (sizes->subjects > 0)
        decide_between(plan);
    npn_arena_free(&arena);
    return status;
}

/* By least squares over the positive values; NaN unless two of them differ. */
static double slope_on_logarithm(const double *values, const double *latent, size_t n)
{
    double count = 0, mean = 0, latent_mean = 0, squares = 0, products = 0;

    for (size_t i = 0; i < n; i++) {
        if (!(values[i] > 0))
            continue;
        const double logarithm = log(values[i]), step = logarithm - mean;
        mean += step / ++count;
        latent_mean += (latent[i] - latent_mean) / count;
        squares += step * (logarithm - mean);
        products += step * (latent[i] - latent_mean);
    }
    return products > 0 ? products / squares : NAN;
}

/* Multiplying a row by a constant adds the same to the logarithm of each of its cells. So the
 * loadings are known, unlike those of a hidden factor, and the depth needs no law of its own. A
 * column with only one positive value takes the mean slope of the others. */
static npn_status add_depth(npn_plan *plan, const double *table, size_t composition)
{
    const size_t n = plan->sizes.n, p = plan->sizes.p;
    double *loadings = plan->terms.depth_loadings + composition * p, sum = 0, count = 0;
    size_t members = 0;

    for (size_t d = 0; d < p; d++) {
        if (npn_schema_composition(&plan->schema, d) != composition)
            continue;
        members++;
        loadings[d] =
            slope_on_logarithm(table + d * n, npn_transform_start(plan->transforms[d]), n);
        if (!isnan(loadings[d])) {
            sum += loadings[d];
            count++;
        }
    }
    for (size_t d = 0; d < p; d++)
        if (isnan(loadings[d]))
            loadings[d] = count > 0 ? sum / count : 1;
    for (size_t g = 0; g < plan->sizes.groups; g++)
        NPN_TRY(npn_mean_design_add_depth(plan->terms.designs[g], loadings, members));
    return NPN_OK;
}

npn_status npn_plan_depths(npn_plan *plan, const double *table)
{
    plan->terms.depth_loadings =
        NPN_NEW(&plan->arena, double, (plan->sizes.depths * plan->sizes.p));
    if (plan->arena.failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t composition = 0; composition < plan->sizes.depths; composition++)
        NPN_TRY(add_depth(plan, table, composition));
    return NPN_OK;
}
