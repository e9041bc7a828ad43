#include "support/rows.h"

#include "support/suite.h"

#include "core/rng.h"
#include "mean/state.h"

#include <math.h>

static const double covariate[MOST_ROWS] = {0.9, -0.4, 1.3,  0.2, 1.1,  -1.2,
                                            0.5, 0.1,  -0.8, 1.6, -0.3, 0.7};
static const double depth_loadings[COLUMNS] = {0.6, 1.1};

static size_t series_count(const row_design *design)
{
    return design->subjects > 0 ? design->subjects : 1;
}

size_t row_count(const row_design *design)
{
    return series_count(design) * design->rows;
}

static bool is_idle(const row_design *design, size_t i)
{
    return design->lags > 0 && i % design->rows >= design->length;
}

static bool follows(const row_design *design, size_t i)
{
    return i % design->rows >= design->lags && !is_idle(design, i);
}

npn_mean_design *make_design(const row_design *design)
{
    const size_t n = row_count(design), count = series_count(design);
    size_t firsts[MOST_SUBJECTS], ends[MOST_SUBJECTS], subject_ends[MOST_SUBJECTS];
    npn_mean_design *made = NULL;

    for (size_t k = 0; k < count; k++) {
        firsts[k] = k * design->rows;
        ends[k] = firsts[k] + design->length;
        subject_ends[k] = firsts[k] + design->rows;
    }
    ASSERT_OK(npn_mean_design_create(n, COLUMNS, &made));
    ASSERT_OK(npn_mean_design_set_factors(made, design->room));
    ASSERT_OK(npn_mean_design_set_robust(made, design->robust));
    if (design->covariate)
        ASSERT_OK(npn_mean_design_set_covariates(made, covariate, n, 1, 1, 1));
    if (design->depth)
        ASSERT_OK(npn_mean_design_set_depth(made, depth_loadings, COLUMNS));
    for (size_t k = count; k < MOST_SUBJECTS; k++)
        subject_ends[k] = n;
    if (design->visit > 0)
        ASSERT_OK(
            npn_mean_design_pair_subjects(made, subject_ends, MOST_SUBJECTS, design->visit == 1));
    else if (design->subjects > 0)
        ASSERT_OK(npn_mean_design_set_subjects(made, subject_ends, count));
    if (design->lags > 0)
        ASSERT_OK(npn_mean_design_set_series(made, design->lags, firsts, ends, count));
    if (design->subject_lags)
        npn_mean_design_vary_lags(made);
    if (design->tied_lags)
        npn_mean_design_tie_lags(made);
    if (design->shared_variances != NULL)
        npn_mean_design_share_factors(made, design->shared_variances, 2 * n);
    return made;
}

static void read_matrix(const npn_precision *precision, double matrix[][COLUMNS])
{
    if (precision != NULL)
        ASSERT_OK(npn_precision_state(precision, NPN_STATE_OMEGA, *matrix, COLUMNS * COLUMNS));
}

static void read_subject_lags(const row_design *design, const npn_mean *mean, row_terms *terms)
{
    const size_t entries = design->lags * COLUMNS * COLUMNS;

    for (size_t i = 0; i < entries; i++) {
        const size_t k = i / COLUMNS, j = i % COLUMNS;
        terms->spreads[k][j] = npn_mean_lag_spread(mean, i);
        for (size_t s = 0; s < design->subjects; s++)
            terms->departures[s][k][j] =
                npn_mean_subject_lags(mean)[s * entries + i] - terms->memory[k][j];
    }
}

row_terms read_terms(const row_design *design, const npn_mean *mean, const npn_precision *precision)
{
    row_terms terms = {0};
    double loadings[COLUMNS * MOST_FACTORS], scores[MOST_ROWS * MOST_FACTORS];
    double *const parts[] = {
        [NPN_MEAN_EFFECTS] = *terms.effects,    [NPN_MEAN_LEVELS] = *terms.levels,
        [NPN_MEAN_DEPTHS] = terms.depths,       [NPN_MEAN_MEMORY] = *terms.memory,
        [NPN_MEAN_LOADINGS] = loadings,         [NPN_MEAN_SCORES] = scores,
        [NPN_MEAN_STRENGTHS] = terms.strengths, [NPN_MEAN_WEIGHTS] = terms.weights,
        [NPN_MEAN_FREEDOM] = &terms.freedom};

    for (size_t i = 0; i < MOST_ROWS; i++)
        terms.weights[i] = 1;
    for (unsigned part = 0; part < COUNT(parts); part++)
        if (parts[part] != NULL)
            ASSERT_OK(npn_mean_state(mean, part, parts[part], npn_mean_size(mean, part)));
    for (size_t k = 0; k < design->room; k++) {
        for (size_t d = 0; d < COLUMNS; d++)
            terms.loadings[d][k] = loadings[d * design->room + k];
        for (size_t i = 0; i < row_count(design); i++)
            terms.scores[i][k] = scores[i * design->room + k];
    }
    if (design->subject_lags)
        read_subject_lags(design, mean, &terms);
    read_matrix(precision, terms.omega);
    read_matrix(npn_mean_between(mean), terms.between);
    read_matrix(mean->opening.sampler, terms.opening);
    return terms;
}

/* N(0, scale² P⁻¹): the second entry from its margin, and the first given that. */
static void draw_pair(const double precision[][COLUMNS], double scale, npn_rng *rng, double *pair)
{
    const double slope = precision[0][1] / precision[0][0];

    pair[1] = scale * npn_draw_normal(rng) / sqrt(precision[1][1] - slope * precision[0][1]);
    pair[0] = scale * npn_draw_normal(rng) / sqrt(precision[0][0]) - slope * pair[1];
}

