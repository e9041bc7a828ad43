/* The sampler's handle: what it is given, and what it shows. */
#include "precision/inverse/periphery.h"
#include "precision/pilot.h"
#include "precision/state.h"

#include <math.h>
#include <string.h>

static void allocate_column(npn_precision *self)
{
    npn_column *column = &self->column;
    double **const vectors[] = {&column->precision,    &column->pivot,       &column->residual,
                                &column->odds_against, &column->probability, &column->uniform,
                                &column->values};

    column->kernels = npn_kernels();
    column->inverse = &self->inverse;
    column->sum = npn_combination_allocate(&self->arena, 1 + self->inverse.capacity + self->p);
    column->members = NPN_NEW(&self->arena, size_t, self->p);
    for (size_t i = 0; i < sizeof vectors / sizeof *vectors; i++)
        *vectors[i] = NPN_NEW(&self->arena, double, self->stride);
    if (self->point_mass)
        npn_neighbourhood_allocate(column, &self->arena);
    else
        npn_block_allocate(column, &self->arena);
}

static void allocate(npn_precision *self)
{
    const size_t size = npn_padded(self->p) * self->stride;

    self->roots = NPN_NEW(&self->arena, double, self->p);
    self->scatter = npn_arena_matrix(&self->arena, size);
    npn_omega_allocate(&self->omega, &self->arena, self->p);
    npn_pair_sums_allocate(&self->probability_sums, &self->arena, self->p);
    self->scratch.indices = NPN_NEW(&self->arena, size_t, self->p);
    self->scratch.matrix = NPN_NEW(&self->arena, double, size);
    for (size_t i = 0; i < NPN_SCRATCH_VECTORS; i++)
        self->scratch.vectors[i] = NPN_NEW(&self->arena, double, self->stride);
    npn_inverse_allocate(&self->inverse, &self->arena, &self->omega, !self->point_mass);
    allocate_column(self);
    self->stepwise = npn_stepwise_new(&self->arena, self->p, NPN_MOST_PREDICTORS);
    npn_focus_allocate(&self->focus, &self->arena, self->p);
    if (self->point_mass)
        npn_cluster_allocate(&self->cluster, &self->arena, self->p);
}

/* S is one matrix, and the probability sums half of one. A continuous spike fills the column's
 * factor, the scratch and the entries of Ω too. */
double npn_precision_bytes(size_t p, const npn_prior *prior, bool informed)
{
    const bool full = !npn_prior_has_point_mass(prior);
    const double order = (double)p, matrices = 1.5 + 2 * full + informed;
    const double width = full ? order : fmin(order, 2 * NPN_MOST_DEGREE);

    return order * (matrices * order * sizeof(double) + width * sizeof(npn_omega_entry)) +
           npn_inverse_bytes(p);
}

static void start_at_identity(npn_precision *self)
{
    self->learned = npn_learned_start(&self->prior);
    for (size_t j = 0; j < self->p; j++) {
        double *row = self->scratch.vectors[0];
        self->roots[j] = row[j] = 1;
        npn_omega_take_row(&self->omega, j, row, !self->point_mass);
        row[j] = 0;
    }
    npn_precision_reset_slabs(self);
    npn_inverse_start(&self->inverse);
}

void npn_precision_set_moves(npn_precision *self, npn_moves moves)
{
    self->moves = self->point_mass ? moves : 0;
}

npn_status npn_precision_create(size_t p, const npn_prior *prior, npn_precision **precision)
{
    NPN_REQUIRE_RANGE(p, 2, NPN_MAX_ORDER - 2 * NPN_PAD);
    NPN_REQUIRE_POINTER(prior);
    NPN_REQUIRE_POINTER(precision);
    NPN_TRY(npn_blas_prepare());
    npn_precision *self = NPN_NEW_HANDLE(npn_precision);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();

    self->prior = *prior;
    self->point_mass = npn_prior_has_point_mass(prior);
    npn_precision_set_moves(self, NPN_USUAL_MOVES);
    (void)npn_prior_spike_and_slab(prior, &self->spike, NULL, NULL);
    self->diagonal_penalty = npn_prior_diagonal_penalty(prior);
    self->p = p;
    self->stride = npn_stride(p);
    allocate(self);
    if (self->arena.failed)
        return npn_arena_abandon(&self->arena);

    start_at_identity(self);
    *precision = self;
    return NPN_OK;
}

void npn_precision_destroy(npn_precision *precision)
{
    if (precision != NULL)
        npn_arena_free(&precision->arena);
}

