/* Subjects' own lags, subjects in several groups, and the groups' tied lags and shared factors,
 * against their prior. */
#include "support/estimates.h"
#include "support/rows.h"
#include "support/suite.h"

#include "core/rng.h"
#include "mean/state.h"

#include <string.h>

enum {
    MOST_GROUPS = 2
};

typedef struct study {
    size_t count;
    row_design groups[MOST_GROUPS];
} study;

/* Innovations are far smaller than a series' first rows, so a few rows say much of the lags. */
static const double omega[COLUMNS][COLUMNS] = {{9, -4}, {-4, 6}};

static npn_precision *new_precision(void)
{
    npn_prior *prior = NULL;
    npn_precision *precision = NULL;

    ASSERT_OK(npn_prior_create(&prior));
    ASSERT_OK(npn_precision_create(COLUMNS, prior, &precision));
    npn_prior_destroy(prior);
    return precision;
}

static void note_bounded(features *draw, double value)
{
    const double bounded = value / sqrt(1 + value * value);

    note(draw, bounded);
    note(draw, bounded * bounded);
}

static void note_lags(features *draw, const row_design *design, const row_terms *terms)
{
    for (size_t k = 0; k < design->lags * COLUMNS; k++) {
        const double spread = terms->spreads[k][0];
        note_bounded(draw, 3 * terms->memory[k][0]);
        note(draw, terms->memory[k][1 - k % COLUMNS] != 0);
        if (!design->subject_lags)
            continue;
        note(draw, spread > 0);
        note_bounded(draw, 10 * spread);
        note_bounded(draw, spread > 0 ? terms->departures[1][k][0] / spread : 0);
        note_bounded(draw, spread > 0 ? log(spread / terms->spreads[k ^ 1][1]) : 0);
        note_bounded(draw, 30 * terms->departures[0][k][0] * terms->memory[k][0]);
    }
}

static void note_factors(features *draw, const row_design *design, const row_terms *terms,
                         const row_terms *last)
{
    for (size_t k = 0; k < design->room; k++) {
        const double strength = terms->strengths[k], both = sqrt(strength * last->strengths[k]);
        note(draw, strength > 0);
        note_bounded(draw, strength);
        note_bounded(draw, both > 0 ? terms->loadings[0][k] * last->loadings[0][k] / both : 0);
        note_bounded(draw, strength > 0 ? terms->loadings[1][k] / sqrt(strength) : 0);
    }
}

static features features_of(const study *design, const row_terms *terms)
{
    const row_terms *last = &terms[design->count - 1];
    features draw = {0};

    note_bounded(&draw, terms->between[0][1]);
    note_bounded(&draw, terms->between[0][0]);
    for (size_t s = 0; s < design->groups->subjects; s++) {
        note_bounded(&draw, terms->levels[s][0] * sqrt(terms->between[0][0]));
        note_bounded(&draw, terms->levels[s][1] * last->effects[0][1] / 3);
    }
    for (size_t g = 0; g < design->count; g++) {
        for (size_t k = 0; k < 2; k++) {
            note_bounded(&draw, terms[g].effects[k][0] / 3);
            note_bounded(&draw, terms[g].effects[k][1] * last->effects[1 - k][1] / 9);
        }
        note_lags(&draw, &design->groups[g], &terms[g]);
        note_factors(&draw, &design->groups[g], &terms[g], last);
    }
    return draw;
}

/* Of two groups. */
static void draw_tied_memory(row_terms *terms, npn_rng *rng)
{
    const double density = 1 - pow(npn_draw_uniform(rng), 0.1);
    const double share = 1 - pow(npn_draw_uniform(rng), 0.1);

    for (size_t k = 0; k < COLUMNS; k++)
        for (size_t j = 0; j < COLUMNS; j++) {
            const double spread = k == j ? 0.5 : 0.3 * (npn_draw_uniform(rng) < density);
            terms[0].memory[k][j] = terms[1].memory[k][j] = spread * npn_draw_normal(rng);
            if (npn_draw_uniform(rng) >= share)
                continue;
            const size_t left_out = k == j ? 2 : npn_draw_index(rng, 3);
            for (size_t g = 0; g < 2; g++)
                terms[g].memory[k][j] = g == left_out ? 0 : spread * npn_draw_normal(rng);
        }
}

