/* The groups' sampler against its own definition: by quadrature for one pair, and by Geweke's joint
 * test for several. The linker wraps the library's calls to plant errors. */
#include "support/estimates.h"
#include "support/gaussian.h"
#include "support/joined.h"
#include "support/suite.h"

#include "groups/state.h"
#include "precision/state.h"

#include <gsl/gsl_sf_bessel.h>

static enum fault {
    NO_FAULT,
    PATTERN_SHARE, /* every pattern that differs is half as likely again */
    NO_COLUMNS,    /* not an error: the twins' moves are left to do all the work */
    TWIN_SHAPE     /* the same, with a line's gamma shape too large by 2 */
} planted;

double __real_npn_pattern_share(const npn_pattern *pattern, npn_scope scope);
double __wrap_npn_pattern_share(const npn_pattern *pattern, npn_scope scope);
double __wrap_npn_pattern_share(const npn_pattern *pattern, npn_scope scope)
{
    return __real_npn_pattern_share(pattern, scope) * (planted == PATTERN_SHARE ? 1.5 : 1);
}

bool __real_npn_twins_try(const npn_twins *twins, npn_rng *rng, double log_ratio);
bool __wrap_npn_twins_try(const npn_twins *twins, npn_rng *rng, double log_ratio);
bool __wrap_npn_twins_try(const npn_twins *twins, npn_rng *rng, double log_ratio)
{
    npn_twins tried = *twins;

    for (size_t g = 0; g < tried.count; g++)
        tried.lines[g].shape += 2 * (planted == TWIN_SHAPE);
    return __real_npn_twins_try(&tried, rng, log_ratio);
}

/* The sweep of a start is left whole. */
static bool starting;

void __real_npn_groups_draw_column(void *groups, npn_rng *rng, size_t j);
void __wrap_npn_groups_draw_column(void *groups, npn_rng *rng, size_t j);
void __wrap_npn_groups_draw_column(void *groups, npn_rng *rng, size_t j)
{
    if (starting || (planted != NO_COLUMNS && planted != TWIN_SHAPE))
        __real_npn_groups_draw_column(groups, rng, j);
}

enum {
    MAX_G = 5,
    MAX_P = 9,
    ENTRIES = MAX_P * MAX_P,
    WARMUP = 200
};

/* One pair, by quadrature. */

static const double pair_shape = 3, pair_scale = 1.5, pair_penalty = 1;

typedef struct pair_table {
    const char *name;
    size_t count, n;
    double correlations[3];
} pair_table;

/* Each group's S, whose diagonal entries differ, and are such that ω_jj is about 1. */
static void pair_scatter(const pair_table *t, size_t g, double *scatter)
{
    const double r = t->correlations[g], total = (double)t->n / (1 - r * r);
    const double tilt = 1 + 0.3 * (double)g;

    scatter[0] = total * tilt;
    scatter[3] = total / tilt;
    scatter[1] = scatter[2] = total * r;
}

/* With the diagonal integrated out, the likelihood of the entry x over that of 0 is
 * 2 (z/2)^ν K_ν(z) / Γ(ν) · exp(−S₁₂x), for ν = n/2 + 1 and z² = (S₁₁ + λ)(S₂₂ + λ)x². */
static double pair_likelihood(const pair_table *t, size_t g, double x)
{
    double s[4];

    pair_scatter(t, g, s);
    const double nu = (double)t->n / 2 + 1;
    const double z = fabs(x) * sqrt((s[0] + pair_penalty) * (s[3] + pair_penalty));
    return 2 * exp(nu * log(z / 2) + gsl_sf_bessel_lnKnu(nu, z) - lgamma(nu) - s[1] * x);
}

enum {
    NODES = 400
};

static double node_of(size_t i)
{
    return ((double)i + 0.5 - NODES / 2.0) * 0.025;
}

