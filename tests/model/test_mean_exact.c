/* The mean model's steps against its prior and its density, as support/rows.c writes them out. */
#include "support/estimates.h"
#include "support/near.h"
#include "support/rows.h"
#include "support/suite.h"

#include "core/kernels.h"
#include "mean/mean.h"

#include <gsl/gsl_cdf.h>

/* A mean model with the sampler of its Ω. */
typedef struct chain {
    npn_mean_design *design;
    npn_mean *mean;
    npn_precision *precision;
    npn_rng *rng;
} chain;

static npn_precision *new_precision(void)
{
    npn_prior *prior = NULL;
    npn_precision *precision = NULL;

    ASSERT_OK(npn_prior_create(&prior));
    ASSERT_OK(npn_precision_create(COLUMNS, prior, &precision));
    npn_prior_destroy(prior);
    return precision;
}

static chain open_chain(const row_design *design)
{
    chain self = {.design = make_design(design), .precision = new_precision()};

    ASSERT_OK(npn_mean_create(self.design, &self.mean));
    ASSERT_OK(npn_rng_create(1, 0, &self.rng));
    return self;
}

static void close_chain(chain *self)
{
    npn_mean_destroy(self->mean);
    npn_mean_design_destroy(self->design);
    npn_precision_destroy(self->precision);
    npn_rng_destroy(self->rng);
}

static void note_bounded(features *draw, double value)
{
    const double bounded = value / sqrt(1 + value * value);

    note(draw, bounded);
    note(draw, bounded * bounded);
}

static void note_matrix(features *draw, const double matrix[][COLUMNS])
{
    note_bounded(draw, matrix[0][0]);
    note_bounded(draw, matrix[0][1]);
    note(draw, matrix[0][1] != 0);
}

static features features_of(const row_design *design, const row_terms *terms)
{
    const size_t row = design->lags;
    const double *level = terms->levels[0];
    features draw = {0};

    note_matrix(&draw, terms->omega);
    note_bounded(&draw, terms->effects[0][0] / 3);
    if (design->covariate)
        note_bounded(&draw, terms->effects[1][1] / 3);
    if (design->subjects > 0) {
        note_matrix(&draw, terms->between);
        note_bounded(&draw, level[0] * level[0] * terms->between[0][0]);
        note_bounded(&draw, level[1] * terms->effects[0][1]);
    }
    if (design->lags > 0)
        note_matrix(&draw, terms->opening);
    for (size_t k = 0; k < design->lags * COLUMNS; k++) {
        note_bounded(&draw, terms->memory[k][0]);
        note(&draw, terms->memory[k][1 - k % COLUMNS] != 0);
    }
    for (size_t k = 0; k < design->room; k++) {
        note(&draw, terms->strengths[k] > 0);
        note_bounded(&draw, terms->strengths[k]);
        note_bounded(&draw, terms->scores[row][k]);
        note_bounded(&draw, terms->loadings[0][k] *
                                sqrt(terms->omega[0][0] / (terms->strengths[k] + 1e-9)));
    }
    if (design->depth)
        note_bounded(&draw, terms->depths[row] / 4);
    if (design->robust) {
        note(&draw, log(terms->freedom - 2));
        note_bounded(&draw, terms->weights[0] - 1);
        note_bounded(&draw, terms->weights[row + 1] - 1);
    }
    return draw;
}

/* Draws of the prior. A precision sampler with no data gives those of the three matrices. */
typedef struct prior_draws {
    npn_precision *samplers[3];
    npn_rng *rng;
    row_terms terms;
} prior_draws;

static prior_draws open_prior(void)
{
    prior_draws self = {.samplers = {new_precision(), new_precision(), new_precision()}};

    ASSERT_OK(npn_rng_create(2, 0, &self.rng));
    return self;
}

static void next_matrices(prior_draws *self)
{
    double *const matrices[] = {*self->terms.omega, *self->terms.opening, *self->terms.between};

    for (size_t i = 0; i < 3; i++) {
        ASSERT_OK(npn_precision_sweep(self->samplers[i], self->rng));
        ASSERT_OK(npn_precision_state(self->samplers[i], NPN_STATE_OMEGA, matrices[i], 4));
    }
}

static void close_prior(prior_draws *self)
{
    for (size_t i = 0; i < 3; i++)
        npn_precision_destroy(self->samplers[i]);
    npn_rng_destroy(self->rng);
}

/* Geweke (2004): drawing a table given the terms and the terms given the table, in turn, leaves the
 * terms with their prior. The scores are drawn with the table, or a strong factor would hold it in
 * place. The tables come from the design `drawn`, which should be the same. */
