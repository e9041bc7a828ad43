#include "transform/sampler.h"

#include "core/linalg.h"

#include <math.h>
#include <string.h>

/* The proposal is reviewed after 16, 64, 256 and 1,024 steps, and is fixed from then on. */
enum {
    FIRST_REVIEW = 16,
    LAST_REVIEW = 1024,
    STEPS_PER_REFUSAL = 8 /* it is good enough with more */
};

/* With many rows, the other columns can pull θ so far from its start that Metropolis refuses nearly
 * every proposal, and θ creeps there for hundreds of steps. So a chain's first steps are taken even
 * if they are refused, and the first review expands about where they have led. */
enum {
    FREE_STEPS = 12
};

/* A long spline's proposals are often refused, so a step makes one more for so many functions. */
enum {
    FUNCTIONS_PER_TRY = 40
};

/* Where all else leaves a column less than this variance, the curves hold each other in place, and
 * would take hundreds of steps to move together. A trajectory then lasts at least this share of π,
 * and so ends on the far side of the mean, which turns that walk into a drift. */
static const double pinned_variance = 0.05, pinned_duration = 0.7;

/* A curve that is still far out would only swing to and fro, or be refused. So the free steps may
 * be short, and so may one in every few after them. */
enum {
    SHORT_STEP_EVERY = 5
};

void npn_transform_work_allocate(npn_transform_work *work, npn_arena *arena, size_t n, size_t size)
{
    double **const over_coefficients[] = {&work->sums, &work->linear, &work->reduced,
                                          &work->proposal, &work->previous};

    size = size < 4 ? 4 : size;
    npn_walk_allocate(&work->walk, arena, size - 2, size - 1);
    npn_cell_work_allocate(&work->cells, arena, n);
    for (size_t i = 0; i < sizeof over_coefficients / sizeof *over_coefficients; i++)
        *over_coefficients[i] = NPN_NEW(arena, double, size);
    work->design = NPN_NEW(arena, double, (NPN_DESIGN_WORK * size));
}

const npn_proposal *npn_transform_proposal(const npn_transform_state *state)
{
    return state->own.point != NULL ? &state->own : &state->transform->proposal;
}

static double remainder_at(const npn_transform_state *state, npn_transform_work *work,
                           const double *coefficients)
{
    return npn_proposal_remainder(npn_transform_proposal(state), &state->transform->smooth,
                                  coefficients, work->design);
}

static double mean_of(const double *values, size_t count)
{
    return npn_kernels()->power_sums(values, count).first / (double)count;
}

static size_t cut_count(const npn_transform *transform)
{
    return npn_curve_is_smooth(&transform->curve) ? 0 : transform->curve.level_count + 1;
}

void npn_transform_state_start(npn_transform_state *state, npn_arena *arena,
                               const npn_transform *transform, npn_transform_work *work)
{
    const size_t size = transform->curve.basis.size;

    state->transform = transform;
    state->latent = NPN_NEW(arena, double, transform->n + NPN_PAD);
    state->coefficients = npn_arena_copy(arena, transform->proposal.point, size, sizeof(double));
    state->cuts =
        npn_arena_copy(arena, transform->curve.cuts, cut_count(transform), sizeof(double));
    state->window_sums = NPN_NEW(arena, double, size);
    if (arena->failed)
        return;
    memcpy(state->latent, transform->start, transform->n * sizeof *state->latent);
    state->mean = mean_of(state->latent, transform->n);
    state->remainder = size > 0 ? remainder_at(state, work, state->coefficients) : 0;
}

void npn_transform_state_free(npn_transform_state *state)
{
    npn_arena_free(&state->own.arena);
}

void npn_transform_state_describe(npn_archive *archive, npn_transform_state *state)
{
    const size_t size = state->transform->curve.basis.size;
    bool has_own = state->own.point != NULL;
    double point[NPN_MAX_BASIS_SIZE];

    npn_archive_finite(archive, state->latent, state->transform->n);
    npn_archive_finite(archive, state->coefficients, size);
    npn_archive_finite(archive, state->window_sums, size);
    NPN_ARCHIVE(archive, &state->remainder, 1);
    npn_archive_finite(archive, &state->mean, 1);
    NPN_ARCHIVE_INTEGER(archive, state->steps, SIZE_MAX);
    NPN_ARCHIVE_INTEGER(archive, state->accepted, SIZE_MAX);
    NPN_ARCHIVE_INTEGER(archive, state->window_start, SIZE_MAX);
    NPN_ARCHIVE_INTEGER(archive, state->window_refusals, SIZE_MAX);
    NPN_ARCHIVE_INTEGER(archive, has_own, size > 0);
    if (has_own)
        npn_archive_finite(archive, npn_archive_reads(archive) ? point : state->own.point, size);
    if (has_own && npn_archive_reads(archive) && npn_archive_ok(archive))
        npn_archive_fail(archive, npn_proposal_set(&state->own, &state->transform->smooth, point));
}