/* The marginal likelihood of the groups' `labels`, where 0 is no edge and others name blocks. */
static double pair_evidence(const pair_table *t, double likelihoods[][NODES], const size_t *labels)
{
    double total = 0;

    for (size_t step = 0; step < 50; step++) {
        const double precision = exp(-6 + 0.2 * (double)step);
        double term = 0.2 * precision * gsl_ran_gamma_pdf(precision, pair_shape, 1 / pair_scale);
        for (size_t block = 1; block <= t->count; block++) {
            double integral = 0;
            bool used = false;
            for (size_t i = 0; i < NODES; i++) {
                double value = 0.025 * gsl_ran_gaussian_pdf(node_of(i), 1 / sqrt(precision));
                for (size_t g = 0; g < t->count; g++) {
                    used |= labels[g] == block;
                    value *= labels[g] == block ? likelihoods[g][i] : 1;
                }
                integral += value;
            }
            term *= used ? integral : 1;
        }
        total += term;
    }
    return total;
}

/* Every pattern, with its prior: ½ for no edge, ¼ for an equal one and ¼ among those that differ.
 */
typedef struct listed {
    size_t labels[3];
    double prior;
} listed;

static const listed of_two[] = {
    {{0, 0}, 0.5}, {{1, 1}, 0.25}, {{1, 0}, 1.0 / 12}, {{0, 1}, 1.0 / 12}, {{1, 2}, 1.0 / 12}};
static const listed of_three[] = {
    {{0, 0, 0}, 0.5},      {{1, 1, 1}, 0.25},     {{1, 0, 0}, 2.0 / 64}, {{0, 1, 0}, 2.0 / 64},
    {{0, 0, 1}, 2.0 / 64}, {{1, 1, 0}, 1.0 / 64}, {{1, 0, 1}, 1.0 / 64}, {{0, 1, 1}, 1.0 / 64},
    {{1, 2, 0}, 1.0 / 64}, {{1, 0, 2}, 1.0 / 64}, {{0, 1, 2}, 1.0 / 64}, {{1, 1, 2}, 1.0 / 64},
    {{1, 2, 1}, 1.0 / 64}, {{1, 2, 2}, 1.0 / 64}, {{1, 2, 3}, 1.0 / 64}};

/* The probability of differing and the first group's mean entry; then for each group, those of its
 * edge and of its departing. */
static features pair_posterior(const pair_table *t)
{
    const listed *patterns = t->count == 2 ? of_two : of_three;
    features exact = {.count = 2 + 2 * t->count};
    double likelihoods[3][NODES], moments[3][NODES], total = 0;

    for (size_t g = 0; g < t->count; g++)
        for (size_t i = 0; i < NODES; i++) {
            likelihoods[g][i] = pair_likelihood(t, g, node_of(i));
            moments[g][i] = likelihoods[g][i] * (g == 0 ? node_of(i) : 1);
        }
    for (size_t i = 0; i < (t->count == 2 ? COUNT(of_two) : COUNT(of_three)); i++) {
        const size_t *labels = patterns[i].labels;
        const double weight = patterns[i].prior * pair_evidence(t, likelihoods, labels);
        total += weight;
        exact.values[0] += weight * (i >= 2);
        if (labels[0] != 0)
            exact.values[1] += patterns[i].prior * pair_evidence(t, moments, labels);
        for (size_t g = 0; g < t->count; g++) {
            const bool alone = labels[g] != labels[(g + 1) % t->count] &&
                               labels[g] != labels[(g + t->count - 1) % t->count];
            exact.values[2 + 2 * g] += weight * (labels[g] != 0);
            exact.values[3 + 2 * g] += weight * alone;
        }
    }
    for (size_t i = 0; i < exact.count; i++)
        exact.values[i] /= total;
    return exact;
}

