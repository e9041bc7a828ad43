#include "transform/coupled.h"

#include "core/linalg.h"

#include <math.h>
#include <string.h>

void npn_coupled_work_allocate(npn_coupled_work *work, npn_arena *arena, size_t n, size_t size)
{
    double **const over_rows[] = {&work->lower,  &work->upper, &work->centres, &work->deviations,
                                  &work->sorted, &work->steps, &work->zeros};

    size = size < 4 ? 4 : size;
    for (size_t i = 0; i < sizeof over_rows / sizeof *over_rows; i++)
        *over_rows[i] = NPN_NEW(arena, double, n + NPN_PAD);
    npn_row_law_allocate(&work->counted, arena, n, 0);
    work->cells = NPN_NEW(arena, uint32_t, n);
    work->basis.first = NPN_NEW(arena, uint32_t, n);
    work->basis.values = npn_arena_allocate(arena, n, sizeof *work->basis.values);
    work->gram = NPN_NEW(arena, double, (size * size));
    work->precision = NPN_NEW(arena, double, (size * size));
    work->products = NPN_NEW(arena, double, (size * size));
    work->gradient = NPN_NEW(arena, double, size);
    work->changes = NPN_NEW(arena, double, size);
    npn_family_allocate(&work->family, arena, size - 2, size - 1);
}

/* A cell in a pile moves with f at the limit, and an empty one stays. */
static void place_rows(const npn_transform *transform, npn_row_basis *basis)
{
    basis->size = transform->curve.basis.size;
    basis->width = 4;
    npn_design_rows(&transform->smooth.design, transform->smooth.rows, basis->first, basis->values);
    for (size_t i = transform->observed; i < transform->n; i++) {
        basis->first[transform->rows[i]] = 0;
        memset(basis->values[transform->rows[i]], 0, sizeof *basis->values);
    }
}

/* Writes B′QB and B′g. */
static void project_law(const npn_transform *transform, npn_transform_work *work,
                        npn_coupled_work *self, const npn_row_law *law)
{
    const npn_design *design = &transform->smooth.design;

    for (size_t i = 0; i < transform->observed; i++)
        self->sorted[i] = law->bands[transform->smooth.rows[i]];
    npn_design_project_by_row(design, transform->smooth.rows, law->gradient, self->gradient,
                              work->design);
    npn_design_weighted_gram(design, self->sorted, self->gram, work->design);
    if (law->reach > 0) {
        place_rows(transform, &self->basis);
        npn_row_law_add_ties(law, &self->basis, self->products, self->gram);
    }
}

/* In θ, the rows' law is exp(−θ′Gθ/2 + (Gθ₀ − B′g)′θ) for the present θ₀ and G = B′QB. Unlike that
 * of a plain step it is of no one family, and is factorised anew. */
static void draw_coefficients(npn_transform_state *state, npn_transform_work *work,
                              npn_coupled_work *self, const npn_row_law *law, npn_rng *rng)
{
    const npn_smooth *smooth = &state->transform->smooth;
    const npn_proposal *proposal = npn_transform_proposal(state);
    const size_t size = state->transform->curve.basis.size, kept = size - 2;

    project_law(state->transform, work, self, law);
    for (size_t j = 0; j < size; j++) {
        work->sums[j] =
            npn_dot(self->gram + j * size, state->coefficients, size) - self->gradient[j];
        self->changes[j] = -state->coefficients[j];
    }
    npn_reduction_pull_quadratic(smooth->reduction, self->gram, work->sums, self->precision,
                                 work->linear, self->products);
    for (size_t i = 0; i < kept * kept; i++)
        self->precision[i] += proposal->base[i];
    for (size_t k = 0; k < kept; k++)
        work->linear[k] += proposal->linear[k];
    if (!npn_family_set_single(&self->family, &proposal->family, self->precision))
        return; /* the precision does not depend on θ, so staying leaves its law alone */

    const double variance = (double)law->n / npn_kernels()->power_sums(law->bands, law->n).first;
    npn_transform_move_coefficients(state, work, &self->family, 0, variance, rng);
    for (size_t j = 0; j < size; j++)
        self->changes[j] += state->coefficients[j];
    npn_design_values_by_row(&smooth->design, smooth->rows, self->changes, self->steps,
                             work->design);
}

