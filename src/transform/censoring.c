/* The column is first modelled with a plausible value in each censored cell, which settles the
 * pre-map, J, the constraints and the start. Then those cells are moved to their limits, so that
 * the likelihood knows nothing of the stand-ins. */
#include "transform/censoring.h"

#include "core/sort.h"
#include "transform/normal.h"

/* The blocks of the design, in their order. */
typedef enum block {
    LOWER_PILE,
    OWN_LIMITS,
    EXACT,
    UPPER_PILE,
    BLOCK_COUNT
} block;

typedef struct censored_column {
    npn_arena scratch;
    const signed char *sides;
    npn_item *cells; /* by rising value; at one value, by rising side */
    size_t n, count;
} censored_column;

static int side_of(const censored_column *self, size_t i)
{
    return self->sides[self->cells[i].index];
}

/* Whether two cells have the same value on the same side. */
static bool are_alike(const censored_column *self, size_t i, size_t k)
{
    return self->cells[i].value == self->cells[k].value && side_of(self, i) == side_of(self, k);
}

static void sort_cells(censored_column *self, const double *values, size_t stride)
{
    for (int side = -1; side <= 1; side++)
        for (size_t row = 0; row < self->n; row++)
            if (self->sides[row] == side && !isnan(values[row * stride]))
                self->cells[self->count++] = (npn_item){values[row * stride], row};
    npn_sort_items(self->cells, self->count);
}

/* Whether a cell is censored towards the end of the column at which it lies. */
static bool is_outermost(const censored_column *self, size_t i)
{
    return side_of(self, i) != 0 && are_alike(self, i, side_of(self, i) < 0 ? 0 : self->count - 1);
}

static bool has_inner_limits(const censored_column *self)
{
    for (size_t i = 0; i < self->count; i++)
        if (side_of(self, i) != 0 && !is_outermost(self, i))
            return true;
    return false;
}

/* Walks inwards from the end on `side`. Each cell that is censored towards it takes the value of
 * one further out, which on average gives the Kaplan–Meier estimate (Efron, 1967). Multiples of the
 * golden ratio spread the choices evenly. */
static void choose_stand_ins(const censored_column *self, int side, double *stand_ins)
{
    const double golden = (sqrt(5) - 1) / 2;
    const npn_item *outermost = side < 0 ? self->cells : self->cells + self->count - 1;
    double share = 0.5;

    for (size_t passed = 1; passed < self->count; passed++) {
        const size_t row = outermost[-side * (ptrdiff_t)passed].index;
        if (self->sides[row] != side)
            continue;
        const ptrdiff_t donor = (ptrdiff_t)(share * (double)passed);
        stand_ins[row] = stand_ins[outermost[-side * donor].index];
        share = fmod(share + golden, 1);
    }
}

static block block_of(const censored_column *self, const npn_curve *curve, size_t i)
{
    const double value = self->cells[i].value;

    if (curve->piles[0] && value == curve->lowest && side_of(self, i) <= 0)
        return LOWER_PILE;
    if (curve->piles[1] && value == curve->highest && side_of(self, i) >= 0)
        return UPPER_PILE;
    return side_of(self, i) != 0 ? OWN_LIMITS : EXACT;
}

/* Makes the design and the order of the rows anew, with each cell at its value or its limit. Writes
 * the cells' `points`, and their `places` in that order. */
static npn_status place_cells(const censored_column *self, npn_transform *transform, double *points,
                              uint32_t *places)
{
    const npn_curve *curve = &transform->curve;
    npn_smooth *smooth = &transform->smooth;
    size_t sizes[BLOCK_COUNT] = {0};

    for (size_t i = 0; i < self->count; i++) {
        points[i] = curve->logarithm ? log(self->cells[i].value) : self->cells[i].value;
        places[i] = block_of(self, curve, i);
        sizes[places[i]]++;
    }
    npn_map_apply_sorted(&curve->map, points, points, self->count);
    npn_design_place(&smooth->design, &curve->basis, points);
    smooth->exact.starts = NPN_NEW(&transform->arena, size_t, (BLOCK_COUNT * curve->basis.size));
    if (!npn_design_deal(&smooth->design, &transform->arena, BLOCK_COUNT, places))
        return NPN_OUT_OF_MEMORY();
    npn_design_narrow(&smooth->exact, &smooth->design, sizes[LOWER_PILE] + sizes[OWN_LIMITS],
                      self->count - sizes[UPPER_PILE]);

    for (size_t i = 0; i < self->count; i++)
        transform->rows[places[i]] = (uint32_t)self->cells[i].index;
    smooth->rows = transform->rows;
    smooth->piles[0] = sizes[LOWER_PILE];
    smooth->piles[1] = sizes[UPPER_PILE];
    return npn_transform_list_piles(transform, sizes[OWN_LIMITS]);
}