static npn_status check_order(const npn_precision *precision, size_t p)
{
    NPN_REQUIRE_POINTER(precision);
    NPN_REQUIRE(p == precision->p, "p is %zu, but the sampler has %zu variables", p, precision->p);
    return NPN_OK;
}

/* Multiplies entry (j, k) of the lower triangle by factors j and k, and mirrors it. */
static void scale_symmetric(const npn_precision *self, double *matrix, const double *factors)
{
    for (size_t j = 0; j < self->p; j++) {
        double *row = matrix + j * self->stride;
        for (size_t k = 0; k <= j; k++)
            row[k] *= factors[j] * factors[k];
    }
    npn_mirror_lower(matrix, self->p, self->stride);
}

static void copy_lower(const npn_precision *self, double *target, const double *matrix)
{
    for (size_t j = 0; j < self->p; j++)
        memcpy(target + j * self->stride, matrix + j * self->p, (j + 1) * sizeof *matrix);
}

/* A full test would cost a factorisation at every step; the 2 × 2 minors catch most slips. */
static npn_status check_minors(const double *scatter, size_t p)
{
    for (size_t j = 0; j < p; j++)
        for (size_t k = 0; k <= j; k++) {
            const double bound = sqrt(scatter[j * p + j]) * sqrt(scatter[k * p + k]);
            if (!(fabs(scatter[j * p + k]) <= bound * (1 + 1e-8)))
                return NPN_FAIL(NPN_ERROR_NUMERIC,
                                "scatter is not positive semidefinite, by entry (%zu, %zu)", j + 1,
                                k + 1);
        }
    return NPN_OK;
}

npn_status npn_precision_set_scatter(npn_precision *precision, const double *scatter, size_t p,
                                     size_t n)
{
    NPN_TRY(check_order(precision, p));
    NPN_TRY(npn_check_symmetric("scatter", scatter, p));
    NPN_REQUIRE_RANGE(n, 0, (size_t)-1 / 4096);
    NPN_TRY(check_minors(scatter, p));
    copy_lower(precision, precision->scatter, scatter);
    scale_symmetric(precision, precision->scatter, precision->roots);
    precision->n = n;
    return NPN_OK;
}

npn_status npn_precision_set_edge_prior(npn_precision *precision, const double *probabilities,
                                        size_t p)
{
    const bool removed = probabilities == NULL && p == 0;

    NPN_REQUIRE_POINTER(precision);
    if (!removed) {
        NPN_TRY(check_order(precision, p));
        NPN_REQUIRE_POINTER(probabilities);
        NPN_TRY(npn_check_edge_prior(probabilities, p));
    }
    if (!removed && precision->given_odds == NULL) {
        precision->given_odds = NPN_NEW(&precision->arena, double, (p * p));
        precision->arena.failed = false;
        if (precision->given_odds == NULL)
            return NPN_OUT_OF_MEMORY();
    }
    for (size_t i = 0; precision->given_odds != NULL && i < precision->p * precision->p; i++)
        precision->given_odds[i] = removed ? NAN : npn_given_odds(probabilities[i]);
    precision->given_pairs = 0;
    for (size_t j = 0; j < p; j++)
        for (size_t k = 0; k < j; k++)
            precision->given_pairs += isnan(precision->given_odds[j * p + k]) ? 0 : 1;
    npn_precision_recount(precision);
    return NPN_OK;
}

npn_status npn_precision_set_scales(npn_precision *precision, const double *scales, size_t p)
{
    NPN_TRY(check_order(precision, p));
    NPN_REQUIRE_POINTER(scales);
    for (size_t j = 0; j < p; j++)
        NPN_REQUIRE(scales[j] >= 1e-100 && scales[j] <= 1e100,
                    "scale %zu is %g, but must be between 1e-100 and 1e100", j + 1, scales[j]);

    double *factors = precision->scratch.vectors[0], *divisors = precision->scratch.vectors[1];
    for (size_t j = 0; j < p; j++) {
        factors[j] = sqrt(scales[j]) / precision->roots[j];
        divisors[j] = 1 / factors[j];
        precision->roots[j] = sqrt(scales[j]);
    }
    scale_symmetric(precision, precision->scatter, factors);
    npn_omega_scale(&precision->omega, divisors);
    precision->broken |= !npn_inverse_scale(&precision->inverse, factors);
    return NPN_OK;
}