static void draw_shared_loadings(const study *design, row_terms *terms, npn_rng *rng)
{
    for (size_t i = 0; i < design->groups->room * COLUMNS; i++) {
        const size_t d = i % COLUMNS, k = i / COLUMNS;
        const double direction = sqrt(design->groups->shared_variances[d]) * npn_draw_normal(rng);
        for (size_t g = 0; g < design->count; g++)
            terms[g].loadings[d][k] = sqrt(terms[g].strengths[k]) * direction;
    }
}

/* The probabilities that a sampler reports have the same means as these. */
static void note_ties(features *draw, const row_terms *terms, const npn_mean *last)
{
    for (size_t i = 0; i < COLUMNS * COLUMNS; i++) {
        const double first = terms[0].memory[i / COLUMNS][i % COLUMNS];
        const double second = terms[1].memory[i / COLUMNS][i % COLUMNS];
        note(draw, first != second);
        note(draw, last != NULL ? npn_mean_lag_differences(last)[i] : first != second);
        if (i / COLUMNS != i % COLUMNS)
            note(draw, last != NULL ? last->terms.lag_probability[i] : second != 0);
    }
}

static void sample_prior(const study *design, estimates *expected)
{
    npn_precision *between = new_precision();
    npn_rng *rng = NULL;
    row_terms terms[MOST_GROUPS] = {0};

    ASSERT_OK(npn_rng_create(2, 0, &rng));
    for (size_t i = 0; i < expected->planned; i++) {
        ASSERT_OK(npn_precision_sweep(between, rng));
        for (size_t g = 0; g < design->count; g++) {
            ASSERT_OK(npn_precision_state(between, NPN_STATE_OMEGA, *terms[g].between, 4));
            draw_prior_terms(&design->groups[g], &terms[g], rng);
        }
        if (design->groups->tied_lags)
            draw_tied_memory(terms, rng);
        draw_shared_loadings(design, terms, rng);
        features draw = features_of(design, terms);
        if (design->groups->tied_lags)
            note_ties(&draw, terms, NULL);
        estimates_add(expected, &draw, 1);
    }
    npn_precision_destroy(between);
    npn_rng_destroy(rng);
}

/* How the tables depart from the model, to show that the test would notice. */
typedef enum fault {
    NO_FAULT,
    SHARED_LAGS,
    NO_LATER_LEVELS,
    NO_FACTORS
} fault;

static void redraw_table(const row_design *design, row_terms terms, fault wrong, npn_mean *mean,
                         npn_rng *rng)
{
    double table[MOST_ROWS][COLUMNS] = {0};

    if (wrong == SHARED_LAGS)
        memset(terms.departures, 0, sizeof terms.departures);
    if (wrong == NO_LATER_LEVELS && design->visit > 1)
        memset(terms.levels, 0, sizeof terms.levels);
    if (wrong == NO_FACTORS)
        memset(terms.loadings, 0, sizeof terms.loadings);
    redraw_scores(design, &terms, mean, rng);
    draw_table(design, &terms, rng, table);
    ASSERT_OK(npn_mean_set_table(mean, *table, row_count(design), COLUMNS, COLUMNS, 1));
}

