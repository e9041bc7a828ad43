/* Fits a chain of columns with a covariate, wild rows and two groups, and reads the result. */
#include <npn/npn.h>

#include <stdio.h>
#include <stdlib.h>

enum {
    N = 400,
    P = 4
};

static void check(npn_status status)
{
    if (status == NPN_OK)
        return;
    fprintf(stderr, "%s\n", npn_error_message());
    exit(EXIT_FAILURE);
}

/* The dose raises the first column. The last edge is positive in one group and negative in the
 * other. */
static npn_data *simulate(void)
{
    static double values[N][P], dose[N];
    const char *arms[N];
    npn_rng *rng = NULL;
    npn_data *data = NULL;

    check(npn_rng_create(1, 0, &rng));
    check(npn_rng_normal(rng, dose, N));
    for (int i = 0; i < N; i++) {
        double *row = values[i];
        arms[i] = i % 2 ? "treated" : "control";
        check(npn_rng_normal(rng, row, P));
        row[1] += 0.8 * row[0];
        row[2] += 0.8 * row[1];
        row[3] += (i % 2 ? 0.8 : -0.8) * row[2];
        row[0] += dose[i];
    }
    check(npn_data_create(&values[0][0], N, P, P, 1, &data));
    check(npn_data_add_covariate(data, "dose", dose, N, 1));
    check(npn_data_set_groups(data, "arm", arms, N));
    npn_rng_destroy(rng);
    return data;
}

static void print_edges(const npn_result *result, npn_network network)
{
    size_t from[P * P], to[P * P];
    npn_edges *edges = NULL;

    check(npn_edges_create(result, network, NPN_RULE_THRESHOLD, 0.95, 0.9, &edges));
    check(npn_edges_ends(edges, from, to, npn_edges_count(edges)));
    for (size_t e = 0; e < npn_edges_count(edges); e++)
        printf("%s - %s\n", npn_result_column_name(result, from[e]),
               npn_result_column_name(result, to[e]));
    npn_edges_destroy(edges);
}

int main(void)
{
    npn_data *data = simulate();
    npn_options *options = NULL;
    npn_result *result = NULL;
    double effects[P], probability = 0;

    check(npn_options_create(NPN_PRESET_DEFAULT, &options));
    check(npn_options_set_robust(options, 1));
    check(npn_options_set_chains(options, 2));
    check(npn_options_set_draws(options, 300));
    check(npn_fit(data, options, &result));

    for (int term = NPN_TERM_COVARIATES; term <= NPN_TERM_GROUPS; term++)
        printf("term %d: %d\n", term, npn_result_has_term(result, (npn_term)term));
    check(npn_result_effects(result, 0.9, effects, NULL, NULL, P));
    printf("%s on the first column: %.2f\n", npn_result_effect_covariate(result, 0), effects[0]);
    check(npn_result_difference_probability(result, &probability));
    printf("the groups of %s differ: %.2f\n", npn_result_role_name(result, NPN_ROLE_GROUP),
           probability);
    print_edges(result, NPN_NETWORK_DIFFERENCES);

    npn_result_destroy(result);
    npn_options_destroy(options);
    npn_data_destroy(data);
    return 0;
}