/* Bounds the cells from `first` to `end`, in the order of the transform's rows. */
static void bound_cells(const npn_coupled_work *self, const npn_transform *transform, size_t first,
                        size_t end, npn_interval bounds)
{
    for (size_t i = first; i < end; i++) {
        const size_t row = transform->rows[i];
        self->lower[row] = bounds.lower;
        self->upper[row] = bounds.upper;
    }
}

/* False if every cell is exact. */
static bool find_bounds(const npn_coupled_work *self, const npn_transform_state *state)
{
    const npn_transform *transform = state->transform;
    const npn_curve *curve = &transform->curve;
    const size_t observed = transform->observed;

    if (npn_curve_is_smooth(curve)) {
        if (transform->limit_count == 0 && observed == transform->n)
            return false;
        bound_cells(self, transform, 0, observed, (npn_interval){0, 0});
    }
    for (size_t k = 0; k < transform->limit_count; k++) {
        const npn_limit *limit = &transform->limits[k];
        const size_t first = (size_t)(limit->rows - transform->rows);
        const double bound = npn_curve_spline(curve, state->coefficients, limit->point);
        bound_cells(self, transform, first, first + limit->count, npn_beyond_limit(limit, bound));
    }
    for (size_t level = 0; level < curve->level_count; level++)
        bound_cells(self, transform, transform->levels.starts[level],
                    transform->levels.starts[level + 1],
                    (npn_interval){state->cuts[level], state->cuts[level + 1]});
    bound_cells(self, transform, observed, transform->n, (npn_interval){-INFINITY, INFINITY});
    return true;
}

/* Moves the cells of rows `first`, first + reach + 1 and so on below `end`, which are independent
 * given the others. Lists them in `cells` and their new values in `moved`, and gives their number.
 */
static size_t propose_cells(const npn_coupled_work *self, const npn_cell_work *work,
                            const npn_transform_state *state, const npn_row_law *law, size_t first,
                            size_t end, npn_rng *rng)
{
    const double *latent = state->latent;
    size_t count = 0;

    for (size_t row = first; row < end; row += law->reach + 1) {
        if (self->lower[row] == self->upper[row])
            continue;
        const double root = sqrt(law->bands[row]), deviation = 1 / root;
        const double centre = latent[row] - law->gradient[row] * deviation * deviation;
        self->cells[count] = (uint32_t)row;
        self->centres[count] = centre;
        self->deviations[count] = deviation;
        work->values[count] = (latent[row] - centre) * root;
        work->lower[count] = (self->lower[row] - centre) * root;
        work->upper[count++] = (self->upper[row] - centre) * root;
    }
    const npn_cells cells = {work->values, self->zeros, work->lower, work->upper, 1, count};
    npn_move_cells(&cells, state->steps == 0, work, rng);
    for (size_t i = 0; i < count; i++)
        work->moved[i] = self->centres[i] + self->deviations[i] * work->moved[i];
    return count;
}

static bool is_observed(const npn_coupled_work *self, size_t row)
{
    return self->lower[row] > -INFINITY || self->upper[row] < INFINITY;
}

static void add_value(npn_power_sums *sums, double value, double sign)
{
    sums->first += sign * value;
    sums->second += sign * value * value;
}

/* Puts the old values back in `drawn` for each block of a binary column's cells that Metropolis
 * refuses. */
static void refuse_blocks(const npn_coupled_work *self, const double *latent, size_t first,
                          size_t end, size_t count, npn_rng *rng, double *drawn)
{
    npn_power_sums sums = {0};
    size_t observed = 0;

    for (size_t row = first; row < end; row++)
        if (is_observed(self, row)) {
            add_value(&sums, latent[row], 1);
            observed++;
        }
    for (size_t top = 0; top < count && observed > 0; top += NPN_BINARY_BLOCK) {
        const size_t bottom = top + NPN_BINARY_BLOCK < count ? top + NPN_BINARY_BLOCK : count;
        npn_power_sums proposed = sums;
        for (size_t i = top; i < bottom; i++)
            if (is_observed(self, self->cells[i])) {
                add_value(&proposed, drawn[i], 1);
                add_value(&proposed, latent[self->cells[i]], -1);
            }
        if (npn_accept_binary_block(sums, proposed, observed, rng))
            sums = proposed;
        else
            for (size_t i = top; i < bottom; i++)
                drawn[i] = latent[self->cells[i]];
    }
}