void npn_transform_state_describe_cuts(npn_archive *archive, npn_transform_state *state)
{
    for (size_t cut = 1; cut + 1 < cut_count(state->transform); cut++) {
        npn_archive_finite(archive, state->cuts + cut, 1);
        npn_archive_expect(archive, state->cuts[cut] >= state->cuts[cut - 1], "cuts out of order");
    }
}

npn_status npn_transform_review_proposal(npn_transform_state *state, npn_transform_work *work)
{
    const npn_smooth *smooth = &state->transform->smooth;
    const size_t size = smooth->design.basis->size, steps = state->steps - state->window_start;
    const size_t due = state->window_start > 0 ? 4 * state->window_start : FIRST_REVIEW;

    if (state->steps != due || due > LAST_REVIEW || !smooth->jacobian)
        return NPN_OK;
    if (STEPS_PER_REFUSAL * state->window_refusals >= steps) {
        for (size_t j = 0; j < size; j++)
            work->proposal[j] = state->window_sums[j] / (double)steps;
        /* Where no other can be made, the present one is still right. */
        if (npn_proposal_set(&state->own, smooth, work->proposal) == NPN_ERROR_MEMORY)
            return NPN_ERROR_MEMORY;
        state->remainder = remainder_at(state, work, state->coefficients);
    }
    memset(state->window_sums, 0, size * sizeof *state->window_sums);
    state->window_start = state->steps;
    state->window_refusals = 0;
    return NPN_OK;
}

/* Writes B′t for the targets t of f: a cell's mean, less its depth if it lies beyond a limit. */
static void project_targets(const npn_transform_state *state, npn_transform_work *work,
                            const double *means)
{
    const npn_transform *transform = state->transform;
    const npn_smooth *smooth = &transform->smooth;
    const double *weights = transform->weights;

    if (weights != NULL)
        npn_kernels()->multiply(work->cells.means, means, weights, transform->n);
    npn_design_project_by_row(&smooth->exact, smooth->rows,
                              weights != NULL ? work->cells.means : means, work->sums,
                              work->design);
    for (size_t k = 0; k < transform->limit_count; k++) {
        const npn_limit *limit = &transform->limits[k];
        const double bound = npn_curve_spline(&transform->curve, state->coefficients, limit->point);
        double sum = 0;
        for (const uint32_t *row = limit->rows; row < limit->rows + limit->count; row++)
            sum +=
                (weights != NULL ? weights[*row] : 1) * (bound + means[*row] - state->latent[*row]);
        npn_basis_add_values(smooth->design.basis, limit->point, sum, work->sums);
    }
}

/* Writes the end of a trajectory to `proposal`, and gives the remainder there; −∞ if it has failed.
 * Its length is random, so that a state in a tail can still take a short step, and up to π, so that
 * on average it forgets its start. */
static double propose_coefficients(const npn_transform_state *state, npn_transform_work *work,
                                   const npn_family *family, double weight, double variance,
                                   npn_rng *rng)
{
    const npn_smooth *smooth = &state->transform->smooth;
    const bool settled = state->steps >= FREE_STEPS && state->steps % SHORT_STEP_EVERY != 0;
    const double least = settled && variance < pinned_variance ? pinned_duration : 0;
    const double duration =
        smooth->jacobian ? M_PI * (least + (1 - least) * npn_draw_uniform(rng)) : M_PI_2;

    npn_reduction_keep(smooth->reduction, state->coefficients, work->reduced);
    if (!npn_walk_step(&work->walk, family, weight, work->linear, rng, duration, work->reduced,
                       work->reduced))
        return -INFINITY;
    npn_reduction_lift(smooth->reduction, work->reduced, work->proposal);
    return remainder_at(state, work, work->proposal);
}

/* A trajectory keeps the truncated normal invariant and is reversible, so Metropolis needs only the
 * remainder. */