static joined pair_sampler(const pair_table *t)
{
    npn_prior *prior = NULL;
    double scatter[4];

    ASSERT_OK(npn_prior_create(&prior));
    ASSERT_OK(npn_prior_set_slab(prior, pair_shape, pair_scale));
    ASSERT_OK(npn_prior_set_density(prior, 2, 2));
    joined sampler = join(t->count, 2, prior, 1);
    npn_prior_destroy(prior);
    for (size_t g = 0; g < t->count; g++) {
        pair_scatter(t, g, scatter);
        ASSERT_OK(npn_precision_set_scatter(sampler.precisions[g], scatter, 2, t->n));
    }
    starting = true;
    ASSERT_OK(npn_groups_start(sampler.groups, sampler.rng));
    starting = false;
    return sampler;
}

/* The twins' line is one direction of three. This moves a group's diagonal alone: a draw of one
 * entry, and a Metropolis step of their ratio. */
static void move_diagonal(const pair_table *t, size_t g, npn_precision *precision, npn_rng *rng)
{
    double s[4], omega[4];

    pair_scatter(t, g, s);
    ASSERT_OK(npn_precision_state(precision, NPN_STATE_OMEGA, omega, 4));
    omega[0] = omega[1] * omega[1] / omega[3] +
               2 * npn_draw_gamma(rng, (double)t->n / 2 + 1) / (s[0] + pair_penalty);
    const double first = (s[0] + pair_penalty) * omega[0],
                 second = (s[3] + pair_penalty) * omega[3];
    const double factor = exp(2 * npn_draw_normal(rng) / pow(first * second, 0.25));
    if (-2 * log(npn_draw_uniform(rng)) > first * (factor - 1) + second * (1 / factor - 1)) {
        omega[0] *= factor;
        omega[3] /= factor;
    }
    ASSERT_OK(npn_precision_set_omega(precision, omega, 2));
}

/* Without the columns' steps there are no conditional probabilities, so the draws are counted. */
static double quadrature_gap(const pair_table *t)
{
    const bool counted = planted == NO_COLUMNS || planted == TWIN_SHAPE;
    features exact = pair_posterior(t);
    estimates chain = {.planned = with_effort(10000)};
    joined sampler = pair_sampler(t);

    exact.count = counted ? 2 : exact.count;
    for (size_t i = 0; i < WARMUP + chain.planned; i++) {
        double differing = 0, reference = 0, departures[3], edges[4];
        features draw = {0};
        for (size_t g = 0; g < t->count && counted; g++)
            move_diagonal(t, g, sampler.precisions[g], sampler.rng);
        ASSERT_OK(npn_groups_reset_probabilities(sampler.groups));
        ASSERT_OK(npn_groups_sweep(sampler.groups, sampler.rng));
        npn_groups_summed_row(sampler.groups, 1, &differing, &reference, departures);
        note(&draw, counted ? (double)npn_groups_difference_count(sampler.groups) : differing);
        note(&draw, npn_precision_entry(sampler.precisions[0], 1, 0));
        for (size_t g = 0; g < t->count && !counted; g++) {
            ASSERT_OK(npn_precision_state(sampler.precisions[g], NPN_STATE_PROBABILITY, edges, 4));
            note(&draw,
                 edges[1] + 1e-3 * npn_draw_normal(sampler.rng)); /* the quadrature's error */
            note(&draw, departures[g]);
        }
        if (i >= WARMUP)
            estimates_add(&chain, &draw, 1);
    }
    disband(&sampler);
    return estimates_gap_from(&chain, &exact);
}

static const pair_table pair_tables[] = {
    {"one pair, two groups", 2, 20, {0.5, 0.05}},
    {"one pair, three groups", 3, 16, {0.55, 0.4, -0.1}},
    {"twins, two groups", 2, 30, {0.999, 0.99}},
    {"twins in two of three groups", 3, 24, {0.99, 0.9, 0.3}},
    {"twins, three groups", 3, 50, {0.999, 0.99, 0.95}},
};