static void draw_group(npn_transform_state *state, const npn_cell_work *work,
                       const npn_coupled_work *self, const npn_row_law *law, size_t first,
                       size_t end, npn_rng *rng)
{
    double *latent = state->latent;

    for (size_t offset = 0; offset <= law->reach; offset++) {
        const size_t count = propose_cells(self, work, state, law, first + offset, end, rng);
        if (state->transform->curve.kind == NPN_KIND_BINARY)
            refuse_blocks(self, latent, first, end, count, rng, work->moved);
        for (size_t i = 0; i < count; i++) {
            const size_t row = self->cells[i];
            npn_row_law_move(law, row, work->moved[i] - latent[row]);
            latent[row] = work->moved[i];
        }
    }
}

/* The means of the rows from `first` to `end`, which are independent and equally precise. */
static void find_centres(const npn_coupled_work *self, const double *latent, const npn_row_law *law,
                         size_t first, size_t end)
{
    npn_kernels()->combine(self->centres, (const double *[]){latent + first, law->gradient + first},
                           (double[]){1, -1 / law->bands[first]}, 2, 0, end - first);
}

/* Under a uniform law a group's levels move as those of a plain table do, unless a binary column
 * has empty cells, which do not count in its variance here. */
static void draw_cells(npn_transform_state *state, const npn_cell_work *work,
                       const npn_coupled_work *self, const npn_row_law *law, npn_row_groups groups,
                       npn_rng *rng)
{
    const npn_transform *transform = state->transform;
    const bool plain =
        law->uniform &&
        (transform->curve.kind == NPN_KIND_ORDINAL ||
         (transform->curve.kind == NPN_KIND_BINARY && transform->observed == law->n));

    for (size_t g = 0, first = 0; g < groups.count; first = groups.ends[g++]) {
        const size_t end = groups.ends[g];
        if (!plain) {
            draw_group(state, work, self, law, first, end, rng);
            continue;
        }
        find_centres(self, state->latent, law, first, end);
        const npn_cells cells = {state->latent + first,       self->centres,
                                 self->lower + first,         self->upper + first,
                                 1 / sqrt(law->bands[first]), end - first};
        npn_transform_move_levels(state, work, &cells, rng, state->latent + first);
    }
}

/* The law that θ and the cuts are drawn under. */
static const npn_row_law *count_rows(npn_coupled_work *self, const double *weights,
                                     const npn_row_law *law)
{
    if (weights == NULL)
        return law;
    NPN_ASSERT(law->reach == 0);
    npn_kernels()->multiply(self->counted.gradient, law->gradient, weights, law->n);
    npn_kernels()->multiply(self->counted.bands, law->bands, weights, law->n);
    return &self->counted;
}

npn_status npn_coupled_step(npn_transform_state *state, npn_transform_work *work,
                            npn_coupled_work *coupled, const npn_row_law *law,
                            npn_row_groups groups, npn_rng *rng)
{
    const npn_transform *transform = state->transform;
    const bool smooth = npn_curve_is_smooth(&transform->curve);

    NPN_ASSERT(law->n == transform->n && groups.ends[groups.count - 1] == law->n);
    if (smooth && law->uniform && groups.count == 1) {
        find_centres(coupled, state->latent, law, 0, law->n);
        return npn_transform_step(state, work, coupled->centres, 1 / law->bands[0], rng);
    }

    const npn_row_law *counted = count_rows(coupled, transform->weights, law);
    memset(coupled->steps, 0, law->n * sizeof *coupled->steps);
    if (smooth) {
        NPN_TRY(npn_transform_review_proposal(state, work));
        draw_coefficients(state, work, coupled, counted, rng);
    } else {
        const npn_cut_work cut_work = {coupled->basis, coupled->sorted, coupled->steps};
        npn_draw_cuts(&transform->levels, counted, state->latent, &cut_work, rng, state->cuts);
    }
    npn_kernels()->combine(state->latent, (const double *[]){state->latent, coupled->steps},
                           (double[]){1, 1}, 2, 0, law->n);
    if (find_bounds(coupled, state)) {
        npn_row_law_follow(law, coupled->steps);
        draw_cells(state, &work->cells, coupled, law, groups, rng);
    }
    npn_transform_end_step(state);
    return NPN_OK;
}
