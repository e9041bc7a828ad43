#include "mean/design.h"

#include <npn/transform.h>

#include "core/kernels.h"
#include "core/linalg.h"
#include "mean/mean.h"

#include <string.h>

/* A depth's prior moves a typical column by this many of its standard deviations. A row's total
 * holds its own parts, so it is not independent of them, and a prior that learned the depths'
 * spread would take that for edges. */
static const double depth_reach = 4;

npn_status npn_mean_design_create(size_t n, size_t p, npn_mean_design **design)
{
    NPN_REQUIRE_RANGE(n, 1, NPN_MAX_ROWS);
    NPN_REQUIRE_RANGE(p, 2, NPN_MAX_ORDER - 2 * NPN_PAD);
    NPN_REQUIRE_POINTER(design);
    npn_mean_design *self = NPN_NEW_HANDLE(npn_mean_design);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();

    self->n = n;
    self->p = p;
    self->stride = npn_stride(n + NPN_PAD);
    self->ones = NPN_NEW(&self->arena, double, self->stride);
    self->roles = NPN_NEW(&self->arena, unsigned char, n);
    if (self->arena.failed)
        return npn_arena_abandon(&self->arena);

    for (size_t i = 0; i < n; i++)
        self->ones[i] = 1;
    self->regressor_count = 1;
    self->regressors = self->rotation = self->ones;
    *design = self;
    return NPN_OK;
}

void npn_mean_design_destroy(npn_mean_design *design)
{
    if (design != NULL)
        npn_arena_free(&design->arena);
}

/* A block in the design's arena, which a failure leaves fit for another try. */
static void *new_block(npn_mean_design *self, size_t count, size_t size)
{
    void *block = npn_arena_allocate(&self->arena, count, size);

    self->arena.failed = false;
    return block;
}

/* Turns the `count` rows of `given` by the eigenvectors of their Gram matrix. */
static npn_status turn_regressors(npn_mean_design *self, const double *given, size_t count,
                                  double *eigenvalues)
{
    const size_t n = self->n, stride = self->stride;
    double *regressors = new_block(self, count * stride, sizeof(double));
    double *rotation = new_block(self, count * count, sizeof(double));

    if (regressors == NULL || rotation == NULL)
        return NPN_OUT_OF_MEMORY();
    npn_syrk(NPN_AS_IS, count, n, 1, given, n, 0, rotation, count);
    NPN_TRY(npn_diagonalise(rotation, count, true, eigenvalues));
    npn_gemm(NPN_AS_IS, NPN_AS_IS, count, n, count, 1, rotation, count, given, n, 0, regressors,
             stride);
    self->regressor_count = count;
    self->regressors = regressors;
    self->rotation = rotation;
    return NPN_OK;
}

npn_status npn_mean_design_set_covariates(npn_mean_design *design, const double *values, size_t n,
                                          size_t q, size_t row_stride, size_t column_stride)
{
    NPN_REQUIRE_POINTER(design);
    NPN_REQUIRE(n == design->n, "n is %zu, but the design has %zu rows", n, design->n);
    NPN_REQUIRE_RANGE(q, 1, NPN_MAX_ORDER - 1);
    NPN_TRY(npn_check_table("values", values, n, q, row_stride, column_stride));
    for (size_t j = 0; j < q; j++)
        NPN_TRY(npn_check_finite("a covariate", values + j * column_stride, n, row_stride));
    NPN_TRY(npn_blas_prepare());
    npn_arena scratch = {0};
    double *given = NPN_NEW(&scratch, double, ((1 + q) * n));
    double *eigenvalues = NPN_NEW(&scratch, double, 1 + q);
    if (scratch.failed)
        return npn_arena_abandon(&scratch);

    memcpy(given, design->ones, n * sizeof *given);
    for (size_t j = 0; j < q; j++)
        for (size_t i = 0; i < n; i++)
            given[(1 + j) * n + i] = values[i * row_stride + j * column_stride];
    const npn_status status = turn_regressors(design, given, 1 + q, eigenvalues);
    npn_arena_free(&scratch);
    return status;
}

static npn_status keep_subjects(npn_mean_design *self, const size_t *ends, size_t count)
{
    size_t *copy = new_block(self, count, sizeof *ends);
    if (copy == NULL)
        return NPN_OUT_OF_MEMORY();

    self->subject_ends = memcpy(copy, ends, count * sizeof *ends);
    self->subject_count = count;
    self->has_between = true;
    return NPN_OK;
}

npn_status npn_mean_design_set_subjects(npn_mean_design *design, const size_t *ends, size_t count)
{
    NPN_REQUIRE_POINTER(design);
    NPN_REQUIRE_POINTER(ends);
    NPN_REQUIRE_RANGE(count, 1, design->n);
    for (size_t s = 0; s < count; s++)
        NPN_REQUIRE(ends[s] > (s > 0 ? ends[s - 1] : 0), "subject %zu has no rows", s + 1);
    NPN_REQUIRE(ends[count - 1] == design->n,
                "the last subject ends at %zu, but there are %zu rows", ends[count - 1], design->n);
    return keep_subjects(design, ends, count);
}