START_TEST(one_pair_matches_quadrature)
{
    for (size_t i = 0; i < COUNT(pair_tables); i++)
        ASSERT_AGREES(pair_tables[i].name, quadrature_gap(&pair_tables[i]));
    planted = NO_COLUMNS;
    ASSERT_AGREES("the twins' moves alone, two groups", quadrature_gap(&pair_tables[2]));
    ASSERT_AGREES("the twins' moves alone, three groups", quadrature_gap(&pair_tables[4]));
    planted = NO_FAULT;
}
END_TEST

/* Several pairs, by Geweke's test. */

typedef struct model {
    const char *name;
    size_t count, p;
    double edges, gaps;
    bool informed; /* with priors on single edges, scales, and a column excluded from a group */
} model;

static const double slab_shape = 5, diagonal_penalty = 0.7;

static double scale_of(const model *m, size_t g, size_t j)
{
    return m->informed ? 0.5 + 0.75 * (double)((g + j) % 3) : 1;
}

/* For k < j. */
static double edge_prior_of(const model *m, size_t j, size_t k)
{
    return m->informed && k + 1 == j ? (double[]){1, 0.7, 0}[k % 3] : NAN;
}

/* The last column is excluded from the first group. */
static size_t first_group_of(const model *m, size_t j)
{
    return m->informed && j + 1 == m->p;
}

typedef struct state {
    double omega[MAX_G][ENTRIES];
    double differs[ENTRIES], edges[MAX_G][ENTRIES]; /* anything with the right means */
    double density, slab_scale, differences;
} state;

/* The Chinese restaurant, where "no edge" has come first and sits at table 0. */
static void seat_groups(gsl_rng *rng, size_t count, bool forced, size_t *labels)
{
    for (bool fits = false; !fits;) {
        bool differ = false, all = true;
        for (size_t g = 0; g < count; g++) {
            const size_t beside = gsl_rng_uniform_int(rng, g + 2);
            labels[g] = beside < g ? labels[beside] : beside == g ? 0 : g + 1;
            differ |= labels[g] != labels[0];
            all &= labels[g] != 0;
        }
        fits = differ && (all || !forced);
    }
}

/* Marks the edges that differ: none, or else each with one probability, given that some do. */
static void draw_differences(const model *m, gsl_rng *rng, const bool *comparable, state *s)
{
    const bool alike = gsl_rng_uniform(rng) < 0.5;
    bool any = false;

    do {
        const double chance = alike ? 0 : gsl_ran_beta(rng, 1, 4);
        s->differences = 0;
        for (size_t at = 0; at < m->p * m->p; at++) {
            any |= comparable[at];
            s->differs[at] = comparable[at] && gsl_rng_uniform(rng) < chance;
            s->differences += s->differs[at];
        }
    } while (any && !alike && s->differences == 0);
}

static void draw_entries(const model *m, gsl_rng *rng, size_t j, size_t k, bool edge, state *s)
{
    const size_t at = j * m->p + k, first = first_group_of(m, j);
    const double deviation = sqrt(s->slab_scale / gsl_ran_gamma(rng, slab_shape, 1));
    double entries[MAX_G + 1] = {0};
    size_t labels[MAX_G] = {0};

    for (size_t g = 0; g < m->count; g++) {
        entries[g + 1] = gsl_ran_gaussian_ziggurat(rng, deviation);
        labels[g] = edge && g >= first;
    }
    if (s->differs[at] != 0)
        seat_groups(rng, m->count - first, edge_prior_of(m, j, k) == 1, labels + first);
    for (size_t g = 0; g < m->count; g++) {
        s->omega[g][at] = entries[labels[g]] * sqrt(scale_of(m, g, j) * scale_of(m, g, k));
        s->edges[g][at] = labels[g] != 0;
    }
}

