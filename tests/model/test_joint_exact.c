/* The latent table and the precision sampler, in turn, against a plain Metropolis walk on the whole
 * posterior density of θ, the bounded cells, μ and Ω. The walk integrates nothing out. */
#include "support/cubic.h"
#include "support/examples.h"

#include "precision/precision.h"

#include <gsl/gsl_cdf.h>

/* The planted error, through the linker: S is given a degree of freedom too many. */
static bool planted;

npn_status __real_npn_precision_take_table(npn_precision *self, npn_scatter *table, size_t freedom,
                                           bool exact, npn_watch *watch);
npn_status __wrap_npn_precision_take_table(npn_precision *self, npn_scatter *table, size_t freedom,
                                           bool exact, npn_watch *watch);
npn_status __wrap_npn_precision_take_table(npn_precision *self, npn_scatter *table, size_t freedom,
                                           bool exact, npn_watch *watch)
{
    return __real_npn_precision_take_table(self, table, freedom + planted, exact, watch);
}

enum {
    N = 8,
    P = 3,
    WARMUP = 1000
};

static const double scales[P] = {0.6, 1, 1.8}, slab_shape = 3, slab_scale = 1.5;

/* The first `smooth` columns have curves, and the others are ordinal; the last is then binary. */
typedef struct model {
    npn_preset preset;
    size_t smooth;
    double x[P][N];
    cubic_column columns[P];
    double lower[P][N], upper[P][N];
} model;

typedef struct point {
    double y[N][P], mu[P], omega[P * P];
    double weights[P][2];  /* of the corners of θ's triangle */
    double log_weights[P]; /* each column's own factor of the density */
} point;

static void prepare(model *m)
{
    for (size_t d = 0; d < m->smooth; d++)
        m->columns[d] = cubic_column_of(m->x[d], N, m->preset);
    for (size_t d = m->smooth; d < P; d++)
        for (size_t row = 0; row < N; row++) {
            double below = 0, above = 0, observed = 0;
            for (size_t i = 0; i < N; i++) {
                below += m->x[d][i] < m->x[d][row];
                above += m->x[d][i] > m->x[d][row];
                observed += !isnan(m->x[d][i]);
            }
            m->lower[d][row] = gsl_cdf_ugaussian_Pinv(below / observed);
            m->upper[d][row] = gsl_cdf_ugaussian_Qinv(above / observed);
        }
}

/* Also puts the cells that θ determines in their place. */
static double smooth_log_weight(const model *m, point *at, size_t d)
{
    const double first = at->weights[d][0], second = at->weights[d][1];
    double theta[4];

    if (first <= 0 || second <= 0 || first + second >= 1)
        return -INFINITY;
    cubic_coefficients(&m->columns[d], first, second, theta);
    for (size_t i = 0; i < N; i++) {
        const double f = cubic_value(theta, m->x[d][i]), side = m->columns[d].piles[i];
        if (side * (at->y[i][d] - f) < 0)
            return -INFINITY;
        if (side == 0 && !isnan(f))
            at->y[i][d] = f;
    }
    return cubic_log_weight(&m->columns[d], theta);
}

static double ordinal_log_weight(const model *m, const point *at, size_t d)
{
    double sum = 0, squares = 0;

    for (size_t i = 0; i < N; i++) {
        if (at->y[i][d] < m->lower[d][i] || at->y[i][d] > m->upper[d][i])
            return -INFINITY;
        sum += at->y[i][d];
        squares += at->y[i][d] * at->y[i][d];
    }
    const double excess = (squares - sum * sum / N) / N - 1;
    return d == P - 1 ? -N * excess * excess / 8 : 0;
}

/* Column `changed` is weighed anew, if there is one. With τ² integrated out, the slab is Student's.
 */
static double log_density(const model *m, point *at, size_t changed)
{
    double factor[P * P], sum = 0, root_determinant = 1, slabs = 1;

    if (changed < P)
        at->log_weights[changed] = changed < m->smooth ? smooth_log_weight(m, at, changed)
                                                       : ordinal_log_weight(m, at, changed);
    if (!factorise(at->omega, P, factor))
        return -INFINITY;
    for (size_t j = 0; j < P; j++) {
        sum += at->log_weights[j] - at->omega[j * P + j] / scales[j] / 2;
        root_determinant *= factor[j * P + j];
        for (size_t k = 0; k <= j; k++) {
            const double entry = at->omega[j * P + k], share = k == j ? 0.5 : 1;
            slabs *= k == j ? 1 : 1 + entry * entry / (2 * slab_scale * scales[j] * scales[k]);
            for (size_t i = 0; i < N; i++)
                sum -= share * entry * (at->y[i][j] - at->mu[j]) * (at->y[i][k] - at->mu[k]);
        }
    }
    return sum + N * log(root_determinant) - (slab_shape + 0.5) * log(slabs);
}

typedef struct walker {
    const model *model;
    gsl_rng *rng;
    point at;
    double log_density;
} walker;

static void nudge(walker *w, double *coordinate, double reach, size_t column)
{
    const point before = w->at;

    *coordinate += gsl_ran_flat(w->rng, -reach, reach);
    const double proposed = log_density(w->model, &w->at, column);
    if (proposed - w->log_density > -gsl_ran_exponential(w->rng, 1))
        w->log_density = proposed;
    else
        w->at = before;
}

