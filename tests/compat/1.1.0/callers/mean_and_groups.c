/* Composes by hand a chain of two groups, each with a mean model. */
#include <npn/npn.h>

#include <stdio.h>
#include <stdlib.h>

enum {
    N = 300,
    P = 3,
    GROUPS = 2,
    WARMUP = 100,
    DRAWS = 500
};

typedef struct group {
    npn_mean_design *design;
    npn_mean *mean;
    double effect; /* of the dose on the first column, averaged over the draws */
} group;

static void check(npn_status status)
{
    if (status == NPN_OK)
        return;
    fprintf(stderr, "%s\n", npn_error_message());
    exit(EXIT_FAILURE);
}

/* The dose raises the first column by 1. The last column follows the second by `slope`. */
static group simulate(double slope, npn_rng *rng)
{
    double values[N][P], dose[N];
    group self = {NULL, NULL, 0};

    check(npn_rng_normal(rng, dose, N));
    for (int i = 0; i < N; i++) {
        check(npn_rng_normal(rng, values[i], P));
        values[i][1] += 0.7 * values[i][0];
        values[i][2] += slope * values[i][1];
        values[i][0] += dose[i];
    }
    check(npn_mean_design_create(N, P, &self.design));
    check(npn_mean_design_set_covariates(self.design, dose, N, 1, 1, 1));
    check(npn_mean_create(self.design, &self.mean));
    check(npn_mean_set_table(self.mean, &values[0][0], N, P, P, 1));
    return self;
}

int main(void)
{
    npn_rng *rng = NULL;
    npn_prior *prior = NULL;
    npn_precision *precisions[GROUPS] = {NULL};
    npn_groups *joined = NULL;
    group groups[GROUPS];
    double effects[2 * P], pairs[P * P];

    check(npn_rng_create(1, 0, &rng));
    check(npn_prior_create(&prior));
    groups[0] = simulate(0.7, rng);
    groups[1] = simulate(-0.7, rng);
    for (int g = 0; g < GROUPS; g++) {
        check(npn_precision_create(P, prior, &precisions[g]));
        check(npn_mean_start(groups[g].mean, rng));
        check(npn_mean_give_scatter(groups[g].mean, precisions[g]));
    }
    check(npn_groups_create(precisions, GROUPS, &joined));
    check(npn_groups_set_pilot_scales(joined));
    check(npn_groups_start(joined, rng));

    for (int sweep = -WARMUP; sweep < DRAWS; sweep++) {
        if (sweep == 0)
            check(npn_groups_reset_probabilities(joined));
        for (int g = 0; g < GROUPS; g++) {
            check(npn_mean_step(groups[g].mean, precisions[g], rng));
            check(npn_mean_state(groups[g].mean, NPN_MEAN_EFFECTS, effects, 2 * P));
            groups[g].effect += sweep < 0 ? 0 : effects[P] / DRAWS;
        }
        check(sweep < 0 ? npn_groups_tune(joined, rng) : npn_groups_sweep(joined, rng));
    }

    check(npn_groups_difference_probabilities(joined, pairs, P * P));
    printf("the last pair differs: %.2f\n", pairs[1 * P + 2]);
    npn_groups_destroy(joined);
    for (int g = 0; g < GROUPS; g++) {
        check(npn_precision_state(precisions[g], NPN_STATE_PROBABILITY, pairs, P * P));
        printf("group %d: effect %.2f, edges %.2f and %.2f\n", g + 1, groups[g].effect, pairs[1],
               pairs[1 * P + 2]);
        npn_precision_destroy(precisions[g]);
        npn_mean_destroy(groups[g].mean);
        npn_mean_design_destroy(groups[g].design);
    }
    npn_prior_destroy(prior);
    npn_rng_destroy(rng);
    return 0;
}