/* False unless every Ω is positive definite. */
static bool try_prior(const model *m, gsl_rng *rng, state *s)
{
    bool edges[ENTRIES] = {0}, comparable[ENTRIES] = {0}, definite = true;
    double factor[ENTRIES];

    s->density = gsl_ran_beta(rng, m->edges, m->gaps);
    for (s->slab_scale = 0; s->slab_scale < 0.25;)
        s->slab_scale = gsl_ran_gamma(rng, 2, 0.25);
    for (size_t j = 0; j < m->p; j++)
        for (size_t k = 0, at = j * m->p; k < j; k++, at++) {
            const double given = edge_prior_of(m, j, k);
            edges[at] = gsl_rng_uniform(rng) < (isnan(given) ? s->density : given);
            comparable[at] = edges[at] && m->count - first_group_of(m, j) > 1;
        }
    draw_differences(m, rng, comparable, s);
    for (size_t j = 0; j < m->p; j++)
        for (size_t k = 0; k < j; k++)
            draw_entries(m, rng, j, k, edges[j * m->p + k], s);
    for (size_t g = 0; g < m->count; g++) {
        for (size_t j = 0; j < m->p; j++)
            s->omega[g][j * m->p + j] =
                gsl_ran_exponential(rng, 2 * scale_of(m, g, j) / diagonal_penalty);
        definite &= factorise(s->omega[g], m->p, factor);
    }
    return definite;
}

/* Pairs share a feature with those a multiple of six away. */
static void record(const model *m, const state *s, estimates *out)
{
    const size_t p = m->p;
    double pairs[6][2 + 2 * MAX_G] = {{0}};
    features draw = {0};

    note(&draw, s->density);
    note(&draw, log(s->slab_scale));
    note(&draw, s->differences);
    note(&draw, s->differences > 0);
    for (size_t j = 0, pair = 0; j < p; j++) {
        for (size_t g = 0; g < m->count; g++)
            note(&draw, log(s->omega[g][j * p + j]));
        for (size_t k = 0; k < j; k++) {
            double *sums = pairs[pair++ % COUNT(pairs)];
            sums[0] += s->differs[j * p + k];
            sums[1] += s->omega[0][j * p + k] * s->omega[m->count - 1][j * p + k];
            for (size_t g = 0; g < m->count; g++) {
                sums[2 + 2 * g] += s->edges[g][j * p + k];
                sums[3 + 2 * g] += pow(partial_correlation(s->omega[g], p, j, k), 2);
            }
        }
    }
    for (size_t pair = 0; pair < COUNT(pairs); pair++)
        for (size_t i = 0; i < 2 + 2 * m->count; i++)
            note(&draw, pairs[pair][i]);
    estimates_add(out, &draw, 1);
}

static npn_inverse_state inverse_state = NPN_CHEAPER_STATE;

static joined sampler_of(const model *m)
{
    double scales[MAX_P], edge_prior[ENTRIES] = {0};
    npn_prior *prior = NULL;

    ASSERT_OK(npn_prior_create(&prior));
    ASSERT_OK(npn_prior_set_diagonal_penalty(prior, diagonal_penalty));
    ASSERT_OK(npn_prior_set_density(prior, m->edges, m->gaps));
    joined sampler = join(m->count, m->p, prior, 2);
    npn_prior_destroy(prior);
    for (size_t g = 0; g < m->count; g++)
        npn_inverse_want(&sampler.precisions[g]->inverse, &sampler.precisions[g]->arena,
                         inverse_state);
    if (!m->informed)
        return sampler;
    for (size_t j = 0; j < m->p; j++)
        for (size_t k = 0; k < j; k++)
            edge_prior[j * m->p + k] = edge_prior[k * m->p + j] = edge_prior_of(m, j, k);
    ASSERT_OK(npn_precision_set_edge_prior(sampler.precisions[0], edge_prior, m->p));
    ASSERT_OK(npn_groups_exclude(sampler.groups, 0, m->p - 1));
    for (size_t g = 0; g < m->count; g++) {
        for (size_t j = 0; j < m->p; j++)
            scales[j] = scale_of(m, g, j);
        ASSERT_OK(npn_precision_set_scales(sampler.precisions[g], scales, m->p));
    }
    return sampler;
}

