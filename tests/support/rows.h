/* The mean model as mean.h states it, written out with no regard for speed: its prior, its rows
 * and its density. It shares no code with the sampler. */
#ifndef TESTS_SUPPORT_ROWS_H
#define TESTS_SUPPORT_ROWS_H

#include <npn/mean.h>

#include <stdbool.h>

enum {
    MOST_ROWS = 12,
    COLUMNS = 2,
    MOST_LAGS = 2,
    MOST_FACTORS = 2,
    MOST_SUBJECTS = 3
};

/* Series k is the first `length` of subject k's `rows`; any others are idle. Without lags and
 * subjects there are `rows` in all. */
typedef struct row_design {
    size_t subjects, rows, length, lags, room;
    bool covariate, depth, robust;
    bool subject_lags, tied_lags;
    const double *shared_variances; /* of the factors' directions, where groups share them */
    size_t visit; /* from 1, in one of several groups that have the same MOST_SUBJECTS subjects */
} row_design;

typedef struct row_terms {
    double effects[2][COLUMNS], levels[MOST_SUBJECTS][COLUMNS], depths[MOST_ROWS];
    double memory[MOST_LAGS * COLUMNS][COLUMNS];
    double spreads[MOST_LAGS * COLUMNS][COLUMNS];
    double departures[MOST_SUBJECTS][MOST_LAGS * COLUMNS][COLUMNS]; /* from `memory` */
    double strengths[MOST_FACTORS], loadings[COLUMNS][MOST_FACTORS];
    double scores[MOST_ROWS][MOST_FACTORS], weights[MOST_ROWS], freedom;
    double omega[COLUMNS][COLUMNS], opening[COLUMNS][COLUMNS], between[COLUMNS][COLUMNS];
} row_terms;

size_t row_count(const row_design *design);

npn_mean_design *make_design(const row_design *design);

/* The terms of a sampler, and the Ω of `precision`. */
row_terms read_terms(const row_design *design, const npn_mean *mean,
                     const npn_precision *precision);

/* Draws all but the three matrices from their prior. */
void draw_prior_terms(const row_design *design, row_terms *terms, npn_rng *rng);

/* Draws the scores from their prior, both in `terms` and in the sampler. */
void redraw_scores(const row_design *design, row_terms *terms, npn_mean *mean, npn_rng *rng);

void draw_table(const row_design *design, const row_terms *terms, npn_rng *rng,
                double table[][COLUMNS]);

/* Minus the logarithm of the density of the rows that are not idle, up to a constant. */
double rows_energy(const row_design *design, const row_terms *terms, double table[][COLUMNS]);

#endif