void npn_transform_move_coefficients(npn_transform_state *state, npn_transform_work *work,
                                     const npn_family *family, double weight, double variance,
                                     npn_rng *rng)
{
    const size_t size = state->transform->curve.basis.size;
    const bool jacobian = state->transform->smooth.jacobian;

    for (size_t left = jacobian ? 1 + size / FUNCTIONS_PER_TRY : 1; left-- > 0;) {
        const double remainder = propose_coefficients(state, work, family, weight, variance, rng);
        const bool possible = isfinite(remainder);
        const bool passed =
            possible && (!jacobian || log(npn_draw_uniform(rng)) < remainder - state->remainder);
        const bool taken = passed || (possible && state->steps < FREE_STEPS);
        if (taken) {
            memcpy(state->coefficients, work->proposal, size * sizeof *work->proposal);
            state->remainder = remainder;
        }
        if (left == 0) { /* the last try stands for all in the counts */
            state->window_refusals += !passed;
            state->accepted += taken;
        }
    }
    for (size_t j = 0; j < size; j++)
        state->window_sums[j] += state->coefficients[j];
}

static void draw_coefficients(npn_transform_state *state, npn_transform_work *work,
                              const double *means, double weight, npn_rng *rng)
{
    const npn_smooth *smooth = &state->transform->smooth;
    const npn_proposal *proposal = npn_transform_proposal(state);

    project_targets(state, work, means);
    npn_reduction_pull(smooth->reduction, work->sums, work->linear);
    for (size_t k = 0; k < smooth->design.basis->size - 2; k++)
        work->linear[k] = proposal->linear[k] + weight * (smooth->shift[k] + work->linear[k]);
    npn_transform_move_coefficients(state, work, &proposal->family, weight, 1 / weight, rng);
}

/* The cells beyond limits, which follow θ from its `previous` value, and the empty ones. */
static void move_open_cells(npn_transform_state *state, const npn_transform_work *work,
                            const double *means, double deviation, npn_rng *rng)
{
    const npn_transform *transform = state->transform;
    const npn_pile empty = {transform->rows + transform->observed,
                            transform->n - transform->observed, -INFINITY, INFINITY, 0};
    const bool afresh = state->steps == 0;

    for (size_t k = 0; k < transform->limit_count; k++) {
        const npn_limit *limit = &transform->limits[k];
        const double before = npn_curve_spline(&transform->curve, work->previous, limit->point);
        const double now = npn_curve_spline(&transform->curve, state->coefficients, limit->point);
        const npn_interval bounds = npn_beyond_limit(limit, now);
        const npn_pile pile = {limit->rows, limit->count, bounds.lower, bounds.upper, now - before};
        npn_move_pile(&pile, means, deviation, afresh, &work->cells, rng, state->latent);
    }
    if (empty.count > 0)
        npn_move_pile(&empty, means, deviation, afresh, &work->cells, rng, state->latent);
}

static void step_smooth(npn_transform_state *state, npn_transform_work *work, const double *means,
                        double variance, npn_rng *rng)
{
    const npn_transform *transform = state->transform;

    memcpy(work->previous, state->coefficients,
           transform->curve.basis.size * sizeof *work->previous);
    draw_coefficients(state, work, means, 1 / variance, rng);
    npn_design_values_by_row(&transform->smooth.exact, transform->smooth.rows, state->coefficients,
                             state->latent, work->design);
    move_open_cells(state, work, means, sqrt(variance), rng);
}

void npn_transform_move_levels(const npn_transform_state *state, const npn_cell_work *work,
                               const npn_cells *cells, npn_rng *rng, double *latent)
{
    npn_move_cells(cells, state->steps == 0, work, rng);
    if (state->transform->curve.kind == NPN_KIND_BINARY)
        npn_accept_binary_column(work->moved, cells->count, rng, latent);
    else
        memcpy(latent, work->moved, cells->count * sizeof *latent);
}

void npn_transform_end_step(npn_transform_state *state)
{
    state->mean = mean_of(state->latent, state->transform->n);
    state->steps++;
}

npn_status npn_transform_step(npn_transform_state *state, npn_transform_work *work,
                              const double *means, double variance, npn_rng *rng)
{
    if (npn_curve_is_smooth(&state->transform->curve)) {
        NPN_TRY(npn_transform_review_proposal(state, work));
        step_smooth(state, work, means, variance, rng);
    } else {
        const npn_cells cells = {state->latent,           means,          state->transform->lower,
                                 state->transform->upper, sqrt(variance), state->transform->n};
        npn_transform_move_levels(state, &work->cells, &cells, rng, state->latent);
    }
    npn_transform_end_step(state);
    return NPN_OK;
}