static double gap_from_prior(const row_design *design, const row_design *drawn, size_t draws)
{
    static estimates found, expected;
    chain self = open_chain(design);
    prior_draws prior = open_prior();
    double table[MOST_ROWS][COLUMNS] = {0};

    found = expected = (estimates){.planned = draws};
    for (size_t i = 0; i < draws; i++) {
        ASSERT_OK(npn_mean_step(self.mean, self.precision, self.rng));
        row_terms terms = read_terms(design, self.mean, self.precision);
        features draw = features_of(design, &terms);
        estimates_add(&found, &draw, 1);
        redraw_scores(design, &terms, self.mean, self.rng);
        draw_table(drawn, &terms, self.rng, table);
        ASSERT_OK(npn_mean_set_table(self.mean, *table, row_count(design), COLUMNS, COLUMNS, 1));
        ASSERT_OK(npn_mean_give_scatter(self.mean, self.precision));
        ASSERT_OK(npn_precision_sweep(self.precision, self.rng));

        next_matrices(&prior);
        draw_prior_terms(design, &prior.terms, prior.rng);
        draw = features_of(design, &prior.terms);
        estimates_add(&expected, &draw, 1);
    }
    close_chain(&self);
    close_prior(&prior);
    return estimates_gap(&found, &expected);
}

static const row_design everything = {.subjects = 2,
                                      .rows = 5,
                                      .length = 4,
                                      .lags = 2,
                                      .room = 1,
                                      .covariate = true,
                                      .depth = true,
                                      .robust = true,
                                      .subject_lags = true};

START_TEST(each_term_keeps_its_prior)
{
    const struct {
        const char *name;
        row_design design;
    } cases[] = {
        {"covariate and wild rows", {.rows = 4, .covariate = true, .robust = true}},
        {"two factors", {.rows = 3, .room = 2}},
        {"subjects and depth", {.subjects = 3, .rows = 2, .covariate = true, .depth = true}},
        {"series", {.subjects = 2, .rows = 4, .length = 4, .lags = 1, .covariate = true}},
        {"all terms", everything},
    };

    for (size_t i = 0; i < COUNT(cases); i++)
        ASSERT_AGREES(cases[i].name,
                      gap_from_prior(&cases[i].design, &cases[i].design, with_effort(30000)));
}
END_TEST

START_TEST(tables_of_another_model_are_noticed)
{
    const row_design series = {.rows = 6, .length = 6, .lags = 2};
    const row_design shorter = {.rows = 6, .length = 6, .lags = 1};

    ASSERT_CAUGHT("an opening row too many", gap_from_prior(&shorter, &series, 10000));
    ASSERT_CAUGHT("a factor left out", gap_from_prior(&(row_design){.rows = 3, .room = 2},
                                                      &(row_design){.rows = 3, .room = 1}, 10000));
}
END_TEST

/* The energy is quadratic, so a law that is right predicts its change exactly. */
START_TEST(a_columns_law_is_that_of_the_density)
{
    const size_t n = row_count(&everything);
    chain self = open_chain(&everything);
    double table[MOST_ROWS][COLUMNS], column[MOST_ROWS + NPN_PAD] = {0}, step[MOST_ROWS];
    npn_arena arena = {0};
    npn_row_law law;

    npn_row_law_allocate(&law, &arena, n, everything.lags);
    ASSERT_OK(npn_rng_normal(self.rng, *table, n * COLUMNS));
    ASSERT_OK(npn_mean_set_table(self.mean, *table, n, COLUMNS, COLUMNS, 1));
    for (size_t trial = 0; trial < 200; trial++) {
        ASSERT_OK(npn_precision_set_omega(self.precision, (double[]){2, -0.7, -0.7, 1}, COLUMNS));
        ASSERT_OK(npn_mean_draw_terms(&self.mean, &self.precision, 1, self.rng));
        const row_terms terms = read_terms(&everything, self.mean, self.precision);
        for (size_t d = 0; d < COLUMNS; d++) {
            double predicted = rows_energy(&everything, &terms, table);
            npn_mean_column_law(self.mean, d, &law);
            for (size_t i = 0; i < n; i++) {
                step[i] = i % 5 < 4 ? npn_draw_normal(self.rng) - table[i][d] : 0;
                column[i] = table[i][d] += step[i];
                predicted += step[i] * (law.gradient[i] + step[i] * law.bands[i] / 2);
                npn_row_law_move(&law, i, step[i]);
            }
            ASSERT_NEAR(rows_energy(&everything, &terms, table), predicted, 1e-8);
            npn_mean_move_column(self.mean, d, column);
        }
    }
    npn_arena_free(&arena);
    close_chain(&self);
}
END_TEST