/* Each cell starts at its mean under the standard normal law. */
static void list_own_limits(const censored_column *self, npn_transform *transform,
                            const double *points, const uint32_t *places)
{
    for (size_t i = 0; i < self->count; i++) {
        if (block_of(self, &transform->curve, i) != OWN_LIMITS)
            continue;
        if (i == 0 || !are_alike(self, i - 1, i))
            transform->limits[transform->limit_count++] =
                (npn_limit){transform->rows + places[i], 0, points[i], side_of(self, i) > 0};

        npn_limit *limit = &transform->limits[transform->limit_count - 1];
        const npn_moments moments = npn_truncated_moments(npn_beyond_limit(
            limit, npn_curve_spline(&transform->curve, transform->proposal.point, limit->point)));
        limit->count++;
        transform->start[self->cells[i].index] = moments.mean;
        transform->start_variance += moments.variance;
    }
}

static npn_status move_to_limits(censored_column *self, npn_transform *transform)
{
    double *points = NPN_NEW(&self->scratch, double, self->count);
    uint32_t *places = NPN_NEW(&self->scratch, uint32_t, self->count);

    transform->curve.kind = NPN_KIND_CENSORED;
    transform->sides = npn_arena_copy(&transform->arena, self->sides, self->n, 1);
    if (self->scratch.failed || transform->arena.failed)
        return NPN_OUT_OF_MEMORY();
    NPN_TRY(place_cells(self, transform, points, places));
    list_own_limits(self, transform, points, places);
    return npn_smooth_follow_design(transform, transform->proposal.point);
}

static bool has_own_limits(const censored_column *self, const npn_curve *curve)
{
    for (size_t i = 0; i < self->count && npn_curve_is_smooth(curve); i++)
        if (block_of(self, curve, i) == OWN_LIMITS)
            return true;
    return false;
}

static npn_status check_wishes(const censored_column *self, npn_kind kind,
                               const npn_transform_options *options)
{
    if (options->likelihood == NPN_LIKELIHOOD_WORKING)
        return NPN_FAIL(NPN_ERROR_DATA, "has censored cells; the paper's working likelihood has no "
                                        "model for them, but the default preset does");
    if ((kind == NPN_KIND_ORDINAL || kind == NPN_KIND_BINARY) && has_inner_limits(self))
        return NPN_FAIL(NPN_ERROR_DATA,
                        "has cells that are censored between its other values, which only a "
                        "smooth column can have; set its kind to censored");
    for (size_t i = 0; i < self->count && options->logarithm; i++)
        if (side_of(self, i) != 0 && self->cells[i].value <= 0)
            return NPN_FAIL(NPN_ERROR_DATA, "has a limit of %g in row %zu, which has no logarithm",
                            self->cells[i].value, self->cells[i].index + 1);
    return NPN_OK;
}

/* Leaves the `transform` for the caller to destroy, even on failure. */
static npn_status build(censored_column *self, const double *values, size_t stride, npn_kind kind,
                        const npn_transform_options *options, npn_watch *watch,
                        npn_transform **transform)
{
    double *stand_ins = NPN_NEW(&self->scratch, double, self->n);

    self->cells = NPN_NEW(&self->scratch, npn_item, 2 * self->n);
    if (self->scratch.failed)
        return NPN_OUT_OF_MEMORY();
    sort_cells(self, values, stride);
    NPN_TRY(check_wishes(self, kind, options));
    for (size_t row = 0; row < self->n; row++)
        stand_ins[row] = values[row * stride];
    for (int side = -1; side <= 1 && self->count > 0; side += 2)
        choose_stand_ins(self, side, stand_ins);

    NPN_TRY(npn_transform_prepare(stand_ins, self->n, 1, kind, options, watch, transform));
    if (!npn_curve_is_smooth(&(*transform)->curve) && has_inner_limits(self)) {
        npn_transform_destroy(*transform);
        *transform = NULL;
        NPN_TRY(npn_transform_prepare(stand_ins, self->n, 1, NPN_KIND_CENSORED, options, watch,
                                      transform));
    }
    return has_own_limits(self, &(*transform)->curve) ? move_to_limits(self, *transform) : NPN_OK;
}

npn_status npn_transform_prepare_censored(const double *values, const signed char *sides, size_t n,
                                          size_t stride, npn_kind kind,
                                          const npn_transform_options *options, npn_watch *watch,
                                          npn_transform **transform)
{
    censored_column self = {.sides = sides, .n = n};
    npn_transform *made = NULL;
    const npn_status status = build(&self, values, stride, kind, options, watch, &made);

    npn_arena_free(&self.scratch);
    if (status == NPN_OK)
        *transform = made;
    else
        npn_transform_destroy(made);
    return status;
}