npn_status npn_mean_design_pair_subjects(npn_mean_design *design, const size_t *ends, size_t count,
                                         bool first)
{
    NPN_TRY(keep_subjects(design, ends, count));
    design->paired = true;
    design->has_between = first;
    return NPN_OK;
}

void npn_mean_design_tie_lags(npn_mean_design *design)
{
    NPN_ASSERT(design->lags > 0);
    design->tied_lags = true;
}

void npn_mean_design_vary_lags(npn_mean_design *design)
{
    NPN_ASSERT(design->subject_count > 0 && design->lags > 0);
    design->subject_lags = true;
}

npn_status npn_mean_design_set_series(npn_mean_design *design, size_t lags, const size_t *firsts,
                                      const size_t *ends, size_t count)
{
    bool follows = false;

    NPN_REQUIRE_POINTER(design);
    NPN_REQUIRE_POINTER(firsts);
    NPN_REQUIRE_POINTER(ends);
    NPN_REQUIRE_RANGE(lags, 1, NPN_MAX_ORDER / design->p - 1);
    NPN_REQUIRE_RANGE(count, 1, design->n);
    for (size_t k = 0; k < count; k++) {
        NPN_REQUIRE(firsts[k] >= (k > 0 ? ends[k - 1] : 0) && firsts[k] < ends[k] &&
                        ends[k] <= design->n,
                    "series %zu is empty, out of order or past the last row", k + 1);
        follows |= ends[k] - firsts[k] > lags;
    }
    NPN_REQUIRE(follows, "no series is longer than the %zu lags", lags);

    design->lags = lags;
    memset(design->roles, NPN_MEAN_IDLE, design->n);
    for (size_t k = 0; k < count; k++)
        for (size_t i = firsts[k]; i < ends[k]; i++)
            design->roles[i] = i - firsts[k] < lags ? NPN_MEAN_OPENS : NPN_MEAN_FOLLOWS;
    return NPN_OK;
}

npn_status npn_mean_design_set_factors(npn_mean_design *design, size_t room)
{
    NPN_REQUIRE_POINTER(design);
    NPN_REQUIRE_RANGE(room, 0, design->p);
    design->room = room;
    return NPN_OK;
}

void npn_mean_design_share_factors(npn_mean_design *design, const double *variances, size_t rows)
{
    design->sharing = (struct npn_sharing){variances, rows};
}

static npn_status put_depth(npn_mean_design *self, size_t place, const double *loadings,
                            size_t members)
{
    const size_t p = self->p;

    NPN_TRY(npn_check_finite("loadings", loadings, p, 1));
    const double square = npn_dot(loadings, loadings, p);
    NPN_REQUIRE(square > 1e-100 && square < 1e100, "loadings have a sum of squares of %g", square);
    if (self->depth_loadings == NULL)
        self->depth_loadings = new_block(self, NPN_MAX_COMPOSITIONS * p, sizeof *loadings);
    if (self->depth_loadings == NULL)
        return NPN_OUT_OF_MEMORY();

    memcpy(self->depth_loadings + place * p, loadings, p * sizeof *loadings);
    self->depth_priors[place] = square / (double)members / (depth_reach * depth_reach);
    self->depth_count = place + 1;
    return NPN_OK;
}

npn_status npn_mean_design_add_depth(npn_mean_design *design, const double *loadings,
                                     size_t members)
{
    NPN_ASSERT(design->depth_count < NPN_MAX_COMPOSITIONS);
    return put_depth(design, design->depth_count, loadings, members);
}

npn_status npn_mean_design_set_depth(npn_mean_design *design, const double *loadings, size_t p)
{
    NPN_REQUIRE_POINTER(design);
    NPN_REQUIRE(p == design->p, "p is %zu, but the design has %zu columns", p, design->p);
    return put_depth(design, 0, loadings, p);
}

void npn_mean_design_set_empty_covariates(npn_mean_design *design, const npn_empty_covariate *list,
                                          size_t count)
{
    design->empty = list;
    design->empty_count = count;
    design->empty_cells = 0;
    for (size_t c = 0; c < count; c++)
        design->empty_cells += list[c].count;
}

void npn_mean_design_set_sampling(npn_mean_design *design, const double *weights)
{
    NPN_ASSERT(design->lags == 0 && design->subject_count == 0);
    design->sampling = weights;
    design->effective_size = round(npn_dot(weights, design->ones, design->n));
}

npn_status npn_mean_design_set_robust(npn_mean_design *design, int enabled)
{
    NPN_REQUIRE_POINTER(design);
    design->robust = enabled != 0;
    return NPN_OK;
}

npn_status npn_mean_design_check(const npn_mean_design *design)
{
    for (size_t s = 0; s < design->subject_count; s++) {
        const size_t first = npn_subject_first(design, s);
        for (size_t i = first; i < first + design->lags && i < design->subject_ends[s]; i++)
            NPN_REQUIRE(design->roles[i] != NPN_MEAN_FOLLOWS,
                        "a series runs from subject %zu into the next", s);
    }
    return NPN_OK;
}