/* Geweke (2004), as in test_mean_exact.c, with Ω fixed. */
static double gap_from_prior(const study *design, fault wrong, size_t draws)
{
    static estimates found, expected;
    npn_mean_design *designs[MOST_GROUPS] = {NULL};
    npn_mean *means[MOST_GROUPS] = {NULL};
    npn_precision *fixed = new_precision(), *precisions[MOST_GROUPS] = {fixed, fixed};
    npn_rng *rng = NULL;
    row_terms terms[MOST_GROUPS] = {0};

    ASSERT_OK(npn_rng_create(1, 0, &rng));
    ASSERT_OK(npn_precision_set_omega(fixed, *omega, COLUMNS));
    for (size_t g = 0; g < design->count; g++) {
        designs[g] = make_design(&design->groups[g]);
        ASSERT_OK(npn_mean_create(designs[g], &means[g]));
    }
    found = expected = (estimates){.planned = draws};
    for (size_t i = 0; i < draws; i++) {
        ASSERT_OK(npn_mean_draw_terms(means, precisions, design->count, rng));
        for (size_t g = 0; g < design->count; g++) {
            terms[g] = read_terms(&design->groups[g], means[g], fixed);
            redraw_table(&design->groups[g], terms[g], wrong, means[g], rng);
        }
        features draw = features_of(design, terms);
        if (design->groups->tied_lags)
            note_ties(&draw, terms, means[1]);
        estimates_add(&found, &draw, 1);
    }
    for (size_t g = 0; g < design->count; g++) {
        npn_mean_destroy(means[g]);
        npn_mean_design_destroy(designs[g]);
    }
    npn_precision_destroy(fixed);
    npn_rng_destroy(rng);
    sample_prior(design, &expected);
    return estimates_gap(&found, &expected);
}

static const study diary = {
    1, {{.subjects = 3, .rows = 4, .length = 4, .lags = 1, .subject_lags = true}}};

/* The third subject misses the second visit. */
static const study visits = {2,
                             {{.subjects = 3, .rows = 1, .covariate = true, .visit = 1},
                              {.subjects = 2, .rows = 2, .covariate = true, .visit = 2}}};

START_TEST(own_lags_keep_their_prior)
{
    const study two_lags = {1,
                            {{.subjects = 2,
                              .rows = 5,
                              .length = 4,
                              .lags = 2,
                              .covariate = true,
                              .robust = true,
                              .subject_lags = true}}};

    ASSERT_AGREES("one lag", gap_from_prior(&diary, NO_FAULT, with_effort(60000)));
    ASSERT_AGREES("two lags", gap_from_prior(&two_lags, NO_FAULT, with_effort(40000)));
}
END_TEST

START_TEST(paired_subjects_keep_their_prior)
{
    const study phases = {
        2,
        {{.subjects = 3, .rows = 2, .length = 2, .lags = 1, .subject_lags = true, .visit = 1},
         {.subjects = 2, .rows = 3, .length = 3, .lags = 1, .subject_lags = true, .visit = 2}}};

    ASSERT_AGREES("two visits", gap_from_prior(&visits, NO_FAULT, with_effort(60000)));
    ASSERT_AGREES("two phases", gap_from_prior(&phases, NO_FAULT, with_effort(40000)));
}
END_TEST

START_TEST(tied_lags_keep_their_prior)
{
    for (int own = 0; own < 2; own++) {
        const row_design group = {.subjects = 2,
                                  .rows = 3,
                                  .length = 3,
                                  .lags = 1,
                                  .subject_lags = own,
                                  .tied_lags = true};
        ASSERT_AGREES("tied lags",
                      gap_from_prior(&(study){2, {group, group}}, NO_FAULT, with_effort(60000)));
    }
}
END_TEST

START_TEST(shared_factors_keep_their_prior)
{
    static const double variances[COLUMNS] = {0.2, 0.6};
    const row_design group = {.subjects = 2, .rows = 2, .room = 2, .shared_variances = variances};
    const study both = {2, {group, group}};

    ASSERT_AGREES("shared factors", gap_from_prior(&both, NO_FAULT, with_effort(40000)));
    ASSERT_CAUGHT("no factors", gap_from_prior(&both, NO_FACTORS, 10000));
}
END_TEST

START_TEST(tables_of_another_model_are_noticed)
{
    ASSERT_CAUGHT("shared lags", gap_from_prior(&diary, SHARED_LAGS, 60000));
    ASSERT_CAUGHT("no later levels", gap_from_prior(&visits, NO_LATER_LEVELS, 20000));
}
END_TEST

TEST_SUITE("repeated exact", own_lags_keep_their_prior, paired_subjects_keep_their_prior,
           tied_lags_keep_their_prior, shared_factors_keep_their_prior,
           tables_of_another_model_are_noticed)