/* A series of two ordinal columns with an empty cell each. Three levels leave no cut to sample. */
enum {
    ANSWERS = 5
};
static const row_design diary = {
    .rows = ANSWERS, .length = ANSWERS, .lags = 1, .room = 1, .robust = true};
static const double answers[ANSWERS][COLUMNS] = {{1, 1}, {1, NAN}, {NAN, 2}, {2, 3}, {3, 3}};

static features diary_features(const row_terms *terms, double table[][COLUMNS])
{
    features draw = features_of(&diary, terms);

    for (size_t i = 0; i < ANSWERS * COLUMNS; i++)
        note_bounded(&draw, table[i / COLUMNS][i % COLUMNS]);
    return draw;
}

/* Draws μ from its prior within the range that puts column d inside its cuts, and gives the
 * probability of that range. */
static double shift_into_cuts(row_terms *terms, double table[][COLUMNS], size_t d, npn_rng *rng)
{
    const double quartile = gsl_cdf_ugaussian_Pinv(0.75);
    const double cuts[COLUMNS][4] = {{-INFINITY, 0, quartile, INFINITY},
                                     {-INFINITY, -quartile, 0, INFINITY}};
    double low = -INFINITY, high = INFINITY;

    for (size_t i = 0; i < ANSWERS; i++) {
        table[i][d] -= terms->effects[0][d];
        if (!isnan(answers[i][d])) {
            low = fmax(low, cuts[d][(size_t)answers[i][d] - 1] - table[i][d]);
            high = fmin(high, cuts[d][(size_t)answers[i][d]] - table[i][d]);
        }
    }
    const double below = low < high ? gsl_cdf_gaussian_P(low, 3) : 0;
    const double mass = low < high ? gsl_cdf_gaussian_P(high, 3) - below : 0;
    if (!(mass > 1e-9))
        return 0;
    terms->effects[0][d] = gsl_cdf_gaussian_Pinv(below + mass * npn_draw_uniform(rng), 3);
    for (size_t i = 0; i < ANSWERS; i++)
        table[i][d] += terms->effects[0][d];
    return mass;
}

static void weigh_prior_diaries(estimates *expected)
{
    prior_draws prior = open_prior();
    double table[ANSWERS][COLUMNS];

    *expected = (estimates){.planned = with_effort(800000)};
    for (size_t i = 0; i < expected->planned; i++) {
        if (i % 16 == 0)
            next_matrices(&prior);
        draw_prior_terms(&diary, &prior.terms, prior.rng);
        draw_table(&diary, &prior.terms, prior.rng, table);
        const double first = shift_into_cuts(&prior.terms, table, 0, prior.rng);
        const double weight = first * shift_into_cuts(&prior.terms, table, 1, prior.rng);
        if (weight == 0) {
            expected->seen++;
            continue;
        }
        const features draw = diary_features(&prior.terms, table);
        estimates_add(expected, &draw, weight);
    }
    close_prior(&prior);
}

START_TEST(a_diary_of_ordinal_and_empty_cells_has_its_posterior)
{
    static estimates found, expected;
    chain self = open_chain(&diary);
    npn_transform *transforms[COLUMNS] = {NULL};
    npn_latent *latent = NULL;
    double table[ANSWERS][COLUMNS];

    for (size_t d = 0; d < COLUMNS; d++)
        ASSERT_OK(npn_transform_create(&answers[0][d], ANSWERS, COLUMNS, NPN_KIND_ORDINAL, NULL,
                                       &transforms[d]));
    ASSERT_OK(npn_latent_create((const npn_transform *const *)transforms, COLUMNS, &latent));
    ASSERT_OK(npn_latent_set_means(latent, &self.mean, 1));
    found = (estimates){.planned = with_effort(30000)};
    for (size_t i = 0; i < found.planned; i++) {
        ASSERT_OK(npn_latent_step_groups(latent, &self.precision, 1, self.rng));
        ASSERT_OK(npn_latent_values(latent, *table, ANSWERS * COLUMNS));
        const row_terms terms = read_terms(&diary, self.mean, self.precision);
        const features draw = diary_features(&terms, table);
        estimates_add(&found, &draw, 1);
        ASSERT_OK(npn_precision_sweep(self.precision, self.rng));
    }
    weigh_prior_diaries(&expected);
    ASSERT_AGREES("a diary", estimates_gap(&found, &expected));

    npn_latent_destroy(latent);
    for (size_t d = 0; d < COLUMNS; d++)
        npn_transform_destroy(transforms[d]);
    close_chain(&self);
}
END_TEST

TEST_SUITE("mean exact", each_term_keeps_its_prior, tables_of_another_model_are_noticed,
           a_columns_law_is_that_of_the_density,
           a_diary_of_ordinal_and_empty_cells_has_its_posterior)