static void walk(walker *w)
{
    const model *m = w->model;

    for (size_t d = 0; d < P; d++) {
        for (size_t k = 0; k < 2 && d < m->smooth; k++)
            nudge(w, &w->at.weights[d][k], 0.4, d);
        for (size_t i = 0; i < N; i++)
            if (d >= m->smooth || isnan(m->x[d][i]) || m->columns[d].piles[i] != 0)
                nudge(w, &w->at.y[i][d], 1.3, d);
        nudge(w, &w->at.mu[d], 0.8, P);
        for (size_t k = 0; k <= d; k++)
            nudge(w, &w->at.omega[d * P + k], k == d ? 2.5 : 1, P);
    }
}

static void record(const point *at, estimates *out)
{
    features draw = {0};

    for (size_t d = 0; d < P; d++) {
        note(&draw, at->mu[d]);
        note(&draw, log(at->mu[d] * at->mu[d] + 0.1));
        note(&draw, log(at->omega[d * P + d]));
        for (size_t k = 0; k < d; k++)
            note(&draw, partial_correlation(at->omega, P, d, k));
        for (size_t i = 0; i < N; i++)
            note(&draw, at->y[i][d]);
    }
    estimates_add(out, &draw, 1);
}

static void run_walk(const model *m, estimates *out)
{
    walker w = {m, twister(1), {.omega = {1, 0, 0, 0, 1, 0, 0, 0, 1}}, 0};

    for (size_t d = 0; d < P; d++) {
        w.at.weights[d][0] = w.at.weights[d][1] = 0.3;
        for (size_t i = 0; i < N; i++)
            w.at.y[i][d] = d < m->smooth ? 4 * m->columns[d].piles[i]
                                         : fmin(fmax(0, m->lower[d][i]), m->upper[d][i]);
        w.log_density = log_density(m, &w.at, d);
    }
    for (size_t step = 0; step < WARMUP + out->planned; step++) {
        walk(&w);
        if (step >= WARMUP)
            record(&w.at, out);
    }
}

static npn_precision *complete_graph_sampler(void)
{
    npn_prior *prior = NULL;
    npn_precision *precision = NULL;

    ASSERT_OK(npn_prior_create(&prior));
    ASSERT_OK(npn_prior_set_slab(prior, slab_shape, slab_scale));
    ASSERT_OK(npn_precision_create(P, prior, &precision));
    ASSERT_OK(npn_precision_set_scales(precision, scales, P));
    ASSERT_OK(npn_precision_set_edge_prior(precision, (double[]){1, 1, 1, 1, 1, 1, 1, 1, 1}, P));
    npn_prior_destroy(prior);
    return precision;
}

static void run_stages(const model *m, estimates *out)
{
    npn_transform *transforms[P];
    npn_precision *precision = complete_graph_sampler();
    npn_latent *latent = NULL;
    npn_rng *rng = NULL;
    point at;

    for (size_t d = 0; d < m->smooth; d++)
        transforms[d] = cubic_transform(&m->columns[d]);
    for (size_t d = m->smooth; d < P; d++)
        ASSERT_OK(npn_transform_create(m->x[d], N, 1, NPN_KIND_ORDINAL, NULL, &transforms[d]));
    ASSERT_OK(npn_latent_create((const npn_transform *const *)transforms, P, &latent));
    ASSERT_OK(npn_rng_create(1, 0, &rng));
    for (size_t step = 0; step < WARMUP + out->planned; step++) {
        ASSERT_OK(npn_latent_step(latent, precision, rng));
        ASSERT_OK(npn_precision_sweep(precision, rng));
        ASSERT_OK(npn_latent_values(latent, (double *)at.y, N * P));
        ASSERT_OK(npn_latent_means(latent, at.mu, P));
        ASSERT_OK(npn_precision_state(precision, NPN_STATE_OMEGA, at.omega, P * P));
        if (step >= WARMUP)
            record(&at, out);
    }
    npn_rng_destroy(rng);
    npn_latent_destroy(latent);
    npn_precision_destroy(precision);
    for (size_t d = 0; d < P; d++)
        npn_transform_destroy(transforms[d]);
}

static void assert_matches_the_walk(const char *name, model *m)
{
    estimates oracle = {.planned = with_effort(70000)};
    estimates stages = {.planned = with_effort(30000)}, faulty = {.planned = 30000};

    prepare(m);
    run_walk(m, &oracle);
    run_stages(m, &stages);
    ASSERT_AGREES(name, estimates_gap(&stages, &oracle));
    planted = true;
    run_stages(m, &faulty);
    planted = false;
    ASSERT_CAUGHT("planted: a degree of freedom too many", estimates_gap(&faulty, &oracle));
}

START_TEST(censored_tied_and_empty_cells_keep_the_posterior)
{
    model m = {.preset = NPN_PRESET_DEFAULT,
               .smooth = 1,
               .x = {{0.9, 0.1, NAN, 0.1, 0.3, 0.6, 0.45, 0.2},
                     {3, 1, 2, 2, NAN, 3, 2, 1},
                     {0, 1, 1, 1, 0, 0, NAN, 1}}};

    assert_matches_the_walk("whole model: censored, ordinal and binary", &m);
}
END_TEST

START_TEST(the_papers_steps_keep_the_posterior)
{
    model m = {.preset = NPN_PRESET_PAPER,
               .smooth = P,
               .x = {{0.9, 0.1, 0.5, 0.02, 0.3, 0.6, 0.45, 0.2},
                     {0.99, 0.3, 0.7, 0.1, 0.6, 0.95, 0.8, 0.4},
                     {0.05, 0.7, 0.3, 0.9, 0.1, 0.2, 0.6, 0.5}}};

    assert_matches_the_walk("whole model: working likelihood", &m);
}
END_TEST

TEST_SUITE("joint exact", censored_tied_and_empty_cells_keep_the_posterior,
           the_papers_steps_keep_the_posterior)