static void draw_prior_memory(const row_design *design, row_terms *terms, npn_rng *rng)
{
    const double density = 1 - pow(npn_draw_uniform(rng), 0.1);

    for (size_t k = 0; k < design->lags * COLUMNS; k++)
        for (size_t j = 0; j < COLUMNS; j++) {
            const double spread = k % COLUMNS == j ? 0.5 : 0.3 * (npn_draw_uniform(rng) < density);
            terms->memory[k][j] = spread * npn_draw_normal(rng);
        }
}

static void draw_prior_departures(const row_design *design, row_terms *terms, npn_rng *rng)
{
    double typical[] = {0.1, 0.15};

    for (size_t own = 0; own < 2; own++)
        typical[own] *= npn_draw_uniform(rng) < 0.5 ? fabs(npn_draw_normal(rng)) : 0;
    for (size_t k = 0; k < design->lags * COLUMNS; k++)
        for (size_t j = 0; j < COLUMNS; j++) {
            terms->spreads[k][j] =
                typical[k % COLUMNS == j] * pow(1 / npn_draw_uniform(rng) - 1, 0.2);
            for (size_t s = 0; s < design->subjects; s++)
                terms->departures[s][k][j] = terms->spreads[k][j] * npn_draw_normal(rng);
        }
}

void draw_prior_terms(const row_design *design, row_terms *terms, npn_rng *rng)
{
    const row_terms *given = terms;
    const double depth_spread = 4 / sqrt((0.6 * 0.6 + 1.1 * 1.1) / COLUMNS);

    for (size_t d = 0; d < COLUMNS; d++) {
        terms->effects[0][d] = 3 * npn_draw_normal(rng);
        terms->effects[1][d] = design->covariate ? 3 * npn_draw_normal(rng) : 0;
    }
    for (size_t s = 0; s < design->subjects; s++)
        draw_pair(given->between, 1, rng, terms->levels[s]);
    draw_prior_memory(design, terms, rng);
    if (design->subject_lags)
        draw_prior_departures(design, terms, rng);
    for (size_t k = 0; k < design->room; k++) {
        const size_t index = npn_draw_index(rng, 160);
        double pair[COLUMNS];
        terms->strengths[k] = index < 80 ? 0.01 / COLUMNS * exp2((double)index / 3) : 0;
        draw_pair(given->omega, sqrt(terms->strengths[k]), rng, pair);
        for (size_t d = 0; d < COLUMNS; d++)
            terms->loadings[d][k] = pair[d];
    }
    terms->freedom = design->robust ? 2 + 0.25 * pow(1600, npn_draw_uniform(rng)) : 0;
    for (size_t i = 0; i < row_count(design); i++) {
        terms->weights[i] =
            design->robust ? 2 * npn_draw_gamma(rng, terms->freedom / 2) / (terms->freedom - 2) : 1;
        terms->depths[i] = design->depth ? depth_spread * npn_draw_normal(rng) : 0;
        for (size_t k = 0; k < design->room; k++)
            terms->scores[i][k] = follows(design, i) ? npn_draw_normal(rng) : 0;
    }
}

void redraw_scores(const row_design *design, row_terms *terms, npn_mean *mean, npn_rng *rng)
{
    for (size_t i = 0; i < row_count(design); i++)
        for (size_t k = 0; k < design->room && follows(design, i); k++)
            npn_table_column(mean, mean->terms.scores, k)[i] = terms->scores[i][k] =
                npn_draw_normal(rng);
}

static double level_of(const row_design *design, const row_terms *terms, size_t i, size_t d)
{
    return terms->effects[0][d] + terms->effects[1][d] * covariate[i] +
           terms->levels[i / design->rows][d] + depth_loadings[d] * terms->depths[i];
}

/* Given the earlier rows. */
static double mean_of(const row_design *design, const row_terms *terms, double table[][COLUMNS],
                      size_t i, size_t d)
{
    double mean = level_of(design, terms, i, d);

    if (!follows(design, i))
        return mean;
    for (size_t from = 0; from < design->lags * COLUMNS; from++) {
        const size_t row = i - 1 - from / COLUMNS, k = from % COLUMNS;
        mean += (terms->memory[from][d] + terms->departures[i / design->rows][from][d]) *
                (table[row][k] - level_of(design, terms, row, k));
    }
    for (size_t k = 0; k < design->room; k++)
        mean += terms->loadings[d][k] * terms->scores[i][k] / sqrt(terms->weights[i]);
    return mean;
}

void draw_table(const row_design *design, const row_terms *terms, npn_rng *rng,
                double table[][COLUMNS])
{
    for (size_t i = 0; i < row_count(design); i++) {
        draw_pair(follows(design, i) ? terms->omega : terms->opening, 1 / sqrt(terms->weights[i]),
                  rng, table[i]);
        for (size_t d = 0; d < COLUMNS; d++)
            table[i][d] += is_idle(design, i) ? 50 : mean_of(design, terms, table, i, d);
    }
}

double rows_energy(const row_design *design, const row_terms *terms, double table[][COLUMNS])
{
    double energy = 0;

    for (size_t i = 0; i < row_count(design); i++)
        for (size_t j = 0; j < COLUMNS && !is_idle(design, i); j++)
            for (size_t k = 0; k < COLUMNS; k++)
                energy += terms->weights[i] / 2 *
                          (follows(design, i) ? terms->omega : terms->opening)[j][k] *
                          (table[i][j] - mean_of(design, terms, table, i, j)) *
                          (table[i][k] - mean_of(design, terms, table, i, k));
    return energy;
}
