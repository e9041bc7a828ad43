/* The set-up of a smooth column: pre-map, basis, constraints, and the law of θ̄. */
#include "core/linalg.h"
#include "select/aic.h"
#include "transform/kind.h"
#include "transform/normal.h"
#include "transform/start.h"
#include "transform/transform.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* A step visits a column's rows in the order of its design. A long column's is in blocks of this
 * many rows, so that the visits stay in the cache. */
enum {
    BLOCK_ROWS = 8192
};

typedef struct builder {
    npn_transform *transform;
    const npn_transform_options *options;
    const npn_guide *guide;      /* or NULL */
    double *guided, *guide_work; /* its f at the observed values, and room to compute that */
    npn_arena scratch;
    size_t first, end;                 /* of the values outside the piles */
    double cuts[2];                    /* the scores at which the piles end */
    double *points, *scores, *offsets; /* over the observed values, in order */
    double *ones, *values;             /* likewise; the values are those of the starting f */
    double *constraints, targets[2];   /* A and c */
    double *start, *work;
} builder;

/* Equal values share the score of their middle rank. A pile's values keep their own, as offsets
 * from the pile's cut. */
static void find_scores(builder *self, const double *sorted)
{
    const size_t count = self->transform->observed;

    for (size_t i = 0, end = 0; i < count;) {
        end = i < self->first || i >= self->end ? i + 1 : npn_tie_end(sorted, count, i);
        for (const double share = (double)(i + end) / 2 / (double)count; i < end; i++)
            self->scores[i] = share;
    }
    npn_kernels()->normal_quantiles(self->scores, count);
    self->cuts[0] = gsl_cdf_ugaussian_Pinv((double)self->first / (double)count);
    self->cuts[1] = gsl_cdf_ugaussian_Pinv((double)self->end / (double)count);
    for (size_t i = 0; i < count; i++)
        if (i < self->first || i >= self->end) {
            self->offsets[i] = self->scores[i] - self->cuts[i >= self->end];
            self->scores[i] = self->cuts[i >= self->end];
        }
}

/* Under a mean model a column's own distribution is a mixture, and its normal scores would mislead
 * both choices. The chain's curve takes their place for the pre-map. For J, f is fitted to targets
 * that give it the gradient of the chain's law, in units of that law's mean deviation; with
 * independent rows of equal weight these are just the conditional means. */
static void follow_guide(builder *self)
{
    const npn_guide *guide = self->guide;
    const npn_smooth *before = &guide->transform->smooth;
    const double root = sqrt(guide->precision);
    double *by_row = self->transform->start; /* which is set later */

    npn_design_values_by_row(&before->design, before->rows, guide->coefficients, by_row,
                             self->guide_work);
    for (size_t i = 0; i < self->transform->observed; i++) {
        const size_t row = self->transform->rows[i];
        self->guided[i] = by_row[row];
        self->offsets[i] = guide->gradient[row] / root - root * by_row[row];
    }
}

static npn_status map_values(builder *self, const double *sorted)
{
    npn_curve *curve = &self->transform->curve;
    const size_t count = self->transform->observed;
    double *x = self->points;

    for (size_t i = 0; i < count; i++)
        x[i] = curve->logarithm ? log(sorted[i]) : sorted[i];
    if (x[0] == x[count - 1])
        return NPN_FAIL(NPN_ERROR_DATA, "its logarithms are all equal");

    const size_t first = self->first - curve->piles[0], end = self->end + curve->piles[1];
    const double *scores = self->guide != NULL ? self->guided : self->scores;
    if (self->options->premap == NPN_PREMAP_SMOOTH)
        npn_map_choose(&curve->map, x + first, scores + first, end - first);
    else if (x[0] >= 0 && x[count - 1] <= 1)
        npn_map_set_line(&curve->map, 0, 1);
    else
        npn_map_set_line(&curve->map, x[0], x[count - 1]);
    npn_map_apply_sorted(&curve->map, x, self->points, count);
    self->transform->smooth.limits[0] = self->points[0];
    self->transform->smooth.limits[1] = self->points[count - 1];
    return NPN_OK;
}