/* Draws two or three rows from each group's Ω, and then every Ω from the rows. */
static void advance(const joined *sampler, gsl_rng *outside, state *s)
{
    const size_t p = sampler->p;
    double factor[ENTRIES], rows[3 * MAX_P];

    for (size_t g = 0; g < sampler->count; g++) {
        ck_assert(factorise(s->omega[g], p, factor));
        for (size_t row = 0; row < 3 - g % 2; row++)
            draw_row(outside, factor, p, rows + row * p);
        give_rows(sampler, g, rows, 3 - g % 2);
    }
    ASSERT_OK(npn_groups_reset_probabilities(sampler->groups));
    ASSERT_OK(npn_groups_sweep(sampler->groups, sampler->rng));
    for (size_t g = 0; g < sampler->count; g++) {
        const npn_precision *precision = sampler->precisions[g];
        ASSERT_OK(npn_precision_state(precision, NPN_STATE_OMEGA, s->omega[g], ENTRIES));
        ASSERT_OK(npn_precision_state(precision, NPN_STATE_PROBABILITY, s->edges[g], ENTRIES));
        ASSERT_OK(npn_precision_hyperparameters(precision, &s->density, &s->slab_scale));
    }
    ASSERT_OK(npn_groups_difference_probabilities(sampler->groups, s->differs, ENTRIES));
    s->differences = (double)npn_groups_difference_count(sampler->groups);
}

static double geweke_gap(const model *m, size_t sweeps)
{
    estimates chain = {.planned = sweeps}, oracle = {.planned = sweeps / 3};
    gsl_rng *outside = twister(3);
    joined sampler = sampler_of(m);
    state s = {0};

    while (oracle.seen < oracle.planned)
        if (try_prior(m, outside, &s))
            record(m, &s, &oracle);
    for (size_t i = 0; i < WARMUP + chain.planned; i++) {
        advance(&sampler, outside, &s);
        if (i >= WARMUP)
            record(m, &s, &chain);
    }
    disband(&sampler);
    return estimates_gap(&chain, &oracle);
}

static const model models[] = {
    {"two groups, p = 4", 2, 4, 3, 2, false},
    {"two groups, p = 4, scales, edge priors and an exclusion", 2, 4, 3, 1, true},
    {"three groups, p = 3", 3, 3, 3, 1, false},
    {"three groups, p = 4, scales, edge priors and an exclusion", 3, 4, 3, 1, true},
    {"five groups, p = 3, scales, edge priors and an exclusion", MAX_G, 3, 3, 1, true},
};

/* Wider than one vector, and than the updates that are held back. */
static const model wide_model = {"two groups, p = 9", 2, MAX_P, 3, 9, true};

START_TEST(joint_chain_keeps_the_prior)
{
    for (size_t i = 0; i < COUNT(models); i++)
        ASSERT_AGREES(models[i].name, geweke_gap(&models[i], with_effort(10000)));
    ASSERT_AGREES(wide_model.name, geweke_gap(&wide_model, with_effort(4000)));
    inverse_state = NPN_SPARSE_STATE;
    ASSERT_AGREES("sparse state, two groups, p = 9", geweke_gap(&wide_model, with_effort(4000)));
    inverse_state = NPN_CHEAPER_STATE;
}
END_TEST

START_TEST(planted_errors_are_caught)
{
    planted = PATTERN_SHARE;
    ASSERT_CAUGHT("planted: prior of a difference, one pair", quadrature_gap(&pair_tables[1]));
    ASSERT_CAUGHT("planted: prior of a difference", geweke_gap(&models[0], 10000));
    planted = TWIN_SHAPE;
    ASSERT_CAUGHT("planted: shape on the twins' line", quadrature_gap(&pair_tables[4]));
    planted = NO_FAULT;
}
END_TEST

TEST_SUITE("groups exact", one_pair_matches_quadrature, joint_chain_keeps_the_prior,
           planted_errors_are_caught)