npn_status npn_precision_set_omega(npn_precision *precision, const double *omega, size_t p)
{
    NPN_TRY(check_order(precision, p));
    NPN_TRY(npn_check_symmetric("omega", omega, p));

    /* A trial comes first, so that a refusal leaves the chain as it was. */
    double *trial = precision->scratch.matrix, *factors = precision->scratch.vectors[0];
    copy_lower(precision, trial, omega);
    if (!npn_cholesky(trial, p, precision->stride))
        return NPN_FAIL(NPN_ERROR_NUMERIC, "omega is not positive definite");

    npn_omega_clear(&precision->omega);
    for (size_t j = 0; j < p; j++) {
        factors[j] = 1 / precision->roots[j];
        npn_omega_take_row(&precision->omega, j, omega + j * p, !precision->point_mass);
    }
    npn_omega_scale(&precision->omega, factors);
    if (!npn_precision_adopt_omega(precision))
        return NPN_FAIL(NPN_ERROR_NUMERIC, "omega is singular to rounding");
    return NPN_OK;
}

npn_status npn_precision_set_threads(npn_precision *precision, size_t threads)
{
    NPN_REQUIRE_POINTER(precision);
    NPN_REQUIRE(threads >= 1, "threads is 0, but must be at least 1");
    precision->inverse.threads = threads;
    return NPN_OK;
}

/* A τ² that no entry depends on is a draw from the prior, which is made only when it is asked for.
 * Its stream is named by π and b1, which each sweep draws anew. */
static void draw_idle_slabs(const npn_precision *self, double *values)
{
    const npn_learned *learned = &self->learned;
    uint64_t seed = 0, stream = 0;
    npn_rng rng;

    memcpy(&seed, &learned->odds_against, sizeof seed);
    memcpy(&stream, &learned->slab_scale, sizeof stream);
    npn_rng_seed(&rng, seed, stream);
    for (size_t j = 0; j < self->p; j++)
        for (size_t k = 0; k < j; k++)
            values[j * self->p + k] =
                learned->slab_scale / npn_draw_gamma(&rng, learned->slab_shape);
}

/* Writes row j up to the diagonal, over the idle τ² or over Σ in the units of the prior. */
static void write_state_row(const npn_precision *self, npn_state state, size_t j, double *row)
{
    const npn_omega_entry *entries = npn_omega_row(&self->omega, j);

    switch (state) {
    case NPN_STATE_OMEGA:
        memset(row, 0, j * sizeof *row);
        for (size_t i = 0; i < self->omega.counts[j]; i++)
            row[entries[i].index] =
                entries[i].value * (self->roots[j] * self->roots[entries[i].index]);
        row[j] = npn_precision_entry(self, j, j);
        break;
    case NPN_STATE_SIGMA:
        for (size_t k = 0; k <= j; k++)
            row[k] /= self->roots[j] * self->roots[k];
        break;
    case NPN_STATE_EDGES:
        memset(row, 0, (j + 1) * sizeof *row);
        for (size_t i = 0; i < self->omega.counts[j]; i++)
            row[entries[i].index] = entries[i].edge;
        break;
    case NPN_STATE_SLAB_VARIANCE:
        for (size_t i = 0; i < self->omega.counts[j]; i++)
            row[entries[i].index] = 1 / entries[i].slab_precision;
        row[j] = 0;
        break;
    default:
        for (size_t k = 0; k <= j; k++) {
            const double sum = k < j ? npn_precision_probability_sum(self, j, k) : 0;
            row[k] = self->summed > 0 ? sum / (double)self->summed : NAN;
        }
    }
}

npn_status npn_precision_state(const npn_precision *precision, npn_state state, double *values,
                               size_t length)
{
    NPN_REQUIRE_POINTER(precision);
    NPN_REQUIRE_ENUMERATOR(state, NPN_STATE_PROBABILITY);
    const size_t p = precision->p;
    NPN_REQUIRE_BUFFER(values, length, p * p);

    if (state == NPN_STATE_SLAB_VARIANCE && precision->point_mass)
        draw_idle_slabs(precision, values);
    if (state == NPN_STATE_SIGMA)
        npn_inverse_write(&precision->inverse, values);
    for (size_t j = 0; j < p; j++)
        write_state_row(precision, state, j, values + j * p);
    npn_mirror_lower(values, p, p);
    return NPN_OK;
}

npn_status npn_precision_hyperparameters(const npn_precision *precision, double *density,
                                         double *slab_scale)
{
    NPN_REQUIRE_POINTER(precision);
    NPN_GIVE(density, precision->learned.density);
    NPN_GIVE(slab_scale, precision->learned.slab_scale);
    return NPN_OK;
}

npn_status npn_precision_reset_probabilities(npn_precision *precision)
{
    NPN_REQUIRE_POINTER(precision);
    npn_pair_sums_clear(&precision->probability_sums);
    precision->summed = 0;
    return NPN_OK;
}