static npn_status allocate(builder *self, size_t size)
{
    npn_transform *transform = self->transform;
    npn_smooth *smooth = &transform->smooth;
    npn_arena *arena = &transform->arena;

    npn_basis_allocate(&transform->curve.basis, arena, size);
    npn_design_allocate(&smooth->design, arena, transform->observed, size);
    smooth->exact.starts = NPN_NEW(arena, size_t, size - 2);
    smooth->centre = NPN_NEW(arena, double, size);
    smooth->gram = NPN_NEW(arena, double, (size * size));
    smooth->shift = NPN_NEW(arena, double, size);
    self->constraints = NPN_NEW(&self->scratch, double, 2 * size);
    self->start = NPN_NEW(&self->scratch, double, size);
    self->work = NPN_NEW(&self->scratch, double, (size + NPN_DESIGN_WORK) * size);
    return arena->failed || self->scratch.failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

static npn_status adopt_fit(builder *self, const npn_aic *aic)
{
    npn_smooth *smooth = &self->transform->smooth;
    npn_basis *basis = &self->transform->curve.basis;
    const size_t size = npn_basis_size(npn_aic_basis(aic));

    NPN_TRY(allocate(self, size));
    NPN_TRY(npn_basis_knots(npn_aic_basis(aic), basis->knots, size - 2));
    npn_basis_build(basis, size);
    npn_design_place(&smooth->design, basis, self->points);
    npn_design_narrow(&smooth->exact, &smooth->design, self->first, self->end);

    if (self->transform->likelihood == NPN_LIKELIHOOD_WORKING)
        return npn_start_by_quadrature(basis, self->start);
    return npn_aic_coefficients(aic, self->start, size);
}

static npn_status choose_basis(builder *self, npn_watch *watch)
{
    const npn_transform_options *options = self->options;
    const bool shifted = self->guide != NULL || self->end - self->first < self->transform->observed;
    const npn_sample sample = {.points = self->points,
                               .offsets = shifted ? self->offsets : NULL,
                               .count = self->transform->observed,
                               .below = self->transform->smooth.piles[0],
                               .above = self->transform->smooth.piles[1]};
    npn_aic *aic = NULL;

    NPN_TRY(npn_aic_search(&sample, options->likelihood, options->knots, options->smallest,
                           options->largest, watch, &aic));
    const npn_status status = adopt_fit(self, aic);
    npn_aic_destroy(aic);
    return status;
}

/* The scores' constraints are Σ f = Σ z and Σ zf = Σ z², outside the piles. */
static void write_constraints(builder *self)
{
    const npn_design *design = &self->transform->smooth.exact;
    const npn_basis *basis = design->basis;
    const double *scores = self->scores + self->first;
    double *rows[2] = {self->constraints, self->constraints + basis->size};

    if (self->options->constraints == NPN_CONSTRAINTS_QUARTILES) {
        npn_basis_add_values(basis, 0.5, 1, rows[0]);
        npn_basis_add_values(basis, 0.75, 1, rows[1]);
        npn_basis_add_values(basis, 0.25, -1, rows[1]);
        self->targets[1] = 1;
        return;
    }
    double *ones = self->ones + self->first;
    for (size_t i = 0; i < design->count; i++)
        ones[i] = 1;
    npn_design_project(design, self->ones, rows[0], self->work);
    npn_design_project(design, self->scores, rows[1], self->work);
    self->targets[0] = npn_dot(ones, scores, design->count);
    self->targets[1] = npn_dot(scores, scores, design->count);
}

/* Replaces θ by the a + bθ that meets the constraints, and gives a and b. */
static npn_moments meet_constraints(const builder *self, double *coefficients)
{
    const size_t size = self->transform->curve.basis.size;
    const double *c = self->targets;
    double ones[2] = {0}, images[2] = {0};

    for (size_t i = 0; i < 2; i++)
        for (size_t j = 0; j < size; j++) {
            ones[i] += self->constraints[i * size + j];
            images[i] += self->constraints[i * size + j] * coefficients[j];
        }
    const double determinant = ones[0] * images[1] - ones[1] * images[0];
    const double a = (c[0] * images[1] - c[1] * images[0]) / determinant;
    const double b = (ones[0] * c[1] - ones[1] * c[0]) / determinant;
    for (size_t j = 0; j < size; j++)
        coefficients[j] = a + b * coefficients[j];
    return (npn_moments){a, b * b};
}

static void write_centre(const builder *self, double *centre)
{
    const npn_transform_options *options = self->options;
    const npn_basis *basis = &self->transform->curve.basis;

    for (size_t j = 0; j < basis->size; j++) {
        const double share = ((double)j + 0.625) / ((double)basis->size + 0.25);
        centre[j] = options->centre == NPN_CENTRE_LINE
                        ? npn_basis_abscissa(basis, j)
                        : options->location + options->spread * gsl_cdf_ugaussian_Pinv(share);
    }
    if (options->centre == NPN_CENTRE_LINE)
        (void)meet_constraints(self, centre);
}

npn_status npn_smooth_follow_design(npn_transform *self, const double *point)
{
    npn_smooth *smooth = &self->smooth;
    const size_t size = self->curve.basis.size;
    npn_arena scratch = {0};
    double *gram = NPN_NEW(&scratch, double, (size * size));
    double *work = NPN_NEW(&scratch, double, (size + NPN_DESIGN_WORK) * size);
    const double *zeros = NPN_NEW(&scratch, double, size);
    const double *given = smooth->exact.weights;
    double *weights = npn_arena_copy(&scratch, given, given != NULL ? self->observed + NPN_PAD : 0,
                                     sizeof *given);
    if (scratch.failed)
        return npn_arena_abandon(&scratch);

    if (given != NULL)
        npn_design_weighted_gram(&smooth->design, weights, gram, work);
    else
        npn_design_gram(&smooth->design, gram);
    npn_reduction_pull_quadratic(smooth->reduction, gram, zeros, smooth->gram, smooth->shift, work);
    npn_arena_free(&scratch);
    return npn_proposal_set(&self->proposal, smooth, point);
}

static npn_status set_law(builder *self)
{
    npn_transform *transform = self->transform;
    npn_smooth *smooth = &transform->smooth;
    const size_t size = transform->curve.basis.size;

    NPN_TRY(
        npn_reduction_create(self->constraints, size, size, 1, self->targets, &smooth->reduction));
    write_centre(self, smooth->centre);
    smooth->precision = 1 / self->options->variance;
    smooth->jacobian = transform->likelihood == NPN_LIKELIHOOD_EXACT;
    return npn_smooth_follow_design(transform, self->start);
}

/* A cell that only has bounds starts at its mean under the column's `law`. Gives the misfit. */
static double set_start(builder *self, npn_moments law)
{
    npn_transform *transform = self->transform;
    const npn_moments tails[2] = {npn_truncated_moments((npn_interval){-INFINITY, self->cuts[0]}),
                                  npn_truncated_moments((npn_interval){self->cuts[1], INFINITY})};
    double *values = self->values;

    npn_design_values(&transform->smooth.design, self->start, values, self->work);
    for (size_t i = 0; i < transform->n; i++) {
        double *start = transform->start + transform->rows[i];
        const size_t end = i >= self->end;
        if (i >= transform->observed) {
            *start = law.mean;
            transform->start_variance += law.variance;
        } else if (i < self->first || i >= self->end) {
            *start = values[i] + sqrt(law.variance) * (tails[end].mean - self->cuts[end]);
            transform->start_variance += law.variance * tails[end].variance;
        } else {
            *start = values[i];
        }
    }
    const double correlation = gsl_stats_correlation(
        values + self->first, 1, self->scores + self->first, 1, self->end - self->first);
    return 1 - correlation * correlation;
}

/* A cell in a pile keeps its depth beyond the limit, and an empty one its value. */
static void start_at_guide(const builder *self)
{
    npn_transform *transform = self->transform;

    for (size_t i = 0; i < transform->n; i++) {
        const size_t row = transform->rows[i];
        if (i >= transform->observed)
            transform->start[row] = self->guide->latent[row];
        else if (i < self->first || i >= self->end)
            transform->start[row] = self->values[i] + (self->guide->latent[row] - self->guided[i]);
    }
    transform->start_variance = 0;
}

/* Each pile is a block of its own. */
static npn_status deal_into_blocks(builder *self)
{
    npn_transform *transform = self->transform;
    npn_smooth *smooth = &transform->smooth;
    const size_t count = transform->observed, last = (transform->n - 1) / BLOCK_ROWS + 2;
    uint32_t *places = NPN_NEW(&self->scratch, uint32_t, count);
    uint32_t *rows = NPN_NEW(&transform->arena, uint32_t, count);
    smooth->exact.starts =
        NPN_NEW(&transform->arena, size_t, (last + 1) * transform->curve.basis.size);
    if (self->scratch.failed || transform->arena.failed)
        return NPN_OUT_OF_MEMORY();

    for (size_t i = self->first; i < count; i++)
        places[i] = i < self->end ? 1 + transform->rows[i] / BLOCK_ROWS : (uint32_t)last;
    if (!npn_design_deal(&smooth->design, &transform->arena, last + 1, places))
        return NPN_OUT_OF_MEMORY();
    for (size_t i = 0; i < count; i++)
        rows[places[i]] = transform->rows[i];
    smooth->rows = rows;
    npn_design_narrow(&smooth->exact, &smooth->design, self->first, self->end);
    return NPN_OK;
}

static npn_status build(builder *self, const double *sorted, npn_watch *watch, double *misfit)
{
    const size_t padded = self->transform->observed + NPN_PAD;

    self->points = NPN_NEW(&self->scratch, double, padded);
    self->scores = NPN_NEW(&self->scratch, double, padded);
    self->ones = NPN_NEW(&self->scratch, double, padded);
    self->values = NPN_NEW(&self->scratch, double, padded);
    self->offsets = NPN_NEW(&self->scratch, double, padded);
    if (self->guide != NULL) {
        const size_t size = self->guide->transform->curve.basis.size;
        self->guided = NPN_NEW(&self->scratch, double, padded);
        self->guide_work = NPN_NEW(&self->scratch, double, (NPN_DESIGN_WORK * size));
    }
    if (self->scratch.failed)
        return NPN_OUT_OF_MEMORY();
    find_scores(self, sorted);
    if (self->guide != NULL)
        follow_guide(self);
    NPN_TRY(map_values(self, sorted));
    NPN_TRY(choose_basis(self, watch));
    write_constraints(self);
    const npn_moments law = meet_constraints(self, self->start);
    if (!isfinite(law.variance))
        return NPN_FAIL(NPN_ERROR_DATA, "its values are too crowded");
    NPN_TRY(set_law(self));
    *misfit = set_start(self, law);
    if (self->guide != NULL)
        start_at_guide(self);
    self->transform->smooth.rows = self->transform->rows;
    return self->transform->n > 2 * BLOCK_ROWS ? deal_into_blocks(self) : NPN_OK;
}

npn_status npn_smooth_prepare(npn_transform *self, const double *sorted, const npn_guide *guide,
                              const npn_transform_options *options, npn_watch *watch,
                              double *misfit)
{
    builder work = {.transform = self,
                    .options = options,
                    .guide = guide,
                    .first = self->smooth.piles[0],
                    .end = self->observed - self->smooth.piles[1]};

    const npn_status status = build(&work, sorted, watch, misfit);
    npn_arena_free(&work.scratch);
    return status;
}
